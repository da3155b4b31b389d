"""A table as Parquet, a row group at a time. Importing this needs the `parquet` extra."""

import sqlite3
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pyarrow
from pyarrow.parquet import ParquetWriter

from kb.export.relations import Relation
from kb.store.schema import Column

_ROWS_PER_GROUP = 10_000
_STORED = {"INTEGER": pyarrow.int64(), "REAL": pyarrow.float64(), "TEXT": pyarrow.string()}
_TYPED = {"date": pyarrow.date32(), "flag": pyarrow.bool_()}


def write_parquet(connection: sqlite3.Connection, relation: Relation, path: Path) -> None:
    schema = pyarrow.schema(map(_field, relation.columns), metadata={"description": relation.description})
    cursor = relation.rows(connection)
    with path.open("wb") as file, ParquetWriter(file, schema) as writer:
        while rows := cursor.fetchmany(_ROWS_PER_GROUP):
            arrays = list(map(_array, relation.columns, zip(*rows, strict=True)))
            writer.write_batch(pyarrow.record_batch(arrays, schema=schema))


def _field(column: Column) -> Any:
    return pyarrow.field(column.name, _type(column), metadata={"description": column.description})


def _type(column: Column) -> Any:
    return _TYPED.get(column.type, _STORED[column.sql_type])


def _array(column: Column, values: Sequence[object]) -> Any:
    return pyarrow.array(values, _STORED[column.sql_type]).cast(_type(column))
