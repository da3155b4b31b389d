"""Keeping the search indexes in step with the tables, a document at a time.

Rows go in by rising id, which lets FTS5 write them as one segment.
"""

import sqlite3

# Wording that this document uses and no other does: new when it is added, gone when it is removed.
_OWN_TEXTS = """
from texts where id in (
  select s.text_id from filings f join filing_schedules s on s.filing_id = f.id
  where f.document_id = :document
) and not exists (
  select 1 from filing_schedules s join filings f on f.id = s.filing_id
  where s.text_id = texts.id and f.document_id != :document
)"""
_OWN_PAGES = "from pages_without_tariff where document_id = :document order by id"
_INDEX_FILINGS = """
insert into filings_fts (rowid, tariff, title, company, details)
select f.id, 'tariff ' || f.tariff_id, f.title, f.company_name, (
  select group_concat(words, '; ') from (
    select place as words from service_areas where filing_id = f.id
    union select name from customers where filing_id = f.id
    union select iif(kind in ('docket', 'ordinance'), kind || ' ', '') || reference
      from citations where filing_id = f.id
    union select iif(f.docket_no like '%docket%', '', 'docket ') || f.docket_no
    union select iif(f.ordinance_no like '%ordinance%', '', 'ordinance ') || f.ordinance_no
    union select 'COID ' || f.rrc_coid
    union select description from services where filing_id = f.id
    union select description from delivery_points where filing_id = f.id
    union values (f.description), (f.contract_comment), (f.amendment_reason), (f.other_reason)
  )
) from filings f where {} order by f.id"""


def index_document(connection: sqlite3.Connection, document_id: int) -> None:
    """Make a document searchable, once all its rows are stored."""
    for sql in (
        f"insert into texts_fts (rowid, text) select id, text {_OWN_TEXTS} order by id",
        f"insert into pages_fts (rowid, text) select id, text {_OWN_PAGES}",
        _INDEX_FILINGS.format("f.document_id = :document"),
    ):
        connection.execute(sql, {"document": document_id})


def reindex_tariff(connection: sqlite3.Connection, tariff_id: str) -> None:
    """Follow a change to the headers of a tariff's filings."""
    filings = "select id from filings where tariff_id = ?"
    connection.execute(f"delete from filings_fts where rowid in ({filings})", (tariff_id,))
    connection.execute(_INDEX_FILINGS.format("f.tariff_id = ?"), (tariff_id,))


def unindex_document(connection: sqlite3.Connection, document_id: int) -> list[int]:
    """Undo `index_document`. Returns the ids of the texts that only this document uses."""
    document = {"document": document_id}
    for sql in (
        f"insert into texts_fts (texts_fts, rowid, text) select 'delete', id, text {_OWN_TEXTS} order by id",
        f"insert into pages_fts (pages_fts, rowid, text) select 'delete', id, text {_OWN_PAGES}",
        "delete from filings_fts where rowid in (select id from filings where document_id = :document)",
    ):
        connection.execute(sql, document)
    return [text_id for (text_id,) in connection.execute(f"select id {_OWN_TEXTS}", document)]
