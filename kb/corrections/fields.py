"""The fields that a correction can set, and their values as the database holds them."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from functools import cache
from types import NoneType
from typing import Literal, NamedTuple, get_args, get_origin, get_type_hints

from extract import records
from extract.passage import squeezed
from kb.store.codec import Value
from kb.store.schema import TABLES
from kb.store.schema.model import Type

_IDENTITY = ("tariff_id", "form", "rrc_coid", "rrc_tariff_no", "first_page", "last_page", "page", "quote")
"""These say which row it is, so no correction changes them."""
_EMPTY = (None, "")
_MOST_DIGITS = 15
_MONTHS = range(1, 13)


class Subject(NamedTuple):
    table: str
    record: type
    essential: tuple[str, ...]
    """The fields that an added row must give, and that a draft shows."""


SUBJECTS = {
    "charge": Subject("charges", records.Charge, ("kind", "name", "amount", "per")),
    "header": Subject("filings", records.Filing, ()),
    "pga": Subject("pga_rates", records.PgaRate, ("customer_no", "effective_date", "amount", "per")),
    "point": Subject(
        "delivery_points", records.DeliveryPoint, ("point_no", "effective_date", "amount", "per")
    ),
    "term": Subject("terms", records.Term, ("kind", "name")),
    "rider": Subject("tariff_riders", records.RiderLink, ("name", "applies")),
}


class Field(NamedTuple):
    type: Type
    choices: tuple[str, ...]
    optional: bool

    def parse(self, given: object) -> Value:
        """A value from the file, where "" stands for none. Raises ValueError with what was wanted."""
        if given in ("", []):
            if not self.optional:
                raise ValueError("given")
            return None
        value = _PARSERS[self.type](given)
        words = str(value).split(",") if self.type == "words" else [value]
        if self.choices and not all(word in self.choices for word in words):
            raise ValueError(f"one of {', '.join(self.choices)}")
        return value

    def same(self, one: Value, other: Value) -> bool:
        if one in _EMPTY or other in _EMPTY:
            return one in _EMPTY and other in _EMPTY
        if self.type == "number":
            return Decimal(str(one)) == Decimal(str(other))
        if self.type in ("words", "months"):
            return set(str(one).split(",")) == set(str(other).split(","))
        return squeezed(str(one)).casefold() == squeezed(str(other)).casefold()


@cache
def fields_of(subject: str) -> dict[str, Field]:
    """By column name. The records' types say which words a field takes, and whether it may be empty."""
    table, record, _ = SUBJECTS[subject]
    hints = get_type_hints(record)
    return {
        column.name: Field(
            column.type,
            tuple(_choices(hints[column.field])),
            NoneType in get_args(hints[column.field]) or get_origin(hints[column.field]) is tuple,
        )
        for column in TABLES[table].columns
        if column.field and column.name not in _IDENTITY and column.type != "decimal"
    }


def _choices(hint: object) -> Iterator[str]:
    if get_origin(hint) is Literal:
        yield from get_args(hint)
    else:
        for inner in get_args(hint):
            yield from _choices(inner)


def _text(given: object) -> str:
    if isinstance(given, str) and given.strip():
        return " ".join(given.split())
    raise ValueError("text in quotes")


def _number(given: object) -> str:
    with suppress(InvalidOperation):
        number = Decimal(str(given))
        if number.is_finite() and abs(number.adjusted()) < _MOST_DIGITS:
            return f"{number:f}"
    raise ValueError("a number, such as 12.50")


def _integer(given: object) -> int:
    if re.fullmatch(rf"[0-9]{{1,{_MOST_DIGITS}}}", str(given)):
        return int(str(given))
    raise ValueError("a whole number")


def _date(given: object) -> str:
    if isinstance(given, str | date) and not isinstance(given, datetime):
        with suppress(ValueError):
            return date.fromisoformat(str(given)).isoformat()
    raise ValueError("a date, such as 2024-01-31")


def _flag(given: object) -> int:
    if isinstance(given, int) and given in (0, 1):
        return int(given)
    raise ValueError("true or false")


def _items(given: object) -> list[object]:
    return (
        list(given) if isinstance(given, list) else [*given.split(",")] if isinstance(given, str) else [given]
    )


def _words(given: object) -> str:
    return ",".join(_text(item).lower().replace(" ", "_") for item in _items(given))


def _months(given: object) -> str:
    months = [str(item).strip() for item in _items(given)]
    if set(months) <= set(map(str, _MONTHS)):
        return ",".join(months)
    raise ValueError("a list of months from 1 to 12")


_PARSERS: dict[Type, Callable[[object], Value]] = {
    "text": _text, "number": _number, "integer": _integer, "date": _date, "flag": _flag,
    "words": _words, "months": _months,
}  # fmt: skip
