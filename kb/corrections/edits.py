"""Edits to stored rows that can be undone, since each leaves the value as read in `corrected_values`."""

import sqlite3
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from kb.store.codec import Value
from kb.store.schema import TABLES

Cells = dict[str, Any]
"""A row by column name. A figure is its printed digits, and has no second `_exact` column."""

_EDITS = """
select c.action, v.table_name, v.row_id, v.filing_id, v.field, v.as_read
from corrections c join corrected_values v on v.correction_id = c.id where c.tariff = ?"""


class Editor(NamedTuple):
    """Edits one filing on behalf of one correction."""

    connection: sqlite3.Connection
    correction_id: int
    filing_id: int

    def change(self, table: str, row: Cells, values: Mapping[str, Value]) -> None:
        _update(self.connection, table, row["id"], values, corrected=True)
        for field, value in values.items():
            self._log(table, row["id"], field, row[field], value)

    def add(self, table: str, row_id: int, values: Mapping[str, Value]) -> None:
        _insert(self.connection, table, {"id": row_id, "filing_id": self.filing_id, "corrected": 1, **values})
        for field, value in values.items():
            self._log(table, row_id, field, None, value)

    def reject(self, table: str, row: Cells) -> None:
        self.connection.execute(f"delete from {table} where id = ?", (row["id"],))
        for field, value in row.items():
            if field not in ("id", "filing_id", "corrected"):
                self._log(table, row["id"], field, value, None)

    def _log(self, table: str, row_id: int, field: str, as_read: Value, value: Value) -> None:
        if as_read is not None or value is not None:
            self.connection.execute(
                TABLES["corrected_values"].insertion(),
                (self.correction_id, self.filing_id, table, row_id, field, _digits(as_read), _digits(value)),
            )


def select_rows(connection: sqlite3.Connection, table: str, where: str, *parameters: Value) -> list[Cells]:
    names = [column.name for column in TABLES[table].columns if column.type != "decimal"]
    columns = ", ".join(f"{name}_exact" if name in _exact(table) else name for name in names)
    rows = connection.execute(f"select {columns} from {table} where {where} order by id", parameters)
    return [dict(zip(names, row, strict=True)) for row in rows]


def restore(connection: sqlite3.Connection, tariff_id: str) -> None:
    """Put a tariff's rows back as they were read."""
    edits: defaultdict[tuple[str, str, int, int], Cells] = defaultdict(dict)
    for action, table, row_id, filing_id, field, as_read in connection.execute(_EDITS, (tariff_id,)):
        edits[action, table, row_id, filing_id][field] = as_read
    for (action, table, row_id, filing_id), values in edits.items():
        # A header and an unread amount are only ever changed, whatever the correction's action.
        if action == "change" or table in ("filings", "amounts"):
            _update(connection, table, row_id, values, corrected=False)
        elif action == "add":
            connection.execute(f"delete from {table} where id = ?", (row_id,))
        else:
            _insert(connection, table, {"id": row_id, "filing_id": filing_id, **values})
    connection.execute(
        "delete from corrected_values where correction_id in (select id from corrections where tariff = ?)",
        (tariff_id,),
    )


def _update(
    connection: sqlite3.Connection, table: str, row_id: int, values: Mapping[str, Value], corrected: bool
) -> None:
    cells = _with_exact(table, values) | ({} if table == "amounts" else {"corrected": corrected})
    assignments = ", ".join(f"{name} = ?" for name in cells)
    connection.execute(f"update {table} set {assignments} where id = ?", (*cells.values(), row_id))


def _insert(connection: sqlite3.Connection, table: str, values: Mapping[str, Value]) -> None:
    cells = _with_exact(table, values)
    places = ", ".join("?" * len(cells))
    connection.execute(f"insert into {table} ({', '.join(cells)}) values ({places})", tuple(cells.values()))


def _with_exact(table: str, values: Mapping[str, Value]) -> Cells:
    """Python turns digits into a float, as SQLite's own conversion can differ in the last bit."""
    cells: Cells = {}
    for name, value in values.items():
        is_number = TABLES[table].column(name).type == "number"
        cells[name] = float(value) if is_number and value is not None else value
        if name in _exact(table):
            cells[f"{name}_exact"] = value
    return cells


@cache
def _exact(table: str) -> frozenset[str]:
    return frozenset(c.name.removesuffix("_exact") for c in TABLES[table].columns if c.type == "decimal")


def _digits(value: Value) -> str | None:
    return None if value is None else str(value).removesuffix(".0" if isinstance(value, float) else "")
