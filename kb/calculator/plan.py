"""All that can be settled about a bill before the usage is known."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from extract.expression import ExpressionError
from extract.records import IN_GAS_COST, Charge, Filing, Formula, Paid, Term
from kb.calculator.bill import Gap, Origin, plain
from kb.calculator.choices import OTHER, Selection, holds_on, is_base
from kb.calculator.classes import own_class
from kb.calculator.components import one_price_each
from kb.calculator.doubts import absurd_price, page_gaps, unread_gaps
from kb.calculator.edition import Edition
from kb.calculator.escalator import escalate
from kb.calculator.fees import PAYMENT_KINDS, fee_notes, is_due_once, is_fee, passed_limits, price_text
from kb.calculator.formula import ReadyFormula, several
from kb.calculator.gas_costs import may_pass_gas_cost, printed_gas_costs
from kb.calculator.history import start_date
from kb.calculator.ladder import name_with_block, overlaps, unpriced_start
from kb.calculator.prices import DatedPrice
from kb.calculator.riders import rider_gaps, unlinked_schedules
from kb.calculator.towns import POPULATION, PRESSURE_BASE, Site
from kb.calculator.units import alike, convert

_WEATHER = re.compile(r"weather|\bWN[AFC]|degree.day", re.IGNORECASE)
_PAID_WHEN = {"discount": ("early",), "late_fee": ("late",)}
_LINE_ORDER = ("customer_charge", "minimum_bill", "volumetric", "demand", "surcharge", "tax")
_ONE = Decimal(1)


class Row(NamedTuple):
    """A charge ready to price. `times` is how often a fixed one applies."""

    charge: Charge
    name: str
    rate: Decimal
    per: str
    times: Decimal
    source: Origin
    corrected: bool


@dataclass(slots=True)
class Plan:
    """The rows of a bill, in the order in which they are priced."""

    edition: Edition
    choices: tuple[tuple[str, str], ...]
    unknown: tuple[tuple[str, str], ...]
    base: list[Row] = field(default_factory=list)
    floors: list[Row] = field(default_factory=list)
    riders: list[Row] = field(default_factory=list)
    percent_riders: list[Row] = field(default_factory=list)
    taxes: list[Row] = field(default_factory=list)
    payment: list[Row] = field(default_factory=list)
    fees: list[Row] = field(default_factory=list)
    gas_formulas: list[ReadyFormula] = field(default_factory=list)
    gas_costs: dict[str, DatedPrice] = field(default_factory=dict)
    """Those that a book prints, by name."""
    weather: ReadyFormula | None = None
    setting_names: frozenset[str] = frozenset()
    index_price: Term | None = None
    heat_content: Term | None = None
    passes_gas_cost: bool = False
    lapsed: list[Gap] = field(default_factory=list)
    """Why the rate components can't be billed at all."""
    unpriced: list[Gap] = field(default_factory=list)
    """Gaps in the rate components, which a current charge makes moot."""
    gaps: list[Gap] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    component_notes: list[str] = field(default_factory=list)


def make_plan(
    edition: Edition,
    selection: Selection,
    day: date,
    paid: Paid,
    meters: int,
    fees: Mapping[Charge, Decimal],
    month: int | None = None,
    site: Site | None = None,
    customer_class: str | None = None,
) -> Plan:
    """`month` asks for the charges of `day` in another season.

    The plan is reused on every day of its period (see `planner`), so its messages must not name `day`.
    """
    filing = edition.filing
    site = site or edition.territory.site()
    plan = Plan(edition, selection.choices, selection.unknown)
    known = _known_of_customer(filing, selection, site, customer_class)
    unlinked = unlinked_schedules(filing, known)
    selection = replace(
        selection,
        charges=tuple(c for c in selection.charges if c.schedule not in unlinked or c in fees),
        dropped_schedules=selection.dropped_schedules | unlinked,
    )
    terms = [term for term in filing.terms if term.schedule not in selection.dropped_schedules]
    timely = [
        charge
        for charge in selection.charges
        if holds_on(charge, day, month) and _holds_if_paid(charge, paid)
    ]
    plan.lapsed = _lapsed(selection.charges, timely, day, paid)
    plan.unpriced += _other_area_only(filing, selection)
    timely = _for_site(plan, timely, site)
    counts = {charge_mark(charge): count for charge, count in fees.items()}
    marks = edition.stored.marks
    plan.notes += [mark.note for mark in marks if mark.price is None]
    corrections = [(charge_mark(m.price), m.note) for m in marks if isinstance(m.price, Charge)]
    for charge in sorted(_escalated(plan, terms, timely, day), key=_line_order):
        mark = charge_mark(charge)
        if count := counts.get(mark, _ONE) if is_fee(charge) else Decimal(_meters_billed(charge, meters)):
            notes = [note for corrected, note in corrections if corrected == mark]
            plan.notes += notes
            _add_charge(plan, charge, count, bool(notes))
    formulas = [f for f in filing.formulas if f.schedule not in selection.dropped_schedules]
    _add_formulas(plan, formulas, terms, day, known)
    plan.gas_costs = printed_gas_costs(edition, known, day)
    plan.passes_gas_cost |= may_pass_gas_cost(filing)
    _add_terms(plan, terms, day)
    _check_ladder(plan)
    plan.component_notes += _base_cost_notes(plan, selection, day)
    plan.gaps += unread_gaps(filing, selection.dropped_schedules, known) + _unpriced_meters(timely, meters)
    plan.gaps += page_gaps(filing, {charge.source.page for charge in timely})
    plan.unpriced += rider_gaps(filing, selection.charges, known, day)
    plan.gaps += passed_limits(filing.amounts, fees)
    billed = {charge.name for charge in timely}
    plan.notes += dict.fromkeys(
        f"{fee.name} doesn't apply to this bill." for fee in fees if fee.name not in billed
    )
    plan.notes += _notes(plan, selection, fees, day, paid)
    return plan


def _known_of_customer(
    filing: Filing, selection: Selection, site: Site, customer_class: str | None
) -> dict[str, str]:
    """Its `class`, `area`, `place` and `station`, as far as the request or the filing says."""
    chosen = {option: value for option, value in selection.choices if value != OTHER}
    known = {
        "class": chosen.get("class") or customer_class or own_class(filing),
        "area": chosen.get("area") or site.area,
        "place": site.place,
        "station": site.station,
    }
    return {name: value for name, value in known.items() if value}


def _for_site(plan: Plan, charges: list[Charge], site: Site) -> list[Charge]:
    territory = plan.edition.territory
    settled = one_price_each(charges, site, territory.served)
    plan.lapsed += settled.refusals
    plan.gaps += settled.gaps
    if any(charge.population_from or charge.population_to for charge in charges):
        plan.setting_names |= {POPULATION}
    if any(charge.pressure_base for charge in charges):
        plan.setting_names |= {PRESSURE_BASE}
    if not site.is_listed:
        plan.notes.append(f"The tariff names no town {site.place!r}.")
    return settled.charges


def charge_mark(charge: Charge) -> object:
    """What still identifies a charge once it is escalated, or moved to the schedule that restates it."""
    audience = (charge.classes, charge.area, charge.months, charge.meter_size, charge.variant, charge.paid)
    return (charge.source, charge.kind, charge.name, charge.block_from, charge.place, audience)


def _holds_if_paid(charge: Charge, paid: Paid) -> bool:
    return paid in (charge.paid or _PAID_WHEN.get(charge.kind, (paid,)))


def _line_order(charge: Charge) -> int:
    return _LINE_ORDER.index(charge.kind) if charge.kind in _LINE_ORDER else len(_LINE_ORDER)


def _lapsed(charges: Sequence[Charge], timely: Sequence[Charge], day: date, paid: Paid) -> list[Gap]:
    """A bill without a base price that holds at other times would look whole and be wrong."""
    live = {charge.kind for charge in timely if is_base(charge)}
    for kind in ("volumetric", "customer_charge"):
        rows = [charge for charge in charges if charge.kind == kind and not is_fee(charge)]
        if not rows or kind in live:
            continue
        name = rows[0].name
        if any(holds_on(row, day) for row in rows):
            return [Gap("no-rate", f"The tariff states no {name} for a bill paid {paid}.", "paid")]
        if not any((row.effective_from or day) <= day <= (row.effective_to or day) for row in rows):
            spans = dict.fromkeys(
                f"{row.effective_from or '...'} to {row.effective_to or '...'}" for row in rows
            )
            return [
                Gap(
                    "date", f"No {name} is in force on that day. It is stated for {', '.join(spans)}.", "date"
                )
            ]
        if kind == "volumetric":
            return [Gap("date", f"The tariff states no {name} for that month.", "date")]
    return []


def _other_area_only(filing: Filing, selection: Selection) -> list[Gap]:
    """No utility charges for the gas on one side of the city limits alone."""
    rates = [
        c for c in filing.charges if c.kind == "volumetric" and c.schedule not in selection.dropped_schedules
    ]
    if not rates or not all(c.area for c in rates) or any(c.kind == "volumetric" for c in selection.charges):
        return []
    message = (
        f"{rates[0].name} was read only for {rates[0].area} the city limits (page {rates[0].source.page})."
    )
    return [Gap("unread-amount", message)]


def _escalated(plan: Plan, terms: Sequence[Term], charges: list[Charge], day: date) -> list[Charge]:
    for term in {term.schedule: term for term in terms if term.kind == "escalator"}.values():
        charges, remark = escalate(plan.edition.filing, term, charges, day)
        _add_remark(plan, remark)
    return charges


def _meters_billed(charge: Charge, meters: int) -> int:
    if charge.meter_from is not None or charge.meter_to is not None:
        return max(0, min(meters, charge.meter_to or meters) - (charge.meter_from or 1) + 1)
    return meters if charge.kind in ("customer_charge", "surcharge") and charge.per in ("month", "day") else 1


def _unpriced_meters(charges: Sequence[Charge], meters: int) -> list[Gap]:
    last = max((c.meter_to or meters for c in charges if c.kind == "customer_charge"), default=meters)
    if last >= meters:
        return []
    return [
        Gap("input", f"The tariff prices {last} of the {meters} meters, and says nothing of more.", "meters")
    ]


def _add_charge(plan: Plan, charge: Charge, count: Decimal, corrected: bool) -> None:
    per = charge.per or ("once" if is_fee(charge) or charge.kind in PAYMENT_KINDS else None)
    if charge.amount is None or per is None:
        message = f'{charge.name} has no stated price: "{charge.source.quote}" (page {charge.source.page})'
        plan.gaps.append(Gap("unpriced-rider" if charge.amount is None else "unread-amount", message))
        return
    if charge.included_in:
        holder = "the gas cost" if charge.included_in == IN_GAS_COST else charge.included_in
        plan.notes.append(
            f"{charge.name}, {price_text(charge)}, is included in {holder} (page {charge.source.page})."
        )
        return
    if not corrected and (gap := absurd_price(charge)):
        plan.gaps.append(gap)
        return
    rate = -charge.amount if charge.kind == "discount" else charge.amount
    row = Row(
        charge, name_with_block(charge), rate, per, count, plan.edition.origin(charge.source), corrected
    )
    _rows_for(plan, charge).append(row)


def _rows_for(plan: Plan, charge: Charge) -> list[Row]:
    if charge.kind in ("service_fee", "deposit"):
        return plan.fees
    if charge.kind in PAYMENT_KINDS:
        return plan.payment
    if charge.kind == "tax":
        return plan.taxes
    if charge.per == "percent":
        return plan.percent_riders
    if is_base(charge):
        return plan.base
    return plan.floors if charge.kind == "minimum_bill" else plan.riders


def _check_ladder(plan: Plan) -> None:
    base = [row.charge for row in plan.base]
    plan.unpriced += overlaps(base)
    if not plan.index_price and (remark := unpriced_start(base, [row.charge for row in plan.floors])):
        _add_remark(plan, remark)


def _add_remark(plan: Plan, remark: str | Gap) -> None:
    if isinstance(remark, Gap):
        plan.unpriced.append(remark)
    else:
        plan.component_notes.append(remark)


def _base_cost_notes(plan: Plan, selection: Selection, day: date) -> list[str]:
    """Without this, a user would give the whole price of gas as the gas cost, and pay for it twice."""
    rates = [row for row in plan.base if row.charge.kind == "volumetric"]
    return [
        f"The rate includes a base gas cost of {price_text(charge)} (page {charge.source.page}), "
        "so the gas cost on a bill is only the adjustment to that."
        for charge in plan.edition.filing.charges
        if charge.kind == "base_gas_cost" and holds_on(charge, day)
        and charge.schedule not in selection.dropped_schedules
        and any(_can_include(row, charge) for row in rates)
    ]  # fmt: skip


def _can_include(row: Row, cost: Charge) -> bool:
    """A contract may name a base cost of gas, and state its rates as margins on top of the gas."""
    if not cost.amount or not cost.per or not alike(row.per, cost.per):
        return False
    return row.rate >= convert(cost.amount, row.per, cost.per, None)


def _ready(plan: Plan, formula: Formula, day: date, known: Mapping[str, str]) -> ReadyFormula | None:
    if not formula.evaluable:
        return None
    try:
        return ReadyFormula(formula, plan.edition.origin(formula.source), day.month, known)
    except ExpressionError:
        return None


def _add_formulas(
    plan: Plan, formulas: Sequence[Formula], terms: Sequence[Term], day: date, known: Mapping[str, str]
) -> None:
    riders = [term for term in terms if term.kind == "unpriced_rider" and _WEATHER.search(term.name)]
    season = [month for term in riders for month in term.months]
    gas: dict[object, ReadyFormula] = {}
    weather: dict[object, ReadyFormula] = {}
    for formula in formulas:
        if formula.kind == "other":
            continue
        ready = _ready(plan, formula, day, known)
        plan.setting_names |= ready.names if ready else frozenset()
        if formula.kind == "gas_cost":
            plan.passes_gas_cost = True
            if ready and day.month in (formula.months or (day.month,)):
                gas.setdefault(ready.meaning, ready)
        elif day.month in (formula.months or season or (day.month,)):
            if ready:
                weather.setdefault(ready.meaning, ready)
            else:
                message = f"{formula.name} has a doubtful formula (page {formula.source.page})."
                plan.unpriced.append(Gap("unpriced-rider", message))
    plan.gas_formulas = list(gas.values())
    if len(weather) == 1:
        (plan.weather,) = weather.values()
    elif weather:
        plan.unpriced.append(Gap("unpriced-rider", f"{several(weather.values())}, so none is applied."))


def _add_terms(plan: Plan, terms: Sequence[Term], day: date) -> None:
    filing = plan.edition.filing
    has_weather_formula = any(formula.kind.startswith("weather") for formula in filing.formulas)
    plan.passes_gas_cost |= any(charge.kind == "base_gas_cost" for charge in filing.charges)
    for term in {(term.kind, term.name.lower(), term.months): term for term in reversed(terms)}.values():
        if (term.months and day.month not in term.months) or (term.effective_from or day) > day:
            continue
        page = f"(page {term.source.page})"
        percent = "a share" if term.value is None else f"{plain(term.value)}%"
        match term.kind:
            case "gas_cost":
                plan.passes_gas_cost = True
            case "index_price":
                plan.index_price = term
                plan.setting_names |= {"index"}
            case "heat_content" if term.value:
                plan.heat_content = term
            case "unpriced_rider" if not (has_weather_formula and _WEATHER.search(term.name)):
                plan.unpriced.insert(
                    0, Gap("unpriced-rider", f"{term.name} applies, but has no stated price {page}.")
                )
            case "open_ended":
                plan.notes.append(f'Not included, as no figure is stated: "{term.source.quote}" {page}')
            case "fuel_retention":
                plan.notes.append(
                    f"The utility keeps {percent} of the gas in kind, which is not billed {page}."
                )
            case "lost_gas_cap":
                plan.component_notes.append(f"Lost gas in the gas cost is capped at {percent} {page}.")


def _notes(
    plan: Plan, selection: Selection, fees: Mapping[Charge, Decimal], day: date, paid: Paid
) -> list[str]:
    filing = plan.edition.filing
    chosen = dict(selection.choices)
    unasked = [
        charge
        for charge in filing.charges
        if is_fee(charge) and not is_due_once(charge) and charge not in fees and holds_on(charge, day)
        and charge.schedule not in selection.dropped_schedules
        and (charge.area is None or chosen.get("area", charge.area) == charge.area)
    ]  # fmt: skip
    notes = fee_notes(unasked) + [
        f"Not included: {charge.name}, {price_text(charge)}, which is only for --{option} {value} "
        f"(page {charge.source.page})."
        for option, value, charge in selection.passed_over
        if holds_on(charge, day)
    ]
    notes += [
        f'{fee.name} is billed as asked. The filing says "{fee.condition}" (page {fee.source.page}).'
        for fee in fees
        if fee.condition
    ]
    if start_date(filing) is None:
        notes.append("The filing gives no effective date, so its rates may not have held on this one.")
    if filing.amendment_date and day < filing.amendment_date:
        notes.append(
            f"The filing was amended on {filing.amendment_date}; the rates before that may have differed."
        )
    if paid != "on-time" and not plan.payment and not any(charge.paid for charge in selection.charges):
        notes.append(
            f"The tariff states no {'discount' if paid == 'early' else 'late fee'} for paying {paid}."
        )
    return notes
