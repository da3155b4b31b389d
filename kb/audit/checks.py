"""Running the rules, and storing what they find in place of what they found before."""

import json
import re
import sqlite3
from collections.abc import Iterable

from extract.passage import QUOTE_LIMIT, Source
from extract.records import Finding, Severity
from kb.audit import filing_rules, peer_rules, pga_rules
from kb.audit.rules import Fault
from kb.calculator.history import StoredFiling
from kb.store.codec import Row, encode
from kb.store.ids import content_id
from kb.store.loading import with_contents
from kb.store.schema import TABLES

_PAGES = """select p.number, p.text from filings f join pages p on p.document_id = f.document_id
and p.number between f.first_page and f.last_page where f.id = ? order by p.number"""
_WORD = re.compile(r"\w+")

_Faults = Iterable[tuple[str, Severity, Fault]]


def check_filing(connection: sqlite3.Connection, header: StoredFiling) -> None:
    faults = filing_rules.rule.faults(with_contents(connection, header))
    own = [(name, severity, fault._replace(filing_id=header.id)) for name, severity, fault in faults]
    connection.execute("delete from findings where filing_id = ? and raised_by = 'audit'", (header.id,))
    _store(connection, "audit", own)


def check_history(connection: sqlite3.Connection, tariff_id: str) -> None:
    connection.execute(
        """delete from findings
        where raised_by = 'history' and filing_id in (select id from filings where tariff_id = ?)""",
        (tariff_id,),
    )
    _store(connection, "history", pga_rules.rule.faults(pga_rules.load_history(connection, tariff_id)))


def check_peers(connection: sqlite3.Connection) -> None:
    connection.execute("delete from findings where raised_by = 'peers'")
    _store(connection, "peers", peer_rules.rule.faults(peer_rules.load_prices(connection)))


def _store(connection: sqlite3.Connection, raised_by: str, faults: _Faults) -> None:
    pages = _Pages(connection)
    rows: list[Row] = []
    for name, severity, fault in faults:
        document_id, first_page = connection.execute(
            "select document_id, first_page from filings where id = ?", (fault.filing_id,)
        ).fetchone()
        source = pages.find(fault.filing_id, fault.where) if isinstance(fault.where, str) else fault.where
        page, quote = (source.page, source.quote) if source else (first_page, None)
        finding = Finding(name, severity, fault.message, page, quote, fault.origin)
        row = (document_id, fault.filing_id, raised_by, *encode("findings", finding))
        rows.append((content_id(json.dumps(row)), *row))
    if rows:
        connection.executemany(TABLES["findings"].insertion("insert or ignore"), rows)


class _Pages:
    """A filing's pages, fetched and indexed by word when a fault first needs them."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._places: dict[int | None, dict[str, list[tuple[int, str, int]]]] = {}

    def find(self, filing_id: int | None, words: str) -> Source | None:
        """The first line that has the words."""
        places = self._indexed(filing_id)
        rarest = min(_WORD.finditer(words), key=lambda word: len(places.get(word[0], ())), default=None)
        if rarest is None:
            return None
        for number, text, at in places.get(rarest[0], ()):
            start = at - rarest.start()
            if _stands_at(text, start, words):
                end, reach = start + len(words), (QUOTE_LIMIT - len(words)) // 2
                before = text[max(0, start - reach) : start].rpartition("\n")[2]
                after = text[end : end + reach].partition("\n")[0]
                return Source(number, " ".join(f"{before}{words}{after}".split()))
        return None

    def _indexed(self, filing_id: int | None) -> dict[str, list[tuple[int, str, int]]]:
        """For each word: the number and text of each page that has it, and where."""
        if filing_id not in self._places:
            places = self._places[filing_id] = {}
            for number, text in self._connection.execute(_PAGES, (filing_id,)):
                for word in _WORD.finditer(text):
                    places.setdefault(word[0], []).append((number, text, word.start()))
        return self._places[filing_id]


def _stands_at(text: str, start: int, words: str) -> bool:
    if start < 0 or not text.startswith(words, start):
        return False
    return not (start and _WORD.match(text, start - 1)) and not _WORD.match(text, start + len(words))
