"""Records and reports of invented utilities, and ways to look at a database."""

import hashlib
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import date
from decimal import Decimal

from click.testing import CliRunner
from reportlab.pdfgen.canvas import Canvas

from extract.pages import Line, Page
from extract.passage import Passage, Source
from extract.records import Charge, Filing, Part, PgaRate, Schedule, ServiceArea
from kb.cli import main
from kb.ingest.rows import batches
from kb.ingest.storing import Document, store_document
from kb.ingest.upkeep import settle
from kb.store.database import transaction, writing
from kb.store.ids import document_id
from kb.store.schema import TABLES

SOURCE = Source(1, "invented words")
SHARED_CLAUSE = "Each invented bill is adjusted for weather that departs from the thirty-year normal."

REPORT_PAGE = """RAILROAD COMMISSION OF TEXAS
GAS SERVICES DIVISION
GSD - 1 TARIFF REPORT
RRC COID: 9910 COMPANY NAME: INVENTED PRAIRIE GAS CO
TARIFF CODE: DS RRC TARIFF NO: {number}
DESCRIPTION: Distribution Sales STATUS: A
EFFECTIVE DATE: 01/01/2021 ORIGINAL CONTRACT DATE: RECEIVED DATE: 01/04/2021
GAS CONSUMED: N AMENDMENT DATE: OPERATOR NO: 009910
BILLS RENDERED: Y INACTIVE DATE:
RATE SCHEDULE
SCHEDULE ID\tDESCRIPTION
R-1\tAn invented rate. Customer charge: $12.50 per month. All gas at $0.{number} per Ccf.
"""


def charge(amount, kind="volumetric", per="ccf", **fields):
    return Charge(kind=kind, name=kind, amount=Decimal(amount), per=per, source=SOURCE, schedule=0, **fields)


def pga(day, amount, per="ccf", customer=1):
    return PgaRate(customer, Decimal(amount), per, date.fromisoformat(day), SOURCE)


def filing(tariff="90001", text="An invented rate.", place="Quillby", **fields):
    plain = Filing(
        tariff_id=tariff,
        form="gsd1",
        company="Invented Prairie Gas",
        rrc_coid=9910,
        first_page=1,
        last_page=1,
        effective_date=date(2020, 1, 1),
        schedules=(
            Schedule("rate_schedule", "R-1", Passage(text)),
            Schedule("rate_schedule", "WNA", Passage(SHARED_CLAUSE)),
        ),
        service_areas=(ServiceArea(place, "inside"),),
    )
    return replace(plain, **fields)


def store(db, name, *filings, printed=None, text="invented words", findings=()):
    """Store records as the one-page document `name`."""
    sha256 = hashlib.sha256(name.encode()).hexdigest()
    document = Document(document_id(sha256), name, sha256, 1)
    part = Part((Page(1, (Line(text),)),), filings, findings, printed and date.fromisoformat(printed))
    with writing(db) as connection, transaction(connection):
        store_document(connection, document, batches(document.id, [part]))
        settle(connection)


def write_report(path, *numbers):
    path.write_text("\f".join(REPORT_PAGE.format(number=number) for number in numbers))
    return path


def write_pdf(path, *numbers):
    canvas = Canvas(str(path), invariant=True)
    for number in numbers:
        canvas.setFont("Courier", 8)
        for row, line in enumerate(REPORT_PAGE.format(number=number).splitlines()):
            for column, cell in enumerate(line.split("\t")):
                canvas.drawString(30 + 90 * column, 800 - 14 * row, cell)
        canvas.showPage()
    canvas.save()
    return path


def rows(db, sql, *parameters):
    with closing(sqlite3.connect(db)) as connection:
        return connection.execute(sql, parameters).fetchall()


def contents(db):
    """Every row and every indexed word, once the database has passed SQLite's own checks."""
    with closing(sqlite3.connect(db)) as connection:
        assert connection.execute("pragma integrity_check").fetchall() == [("ok",)]
        assert connection.execute("pragma foreign_key_check").fetchall() == []
        found = {
            name: connection.execute(f"select * from {name} order by 1, 2").fetchall() for name in TABLES
        }
        for index in ("texts_fts", "pages_fts", "filings_fts"):
            connection.execute(
                f"create virtual table temp.{index}_words using fts5vocab(main, {index}, instance)"
            )
            found[index] = connection.execute(f"select * from {index}_words order by 1, 2, 3, 4").fetchall()
        return found


def cli(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
