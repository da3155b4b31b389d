"""What corrections did to filings, in the words that a bill shows."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from extract import records
from kb.calculator.history import Mark
from kb.store.codec import decode

_EDITS = """
select v.filing_id, c.action, c.reason, v.table_name, v.row_id, v.field, v.as_read, v.value
from corrected_values v join corrections c on c.id = v.correction_id
where v.filing_id in (select value from json_each(?)) and (v.table_name != 'amounts' or c.action = 'dismiss')
order by v.filing_id, c.id, v.table_name, v.row_id, v.field"""
_NOUNS = {"filings": "the header", "pga_rates": "a PGA", "delivery_points": "a current charge"}
_PLACE = "select count(*) from filing_schedules where filing_id = ? and id < ?"

_Values = dict[str, tuple[str | None, str | None]]
"""For each field, the value as read and as corrected."""


def load_marks(connection: sqlite3.Connection, filing_ids: Iterable[int]) -> dict[int, tuple[Mark, ...]]:
    """By filing, for those that have any."""
    marks: defaultdict[int, list[Mark]] = defaultdict(list)
    rows = connection.execute(_EDITS, (json.dumps(list(filing_ids)),)).fetchall()
    for (filing_id, action, reason, table, row_id), edits in groupby(rows, lambda row: row[:5]):
        values = {field: (as_read, value) for *_, field, as_read, value in edits}
        row = connection.execute(f"select * from {table} where id = ?", (row_id,)).fetchone()
        note = f"{_summary(action, table, decode(table, row) if row else {}, values)}. Reason: {reason}"
        marks[filing_id].append(Mark(note, _price(connection, table, row) if row else None))
    return {filing_id: tuple(own) for filing_id, own in marks.items()}


def _price(
    connection: sqlite3.Connection, table: str, row: Any
) -> records.Charge | records.PgaRate | records.DeliveryPoint | None:
    if table == "charges":
        (schedule,) = connection.execute(_PLACE, row[1:3]).fetchone()
        return records.Charge(schedule=schedule, **decode(table, row))
    if table == "pga_rates":
        return records.PgaRate(**decode(table, row))
    return records.DeliveryPoint(**decode(table, row)) if table == "delivery_points" else None


def _summary(action: str, table: str, fields: dict[str, Any], values: _Values) -> str:
    if table == "amounts":
        figure = f"{fields['value']}%" if fields["is_percent"] else f"${fields['value']}"
        return f"A correction says that {figure} on page {fields['source'].page} is no charge"
    as_read = {field: old for field, (old, _) in values.items()}
    name = _NOUNS.get(table) or fields.get("name") or as_read.get("name")
    if action == "change" or table == "filings":
        changes = (
            f"{field.replace('_', ' ')} {new or 'empty'} (read as {old or 'empty'})"
            for field, (old, new) in values.items()
        )
        return f"A correction changed {name}: {', '.join(changes)}"
    if action == "add":
        return f"A correction added {name}"
    figure = f", read as {as_read['amount']}" if "amount" in as_read else ""
    return f"A correction rejected {name}{figure} on page {as_read['page']}"
