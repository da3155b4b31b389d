"""What a bill is asked for, and the one parser of its options as text."""

import datetime
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Any, get_args

from extract.dates import MONTHS
from extract.records import Area, Paid, Unit

_LARGEST = Decimal(10**12)
_LIMITS: dict[str, tuple[Decimal | int, Decimal | int]] = {
    "usage": (0, _LARGEST),
    "demand": (0, _LARGEST),
    # A gas cost adjustment is a credit when gas costs less than the base inside the rate.
    "gas_cost": (-(10**6), 10**6),
    "heat_content": (100, 5000),
    "meters": (1, 10_000),
    "days": (1, 366),
}
_WORDS = {"unit": get_args(Unit), "area": (*get_args(Area), None), "paid": get_args(Paid)}
_SPELLINGS = {
    "therms": "therm", "dth": "mmbtu", "dekatherm": "mmbtu", "dekatherms": "mmbtu",
    "on time": "on-time", "on_time": "on-time", "ontime": "on-time", "environs": "outside",
}  # fmt: skip

_NUMBER = re.compile(
    r"[-+]?\$?(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,6}|[0-9]{1,30})(?:\.[0-9]{0,30})?|\.[0-9]{1,30})"
    r"(?:[eE][-+]?[0-9]{1,2})?"
)
_ISO_DATE = re.compile(r"(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)(?:[ T][\d:.]{4,15}Z?)?")
_US_DATE = re.compile(r"(?P<month>\d\d?)/(?P<day>\d\d?)/(?P<year>\d{4}|\d\d)(?: [\d:]{4,8}(?: [AP]M)?)?")
_MONTH_NAME = rf"(?P<month>{'|'.join(MONTHS)})\.?"
_DATES = (
    _ISO_DATE,
    _US_DATE,
    re.compile(rf"{_MONTH_NAME} (?P<day>\d\d?),? (?P<year>\d{{4}})", re.IGNORECASE),
    re.compile(rf"(?P<day>\d\d?)[- ]{_MONTH_NAME}[- ](?P<year>\d{{4}}|\d\d)", re.IGNORECASE),
)
_FIRST_YEAR_OF_LAST_CENTURY = 69


class OptionError(ValueError):
    """A bad option. `option` is its name on the command line, without the dashes."""

    def __init__(self, option: str, problem: str) -> None:
        super().__init__(option, problem)
        self.option = option
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.option}: {self.problem}"


@dataclass(frozen=True, slots=True)
class BillRequest:
    """A month's usage and the customer's choices. `demand` and `gas_cost` are in, and per, `unit`."""

    usage: Decimal
    unit: Unit
    date: datetime.date
    customer_class: str | None = None
    area: Area | None = None
    customer: int | None = None
    point: int | None = None
    schedule: str | None = None
    meter_size: str | None = None
    variant: str | None = None
    meters: int = 1
    paid: Paid = "on-time"
    gas_cost: Decimal | None = None
    demand: Decimal | None = None
    heat_content: Decimal | None = None
    days: int | None = None
    settings: Mapping[str, Decimal] = field(default_factory=dict)
    fees: tuple[str, ...] = ()
    place: str | None = None

    def __post_init__(self) -> None:
        for name, (least, most) in _LIMITS.items():
            if (value := getattr(self, name)) is not None or name == "usage":
                _check_range(name.replace("_", "-"), value, least, most)
        for name, words in _WORDS.items():
            if (value := getattr(self, name)) not in words:
                raise OptionError(name, f"{_shown(value)} is not one of {', '.join(filter(None, words))}")
        for value in self.settings.values():
            _check_range("set", value, -_LARGEST, _LARGEST)
        if type(self.date) is not datetime.date:
            raise OptionError("date", f"{_shown(self.date)} is not a datetime.date")


def _check_range(option: str, value: object, least: Decimal | int, most: Decimal | int) -> None:
    if not isinstance(value, Decimal | int):
        raise OptionError(option, f"{_shown(value)} is not a Decimal or an int")
    if (isinstance(value, Decimal) and not value.is_finite()) or not least <= value <= most:
        raise OptionError(option, f"must be from {least:,} to {most:,}, not {value}")


def _shown(value: object) -> str:
    text = str(value)
    return repr(text if len(text) <= 40 else f"{text[:40]}...")


def snake_case(text: str) -> str:
    return "_".join(re.findall(r"[a-z0-9]+", text.lower()))


def parse_number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"{_shown(text)} is not a number such as 50 or 1,250.5")
    number = Decimal(text.replace(",", "").replace("$", ""))
    return number or abs(number)


def _whole_number(text: str) -> int:
    number = parse_number(text)
    if number != int(number):
        raise ValueError(f"{_shown(text)} is not a whole number")
    return int(number)


def _date(text: str) -> datetime.date:
    problem = f"{_shown(text)} is not a date such as 2024-01-31 or 1/31/2024"
    if not (match := next(filter(None, (form.fullmatch(text) for form in _DATES)), None)):
        raise ValueError(problem)
    year = int(match["year"])
    if len(match["year"]) == 2:
        year += 1900 if year >= _FIRST_YEAR_OF_LAST_CENTURY else 2000
    try:
        return datetime.date(
            year, MONTHS.get(match["month"].lower()) or int(match["month"]), int(match["day"])
        )
    except ValueError:
        raise ValueError(problem) from None


def _word(text: str) -> str:
    return _SPELLINGS.get(text.lower(), text.lower())


def _settings(texts: Iterable[str]) -> dict[str, Decimal]:
    settings: dict[str, Decimal] = {}
    for text in texts:
        label, equals, value = text.partition("=")
        if not (name := snake_case(label)) or not equals:
            raise ValueError(f"{_shown(text)} is not NAME=VALUE")
        figure = value.removesuffix("%")
        number = parse_number(figure.strip()) / (1 if figure == value else 100)
        if settings.setdefault(name, number) != number:
            raise ValueError(f"{name} is given two values")
    return settings


_SINGLE: dict[str, tuple[str, Callable[[str], object]]] = {
    "usage": ("usage", parse_number),
    "unit": ("unit", _word),
    "date": ("date", _date),
    "class": ("customer_class", snake_case),
    "area": ("area", _word),
    "place": ("place", str),
    "customer": ("customer", _whole_number),
    "point": ("point", _whole_number),
    "schedule": ("schedule", str),
    "meter-size": ("meter_size", str),
    "variant": ("variant", str),
    "meters": ("meters", _whole_number),
    "paid": ("paid", _word),
    "gas-cost": ("gas_cost", parse_number),
    "demand": ("demand", parse_number),
    "heat-content": ("heat_content", parse_number),
    "days": ("days", _whole_number),
}
_REPEATED: dict[str, tuple[str, Callable[[list[str]], object]]] = {
    "set": ("settings", _settings),
    "fee": ("fees", tuple),
}
REQUIRED_OPTIONS = ("usage", "unit", "date")
REPEATED_OPTIONS = tuple(_REPEATED)
OPTIONS = (*_SINGLE, *_REPEATED)


@lru_cache(maxsize=256)
def option_name(key: str) -> str:
    """The option that a keyword, a URL parameter or a column heading names."""
    name = snake_case(key).replace("_", "-")
    return "class" if name == "customer-class" else name


def parse_request(options: Mapping[str, object]) -> BillRequest:
    """Read options named as on the command line (`gas-cost` or `gas_cost`); blank ones are unset.

    A value is text, or anything whose `str` is. `set` and `fee` take a list of them, and `set` also
    a mapping. Raises OptionError.
    """
    fields = parse_options(options)
    for option in REQUIRED_OPTIONS:
        if option not in fields:
            raise OptionError(option, "a value is needed")
    return BillRequest(**fields)


def parse_options(options: Mapping[str, object]) -> dict[str, Any]:
    """The fields of a BillRequest that `options` give, which need not be all that it requires."""
    fields: dict[str, Any] = {}
    for key, value in options.items():
        if (option := option_name(key)) not in OPTIONS:
            raise OptionError(key, f"no such option; there are {', '.join(OPTIONS)}")
        if texts := _texts(value):
            name, parsed = _parse_option(option, texts)
            fields[name] = parsed
    return fields


def _texts(value: object) -> list[str]:
    if isinstance(value, Mapping):
        value = [f"{name}={number}" for name, number in value.items()]
    values = value if isinstance(value, list | tuple) else [value]
    return [text for item in values if item is not None and (text := str(item).strip())]


def _parse_option(option: str, texts: list[str]) -> tuple[str, object]:
    try:
        if option in _REPEATED:
            name, parse_all = _REPEATED[option]
            return name, parse_all(texts)
        if len(set(texts)) > 1:
            raise ValueError("is given more than once")
        name, parse = _SINGLE[option]
        return name, parse(texts[0])
    except ValueError as error:
        raise OptionError(option, str(error)) from None
