"""Making a tariff's corrections in its rows."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from kb.corrections import matching
from kb.corrections.additions import is_read_already, is_same_figure, places_of
from kb.corrections.edits import Cells, Editor, restore, select_rows
from kb.corrections.entry import Correction, stored_corrections
from kb.corrections.fields import SUBJECTS, fields_of
from kb.store.codec import Value
from kb.store.ids import content_id


class _Result(NamedTuple):
    """What came of a correction in one filing. A `fault` is reported even if it applied in another."""

    applied: bool = False
    miss: str | None = None
    fault: str | None = None


def apply_corrections(connection: sqlite3.Connection, tariff_id: str) -> None:
    """Restore the rows as read, make each correction, and note those that have no effect."""
    restore(connection, tariff_id)
    corrections = stored_corrections(connection, tariff_id)
    named = {
        correction_id: matching.filings_named(connection, each) for correction_id, each in corrections.items()
    }
    filings = {f["id"]: _Filing(connection, f, corrections) for found in named.values() for f in found}
    # Additions go last, so that one may take the place of a row that another entry rejects.
    for correction_id, correction in sorted(corrections.items(), key=lambda entry: entry[1].action == "add"):
        results = [
            filings[header["id"]].correct(correction_id, correction) for header in named[correction_id]
        ]
        if correction.action != "dismiss":
            record_problem(connection, correction_id, _problem(correction, results))


def record_problem(connection: sqlite3.Connection, correction_id: int, problem: str | None) -> None:
    connection.execute("update corrections set problem = ? where id = ?", (problem, correction_id))


def _problem(correction: Correction, results: list[_Result]) -> str | None:
    if not results:
        within = f" in {correction.document}" if correction.document else ""
        return f"there is no tariff {correction.tariff}{within}"
    if faults := [result.fault for result in results if result.fault]:
        return faults[0]
    if any(result.applied for result in results):
        return None
    misses = (result.miss for result in results if result.miss)
    return next(misses, f"it matches no {correction.subject}")


class _Filing:
    """Every correction is matched against the rows as read, and no two may touch the same value."""

    def __init__(
        self, connection: sqlite3.Connection, header: Cells, corrections: Mapping[int, Correction]
    ) -> None:
        self._connection = connection
        self._corrections = corrections
        self._header = header
        self._as_read: dict[str, list[Cells]] = {"filings": [header]}
        self._claims: defaultdict[tuple[str, int], dict[str, int]] = defaultdict(dict)

    def correct(self, correction_id: int, correction: Correction) -> _Result:
        editor = Editor(self._connection, correction_id, self._header["id"])
        if correction.action == "dismiss":
            return self._dismiss(editor, correction)
        if correction.subject == "header":
            return self._correct_header(editor, correction)
        if correction.action == "add":
            return self._add(editor, correction)
        return self._correct_row(editor, correction)

    def _rows(self, table: str) -> list[Cells]:
        if table not in self._as_read:
            self._as_read[table] = self._rows_now(table)
        return self._as_read[table]

    def _rows_now(self, table: str) -> list[Cells]:
        return select_rows(self._connection, table, "filing_id = ?", self._header["id"])

    def _claim(self, editor: Editor, table: str, row: Cells, fields: Iterable[str]) -> str | None:
        """Reserve a row's fields for a correction. Returns the fault if another has one of them."""
        claims, wanted = self._claims[table, row["id"]], list(fields)
        if rivals := [claims[field] for field in wanted if field in claims]:
            return f"correction {self._corrections[rivals[0]].number} already corrects the same value"
        claims.update(dict.fromkeys(wanted, editor.correction_id))
        return None

    def _correct_header(self, editor: Editor, correction: Correction) -> _Result:
        values = dict.fromkeys(correction.as_read) if correction.action == "reject" else correction.set
        expected = dict.fromkeys(values) if correction.action == "add" else correction.as_read
        if miss := _difference("header", expected, self._header):
            return _Result(miss=miss)
        return self._change(editor, "header", self._header, values)

    def _correct_row(self, editor: Editor, correction: Correction) -> _Result:
        table = SUBJECTS[correction.subject].table
        rows = matching.rows_meant(correction, self._rows(table))
        if not rows:
            there = [row for row in self._rows(table) if matching.is_at(correction, row)]
            near = len(there) == 1 and correction.quote
            return _Result(
                miss=_difference(correction.subject, correction.as_read, there[0]) if near else None
            )
        if matching.is_one_figure(rows):
            results = [self._edit(editor, correction, row) for row in rows]
            return next((result for result in results if result.fault), results[0])
        if len({tuple(row[name] for name in row if name not in ("id", "schedule_id")) for row in rows}) > 1:
            return _Result(fault=f"it matches {len(rows)} rows of one filing; give the page, or more as_read")
        # Of rows that nothing tells apart, each entry takes one.
        return self._edit(editor, correction, min(rows, key=lambda row: len(self._claims[table, row["id"]])))

    def _edit(self, editor: Editor, correction: Correction, row: Cells) -> _Result:
        table = SUBJECTS[correction.subject].table
        if correction.action == "change":
            return self._change(editor, correction.subject, row, correction.set)
        if fault := self._claim(editor, table, row, row):
            return _Result(fault=fault)
        editor.reject(table, row)
        return _Result(True)

    def _change(self, editor: Editor, subject: str, row: Cells, values: Mapping[str, Value]) -> _Result:
        table, fields = SUBJECTS[subject].table, fields_of(subject)
        changed = {
            name: value
            for name, value in values.items()
            if (
                value != row[name] if fields[name].type == "text" else not fields[name].same(value, row[name])
            )
        }
        if not changed:
            return _Result(miss="it sets the values that were read")
        if fault := self._claim(editor, table, row, changed):
            return _Result(fault=fault)
        editor.change(table, row, changed)
        self._price_unread(editor, {**row, **changed} if "amount" in changed else {})
        return _Result(True)

    def _add(self, editor: Editor, correction: Correction) -> _Result:
        table = SUBJECTS[correction.subject].table
        places = places_of(self._connection, self._header, correction)
        if not places:
            return _Result(
                miss="its quote is not on " + (f"page {correction.page}" if correction.page else "any page")
            )
        if len(places) > 1:
            return _Result(fault=f"its quote is on {len(places)} pages of one filing; give the page")
        row = {**correction.set, **places[0]}
        has_twin = any(is_read_already(correction.subject, row, other) for other in self._rows_now(table))
        if has_twin and not any(amount["role"] == "unread" for amount in self._unread_in(row)):
            return _Result(miss=f"the filing already has this {correction.subject}")
        if table == "charges" and any(is_same_figure(row, cost) for cost in self._rows_now("pga_rates")):
            return _Result(miss="the filing already has this figure, as a cost of gas")
        editor.add(table, content_id(f"{editor.filing_id} {editor.correction_id}"), row)
        self._price_unread(editor, row)
        return _Result(True)

    def _unread_in(self, row: Cells) -> list[Cells]:
        """The amounts, still unaccounted for, that have a row's figure and words."""
        return [each for each in self._rows("amounts") if self._is_open(each) and is_same_figure(row, each)]

    def _price_unread(self, editor: Editor, row: Cells) -> None:
        """An unread amount that a corrected row now accounts for no longer keeps a bill partial."""
        for amount in self._unread_in(row):
            self._settle(editor, amount, "charge" if "amount" in row else "term")

    def _is_open(self, amount: Cells) -> bool:
        return amount["role"] in ("unread", "aside") and not self._claims["amounts", amount["id"]]

    def _dismiss(self, editor: Editor, correction: Correction) -> _Result:
        """To dismiss an unread amount is to say that it is no charge."""
        if correction.rule == matching.UNREAD:
            for finding in self._rows("findings"):
                for amount in self._rows("amounts") if matching.is_dismissed_by(correction, finding) else ():
                    if matching.is_finding_of(finding, amount):
                        self._settle(editor, amount, "background")
        return _Result()

    def _settle(self, editor: Editor, amount: Cells, role: str) -> None:
        if self._is_open(amount):
            self._claim(editor, "amounts", amount, ["role"])
            editor.change("amounts", amount, {"role": role})


def _difference(subject: str, expected: Mapping[str, Value], row: Cells) -> str | None:
    fields = fields_of(subject)
    differing = [
        f"{name} is read as {'empty' if row[name] is None else row[name]}"
        for name, value in expected.items()
        if not fields[name].same(value, row[name])
    ]
    return f"it matches no {subject}: {', '.join(differing)}" if differing else None
