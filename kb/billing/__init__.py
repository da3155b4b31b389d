"""Tariffs from the database, ready to bill."""

import sqlite3

from kb.calculator import Tariff
from kb.errors import KnowledgeBaseError
from kb.store.loading import load_filings

_MOST_SUGGESTIONS = 5


def load_tariff(connection: sqlite3.Connection, tariff_id: str | int) -> Tariff:
    """Load once and bill many times. Raises KnowledgeBaseError if there is no such tariff."""
    # Ids are lower case; the round trip replaces what a shell passes for bytes that aren't text.
    wanted = str(tariff_id).strip().lower().encode(errors="replace").decode()
    if filings := load_filings(connection, wanted):
        return Tariff(filings)
    near = connection.execute(
        "select id from tariffs where instr(id, ?) order by id limit ?", (wanted, _MOST_SUGGESTIONS)
    ).fetchall()
    advice = (
        f"Did you mean {', '.join(row[0] for row in near)}?" if near else "Find one with `tariffkb search`."
    )
    raise KnowledgeBaseError(f"There is no tariff {wanted[:80]!r}. {advice}")
