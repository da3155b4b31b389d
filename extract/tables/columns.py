"""Find a table's columns, and the headings that stand over each."""

from collections.abc import Sequence
from statistics import median_low
from typing import NamedTuple

from extract.tables.lines import Line
from extract.tables.table import Cell


class Column(NamedTuple):
    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def overlap(a: Cell | Column, b: Cell | Column) -> float:
    """Negative for the gap between two that don't meet."""
    return min(a.right, b.right) - max(a.left, b.left)


def find_columns(rows: Sequence[Sequence[Cell]]) -> list[Column]:
    """The columns of the fullest rows, and one more for each value that stands under none of them."""
    most = max(map(len, rows))
    full = [row for row in rows if len(row) == most]
    columns = [
        Column(median_low(row[n].left for row in full), median_low(row[n].right for row in full))
        for n in range(most)
    ]
    # A label that wrapped and was joined again pushes its whole row to the right.
    full = [row for row in full if most == 1 or row[0].left < columns[-1].right]
    rows = [row for row in rows if len(row) < most or row in full]
    if all(overlap(cell, column) > 0 for row in full for cell, column in zip(row, columns, strict=True)):
        rows = [row for row in rows if len(row) < most]
    elif any(len({round(cell.left) for cell in row}) < most for row in full):
        return columns
    for cell in (cell for row in rows for cell in row):
        if all(overlap(cell, column) <= 0 for column in columns):
            columns.append(Column(cell.left, cell.right))
    return sorted(columns)


def places_in(columns: Sequence[Column], row: Sequence[Cell]) -> list[int]:
    """The column of each of a row's values."""
    if len(row) == len(columns):
        return list(range(len(row)))
    return [max(range(len(columns)), key=lambda n: overlap(cell, columns[n])) for cell in row]


def column_headings(
    header: Sequence[Line], columns: Sequence[Column], width: int
) -> tuple[list[tuple[str, ...]], str]:
    """The headings over each column from the top, and the words over the row labels.

    `width` is how many cells the rows' tabs or pipes make.
    """
    paths: list[tuple[str, ...]] = [() for _ in columns]
    corner: list[str] = []
    for line in reversed(header):
        is_over_blanks = any(paths) and not all(paths)
        cells = list(line.cells) if is_over_blanks else _shifted(line, width)
        over = (
            _by_groups(cells, columns, paths)
            or _by_count(line, cells, columns)
            or _by_position(line, cells, columns, any(paths), len(header) == 1)
        )
        if line.measure != "cells":
            _widen(over, paths)
        if not all(over) and not any(paths) and not (line.measure == "cells" and line.width == width):
            over = _by_order(line, cells, columns, over)
        paths = [(*(cell.text for cell in own), *path) for own, path in zip(over, paths, strict=True)]
        corner[:0] = [c.text for c in cells if c.left < columns[0].left and all(c not in own for own in over)]
    return paths, " ".join(corner)


def _shifted(line: Line, width: int) -> list[Cell]:
    """A tabbed header that is short of cells has left out the empty ones over the labels."""
    shift = width - line.width if line.measure == "cells" and len(line.cells) == line.width < width else 0
    return [cell._replace(left=cell.left + shift, right=cell.right + shift) for cell in line.cells]


def _by_groups(
    cells: Sequence[Cell], columns: Sequence[Column], below: Sequence[tuple[str, ...]]
) -> list[list[Cell]] | None:
    """Where the headings below repeat, as in `Fixed Usage Fixed Usage`, each repeat has one above it."""
    count = len(columns)
    size = next((n for n in range(2, count // 2 + 1) if not count % n and below[n:] == below[:-n]), 0)
    if not size or not all(below) or len(set(below)) == 1:
        return None
    groups = count // size
    inside = [cell for cell in cells if cell.right > columns[0].left]
    if len(inside) != groups and len(cells) not in (groups, groups + 1):
        return None
    if len(cells) < groups or (len(inside) > groups and len(cells) > groups):
        return None
    return [[cells[n // size - groups]] for n in range(count)]


def _by_count(line: Line, cells: Sequence[Cell], columns: Sequence[Column]) -> list[list[Cell]] | None:
    """Spaces need not line up, but a heading for the labels and one for each column are in their order."""
    is_full = line.measure == "characters" and len(cells) == len(columns) + 1 > 2
    return [[cell] for cell in cells[1:]] if is_full and cells[0].left < columns[0].left else None


def _by_position(
    line: Line, cells: Sequence[Cell], columns: Sequence[Column], is_upper: bool, is_alone: bool
) -> list[list[Cell]]:
    over = [[cell for cell in cells if overlap(cell, column) > 0] for column in columns]
    for n, column in enumerate(columns):
        if len(over[n]) > 1:
            over[n] = [max(over[n], key=lambda cell: overlap(cell, column))]
    if line.measure == "cells":
        # Between tabs or pipes, a heading that spans several columns is followed by empty cells.
        for n in range(1, len(columns)) if is_upper or is_alone else ():
            over[n] = over[n] or over[n - 1] * (is_upper or columns[n].left < line.width)
        return over
    bare = [n for n, own in enumerate(over) if not own]
    for n in bare:
        over[n] = [cell for cell in cells if _reaches(cell, columns, n, is_upper)][:1]
    return over


def _widen(over: list[list[Cell]], below: Sequence[tuple[str, ...]]) -> None:
    """A heading centred over several like columns, such as three blocks, may touch only the middle ones."""

    def is_like(n: int, other: int) -> bool:
        words = [set(" ".join(below[each]).split()[-1:]) for each in (n, other)]
        return not over[n] and bool(words[0] & words[1])

    for first, own in enumerate(list(over)):
        last = max((n for n, other in enumerate(over) if other == own), default=first)
        while (
            own and first and last + 1 < len(over) and is_like(first - 1, first) and is_like(last + 1, last)
        ):
            first, last = first - 1, last + 1
            over[first] = over[last] = own


def _reaches(cell: Cell, columns: Sequence[Column], n: int, is_upper: bool) -> bool:
    """Whether a heading that is not over column `n` is centred between it and the next, and so spans both."""
    middle = (cell.left + cell.right) / 2
    other = n + 1 if middle > columns[n].middle else n - 1
    if not is_upper or not 0 <= other < len(columns):
        return False
    first, second = sorted((columns[n], columns[other]))
    return first.right < middle < second.left


def _by_order(
    line: Line, cells: Sequence[Cell], columns: Sequence[Column], placed: list[list[Cell]]
) -> list[list[Cell]]:
    """Headings that miss their columns, as those of plain text often do, are still in their order."""
    count = len(columns)
    if line.measure == "page":
        free = [cell for cell in cells if all(cell not in own for own in placed)]
        return [
            own or [cell for cell in free if overlap(cell, column) > column.left - column.right][-1:]
            for own, column in zip(placed, columns, strict=True)
        ]
    if len(cells) - count in (0, 1) and len(cells) > 1:
        return [[cell] for cell in cells[-count:]]
    for spans in (cells, cells[1:]):
        if 1 < len(spans) < count and not count % len(spans):
            return [[spans[n * len(spans) // count]] for n in range(count)]
    return placed
