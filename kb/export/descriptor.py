"""`datapackage.json`: the Frictionless description of an export, made from the schema."""

import re
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

from kb.export.folder import FileEntry
from kb.export.relations import RELATIONS, Relation
from kb.store.database import FORMAT
from kb.store.metadata import metadata
from kb.store.schema import Column

_FIELD_TYPES = {"integer": "integer", "number": "number", "date": "date", "flag": "boolean"}
_WEB_ADDRESS = re.compile(r"https?://\S+")
_IDENTIFIER = re.compile(r"[-A-Za-z0-9._]+")


@dataclass(frozen=True, slots=True)
class Publication:
    """What the publisher says of a data set. `license` is an identifier (`CC-BY-4.0`), a name or a URL."""

    title: str | None = None
    license: str | None = None
    publisher: str | None = None


def datasette_metadata(publication: Publication, database: str) -> dict[str, Any]:
    terms = "license_url" if _WEB_ADDRESS.fullmatch(publication.license or "") else "license"
    stated = {"title": publication.title, terms: publication.license, "source": publication.publisher}
    return metadata(database) | _given(stated)


def csv_name(relation: Relation) -> str:
    return f"{relation.name}.csv"


def describe(
    connection: sqlite3.Connection, publication: Publication, files: Mapping[str, FileEntry]
) -> dict[str, Any]:
    """`files` are all the other files of the package, by name."""
    site = metadata()
    title = publication.title or site["title"]
    sources = _sources(connection)
    tabular = set(map(csv_name, RELATIONS))
    return _given(
        {
            "profile": "tabular-data-package",
            "name": _slug(title),
            "title": title,
            "description": site["description"],
            "licenses": publication.license and [_license(publication.license)],
            "contributors": publication.publisher and [{"title": publication.publisher, "role": "publisher"}],
            "tariffkb": {
                "version": version("tariffkb"),
                # Only while some documents await a newer parser's reading do their own versions differ.
                "parser_version": min((source["parser_version"] for source in sources), default=None),
                "database_format": FORMAT,
                "files": [entry for name, entry in files.items() if name not in tabular],
            },
            "sources": sources,
            "resources": [_resource(relation, files[csv_name(relation)]) for relation in RELATIONS],
        }
    )


def _given(properties: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in properties.items() if value}


def _slug(text: str) -> str:
    return "-".join(re.findall(r"[a-z0-9]+", text.lower())) or "tariffs"


def _license(text: str) -> dict[str, str]:
    if _WEB_ADDRESS.fullmatch(text):
        return {"path": text}
    return {"name": text} if _IDENTIFIER.fullmatch(text) else {"name": _slug(text), "title": text}


def _sources(connection: sqlite3.Connection) -> list[dict[str, Any]]:
    rows = connection.execute("select name, source, sha256, parser_version from documents order by name, id")
    return [
        _given({"title": name, "path": url}) | {"sha256": sha256, "parser_version": parser_version}
        for name, url, sha256, parser_version in rows
    ]


def _resource(relation: Relation, file: FileEntry) -> dict[str, Any]:
    links = [
        {"fields": [column.name], "reference": {"resource": column.references, "fields": ["id"]}}
        for column in relation.columns
        if column.references
    ]
    schema = {
        "fields": list(map(_field, relation.columns)),
        "primaryKey": list(relation.key),
        "foreignKeys": links,
    }
    return {
        "profile": "tabular-data-resource",
        "name": relation.name,
        "description": relation.description,
        **file,
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "quoteChar": '"', "doubleQuote": True, "skipInitialSpace": False},
        "schema": _given(schema),
    }


def _field(column: Column) -> dict[str, Any]:
    field: dict[str, Any] = {
        "name": column.name,
        "type": _FIELD_TYPES.get(column.type, "string"),
        "description": column.description,
    }
    # CSV can't tell an empty text from NULL, so free text is never required.
    if column.required and (column.references or column.type != "text"):
        field["constraints"] = {"required": True}
    return field
