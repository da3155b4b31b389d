import hashlib

import pytest
from click.testing import CliRunner

from extract.pages import Page
from extract.records import Part
from kb.cli import main
from kb.ingest.rows import batches
from kb.ingest.storing import Document, store_document
from kb.store import ids
from kb.store.database import connect, transaction, writing


@pytest.fixture
def db(tmp_path):
    return tmp_path / "tariffs.db"


@pytest.fixture
def store(db):
    """Store filings as one document, and give a connection to read them by."""
    connections = []

    def store_filings(*filings, name="report.txt", printed=None):
        digest = hashlib.sha256(name.encode()).hexdigest()
        document = Document(ids.document_id(digest), name, digest, 1)
        with writing(db) as connection, transaction(connection):
            part = Part((Page(1, ()),), filings, report_date=printed)
            store_document(connection, document, batches(document.id, [part]))
        connections.append(connect(db))
        return connections[-1]

    yield store_filings
    for connection in connections:
        connection.close()


@pytest.fixture
def run(db):
    def run_command(words, *more):
        arguments = [*words.split(), *map(str, more), "--db", str(db)]
        return CliRunner().invoke(main, arguments, catch_exceptions=False, env={"COLUMNS": "140"})

    return run_command
