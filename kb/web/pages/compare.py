"""The same usage under every tariff, as stacked bars in a table."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from kb.billing.compare import Comparison, Entry, compare
from kb.calculator import Bill, BillRequest
from kb.calculator.request import REPEATED_OPTIONS
from kb.web.bill_form import Options, given_options
from kb.web.charts import Segment, stacked_bar
from kb.web.fields import OPTION_FIELDS, PLACE, class_field, read_request
from kb.web.listing import summaries
from kb.web.paging import Paged
from kb.web.site import Reader
from kb.web.statewide import compare_all, likely_date, prepare_in_background
from kb.web.visit import Visit

_PARTS = {
    "fixed": "Fixed charges",
    "delivery": "Per-unit charges",
    "gas": "Gas cost",
    "other": "Riders and taxes",
}
_PART_OF_KIND = {
    "customer_charge": "fixed", "minimum_bill": "fixed", "volumetric": "delivery", "demand": "delivery",
    "current_charge": "delivery", "gas_cost": "gas",
}  # fmt: skip
_ALWAYS_ASKED = ("usage", "unit", "date", "area", "gas-cost")
_PER_PAGE = 25


class _Row(NamedTuple):
    bill: Bill
    link: str
    parts: dict[str, Decimal]
    bar: list[Segment]


def page(visit: Visit) -> Any:
    reader, place = visit.reader, visit.get("place")
    given = given_options(visit.query)[0]
    options = {name: value for name, value in given.items() if name not in (*REPEATED_OPTIONS, "place")}
    request, errors = read_request(options) if "usage" in visit.request.args else (None, {})
    values = {"date": str(likely_date(reader)), "place": place} | {k: v[-1] for k, v in options.items()}
    others = [each for name, each in OPTION_FIELDS.items() if name in {*_ALWAYS_ASKED, *options} - {"class"}]
    fields = [*others[:3], class_field(reader), PLACE, *others[3:]]
    groups = _groups(visit, options, request, place) if request else {}
    if not request:
        prepare_in_background(reader.site)  # while the form is filled in, if an ingest has undone it
    return visit.render(
        "compare.html",
        400 if errors else 200,
        fields=[each.filled(values.get(each.name, ""), errors.get(each.name, "")) for each in fields],
        request=request,
        groups=groups,
        summaries=summaries(reader, (row.bill.tariff for paged in groups.values() for row in paged.shown)),
        parts=_PARTS,
    )


def _comparison(reader: Reader, request: BillRequest, place: str) -> Comparison:
    if not place:
        return compare_all(reader, request)
    key = ("compare", repr(request), place.lower())
    return reader.cached(key, lambda: compare(reader.connection, request, place))


def _groups(visit: Visit, options: Options, request: BillRequest, place: str) -> dict[str, Paged[Any]]:
    comparison = _comparison(visit.reader, request, place)

    def rows(entries: Sequence[Entry], parameter: str) -> Paged[Any]:
        """Each list has its own scale, so that one odd partial bill doesn't dwarf the ranked ones."""
        paged: Paged[Any] = visit.paged(entries, _PER_PAGE, parameter)
        longest = max((entry.bill.total or 0 for entry in paged.shown), default=0)
        return replace(paged, shown=[_row(visit, options, entry, Decimal(longest)) for entry in paged.shown])

    return {
        "ranked": rows(comparison.ranked, "page"),
        "partial": rows(comparison.partial, "partial_page"),
        "refused": rows(comparison.refused, "refused_page"),
    }


def _row(visit: Visit, options: Options, entry: Entry, longest: Decimal) -> _Row:
    parts = dict.fromkeys(_PARTS, Decimal(0))
    for kind, amount in entry.bill.subtotals().items():
        parts[_PART_OF_KIND.get(kind, "other")] += amount
    settled: dict[str, Any] = {"area": entry.request.area, "customer": entry.request.customer}
    link = visit.links.page("bill", tariff=entry.bill.tariff, **options | settled)
    return _Row(entry.bill, link, parts, stacked_bar(parts, longest))
