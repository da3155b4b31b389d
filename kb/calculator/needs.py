"""The choices and inputs that a tariff's bills can depend on, so that a form asks only for those."""

from dataclasses import dataclass
from datetime import date

from extract.expression import ExpressionError
from extract.records import Charge, Filing
from kb.calculator.choices import choice_values
from kb.calculator.edition import Edition
from kb.calculator.fees import PAYMENT_KINDS, fees_by_name, is_recurring, price_text
from kb.calculator.formula import ReadyFormula
from kb.calculator.history import start_date
from kb.calculator.prices import PriceHistory
from kb.calculator.riders import unlinked_schedules
from kb.calculator.supply import billed_points, customer_numbers
from kb.calculator.towns import POPULATION
from kb.calculator.units import UNIT_NAMES, alike


@dataclass(frozen=True, slots=True)
class Needs:
    """Options are named as on the command line. Each mapping of values gives a label to show."""

    units: tuple[str, ...]
    """The units that the tariff's prices convert to, its own first."""
    choices: dict[str, dict[str, str]]
    """The values of `class`, `area`, `meter-size`, `variant`, `schedule`, `place`, `customer`, `point`."""
    inputs: tuple[str, ...]
    """Those of `gas-cost`, `demand`, `heat-content`, `days`, `meters` and `paid` that have an effect."""
    settings: dict[str, str]
    """The names for `set`."""
    fees: dict[str, str]
    """The names for `fee`."""
    first_date: date | None
    last_date: date | None


def find_needs(edition: Edition, pga: PriceHistory) -> Needs:
    filing = edition.filing
    unlinked = unlinked_schedules(filing, {})
    charges = [
        charge for charge in filing.charges if is_recurring(charge) and charge.schedule not in unlinked
    ]
    choices = {
        option: {value: value.replace("_", " ") for value in values}
        for option, values in choice_values(edition, charges).items()
    }
    if edition.territory.sets_prices:
        choices["place"] = {town: town for town in edition.territory.served}
    choices |= {"customer": _customers(filing, pga), "point": _points(filing)}
    priced_in = _units_priced(filing, charges)
    return Needs(
        units=_units(filing, priced_in),
        choices={option: values for option, values in choices.items() if len(values) > 1},
        inputs=_inputs(filing, charges, pga, priced_in),
        settings=_settings(edition),
        fees={name: price_text(fees[0]) for name, fees in fees_by_name(filing.charges).items()},
        first_date=start_date(filing),
        last_date=filing.inactive_date,
    )


def _customers(filing: Filing, pga: PriceHistory) -> dict[str, str]:
    numbers = customer_numbers(filing, pga)
    if len({pga.amounts(number) for number in numbers}) < 2:
        return {}
    names = {customer.customer_no: customer.name for customer in filing.customers}
    return {str(number): names.get(number) or f"Customer {number}" for number in numbers}


def _points(filing: Filing) -> dict[str, str]:
    points = billed_points(filing)
    if len({(point.amount, point.per, point.effective_date) for point in points}) < 2:
        return {}
    return {str(point.point_no): point.description or f"Point {point.point_no}" for point in points}


def _units_priced(filing: Filing, charges: list[Charge]) -> list[str]:
    units: list[str | None] = [charge.per for charge in charges if charge.kind == "volumetric"]
    units += [point.per for point in billed_points(filing)]
    units += [charge.block_unit or charge.per for charge in charges]
    units += [rate.per for rate in filing.pga_rates]
    units += [term.per for term in filing.terms if term.kind == "index_price"]
    return [unit for unit in dict.fromkeys(units) if unit and unit in UNIT_NAMES]


def _has_heat_content(filing: Filing) -> bool:
    return any(term.kind == "heat_content" and term.value for term in filing.terms)


def _units(filing: Filing, priced_in: list[str]) -> tuple[str, ...]:
    convertible = not priced_in or _has_heat_content(filing)
    others = (unit for unit in UNIT_NAMES if convertible or alike(unit, priced_in[0]))
    return tuple(dict.fromkeys((*priced_in, *others)))


def _inputs(
    filing: Filing, charges: list[Charge], pga: PriceHistory, priced_in: list[str]
) -> tuple[str, ...]:
    kinds = {record.kind for records in (filing.charges, filing.terms, filing.formulas) for record in records}
    has_effect = {
        "gas-cost": bool(
            pga.numbers or filing.pga_rates or filing.delivery_points or kinds & {"gas_cost", "base_gas_cost"}
        ),
        "demand": any(charge.kind == "demand" for charge in charges),
        "heat-content": not all(alike(unit, priced_in[0]) for unit in priced_in),
        "days": any(charge.per == "day" for charge in charges),
        "meters": any(charge.meter_from or charge.meter_to for charge in charges),
        "paid": any(charge.paid or charge.kind in PAYMENT_KINDS for charge in charges),
    }
    return tuple(option for option, needed in has_effect.items() if needed)


def _settings(edition: Edition) -> dict[str, str]:
    settings: dict[str, str] = {}
    for formula in edition.filing.formulas:
        if not formula.evaluable or formula.kind == "other":
            continue
        try:
            ready = ReadyFormula(formula, edition.origin(formula.source), (*formula.months, 1)[0])
        except ExpressionError:
            continue
        labels = {variable.name: variable.description or variable.label for variable in formula.variables}
        tabled = {variable.name for variable in formula.variables if variable.constants}
        settings |= {name: labels.get(name, name) for name in ready.inputs if name not in tabled}
    is_stated = any(fact.name == POPULATION for fact in edition.filing.place_facts)
    if not is_stated and any(c.population_from or c.population_to for c in edition.filing.charges):
        settings[POPULATION] = "The town's population"
    for term in edition.filing.terms:
        if term.kind == "index_price":
            settings["index"] = term.name
    return settings
