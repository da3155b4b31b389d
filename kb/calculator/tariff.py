"""A loaded tariff, which prices bills."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Context, DecimalException, localcontext

from kb.calculator.bill import Bill, Gap, Refusal
from kb.calculator.choices import noun
from kb.calculator.doubts import unread_gaps
from kb.calculator.edition import Edition
from kb.calculator.history import StoredFiling, governing_filing
from kb.calculator.needs import Needs, find_needs
from kb.calculator.plan import Plan
from kb.calculator.planner import Planner
from kb.calculator.prices import current_charge_history, pga_history
from kb.calculator.request import BillRequest
from kb.calculator.riders import unlinked_schedules
from kb.calculator.supply import Supply, supplies
from kb.calculator.worksheet import Worksheet

_ARITHMETIC = Context(prec=40)
_MOST_VALUES_LISTED = 30

_Case = tuple[Plan, Supply]
"""One way of making the choices that a request left open."""


class Tariff:
    """All the filings of one tariff, oldest print first. It is safe to share between threads.

    All of a bill but its arithmetic is kept, for up to `remember` periods and sets of choices.
    """

    def __init__(self, filings: Sequence[StoredFiling], *, remember: int = 2048) -> None:
        if not filings:
            raise ValueError("a tariff needs at least one filing")
        self.id = filings[-1].filing.tariff_id
        self.filings = tuple(filings)
        self._pga = pga_history(filings)
        self._current_charges = current_charge_history(filings)
        self._planner = Planner(self.filings, remember)
        self._last_supplies: tuple[object, list[Supply]] | None = None

    def bill(self, request: BillRequest) -> Bill:
        """A bill that can't be given is returned as refused, not raised."""
        with localcontext(_ARITHMETIC):
            try:
                cases = self._cases(request)
                return self._price(cases[0], request) if len(cases) == 1 else self._settle(cases, request)
            except Refusal as refusal:
                return self._refused(request, refusal.gaps)
            except DecimalException:
                return self._refused(
                    request, [Gap("input", "A figure on this bill is too large to compute.")]
                )

    def needs(self, on: date | None = None) -> Needs:
        """The choices and inputs that can change a bill on a day; by default, under the latest filing."""
        stored = governing_filing(self.filings, on or date.max) or governing_filing(self.filings, date.max)
        return find_needs(Edition(stored or self.filings[-1]), self._pga)

    def edition(self, day: date) -> Edition:
        """The filing in force, for the package's own use. Raises Refusal if none is."""
        return self._planner.edition(day)

    def _cases(self, request: BillRequest) -> list[_Case]:
        plans = self._planner.plans(request)
        # A month's bills share their date. One tuple is swapped whole, so threads can't mix two.
        in_town = self._planner.customers_in_town(request)
        key, last = (request.date, request.customer, request.point, in_town), self._last_supplies
        if last is None or last[0] != key:
            sources = supplies(plans[0].edition.filing, self._pga, self._current_charges, *key)
            if len(sources) > 1 and len({supply.price for supply in sources}) == 1:
                del sources[1:]
            last = self._last_supplies = (key, sources)
        return [(plan, supply) for plan in plans for supply in last[1]]

    def _price(self, case: _Case, request: BillRequest) -> Bill:
        sheet = Worksheet(*case, request)
        return Bill(
            self.id,
            request.date,
            "partial" if sheet.gaps else "complete",
            sheet.total,
            tuple(sheet.lines),
            tuple(dict.fromkeys(sheet.gaps)),
            tuple(dict.fromkeys(sheet.notes)),
        )

    def _settle(self, cases: Sequence[_Case], request: BillRequest) -> Bill:
        """The bill, if every way of making the open choices gives the same; else ask for them."""
        outcomes: list[object] = []
        for case in cases:
            try:
                sheet = Worksheet(*case, request)
                outcomes.append((sheet.total, frozenset(gap.reason for gap in sheet.gaps)))
            except Refusal as refusal:
                outcomes.append(refusal.gaps[0].reason)
        if len(set(outcomes)) == 1:
            return self._price(cases[0], request)
        raise Refusal(*_choice_gaps(cases, outcomes))

    def _refused(self, request: BillRequest, gaps: Iterable[Gap]) -> Bill:
        stored = governing_filing(self.filings, request.date)
        unread = unread_gaps(stored.filing, unlinked_schedules(stored.filing, {})) if stored else []
        return Bill(self.id, request.date, "refused", None, missing=tuple(dict.fromkeys((*gaps, *unread))))


def _choice_gaps(cases: Sequence[_Case], outcomes: Sequence[object]) -> list[Gap]:
    """A gap for each option whose values lead to different outcomes after the same earlier choices."""
    forks: defaultdict[tuple[object, str], defaultdict[str, set[object]]] = defaultdict(
        lambda: defaultdict(set)
    )
    for (plan, supply), outcome in zip(cases, outcomes, strict=True):
        choices = plan.choices + supply.choices
        for depth, (option, value) in enumerate(choices):
            forks[choices[:depth], option][value].add(outcome)
    values: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for (_, option), fork in forks.items():
        if len({frozenset(reached) for reached in fork.values()}) > 1:
            values[option].update(dict.fromkeys(fork))
    plan, supply = cases[0]
    unknown = dict(plan.unknown + supply.unknown)
    return [_choice_gap(option, list(each), unknown.get(option)) for option, each in values.items()]


def _choice_gap(option: str, values: list[str], unknown: str | None) -> Gap:
    listed = "; ".join(values[:_MOST_VALUES_LISTED]) + ("; ..." if len(values) > _MOST_VALUES_LISTED else "")
    problem = "" if unknown is None else f"The tariff has no rate for {noun(option)} {unknown!r}. "
    return Gap(
        "choice",
        f"{problem}The price depends on the {noun(option)}. Pass --{option} with one of: {listed}.",
        option,
    )
