"""Rules that look at a tariff's PGA rows, across all its reports."""

import sqlite3
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import groupby, pairwise
from operator import attrgetter
from statistics import median_low
from typing import NamedTuple

from extract.passage import Source
from kb.audit.prices import per_ccf, price_text
from kb.audit.rules import Fault, Rules

_JUMP_RATIO = 2
_SMALLEST_JUMP_PER_CCF = 0.10
"""An adjustment that hovers around zero doubles often, and to no great effect."""
_LONGEST_JUMP_MONTHS = 3
_CUSTOMERS_NAMED = 5

_ROWS = f"""
select x.customer_no, x.component, x.customer_class, x.months, x.effective_date,
  substr(x.effective_date, 1, 4) * 12 + substr(x.effective_date, 6, 2) - 1,
  {per_ccf("x")}, x.amount_exact, x.per, f.id, d.name, x.page, x.quote,
  x.id in (select pga_rate_id from pga_history where tariff_id = :tariff)
from filings f join documents d on d.id = f.document_id join pga_rates x on x.filing_id = f.id
where f.tariff_id = :tariff and x.effective_date is not null
order by x.customer_no, x.component, x.customer_class, x.months, x.effective_date, f.print_order, x.id"""


class Pga(NamedTuple):
    customer_no: int | None
    component: str | None
    classes: str | None
    season: str | None
    day: str
    month: int
    """Counted from the year 0."""
    per_ccf: float
    amount: str
    per: str | None
    filing_id: int
    document: str
    page: int
    quote: str
    stands: bool
    """Whether no later print has a row for the month."""

    @property
    def price(self) -> str:
        return price_text(self.amount, self.per)

    @property
    def series(self) -> Hashable:
        """Rows of one series replace each other. A book's components and classes stand side by side."""
        return self.customer_no, self.component, self.classes, self.season

    @property
    def name(self) -> str:
        return self.component or "PGA"


class History(NamedTuple):
    standing: list[list[Pga]]
    """For each series, the rows that bills use, by date."""
    overruled: list[Pga]


rule = Rules[History]()


def load_history(connection: sqlite3.Connection, tariff_id: str) -> History:
    rows = list(map(Pga._make, connection.execute(_ROWS, {"tariff": tariff_id})))
    by_series = groupby(filter(attrgetter("stands"), rows), attrgetter("series"))
    return History([list(own) for _, own in by_series], [row for row in rows if not row.stands])


@rule("pga-conflict", "warning")
def _conflict_between_reports(history: History) -> Iterator[Fault]:
    months: defaultdict[tuple[Hashable, int], list[Pga]] = defaultdict(list)
    for rows in history.standing if history.overruled else ():
        for row in rows:
            months[row.series, row.month].append(row)
    for old in history.overruled:
        later = months[old.series, old.month]
        if not any(_agree(old, new) for new in later):
            new = later[-1]
            message = f"is {old.price} here, but {new.price} in the later print {new.document}, which is used"
            yield _fault(old, f"The {old.name} for {_month(old.month)} {message}.")


@rule("pga-conflict", "warning")
def _conflict_within_a_report(history: History) -> Iterator[Fault]:
    for rows in history.standing:
        for old, new in pairwise(rows):
            if old.day == new.day and not _agree(old, new):
                message = f"is given twice, as {old.price} and as {new.price}. Bills use the second"
                yield _fault(new, f"The {new.name} from {new.day} {message}.")


@rule("pga-gap", "warning")
def _gap(history: History) -> Iterator[Fault]:
    gaps: defaultdict[tuple[int, int, int], list[Pga]] = defaultdict(list)
    for rows in history.standing:
        if rows[0].season:
            continue  # it is not meant to have a price in the other months
        steps = [(new.month - old.month, new) for old, new in pairwise(rows) if new.month > old.month]
        # Some utilities set the price by the quarter, so a gap is a longer wait than is usual for it.
        usual = median_low([months for months, _ in steps] or [1])
        for months, new in steps:
            if months > usual:
                gaps[new.filing_id, new.month - months + usual, new.month - 1].append(new)
    for (_, first, last), after in gaps.items():
        span = _month(first) if first == last else f"{_month(first)} to {_month(last)}"
        yield _fault(after[0], f"No report gives a PGA for {span}{_customers(after)}.")


@rule("pga-jump", "warning")
def _jump(history: History) -> Iterator[Fault]:
    for rows in history.standing:
        before_jump = None
        for old, new in pairwise(rows):
            returns = before_jump is not None and not _jumps(before_jump, new)
            before_jump = None
            near = old.day != new.day and new.month - old.month <= _LONGEST_JUMP_MONTHS
            if near and not returns and _jumps(old, new):
                before_jump = old
                change = f"from {old.price} on {old.day} to {new.price} on {new.day}"
                yield _fault(new, f"The {new.name} goes {change}.")


def _agree(one: Pga, other: Pga) -> bool:
    return one.per_ccf == other.per_ccf or (None in (one.per, other.per) and one.amount == other.amount)


def _jumps(old: Pga, new: Pga) -> bool:
    if abs(new.per_ccf - old.per_ccf) < _SMALLEST_JUMP_PER_CCF or (old.per is None) != (new.per is None):
        return False
    return max(old.per_ccf, new.per_ccf) >= _JUMP_RATIO * min(old.per_ccf, new.per_ccf)


def _month(month: int) -> str:
    return f"{month // 12:04}-{month % 12 + 1:02}"


def _customers(rows: Iterable[Pga]) -> str:
    numbers = [str(row.customer_no) for row in rows if row.customer_no is not None]
    more = f" and {len(numbers) - _CUSTOMERS_NAMED} more" if len(numbers) > _CUSTOMERS_NAMED else ""
    noun = "customer" if len(numbers) == 1 else "customers"
    return f" for {noun} {', '.join(numbers[:_CUSTOMERS_NAMED])}{more}" if numbers else ""


def _fault(row: Pga, message: str) -> Fault:
    return Fault(message, Source(row.page, row.quote), row.filing_id, repeats=row.month)
