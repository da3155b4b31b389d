"""Usage that a filing's blocks leave unpriced, or price twice."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from extract.records import Charge, Filing
from kb.audit.prices import billed_charges
from kb.audit.rules import Fault
from kb.calculator.bill import grouped
from kb.calculator.history import StoredFiling
from kb.calculator.units import UNIT_NAMES, alike, convert

_QUALIFIERS = (
    "classes", "area", "months", "effective_from", "effective_to", "meter_size", "variant", "paid",
    "condition", "place", "pressure_base", "population_from", "population_to",
)  # fmt: skip
_ENDLESS = Decimal("Infinity")


class _Block(NamedTuple):
    start: Decimal
    end: Decimal
    charge: Charge


def block_gaps(stored: StoredFiling) -> Iterator[Fault]:
    by_town: defaultdict[str | None, list[Charge]] = defaultdict(list)
    for charge in billed_charges(stored.filing):
        by_town[charge.place].append(charge)
    for unit, ladder in _ladders(stored.filing):
        reached = Decimal(0)
        beside = (charge for town in {None, ladder[0].place} for charge in by_town[town])
        for block in _blocks([charge for charge in beside if _may_fill(charge, ladder[0], unit)], unit):
            if block.start > reached and block.charge in ladder:
                message = f"No price is stated for {_usage(reached, block.start, unit)}."
                yield _fault(stored.filing, message, block.charge)
            reached = max(reached, block.end)


def block_overlaps(stored: StoredFiling) -> Iterator[Fault]:
    for unit, ladder in _ladders(stored.filing):
        for low, high in pairwise(_blocks(ladder, unit)):
            # Two named parts of a price, such as delivery and supply, may share a block.
            parts = low[:2] == high[:2] and low.charge.name != high.charge.name
            if high.start < low.end and not parts:
                usage = _usage(high.start, min(low.end, high.end), unit)
                prices = f"${low.charge.amount} and ${high.charge.amount}"
                yield _fault(stored.filing, f"Two blocks price {usage}: at {prices}.", high.charge)


def _ladders(filing: Filing) -> Iterator[tuple[str, list[Charge]]]:
    """Each set of blocks that one customer climbs, and their unit."""
    ladders: defaultdict[tuple[object, ...], list[Charge]] = defaultdict(list)
    for charge in billed_charges(filing):
        if charge.kind == "volumetric" and (charge.block_from or charge.block_to):
            qualifiers = (getattr(charge, name) for name in _QUALIFIERS)
            ladders[charge.schedule, charge.component, charge.per, *qualifiers].append(charge)
    for ladder in ladders.values():
        if (unit := ladder[0].per) and unit in UNIT_NAMES:
            yield unit, ladder


def _may_fill(charge: Charge, step: Charge, unit: str) -> bool:
    """Whether a price, or a flat sum that buys the first units, can be on the same bill as `step`."""
    buys = charge.kind == "volumetric" or charge.block_to is not None
    return buys and alike(_unit(charge), unit) and all(_meet(charge, step, name) for name in _QUALIFIERS)


def _meet(one: Charge, other: Charge, qualifier: str) -> bool:
    ours, theirs = getattr(one, qualifier), getattr(other, qualifier)
    if not ours or not theirs:
        return True
    return not set(ours).isdisjoint(theirs) if isinstance(ours, tuple) else bool(ours == theirs)


def _unit(charge: Charge) -> str:
    return charge.block_unit or charge.per or ""


def _blocks(charges: list[Charge], unit: str) -> list[_Block]:
    def block(charge: Charge) -> _Block:
        size = convert(Decimal(1), _unit(charge), unit, None) if alike(_unit(charge), unit) else Decimal(1)
        return _Block((charge.block_from or 0) * size, (charge.block_to or _ENDLESS) * size, charge)

    return sorted(map(block, charges), key=lambda each: each[:2])


def _usage(start: Decimal, end: Decimal, unit: str) -> str:
    span = f"over {grouped(start)}" if end == _ENDLESS else f"from {grouped(start)} to {grouped(end)}"
    return f"usage {span} {UNIT_NAMES[unit]}"


def _fault(filing: Filing, message: str, charge: Charge) -> Fault:
    """Beside an amount that we couldn't place, the fault is more likely ours."""
    unread = any(amount.role == "unread" and amount.schedule == charge.schedule for amount in filing.amounts)
    repeats = charge.place and (charge.block_from, charge.block_to)
    return Fault(message, charge.source, origin="reading" if unread else "filing", repeats=repeats)
