"""Every table, view and column, defined and described once."""

from collections.abc import Iterator

from kb.store.schema.model import Column, Table, View
from kb.store.schema.tables import TABLES
from kb.store.schema.views import VIEWS

__all__ = ["TABLES", "VIEWS", "Column", "Table", "View", "statements"]

_TOKENIZER = "tokenize='porter unicode61 remove_diacritics 2'"

# kb.ingest.indexing keeps these in step. The first two hold no copy of the text that they index.
_SEARCH_INDEXES = (
    f'create virtual table texts_fts using fts5(text, content="texts", content_rowid=id, {_TOKENIZER})',
    'create virtual table pages_fts using fts5(text, content="pages_without_tariff", '
    f"content_rowid=id, {_TOKENIZER})",
    f"create virtual table filings_fts using fts5(tariff, title, company, details, {_TOKENIZER})",
)

# Holds a row from a change until all tariffs have been compared again, so that a kill can't skip that.
_PENDING = "create table _pending (work text primary key)"


def statements() -> Iterator[str]:
    """The SQL that makes an empty knowledge base."""
    for table in TABLES.values():
        yield from table.statements()
    for view in VIEWS.values():
        yield view.statement()
    yield from _SEARCH_INDEXES
    yield _PENDING
