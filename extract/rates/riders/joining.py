"""Fit each rider's prices to the tariff that it is linked to, so that nothing is billed twice."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from extract.rates.links.naming import KIND_WORDS
from extract.rates.phrases import words_in
from extract.rates.quantities.units import GAS_UNITS
from extract.rates.riders.neighbours import IN_CUSTOMER_CHARGE, IN_VOLUMETRIC_CHARGE
from extract.rates.roles.drafts import BASE_KINDS
from extract.rates.schedule import OWN_KINDS, Reading, Span
from extract.rates.vocabulary import cues_in
from extract.records import Charge, Filing, RiderLink, Role

_LABEL_LENGTH = 60


def join_riders(filing: Filing, readings: Sequence[Reading]) -> list[Reading]:
    own = [r for schedule, r in zip(filing.schedules, readings, strict=True) if schedule.kind in OWN_KINDS]
    parts = [
        (
            abs(amount.value),
            words_in(schedule.passage.text[max(span.start, span.anchor - _LABEL_LENGTH) : span.end]),
        )
        for schedule, reading in zip(filing.schedules, readings, strict=True)
        for span, amount in reading.amounts
        if schedule.kind in OWN_KINDS and amount.role == "part_of_total"
    ]
    links = {link.schedule: link for link in filing.riders}
    names = Counter(name for r in readings for name in {c.component for _, c in r.charges})
    joined = list(readings)
    for index, schedule in enumerate(filing.schedules):
        if link := links.get(index):
            name = words_in(f"{link.name} {link.code or ''}") - KIND_WORDS
            inside = {value for value, label in parts if label & name}
            reading = (
                joined[index] if schedule.kind == "gas_cost" else _beside_base(joined[index], own, inside)
            )
            charges = tuple((span, _limited(charge, link, names)) for span, charge in reading.charges)
            charted = tuple((at, span, _limited(charge, link, names)) for at, span, charge in reading.charted)
            reading = replace(reading, charges=charges, charted=charted)
            joined[index] = _without_second_gas_cost(reading, link, own)
        elif schedule.kind == "summary":
            bases = [r for each, r in zip(filing.schedules, readings, strict=True) if each.kind == "base"]
            joined[index] = _beside_own_sheet(joined[index], bases)
    return joined


def _limited(charge: Charge, link: RiderLink, names: Counter[str | None]) -> Charge:
    """A rider's limits are its prices' too. Two riders of one name are two lines, told apart by code."""
    component = charge.component
    if component and link.code and names[component] > 1:
        component = f"{component} ({link.code})"
    return replace(
        charge, area=charge.area or link.area, classes=charge.classes or link.classes, component=component
    )


def _beside_base(reading: Reading, own: Sequence[Reading], parts: set[Decimal]) -> Reading:
    """A rider may repeat a price that its schedule prints: as a line of its own, or as one of `parts`."""
    base = [charge for each in own for _, charge in each.charges]
    prices = {(charge.amount, charge.per) for charge in base if charge.amount}
    roles: dict[Span, Role] = {}
    charges = []
    for span, charge in reading.charges:
        if charge.kind not in ("surcharge", "tax") or charge.place or charge.amount is None:
            charges.append((span, charge))
        elif (charge.amount, charge.per) in prices:
            roles[span] = "restated"
        elif abs(charge.amount) in parts and charge.per != "percent":
            holder = IN_VOLUMETRIC_CHARGE if charge.per in GAS_UNITS else IN_CUSTOMER_CHARGE
            charges.append((span, replace(charge, included_in=charge.included_in or holder)))
        elif _is_another_base_price(charge, base):
            roles[span] = "unread"
        else:
            charges.append((span, charge))
    amounts = tuple((span, replace(a, role=roles.get(span, a.role))) for span, a in reading.amounts)
    return replace(reading, amounts=amounts, charges=tuple(charges))


def _is_another_base_price(charge: Charge, base: Sequence[Charge]) -> bool:
    """A rider may replace a base price. What it adds is a fraction of one, and is not called by its name."""
    label = (charge.evidence or "").rpartition(": ")[0].rpartition(" > ")[2]
    if not {"customer", "volumetric"} & set(cues_in(label)) or not {"charge", "rate"} & words_in(label):
        return False
    peers = [
        peer.amount for peer in base if peer.kind in BASE_KINDS and peer.per == charge.per and peer.amount
    ]
    return bool(peers) and "surcharge" not in cues_in(label) and 2 * (charge.amount or 0) > min(peers)


def _without_second_gas_cost(reading: Reading, link: RiderLink, own: Sequence[Reading]) -> Reading:
    """Where the schedule prints a gas cost, a sheet's own may be that one, a part of it, or an addition."""
    printed = {cost.amount for each in own for _, cost in each.gas_costs}
    if link.applies != "yes":
        return _without_base_cost(replace(reading, gas_costs=()))
    if not printed or not reading.gas_costs:
        return reading
    printed |= {a.value for each in own for _, a in each.amounts if a.role == "part_of_total"}
    is_same = any(amount.value in printed for _, amount in reading.amounts)
    roles: dict[Span, Role] = {span: "restated" if is_same else "unread" for span, _ in reading.gas_costs}
    amounts = tuple((span, replace(a, role=roles.get(span, a.role))) for span, a in reading.amounts)
    return replace(reading, amounts=amounts, gas_costs=())


def _without_base_cost(reading: Reading) -> Reading:
    """A clause that isn't known to apply says nothing of what this tariff's rates hold."""
    spans = {span for span, charge in reading.charges if charge.kind == "base_gas_cost"}
    return replace(
        reading,
        amounts=tuple(
            (s, replace(a, role="other_schedule") if s in spans else a) for s, a in reading.amounts
        ),
        charges=tuple((span, charge) for span, charge in reading.charges if span not in spans),
    )


def _beside_own_sheet(summary: Reading, bases: Sequence[Reading]) -> Reading:
    """The schedule's own sheet rules. A summary that gives another base price is a check that failed."""
    base = [charge for each in bases for _, charge in each.charges if charge.kind in BASE_KINDS]
    printed = {amount.value for each in bases for _, amount in each.amounts}
    kinds = {charge.kind for charge in base}
    roles: dict[Span, Role] = {
        span: "restated" if charge.amount in printed else "unread"
        for span, charge in summary.charges
        if charge.kind in kinds or (charge.amount and charge.amount in printed)
    }
    has_gas_costs = any(each.gas_costs for each in bases)
    return replace(
        summary,
        amounts=tuple((span, replace(a, role=roles.get(span, a.role))) for span, a in summary.amounts),
        charges=tuple((span, charge) for span, charge in summary.charges if span not in roles),
        gas_costs=() if has_gas_costs else summary.gas_costs,
    )
