"""A tariff's plans, each made once for all the days that it holds on."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from itertools import islice

from extract.records import Filing
from kb.calculator.bill import Gap, Refusal
from kb.calculator.choices import selections
from kb.calculator.edition import Edition
from kb.calculator.escalator import anniversary, first_rise
from kb.calculator.fees import asked_fees, is_due_once, is_recurring
from kb.calculator.history import StoredFiling, governing_filing, start_date
from kb.calculator.plan import Plan, make_plan
from kb.calculator.request import BillRequest
from kb.calculator.riders import unlinked_schedules
from kb.calculator.towns import Site, Territory

_MOST_SELECTIONS = 2000
_MONTHS = tuple(range(1, 13))


class Planner:
    """Keeps the plans of the `size` latest periods and sets of choices."""

    def __init__(self, filings: Sequence[StoredFiling], size: int) -> None:
        self._filings = filings
        self._size = size
        stated = [stored.filing for stored in filings]
        self._changes = sorted({day for filing in stated for day in _changes(filing)})
        self._rises = [
            first
            for filing in stated
            for term in filing.terms
            if term.kind == "escalator" and (first := first_rise(filing, term))
        ]
        self._seasons = _seasons(stated)
        self._names_classes = any(map(_names_classes, stated))
        self._editions = {id(stored): Edition(stored) for stored in filings}
        self._territories: dict[int, Territory] = {}
        self._kept: dict[Hashable, list[Plan]] = {}

    def plans(self, r: BillRequest) -> list[Plan]:
        """One for each way of making the choices that a request leaves open. Raises Refusal."""
        site = self._site(r)
        key = (
            self._period(r.date), self._names_classes and r.customer_class, site, r.meter_size,
            r.variant, r.schedule, r.paid, r.meters, r.fees,
        )  # fmt: skip
        if (plans := self._kept.get(key)) is None:
            plans = self._made(r, site)
            if len(self._kept) >= self._size:
                # Replaced whole, since another thread may be reading it.
                self._kept = dict(list(self._kept.items())[self._size // 2 :])
            self._kept[key] = plans
        return plans

    def edition(self, day: date) -> Edition:
        """The filing in force. Raises Refusal if none is."""
        stored = governing_filing(self._filings, day)
        if stored is None:
            first = min(start_date(each.filing) or date.max for each in self._filings)
            raise Refusal(
                Gap("date", f"The tariff took effect on {first}. Pass a --date from then on.", "date")
            )
        if (last := stored.filing.inactive_date) and day > last:
            raise Refusal(
                Gap("date", f"The tariff went inactive on {last}. Pass a --date up to then.", "date")
            )
        return self._editions[id(stored)]

    def customers_in_town(self, request: BillRequest) -> tuple[int, ...]:
        if not request.place:
            return ()
        territory = self._territory(request.date)
        return territory.customers_in(request.place, territory.site(request).area)

    def _site(self, request: BillRequest) -> Site:
        return self._territory(request.date).site(request)

    def _territory(self, day: date) -> Territory:
        span = bisect_right(self._changes, day.toordinal())
        if span not in self._territories:
            self._territories[span] = self.edition(day).territory
        return self._territories[span]

    def _period(self, day: date) -> Hashable:
        """Equal for two days only if they have the same plans."""
        span = bisect_right(self._changes, day.toordinal())
        rises = tuple([day.year - (day < anniversary(first, day.year)) for first in self._rises])
        return span, self._seasons[day.month - 1], rises

    def _made(self, request: BillRequest, site: Site) -> list[Plan]:
        day = request.date
        edition = self.edition(day)
        unlinked = unlinked_schedules(edition.filing, {})
        linked = [charge for charge in edition.filing.charges if charge.schedule not in unlinked]
        fees = asked_fees(edition.filing.charges, request.fees)
        charges = [c for c in linked if is_recurring(c) or is_due_once(c)]
        charges += [fee for fee in fees if fee not in charges]
        options = {
            "class": request.customer_class, "area": site.area, "meter-size": request.meter_size,
            "variant": request.variant, "schedule": request.schedule,
        }  # fmt: skip
        given = {option: value for option, value in options.items() if value}
        possible = list(islice(selections(edition, charges, given, day), _MOST_SELECTIONS + 1))
        if len(possible) > _MOST_SELECTIONS:
            unmade = ", ".join(f"--{option}" for option, _ in possible[0].choices if option not in given)
            raise Refusal(Gap("choice", f"The tariff has too many rates to try each. Pass {unmade}."))
        if len(possible) > 1 and len({(each.charges, each.dropped_schedules) for each in possible}) == 1:
            del possible[1:]
        customer = (request.paid, request.meters, fees, None, site, request.customer_class)
        return [make_plan(edition, each, day, *customer) for each in possible]


def _names_classes(filing: Filing) -> bool:
    constants = (each for f in filing.formulas for variable in f.variables for each in variable.constants)
    records = (filing.charges, filing.amounts, filing.riders, filing.pga_rates, constants)
    return any(each.classes for group in records for each in group)


def _changes(filing: Filing) -> Iterator[int]:
    """As ordinals, the days on which something in a filing starts to hold, or first no longer does."""
    firsts = (
        start_date(filing),
        filing.amendment_date,
        *(each.effective_from for each in filing.charges),
        *(each.effective_from for each in filing.terms),
        *(each.effective_date for each in filing.schedules),
        *(each.effective_date for each in filing.pga_rates if each.component),
    )
    lasts = (filing.inactive_date, *(charge.effective_to for charge in filing.charges))
    yield from (day.toordinal() for day in firsts if day)
    yield from (day.toordinal() + 1 for day in lasts if day)


def _seasons(filings: Sequence[Filing]) -> tuple[int, ...]:
    """For each month, the first month in which all the same charges, terms and formulas hold."""
    formulas = [formula for filing in filings for formula in filing.formulas]
    variables = [variable for formula in formulas for variable in formula.variables]
    if any(variable.monthly or any(each.months for each in variable.constants) for variable in variables):
        return _MONTHS
    records = (rows for f in filings for rows in (f.charges, f.terms, f.formulas, f.pga_rates))
    groups = {each.months for rows in records for each in rows}
    holding = [[month in months for months in groups if months] for month in _MONTHS]
    return tuple([holding.index(each) for each in holding])
