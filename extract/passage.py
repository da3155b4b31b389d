"""Text gathered from pages, which still knows where each part of it was printed."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

QUOTE_LIMIT = 400

Edges = tuple[tuple[float, float], ...]
"""The left and right edge of each cell of a line, as `Line.edges` has them."""


@dataclass(frozen=True, slots=True)
class Source:
    """A page, and words that stand on it (white space aside)."""

    page: int
    quote: str


def squeezed(text: str) -> str:
    """Text with white space aside, which is how a quote stands on its page."""
    return "".join(text.split())


class Run(NamedTuple):
    """From `start` up to the next run, a passage's text stands unbroken on `page`."""

    start: int
    page: int


@dataclass(frozen=True, slots=True)
class Passage:
    text: str
    runs: tuple[Run, ...] = (Run(0, 1),)
    edges: tuple[Edges, ...] = field(default=(), compare=False)
    """For each line of the text, where its cells stand; empty if the reader knew no positions."""

    @classmethod
    def join(cls, pieces: Iterable[tuple[int, str]]) -> "Passage":
        """Join (page, text) pieces with line ends.

        Each piece must stand unbroken in its page's text, white space aside. Start a new piece
        wherever something was left out, such as a page header or a schedule id in the margin.
        """
        texts: list[str] = []
        runs: list[Run] = []
        offset = 0
        for page, text in pieces:
            texts.append(text)
            runs.append(Run(offset, page))
            offset += len(text) + 1
        return cls("\n".join(texts), tuple(runs) or (Run(0, 1),))

    def cite(self, start: int, end: int, anchor: int | None = None) -> Source:
        """Quote `text[start:end]`, cut to the run and the length that keep `anchor` in it."""
        anchor = start if anchor is None else anchor
        index = bisect_right(self.runs, anchor, key=lambda run: run.start) - 1
        start = max(start, self.runs[index].start)
        if index + 1 < len(self.runs):
            end = min(end, self.runs[index + 1].start)
        words = self.text[start:end].split() if end - start <= 4 * QUOTE_LIMIT else None
        if words is None or sum(map(len, words)) + len(words) > QUOTE_LIMIT:
            words = self._window(start, end, anchor)
        return Source(self.runs[index].page, " ".join(words))

    def _window(self, start: int, end: int, anchor: int) -> list[str]:
        """The whole words around `anchor` that fit in a quote."""
        left = max(start, anchor - QUOTE_LIMIT // 2)
        right = min(end, left + QUOTE_LIMIT)
        words = self.text[left:right].split()
        if left > start and len(self.text[left : anchor + 1].split()) > 1:
            del words[0]
        if right < end and len(self.text[anchor:right].split()) > 1:
            del words[-1]
        return words
