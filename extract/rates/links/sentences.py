"""A sheet's sentences. A list that follows "applies to:" stays in its sentence, and a heading ends one."""

from bisect import bisect_right
from functools import lru_cache

import regex

Span = tuple[int, int, int]
"""The start and end of the words to quote, and the place among them that matters."""

_END = regex.compile(
    r"""(?<!\b(?:Nos?|NOS?|Sch|Sec|Co|Inc|(?<!(?:Rate|Schedule|Rider|and)\s)[A-Z])|\.|(?:^|\n)\s*\d\d?)\.["”)]?\s+(?=[\p{Lu}\d(•])
    |\n(?=[A-Z][A-Z ]{7,40}:?\n)(?<!(?:TO|FOR|[:,])\n)""",
    regex.X,
)


@lru_cache(maxsize=1024)
def sentences(text: str) -> tuple[tuple[int, int], ...]:
    starts = [0, *(found.end() for found in _END.finditer(text))]
    return tuple(zip(starts, [*starts[1:], len(text)], strict=True))


def sentence_at(text: str, at: int) -> tuple[int, int]:
    spans = sentences(text)
    return spans[bisect_right(spans, at, key=lambda span: span[0]) - 1]


def one_line(text: str) -> str:
    """Line ends and tabs as spaces, so that each character keeps its place."""
    return text.replace("\n", " ").replace("\t", " ")
