"""Taking documents out of a knowledge base."""

import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from kb.errors import KnowledgeBaseError
from kb.store.database import connect, transaction, writing

_SHORTEST_HASH = 8


@dataclass(frozen=True, slots=True)
class Removed:
    id: int
    name: str
    filings: int


def remove(path: Path, documents: Iterable[str | int]) -> list[Removed]:
    """Remove all of the documents or, if any is unknown or ambiguous, none."""
    # The commands that only read must not wait for the audit's rules and the corrections to be imported.
    from kb.ingest.storing import remove_document
    from kb.ingest.upkeep import settle

    connect(path).close()  # refuses a missing database, which `writing` would make
    with writing(path) as connection, transaction(connection):
        removed = list(dict.fromkeys(_find(connection, str(document)) for document in documents))
        for document in removed:
            remove_document(connection, document.id)
        settle(connection)
    return removed


def _find(connection: sqlite3.Connection, wanted: str) -> Removed:
    rows = connection.execute(
        """select id, name, sha256, source, path, (select count(*) from filings where document_id = d.id)
        from documents d order by name, id"""
    )
    path = str(Path(wanted).resolve())
    matches = [
        Removed(document_id, name, filings)
        for document_id, name, sha256, source, original, filings in rows
        if wanted in (str(document_id), name, source)
        or original == path
        or (len(wanted) >= _SHORTEST_HASH and sha256.startswith(wanted.lower()))
    ]
    if not matches:
        raise KnowledgeBaseError(f"{wanted}: no document has this name, path, id or hash")
    if len(matches) > 1:
        listed = ", ".join(f"{match.id} ({match.filings} filings)" for match in matches)
        raise KnowledgeBaseError(f"{wanted}: several documents match, so give one's id: {listed}")
    return matches[0]
