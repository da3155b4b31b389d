"""The fields of the site's forms. Those of a bill are named as the command's options."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Literal

from kb.calculator import BillRequest, OptionError
from kb.calculator.request import REQUIRED_OPTIONS, parse_options
from kb.calculator.units import UNIT_NAMES
from kb.web.site import Reader
from kb.web.wording import AREAS, label

_CLASSES = "select distinct customer_class from charges where customer_class is not null"
_USUAL_CLASSES = ("residential", "commercial", "industrial", "public_authority")
_STAND_INS: dict[str, Any] = {"usage": 0, "unit": "ccf", "date": date.min}


@dataclass(frozen=True, slots=True)
class Field:
    """With `choices` it is a menu, whose first entry is `blank` unless that is None."""

    name: str
    label: str
    kind: Literal["text", "number", "date"] = "text"
    hint: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    blank: str | None = "Any"
    value: str = ""
    error: str = ""

    def filled(self, value: str, error: str = "") -> "Field":
        """What was typed stays in view, even where a menu or a date picker couldn't have given it."""
        choices = {**self.choices, value: self.choices.get(value, value)} if value and self.choices else None
        is_text = self.kind == "date" and value and not _is_iso_date(value)
        return replace(
            self,
            value=value,
            error=error and label(error.removesuffix(".")) + ".",
            choices=choices or self.choices,
            kind="text" if is_text else self.kind,
        )


_PAID = {"early": "Early", "late": "Late"}
OPTION_FIELDS = {each.name: each for each in (
    Field("usage", "Usage", "number", "Gas used in the month"),
    Field("unit", "Unit", choices=UNIT_NAMES, blank=None),
    Field("date", "Date", "date"),
    Field("class", "Customer class"),
    Field("area", "Area", choices=AREAS),
    Field("place", "Town"),
    Field("customer", "Customer"),
    Field("point", "Delivery point"),
    Field("schedule", "Schedule"),
    Field("meter-size", "Meter size"),
    Field("variant", "Rate"),
    Field("demand", "Demand", "number", "Contracted or peak capacity, in the unit of the usage"),
    Field("heat-content", "Heat content", "number", "Btu per cubic foot"),
    Field("gas-cost", "Gas cost", "number", "Dollars per unit, in place of any on file"),
    Field("meters", "Meters", "number", "One, if left blank"),
    Field("days", "Days", "number", "Those of the month, if left blank"),
    Field("paid", "Paid", choices=_PAID, blank="On time"),
    Field("set", "Formula value", hint="NAME=VALUE"),
    Field("fee", "Fees"),
)}  # fmt: skip
PLACE = Field("place", "Place", hint="A town or county")


def class_field(reader: Reader) -> Field:
    """A menu of the customer classes that any tariff prices."""
    priced = {name for (names,) in reader.cached_rows(_CLASSES) for name in names.split(",")}
    classes = {name: label(name) for name in (*_USUAL_CLASSES, *sorted(priced))}
    return replace(OPTION_FIELDS["class"], choices=classes)


def read_options(options: Mapping[str, object]) -> tuple[dict[str, Any], dict[str, str]]:
    """The fields of a BillRequest that are good, and what is wrong with each option that isn't."""
    good: dict[str, Any] = {}
    errors: dict[str, str] = {}
    for name, value in options.items():
        try:
            parsed = parse_options({name: value})
            BillRequest(**_STAND_INS | parsed)  # ranges are checked there
            good |= parsed
        except OptionError as error:
            errors[name] = error.problem
    return good, errors


def read_request(options: Mapping[str, object]) -> tuple[BillRequest | None, dict[str, str]]:
    """As `parse_request`, but with every error and not only the first."""
    good, errors = read_options(options)
    errors = {name: "a value is needed" for name in REQUIRED_OPTIONS if name not in good} | errors
    return None if errors else BillRequest(**good), errors


def _is_iso_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
