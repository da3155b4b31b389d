"""A table, whatever it was printed with: rules, tabs, pipes, spaces, or nothing at all."""

from dataclasses import dataclass
from typing import NamedTuple


class Cell(NamedTuple):
    """`start` and `end` are its place in the text. `left` and `right` compare only within one table."""

    start: int
    end: int
    text: str
    left: float = 0
    right: float = 0


class Value(NamedTuple):
    """A cell of figures, or one that stands for none, such as `N/A`."""

    cell: Cell
    column: int
    headings: tuple[str, ...] = ()
    """Those over its column, from the top. Empty where the table's header is uncut or missing."""


@dataclass(frozen=True, slots=True)
class Row:
    start: int
    end: int
    labels: tuple[str, ...]
    """Its own headings from the left, with any that are merged down from the rows above."""
    values: tuple[Value, ...]
    sections: tuple[str, ...] = ()
    """The section rows that it stands under, from the top."""
    remarks: tuple[str, ...] = ()
    """The words to the right of its first figure: units, references and dates."""

    @property
    def label(self) -> str:
        return " ".join(self.labels)


@dataclass(frozen=True, slots=True)
class Table:
    start: int
    rows: tuple[Row, ...]
    corner: str = ""
    """The headings over the row labels, such as `City` or `Rate Schedule`."""
    above: tuple[str, ...] = ()
    """The lines without figures above the first row, from the top: its caption and header, uncut.

    Where the columns have no `headings`, only the names in these words can tell them apart.
    """
    is_run_on: bool = False
    """Whether its rows were printed one after another, as prose."""

    @property
    def end(self) -> int:
        return self.rows[-1].end
