"""Which of a tariff's filings is in force on a date, and which PGA rows stand.

Every function takes a tariff's filings oldest print first, as `load_filings` gives them, and does no I/O.
The `periods` table, and so every view of current rates, is filled from `periods` here.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from extract.records import Charge, DeliveryPoint, Filing, PgaRate

_DAY = timedelta(days=1)


class Mark(NamedTuple):
    """A correction in words. With a `price`, it concerns only the bills that use that price."""

    note: str
    price: Charge | PgaRate | DeliveryPoint | None = None


@dataclass(frozen=True, slots=True)
class StoredFiling:
    """A filing as corrected, and the document that it was read from."""

    id: int
    document_id: int
    document: str
    report_date: date | None
    filing: Filing
    marks: tuple[Mark, ...] = ()


class Period(NamedTuple):
    """The first and last day on which a filing is in force; None is an open end."""

    stored: StoredFiling
    first: date | None
    last: date | None


def start_date(filing: Filing) -> date | None:
    """The first day on which the filing says that its tariff held."""
    return (
        filing.effective_date
        or filing.initial_service_date
        or filing.original_contract_date
        or filing.amendment_date
    )


def revision_date(filing: Filing) -> date | None:
    """The day from which the filing's wording is known to hold: its amendment, or else its start."""
    return max(filter(None, (start_date(filing), filing.amendment_date)), default=None)


def governing_filing(filings: Sequence[StoredFiling], on: date) -> StoredFiling | None:
    """The filing that speaks for a day, even if it says that the tariff had gone inactive.

    That is the latest revision made by then. Failing that, the earliest later revision of a tariff
    that had already started, being the nearest evidence; failing that, a filing with no date at all.
    Among equals the later print wins.
    """
    started = [
        (revision_date(stored.filing) or date.min, stored)
        for stored in reversed(filings)
        if (start_date(stored.filing) or date.min) <= on
    ]
    if revised := [entry for entry in started if date.min < entry[0] <= on]:
        return max(revised, key=lambda entry: entry[0])[1]
    if ahead := [entry for entry in started if entry[0] > on]:
        return min(ahead, key=lambda entry: entry[0])[1]
    return started[0][1] if started else None


def filing_in_force(filings: Sequence[StoredFiling], on: date) -> StoredFiling | None:
    """The filing that prices a day. None before the tariff started or after its inactive date."""
    stored = governing_filing(filings, on)
    return stored if stored and on <= (stored.filing.inactive_date or on) else None


def periods(filings: Sequence[StoredFiling]) -> list[Period]:
    """`filing_in_force` for all time, as runs of days."""
    changes: set[date | None] = set()
    for filing in (stored.filing for stored in filings):
        changes |= {start_date(filing), revision_date(filing)}
        if filing.inactive_date and filing.inactive_date < date.max:
            changes.add(filing.inactive_date + _DAY)
    runs: list[tuple[date | None, StoredFiling | None]] = [(None, filing_in_force(filings, date.min))]
    for day in sorted(day for day in changes if day and day > date.min):
        if (stored := filing_in_force(filings, day)) is not runs[-1][1]:
            runs.append((day, stored))
    lasts = [first and first - _DAY for first, _ in runs[1:]] + [None]
    return [Period(stored, first, last) for (first, stored), last in zip(runs, lasts, strict=True) if stored]


def pga_month(rate: PgaRate) -> tuple[int | None, date | None]:
    """What two reports can disagree on: a customer's month."""
    return rate.customer_no, rate.effective_date and rate.effective_date.replace(day=1)


def merged_pga(filings: Sequence[StoredFiling]) -> list[tuple[StoredFiling, PgaRate]]:
    """PGA rows by date, each month's from the latest print that has it, as in `pga_history`."""
    latest = {pga_month(rate): stored for stored in filings for rate in stored.filing.pga_rates}
    rows = [(s, rate) for s in filings for rate in s.filing.pga_rates if latest[pga_month(rate)] is s]
    return sorted(rows, key=lambda row: row[1].effective_date or date.min)
