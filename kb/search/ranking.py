"""Ranking the three indexes together, then describing only the hits on the page asked for."""

import json
import re
import sqlite3
from typing import Any

from kb.search.filters import Filters
from kb.search.query import match_expression
from kb.search.results import Fragment, Hit, HitKind, Mention, Results
from kb.store.database import snapshot

MENTIONS_PER_HIT = 50

_INDEXES: dict[HitKind, str] = {"tariff": "filings_fts", "schedule": "texts_fts", "page": "pages_fts"}
_SNIPPET_WORDS = 32
_MARK = "\ufdd0"  # a Unicode noncharacter, which no document uses
_WHITE_SPACE = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")

# Lower scores are better. A tariff's number weighs most, and a tariff outranks a passage that names it.
_RANK_TARIFFS = """
with found as materialized (
  select rowid as id, 2 * bm25(filings_fts, 10, 4, 2, 1) as score from filings_fts
  where filings_fts match :match and {wanted}
)
select score, 'tariff', id from (
  select score, f.id, max(f.print_order) from found join filings f using (id) group by f.tariff_id)"""
_RANK_TEXTS = """
select bm25(texts_fts), 'schedule', rowid from texts_fts where texts_fts match :match
and exists (select 1 from filing_schedules s where s.text_id = texts_fts.rowid and {wanted})"""
_RANK_PAGES = "select bm25(pages_fts), 'page', rowid from pages_fts where pages_fts match :match"
_LIST_TARIFFS = """
select tariff_id, 'tariff', id from (
  select tariff_id, id, max(print_order) from filings where {wanted} group by tariff_id)"""
# SQLite sorts and counts, so that a word which every tariff uses brings one row into Python and not them all.
_ONE_PAGE = """
with ranked (score, kind, id) as materialized ({queries})
select (select count(*) from ranked), json_group_array(json_array(kind, id))
from (select kind, id from ranked order by score, kind, id limit :limit offset :offset)"""
_LARGEST_INTEGER = 2**63 - 1

_MENTION = "t.id, t.title, c.name, d.id, d.name"
_JOIN_MENTION = """join tariffs t on t.id = f.tariff_id left join companies c on c.id = t.company_id
join documents d on d.id = f.document_id"""
_TARIFF = f"select {_MENTION}, f.first_page from filings f {_JOIN_MENTION} where f.id = :id"
_USERS_OF_TEXT = f"""
with users as materialized (
  select s.id, f.tariff_id, max(f.print_order) from filing_schedules s join filings f on f.id = s.filing_id
  where s.text_id = :id and {{wanted}} group by f.tariff_id
)
select {_MENTION}, s.page, coalesce(s.title, s.code, replace(s.section, '_', ' ')),
  (select count(*) from users)
from (select id from users order by tariff_id limit {MENTIONS_PER_HIT}) join filing_schedules s using (id)
join filings f on f.id = s.filing_id {_JOIN_MENTION} order by t.id"""
_PAGE = "select d.id, d.name, p.number from pages p join documents d on d.id = p.document_id where p.id = :id"


def search(
    connection: sqlite3.Connection,
    words: str,
    filters: Filters | None = None,
    page: int = 1,
    per_page: int = 20,
) -> Results:
    """One page of the hits for `words`. With filters and no words, the tariffs that pass them."""
    if page < 1 or per_page < 1:
        raise ValueError("page and per_page count from 1")
    found = _Search(connection, match_expression(words), filters or Filters())
    with snapshot(connection):
        total, shown = found.ranked((page - 1) * per_page, per_page)
        hits = tuple(found.hit(kind, row_id) for kind, row_id in shown)
    return Results(words, total, page, per_page, hits)


class _Search:
    def __init__(self, connection: sqlite3.Connection, match: str | None, filters: Filters) -> None:
        self.connection = connection
        self.match = match
        self.filters = filters

    def ranked(self, offset: int, limit: int) -> tuple[int, list[tuple[HitKind, int]]]:
        """The number of hits, and some of them in order."""
        condition, is_filtered = self.filters.condition, bool(self.filters.parameters())
        if self.match:
            queries = [
                _RANK_TARIFFS.format(wanted=condition("filings_fts.rowid")),
                _RANK_TEXTS.format(wanted=condition("s.filing_id")),
                *([] if is_filtered else [_RANK_PAGES]),
            ]
        else:
            queries = [_LIST_TARIFFS.format(wanted=condition("filings.id"))] if is_filtered else []
        if not queries:
            return 0, []
        sql = _ONE_PAGE.format(queries=" union all ".join(f"select * from ({each})" for each in queries))
        window = {"offset": min(offset, _LARGEST_INTEGER), "limit": min(limit, _LARGEST_INTEGER)}
        total, shown = self._rows(sql, **window)[0]
        return total, json.loads(shown)

    def hit(self, kind: HitKind, row_id: int) -> Hit:
        snippet = self._snippet(_INDEXES[kind], row_id)
        if kind == "page":
            document_id, name, number = self._rows(_PAGE, row_id)[0]
            return Hit(kind, name, snippet, document_id, name, number)
        if kind == "tariff":
            mentions = [Mention(*self._rows(_TARIFF, row_id)[0])]
            title, count = mentions[0].title or f"Tariff {mentions[0].id}", 1
        else:
            rows = self._rows(_USERS_OF_TEXT.format(wanted=self.filters.on_filing()), row_id)
            mentions = [Mention(*row[:-2]) for row in rows]
            title, count = rows[0][-2:]
        first = mentions[0]
        return Hit(
            kind, title, snippet, first.document_id, first.document, first.page, tuple(mentions), count
        )

    def _snippet(self, index: str, row_id: int) -> tuple[Fragment, ...]:
        if not self.match:
            return ()
        sql = f"""select snippet({index}, -1, '{_MARK}', '{_MARK}', '…', {_SNIPPET_WORDS})
            from {index} where {index} match :match and rowid = :id"""
        pieces = _WHITE_SPACE.sub(" ", self._rows(sql, row_id)[0][0] or "").strip().split(_MARK)
        return tuple(Fragment(piece, number % 2 == 1) for number, piece in enumerate(pieces) if piece)

    def _rows(self, sql: str, row_id: int | None = None, **more: int) -> list[Any]:
        parameters = {"match": self.match, "id": row_id, **self.filters.parameters(), **more}
        return self.connection.execute(sql, parameters).fetchall()
