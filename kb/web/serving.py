"""Datasette, in this process, on one knowledge base."""

import errno
import gc
import socket
import sqlite3
import sys
from contextlib import suppress
from pathlib import Path

import uvicorn
from datasette.app import Datasette, DatasetteClient
from datasette.database import Database

from kb.errors import KnowledgeBaseError
from kb.store.database import connect
from kb.store.metadata import metadata

# Suggesting facets scans a whole table for each of its columns; the metadata names the useful ones.
_SETTINGS = {"sql_time_limit_ms": 5000, "facet_time_limit_ms": 1000, "suggest_facets": False}
# A thread gives up the interpreter for each row that it fetches, and waits this long to get it back.
_SWITCH_SECONDS = 0.0002
# A statewide comparison makes a million objects, which the default of 700 would sweep again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


class _ReadOnly(Database):  # type: ignore[misc]
    """Datasette's own connections misread a path that holds `?`, `#` or `%`, and may be asked to write."""

    def connect(self, write: bool = False) -> sqlite3.Connection:
        return connect(Path(self.path))


def make_datasette(path: Path, **settings: object) -> Datasette:
    """A Datasette for the file, named after it, with our metadata. `settings` are Datasette's."""
    connect(path).close()  # a file that isn't ours is refused now, not on the first request
    name = path.stem.lstrip("_-") or "tariffs"  # Datasette keeps `_internal`, `_memory` and `-`
    site = Datasette(metadata=metadata(name), settings=_SETTINGS | settings)
    site.remove_database("_memory")
    site.add_database(_ReadOnly(site, path=str(path.resolve()), is_mutable=True), name=name)
    site.client = DatasetteClient(site)  # the first was routed before the database was added
    return site


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"port {port} on {host} is in use. Stop what is using it, or pass another --port."
        else:
            message = f"can't listen on {host}, port {port}: {error.strerror or error}"
        raise KnowledgeBaseError(message) from error


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def run(site: Datasette, listener: socket.socket) -> None:
    """Serve until Ctrl-C."""
    from datasette import handle_exception  # imported before datasette.app, it would lose its hook

    # Where rich is installed, Datasette stops serving to print a traceback with all locals for each 404.
    handle_exception.rich = None
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    server = uvicorn.Server(uvicorn.Config(site.app(), log_level="warning", lifespan="on"))
    with suppress(KeyboardInterrupt):
        server.run(sockets=[listener])
