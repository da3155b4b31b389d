"""Where an added row stands in its filing, and whether the parser has come to read it unaided."""

import sqlite3
from decimal import Decimal

from extract.passage import squeezed
from kb.corrections.edits import Cells
from kb.corrections.entry import Correction
from kb.corrections.fields import SUBJECTS, fields_of
from kb.corrections.matching import figure_of
from kb.corrections.quotes import overlap, share_figure
from kb.store.schema import TABLES

_LABELS = ("kind", "name", "per", "basis", "condition", "description", "type", "component", "evidence")
"""A parser may word these otherwise, and still have read the same price."""


def places_of(connection: sqlite3.Connection, filing: Cells, correction: Correction) -> list[Cells]:
    """The page, quote and schedule for each of the filing's pages that has the correction's quote."""
    schedules = connection.execute(
        "select id, page, last_page, text from schedules where filing_id = ? order by id", (filing["id"],)
    ).fetchall()
    # A rate book's rider belongs to the filing that cites it, wherever it is printed.
    spans = [(filing["first_page"], filing["last_page"]), *((first, last) for _, first, last, _ in schedules)]
    numbers = sorted({number for first, last in spans for number in range(first, last + 1)})
    words = squeezed(correction.quote or "")
    places: list[Cells] = [
        {"page": number, "quote": correction.quote}
        for number in numbers
        if correction.page in (None, number) and words in _page(connection, filing["document_id"], number)
    ]
    if all(column.name != "schedule_id" for column in TABLES[SUBJECTS[correction.subject].table].columns):
        return places
    if correction.subject == "rider":  # its schedule is its own text, wherever the deciding words stand
        sql = "select min(id) from filing_schedules where filing_id = ? and code = ? collate nocase"
        (own,) = connection.execute(sql, (filing["id"], correction.set.get("code"))).fetchone()
        return [place | {"schedule_id": own} for place in places]

    def schedule_of(page: int) -> int:
        def nearness(schedule: tuple[int, int, int, str]) -> tuple[int, bool]:
            _, first, last, text = schedule
            return max(first - page, page - last, 0), words not in squeezed(text)

        return int(min(schedules, key=nearness)[0])

    return [place | {"schedule_id": schedule_of(place["page"])} for place in places if schedules]


def is_read_already(subject: str, added: Cells, row: Cells) -> bool:
    """Whether a row has the same figure from the same words, and nothing says that it is for others."""
    fields = fields_of(subject)
    if subject == "rider":
        return any(added.get(n) and fields[n].same(added[n], row[n]) for n in ("code", "name"))
    if not _is_same_place(added, row):
        return False
    figure = "amount" if "amount" in fields else "value"
    stated = [n for n in fields if n not in _LABELS and added.get(n) is not None and row[n] is not None]
    telling = [figure, *stated] if added.get(figure) is not None else [figure, "kind", *stated]
    return all(fields[name].same(added.get(name), row[name]) for name in telling if name in fields)


def is_same_figure(row: Cells, other: Cells) -> bool:
    """Whether two rows, of any tables, have one figure from the same words. Its sign may differ."""
    ours, theirs = figure_of(row), figure_of(other)
    if ours is None or theirs is None:
        return False
    return abs(Decimal(ours)) == abs(Decimal(theirs)) and _is_same_place(row, other)


def _is_same_place(row: Cells, other: Cells) -> bool:
    quotes = row["quote"], other["quote"]
    return row["page"] == other["page"] and (overlap(*quotes) or share_figure(*quotes, figure_of(row)))


def _page(connection: sqlite3.Connection, document_id: int, number: int) -> str:
    sql = "select text from pages where document_id = ? and number = ?"
    return "".join(squeezed(text) for (text,) in connection.execute(sql, (document_id, number)))
