"""Find the tables that are printed a row to a line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import median_high

from extract.tables.columns import column_headings, find_columns, places_in
from extract.tables.lines import Line
from extract.tables.sections import merged_down, section_paths
from extract.tables.table import Cell, Row, Table, Value
from extract.tables.values import ends_in_price, is_empty_value, is_price, is_whole_number

_MOST_LINES_ABOVE = 16
_MOST_SECTION_LINES = 4
_LONGEST_HEADING = 12
_MOST_COLUMNS = 60


@dataclass(slots=True)
class _Grid:
    """`body` holds the rows, each with the index of its first value, and the section rows, with None."""

    above: list[Line]
    header: list[Line]
    body: list[tuple[Line, int | None]] = field(default_factory=list)
    groups: list[int] = field(default_factory=list)
    """For each row, how many gaps or rules came before it."""
    first: Cell | None = None
    """The first value of its first row."""


def grids_in(lines: Sequence[Line]) -> Iterator[Table]:
    grid: _Grid | None = None
    between: list[Line] = []
    gaps = 0
    for index, line in enumerate(lines):
        if not line.cells:
            gaps += 1
            continue
        first = _first_value(lines, index, follows_row=grid is not None and not between)
        if first is None:
            between.append(line)
            continue
        if grid is None or not _carries_on(grid, between, line):
            if grid:
                yield _table(grid)
            grid, between = _opened(between, line, line.cells[first])
        grid.body += [(title, None) for title in between if _is_section(title, line.cells[first])]
        grid.body.append((line, first))
        grid.groups.append(gaps)
        between = []
    if grid:
        yield _table(grid)


def _first_value(lines: Sequence[Line], index: int, follows_row: bool) -> int | None:
    """Whole numbers and blanks make a row too, unless they head the columns of the prices below."""
    line = lines[index]
    if len(line.cells) > _MOST_COLUMNS:
        return None
    if (first := line.first_value()) is not None:
        return first
    plain = [n for n, c in enumerate(line.cells) if n and (is_whole_number(c.text) or is_empty_value(c.text))]
    below = next((later for later in lines[index + 1 : index + 4] if later.cells), None)
    heads_prices = len(plain) > 1 and below is not None and below.first_value() is not None
    if not plain or (heads_prices and not follows_row and is_whole_number(line.cells[plain[0]].text)):
        return None
    return plain[0] if is_empty_value(line.cells[plain[0]].text) or plain[-1] == len(line.cells) - 1 else None


def _is_prose(line: Line) -> bool:
    longest = max((cell.text for cell in line.cells), key=len)
    words = longest.split()
    lower = sum(word[0].islower() for word in words)
    return len(words) > _LONGEST_HEADING and lower * 2 > len(words) or (lower > 3 and longest.endswith("."))


def _over_values(line: Line, value: Cell) -> list[Cell]:
    return [cell for cell in line.cells if cell.right > value.left]


def _is_section(line: Line, value: Cell) -> bool:
    return len(line.cells) == 1 or not _over_values(line, value) or line.measure != "page"


def _is_header(line: Line, row: Line, value: Cell) -> bool:
    """Whether a line without figures has words over the row's values, apart from any over its label."""
    if _is_prose(line) or any(map(ends_in_price, (cell.text for cell in line.cells))):
        return False
    if len(line.cells) > 1:
        return line.measure != "page" or bool(_over_values(line, value))
    cell, label = line.cells[0], row.cells[0]
    if line.measure != row.measure:
        return False
    if label is value:
        return cell.left >= value.left and line.measure == "page"
    return cell.left >= label.right and cell.right > value.left


def _carries_on(grid: _Grid, between: list[Line], row: Line) -> bool:
    """Whether only section rows, and rows that hold words in place of figures, part a row from the table."""
    last, first = next((line, first) for line, first in reversed(grid.body) if first is not None)
    if (last.measure == "page") != (row.measure == "page"):
        return False
    value = last.cells[first]
    for line in between:
        heads_columns = len(_over_values(line, value)) >= min(2, len(last.cells) - first)
        if _is_prose(line) or (len(line.cells) > 1 and (heads_columns or line.measure != "page")):
            return False
    return len(between) <= _MOST_SECTION_LINES


def _opened(between: list[Line], row: Line, value: Cell) -> tuple[_Grid, list[Line]]:
    """A new table under the lines above its first row, and those of them that are section rows."""
    above = between[-_MOST_LINES_ABOVE:]
    start = max((n + 1 for n, line in enumerate(above) if _is_prose(line)), default=0)
    headers = [n for n in range(start, len(above)) if _is_header(above[n], row, value)]
    if not any(len(above[n].cells) > 1 for n in headers) and row.measure != "page":
        headers = []
    if not headers or len(above) - headers[-1] > _MOST_SECTION_LINES + 1:
        return _Grid(above, []), above[start:][-_MOST_SECTION_LINES:]
    top = headers[-1]
    while top - 1 in headers:
        top -= 1
    return _Grid(above, above[top : headers[-1] + 1]), above[headers[-1] + 1 :]


def _table(grid: _Grid) -> Table:
    rows = [(line, first) for line, first in grid.body if first is not None]
    values = [[cell for cell in line.cells[first:] if _is_value(cell)] for line, first in rows]
    columns = find_columns(values)
    header = [line for line in grid.header if (line.measure == "page") == (rows[0][0].measure == "page")]
    paths, corner = column_headings(header, columns, median_high(line.width for line, _ in rows))
    sections = section_paths([line for line, _ in grid.body], [first is not None for _, first in grid.body])
    labels = merged_down([line.cells[:first] for line, first in rows], grid.groups)
    made = (
        Row(
            line.start,
            line.end,
            label,
            tuple(Value(c, n, paths[n]) for c, n in zip(own, places_in(columns, own), strict=True)),
            path,
            tuple(cell.text for cell in line.cells[first:] if cell not in own),
        )
        for (line, first), own, label, path in zip(rows, values, labels, sections, strict=True)
    )
    start = (grid.header or [grid.body[0][0]])[0].start
    return Table(start, tuple(made), corner, tuple(line.text for line in grid.above))


def _is_value(cell: Cell) -> bool:
    return is_price(cell.text) or is_empty_value(cell.text) or is_whole_number(cell.text)
