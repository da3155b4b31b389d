"""Cut a line into cells, and give each its left and right edge."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Literal, NamedTuple

from extract.passage import Passage
from extract.tables.table import Cell
from extract.tables.values import VALUE, is_empty_value, is_price, is_whole_number

Locate = Callable[[int, int], tuple[float, float] | None]
"""The left and right edge on the page of a span of the text, if they are known."""
Measure = Literal["page", "cells", "characters"]
"""What a line's edges count: points on the page, tabs or pipes, or characters."""

_RULED_CELL = re.compile(r"[^\t|]*[\t|]?")
_WORDS = re.compile(r"\$ +(?=[\d.(-])\S+(?: \S+)*|\S+(?: \S+)*")
_FILLER = re.compile(r"[-_=.:@+$ ]*|[•*]|\([CDINR]\)")
"""Rules, leaders, bullets, and the marks by which a revised sheet flags an increase or a change."""
_LIST_MARK = re.compile(r"\(?(?:\d{1,2}(?:\.\d{1,2}){0,3}|[A-Za-z]|[ivx]{2,4})[.)]|\d{1,2}(?:\.\d){1,3}")
_SENTENCE_END = re.compile(r"(?: [a-z]+){3}[\w ,'-]{0,60}[a-z]{3}[.:] (?=[A-Z]\S* \S+ \S+ \S)")
_LONGEST_ROW = 600


class Line(NamedTuple):
    start: int
    end: int
    cells: tuple[Cell, ...]
    """Those with something in them."""
    measure: Measure
    width: int = 0
    """How many cells its tabs or pipes make, with the empty ones."""

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    def first_value(self) -> int | None:
        """The index of the first cell of figures. A number that opens a line of words is its label."""
        for index, cell in enumerate(self.cells):
            if is_price(cell.text) and (index or not self._opens_words()):
                if any(
                    VALUE.match(word)
                    for each in self.cells[:index]
                    for word in each.text.split()
                    if "$" in word
                ):
                    return None  # rows that run on
                while index > 1 and _may_be_value(self.cells[index - 1].text, index - 1 == 1):
                    index -= 1
                return index
        return None

    def _opens_words(self) -> bool:
        first, *rest = self.cells
        is_plain = "$" not in first.text and "¢" not in first.text
        return not rest or (is_plain and not is_price(rest[0].text) and rest[0].text[:3].lower() != "per")


def _may_be_value(text: str, follows_label: bool) -> bool:
    return is_empty_value(text) or (is_whole_number(text) and len(text) < 4 and not follows_label)


def locator(passage: Passage, printed: Callable[[int], int] = int) -> Locate:
    """Positions from a passage's edges. `printed` leads from an edited text back to the passage's."""
    lines = passage.text.split("\n") if passage.edges else []
    starts = [0, *accumulate(len(line) + 1 for line in lines)]

    def locate(start: int, end: int) -> tuple[float, float] | None:
        start, last = printed(start), printed(end - 1)
        row = bisect_right(starts, start) - 1
        if not 0 <= row < min(len(lines), len(passage.edges)):
            return None
        cells, edges = lines[row].split("\t"), passage.edges[row]
        index = lines[row].count("\t", 0, start - starts[row])
        if len(edges) != len(cells) or not cells[index]:
            return None
        offset = starts[row] + sum(len(cell) + 1 for cell in cells[:index])
        left, right = edges[index]
        step = (right - left) / len(cells[index])
        return left + step * (start - offset), min(right, left + step * (last + 1 - offset))

    return locate


def lines_of(text: str, locate: Locate) -> Iterator[Line]:
    start = 0
    for line in text.split("\n"):
        made = _line(line, start, locate)
        if made.first_value() and (ends := list(_SENTENCE_END.finditer(made.cells[0].text))):
            # A paragraph that runs into a row is no part of its label.
            cut = made.cells[0].start + ends[-1].end() - start
            yield _line(line[: cut - 1], start, locate)
            made = _line(line[cut:], start + cut, locate)
        yield made
        start += len(line) + 1


def _line(text: str, start: int, locate: Locate) -> Line:
    end = start + len(text)
    if len(text) > _LONGEST_ROW and len(text.split()) > _LONGEST_ROW // 8:
        return Line(start, end, (Cell(start, end, text),), "characters")
    is_ruled = "\t" in text or "|" in text
    cells, width = _ruled(text, start) if is_ruled else (list(_spaced(text, start, 0)), 0)
    cells = [cell for cell in cells if not _FILLER.fullmatch(cell.text) or is_empty_value(cell.text)]
    if all(not cell.text.strip("-") for cell in cells):
        cells = []  # a rule under a header
    if len(cells) > 1 and _LIST_MARK.fullmatch(cells[0].text) and not is_price(cells[1].text):
        del cells[0]
    places = [locate(cell.start, cell.end) for cell in cells]
    if cells and all(places):
        placed = (
            cell._replace(left=at[0], right=at[1]) for cell, at in zip(cells, places, strict=True) if at
        )
        return Line(start, end, tuple(placed), "page")
    return Line(start, end, tuple(cells), "cells" if is_ruled else "characters", width)


def _ruled(text: str, start: int) -> tuple[list[Cell], int]:
    """The cells between tabs or pipes. The pipes at the ends of a row are its frame."""
    slots = [slot for slot in _RULED_CELL.finditer(text) if slot[0] or text.endswith("\t")]
    if text.lstrip().startswith("|") and not text.startswith(" |"):
        del slots[0]
    cells = []
    for index, slot in enumerate(slots):
        parts = list(_spaced(slot[0].rstrip("\t|"), start + slot.start(), 0))
        for nth, part in enumerate(parts):
            cells.append(part._replace(left=index + nth / len(parts), right=index + (nth + 1) / len(parts)))
    return cells, len(slots)


def _spaced(text: str, start: int, column: int) -> Iterator[Cell]:
    """The cells between runs of spaces. Figures side by side at the end of one are a cell each."""
    for words in _WORDS.finditer(text):
        cuts = [words.start(), *_trailing_values(text, words.start(), words.end()), words.end()]
        for left, right in zip(cuts, cuts[1:], strict=False):
            if piece := text[left:right].rstrip():
                edge = left + len(piece)
                yield Cell(start + left, start + edge, piece, column + left, column + edge)


def _trailing_values(text: str, start: int, end: int) -> list[int]:
    """Where each figure starts, of two or more that end a stretch with only a space between them."""
    starts: list[int] = []
    for value in reversed(list(VALUE.finditer(text, start, end))):
        if text[value.end() : starts[-1] if starts else end].strip(" +="):
            break
        starts.append(value.start())
    has_earlier_rows = len(starts) > 1 and len(VALUE.findall(text, start, starts[-1])) >= len(starts)
    return starts[::-1] if len(starts) > 1 and not has_earlier_rows else []
