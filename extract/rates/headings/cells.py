"""Give each figure of a table its row and the headings over its column."""

from bisect import bisect_right
from collections.abc import Sequence

from extract.rates.phrases import has_any
from extract.rates.quantities.figures import Figure
from extract.rates.text.mentions import Mention
from extract.tables import Row, Table

_HEADER_END = 40


class Cells:
    """The rows of a text's tables, found by position."""

    def __init__(self, tables: Sequence[Table]) -> None:
        self._rows = [(table, row) for table in tables for row in table.rows]
        self._starts = [row.start for _, row in self._rows]

    def row_at(self, position: int) -> tuple[Table, Row] | None:
        index = bisect_right(self._starts, position) - 1
        return self._rows[index] if index >= 0 and position < self._rows[index][1].end else None

    def is_label(self, figure: Figure) -> bool:
        """Whether a number with no sign of money is part of a row's label, as a schedule's code is."""
        found = self.row_at(figure.start) if figure.shape == "bare" else None
        if found is None or not found[1].values:
            return False
        return figure.end <= found[1].values[0].cell.start and figure.value == int(figure.value)

    def place(self, mention: Mention) -> None:
        found = self.row_at(mention.figure.start)
        if found is None:
            return
        mention.table, mention.row = found
        for value in mention.row.values:
            if value.cell.start <= mention.figure.start < value.cell.end:
                mention.column, mention.column_number = " ".join(value.headings), value.column
        is_lone_column = not mention.column and len(mention.row.values) == 1
        heading = _header_of(mention.table) if is_lone_column else mention.column
        if mention.figure.shape == "bare" and has_any(heading, ("percent", "%")):
            figures, index = mention.statement.figures, mention.statement.figures.index(mention.figure)
            mention.figure = figures[index] = mention.figure._replace(shape="percent")


def _header_of(table: Table) -> str:
    """The last words above a table, with its first label, which a header may have run into."""
    return f"{''.join(table.above[-1:])[-_HEADER_END:]} {table.rows[0].label}"
