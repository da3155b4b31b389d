"""Gather the readings of a filing's schedules: cite each record, and keep a restated price once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from extract.rates.audience import Audience
from extract.rates.citations import read_citations
from extract.rates.findings import findings_on
from extract.rates.formulas import read_formulas
from extract.rates.formulas.constants import with_constants
from extract.rates.links import link_riders, settle_named_riders, without_unlinked_sheets
from extract.rates.places import read_places
from extract.rates.riders.joining import join_riders
from extract.rates.roles.drafts import BASE_KINDS
from extract.rates.schedule import OWN_KINDS, Reading
from extract.rates.sheets import read_sheets
from extract.rates.towns.facts import read_place_facts
from extract.records import Amount, Charge, Filing, PgaRate, Schedule, Term


def read_rates(filing: Filing) -> Filing:
    """The filing with all that its schedules say filled in."""
    filing = read_places(filing)
    filing = without_unlinked_sheets(replace(filing, riders=link_riders(filing)))
    formulas = read_formulas(filing.schedules)
    audience = Audience.of(filing)
    readings = join_riders(filing, read_sheets(filing, audience, formulas.spans))
    charges, amounts = _prices(filing.schedules, readings)
    filing = replace(
        filing,
        charges=_for_both_areas(charges, filing),
        amounts=tuple(amounts),
        terms=tuple(_terms(filing.schedules, readings)),
        pga_rates=(*filing.pga_rates, *_gas_costs(filing, readings)),
        formulas=tuple(with_constants(f, filing, audience) for f in formulas.formulas),
        citations=read_citations(filing),
        findings=(*filing.findings, *formulas.findings, *findings_on(amounts, filing.riders)),
    )
    return read_place_facts(settle_named_riders(filing, audience))


def _prices(schedules: Sequence[Schedule], readings: Sequence[Reading]) -> tuple[list[Charge], list[Amount]]:
    charges: list[Charge] = []
    amounts: list[Amount] = []
    by_amount: defaultdict[tuple[Decimal | None, str | None], list[Charge]] = defaultdict(list)
    for index, (schedule, reading) in enumerate(zip(schedules, readings, strict=True)):
        cite, is_rider = schedule.passage.cite, schedule.kind in ("rider", "tax")
        restated = {
            span
            for span, c in reading.charges
            if not is_rider and any(_restates(c, earlier) for earlier in by_amount[c.amount, c.place])
        }
        for span, charge in reading.charges:
            if span not in restated:
                charges.append(replace(charge, source=cite(*span), schedule=index))
                by_amount[charge.amount, charge.place] += [charge] * (not is_rider)
        charges += [
            replace(charge, source=schedules[chart].passage.cite(*span), schedule=index)
            for chart, span, charge in reading.charted
        ]
        amounts += [
            replace(a, role="restated" if span in restated else a.role, source=cite(*span), schedule=index)
            for span, a in reading.amounts
        ]
    return charges, amounts


def _for_both_areas(charges: list[Charge], filing: Filing) -> tuple[Charge, ...]:
    """One set of rates is for both sides of the limits, if the tariff lists customers on each."""
    own = {index for index, schedule in enumerate(filing.schedules) if schedule.kind in OWN_KINDS}
    stated = {charge.area for charge in charges if charge.schedule in own and charge.kind in BASE_KINDS}
    served = {customer.area for customer in filing.customers} - {None}
    if len(stated) != 1 or not served - stated:
        return tuple(charges)
    return tuple(replace(c, area=None) if c.schedule in own and c.kind in BASE_KINDS else c for c in charges)


def _terms(schedules: Sequence[Schedule], readings: Sequence[Reading]) -> list[Term]:
    terms: dict[tuple[object, ...], Term] = {}
    for index, (schedule, reading) in enumerate(zip(schedules, readings, strict=True)):
        for span, term in reading.terms:
            key = (term.kind, term.name.lower(), term.value, index if term.kind == "escalator" else None)
            if key not in terms or (term.months and not terms[key].months):
                terms[key] = replace(term, source=schedule.passage.cite(*span), schedule=index)
    return [term for term in terms.values() if not _is_covered(term, list(terms.values()))]


def _gas_costs(filing: Filing, readings: Sequence[Reading]) -> Iterator[PgaRate]:
    """A cost with no date of its own has its sheet's."""
    for schedule, reading in zip(filing.schedules, readings, strict=True):
        for span, cost in reading.gas_costs:
            since = cost.effective_date or schedule.effective_date or filing.effective_date
            yield replace(cost, effective_date=since, source=schedule.passage.cite(*span))


def _restates(charge: Charge, earlier: Charge) -> bool:
    """Whether a later schedule repeats a price. Equal base rates for other customers are their own."""
    if (charge.amount, charge.per) != (earlier.amount, earlier.per):
        return False
    if charge.kind == "minimum_bill" and earlier.kind == "customer_charge":
        return charge.block_to is None
    if charge.kind != earlier.kind or (
        charge.kind in ("service_fee", "deposit") and charge.name != earlier.name
    ):
        return False
    fields = (
        "block_from",
        "block_to",
        "classes",
        "area",
        "months",
        "effective_from",
        "meter_size",
        "variant",
        "paid",
        "pressure_base",
    )
    return all(getattr(charge, name) in (getattr(earlier, name), None, ()) for name in fields)


def _is_covered(term: Term, terms: list[Term]) -> bool:
    """True if an index price or a fuel retention is named here and has its figure in another clause."""
    if term.kind in ("index_price", "fuel_retention") and term.value is None:
        return any(other.kind == term.kind and other.value is not None for other in terms)
    return False
