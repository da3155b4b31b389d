"""A compact copy of the database. It is built anew, so it holds only what is published."""

import sqlite3
from pathlib import Path

from kb.export.relations import PUBLISHED_TABLES
from kb.store.database import snapshot, transaction, writing

_INDEXES_OF_TABLES = ("texts_fts", "pages_fts")
_INDEX_WITH_OWN_TEXT = "filings_fts"


def write_copy(source: sqlite3.Connection, path: Path) -> None:
    with writing(path) as copy:
        # A single file, which can be served from a read-only folder.
        copy.execute("pragma journal_mode = delete")
        copy.execute("pragma foreign_keys = off")
        with snapshot(source), transaction(copy):
            for table in PUBLISHED_TABLES:
                _insert(copy, table.name, table.rows(source))
            _index(source, copy)
            # The time of the export would make two copies of the same data differ.
            copy.execute("update _sqlite_migrations set applied_at = ''")
        copy.execute("vacuum")


def _insert(copy: sqlite3.Connection, table: str, rows: sqlite3.Cursor) -> None:
    names = [column[0] for column in rows.description]
    copy.executemany(f"insert into {table} ({', '.join(names)}) values ({', '.join('?' * len(names))})", rows)


def _index(source: sqlite3.Connection, copy: sqlite3.Connection) -> None:
    rows = source.execute(f"select rowid, * from {_INDEX_WITH_OWN_TEXT} order by rowid")
    _insert(copy, _INDEX_WITH_OWN_TEXT, rows)
    for index in _INDEXES_OF_TABLES:
        copy.execute(f"insert into {index} ({index}) values ('rebuild')")
    for index in (*_INDEXES_OF_TABLES, _INDEX_WITH_OWN_TEXT):
        copy.execute(f"insert into {index} ({index}) values ('optimize')")
