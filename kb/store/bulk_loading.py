"""Many tariffs at once, each with only the rows that its bills can use."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Any

from extract import records
from extract.passage import Passage
from kb.calculator.history import StoredFiling
from kb.store.codec import decode
from kb.store.contents import contents_by_filing
from kb.store.database import snapshot
from kb.store.marks import load_marks

_IN_FORCE = """select tariff_id, filing_id from periods
where coalesce(in_force_from, '') <= :day and coalesce(in_force_to, :day) >= :day
and (:place is null
  or filing_id in (select filing_id from service_areas where place = :place collate nocase))"""
_HEADERS = """select f.*, d.name, d.report_date from filings f join documents d on d.id = f.document_id
where f.tariff_id in (select value from json_each(:tariffs)) order by f.tariff_id, f.print_order"""
_CURRENT = "filing_id in (select value from json_each(:current))"
_ANY = "filing_id in (select value from json_each(:all))"
# A customer's rows for the month and the last before it; failing those, one to show that there are any.
# A book prints few costs, and which of them holds depends on more than the date, so all are loaded.
_PGA = f"""id in (
select id from (select id, max(effective_date) from pga_rates where {_ANY} and effective_date < :month
  group by filing_id, customer_no, component, customer_class, months)
union all select id from pga_rates where {_ANY}
  and (customer_no is null or coalesce(substr(effective_date, 1, 7), :month) = :month)
union all select id from (select id, min(effective_date) as first from pga_rates where {_ANY}
  group by filing_id, customer_no) where first > :day)"""
# Of any other table, the rows of the filings in force are loaded.
_WANTED = {
    "pga_rates": _ANY,
    "delivery_points": _ANY,
    "amounts": f"{_CURRENT} and role in ('unread', 'restated', 'total')",
    "citations": "false",
}
_NO_TEXT = Passage("")

_Parameters = dict[str, str | None]


def load_in_force(connection: sqlite3.Connection, day: date, place: str | None) -> list[list[StoredFiling]]:
    """The filings of each tariff in force on a day, and serving a place if one is given.

    Filings that aren't in force keep only their headers and the prices that later bills inherit.
    """
    parameters: _Parameters = {"day": day.isoformat(), "month": day.isoformat()[:7], "place": place}
    with snapshot(connection):
        in_force = dict(connection.execute(_IN_FORCE, parameters))
        return _load(connection, list(in_force), parameters | {"current": json.dumps([*in_force.values()])})


def load_for_any_day(connection: sqlite3.Connection, tariff_ids: list[str]) -> list[list[StoredFiling]]:
    """The filings of each of these tariffs, with what a bill on any day can use."""
    return _load(connection, tariff_ids, {})


def _load(
    connection: sqlite3.Connection, ids: list[str], parameters: _Parameters
) -> list[list[StoredFiling]]:
    with snapshot(connection):
        headers = connection.execute(_HEADERS, {"tariffs": json.dumps(ids)}).fetchall()
        filing_ids = json.dumps([row[0] for row in headers])
        contents = _contents(connection, {"all": filing_ids, "current": filing_ids} | parameters)
        marks = load_marks(connection, [row[0] for row in headers])
    tariffs: defaultdict[str, list[StoredFiling]] = defaultdict(list)
    for *row, name, printed in headers:
        fields = decode("filings", row) | contents.get(row[0], {})
        filing, report_date = records.Filing(**fields), printed and date.fromisoformat(printed)
        stored = StoredFiling(row[0], row[1], name, report_date, filing, marks.get(row[0], ()))
        tariffs[stored.filing.tariff_id].append(stored)
    return list(tariffs.values())


def _contents(connection: sqlite3.Connection, parameters: _Parameters) -> dict[int, dict[str, Any]]:
    wanted = _WANTED | ({"pga_rates": _PGA} if "day" in parameters else {})

    def rows(table: str) -> Iterator[Any]:
        where = wanted.get(table, _CURRENT)
        return connection.execute(f"select * from {table} where {where} order by id", parameters)

    return contents_by_filing(rows, lambda _: _NO_TEXT)
