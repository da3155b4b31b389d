"""Rules that compare each tariff's prices with those of the others."""

import sqlite3
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import attrgetter
from statistics import median_low
from typing import NamedTuple

from extract.passage import Source
from kb.audit.prices import per_ccf, price_text
from kb.audit.rules import Fault, Rules
from kb.store.schema.views import NOT_DENIED

_FAR_RATIO = 6.5
_NEAR_RATIO = 2.5
_FEWEST_PEERS = 2
_MOST_NEAR_SHARE = 0.2
_LEAST_USUAL_SHARE = 0.6
_SMALL_CLASSES = frozenset({"residential", "commercial", "small_commercial", "public_authority", "school"})
_SMALL = "small"
"""Only these customers pay much the same everywhere. Large ones' prices often differ tenfold."""

_IS_GAS = "x.per in ('ccf', 'mcf', 'therm', 'mmbtu')"
_SOURCE = "f.tariff_id, f.company_id, f.id, x.amount_exact, x.per, x.page, x.quote"
_SERVED = (
    "select group_concat(replace(lower(description), ' sales', '')) from services where filing_id = f.id"
)
# Of prices that add up on one bill only the largest is compared, as the rest are small by nature.
# Likewise one price stands for those of all towns and pressure bases.
_CHARGES = f"""
select x.kind, coalesce(x.customer_class, ({_SERVED}), ''), coalesce({per_ccf("x", "block_from", "*")}, 0),
  max({per_ccf("x")}), {_SOURCE}
from charges x join filings f on f.id = x.filing_id
where x.amount > 0 and x.condition is null and x.included_in is null and {NOT_DENIED} and (
  x.kind = 'volumetric' and {_IS_GAS}
  or x.kind = 'customer_charge' and x.per = 'month' and x.customer_class = 'residential'
  and x.meter_size is null and coalesce(x.meter_from, 1) = 1
) group by f.id, 1, 2, 3, x.area, x.months, x.effective_from, x.variant, x.meter_size"""
# One row shows a filing's unit, and `pga-jump` sees to the rest. Over a base cost, a PGA is only a top-up.
# A book's cost of gas is for no customer and may come in parts, of which the largest shows the unit.
_PGAS = f"""
select 'pga', 'residential', 0, {per_ccf("x")}, {_SOURCE} from filings f join pga_rates x on x.id = (
  select id from pga_rates where filing_id = f.id
  and customer_no is (select min(customer_no) from pga_rates where filing_id = f.id)
  order by iif(customer_no is null, -amount, 0), effective_date, id limit 1
) where x.amount > 0 and {_IS_GAS}
and not exists (select 1 from charges where filing_id = f.id and kind = 'base_gas_cost')"""
_POINTS = f"""
select 'point', coalesce(f.tariff_code, ''), 0, {per_ccf("x")}, {_SOURCE}
from delivery_points x join filings f on f.id = x.filing_id where x.amount > 0 and {_IS_GAS}"""


class Price(NamedTuple):
    kind: str
    customers: str
    block_from: float
    level: float
    """Dollars per Ccf, or per month."""
    tariff_id: str
    company_id: int | None
    filing_id: int
    amount: str
    per: str
    page: int
    quote: str


class _Circle(NamedTuple):
    """Peers share a `scope`, and each `member` of it counts once, however many prices it has."""

    name: str
    scope: Callable[[Price], Hashable]
    member: Callable[[Price], Hashable]


_CIRCLES = (
    _Circle("the filing's other blocks", attrgetter("filing_id"), attrgetter("block_from")),
    _Circle("the company's other tariffs", attrgetter("company_id"), attrgetter("tariff_id")),
    _Circle("the tariff's other filings", attrgetter("tariff_id"), attrgetter("filing_id")),
    _Circle("other companies' tariffs", lambda price: price.customers == _SMALL, attrgetter("company_id")),
)

rule = Rules[Sequence[Price]]()


def load_prices(connection: sqlite3.Connection) -> list[Price]:
    return [
        Price(kind, _SMALL if _SMALL_CLASSES.intersection(customers.split(",")) else customers, *rest)
        for sql in (_CHARGES, _PGAS, _POINTS)
        for kind, customers, *rest in connection.execute(sql)
    ]


class _Peers:
    """The level of each member of a circle, for one kind of price."""

    def __init__(self, prices: Sequence[Price], circle: _Circle) -> None:
        levels: defaultdict[Hashable, list[float]] = defaultdict(list)
        for price in prices:
            levels[circle.member(price)].append(price.level)
        self.count = len(levels) - 1
        self._member = circle.member
        self._own = {member: median_low(each) for member, each in levels.items()}
        self._levels = sorted(self._own.values())

    def usual_if_far(self, price: Price) -> float | None:
        """The others' median, if most of them are near it, and the price is far from it and all but alone."""
        own, levels = self._own[self._member(price)], self._levels
        middle = (self.count - 1) // 2
        usual = levels[middle + 1] if own <= levels[middle] else levels[middle]
        if usual / _FAR_RATIO < price.level < usual * _FAR_RATIO:
            return None
        is_usual = self._share_near(usual, own) >= _LEAST_USUAL_SHARE
        return usual if is_usual and self._share_near(price.level, own) <= _MOST_NEAR_SHARE else None

    def _share_near(self, level: float, own: float) -> float:
        low, high = level / _NEAR_RATIO, level * _NEAR_RATIO
        near = bisect_right(self._levels, high) - bisect_left(self._levels, low) - (low <= own <= high)
        return near / self.count


@rule("rate-outlier", "warning")
def _outlier(prices: Sequence[Price]) -> Iterator[Fault]:
    """A price is judged in each circle that is large enough, and reported for the first that finds it odd."""
    reported: set[Price] = set()
    for circle in _CIRCLES:
        for group in _groups(prices, circle):
            peers = _Peers(group, circle)
            for price in group if peers.count >= _FEWEST_PEERS else ():
                if (usual := peers.usual_if_far(price)) and price not in reported:
                    reported.add(price)
                    yield _fault(price, usual, circle)


def _groups(prices: Sequence[Price], circle: _Circle) -> list[list[Price]]:
    groups: defaultdict[Hashable, list[Price]] = defaultdict(list)
    for price in prices:
        if price.level and (scope := circle.scope(price)):
            groups[scope, price.kind, price.customers].append(price)
    return [group for group in groups.values() if len(group) > _FEWEST_PEERS]


def _fault(price: Price, usual: float, circle: _Circle) -> Fault:
    ratio = price.level / usual
    distance = f"{ratio:,.0f} times" if ratio > 1 else f"1/{1 / ratio:.0f} of"
    usual_text = price_text(f"{float(price.amount) / ratio:.4g}", price.per)
    suspect = "the decimal point" if price.per == "month" else "the unit and the decimal point"
    message = (
        f"{price_text(price.amount, price.per)} is about {distance} the usual price in {circle.name}, "
        f"{usual_text}. Check {suspect}."
    )
    return Fault(message, Source(price.page, price.quote), price.filing_id)
