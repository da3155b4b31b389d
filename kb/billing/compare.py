"""The same usage under every tariff in force, cheapest first."""

import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from extract.records import Filing, ServiceArea
from kb.calculator import Bill, BillRequest, Tariff
from kb.calculator.choices import is_base
from kb.calculator.classes import matching_classes, serves_class
from kb.calculator.history import filing_in_force
from kb.store.bulk_loading import load_in_force


class Entry(NamedTuple):
    """A tariff's bill, with the request that gives it: a place may have settled the area or customer."""

    bill: Bill
    request: BillRequest
    company: str | None
    title: str | None
    places: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "company": self.company,
            "title": self.title,
            "places": list(self.places),
            **self.bill.to_dict(),
        }


@dataclass(frozen=True, slots=True)
class Comparison:
    """Only complete bills are ranked. The others are in order of tariff, so that none looks cheapest."""

    ranked: tuple[Entry, ...]
    partial: tuple[Entry, ...]
    refused: tuple[Entry, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "ranked": [entry.to_dict() for entry in self.ranked],
            "partial": [entry.to_dict() for entry in self.partial],
            "refused": [entry.to_dict() for entry in self.refused],
        }


def compare(connection: sqlite3.Connection, request: BillRequest, place: str | None = None) -> Comparison:
    """Bill each tariff in force, less those that say they serve another class, area or place."""
    place = " ".join((place or "").encode(errors="replace").decode().lower().split()) or None
    return rank(map(Tariff, load_in_force(connection, request.date, place)), request, place)


def rank(tariffs: Iterable[Tariff], request: BillRequest, place: str | None = None) -> Comparison:
    """`compare`, on tariffs that are loaded already. With a `place`, in lower case, they all serve it."""
    entries: dict[str, list[Entry]] = {"complete": [], "partial": [], "refused": []}
    for tariff in tariffs:
        if (stored := filing_in_force(tariff.filings, request.date)) is None:
            continue
        filing = stored.filing
        served = [each for each in filing.service_areas if place in (None, each.place.lower())]
        if _serves_class(filing, request) and _serves_area(filing, served, request):
            local = _localized(request, filing, served, place) if place else request
            bill = tariff.bill(local)
            places = tuple(dict.fromkeys(each.place for each in filing.service_areas))
            entries[bill.status].append(Entry(bill, local, filing.company, _title(filing), places))
    ranked = sorted(entries["complete"], key=lambda entry: entry.bill.total or 0)
    return Comparison(tuple(ranked), tuple(entries["partial"]), tuple(entries["refused"]))


def _title(filing: Filing) -> str | None:
    """As in `tariffs.title`: the Commission's forms have none, and their type of service stands in."""
    return filing.title or _services(filing) or filing.description


def _services(filing: Filing) -> str:
    return ", ".join(service.description for service in filing.services if service.description)


def _serves_class(filing: Filing, request: BillRequest) -> bool:
    if not request.customer_class:
        return True
    if priced := [name for charge in filing.charges if is_base(charge) for name in charge.classes]:
        return bool(matching_classes(request.customer_class, priced))
    return serves_class(request.customer_class, (_services(filing), filing.title or ""))


def _serves_area(filing: Filing, served: list[ServiceArea], request: BillRequest) -> bool:
    if not request.area:
        return True
    stated = ({charge.area for charge in filing.charges if is_base(charge)}, {each.area for each in served})
    return all(not areas or request.area in areas or None in areas for areas in stated)


def _localized(request: BillRequest, filing: Filing, served: list[ServiceArea], place: str) -> BillRequest:
    """Make the choices that the place leaves only one answer to."""
    areas = {each.area for each in served}
    customers = [each.customer_no for each in filing.customers if f" {place} " in _words(each.name)]
    return replace(
        request,
        place=served[0].place if served else None,
        area=request.area or (areas.pop() if len(areas) == 1 else None),
        customer=customers[0] if len(customers) == 1 else request.customer,
    )


def _words(name: str | None) -> str:
    return f" {(name or '').lower().replace(',', ' ')} "
