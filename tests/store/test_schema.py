import dataclasses
import sqlite3
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from extract import records
from extract.passage import Passage
from extract.records import (
    Amount,
    Citation,
    Constant,
    Customer,
    DeliveryPoint,
    Finding,
    Formula,
    PlaceFact,
    RiderLink,
    Schedule,
    Service,
    Term,
    Variable,
)
from kb import KnowledgeBase
from kb.store.bulk_loading import load_for_any_day, load_in_force
from kb.store.database import APPLICATION_ID, FORMAT
from kb.store.metadata import metadata_yaml
from kb.store.schema import TABLES, VIEWS, statements
from kb.store.schema.dictionary import data_dictionary
from tests.store.samples import SOURCE, charge, contents, filing, pga, rows, store

ROOT = Path(__file__).parents[2]
DAY = date(2021, 3, 1)
NORMALS = Variable(name="n", label="N", monthly=((1, Decimal("410.0")), (2, Decimal(300))))
BASE_LOAD = Constant(
    value=Decimal("9.10"), source=SOURCE, station="Quillby Field", classes=("residential",), months=(1, 2)
)
FULL = filing(
    schedules=(
        Schedule("rate_schedule", "R-1", Passage("An invented rate."), "Residential", "base", DAY),
        Schedule("rate_schedule", "WNA", Passage("An invented rider.")),
    ),
    riders=(
        RiderLink(code="WNA", name="Weather", applies="yes", source=SOURCE, schedule=1, area="inside"),
        RiderLink(code=None, name="Storm", applies="unknown", source=SOURCE, classes=("school",)),
        RiderLink(code="R-1", name="Itself", applies="no", source=SOURCE, schedule=0),
    ),
    place_facts=(
        PlaceFact("Quillby", "population", "12500", SOURCE),
        PlaceFact(None, "pressure_base", "14.65", SOURCE),
    ),
    gas_consumed=False,
    operator_no="009910",
    charges=(
        charge("1.60", block_from=Decimal(0), block_to=Decimal("2.5"), classes=("residential", "school")),
        charge("-0.0000001", "surcharge", months=(11, 12), paid=("early", "on-time"), effective_to=DAY),
        dataclasses.replace(charge("0", "service_fee", "once"), amount=None, schedule=1),
        charge("2.0", "tax", "percent", component="Franchise fee", place="Quillby", basis="base_rates"),
        charge("1", "tax", "percent", population_from=1001, population_to=2499, evidence="Row: 1,001"),
        charge("0.02", "demand", pressure_base=Decimal("14.70"), included_in="gas_cost", untaxed=True),
    ),
    amounts=(Amount(Decimal("5.0"), True, "unread", SOURCE, 1, ("school",), "outside", "Quillby"),),
    terms=(Term(kind="escalator", name="Yearly", source=SOURCE, schedule=0, value=Decimal("3.00")),),
    formulas=(
        Formula(
            name="Weather",
            kind="weather_factor",
            expression="n / a",
            evaluable=True,
            source=SOURCE,
            schedule=1,
            variables=(
                NORMALS,
                Variable(name="a", label="A", constants=(BASE_LOAD,)),
                Variable(name="r", label="R", stands_for="volumetric_rate"),
            ),
        ),
    ),
    customers=(Customer(1, None, True), Customer(2, "QUILLBY, INC.", False, "Quillby", "inside")),
    pga_rates=(
        pga("2021-01-01", "0.5000"),
        records.PgaRate(None, Decimal("0.40"), "ccf", date(2020, 1, 1), SOURCE, "Gas", ("school",), (3, 4)),
        records.PgaRate(None, Decimal("0.05"), "ccf", date(2020, 6, 1), SOURCE, "Storage"),
    ),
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
    assert str(stored.filing.charges[-1].pressure_base) == "14.70"


@pytest.mark.parametrize(
    "load", [lambda c: load_for_any_day(c, ["90001"]), lambda c: load_in_force(c, DAY, None)]
)
def test_tariffs_loaded_in_bulk_lack_only_what_no_bill_uses(db, load):
    store(db, "a.txt", FULL)
    with KnowledgeBase(db) as tariffs:
        ((stored,),) = load(tariffs.connection)
    no_text = tuple(dataclasses.replace(schedule, passage=Passage("")) for schedule in FULL.schedules)
    assert stored.filing == dataclasses.replace(FULL, schedules=no_text, citations=(), findings=())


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
        ("formula_constants", Constant),
        ("filing_schedules", Schedule),
        ("tariff_riders", RiderLink),
        ("place_facts", PlaceFact),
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
    linked = {"schedule", "schedules", "passage", "riders", "variables", "monthly", "constants", *TABLES}
    assert {field.name for field in dataclasses.fields(record) if field.compare} - linked == held


def test_the_database_has_the_described_columns_and_no_others(db):
    store(db, "a.txt", FULL)
    for relation in (*TABLES.values(), *VIEWS.values()):
        names = [name for (name,) in rows(db, "select name from pragma_table_info(?)", relation.name)]
        assert names == [column.name for column in relation.columns]
        assert all(column.description.endswith(".") for column in relation.columns)
    assert rows(db, "select * from pragma_application_id, pragma_user_version") == [(APPLICATION_ID, FORMAT)]


def test_the_migrations_give_the_described_schema(db):
    store(db, "a.txt", FULL)
    described = db.with_name("described.db")
    with closing(sqlite3.connect(described)) as connection:
        connection.executescript(";".join(statements()))

    def definitions(path):
        found = rows(path, "select name, sql from sqlite_master where tbl_name != '_sqlite_migrations'")
        return {name: sql and sql.split() for name, sql in found}

    assert definitions(db) == definitions(described)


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
