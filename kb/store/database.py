"""Opening a database file safely, and writing to it in whole transactions."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from kb.errors import KnowledgeBaseError

APPLICATION_ID = int.from_bytes(b"TfKB")
FORMAT = 2

_STAMPS = ("application_id", "user_version")
_BUSY_SECONDS = 5.0
_RETRY_SECONDS = 0.05
_CACHE_KIB = 32_000
_JOURNAL_LIMIT_BYTES = 16_000_000

_copies: dict[tuple[object, ...], TemporaryDirectory[str]] = {}
_copying = threading.Lock()


def connect(path: Path) -> sqlite3.Connection:
    """A read-only connection that sees later ingests. It never makes a database.

    A file of an earlier format is upgraded. If it can't be written, an `upgraded_copy` is read instead.
    """
    if not path.exists():
        raise KnowledgeBaseError(f"{path}: no such database. Make it with `tariffkb ingest`, or pass --db.")
    # Opened for writing where allowed, so that the last connection tidies SQLite's side files away.
    mode = "immutable=1" if _is_frozen(path) else "mode=rw"
    with _opening(path, mode) as connection:
        version = _format_of(connection, path)
        if version == 0:
            raise KnowledgeBaseError(f"{path}: the database is empty. Fill it with `tariffkb ingest`.")
        if version == FORMAT or _upgrade_if_writable(connection, path):
            connection.execute("pragma query_only = on")
            return connection
    connection.close()
    return connect(upgraded_copy(path))


def upgraded_copy(path: Path) -> Path:
    """A temporary copy in the current format, which lasts as long as the process. The file is only read."""
    files = (file.stat() for file in (path, _log_of(path)) if file.exists())
    state = (path.resolve(), *((file.st_size, file.st_mtime_ns) for file in files if file.st_size))
    with _copying:
        if state not in _copies:
            try:
                _copies[state] = _copy_and_upgrade(path)
            except (OSError, sqlite3.Error) as error:
                raise KnowledgeBaseError(
                    f"{path}: made by an earlier release and read-only, and no temporary copy could be "
                    f"upgraded ({error}). Run any tariffkb command on it once where it can be written."
                ) from error
        return Path(_copies[state].name, path.name)


def _copy_and_upgrade(path: Path) -> TemporaryDirectory[str]:
    folder = TemporaryDirectory(prefix="tariffkb-")
    uri = f"{path.resolve().as_uri()}?{'mode=ro' if _log_of(path).exists() else 'immutable=1'}"
    with (
        closing(sqlite3.connect(uri, uri=True)) as original,
        closing(sqlite3.connect(Path(folder.name, path.name), isolation_level=None)) as copy,
    ):
        original.backup(copy)
        _upgrade(copy, path)
    return folder


@contextmanager
def writing(path: Path) -> Iterator[sqlite3.Connection]:
    """A connection for `transaction`, to a database that is made or upgraded as need be."""
    with _opening(path, "mode=rwc") as connection:
        if _format_of(connection, path) < FORMAT:
            _upgrade(connection, path)
        # With a write-ahead log, a server goes on reading while an ingest writes.
        _when_free(connection, "pragma journal_mode = wal")
        connection.execute("pragma synchronous = normal")
        connection.execute("pragma foreign_keys = on")
        connection.execute(f"pragma cache_size = -{_CACHE_KIB}")
        connection.execute(f"pragma journal_size_limit = {_JOURNAL_LIMIT_BYTES}")
    try:
        yield connection
    except sqlite3.DatabaseError as error:
        raise KnowledgeBaseError(f"{path}: {error}. What was stored before is intact.") from error
    finally:
        connection.close()


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    """All of the block or none of it, after any other writer has finished."""
    try:
        _when_free(connection, "begin immediate")
        yield
        connection.commit()
    except BaseException:
        connection.rollback()
        raise


@contextmanager
def snapshot(connection: sqlite3.Connection) -> Iterator[None]:
    """Keep an ingest that commits meanwhile from showing in only some of the block's queries."""
    connection.execute("savepoint snapshot")
    try:
        yield
    finally:
        if connection.in_transaction:
            connection.execute("release snapshot")


@contextmanager
def _opening(path: Path, mode: str) -> Iterator[sqlite3.Connection]:
    """A new connection, which is closed only if the block fails."""
    try:
        _refuse_by_header(path)
        uri = f"{path.resolve().as_uri()}?{mode}"
        connection = sqlite3.connect(
            uri, uri=True, timeout=_BUSY_SECONDS, isolation_level=None, check_same_thread=False
        )
        try:
            yield connection
        except BaseException:
            connection.close()
            raise
    except sqlite3.Error as error:
        raise KnowledgeBaseError(f"{path}: {_cause(path, error)}") from error


def _refuse_by_header(path: Path) -> None:
    """Merely opening and closing a database folds its log into it, so one with a log is first only read."""
    if _log_of(path).exists() and path.is_file() and path.stat().st_size:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True)) as probe:
            # Without this, a file that a writer is just now extending would look damaged.
            probe.execute("pragma writable_schema = on")
            application, version = (probe.execute(f"pragma {name}").fetchone()[0] for name in _STAMPS)
        _require_usable(path, application == APPLICATION_ID, version)


def _log_of(path: Path) -> Path:
    return Path(f"{path.resolve()}-wal")


def _cause(path: Path, error: sqlite3.Error) -> str:
    if path.is_dir():
        return "this is a folder, not a database"
    if not path.parent.is_dir():
        return f"the folder {path.parent} does not exist"
    if error.sqlite_errorcode == sqlite3.SQLITE_NOTADB:
        return "not a tariffkb database, so it was left as it is"
    if _is_read_only(error):
        return "the database or its folder is read-only, so it was left as it is"
    return str(error)


def _is_read_only(error: sqlite3.Error) -> bool:
    return error.sqlite_errorname.startswith("SQLITE_READONLY")


def _is_frozen(path: Path) -> bool:
    """In a read-only folder SQLite can't make its side files, and must be told to do without."""
    return not os.access(path.resolve().parent, os.W_OK) and not _log_of(path).exists()


def _format_of(connection: sqlite3.Connection, path: Path) -> int:
    """The file's format, 0 if it is empty. Raises unless this release may use it."""
    application, version, tables = connection.execute(
        "select *, (select count(*) from sqlite_master) from pragma_application_id, pragma_user_version"
    ).fetchone()
    _require_usable(path, application == APPLICATION_ID or not (application or version or tables), version)
    return int(version)


def _require_usable(path: Path, is_ours: bool, version: int) -> None:
    if not is_ours:
        raise KnowledgeBaseError(f"{path}: not a tariffkb database, so it was left as it is")
    if version > FORMAT:
        raise KnowledgeBaseError(
            f"{path}: made by a newer release (format {version}; this one reads up to {FORMAT}), "
            "so it was left as it is. Upgrade tariffkb."
        )


def _upgrade(connection: sqlite3.Connection, path: Path) -> None:
    from kb.store.migrations import migrate  # sqlite-utils takes longer to import than a bill to compute

    with transaction(connection):
        if _format_of(connection, path) < FORMAT:  # another process may have got here first
            migrate(connection)
            connection.execute(f"pragma application_id = {APPLICATION_ID}")
            connection.execute(f"pragma user_version = {FORMAT}")


def _upgrade_if_writable(connection: sqlite3.Connection, path: Path) -> bool:
    try:
        _upgrade(connection, path)
    except sqlite3.OperationalError as error:
        if not _is_read_only(error):
            raise
        return False
    return True


def _when_free(connection: sqlite3.Connection, statement: str) -> None:
    """Wait out another writer however long it takes, in short spells so that Ctrl-C is heard."""
    while True:
        try:
            connection.execute(statement)
            return
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY"):
                raise
            time.sleep(_RETRY_SECONDS)
