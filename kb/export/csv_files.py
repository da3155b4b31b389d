"""A table as CSV, a row at a time."""

import csv
import sqlite3
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any

from kb.billing.spreadsheet import inert_cell
from kb.export.relations import Relation


def _digits(number: float) -> str:
    """The fewest digits that give the number back, with no exponent."""
    text = repr(number)
    return f"{Decimal(text):f}" if "e" in text else text.removesuffix(".0")


_CELLS: dict[str, Callable[[Any], str]] = {"REAL": _digits, "TEXT": inert_cell}


def write_csv(connection: sqlite3.Connection, relation: Relation, path: Path) -> None:
    """RFC 4180 in UTF-8. NULL is an empty cell."""
    cells = [_CELLS.get(column.sql_type, str) for column in relation.columns]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(column.name for column in relation.columns)
        writer.writerows(
            ["" if value is None else cell(value) for cell, value in zip(cells, row, strict=True)]
            for row in relation.rows(connection)
        )
