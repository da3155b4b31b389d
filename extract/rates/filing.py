"""Gather the readings of a filing's schedules: cite each record, and keep a restated price once."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from extract.rates.citations import read_citations
from extract.rates.formulas import read_formulas
from extract.rates.links import link_riders, settle_named_riders, without_unlinked_sheets
from extract.rates.places import read_places
from extract.rates.riders import fit_rider, is_rider
from extract.rates.schedule import Reading, read_schedule
from extract.records import Amount, Charge, Filing, Finding, Schedule, Term

_POLICIES = ("curtailment", "line_extension", "quality_of_service", "tuc_applicability")


def read_rates(filing: Filing) -> Filing:
    """The filing with all that its schedules say filled in."""
    filing = read_places(filing)
    filing = without_unlinked_sheets(replace(filing, riders=link_riders(filing)))
    formulas = read_formulas(filing.schedules)
    charges: list[Charge] = []
    by_amount: defaultdict[Decimal | None, list[Charge]] = defaultdict(list)
    amounts: list[Amount] = []
    terms: dict[tuple[object, ...], Term] = {}
    readings = _read_all(filing.schedules, formulas.spans)
    for index, (schedule, reading) in enumerate(zip(filing.schedules, readings, strict=True)):
        cite = schedule.passage.cite
        restated = {
            span
            for span, c in reading.charges
            if any(_restates(c, earlier) for earlier in by_amount[c.amount])
        }
        for span, charge in reading.charges:
            if span not in restated:
                charges.append(replace(charge, source=cite(*span), schedule=index))
                by_amount[charge.amount].append(charge)
        amounts += [
            Amount(a.value, a.is_percent, "restated" if span in restated else a.role, cite(*span), index)
            for span, a in reading.amounts
        ]
        for span, term in reading.terms:
            key = (term.kind, term.name.lower(), term.value, index if term.kind == "escalator" else None)
            if key not in terms or (term.months and not terms[key].months):
                terms[key] = replace(term, source=cite(*span), schedule=index)
    filing = replace(
        filing,
        charges=tuple(charges),
        amounts=tuple(amounts),
        terms=tuple(term for term in terms.values() if not _is_covered(term, list(terms.values()))),
        formulas=tuple(formulas.formulas),
        citations=read_citations(filing),
        findings=(*filing.findings, *formulas.findings, *(_unread(a) for a in amounts if a.role == "unread")),
    )
    return settle_named_riders(filing)


def _read_all(schedules: Sequence[Schedule], formulas: Sequence[tuple[int, int, int]]) -> list[Reading]:
    readings = [
        _read(schedule, tuple((start, end) for at, start, end in formulas if at == index))
        for index, schedule in enumerate(schedules)
    ]
    riders = [bool(reading.charges) and is_rider(s) for s, reading in zip(schedules, readings, strict=True)]
    if not any(riders):
        return readings
    own = [index for index, rider in enumerate(riders) if not rider and readings[index].charges]
    codes = {word for index in own for word in (schedules[index].code or "").upper().split()}
    base = [charge for index in own for _, charge in readings[index].charges]
    return [
        fit_rider(r, codes, base) if rider and base else r for r, rider in zip(readings, riders, strict=True)
    ]


def _read(schedule: Schedule, formulas: tuple[tuple[int, int], ...]) -> Reading:
    title = "Service fee" if schedule.section == "service_charge" else schedule.title or schedule.code or ""
    return read_schedule(
        schedule.passage, title, formulas, schedule.section.startswith((*_POLICIES, "service_charge"))
    )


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
    )
    return all(getattr(charge, name) in (getattr(earlier, name), None, ()) for name in fields)


def _is_covered(term: Term, terms: list[Term]) -> bool:
    """True if an index price or a fuel retention is named here and has its figure in another clause."""
    if term.kind in ("index_price", "fuel_retention") and term.value is None:
        return any(other.kind == term.kind and other.value is not None for other in terms)
    return False


def _unread(amount: Amount) -> Finding:
    figure = f"{amount.value}%" if amount.is_percent else f"${amount.value}"
    message = (
        f"{figure if amount.value else 'An amount'} could not be placed as a charge or as a known non-charge."
    )
    return Finding("unread-amount", "warning", message, amount.source.page, amount.source.quote)
