"""Writing a data package: CSV, a SQLite copy, a data dictionary and their descriptor."""

import json
import sqlite3
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from kb.errors import KnowledgeBaseError
from kb.export.csv_files import write_csv
from kb.export.descriptor import Publication, datasette_metadata, describe
from kb.export.folder import DESCRIPTOR, file_entry, install
from kb.export.relations import RELATIONS, Relation
from kb.export.sqlite_copy import write_copy
from kb.store.database import connect
from kb.store.schema.dictionary import data_dictionary

_DATABASE = "tariffs"
_Writer = Callable[[sqlite3.Connection, Relation, Path], None]


def export_package(
    connection: sqlite3.Connection, folder: Path, publication: Publication, parquet: bool = False
) -> list[Path]:
    """Returns the files written. Raises KnowledgeBaseError, and then the folder's files are as they were."""
    writers: dict[str, _Writer] = {"csv": write_csv} | ({"parquet": _parquet_writer()} if parquet else {})
    _check_folder(connection, folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".tariffkb-export-", dir=folder) as staged:
            _stage(connection, Path(staged), publication, writers)
            return install(Path(staged), folder)
    except OSError as error:
        raise KnowledgeBaseError(f"{folder}: can't export here: {error.strerror or error}") from error


def _parquet_writer() -> _Writer:
    try:
        from kb.export.parquet_files import write_parquet
    except ImportError as error:
        raise KnowledgeBaseError("Parquet needs pyarrow: pip install 'tariffkb[parquet]'") from error
    return write_parquet


def _check_folder(connection: sqlite3.Connection, folder: Path) -> None:
    if folder.is_file():
        raise KnowledgeBaseError(f"{folder}: this is a file. Name a folder to export to.")
    (source,) = connection.execute("select file from pragma_database_list where name = 'main'").fetchone()
    if Path(source).resolve() == (folder / f"{_DATABASE}.db").resolve():
        raise KnowledgeBaseError(
            f"{folder}: the copy would replace the database itself. Name another folder."
        )


def _stage(
    connection: sqlite3.Connection, staged: Path, publication: Publication, writers: dict[str, _Writer]
) -> None:
    database = staged / f"{_DATABASE}.db"
    write_copy(connection, database)
    (staged / "data-dictionary.md").write_bytes(data_dictionary().encode())
    _write_json(staged / "metadata.json", datasette_metadata(publication, _DATABASE))
    # All else is read from the copy, so the files agree even while an ingest runs.
    with closing(connect(database)) as copy:
        for suffix, write in writers.items():
            for relation in RELATIONS:
                write(copy, relation, staged / f"{relation.name}.{suffix}")
        files = {path.name: file_entry(path) for path in sorted(staged.iterdir())}
        _write_json(staged / DESCRIPTOR, describe(copy, publication, files))


def _write_json(path: Path, data: object) -> None:
    path.write_bytes(f"{json.dumps(data, indent=2)}\n".encode())
