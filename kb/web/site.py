"""The knowledge base among a Datasette's databases, and reading it from many threads."""

import json
import sqlite3
import threading
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from kb.billing import load_tariff
from kb.calculator import Tariff
from kb.store.database import APPLICATION_ID, FORMAT, connect, snapshot, upgraded_copy
from kb.web.cache import Cache
from kb.web.links import Links

_Value = TypeVar("_Value")

_MOST_THREADS = 32
_MOST_ANSWERS = 1000


class Site:
    """One knowledge base, with its own threads and connections, so that slow SQL holds up no page."""

    def __init__(self, datasette: Any, database: Any) -> None:
        self.datasette = datasette
        self.database = database
        self.links = Links(datasette.urls, database.name)
        self.answers = Cache(_MOST_ANSWERS)
        # Statewide these two are large and slow to make, so no other answer may push them out.
        self.all_tariffs = Cache(1)
        self.last_comparison = Cache(1)
        self.threads = ThreadPoolExecutor(_MOST_THREADS, thread_name_prefix="tariffkb")
        self._idle: SimpleQueue[sqlite3.Connection] = SimpleQueue()
        self._watcher = database.connect()
        self._watching = threading.Lock()

    @contextmanager
    def reading(self) -> Iterator["Reader"]:
        """The database as it is now, whatever an ingest commits during the block."""
        try:
            connection = self._idle.get_nowait()
        except Empty:
            connection = self.database.connect()
        try:
            # The version is taken first, so that nothing older than it is ever cached under it.
            version = self._version()
            with snapshot(connection):
                yield Reader(self, connection, version)
        finally:
            self._idle.put(connection)

    def _version(self) -> int:
        """Changes with each commit. SQLite counts those per connection, so one connection does the asking."""
        with self._watching:
            return int(self._watcher.execute("pragma data_version").fetchone()[0])


@dataclass(frozen=True, slots=True)
class Reader:
    """One version of the database."""

    site: Site
    connection: sqlite3.Connection
    version: int

    def rows(self, sql: str, **parameters: object) -> list[Any]:
        cursor = self.connection.cursor()
        cursor.row_factory = sqlite3.Row
        return cursor.execute(sql, parameters).fetchall()

    def row(self, sql: str, **parameters: object) -> Any:
        return next(iter(self.rows(sql, **parameters)), None)

    def cached(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        """An answer that is kept until the database changes."""
        return self.site.answers.get(self.version, key, compute)

    def cached_rows(self, sql: str, **parameters: Hashable) -> list[Any]:
        return self.cached((sql, *parameters.items()), lambda: self.rows(sql, **parameters))

    def cached_list(self, sql: str, **parameters: Hashable) -> list[Any]:
        """A query's one column, fetched as one row: each row fetched is a wait for the interpreter's lock."""
        whole = f"with listed (item) as materialized ({sql}) select json_group_array(item) from listed"
        return self.cached(
            (whole, *parameters.items()), lambda: list(json.loads(self.row(whole, **parameters)[0]))
        )

    def tariff(self, tariff_id: str) -> Tariff:
        """Raises KnowledgeBaseError if there is no such tariff."""
        return self.cached(("tariff", tariff_id), lambda: load_tariff(self.connection, tariff_id))


def site_of(datasette: Any, database: str | None = None) -> Site | None:
    """The site of the first knowledge base that a Datasette serves, unless `database` names another."""
    names = tuple(datasette.databases)
    searched, site = getattr(datasette, "_tariffkb", ((), None))
    if site is None and searched != names:
        ours = next((each for each in datasette.databases.values() if 0 < _format_of(each) <= FORMAT), None)
        if ours and _format_of(ours) < FORMAT:
            _upgrade(ours)
        site = ours and Site(datasette, ours)
        datasette._tariffkb = names, site
    return site if site and database in (None, site.database.name) else None


def _upgrade(database: Any) -> None:
    """Upgrade a file of an earlier format. If it is immutable or read-only, serve an upgraded copy."""
    path = Path(database.path)
    if database.is_mutable:
        connect(path).close()
    if _format_of(database) < FORMAT:
        database.path = str(upgraded_copy(path))


def _format_of(database: Any) -> int:
    """0 for a database that is no knowledge base."""
    if database.is_memory:
        return 0
    try:
        with closing(database.connect()) as connection:
            marks = connection.execute("select * from pragma_application_id, pragma_user_version").fetchone()
    except sqlite3.Error:
        return 0  # Datasette itself reports a file that it can't read
    return int(marks[1]) if marks[0] == APPLICATION_ID else 0
