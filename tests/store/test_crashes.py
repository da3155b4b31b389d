"""Nothing is lost: whatever stops an ingest, whole documents remain and a rerun finishes the job."""

import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import contextmanager
from itertools import count

import pytest

from kb import KnowledgeBase, KnowledgeBaseError
from kb.ingest import reading, run, workers
from kb.store.database import writing
from tests.store.samples import REPORT_PAGE, contents, rows, write_pdf, write_report

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="faults are planted in forked workers")

# The command, pausing after each batch of the second document, while its transaction is open.
PAUSING_INGEST = """
import sys, time
from kb.cli import main, progress

def pause(self, file, done, count):
    if done and file.endswith("b.txt"):
        print("midway", flush=True)
        time.sleep(60)

progress._Display.reading = pause
main(sys.argv[1:])
"""
CORRECTIONS = """format = 1
[[correction]]
change = "charge"
tariff = 90002
as_read.amount = 12.50
set.amount = 12.75
reason = "Invented."
"""
WHOLE = """select d.name, d.page_count, count(*), total(c.amount), count(distinct i.rowid) from documents d
left join filings f on f.document_id = d.id left join charges c on c.filing_id = f.id
left join filings_fts i on i.rowid = f.id group by d.id"""


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "reports").mkdir()
    write_report(folder / "a.txt", 90001)
    write_report(folder / "b.txt", *range(91000, 91120))
    write_report(folder / "c.txt", 90003)
    return folder


def names(db):
    return [name for (name,) in rows(db, "select name from documents order by name")]


def assert_a_rerun_finishes(db, folder):
    assert KnowledgeBase(db).ingest(folder).ok
    KnowledgeBase(db.with_name("clean.db")).ingest(folder)
    assert contents(db) == contents(db.with_name("clean.db"))


def plant(monkeypatch, name, fault):
    """Make reading the second page of the named file go wrong."""
    open_document = reading.open_document

    @contextmanager
    def faulty(path, label):
        with open_document(path, label) as document:
            pages = document.pages
            if path.name == name:
                document.pages = lambda *span: (fault() if p.number == 2 else p for p in pages(*span))
            yield document

    monkeypatch.setattr(reading, "open_document", faulty)


def crash():
    os.kill(os.getpid(), signal.SIGKILL)


def hang():
    time.sleep(60)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (crash, "crashed (killed)"),
        (hang, "no progress"),
        (lambda: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_worker_that_fails_costs_only_its_file(db, folder, monkeypatch, fault, cause):
    plant(monkeypatch, "b.txt", fault)
    if cause == "no progress":
        monkeypatch.setattr(workers, "PATIENCE_SECONDS", 2.0)
    (failed,) = [file for file in KnowledgeBase(db).ingest(folder, jobs=2).files if file.error]
    assert failed.file.endswith("b.txt") and cause in failed.error
    assert names(db) == ["a.txt", "c.txt"]


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize("fault", [crash, hang])
def test_a_crash_or_a_hang_in_a_pdf_costs_only_that_file(tmp_path, db, monkeypatch, fault, jobs):
    """With three jobs its pages are shared out in ranges, and with one it is read whole."""
    if fault is hang:
        monkeypatch.setattr(workers, "PATIENCE_SECONDS", 3.0)
    monkeypatch.setattr(run, "_SHARE_PAGES_IF_IDLE", 20)
    paths = [write_pdf(tmp_path / f"{n}.pdf", *range(n, n + 25)) for n in (91000, 92000)]
    plant(monkeypatch, "91000.pdf", fault)
    assert [file.status for file in KnowledgeBase(db).ingest(*paths, jobs=jobs).files] == ["failed", "added"]
    assert names(db) == ["92000.pdf"]


@pytest.mark.parametrize("signal_number", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_ingest_leaves_whole_documents_and_no_worker(db, folder, signal_number):
    command = [sys.executable, "-c", PAUSING_INGEST, "ingest", folder, "--db", db, "--jobs", "2"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == "midway\n"
        assert KnowledgeBase(db).search("90001").total > 0
        process.send_signal(signal_number)
        _, errors = process.communicate(timeout=30)  # the pipes stay open while any worker lives
    assert process.returncode != 0 and "Traceback" not in errors
    assert names(db) == ["a.txt"]
    assert_a_rerun_finishes(db, folder)


def ingest_in_child(db, folder, prepare):
    """The exit status of a forked ingest: 0 done, 1 refused, 2 interrupted, or minus the signal."""
    if pid := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    status = 3
    try:
        prepare()
        KnowledgeBase(db).ingest(folder, jobs=1)
        status = 0
    except KnowledgeBaseError:
        status = 1
    except KeyboardInterrupt:
        status = 2
    finally:
        os._exit(status)


def on_each_statement(action):
    """Call `action` before each use of the database by this process."""
    parent = os.getpid()

    def profile(frame, event, function):
        on_database = event == "c_call" and isinstance(
            getattr(function, "__self__", None), sqlite3.Connection
        )
        if on_database and os.getpid() == parent:
            action()

    sys.setprofile(profile)


@pytest.mark.parametrize(("signal_number", "status"), [(signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 2)])
def test_an_ingest_stopped_at_any_point_loses_nothing(tmp_path, signal_number, status):
    (folder := tmp_path / "reports").mkdir()
    write_report(folder / "a.txt", 90001, 90002)
    write_report(folder / "b.txt", 90002, 90003)
    (folder / "c.txt").write_text(REPORT_PAGE.format(number=90004).replace("$0.9", "$0.09"))
    (tmp_path / "corrections.toml").write_text(CORRECTIONS)
    statements = []
    on_each_statement(lambda: statements.append(None))
    try:
        KnowledgeBase(clean := tmp_path / "clean.db").ingest(folder, jobs=1)
    finally:
        sys.setprofile(None)
    assert rows(clean, "select rule from findings") == [("rate-outlier",)]
    last = len(statements) - 1
    for point in {*random.Random(signal_number).sample(range(last), 10), 1, last - 4}:

        def prepare(point=point):
            signal.signal(signal.SIGINT, signal.default_int_handler)
            counter = count()
            on_each_statement(lambda: next(counter) == point and os.kill(os.getpid(), signal_number))

        assert ingest_in_child(db := tmp_path / f"{point}.db", folder, prepare) == status
        if rows(db, "select * from sqlite_master"):
            assert set(rows(db, WHOLE)) <= set(rows(clean, WHOLE))
        assert KnowledgeBase(db).ingest(folder, jobs=1).ok
        assert contents(db) == contents(clean)


@pytest.mark.parametrize("room", [0, 100_000, 600_000])
def test_a_write_that_the_system_refuses_loses_nothing(db, folder, room):
    import resource  # not on Windows

    assert ingest_in_child(db, folder, lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))) == 1
    assert_a_rerun_finishes(db, folder)


def test_a_full_disk_is_reported_and_loses_nothing(db, folder, monkeypatch):
    @contextmanager
    def nearly_full(path):
        with writing(path) as connection:
            (pages,) = connection.execute("pragma page_count").fetchone()
            connection.execute(f"pragma max_page_count = {pages + 5}")
            yield connection

    with monkeypatch.context() as patch, pytest.raises(KnowledgeBaseError, match="disk is full"):
        patch.setattr(run, "writing", nearly_full)
        KnowledgeBase(db).ingest(folder)
    assert names(db) == ["a.txt"]
    assert_a_rerun_finishes(db, folder)


def test_two_ingests_at_once_share_the_work(db, folder):
    command = [sys.executable, "-m", "kb", "ingest", folder, "--db", db]
    processes = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(2)]
    assert [process.wait(60) for process in processes] == [0, 0]
    assert names(db) == ["a.txt", "b.txt", "c.txt"]
    assert_a_rerun_finishes(db, folder)
