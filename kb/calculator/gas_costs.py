"""The costs of gas that a rate book prints, beside its rates or in a monthly table."""

from collections.abc import Mapping
from datetime import date

from extract.records import Filing, PgaRate
from kb.calculator.classes import matching_classes
from kb.calculator.edition import Edition
from kb.calculator.prices import DatedPrice, dated

_MONTHS_TO_A_REVISION = 11


def printed_gas_costs(edition: Edition, chosen: Mapping[str, str], day: date) -> dict[str, DatedPrice]:
    """The latest cost of each component. None at all if one depends on a class that isn't known."""
    latest: dict[str, PgaRate] = {}
    rates = [rate for rate in edition.filing.pga_rates if rate.component]
    for rate in sorted(rates, key=lambda rate: (rate.effective_date or date.min, bool(rate.classes))):
        if (rate.effective_date or day) > day or (rate.months and day.month not in rate.months):
            continue
        if rate.classes and "class" not in chosen:
            return {}
        if rate.component and (not rate.classes or matching_classes(chosen["class"], rate.classes)):
            latest[rate.component] = rate
    return {name: dated(edition.stored, rate) for name, rate in latest.items()}


def months_in_force(filing: Filing) -> int:
    """A cost in a table of months is soon out of date. A lone one is revised at least once a year."""
    names = [(rate.component, rate.classes) for rate in filing.pga_rates if not rate.months]
    return 1 if len(set(names)) < len(names) else _MONTHS_TO_A_REVISION


def may_pass_gas_cost(filing: Filing) -> bool:
    """Whether the filing prints a cost of gas, or has a gas cost clause that is not ruled out."""
    clauses = (link.schedule for link in filing.riders if link.applies != "no" and link.schedule is not None)
    is_printed = any(rate.component for rate in filing.pga_rates)
    return is_printed or any(filing.schedules[index].kind == "gas_cost" for index in clauses)
