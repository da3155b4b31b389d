"""What a column, a table and a view are, and the SQL that each yields."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

Type = Literal["integer", "number", "text", "date", "flag", "decimal", "words", "months"]
"""`decimal` is a number's printed digits, as text. `words` and `months` are lists joined by commas."""

_SQL_TYPES: dict[Type, str] = {"integer": "INTEGER", "flag": "INTEGER", "number": "REAL"}


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    type: Type
    description: str
    field: str | None = None
    """The attribute of a record that the column holds, such as `source.page`. None if derived."""
    references: str | None = None
    """The table whose `id` this is."""
    required: bool = False
    default: str | None = None
    """The SQL value of a row that gives none. Without a `field`, only corrections write the column."""

    @property
    def sql_type(self) -> str:
        return _SQL_TYPES.get(self.type, "TEXT")

    def definition(self) -> str:
        sql = f"{self.name} {self.sql_type}" + (" NOT NULL" if self.required else "")
        sql += f" DEFAULT {self.default}" if self.default else ""
        return sql + (f" REFERENCES {self.references}(id) ON DELETE CASCADE" if self.references else "")


@dataclass(frozen=True, slots=True)
class Table:
    """A row is its derived values, then its record's. A column added after a release goes last."""

    name: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ("id",)
    indexes: tuple[tuple[str, ...], ...] = ()

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def insertion(self, verb: str = "insert", offsets: Mapping[str, int] | None = None) -> str:
        """The SQL that adds a row from its derived values and its record's.

        `offsets` gives, by table, a number to add to its ids and to the links to them.
        """
        columns = [column for column in self.columns if column.field or not column.default]
        shifts = ((offsets or {}).get(self.name if c.name == "id" else c.references or "") for c in columns)
        values = ", ".join(f"? + {shift}" if shift else "?" for shift in shifts)
        return f"{verb} into {self.name} ({', '.join(column.name for column in columns)}) values ({values})"

    def statements(self) -> Iterator[str]:
        lines = [column.definition() for column in self.columns] + [f"PRIMARY KEY ({', '.join(self.key)})"]
        yield f"CREATE TABLE {self.name} (\n  " + ",\n  ".join(lines) + "\n)"
        indexed = {self.key[0], *(index[0] for index in self.indexes)}
        links = [(c.name,) for c in self.columns if c.references and c.name not in indexed]
        for index in (*self.indexes, *links):
            yield f"CREATE INDEX {self.name}_by_{'_'.join(index)} ON {self.name} ({', '.join(index)})"


@dataclass(frozen=True, slots=True)
class View:
    name: str
    description: str
    selected: tuple[tuple[str, Column], ...]
    """Each column with the SQL expression that gives it."""
    source: str

    @property
    def columns(self) -> tuple[Column, ...]:
        return tuple(column for _, column in self.selected)

    def statement(self) -> str:
        columns = ",\n  ".join(f"{expression} AS {column.name}" for expression, column in self.selected)
        return f"CREATE VIEW {self.name} AS SELECT\n  {columns}\n{self.source.strip()}"


def stated(name: str, type: Type, description: str, field: str | None = None) -> Column:
    """A column that holds a record's attribute, by default the one of the same name."""
    return Column(name, type, description, field or name)


def exact(name: str, description: str) -> tuple[Column, Column]:
    """A figure to compute with in SQL, and its printed digits for exact arithmetic."""
    digits = f"`{name}` as text, with the decimals that were printed (`1.60`)."
    return stated(name, "number", description), stated(f"{name}_exact", "decimal", digits, name)


def link(name: str, table: str, description: str, required: bool = True) -> Column:
    return Column(name, "integer", description, references=table, required=required)


def taken(table: Table, alias: str, *names: str, **renamed: str) -> tuple[tuple[str, Column], ...]:
    """Columns of a table for a view to select: the named ones, or else all."""
    wanted = {name: name for name in names} | renamed or {c.name: c.name for c in table.columns}
    return tuple((f"{alias}.{old}", replace(table.column(old), name=new)) for new, old in wanted.items())
