"""Prices that rise by a percentage each year."""

from calendar import monthrange
from dataclasses import replace
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from extract.records import Charge, Filing, Term
from kb.calculator.bill import CENT, Gap, plain
from kb.calculator.choices import is_base
from kb.calculator.history import revision_date


def first_rise(filing: Filing, term: Term) -> date | None:
    """The day whose anniversaries an escalator follows."""
    return term.effective_from or revision_date(filing)


def anniversary(first: date, year: int) -> date:
    return date(year, first.month, min(first.day, monthrange(year, first.month)[1]))


def _anniversaries(term: Term, first: date, after: date, until: date) -> int:
    """How many anniversaries of `first` fall after one day, up to and including another."""
    years = range(max(after.year, first.year + (term.effective_from is None)), until.year + 1)
    return sum(after < anniversary(first, year) <= until for year in years)


def _raised(amount: Decimal, percent: Decimal, times: int) -> Decimal:
    """Each year's price is rounded to the decimals printed, and the next year's starts from that."""
    step = min(CENT, Decimal(1).scaleb(int(amount.as_tuple().exponent)))
    for _ in range(times):
        amount = (amount * (100 + percent) / 100).quantize(step, ROUND_HALF_UP)
    return amount


def escalate(filing: Filing, term: Term, charges: list[Charge], day: date) -> tuple[list[Charge], str | Gap]:
    """The charges on `day`, with the note that says how they rose or the gap that says why not."""
    as_of = revision_date(filing)
    first = first_rise(filing, term)
    clause = f'"{term.source.quote}" (page {term.source.page})'
    if term.value is None or first is None:
        return charges, Gap(
            "input", f"Prices are as printed: the filing doesn't say how far they rose. {clause}"
        )
    if as_of and _anniversaries(term, first, day, as_of):
        return charges, Gap(
            "input", f"Prices are as printed for {as_of}; they rose after this bill. {clause}"
        )

    # An escalator in a clause of its own can only mean the prices stated elsewhere.
    stands_alone = not any(is_base(c) and c.schedule == term.schedule for c in filing.charges)
    raised, most = [], 0
    for charge in charges:
        if (
            charge.amount is not None
            and is_base(charge)
            and (stands_alone or charge.schedule == term.schedule)
        ):
            times = _anniversaries(
                term, first, max(as_of or date.min, charge.effective_from or date.min), day
            )
            charge = replace(charge, amount=_raised(charge.amount, term.value, times))
            most = max(most, times)
        raised.append(charge)
    rises = {0: "has not yet applied", 1: "has applied once"}.get(most, f"has applied {most} times")
    note = (
        f"Printed prices hold {f'as of {as_of}' if as_of else f'until {first}'}. "
        f"A rise of {plain(term.value)}% on each later anniversary, "
        f"rounded to the decimals printed, {rises} (page {term.source.page})."
    )
    return raised, note
