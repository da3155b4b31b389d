"""A tariff's page: one of its filings in full, and what is merged from all of them."""

from datetime import date
from typing import Any, NamedTuple

from extract.records import Charge
from kb.calculator import Tariff
from kb.calculator.history import Period, StoredFiling, governing_filing, periods
from kb.diff import in_order
from kb.errors import KnowledgeBaseError
from kb.store.codec import decode
from kb.web.corrected import corrected_values, rejected_rows
from kb.web.gas_costs import gas_cost_chart, gas_costs
from kb.web.header import header_entries
from kb.web.listing import summaries
from kb.web.pages.findings import of_filing
from kb.web.visit import NoSuchPage, Visit

_GROUPS = {
    "Rates": ("customer_charge", "minimum_bill", "volumetric", "demand", "base_gas_cost"),
    "Surcharges and taxes": ("surcharge", "tax"),
    "Fees and terms of payment": ("late_fee", "discount", "service_fee", "deposit"),
}
_WHOLE = ("terms", "formulas", "formula_variables", "services", "citations", "schedules", "tariff_riders")
_PAGED = ("delivery_points", "customers", "service_areas")
_PGA_PER_PAGE = 12
_ROWS_PER_PAGE = 25


class _Standing(NamedTuple):
    """When a filing is in force. `bill_date` is a day on which it is, if today is not."""

    is_current: bool
    words: str
    bill_date: date | None


def named_tariff(visit: Visit) -> Tariff:
    """The tariff that the path names."""
    try:
        return visit.reader.tariff(visit.part("tariff"))
    except KnowledgeBaseError:
        raise NoSuchPage(f"There is no tariff “{visit.part('tariff')[:80]}”.") from None


def page(visit: Visit) -> Any:
    reader, tariff = visit.reader, named_tariff(visit)
    usual = governing_filing(tariff.filings, date.today()) or in_order(tariff)[0]
    stored = _asked_filing(visit, tariff) or usual

    def rows(table: str) -> list[Any]:
        return reader.rows(f"select * from {table} where filing_id = :filing order by id", filing=stored.id)

    header = reader.row("select * from filings where id = :filing", filing=stored.id)
    marks, pga, runs = (
        corrected_values(reader, tariff.id),
        gas_costs(reader, tariff.id),
        periods(tariff.filings),
    )
    context: dict[str, object] = {
        "summary": summaries(reader, [tariff.id])[tariff.id],
        "stored": stored,
        "usual": usual,
        "standing": _standing(stored, runs),
        "header": header_entries(header, marks.get(("filings", stored.id), [])),
        "groups": _grouped(rows("charges"), rows("tariff_riders")),
        "pga": visit.paged(pga, _PGA_PER_PAGE, "pga"),
        "pga_chart": gas_cost_chart(pga),
        "findings": of_filing(visit, stored.id),
        "filings": [(each, _standing(each, runs).words) for each in in_order(tariff)],
        "marks": marks,
        "rejected": rejected_rows(marks, stored.id),
        **{table: rows(table) for table in _WHOLE},
        **{table: visit.paged(rows(table), _ROWS_PER_PAGE, table) for table in _PAGED},
    }
    return visit.render("tariff.html", 200, **context)


def _asked_filing(visit: Visit, tariff: Tariff) -> StoredFiling | None:
    if not (asked := visit.get("filing")):
        return None
    for stored in tariff.filings:
        if str(stored.id) == asked:
            return stored
    raise NoSuchPage(f"Tariff {tariff.id} has no filing “{asked[:80]}”. Its document may have been removed.")


def _grouped(rows: list[Any], riders: list[Any]) -> dict[str, list[tuple[int, Charge]]]:
    """The prices of a rider that doesn't apply are not this tariff's."""
    denied = {rider["schedule_id"] for rider in riders if rider["applies"] == "no"}
    rows = [row for row in rows if row["schedule_id"] not in denied]
    charges = [(row["id"], Charge(schedule=0, **decode("charges", row))) for row in rows]
    return {
        heading: [pair for kind in kinds for pair in charges if pair[1].kind == kind]
        for heading, kinds in _GROUPS.items()
    }


def _standing(stored: StoredFiling, runs: list[Period]) -> _Standing:
    own = [run for run in runs if run.stored is stored]
    if not own:
        return _Standing(False, "Replaced by another print", None)
    is_current = any((run.first or date.min) <= date.today() <= (run.last or date.max) for run in own)
    words = "; ".join(_span(run) for run in own)
    return _Standing(is_current, words, None if is_current else own[-1].last or own[-1].first)


def _span(run: Period) -> str:
    if run.first:
        return f"{run.first} to {run.last}" if run.last else f"From {run.first}"
    return f"Until {run.last}" if run.last else "No dates are stated"
