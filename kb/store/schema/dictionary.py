"""The data dictionary as Markdown. `make docs` writes it to docs/data-dictionary.md."""

from kb.store.schema import TABLES, VIEWS, Column, Table, View

_INTRODUCTION = """# Data dictionary

The views are the easy way in; the tables hold everything. Any SQLite client reads both, with no extension.

| Type | Stored as |
| --- | --- |
| integer, number, text | `INTEGER`, `REAL`, `TEXT` |
| date | ISO text, such as `2024-01-31` |
| flag | 0 or 1 |
| decimal | text with the digits that were printed |
| words, months | a list joined by commas |

NULL means that the document doesn't say. Amounts are dollars in the unit that was filed. Blocks are
cumulative: "next 2,000" after "first 1,000" is 1000 to 3000.
"""


def data_dictionary() -> str:
    views, tables = map(_section, VIEWS.values()), map(_section, TABLES.values())
    return "\n".join([_INTRODUCTION, "## Views\n", *views, "## Tables\n", *tables])


def _section(relation: Table | View) -> str:
    heading = f"### {relation.name}\n\n{relation.description}\n\n"
    return (
        heading + "| Column | Type | Meaning |\n| --- | --- | --- |\n" + "".join(map(_row, relation.columns))
    )


def _row(column: Column) -> str:
    target = f" See [{column.references}](#{column.references})." if column.references else ""
    return f"| `{column.name}` | {column.type} | {column.description}{target} |\n"


if __name__ == "__main__":
    print(data_dictionary(), end="")
