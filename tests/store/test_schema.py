import dataclasses
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from extract import records
from extract.records import (
    Amount,
    Citation,
    Customer,
    DeliveryPoint,
    Finding,
    Formula,
    Service,
    Term,
    Variable,
)
from kb import KnowledgeBase
from kb.store.database import APPLICATION_ID
from kb.store.metadata import metadata_yaml
from kb.store.schema import TABLES, VIEWS
from kb.store.schema.dictionary import data_dictionary
from tests.store.samples import SOURCE, charge, contents, filing, pga, rows, store

ROOT = Path(__file__).parents[2]
DAY = date(2021, 3, 1)
NORMALS = Variable(name="n", label="N", monthly=((1, Decimal("410.0")), (2, Decimal(300))))
FULL = filing(
    gas_consumed=False,
    operator_no="009910",
    charges=(
        charge("1.60", block_from=Decimal(0), block_to=Decimal("2.5"), classes=("residential", "school")),
        charge("-0.0000001", "surcharge", months=(11, 12), paid=("early", "on-time"), effective_to=DAY),
        dataclasses.replace(charge("0", "service_fee", "once"), amount=None, schedule=1),
    ),
    amounts=(Amount(Decimal("5.0"), True, "unread", SOURCE, 1),),
    terms=(Term(kind="escalator", name="Yearly", source=SOURCE, schedule=0, value=Decimal("3.00")),),
    formulas=(
        Formula(
            name="Weather",
            kind="weather_factor",
            expression="n / a",
            evaluable=True,
            source=SOURCE,
            schedule=1,
            variables=(NORMALS, Variable(name="a", label="A")),
        ),
    ),
    customers=(Customer(1, None, True),),
    pga_rates=(pga("2021-01-01", "0.5000"),),
    delivery_points=(
        DeliveryPoint(
            point_no=7, type="D", amount=None, per=None, effective_date=DAY, confidential=None, source=SOURCE
        ),
    ),
    services=(Service("A", "Residential Sales"),),
    citations=(Citation("docket", "99001", SOURCE),),
    findings=(Finding("unread-amount", "warning", "Not placed.", 1, "5.0%"),),
)


def test_a_filing_is_loaded_as_it_was_stored(db):
    store(db, "a.txt", FULL, printed="2021-05-01")
    (stored,) = KnowledgeBase(db).filings(90001)
    assert stored.filing == FULL
    assert (stored.document, stored.report_date) == ("a.txt", date(2021, 5, 1))
    assert str(stored.filing.charges[0].amount) == "1.60"
    assert str(stored.filing.pga_rates[0].amount) == "0.5000"


def test_sql_sees_numbers_iso_dates_and_joined_classes(db):
    store(db, "a.txt", FULL)
    assert rows(db, "select amount, customer_class from charges where kind = 'volumetric'") == [
        (1.6, "residential,school")
    ]
    assert rows(db, "select amount_exact, effective_to from surcharges") == [("-0.0000001", "2021-03-01")]
    assert rows(db, "select operator_no, gas_consumed, is_new from filings") == [("009910", 0, None)]


@pytest.mark.parametrize(
    ("table", "record"),
    [
        ("filings", records.Filing),
        ("charges", records.Charge),
        ("amounts", Amount),
        ("terms", Term),
        ("formulas", Formula),
        ("formula_variables", Variable),
        ("customers", Customer),
        ("pga_rates", records.PgaRate),
        ("delivery_points", DeliveryPoint),
        ("services", Service),
        ("service_areas", records.ServiceArea),
        ("citations", Citation),
        ("findings", Finding),
    ],
)
def test_every_field_of_a_record_has_a_column_or_a_table(table, record):
    held = {column.field.partition(".")[0] for column in TABLES[table].columns if column.field}
    linked = {"schedule", "schedules", "variables", "monthly", *TABLES}
    assert {field.name for field in dataclasses.fields(record)} - linked == held


def test_the_database_has_the_described_columns_and_no_others(db):
    store(db, "a.txt", FULL)
    for relation in (*TABLES.values(), *VIEWS.values()):
        names = [name for (name,) in rows(db, "select name from pragma_table_info(?)", relation.name)]
        assert names == [column.name for column in relation.columns]
        assert all(column.description.endswith(".") for column in relation.columns)
    assert rows(db, "select * from pragma_application_id, pragma_user_version") == [(APPLICATION_ID, 1)]


def test_ids_are_safe_in_json(db):
    store(db, "a.txt", FULL, filing("town-g-1", rrc_coid=None))
    numbers = [value for table in contents(db).values() for row in table for value in row]
    assert max(value for value in numbers if isinstance(value, int)) < 2**53


def test_repeated_wording_is_stored_once(db):
    store(db, "a.txt", filing("90001", "First."), filing("90002", "Second."))
    store(db, "b.txt", filing("90003", "Second."))
    assert rows(db, "select (select count(*) from schedules), (select count(*) from texts)") == [(6, 3)]


@pytest.mark.parametrize(
    ("path", "make"), [("metadata.yml", metadata_yaml), ("docs/data-dictionary.md", data_dictionary)]
)
def test_files_made_from_the_schema_are_up_to_date(path, make):
    assert (ROOT / path).read_text("utf-8") == make(), "run `make docs`"
