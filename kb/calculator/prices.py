"""Unit prices that change month by month, merged across every report of a tariff."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from extract.records import DeliveryPoint, PgaRate
from kb.calculator.bill import Origin
from kb.calculator.edition import origin
from kb.calculator.history import StoredFiling, merged_pga


class DatedPrice(NamedTuple):
    """`since` is None where the report gives no date. `corrections` are notes for the bill."""

    amount: Decimal
    per: str | None
    since: date | None
    source: Origin
    corrections: tuple[str, ...] = ()


_Stated = tuple[StoredFiling, PgaRate | DeliveryPoint]


class PriceHistory:
    """Prices by customer or point number. Of two for one day, the later given wins."""

    __slots__ = ("_days", "_rows", "numbers")

    def __init__(self, rows: Iterable[tuple[int | None, _Stated]]) -> None:
        merged: dict[int | None, dict[date, _Stated]] = {}
        for number, stated in rows:
            merged.setdefault(number, {})[stated[1].effective_date or date.min] = stated
        self._days = {number: sorted(by_day) for number, by_day in merged.items()}
        self._rows = {number: [merged[number][day] for day in days] for number, days in self._days.items()}
        self.numbers = tuple(merged)

    def latest(self, number: int | None, day: date) -> DatedPrice | None:
        """The latest price on or before `day`. One for no number in particular holds for all."""
        own, shared = self._latest(number, day), self._latest(None, day)
        if own and shared:
            return max(own, shared, key=lambda price: price.since or date.min)
        return own or shared

    def amounts(self, number: int | None) -> frozenset[object]:
        """A customer's whole history, without its sources, to tell whether two customers differ."""
        return frozenset((row.amount, row.per, row.effective_date) for _, row in self._rows.get(number, ()))

    def _latest(self, number: int | None, day: date) -> DatedPrice | None:
        days = self._days.get(number, [])
        index = bisect_right(days, day)
        return dated(*self._rows[number][index - 1]) if index else None


def pga_history(filings: Sequence[StoredFiling]) -> PriceHistory:
    """A report's PGA rows. A book's named costs add up, and are in `gas_costs`."""
    return PriceHistory((row[1].customer_no, row) for row in merged_pga(filings) if not row[1].component)


def current_charge_history(filings: Sequence[StoredFiling]) -> PriceHistory:
    return PriceHistory(
        (point.point_no, (stored, point))
        for stored in filings
        for point in stored.filing.delivery_points
        if point.amount is not None
    )


def dated(stored: StoredFiling, row: PgaRate | DeliveryPoint) -> DatedPrice:
    assert row.amount is not None
    corrections = tuple([mark.note for mark in stored.marks if mark.price == row])
    return DatedPrice(row.amount, row.per, row.effective_date, origin(stored, row.source), corrections)
