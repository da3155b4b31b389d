"""Everything that is derived from several documents, redone for the tariffs that a change touched."""

import json
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field

from kb.audit.checks import check_filing, check_history, check_peers
from kb.calculator.history import StoredFiling, periods
from kb.corrections.applying import apply_corrections
from kb.corrections.dismissing import dismiss_findings
from kb.corrections.edits import restore
from kb.corrections.entry import Correction
from kb.ingest.indexing import reindex_tariff
from kb.store.ids import company_id
from kb.store.loading import load_headers
from kb.store.schema import TABLES

_AMONG = "in (select value from json_each(?))"

# A report with no print date is at least as late as the latest date that it records. Ids break ties.
_PRINT_KEY = """
coalesce(d.report_date, max(
  coalesce(f.received_date, ''), coalesce(f.amendment_date, ''), coalesce(f.effective_date, ''),
  coalesce(f.inactive_date, ''),
  coalesce((select max(effective_date) from pga_rates where filing_id = f.id), ''),
  coalesce((select max(effective_date) from delivery_points where filing_id = f.id), '')
))"""
_ORDER_PRINTS = f"""
update filings set print_order = ranked.place from (
  select f.id, row_number() over (
    partition by f.tariff_id order by {_PRINT_KEY}, f.received_date, f.id
  ) as place
  from filings f join documents d on d.id = f.document_id where f.tariff_id {_AMONG}
) ranked where ranked.id = filings.id"""
_LATEST = "(select {0} from filings f where tariff_id = tariffs.id order by {0} is null, print_order desc)"
# The Commission's forms print no title, but their type of service tells tariffs apart as one would.
_TITLE = """coalesce(
  f.title, (select group_concat(description, ', ') from services where filing_id = f.id), f.description
)"""
_NAME_TARIFFS = f"""
update tariffs set company_id = {_LATEST.format("company_id")}, title = {_LATEST.format(_TITLE)},
rrc_tariff_no = {_LATEST.format("rrc_tariff_no")} where id {_AMONG}"""
_NAME_COMPANIES = f"""
update companies set (name, rrc_coid) = (
  select f.company_name, f.rrc_coid from filings f join documents d on d.id = f.document_id
  where f.company_id = companies.id order by f.company_name is null, {_PRINT_KEY} desc, f.id desc limit 1
) where id {_AMONG}"""


@dataclass
class Touched:
    """The documents that were stored or removed, and the tariffs and companies that this affects."""

    documents: set[int] = field(default_factory=set)
    tariffs: set[str] = field(default_factory=set)
    companies: set[int] = field(default_factory=set)

    def add_document(self, connection: sqlite3.Connection, document_id: int) -> None:
        rows = connection.execute(
            "select tariff_id, company_id from filings where document_id = ?", (document_id,)
        ).fetchall()
        self.documents.add(document_id)
        self.tariffs.update(tariff for tariff, _ in rows)
        self.companies.update(company for _, company in rows if company is not None)


def after_change(connection: sqlite3.Connection, touched: Touched) -> None:
    """The one step that follows every stored or removed document, inside its transaction."""
    _update(connection, touched, _corrected_tariffs(connection) & touched.tariffs)
    dismiss_findings(connection, None)


def get_ahead(connection: sqlite3.Connection, document_id: int, tariffs: set[str]) -> set[str]:
    """Do what can be done of `after_change` while the rest of a document is still being read.

    Returns the tariffs that it needn't do again. Corrected ones wait, as they must see all their filings.
    """
    ready = tariffs - _corrected_tariffs(connection)
    _update(connection, Touched({document_id}, ready), set())
    return ready


def replace_corrections(connection: sqlite3.Connection, corrections: Sequence[Correction]) -> None:
    """Put these in place of the stored corrections. If they are the same, nothing is written."""
    stored = connection.execute("select entry from corrections order by id")
    if [entry for (entry,) in stored] == [correction.to_json() for correction in corrections]:
        return
    tariffs = _corrected_tariffs(connection)
    for tariff_id in tariffs:
        restore(connection, tariff_id)
    connection.execute("delete from corrections")
    connection.executemany(
        TABLES["corrections"].insertion(),
        [
            (row_id, c.number, c.action, c.subject, c.tariff, c.reason, c.to_json(), None)
            for row_id, c in enumerate(corrections, 1)
        ],
    )
    tariffs |= _corrected_tariffs(connection)
    _update(connection, Touched(tariffs=tariffs), tariffs)
    dismiss_findings(connection, None)


def is_settled(connection: sqlite3.Connection) -> bool:
    return connection.execute("select 1 from _pending").fetchone() is None


def settle(connection: sqlite3.Connection) -> None:
    """Compare all tariffs with each other: once after a run of changes, since it reads every price."""
    if connection.execute("delete from _pending").rowcount:
        check_peers(connection)
        for tariff_id in _corrected_tariffs(connection):
            dismiss_findings(connection, tariff_id)


def _update(connection: sqlite3.Connection, touched: Touched, corrected: set[str]) -> None:
    """Corrections alter filings, so they go first. Rules judge the result, and dismissals mark that."""
    for tariff_id in sorted(corrected):
        apply_corrections(connection, tariff_id)
        _relink_companies(connection, tariff_id, touched.companies)
        reindex_tariff(connection, tariff_id)
    _rename(connection, touched)
    for tariff_id in sorted(touched.tariffs):
        filings = load_headers(connection, tariff_id)
        _store_periods(connection, tariff_id, filings)
        for stored in filings:
            if stored.document_id in touched.documents or tariff_id in corrected:
                check_filing(connection, stored)
        check_history(connection, tariff_id)
    for tariff_id in corrected:
        dismiss_findings(connection, tariff_id)
    if touched.tariffs:
        connection.execute("insert or ignore into _pending values ('peers')")


def _corrected_tariffs(connection: sqlite3.Connection) -> set[str]:
    rows = connection.execute("select distinct tariff from corrections where tariff is not null")
    return {tariff_id for (tariff_id,) in rows}


def _relink_companies(connection: sqlite3.Connection, tariff_id: str, affected: set[int]) -> None:
    """A company with no COID is known by its name, which a correction can change."""
    before = connection.execute("select company_id from filings where tariff_id = ?", (tariff_id,))
    affected.update(company for (company,) in before if company is not None)
    for stored in load_headers(connection, tariff_id):
        if (company := company_id(stored.filing)) is not None:
            connection.execute("insert or ignore into companies (id) values (?)", (company,))
            affected.add(company)
        connection.execute("update filings set company_id = ? where id = ?", (company, stored.id))


def _rename(connection: sqlite3.Connection, touched: Touched) -> None:
    """Order the prints, name tariffs and companies by the latest, and drop those left with none."""
    tariffs, companies = json.dumps(list(touched.tariffs)), json.dumps(list(touched.companies))
    unused = "delete from {0} where id {1} and not exists (select 1 from filings where {2} = {0}.id)"
    connection.execute(unused.format("tariffs", _AMONG, "tariff_id"), (tariffs,))
    connection.execute(_ORDER_PRINTS, (tariffs,))
    connection.execute(_NAME_TARIFFS, (tariffs,))
    connection.execute(unused.format("companies", _AMONG, "company_id"), (companies,))
    connection.execute(_NAME_COMPANIES, (companies,))


def _store_periods(connection: sqlite3.Connection, tariff_id: str, filings: list[StoredFiling]) -> None:
    connection.execute("delete from periods where tariff_id = ?", (tariff_id,))
    connection.executemany(
        "insert into periods values (?, ?, ?, ?, ?)",
        [
            (tariff_id, number, stored.id, first and first.isoformat(), last and last.isoformat())
            for number, (stored, first, last) in enumerate(periods(filings), 1)
        ],
    )
