"""Find the tables in a text, and the headings of their rows and columns. No figure gets a role here."""

from functools import lru_cache

from extract.passage import Passage
from extract.tables.grid import grids_in
from extract.tables.lines import Locate, lines_of, locator
from extract.tables.run_on import run_ons_in
from extract.tables.table import Cell, Row, Table, Value

__all__ = ["Cell", "Row", "Table", "Value", "find_tables", "locator", "tables_in"]


def find_tables(passage: Passage) -> tuple[Table, ...]:
    """The passage's tables in order. Their spans are in `passage.text`."""
    return tables_in(passage.text, locator(passage)) if passage.edges else _in_plain_text(passage.text)


@lru_cache(maxsize=256)
def _in_plain_text(text: str) -> tuple[Table, ...]:
    return tables_in(text, lambda start, end: None)


def tables_in(text: str, locate: Locate) -> tuple[Table, ...]:
    tables: list[Table] = []
    start = 0
    for grid in grids_in(list(lines_of(text, locate))):
        tables += [*run_ons_in(text, start, max(start, grid.rows[0].start)), grid]
        start = grid.end
    return (*tables, *run_ons_in(text, start, len(text)))
