"""Charges that are on a bill only when asked for: one-time, yearly and conditional ones."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import pairwise

from extract.records import Amount, Charge
from kb.calculator.bill import Gap, Refusal, plain
from kb.calculator.request import parse_number, snake_case
from kb.calculator.units import UNIT_NAMES

PAYMENT_KINDS = ("late_fee", "discount")
_FEE_KINDS = ("service_fee", "deposit")
_OCCASIONAL = ("year", "once", "hour", "foot")
_MOST_OF_A_FEE = 10**6
_LONGEST_MONTH = 31


def is_fee(charge: Charge) -> bool:
    if charge.kind == "base_gas_cost":
        return False
    if charge.condition or charge.kind in _FEE_KINDS:
        return True
    return charge.per in _OCCASIONAL and charge.kind not in PAYMENT_KINDS


def is_recurring(charge: Charge) -> bool:
    """Whether a charge is on a bill unasked. A base cost of gas is already inside the rate."""
    return not is_fee(charge) and charge.kind != "base_gas_cost"


def is_due_once(charge: Charge) -> bool:
    """Whether a fee or a credit that is not monthly is dated to one month's bill, and so is on it unasked."""
    if charge.kind != "surcharge" or charge.per not in ("once", "year") or charge.condition:
        return False
    first, last = charge.effective_from, charge.effective_to
    return len(charge.months) == 1 or bool(first and last and (last - first).days < _LONGEST_MONTH)


def price_text(charge: Charge) -> str:
    """A charge's price in words: `$0.408 per Mcf`."""
    if charge.amount is None:
        return "no amount stated"
    if charge.per == "percent":
        return f"{plain(charge.amount)}%"
    dollars = f"{'-' if charge.amount < 0 else ''}${plain(abs(charge.amount))}"
    if charge.per is None or charge.per == "once":
        return dollars
    return f"{dollars} per {UNIT_NAMES.get(charge.per, charge.per)}"


def fees_by_name(charges: Iterable[Charge]) -> dict[str, list[Charge]]:
    """Fees by what --fee calls them. The price tells apart those that share all else."""
    fees = [charge for charge in charges if is_fee(charge)]
    uses = Counter(map(_identity, fees))
    named: dict[str, list[Charge]] = {}
    for fee in fees:
        name = fee.name if uses[_identity(fee)] == 1 else f"{fee.name} ({price_text(fee)})"
        named.setdefault(name, []).append(fee)
    return named


def _identity(fee: Charge) -> tuple[object, ...]:
    qualifiers = (fee.classes, fee.area, fee.meter_size, fee.variant, fee.months, fee.effective_from)
    return (fee.name, fee.block_from, fee.meter_from, fee.paid, fee.place, *qualifiers)


def asked_fees(charges: Iterable[Charge], wanted: Sequence[str]) -> dict[Charge, Decimal]:
    """How many of each fee `wanted` asks for, as NAME or NAME=QUANTITY."""
    if not wanted:
        return {}
    named = fees_by_name(charges)
    counts: dict[Charge, Decimal] = {}
    for text in wanted:
        name, count = (text, Decimal(1)) if text in named else _name_and_count(text)
        for fee in named[_find(name, list(named))]:
            counts[fee] = counts.get(fee, 0) + count
    return counts


def _name_and_count(text: str) -> tuple[str, Decimal]:
    name, equals, quantity = text.rpartition("=")
    if not equals:
        return text, Decimal(1)
    try:
        if 0 <= (count := parse_number(quantity.strip())) <= _MOST_OF_A_FEE:
            return name, count
    except ValueError:
        pass
    raise Refusal(
        Gap("input", f"In --fee {text!r}, the quantity must be from 0 to {_MOST_OF_A_FEE:,}.", "fee")
    )


def _find(wanted: str, names: list[str]) -> str:
    key = snake_case(wanted)
    found = [name for name in names if snake_case(name) == key]
    found = found or [name for name in names if key and key in snake_case(name)]
    if len(found) == 1:
        return found[0]
    problem = f"Several fees match {wanted!r}" if found else f"The tariff has no fee called {wanted!r}"
    advice = f" Pass --fee with one of: {'; '.join(found or names)}." if names else ""
    raise Refusal(Gap("choice", f"{problem}.{advice}", "fee"))


def passed_limits(amounts: Sequence[Amount], fees: Mapping[Charge, Decimal]) -> list[Gap]:
    """A gap for each fee that comes to more than the limit printed after it.

    A limit may be for a trip, a year or a customer, so it can't just be put in the line's place.
    """
    return [
        Gap(
            "input",
            f'{fee.name} comes to more than its limit: "{limit.source.quote.lstrip(", ")}" '
            f"(page {limit.source.page}). The line is not capped.",
            "fee",
        )
        for fee, count in fees.items()
        for own, limit in pairwise(amounts)
        if (own.source, own.value) == (fee.source, fee.amount)
        and (limit.role, limit.is_percent, limit.schedule) == ("limit", False, own.schedule)
        and not own.is_percent
        and count * own.value > limit.value
    ]


def fee_notes(fees: Sequence[Charge]) -> list[str]:
    """Notes on the fees that a bill leaves out."""
    notes = [
        f"Not included: {fee.name}, {price_text(fee)}, {fee.condition or 'not charged every month'} "
        f"(page {fee.source.page}). Add it with --fee."
        for fee in fees
        if fee.kind not in _FEE_KINDS
    ]
    if services := [f"{fee.name} ({price_text(fee)})" for fee in fees if fee.kind in _FEE_KINDS]:
        notes.append(f"Fees and deposits, charged only with --fee: {'; '.join(dict.fromkeys(services))}.")
    return notes
