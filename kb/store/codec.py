"""A record's attributes to SQLite values and back, as the schema's columns describe them."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from extract.passage import Source
from kb.store.schema import TABLES
from kb.store.schema.model import Type

Value = int | float | str | None
Row = tuple[Value, ...]
_Convert = Callable[[Any], Any]


class MonthlyValue(NamedTuple):
    """An entry of `Variable.monthly`, with names for its columns to use."""

    month: int
    value: Decimal


def _joined(items: Sequence[object]) -> str | None:
    return ",".join(map(str, items)) or None


def _number(value: float) -> Decimal:
    return Decimal(int(value) if value.is_integer() else repr(value))


_ENCODERS: dict[Type, _Convert] = {
    "number": float,
    "decimal": "{:f}".format,
    "date": date.isoformat,
    "words": _joined,
    "months": _joined,
}
_DECODERS: dict[Type, _Convert] = {
    "number": _number,
    "decimal": Decimal,
    "date": date.fromisoformat,
    "flag": bool,
    "words": lambda text: tuple(text.split(",")),
    "months": lambda text: tuple(map(int, text.split(","))),
}


def encode(table: str, record: object) -> list[Value]:
    """The values of the columns that a record fills, in the table's order."""
    read, conversions = _encoding(table)
    values = list(read(record))
    for index, convert in conversions:
        if values[index] is not None:
            values[index] = convert(values[index])
    return values


def decode(table: str, row: Sequence[Value]) -> dict[str, Any]:
    """The keyword arguments for a record, from a whole row of its table."""
    fields: dict[str, Any] = {}
    for index, field, convert, default in _decoding(table):
        value = row[index]
        fields[field] = default if value is None else convert(value) if convert else value
    if "source.page" in fields:
        page, quote = fields.pop("source.page"), fields.pop("source.quote")
        fields["source"] = None if page is None else Source(page, quote)
    return fields


@cache
def _encoding(table: str) -> tuple[_Convert, list[tuple[int, _Convert]]]:
    columns = [column for column in TABLES[table].columns if column.field]
    read = attrgetter(*(column.field.partition(".")[0] for column in columns if column.field))
    conversions = []
    for index, column in enumerate(columns):
        inner = (column.field or "").partition(".")[2]
        if convert := attrgetter(inner) if inner else _ENCODERS.get(column.type):
            conversions.append((index, convert))
    return read, conversions


@cache
def _decoding(table: str) -> list[tuple[int, str, _Convert | None, object]]:
    """Where two columns hold one field, the later is read: a figure's printed digits."""
    by_field = {
        c.field: (index, c.field, _DECODERS.get(c.type), () if c.type in ("words", "months") else None)
        for index, c in enumerate(TABLES[table].columns)
        if c.field
    }
    return list(by_field.values())
