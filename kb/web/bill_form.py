"""The bill's form, which asks only what a tariff needs, and the options that an address gives."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from kb.calculator import Gap, Needs, Tariff
from kb.calculator.history import merged_pga
from kb.calculator.request import OPTIONS, REQUIRED_OPTIONS, option_name, snake_case
from kb.calculator.units import UNIT_NAMES
from kb.web.fields import OPTION_FIELDS, Field, read_options
from kb.web.wording import AREAS, label

Options = dict[str, list[str]]

_SETTING = "set."
"""A form can't join NAME=VALUE without a script, so a variable's field is named `set.NAME`."""
_ASKED_FIRST = ("demand", "heat-content")


@dataclass(frozen=True, slots=True)
class BillForm:
    """`more` are the fields that a bill can do without. `fees` are each a name, a price and whether asked."""

    fields: list[Field]
    more: list[Field]
    fees: list[tuple[str, str, bool]]
    is_open: bool

    def choices(self, option: str) -> Mapping[str, str]:
        return next((each.choices for each in self.fields if each.name == option), {})


def given_options(query: Mapping[str, list[str]]) -> tuple[Options, list[str]]:
    """The options in an address, named as the command names them, and the parameters that are none."""
    options: Options = {}
    unknown = []
    for key, values in query.items():
        if key.startswith(_SETTING):
            options.setdefault("set", []).extend(f"{key.removeprefix(_SETTING)}={each}" for each in values)
        elif option_name(key) in OPTIONS:
            options.setdefault(option_name(key), []).extend(values)
        elif key != "tariff" and not key.startswith("_"):
            unknown.append(key)
    return options, unknown


def bill_form(tariff: Tariff, options: Options, errors: Mapping[str, str], gaps: Iterable[Gap]) -> BillForm:
    """An option that was given, or that a bill asked for, has its field even if the tariff needn't ask."""
    day = read_options({"date": options.get("date")})[0].get("date") or _likely_date(tariff)
    needs = tariff.needs(day)
    wanted = {gap.option for gap in gaps} | set(errors)
    first = {*REQUIRED_OPTIONS, *needs.choices, *(name for name in _ASKED_FIRST if name in needs.inputs)}
    shown = {*first, *needs.inputs, *options, *wanted} - {"set", "fee"}
    values = {"date": day.isoformat(), "unit": needs.units[0]} | {k: v[-1] for k, v in options.items()}
    if "date" in errors and "date" not in options:
        del values["date"]
    fields = [
        _offering(each, needs).filled(values.get(name, ""), errors.get(name, ""))
        for name, each in OPTION_FIELDS.items()
        if name in shown
    ]
    settings = _settings(needs, options.get("set", []), errors.get("set", ""))
    more = [each for each in fields if each.name not in first] + settings
    asked = options.get("fee", [])
    fees = [(name, price, name in asked) for name, price in (dict.fromkeys(asked, "") | needs.fees).items()]
    is_open = bool((wanted | set(options)) - first - {"fee", None})
    return BillForm([each for each in fields if each.name in first], more, fees, is_open)


def _likely_date(tariff: Tariff) -> date:
    """Today, or else the nearest day for which the tariff has rates and a cost of gas."""
    needs = tariff.needs()
    priced = [rate.effective_date for _, rate in merged_pga(tariff.filings) if rate.effective_date]
    last = min(date.today(), max(priced, default=date.max), needs.last_date or date.max)
    return max(last, needs.first_date or date.min)


def _offering(field: Field, needs: Needs) -> Field:
    if field.name == "unit":
        return replace(field, choices={name: UNIT_NAMES[name] for name in needs.units})
    if values := needs.choices.get(field.name):
        choices = {value: AREAS.get(value) or label(words) for value, words in values.items()}
        return replace(field, choices=choices, blank="Choose…")
    return field


def _settings(needs: Needs, given: list[str], error: str) -> list[Field]:
    values = {snake_case(name): value for name, _, value in (text.partition("=") for text in given)}
    faults = {
        name: read_options({"set": f"{name}={value}"})[1].get("set", "") for name, value in values.items()
    }
    # An error that no one value has, such as a name given twice, goes beside them all.
    shared = "" if any(faults.values()) else error
    return [
        Field(_SETTING + name, name or "Formula value", "number", _hint(name, hint)).filled(
            values.get(name, ""), faults.get(name, "") or (shared if name in values else "")
        )
        for name, hint in (dict.fromkeys(values, "") | needs.settings).items()
    ]


def _hint(name: str, definition: str) -> str:
    """A filing that doesn't define a variable leaves only its name as printed."""
    return "A value in the tariff’s formula" if snake_case(definition) in ("", name) else definition
