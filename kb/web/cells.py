"""Links in Datasette's own tables: a figure to its source, and a tariff to its page."""

from typing import Any

from markupsafe import Markup

from kb.store.ids import ROWS_PER_DOCUMENT
from kb.web.links import Links

_FIGURES = frozenset({"amount", "amount_exact", "value", "value_exact", "per_mcf", "new_amount"})
_CITED = _FIGURES | {"page", "quote", "expression"}
_LINK = Markup('<a href="{}">{}</a>')
_CORRECTED = Markup(' <a class="tariffkb-corrected" href="{}">corrected</a>')


def linked_cell(links: Links, row: Any, column: str, value: object) -> Markup | None:
    """None leaves the cell to Datasette. Columns are known by name, so a visitor's own SQL gets links too."""
    value = _bare(value)
    if value is None or isinstance(value, bytes):
        return None
    if column == "tariff_id":
        return _LINK.format(links.page("tariff", value), value)
    if column not in _CITED and column != "corrected":
        return None
    cells = {name: _bare(row[name]) for name in row.keys()}  # noqa: SIM118 (a row iterates over its values)
    mark = _CORRECTED.format(links.page("corrections", tariff=cells.get("tariff_id")))
    if column == "corrected":
        return mark if value == 1 else None
    document_id, page, quote = _document_id(cells), cells.get("page"), cells.get("quote")
    if document_id is None or not isinstance(page, int):
        return None
    link = _LINK.format(links.source(document_id, page, quote if isinstance(quote, str) else None), value)
    return link + mark if column in _FIGURES and cells.get("corrected") == 1 else link


def _bare(value: object) -> object:
    """Datasette gives a foreign key together with its label."""
    return value.get("value") if isinstance(value, dict) else value


def _document_id(cells: dict[str, object]) -> int | None:
    if isinstance(document_id := cells.get("document_id"), int):
        return document_id
    return filing_id // ROWS_PER_DOCUMENT if isinstance(filing_id := cells.get("filing_id"), int) else None
