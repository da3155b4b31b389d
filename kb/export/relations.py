"""What is published: every table, the views that don't depend on today's date, and no local column."""

import sqlite3
from dataclasses import dataclass

from kb.store.schema import TABLES, VIEWS, Column, Table, View

_LOCAL = {("documents", "path")}
_VIEW_KEYS = {"schedules": ("id",), "surcharges": ("id",), "pga_history": ("pga_rate_id",)}


@dataclass(frozen=True, slots=True)
class Relation:
    name: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]

    def rows(self, connection: sqlite3.Connection) -> sqlite3.Cursor:
        """In the order of the key, which is made from content, so the order of ingest doesn't show."""
        names = ", ".join(column.name for column in self.columns)
        return connection.execute(f"select {names} from {self.name} order by {', '.join(self.key)}")


def _published(source: Table | View, key: tuple[str, ...]) -> Relation:
    columns = tuple(column for column in source.columns if (source.name, column.name) not in _LOCAL)
    return Relation(source.name, source.description, columns, key)


PUBLISHED_TABLES = tuple(_published(table, table.key) for table in TABLES.values())
RELATIONS = (*PUBLISHED_TABLES, *(_published(VIEWS[name], key) for name, key in _VIEW_KEYS.items()))
