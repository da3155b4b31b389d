"""A tariff's filings, back from the database as the records that they were stored from."""

import sqlite3
from dataclasses import replace
from datetime import date
from typing import Any

from extract.passage import Passage, Run
from extract.records import Filing, Finding
from kb.calculator.history import StoredFiling, filing_in_force, governing_filing, merged_pga
from kb.store.codec import decode
from kb.store.contents import contents_by_filing
from kb.store.database import snapshot
from kb.store.marks import load_marks

__all__ = [
    "StoredFiling",
    "filing_in_force",
    "governing_filing",
    "load_filings",
    "load_headers",
    "merged_pga",
    "with_contents",
]


def load_filings(connection: sqlite3.Connection, tariff_id: str) -> list[StoredFiling]:
    """Each filing of a tariff, oldest print first; none if there is no such tariff.

    Findings are the parser's open ones. A schedule's passage has its text, and knows only its first page.
    """
    with snapshot(connection):
        headers = load_headers(connection, tariff_id)
        marks = load_marks(connection, [header.id for header in headers])
        return [replace(with_contents(connection, each), marks=marks.get(each.id, ())) for each in headers]


def with_contents(connection: sqlite3.Connection, header: StoredFiling) -> StoredFiling:
    return replace(header, filing=replace(header.filing, **_contents(connection, header.id)))


def load_headers(connection: sqlite3.Connection, tariff_id: str) -> list[StoredFiling]:
    """As `load_filings`, without schedules, charges or other rows: enough to tell which is in force."""
    rows = connection.execute(
        """select f.*, d.name, d.report_date from filings f join documents d on d.id = f.document_id
        where f.tariff_id = ? order by f.print_order""",
        (tariff_id,),
    )
    return [
        StoredFiling(row[0], row[1], name, printed and date.fromisoformat(printed), _header(row))
        for *row, name, printed in rows
    ]


def _header(row: list[Any]) -> Filing:
    return Filing(**decode("filings", row))


def _contents(connection: sqlite3.Connection, filing_id: int) -> dict[str, Any]:
    def rows(table: str) -> list[Any]:
        sql = f"select * from {table} where filing_id = ? order by id"
        return connection.execute(sql, (filing_id,)).fetchall()

    texts = connection.execute("select id, page, text from schedules where filing_id = ?", (filing_id,))
    passages = {schedule_id: Passage(text, (Run(0, page),)) for schedule_id, page, text in texts}
    contents = contents_by_filing(rows, lambda schedule: passages[schedule[0]]).get(filing_id, {})
    return contents | {"findings": _findings(connection, filing_id)}


def _findings(connection: sqlite3.Connection, filing_id: int) -> tuple[Finding, ...]:
    rows = connection.execute(
        "select * from findings where filing_id = ? and raised_by = 'parser' and not dismissed order by id",
        (filing_id,),
    )
    return tuple(Finding(**decode("findings", row)) for row in rows)
