"""Telling which document a file is, and what the database already holds of it."""

import hashlib
import sqlite3
from pathlib import Path

from extract import limits
from extract.downloads import is_url
from extract.readers import ocr_available
from extract.sources import Input
from extract.version import PARSER_VERSION
from kb.ingest.report import Outcome, Status
from kb.ingest.storing import Document
from kb.store.database import transaction
from kb.store.ids import document_id

_AWAITS_OCR = "ocr-unavailable"


def identify(connection: sqlite3.Connection, item: Input, reserved: dict[int, str]) -> Document:
    """`reserved` holds the hash for each id that this ingest has given out, and gains this one."""
    limits.check_size(item.source, item.path.stat().st_size, limits.FILE_BYTES)
    with item.path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    source = item.source if is_url(item.source) else None
    chosen = _free_id(connection, sha256, reserved)
    reserved[chosen] = sha256
    return Document(chosen, item.name, sha256, PARSER_VERSION, source, _location(item))


def work_needed(connection: sqlite3.Connection, document: Document) -> Status:
    """Whether the document is to be `added`, `reread` or left `unchanged`."""
    row = connection.execute(
        "select id, parser_version from documents where sha256 = ?", (document.sha256,)
    ).fetchone()
    if row is None:
        return "added"
    stale = row[1] < document.parser_version or (_awaiting_ocr(connection, row[0]) and ocr_available())
    return "reread" if stale else "unchanged"


def follow_move(connection: sqlite3.Connection, document: Document) -> None:
    """If a stored document's original is gone, let this copy supply its page images."""
    (known,) = connection.execute("select path from documents where id = ?", (document.id,)).fetchone()
    if document.path and not (known and Path(known).exists()):
        with transaction(connection):
            connection.execute("update documents set path = ? where id = ?", (document.path, document.id))


def outcome_of(connection: sqlite3.Connection, file: str, document_id: int, status: Status) -> Outcome:
    """The outcome for a file that is now in the database."""
    pages, filings, charges = connection.execute(
        """select page_count,
        (select count(*) from filings where document_id = d.id),
        (select count(*) from filings f join charges c on c.filing_id = f.id where f.document_id = d.id)
        from documents d where id = ?""",
        (document_id,),
    ).fetchone()
    warnings = []
    if scan := _awaiting_ocr(connection, document_id):
        warnings.append(scan)
    if not filings:
        warnings.append("no tariff was found in it; its pages are stored and searchable")
    findings = open_findings(connection, document_id)
    return Outcome(file, status, document_id, pages, filings, charges, findings, tuple(warnings))


def open_findings(connection: sqlite3.Connection, document_id: int | None) -> int:
    sql = "select count(*) from findings where document_id = ? and not dismissed"
    return int(connection.execute(sql, (document_id,)).fetchone()[0])


def _awaiting_ocr(connection: sqlite3.Connection, document_id: int) -> str | None:
    row = connection.execute(
        "select message from findings where document_id = ? and rule = ?", (document_id, _AWAITS_OCR)
    ).fetchone()
    return str(row[0]) if row else None


def _free_id(connection: sqlite3.Connection, sha256: str, reserved: dict[int, str]) -> int:
    """The id that the hash gives or, on the rare day that another file has it, the next free one."""
    if known := connection.execute("select id from documents where sha256 = ?", (sha256,)).fetchone():
        return int(known[0])
    candidate = document_id(sha256)
    stored = "select 1 from documents where id = ?"
    while reserved.get(candidate, sha256) != sha256 or connection.execute(stored, (candidate,)).fetchone():
        candidate += 1
    return candidate


def _location(item: Input) -> str | None:
    path = str(item.path.resolve())
    return None if item.temporary or not path.isprintable() else path
