"""Lines that remember where they were printed, and what kind of line each looks like."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from extract.pages import Page
from extract.passage import Edges, Passage

PRICE = re.compile(
    r"\$[\s|(]{0,40}\.?\d|\d ?(?:¢|cents\b)|\bdollars?\b|\d\.\d{2,6}\)?\s{0,9}(?:per\b|/ ?[a-z]{3})", re.I
)
CELL_GAP = re.compile(r"[\t|]| {2}")
LONGEST_TITLE = 130


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


MINOR_WORDS = word_set("a an and at by d/b/a dba for from in of on or per the to under with")


class Row(NamedTuple):
    page: int
    position: int
    text: str
    edges: Edges = ()


def rows_of(page: Page) -> list[Row]:
    return [Row(page.number, position, line.text, line.edges) for position, line in enumerate(page.lines)]


def printed(rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if row.text.strip()]


def passage_of(rows: Iterable[Row]) -> Passage:
    """The rows as a passage, in a new piece only where a page turns or a line was left out."""
    pieces: list[list[Row]] = []
    follows = (0, 0)
    for row in rows:
        if (row.page, row.position) != follows:
            pieces.append([])
        pieces[-1].append(row)
        follows = (row.page, row.position + 1)
    pieces = [_trimmed(piece) for piece in pieces if printed(piece)]
    passage = Passage.join((piece[0].page, "\n".join(row.text for row in piece)) for piece in pieces)
    edges = tuple(row.edges for piece in pieces for row in piece)
    return replace(passage, edges=edges) if any(edges) else passage


def _trimmed(rows: list[Row]) -> list[Row]:
    filled = [index for index, row in enumerate(rows) if row.text]
    return rows[filled[0] : filled[-1] + 1]


def cells_of(text: str) -> list[str]:
    return [cell.strip() for cell in CELL_GAP.split(text) if cell.strip()]


def bare(text: str) -> str:
    """The words of a line, without its bullet or heading marks."""
    return " ".join(text.split()).strip("#*•-_| ")


def is_title(text: str) -> bool:
    """Whether a line is capitalised as a title is, and holds no price."""
    if len(text) > 4 * LONGEST_TITLE:
        return False
    words = [word for word in text.split() if word[0].isalpha() and word not in MINOR_WORDS]
    lower = sum(word[0].islower() for word in words)
    if not words or lower * 4 > len(words) or words[0][0].islower():
        return False
    return len(bare(text)) <= LONGEST_TITLE and not PRICE.search(text)


def is_prose(text: str) -> bool:
    words = text.split(maxsplit=30)
    return len(words) >= 7 and sum(word[0].islower() for word in words) * 2 >= len(words)


def slug(*names: str | None) -> str:
    """`city-of-alder-g-a` for "City of Alder" and "G - A"."""
    words = re.sub(r"['’‘]|(?<!\d)\.|\.(?!\d)", "", " ".join(filter(None, names)).lower())
    return "-".join(re.findall(r"[^\W_]+", words))
