"""Every release must open the database and the corrections file of the first."""

import asyncio
import shutil
from pathlib import Path

import pytest
from datasette.app import Datasette

from kb import KnowledgeBase
from kb.store.schema import TABLES, VIEWS
from tests.store.samples import contents, filing, rows, store, write_report

FIXTURE = Path(__file__).with_name("format_1")


@pytest.fixture
def tariffs(db):
    with KnowledgeBase(shutil.copyfile(FIXTURE / "tariffs.db", db)) as opened:
        assert opened.connection  # which upgrades the file, if need be
        yield opened


def totals(tariffs):
    days = ((90001, "2021-03-15"), (90001, "2022-03-15"), (90002, "2021-03-15"))
    bills = [tariffs.bill(tariff, usage=100, unit="ccf", date=day) for tariff, day in days]
    return [(str(bill.total), bill.status) for bill in bills]


CORRECTED = [("109.75", "complete"), ("97.25", "partial"), ("62.50", "complete")]


def test_it_opens_whole_and_bills(tariffs, db):
    empty = {name for name, found in contents(db).items() if not found}
    assert empty == {"formula_constants", "tariff_riders", "place_facts"}
    assert all(rows(db, f"select * from {view}") for view in VIEWS)
    assert totals(tariffs) == CORRECTED
    assert [tariffs.search(words).total for words in ("thirty-year normal", "cover letter")] == [1, 1]
    assert len(tariffs.audit(dismissed=True)) == 4


def test_once_opened_it_has_the_schema_of_a_new_database(tariffs, db):
    store(new := db.with_name("new.db"), "a.txt", filing())
    schema = "select type, name, sql from sqlite_master order by name"
    assert rows(db, schema) == rows(new, schema)


def test_its_columns_keep_their_places_and_values(tariffs, db):
    released = shutil.copyfile(FIXTURE / "tariffs.db", db.with_name("released.db"))
    columns = "select name, type from pragma_table_info(?)"
    for name in (*TABLES, *VIEWS):
        if before := rows(released, columns, name):
            assert rows(db, columns, name)[: len(before)] == before
            after = [row[: len(before)] for row in rows(db, f"select * from {name}")]
            assert after == rows(released, f"select * from {name}")


def test_where_it_cannot_be_written_it_is_read_and_left_as_it_is(db, monkeypatch):
    shutil.copyfile(FIXTURE / "tariffs.db", db)
    monkeypatch.setattr("os.access", lambda path, mode: path != db.parent)  # root may write anywhere
    with KnowledgeBase(db) as tariffs:
        assert totals(tariffs) == CORRECTED
    assert db.read_bytes() == (FIXTURE / "tariffs.db").read_bytes()


@pytest.mark.parametrize("given_as", ["files", "immutables"])
def test_datasette_serves_it_and_alters_no_immutable_file(db, given_as):
    shutil.copyfile(FIXTURE / "tariffs.db", db)
    site = Datasette(**{"files": [], given_as: [str(db)]})

    async def statuses():
        await site.invoke_startup()
        paths = ("/", "/-/tariff/90001", f"/{db.stem}", f"/{db.stem}/tariff_riders")
        return [(await site.client.get(path)).status_code for path in paths]

    assert asyncio.run(statuses()) == [200] * 4
    assert (db.read_bytes() == (FIXTURE / "tariffs.db").read_bytes()) == (given_as == "immutables")


def test_its_corrections_can_be_undone_and_made_again(tariffs, tmp_path):
    (tmp_path / "corrections.toml").write_text("format = 1")
    tariffs.correct()
    assert totals(tariffs)[0] == ("472.50", "partial")
    assert [outcome.problem for outcome in tariffs.correct(FIXTURE / "corrections.toml")] == [None] * 6
    assert totals(tariffs) == CORRECTED


def test_documents_can_be_added_and_removed(tariffs, tmp_path, db):
    assert tariffs.ingest(write_report(tmp_path / "new.txt", 90003)).ok
    tariffs.remove("invented-2022.txt")
    assert rows(db, "select tariff_id from filings order by 1") == [("90001",), ("90002",), ("90003",)]
    assert totals(tariffs)[0] == CORRECTED[0]


def test_it_holds_no_local_path(tariffs, db):
    assert rows(db, "select distinct path, source from documents") == [(None, None)]
