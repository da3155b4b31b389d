"""A tariff's filings, back from the database as the records that they were stored from."""

import sqlite3
from collections import defaultdict
from dataclasses import replace
from datetime import date
from typing import Any

from extract import records
from extract.passage import Passage, Run
from extract.records import Filing, Finding, Formula, Schedule, Variable
from kb.calculator.history import StoredFiling, filing_in_force, governing_filing, merged_pga
from kb.store.codec import MonthlyValue, decode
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

# Each is a table, and the attribute of `Filing` that holds its records.
_OF_FILING = {
    "customers": records.Customer,
    "pga_rates": records.PgaRate,
    "delivery_points": records.DeliveryPoint,
    "services": records.Service,
    "service_areas": records.ServiceArea,
    "citations": records.Citation,
}
_OF_SCHEDULE = {"charges": records.Charge, "amounts": records.Amount, "terms": records.Term}
_PARENT = 2
"""The place in a row of its schedule's, formula's or variable's id, after its own and its filing's."""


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


def _rows(connection: sqlite3.Connection, table: str, filing_id: int) -> list[Any]:
    return connection.execute(
        f"select * from {table} where filing_id = ? order by id", (filing_id,)
    ).fetchall()


def _contents(connection: sqlite3.Connection, filing_id: int) -> dict[str, Any]:
    schedules = _schedules(connection, filing_id)
    index = {schedule_id: number for number, schedule_id in enumerate(schedules)}
    contents: dict[str, Any] = {
        "schedules": tuple(schedules.values()),
        "formulas": _formulas(connection, filing_id, index),
        "findings": _findings(connection, filing_id),
    }
    for table, record in _OF_FILING.items():
        contents[table] = tuple(record(**decode(table, row)) for row in _rows(connection, table, filing_id))
    for table, record in _OF_SCHEDULE.items():
        contents[table] = tuple(
            record(schedule=index[row[_PARENT]], **decode(table, row))
            for row in _rows(connection, table, filing_id)
        )
    return contents


def _schedules(connection: sqlite3.Connection, filing_id: int) -> dict[int, Schedule]:
    rows = connection.execute(
        "select id, section, code, title, page, text from schedules where filing_id = ? order by id",
        (filing_id,),
    )
    return {
        schedule_id: Schedule(section, code, Passage(text, (Run(0, page),)), title)
        for schedule_id, section, code, title, page, text in rows
    }


def _formulas(connection: sqlite3.Connection, filing_id: int, index: dict[int, int]) -> tuple[Formula, ...]:
    monthly: dict[int, list[MonthlyValue]] = defaultdict(list)
    for row in _rows(connection, "formula_values", filing_id):
        monthly[row[_PARENT]].append(MonthlyValue(**decode("formula_values", row)))
    variables: dict[int, list[Variable]] = defaultdict(list)
    for row in _rows(connection, "formula_variables", filing_id):
        fields = decode("formula_variables", row)
        variables[row[_PARENT]].append(Variable(monthly=tuple(monthly[row[0]]), **fields))
    return tuple(
        Formula(schedule=index[row[_PARENT]], variables=tuple(variables[row[0]]), **decode("formulas", row))
        for row in _rows(connection, "formulas", filing_id)
    )


def _findings(connection: sqlite3.Connection, filing_id: int) -> tuple[Finding, ...]:
    rows = connection.execute(
        "select * from findings where filing_id = ? and raised_by = 'parser' and not dismissed order by id",
        (filing_id,),
    )
    return tuple(Finding(**decode("findings", row)) for row in rows)
