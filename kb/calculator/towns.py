"""Where a customer is. A town or a customer number settles its area, pressure base and station too."""

from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from typing import NamedTuple, TypeVar

from extract.areas import place_key
from extract.records import Area, Customer, Filing
from kb.calculator.request import BillRequest

POPULATION, PRESSURE_BASE = "population", "pressure_base"
"""The names by which --set gives what the filing doesn't say of a town."""

_Value = TypeVar("_Value")


class Site(NamedTuple):
    """What is known of where a customer is. `place` is spelt as the filing spells it."""

    place: str | None = None
    area: Area | None = None
    pressure_base: Decimal | None = None
    station: str | None = None
    population: int | None = None
    is_listed: bool = True
    """False for a town that the filing doesn't name."""


class Territory:
    """The towns of one filing."""

    def __init__(self, filing: Filing) -> None:
        self._customers = {each.customer_no: each for each in filing.customers}
        self._by_town: dict[str, list[Customer]] = {}
        for each in filing.customers:
            self._by_town.setdefault(place_key(each.place or each.name or ""), []).append(each)
        located = [(each.place, each.area) for each in filing.customers]
        located += [(each.place, each.area) for each in filing.service_areas]
        served = [place for place, _ in located if place]
        priced = [each.place for each in filing.charges if each.place]
        priced += [each.place for each in filing.place_facts if each.place]
        self._names = {place_key(name): name for name in reversed((*served, *priced))}
        self.served = tuple(dict.fromkeys(self._names[place_key(name)] for name in served))
        self._facts: dict[tuple[str | None, str], str] = {
            (fact.place and place_key(fact.place), fact.name): fact.value for fact in filing.place_facts
        }
        self._areas: dict[str, set[Area]] = {}
        for place, area in located:
            if place and area:
                self._areas.setdefault(place_key(place), set()).add(area)
        self._area = _only(each.area for each in filing.customers) or _only(
            charge.area for charge in filing.charges if charge.kind in ("customer_charge", "volumetric")
        )
        self.sets_prices = bool(priced) or any(
            charge.pressure_base or charge.population_from or charge.population_to
            for charge in filing.charges
        )
        """Whether a bill can depend on the town, beyond its area and its cost of gas."""
        self._anywhere = self._common_site()

    def site(self, request: BillRequest | None = None) -> Site:
        if request is None:
            return self._anywhere
        customer = self._customers.get(request.customer) if request.customer is not None else None
        name = request.place or (customer and customer.place)
        site = self._town(name) if name else self._anywhere
        if area := request.area or (customer and customer.area):
            site = site._replace(area=area)
        if POPULATION in request.settings:
            site = site._replace(population=int(request.settings[POPULATION]))
        if PRESSURE_BASE in request.settings:
            site = site._replace(pressure_base=Decimal(request.settings[PRESSURE_BASE]))
        # Towns that no price tells apart share their plans.
        return site if self.sets_prices or not site.is_listed else site._replace(place=None)

    def customers_in(self, place: str, area: Area | None) -> tuple[int, ...]:
        """The numbers of a town's customers on one side of its limits, or else on either."""
        listed = self._by_town.get(place_key(place), [])
        return tuple(each.customer_no for each in [c for c in listed if c.area in (area, None)] or listed)

    def _town(self, name: str) -> Site:
        key = place_key(name)
        is_outside = self._area == "outside" or self._areas.get(key) == {"outside"}
        pressure, station, population = (
            self._facts.get((key, fact)) or self._facts.get((None, fact))
            for fact in (PRESSURE_BASE, "station", POPULATION)
        )
        people = _number(population)
        return Site(
            self._names.get(key, name),
            "outside" if is_outside else "inside",
            _number(pressure),
            station,
            None if people is None else int(people),
            key in self._names or key in self._by_town,
        )

    def _common_site(self) -> Site:
        """What holds for all the filing's towns, and so needs no --place."""
        sites = [self._town(name) for name in self.served] or [self._town("")._replace(place=None)]
        return Site(
            _only(site.place for site in sites),
            _only(each.area for each in self._customers.values()),
            _only(site.pressure_base for site in sites),
            _only(site.station for site in sites),
            _only(site.population for site in sites),
        )


def _only(values: Iterable[_Value | None]) -> _Value | None:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else None


def _number(text: str | None) -> Decimal | None:
    try:
        number = Decimal(text or "")
    except InvalidOperation:
        return None
    return number if number.is_finite() else None
