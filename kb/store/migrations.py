"""The steps from an empty file to the current format.

Each step is literal SQL in `formats/`, so that it does the same in every release. A change to
`kb.store.schema` needs a new step, and the next `kb.store.database.FORMAT`.
"""

import sqlite3
from importlib.resources import files

from sqlite_utils import Database, Migrations

migrations = Migrations("tariffkb")


def _run(db: Database, script: str) -> None:
    """Run a script a statement at a time, since `executescript` would commit the caller's transaction."""
    statement = ""
    for line in files("kb.store").joinpath("formats", script).read_text("utf-8").splitlines(keepends=True):
        statement += "" if line.startswith("--") else line
        if sqlite3.complete_statement(statement):
            db.execute(statement.strip().removesuffix(";"))
            statement = ""


@migrations()
def format_1(db: Database) -> None:
    _run(db, "1.sql")


@migrations()
def format_2(db: Database) -> None:
    _run(db, "2.sql")


def migrate(connection: sqlite3.Connection) -> None:
    """Apply the steps that the database lacks, inside the caller's transaction."""
    migrations.apply(Database(connection, execute_plugins=False))
