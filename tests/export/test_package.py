"""Data packages of invented filings."""

import csv
import hashlib
import json
import sqlite3
import sys
from contextlib import closing
from datetime import date

import frictionless
import pytest

from kb import KnowledgeBase, KnowledgeBaseError
from kb.store.schema import TABLES
from tests.store.samples import charge, cli, contents, filing, pga, rows, store, write_report

RISKY = '=HYPERLINK("x")\r-2+3, "quoted"\nPeña'
DOCUMENTS = {
    "a.txt": filing("90001", RISKY, charges=(charge("0.00001"), charge("-0.10", "surcharge"))),
    "@b.txt": filing("90001", "", pga_rates=(pga("2020-01-01", "0.51"),), gas_consumed=True),
    "c.txt": filing("90002", "words " * 30_000, operator_no="009910", pga_rates=(pga("2020-02-01", "0.6"),)),
}


def filled(db, names=DOCUMENTS):
    for name in names:
        store(db, name, DOCUMENTS[name])
    return db


@pytest.fixture
def db(tmp_path):
    return filled(tmp_path / "source.db")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "data" / "set"


def export(db, out, **options):
    with KnowledgeBase(db) as tariffs:
        return tariffs.export(out, **options)


def table(out, name):
    with (out / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def descriptor(out):
    return json.loads((out / "datapackage.json").read_text())


def test_frictionless_validates_the_package(db, out):
    export(db, out, title="Rates", license="CC-BY-4.0", publisher="Invented Institute")
    report = frictionless.validate(out / "datapackage.json")
    assert report.flatten(["type", "message"]) == []
    assert {task.name for task in report.tasks} >= set(TABLES)


def test_the_descriptor_has_types_keys_sources_and_the_publishers_words(db, out):
    cli("export", out, "--db", db, "--title", "Rates, 2024", "--license", "CC0-1.0", "--publisher", "Us")
    package = descriptor(out)
    assert (package["name"], package["title"]) == ("rates-2024", "Rates, 2024")
    assert (package["licenses"], package["contributors"][0]["title"]) == ([{"name": "CC0-1.0"}], "Us")
    assert package["tariffkb"]["parser_version"] == 1
    assert {source["title"]: source["sha256"] for source in package["sources"]} == {
        name: hashlib.sha256(name.encode()).hexdigest() for name in DOCUMENTS
    }
    (schema,) = (each["schema"] for each in package["resources"] if each["name"] == "charges")
    assert [field["name"] for field in schema["fields"]] == [c.name for c in TABLES["charges"].columns]
    assert all(field["description"] for field in schema["fields"]) and schema["primaryKey"] == ["id"]
    assert [key["reference"]["resource"] for key in schema["foreignKeys"]] == ["filings", "filing_schedules"]
    site = json.loads((out / "metadata.json").read_text())
    assert (site["title"], site["license"], site["source"]) == ("Rates, 2024", "CC0-1.0", "Us")


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ("https://example.org/l", {"path": "https://example.org/l"}),
        ("CC BY", {"name": "cc-by", "title": "CC BY"}),
    ],
)
def test_a_licence_may_be_a_url_or_a_name(db, out, given, written):
    export(db, out, license=given)
    assert descriptor(out)["licenses"] == [written]
    assert frictionless.Package.validate_descriptor(descriptor(out)).valid


def test_no_licence_is_made_up(db, out):
    result = cli("export", out, "--db", db)
    assert "licenses" not in descriptor(out) and "--license" in result.stderr and result.exit_code == 0


def test_the_order_of_ingest_changes_no_byte(db, out, tmp_path):
    other = filled(tmp_path / "other.db", ["c.txt", "@b.txt"])
    store(other, "gone.txt", filing("90001", "Removed again."))
    filled(other, ["a.txt"])
    KnowledgeBase(other).remove("gone.txt")
    export(db, out)
    export(other, tmp_path / "again")
    assert files(out) == files(tmp_path / "again")


def test_no_file_holds_a_local_path(out, tmp_path):
    private = tmp_path / "private-folder"
    private.mkdir()
    db = private / "tariffs.db"
    cli("ingest", write_report(private / "report.txt", 90003), "--db", db, "--jobs", 1)
    assert "private-folder" in rows(db, "select path from documents")[0][0]
    with closing(sqlite3.connect(db)) as connection:
        connection.execute("create table my_notes as select 'private-folder' as note")
    export(db, out)
    leaks = (b"private-folder", tmp_path.name.encode())
    assert [name for name, data in files(out).items() if any(leak in data for leak in leaks)] == []


def test_text_cannot_run_as_a_formula_and_numbers_stay_numbers(db, out):
    export(db, out)
    assert f"'{RISKY}" in [row["text"] for row in table(out, "texts") if len(row["text"]) < 100]
    assert "'@b.txt" in [row["name"] for row in table(out, "documents")]
    assert [(row["amount"], row["amount_exact"]) for row in table(out, "charges")] == [
        ("0.00001", "0.00001"),
        ("-0.1", "-0.10"),
    ]


def test_the_sqlite_copy_is_a_whole_knowledge_base_in_one_file(db, out):
    export(db, out)
    copy = out / "tariffs.db"
    assert contents(copy) == contents(db)
    assert rows(copy, "select * from pragma_freelist_count, pragma_journal_mode") == [(0, "delete")]
    with KnowledgeBase(copy) as tariffs:
        assert tariffs.search("thirty-year normal").total == 1
        assert len(tariffs.filings(90001)) == 2


def test_parquet_is_typed_and_keeps_text_as_it_is(db, out):
    parquet = pytest.importorskip("pyarrow.parquet", reason="pyarrow is not installed")
    export(db, out, parquet=True)
    filings = parquet.read_table(out / "filings.parquet").to_pydict()
    assert set(filings["effective_date"]) == {date(2020, 1, 1)}
    assert (set(filings["gas_consumed"]), set(filings["operator_no"])) == ({True, None}, {"009910", None})
    assert RISKY in parquet.read_table(out / "texts.parquet")["text"].to_pylist()
    assert parquet.read_table(out / "formulas.parquet").num_rows == 0
    export(db, out)
    assert list(out.glob("*.parquet")) == []


def test_parquet_without_the_extra_says_what_to_install(db, out, monkeypatch):
    monkeypatch.delitem(sys.modules, "kb.export.parquet_files", raising=False)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    result = cli("export", out, "--db", db, "--parquet")
    assert (result.exit_code, out.exists()) == (1, False) and "tariffkb[parquet]" in result.stderr


def test_a_second_export_replaces_the_first_and_keeps_other_files(db, out):
    export(db, out)
    (out / "notes.csv").write_text("mine")
    store(db, "d.txt", filing("90004"))
    written = export(db, out)
    assert len(table(out, "tariffs")) == 3
    assert set(out.iterdir()) == {*written, out / "notes.csv"}


@pytest.mark.parametrize("name", ["charges.csv", "tariffs.db", "datapackage.json", "metadata.json"])
def test_a_users_file_of_the_same_name_stops_the_export(db, out, name):
    out.mkdir(parents=True)
    (out / name).write_text("[]")
    with pytest.raises(KnowledgeBaseError, match=name):
        export(db, out)
    assert files(out) == {name: b"[]"}


def test_an_exported_file_that_was_edited_is_not_replaced(db, out):
    export(db, out)
    (out / "charges.csv").write_text("my work")
    before = files(out)
    store(db, "d.txt", filing("90004"))
    result = cli("export", out, "--db", db)
    assert (result.exit_code, files(out)) == (1, before) and "charges.csv" in result.stderr


def test_bad_places_are_named(db, out):
    export(db, out)
    for source, folder, cause in (
        (out / "tariffs.db", out, "the database itself"),
        (db, db, "this is a file"),
        (db, db / "below", "can't export here"),
        (out / "none.db", out / "new", "no such database"),
    ):
        result = cli("export", folder, "--db", source)
        assert result.exit_code == 1 and cause in result.stderr


@pytest.mark.parametrize(
    "words", ["", "out --urdb 90001", "out --date 2024-01-01", "--urdb 90001 --date soon"]
)
def test_wrong_usage(db, words):
    assert cli("export", *words.split(), "--db", db).exit_code == 2


def test_corrections_are_marked_and_keep_what_was_read(out, tmp_path):
    corrections = tmp_path / "corrections.toml"
    corrections.write_text(
        'format = 1\n[[correction]]\nchange = "charge"\ntariff = "90003"\n'
        'as_read.amount = 12.50\nset.amount = 13.50\nreason = "Invented order."'
    )
    db = tmp_path / "corrected.db"
    cli("ingest", write_report(tmp_path / "report.txt", 90003), "--db", db, "--jobs", 1)
    export(db, out)
    assert [row["amount_exact"] for row in table(out, "charges") if row["corrected"] == "1"] == ["13.50"]
    assert [row["reason"] for row in table(out, "corrections")] == ["Invented order."]
    assert ("12.50", "13.50") in [(row["as_read"], row["value"]) for row in table(out, "corrected_values")]
    assert frictionless.validate(out / "datapackage.json").valid
    assert not any(tmp_path.name.encode() in data for data in files(out).values())
    with KnowledgeBase(out / "tariffs.db") as tariffs:
        (item,) = tariffs.urdb(90003)["items"]
    assert (item["fixedchargefirstmeter"], item["citations"][0]["corrected"]) == (13.5, True)
