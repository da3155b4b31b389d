"""Entries to start from, with what was read filled in, so that nobody has to type a quote."""

import json
import sqlite3
from collections.abc import Iterator, Mapping

from kb.corrections.edits import Cells, select_rows
from kb.corrections.fields import SUBJECTS, fields_of
from kb.corrections.file import DEFAULT_NAME, FORMAT
from kb.corrections.matching import UNREAD, is_finding_of
from kb.corrections.quotes import overlap
from kb.errors import KnowledgeBaseError
from kb.store.codec import Value

ADVICE = f"""\
Copy the entries that you need into {DEFAULT_NAME}, under its first line, `format = {FORMAT}`.
Put the right values in `set`, give a reason and run `tariffkb correct`.
To take a row out, turn `change` into `reject` and delete the `set` lines."""
_LATEST = "id = (select id from filings where tariff_id = ? order by print_order desc limit 1)"
_CORRECTED_FIELDS = "select field from corrected_values where table_name = 'filings' and row_id = ?"
_DATES = {"gsd2": ("original_contract_date", "contract_term_date")}
_EDITED = {"term": (), "rider": ("applies",)}
_PRICE = ("amount", "per")


def draft_entries(connection: sqlite3.Connection, tariff: str, words: str = "") -> str:
    """TOML for the latest filing's findings and uncorrected values; given `words`, those that have them."""
    tariff = tariff.strip().lower().encode(errors="replace").decode()
    if not (filings := select_rows(connection, "filings", _LATEST, tariff)):
        raise KnowledgeBaseError(f"There is no tariff {tariff[:80]!r}. Find one with `tariffkb search`.")
    (filing,) = filings
    entries = [
        *_for_findings(connection, filing),
        *_for_header(connection, filing),
        *_for_rows(connection, filing),
    ]
    if not (wanted := [entry for entry in entries if words.casefold() in entry.casefold()]):
        raise KnowledgeBaseError(
            f"No uncorrected value or open finding of tariff {tariff} has {words[:80]!r}."
        )
    return "".join(f"\n{entry}" for entry in wanted)


def _for_findings(connection: sqlite3.Connection, filing: Cells) -> Iterator[str]:
    amounts = select_rows(connection, "amounts", "filing_id = ? and role = 'unread'", filing["id"])
    for finding in select_rows(connection, "findings", "filing_id = ? and not dismissed", filing["id"]):
        place = {"tariff": filing["tariff_id"], "quote": finding["quote"]}
        for amount in [amount for amount in amounts if is_finding_of(finding, amount)][:1]:
            per = "percent" if amount["is_percent"] else "month"
            values = {"kind": "surcharge", "name": "", "amount": amount["value"], "per": per}
            remark = f"Page {amount['page']}, if this unread amount is a charge. Check kind and per."
            yield _entry(remark, {"add": "charge", **place}, _values("charge", "set", values))
        # Other messages can change with the reports that are stored, and the quote is enough.
        message = finding["message"] if finding["rule"] == UNREAD or not finding["quote"] else None
        remark = f"Page {finding['page']}: {finding['message']}"
        yield _entry(remark, {"dismiss": finding["rule"], **place, "message": message}, [])


def _for_header(connection: sqlite3.Connection, filing: Cells) -> Iterator[str]:
    corrected = [field for (field,) in connection.execute(_CORRECTED_FIELDS, (filing["id"],))]
    names = ("effective_date", "amendment_date", "inactive_date", *_DATES.get(filing["form"], ()))
    for name in (name for name in names if name not in corrected):
        lines = [line for key in ("as_read", "set") for line in _values("header", key, {name: filing[name]})]
        yield _entry(f"The header's {name}.", {"change": "header", "tariff": filing["tariff_id"]}, lines)


def _for_rows(connection: sqlite3.Connection, filing: Cells) -> Iterator[str]:
    for subject, (table, _, _) in SUBJECTS.items():
        rows = [] if subject == "header" else select_rows(connection, table, "filing_id = ?", filing["id"])
        yield from (_for_row(subject, filing["tariff_id"], row, rows) for row in rows if not row["corrected"])


def _for_row(subject: str, tariff: str, row: Cells, rows: list[Cells]) -> str:
    """It names no more than it must, so that it outlasts a reprint and a parser that words things anew."""
    edited = {name: row[name] for name in _EDITED.get(subject, _PRICE)}
    rivals = [r for r in rows if edited.items() <= r.items() and overlap(r["quote"], row["quote"])]
    telling = {name: row[name] for name in row if any(rival[name] != row[name] for rival in rivals)}
    names = [name for name in fields_of(subject) if name != "evidence"]
    fields = [name for name in names if row[name] is not None and (name != "untaxed" or row[name])]
    as_read = edited | {name: telling[name] for name in names if name in telling}
    keys = {"change" if edited else "reject": subject, "tariff": tariff, "page": telling.get("page")}
    remark = f"Page {row['page']}: " + ", ".join(f"{name} {row[name]}" for name in fields)
    lines = [*_values(subject, "as_read", as_read), *_values(subject, "set", edited)]
    return _entry(remark, keys | {"quote": row["quote"]}, lines)


def _entry(remark: str, keys: Mapping[str, Value], values: list[str]) -> str:
    given = [f"{key} = {v if isinstance(v, int) else _string(v)}" for key, v in keys.items() if v is not None]
    comment = "".join(character if character.isprintable() else " " for character in remark)
    return "\n".join([f"# {comment}", "[[correction]]", *given, *values, 'reason = ""', ""])


def _values(subject: str, key: str, values: Mapping[str, Value]) -> list[str]:
    def literal(name: str, value: Value) -> str:
        is_bare = fields_of(subject)[name].type in ("number", "integer", "date", "flag")
        return str(value) if is_bare and value is not None else _string(value)

    return [f"{key}.{name} = {literal(name, value)}" for name, value in values.items()]


def _string(value: Value) -> str:
    """A TOML string, which escapes as JSON does, with nothing left in it that a terminal would obey."""
    text = json.dumps("" if value is None else str(value), ensure_ascii=False)
    return "".join(character if character.isprintable() else f"\\U{ord(character):08x}" for character in text)
