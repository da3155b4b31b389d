import shutil
import sqlite3
from contextlib import closing

import pytest

from kb import KnowledgeBase, KnowledgeBaseError
from kb.store.database import connect, transaction, writing
from tests.store.samples import cli, filing, rows, store, write_report


def text_file(path):
    path.write_text("These are someone's notes, not a database.\n" * 10)


def other_database(path):
    rows(path, "create table documents (id)")


def newer_database(path):
    store(path, "a.txt", filing())
    rows(path, "pragma user_version = 99")


def other_database_left_by_a_crash(path):
    """All its content is still in the write-ahead log."""
    live = path.with_name("live.db")
    with closing(sqlite3.connect(live)) as connection:
        connection.executescript("pragma journal_mode = wal; create table notes (text)")
        for suffix in ("", "-wal"):
            shutil.copy(f"{live}{suffix}", f"{path}{suffix}")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (text_file, "not a tariffkb"),
        (other_database, "not a tariffkb"),
        (other_database_left_by_a_crash, "not a tariffkb"),
        (newer_database, "newer release"),
    ],
)
@pytest.mark.parametrize("command", ["ingest", "search", "remove", "audit", "diff", "correct --corrections"])
def test_a_file_that_is_not_ours_is_refused_untouched(tmp_path, db, make, cause, command):
    report = write_report(tmp_path / "report.txt", 90001)
    make(db)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    result = cli(*command.split(), report, "--db", db)
    assert result.exit_code == 1
    assert str(db) in result.stderr and cause in result.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("command", ["search", "remove", "audit"])
def test_only_an_ingest_makes_a_database(tmp_path, db, command):
    result = cli(command, "anything", "--db", db)
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "no such database" in result.stderr


def test_a_folder_or_a_missing_folder_is_named(tmp_path):
    with pytest.raises(KnowledgeBaseError, match="is a folder"):
        KnowledgeBase(tmp_path).search("gas")
    with pytest.raises(KnowledgeBaseError, match="does not exist"):
        store(tmp_path / "nowhere" / "a.db", "a.txt")


def test_a_reader_cannot_write_and_leaves_no_side_files(tmp_path, db):
    store(db, "a.txt", filing())
    with closing(connect(db)) as connection, pytest.raises(sqlite3.OperationalError, match="readonly"):
        connection.execute("delete from documents")
    assert list(tmp_path.iterdir()) == [db]


def test_a_reader_is_not_held_up_by_a_writer_and_then_sees_its_work(db):
    store(db, "a.txt", filing())
    with KnowledgeBase(db) as reader, writing(db) as writer:
        with transaction(writer):
            writer.execute("update documents set name = 'b.txt'")
            assert reader.filings(90001)[0].document == "a.txt"
        assert reader.filings(90001)[0].document == "b.txt"


def test_a_log_that_is_half_folded_in_is_no_bar(tmp_path, db):
    """A kill between the first page of a checkpoint and the last leaves a header that overstates the file."""
    store(db, "a.txt", filing())
    copy = tmp_path / "copy.db"
    with writing(db) as connection:
        with transaction(connection):
            connection.execute("insert into texts values (1, ?)", ("invented " * 50_000,))
        for suffix in ("", "-wal"):
            shutil.copy(f"{db}{suffix}", f"{copy}{suffix}")
    with copy.open("r+b") as file:
        file.write(db.read_bytes()[:4096])
    assert KnowledgeBase(copy).search("weather").total == 1


def test_a_damaged_database_is_an_error_and_not_a_traceback(db):
    store(db, "a.txt", filing())
    with db.open("r+b") as file:
        file.truncate(db.stat().st_size // 2)
    result = cli("search", "weather", "--db", db)
    assert result.exit_code == 1
    assert "malformed" in result.stderr
