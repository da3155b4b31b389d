"""Datasette's metadata, made from the schema. `make docs` writes it to metadata.yml."""

from importlib.resources import files
from typing import Any

import yaml

from kb.store.schema import TABLES, VIEWS, Table, View

_FACETS = {
    "current_rates": ["company", "kind", "per", "customer_class"],
    "current_contract_prices": ["company", "per"],
    "pga_history": ["company"],
    "filings_in_force": ["company", "form", "is_current"],
    "schedules": ["section", "kind"],
    "surcharges": ["per"],
    "pages": ["method"],
    "tariffs": ["company_id"],
    "filings": ["company_id", "form", "tariff_code", "status"],
    "charges": ["kind", "per", "customer_class", "area"],
    "amounts": ["role"],
    "terms": ["kind"],
    "formulas": ["kind", "evaluable"],
    "formula_constants": ["station", "customer_class"],
    "tariff_riders": ["applies", "code"],
    "place_facts": ["name"],
    "delivery_points": ["type", "per"],
    "services": ["code"],
    "service_areas": ["place", "area"],
    "citations": ["kind", "reference"],
    "findings": ["severity", "rule", "origin", "dismissed"],
    "corrections": ["action", "subject"],
}
_LABELS = {
    "documents": "name",
    "companies": "name",
    "tariffs": "id",
    "filings": "tariff_id",
    "filing_schedules": "code",
    "corrections": "reason",
    "formulas": "name",
    "formula_variables": "name",
}
_OPTIONS: dict[str, dict[str, object]] = {
    "filings": {"fts_table": "filings_fts", "fts_pk": "id"},
    "schedules": {"fts_table": "texts_fts", "fts_pk": "text_id"},
    "pages_without_tariff": {"fts_table": "pages_fts", "fts_pk": "id"},
    "texts": {"hidden": True},
}


def metadata(database: str = "tariffs") -> dict[str, Any]:
    """For a database that Datasette knows by this name."""
    relations: list[Table | View] = [*VIEWS.values(), *TABLES.values()]
    tables = {relation.name: _describe(relation) for relation in relations}
    queries = yaml.safe_load(files("kb.store").joinpath("queries.yml").read_text("utf-8"))
    return {
        "title": "Texas natural gas tariffs",
        "description": "Rates read from public filings. Each figure cites its document, page and words.",
        "databases": {
            database: {
                "queries": {name: query | {"hide_sql": True} for name, query in queries.items()},
                "tables": tables | {name: {"hidden": True} for name in ("_sqlite_migrations", "_pending")},
            }
        },
    }


def metadata_yaml() -> str:
    header = "# Made by `make docs` from schema/, metadata.py and queries.yml in kb/store. Edit those.\n"
    return header + yaml.dump(metadata(), Dumper=_Dumper, sort_keys=False, width=110)


def _describe(relation: Table | View) -> dict[str, object]:
    entry: dict[str, object] = {"description": _plain(relation.description)}
    if relation.name in _LABELS:
        entry["label_column"] = _LABELS[relation.name]
    if relation.name in _FACETS:
        entry["facets"] = list(_FACETS[relation.name])
    columns = {column.name: _plain(column.description) for column in relation.columns}
    return entry | _OPTIONS.get(relation.name, {}) | {"columns": columns}


def _plain(markdown: str) -> str:
    return markdown.replace("`", "")


class _Dumper(yaml.SafeDumper):
    """Writes SQL as blocks that a person can read."""

    def represent_scalar(self, tag: str, value: str, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)


if __name__ == "__main__":
    print(metadata_yaml(), end="")
