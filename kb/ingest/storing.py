"""Putting a whole document into the database, and taking one out. The caller holds a transaction."""

import sqlite3
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from kb.ingest import upkeep
from kb.ingest.indexing import index_document, unindex_document
from kb.ingest.rows import NUMBERED, Batch
from kb.store.ids import ROWS_PER_DOCUMENT
from kb.store.schema import TABLES


class Document(NamedTuple):
    """What is known of a file before it is read: the first columns of `documents`."""

    id: int
    name: str
    sha256: str
    parser_version: int
    source: str | None = None
    path: str | None = None


def store_document(connection: sqlite3.Connection, document: Document, batches: Iterable[Batch]) -> None:
    """Store a document, in place of any earlier reading of the same bytes."""
    touched = upkeep.Touched()
    earlier = connection.execute("select id from documents where sha256 = ?", (document.sha256,))
    for (document_id,) in earlier.fetchall():
        touched.add_document(connection, document_id)
        _delete(connection, document_id)
    connection.execute(TABLES["documents"].insertion(), (*document, None, None))
    last_ids = dict.fromkeys(NUMBERED, document.id * ROWS_PER_DOCUMENT)
    done: set[str] = set()
    for batch in batches:
        _insert(connection, batch, last_ids)
        if batch.report_date and _set_date_once(connection, document.id, batch.report_date):
            done.clear()  # they were ordered and checked without it
        tariffs = {str(row[0]) for row in batch.rows.get("tariffs", ())}
        done |= upkeep.get_ahead(connection, document.id, tariffs)
    connection.execute(
        "update documents set page_count = (select count(*) from pages where document_id = ?) where id = ?",
        (document.id, document.id),
    )
    index_document(connection, document.id)
    touched.add_document(connection, document.id)
    touched.tariffs -= done
    upkeep.after_change(connection, touched)


def remove_document(connection: sqlite3.Connection, document_id: int) -> None:
    """Leave the database as if the document had never been ingested."""
    touched = upkeep.Touched()
    touched.add_document(connection, document_id)
    _delete(connection, document_id)
    upkeep.after_change(connection, touched)


def _insert(connection: sqlite3.Connection, batch: Batch, last_ids: dict[str, int]) -> None:
    """Number the batch's rows on from `last_ids`, and advance those."""
    for name, table in TABLES.items():
        if rows := batch.rows.get(name):
            verb = "insert" if name in NUMBERED else "insert or ignore"  # the others are shared by documents
            connection.executemany(table.insertion(verb, last_ids), rows)
    for name in NUMBERED:
        last_ids[name] += len(batch.rows.get(name, ()))


def _set_date_once(connection: sqlite3.Connection, document_id: int, printed: date) -> bool:
    sql = "update documents set report_date = ? where id = ? and report_date is null"
    return connection.execute(sql, (printed.isoformat(), document_id)).rowcount > 0


def _delete(connection: sqlite3.Connection, document_id: int) -> None:
    own_texts = unindex_document(connection, document_id)
    connection.execute("delete from documents where id = ?", (document_id,))  # its rows follow by cascade
    connection.executemany("delete from texts where id = ?", [(text_id,) for text_id in own_texts])
