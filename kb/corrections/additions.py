"""Where an added row stands in its filing, and whether the parser has come to read it unaided."""

import sqlite3

from extract.passage import squeezed
from kb.corrections.edits import Cells
from kb.corrections.entry import Correction
from kb.corrections.fields import SUBJECTS, fields_of
from kb.corrections.matching import overlap
from kb.store.schema import TABLES

_LABELS = ("kind", "name", "per", "basis", "condition", "description", "type")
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

    def schedule_of(page: int) -> int:
        def nearness(schedule: tuple[int, int, int, str]) -> tuple[int, bool]:
            _, first, last, text = schedule
            return max(first - page, page - last, 0), words not in squeezed(text)

        return int(min(schedules, key=nearness)[0])

    return [place | {"schedule_id": schedule_of(place["page"])} for place in places if schedules]


def is_read_already(subject: str, added: Cells, row: Cells) -> bool:
    """Whether a row has the same figure from the same words, and nothing says that it is for others."""
    if row["page"] != added["page"] or not overlap(row["quote"], added["quote"]):
        return False
    fields = fields_of(subject)
    figure = "amount" if "amount" in fields else "value"
    stated = [n for n in fields if n not in _LABELS and added.get(n) is not None and row[n] is not None]
    telling = [figure, *stated] if added.get(figure) is not None else [figure, "kind", *stated]
    return all(fields[name].same(added.get(name), row[name]) for name in telling if name in fields)


def _page(connection: sqlite3.Connection, document_id: int, number: int) -> str:
    sql = "select text from pages where document_id = ? and number = ?"
    return "".join(squeezed(text) for (text,) in connection.execute(sql, (document_id, number)))
