import json
import random
from datetime import date, timedelta
from decimal import Decimal
from itertools import permutations

import pytest

from extract.pages import Page
from extract.records import Part, Service
from kb import KnowledgeBase
from kb.ingest.rows import batches
from kb.ingest.storing import Document, store_document
from kb.store.database import transaction, writing
from kb.store.loading import filing_in_force, merged_pga
from tests.store.samples import charge, cli, contents, filing, pga, rows, store

FIRST = filing(
    title="Homes",
    charges=(charge("0.40"),),
    pga_rates=(pga("2020-01-01", "0.50"), pga("2020-02-01", "0.51"), pga("2020-03-01", "0.52")),
)
SECOND = filing(
    text="A dearer invented rate.",
    title="Residential",
    company="Renamed Prairie Gas",
    amendment_date=date(2021, 7, 1),
    charges=(charge("0.45"),),
    pga_rates=(pga("2020-02-01", "5.10", "mcf"), pga("2020-03-15", "0.62"), pga("2020-04-01", "0.53")),
)
DOCUMENTS = [
    ("first.txt", [FIRST], "2020-04-01"),
    ("second.txt", [SECOND, filing("90002")], "2021-08-01"),
    ("letter.txt", [], None),
]


def build(db, documents):
    for name, filings, printed in documents:
        store(db, name, *filings, printed=printed)
    return db


def in_force(db, day):
    stored = filing_in_force(KnowledgeBase(db).filings("90001"), date.fromisoformat(day))
    return stored and stored.document


def test_the_order_of_ingest_never_matters(tmp_path):
    built = [contents(build(tmp_path / f"{n}.db", order)) for n, order in enumerate(permutations(DOCUMENTS))]
    assert all(other == built[0] for other in built)
    assert len(built[0]["filings"]) == 3


def test_names_come_from_the_latest_print(db):
    store(db, "second.txt", SECOND, printed="2021-08-01")
    store(db, "first.txt", FIRST, printed="2020-04-01")
    assert rows(db, "select name, title from companies, tariffs") == [("Renamed Prairie Gas", "Residential")]


def test_a_tariff_with_no_title_is_called_by_its_service(db):
    store(
        db,
        "a.txt",
        filing(services=(Service("A", "Residential Sales"),)),
        filing("90002", description="Sales"),
    )
    assert rows(db, "select title from tariffs order by id") == [("Residential Sales",), ("Sales",)]
    assert KnowledgeBase(db).search("", customer_class="residential").total == 1


def test_an_amendment_takes_over_on_its_date(db):
    build(db, DOCUMENTS)
    days = ("2019-12-31", "2020-01-01", "2021-06-30", "2021-07-01")
    assert [in_force(db, day) for day in days] == [None, "first.txt", "first.txt", "second.txt"]
    assert rows(db, "select in_force_from, in_force_to from filings_in_force where tariff_id = '90001'") == [
        ("2020-01-01", "2021-06-30"),
        ("2021-07-01", None),
    ]


@pytest.mark.parametrize(
    ("dates", "period"),
    [
        ({"amendment_date": date(2020, 5, 20)}, ("2020-01-01", None)),
        ({"effective_date": None}, (None, None)),
        ({"inactive_date": date(2022, 1, 31)}, ("2020-01-01", "2022-01-31")),
        ({"inactive_date": date.max}, ("2020-01-01", None)),
        (
            {"effective_date": None, "original_contract_date": date(2017, 2, 1), "amendment_date": date.max},
            ("2017-02-01", None),
        ),
    ],
)
def test_the_days_of_a_lone_filing(db, dates, period):
    store(db, "a.txt", filing(**dates))
    assert rows(db, "select in_force_from, in_force_to from periods") == [period]


def test_a_later_print_of_the_same_revision_wins_even_with_no_print_date(db):
    store(db, "later.txt", filing(pga_rates=(pga("2020-09-01", "0.5"),)))
    store(db, "earlier.txt", filing(pga_rates=(pga("2020-03-01", "0.5"),)))
    assert in_force(db, "2020-02-01") == "later.txt"


@pytest.mark.parametrize("seed", range(12))
def test_the_views_agree_with_the_functions(db, seed):
    chance = random.Random(seed)
    days = [date(2020, 1, 25) + timedelta(days=n) for n in range(14)]
    for number in range(4):
        names = ("effective_date", "amendment_date", "original_contract_date", "inactive_date")
        dates = {name: chance.choice(days[1:-1]) if chance.random() < 0.5 else None for name in names}
        rates = tuple(
            pga(str(day), f"0.{number}", customer=chance.choice([1, None])) for day in chance.sample(days, 2)
        )
        store(db, f"{number}.txt", filing(pga_rates=rates, **dates), printed=str(chance.choice(days)))
    sql = """select document from filings_in_force
        where ? between coalesce(in_force_from, '0') and coalesce(in_force_to, '9')"""
    for day in map(str, days):
        expected = in_force(db, day)
        assert rows(db, sql, day) == ([(expected,)] if expected else [])
    merged = [
        (s.document, str(rate.effective_date)) for s, rate in merged_pga(KnowledgeBase(db).filings(90001))
    ]
    assert sorted(merged) == rows(db, "select document, effective_date from pga_history order by 1, 2")


def test_pga_history_is_merged_and_only_a_real_disagreement_is_a_finding(db):
    build(db, DOCUMENTS)
    assert rows(db, "select effective_date, per_mcf, document, places from pga_history order by 1") == [
        ("2020-01-01", 5.0, "first.txt", "Quillby"),
        ("2020-02-01", 5.1, "second.txt", "Quillby"),
        ("2020-03-15", 6.2, "second.txt", "Quillby"),
        ("2020-04-01", 5.3, "second.txt", "Quillby"),
    ]
    ((rule, message),) = rows(db, "select rule, message from findings where raised_by = 'history'")
    assert rule == "pga-conflict"
    assert all(words in message for words in ("2020-03", "$0.52", "$0.62", "second.txt"))


def test_current_rates_are_those_that_hold_today(db):
    steps = (
        charge("0.41", effective_from=date(2021, 7, 1)),
        charge("0.42", effective_from=date(2022, 7, 1)),
        charge("0.43", effective_from=date(2999, 7, 1)),
        charge("0.05", "surcharge", effective_to=date(2022, 1, 1)),
        charge("0.7", "demand", "therm"),
    )
    store(db, "first.txt", FIRST)
    store(db, "second.txt", filing(amendment_date=date(2021, 7, 1), charges=steps))
    store(db, "ended.txt", filing("90002", inactive_date=date(2021, 1, 1), charges=(charge(Decimal(9)),)))
    assert rows(db, "select amount, per_mcf from current_rates order by 1") == [(0.42, 4.2), (0.7, None)]


@pytest.mark.parametrize("gone", range(len(DOCUMENTS)))
def test_removing_a_document_is_like_never_having_had_it(tmp_path, db, gone):
    build(db, DOCUMENTS)
    assert cli("remove", DOCUMENTS[gone][0], "--db", db).exit_code == 0
    assert contents(db) == contents(build(tmp_path / "rest.db", DOCUMENTS[:gone] + DOCUMENTS[gone + 1 :]))


def test_removing_everything_by_id_and_hash_leaves_nothing(db):
    build(db, DOCUMENTS)
    (first, _), *rest = rows(db, "select id, substr(sha256, 1, 10) from documents")
    result = cli("remove", first, *(sha256 for _, sha256 in rest), "--db", db, "--json")
    assert len(json.loads(result.stdout)["removed"]) == 3
    assert not any(contents(db).values())


def test_an_unknown_document_stops_the_whole_removal(db):
    before = contents(build(db, DOCUMENTS))
    result = cli("remove", "first.txt", "third.txt", "--db", db)
    assert (result.exit_code, contents(db)) == (1, before)
    assert "third.txt: no document" in result.stderr


def test_a_bill_uses_the_filing_in_force(db):
    with KnowledgeBase(build(db, DOCUMENTS)) as tariffs:
        bills = [
            tariffs.bill(90001, usage=100, unit="ccf", date=day, gas_cost=0)
            for day in ("2021-06-30", date(2021, 7, 1))
        ]
    assert [bill.total for bill in bills] == [Decimal("40.00"), Decimal("45.00")]


def test_a_print_date_that_comes_late_in_a_report_still_orders_its_first_tariffs(db):
    store(db, "older.txt", filing(), printed="2023-01-01")
    pages = tuple(Page(number, ()) for number in range(1, 102))
    parts = [Part(pages[:100], (filing(),)), Part(pages[100:], report_date=date(2024, 1, 1))]
    with writing(db) as connection, transaction(connection):
        store_document(connection, Document(7, "newer.txt", "0" * 64, 1), batches(7, parts))
    assert [each.document for each in KnowledgeBase(db).filings(90001)] == ["older.txt", "newer.txt"]
