"""The steps from an empty file to the current format.

A change to kb.store.schema after a release needs a step here, and the next `kb.store.database.FORMAT`.
"""

import sqlite3

from sqlite_utils import Database, Migrations

from kb.store import schema

migrations = Migrations("tariffkb")


@migrations()
def format_1(db: Database) -> None:
    for statement in schema.statements():
        db.execute(statement)


def migrate(connection: sqlite3.Connection) -> None:
    """Apply the steps that the database lacks, inside the caller's transaction."""
    migrations.apply(Database(connection, execute_plugins=False))
