"""Finding what a correction is about, by things that outlast a rebuild: words and values, never ids."""

import re
import sqlite3
from collections.abc import Collection, Iterable
from decimal import Decimal

from extract.passage import squeezed
from kb.corrections.edits import Cells, select_rows
from kb.corrections.entry import Correction
from kb.corrections.fields import fields_of
from kb.corrections.quotes import overlap, share_figure, share_most, times_printed
from kb.store.codec import Value

_SHORTEST_HASH = 8
_FIGURE = re.compile(r"\d+(?:\.\d+)?")
UNREAD = "unread-amount"
_LABELS = ("kind", "name", "component", "variant", "condition", "evidence")
"""What a parser calls a row, which the next parser may call otherwise."""
_BY_TOWN = ("id", "place", "name", "evidence")


def documents_named(connection: sqlite3.Connection, name: str) -> list[int]:
    """By a file's name, or the start of its hash."""
    prefix = name.lower() if len(name) >= _SHORTEST_HASH else None
    rows = connection.execute(
        "select id from documents where name = ? or instr(sha256, ?) = 1", (name, prefix)
    )
    return [document_id for (document_id,) in rows]


def filings_named(connection: sqlite3.Connection, correction: Correction) -> list[Cells]:
    filings = select_rows(connection, "filings", "tariff_id = ?", correction.tariff)
    if correction.document is None:
        return filings
    documents = documents_named(connection, correction.document)
    return [filing for filing in filings if filing["document_id"] in documents]


def is_at(correction: Correction, row: Cells) -> bool:
    return correction.page in (None, row.get("page")) and (
        correction.quote is None or overlap(correction.quote, row["quote"] or "")
    )


def is_as_read(correction: Correction, row: Cells, ignoring: Collection[str] = ()) -> bool:
    fields = fields_of(correction.subject)
    given = {name: value for name, value in correction.as_read.items() if name not in ignoring}
    return all(fields[name].same(value, row[name]) for name, value in given.items())


def figure_of(row: Cells) -> Value:
    return row.get("amount", row.get("value"))


def rows_meant(correction: Correction, rows: list[Cells]) -> list[Cells]:
    """Those of which all that the entry gives is true. Failing any, those that a new parser made of them."""
    if exact := [row for row in rows if is_at(correction, row) and is_as_read(correction, row)]:
        return exact
    near = [row for row in rows if correction.page in (None, row["page"]) and _is_near(correction, row)]
    if requoted := [row for row in near if is_as_read(correction, row)]:
        return requoted
    if _name_lives_on(correction, rows):
        return []
    return [row for row in near if _is_lone_figure(correction, row) and is_as_read(correction, row, _LABELS)]


def is_one_figure(rows: list[Cells]) -> bool:
    """Whether the rows are one printed figure, such as a fee that stands beside a list of towns."""
    towns = {row.get("place") for row in rows}
    rest = {tuple(value for name, value in row.items() if name not in _BY_TOWN) for row in rows}
    is_per_town = len(towns) == len(rows) and len(rest) == 1
    return is_per_town and times_printed(figure_of(rows[0]), rows[0]["quote"]) == 1


def _is_near(correction: Correction, row: Cells) -> bool:
    """Whether the entry's words are those that the row was read from, or the headings above them."""
    figure, quote = figure_of(row), correction.quote
    if quote and figure is None:
        return overlap(quote, row["quote"]) or share_most(quote, row["quote"])
    if quote and times_printed(figure, quote):
        return share_figure(quote, row["quote"], figure)
    if figure is not None and figure_of(correction.as_read) is None:
        return False  # nothing in the entry says which figure it means
    if words := quote or correction.as_read.get("name"):
        texts = (row.get(name) or "" for name in ("quote", "name", "component", "evidence"))
        return overlap(quote or "", row["quote"]) or _holds(texts, str(words))
    return figure is not None and correction.page is not None


def _holds(texts: Iterable[str], words: str) -> bool:
    return any(squeezed(words).casefold() in squeezed(text).casefold() for text in texts)


def _name_lives_on(correction: Correction, rows: list[Cells]) -> bool:
    """A row that has the entry's name and another value is a later price, which must be left alone."""
    if not (name := correction.as_read.get("name")):
        return False
    same = fields_of(correction.subject)["name"].same
    named = [row for row in rows if same(name, row["name"]) and is_at(correction, row)]
    return any(not times_printed(figure_of(row), correction.quote or "") for row in named)


def _is_lone_figure(correction: Correction, row: Cells) -> bool:
    """Where the words print a figure twice, only the labels told the two apart."""
    if (figure := figure_of(row)) is None:
        return is_as_read(correction, row, set(_LABELS) - {"kind"})
    return times_printed(figure, correction.quote or "") <= 1


def is_dismissed_by(correction: Correction, finding: Cells) -> bool:
    if finding["rule"] != correction.rule or correction.page not in (None, finding["page"]):
        return False
    message, quote, cited = correction.message or "", correction.quote, finding["quote"] or ""
    said = squeezed(message) in squeezed(finding["message"])
    if not quote:
        return said
    if finding["rule"] != UNREAD:
        return said and (overlap(quote, cited) or share_most(quote, cited))
    # An unread amount is known by its figure, however the message is worded.
    figures = _figures(finding["message"])[:1]
    said = said or (bool(figures) and figures == _figures(message)[:1])
    return said and (overlap(quote, cited) or any(share_figure(quote, cited, str(each)) for each in figures))


def is_finding_of(finding: Cells, amount: Cells) -> bool:
    """Whether a finding is the one that reports an unread amount. One quote can hold several amounts."""
    same_place = all(finding[name] == amount[name] for name in ("filing_id", "page", "quote"))
    is_unread = finding["rule"] == UNREAD and same_place
    return is_unread and abs(Decimal(amount["value"])) in _figures(finding["message"])


def _figures(message: str) -> list[Decimal]:
    return list(map(Decimal, _FIGURE.findall(message.replace(",", ""))))
