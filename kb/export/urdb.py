"""A tariff on one day, in the shape of the Utility Rate Database (URDB), with gas units for kWh."""

from calendar import timegm
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any

from extract.records import Charge, DeliveryPoint, Filing
from kb.calculator import Tariff
from kb.calculator.bill import Refusal
from kb.calculator.choices import Selection, noun, selections
from kb.calculator.classes import broad_classes
from kb.calculator.edition import Edition
from kb.calculator.fees import is_recurring
from kb.calculator.history import revision_date
from kb.calculator.plan import Row, charge_mark, make_plan
from kb.calculator.riders import unlinked_schedules
from kb.calculator.supply import billed_points
from kb.errors import KnowledgeBaseError
from kb.export.urdb_omissions import omissions
from kb.export.urdb_prices import Prices

_SECTORS = {"residential": "Residential", "commercial": "Commercial", "industrial": "Industrial"}
_MONTHS = range(1, 13)
_MOST_ITEMS = 500


def urdb(tariff: Tariff, day: date) -> dict[str, Any]:
    """An item for each class, area or other choice. Raises KnowledgeBaseError if there is no rate."""
    try:
        edition = tariff.edition(day)
    except Refusal as refusal:
        raise KnowledgeBaseError(f"Tariff {tariff.id}, {day}: {refusal.gaps[0].message}") from None
    items = list(islice(_items(edition, day), _MOST_ITEMS + 1))
    if not items:
        raise KnowledgeBaseError(f"Tariff {tariff.id} states no monthly rate for {day}.")
    if len(items) > _MOST_ITEMS:
        raise KnowledgeBaseError(f"Tariff {tariff.id} has over {_MOST_ITEMS} rates. Export it in a package.")
    return {"items": [{"label": f"{tariff.id}-{number}", **item} for number, item in enumerate(items, 1)]}


def _items(edition: Edition, day: date) -> Iterator[dict[str, Any]]:
    """As on a bill, a contract's current charge takes the place of its rate components."""
    filing = edition.filing
    points = [p for p in billed_points(filing) if (p.effective_date or day) <= day]
    latest = {p.point_no: p for p in sorted(points, key=lambda p: p.effective_date or date.min)}
    current = {number: row for number, point in latest.items() if (row := _current_charge(edition, point))}
    unlinked = unlinked_schedules(filing, {})
    charges = [
        charge for charge in filing.charges if is_recurring(charge) and charge.schedule not in unlinked
    ]
    for selection in selections(edition, charges, {}, day):
        # With two meters, a further meter's charge is among the rows.
        year = [make_plan(edition, selection, day, "on-time", 2, {}, month) for month in _MONTHS]
        for number, row in current.items():
            at_point = replace(selection, choices=(*selection.choices, ("point", str(number))))
            yield _item(edition, at_point, Prices(year, row), day, [])
        unpriced = [month for month, plan in zip(_MONTHS, year, strict=True) if plan.lapsed or not plan.base]
        if not current and len(unpriced) < len(year):
            yield _item(edition, selection, Prices(year), day, unpriced)


def _current_charge(edition: Edition, point: DeliveryPoint) -> Row | None:
    if point.amount is None or point.per is None:
        return None
    charge = Charge(
        kind="volumetric", name="Current charge", amount=point.amount, per=point.per, source=point.source,
        schedule=0,
    )  # fmt: skip
    return Row(charge, charge.name, point.amount, point.per, Decimal(1), edition.origin(point.source), False)


def _item(
    edition: Edition, selection: Selection, prices: Prices, day: date, unpriced_months: list[int]
) -> dict[str, Any]:
    filing = edition.filing
    choices = ", ".join(f"{noun(option)} {value}" for option, value in selection.choices)
    held = {charge_mark(row.charge): row for row in prices.held}
    about = {
        "utility": filing.company,
        "name": (filing.title or filing.description or filing.tariff_id) + (choices and f" ({choices})"),
        "sector": _sector(filing, selection),
        "country": "USA",
        "startdate": _seconds(revision_date(filing)),
        "enddate": _seconds(filing.inactive_date),
        "source": edition.stored.document,
    }
    return {
        **{name: value for name, value in about.items() if value is not None},
        **prices.fields,
        "tariff": filing.tariff_id,
        "date": day.isoformat(),
        "choices": dict(selection.choices),
        "citations": [
            {"what": row.name, "page": row.source.page, "quote": row.source.quote, "corrected": row.corrected}
            for row in held.values()
        ],
        "not_represented": omissions(filing, selection, prices, day, unpriced_months),
    }


def _sector(filing: Filing, selection: Selection) -> str | None:
    services = " ".join(service.description or "" for service in filing.services)
    for text in (dict(selection.choices).get("class", ""), services, filing.title or ""):
        if named := broad_classes(text):
            return _SECTORS.get(min(named)) if len(named) == 1 else None
    return None


def _seconds(day: date | None) -> int | None:
    return timegm(day.timetuple()) if day else None
