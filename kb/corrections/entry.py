"""One correction, checked as it is read from the file."""

import json
import sqlite3
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass
from difflib import get_close_matches

from extract.passage import QUOTE_LIMIT
from kb.corrections.fields import SUBJECTS, Field, fields_of
from kb.store.codec import Value

_PLACE_KEYS = ("tariff", "document", "page", "quote", "reason")
_ACTION_KEYS = {
    "change": ("as_read", "set"),
    "add": ("set",),
    "reject": ("as_read",),
    "dismiss": ("message",),
}
_TEXT, _WHOLE = Field("text", (), True), Field("integer", (), True)


class Malformed(Exception):
    """An entry can't be understood. The message says why."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Correction:
    """An entry that lists several tariffs gives one for each, all with its `number` in the file."""

    number: int
    action: str
    subject: str
    reason: str
    tariff: str | None
    document: str | None
    page: int | None
    quote: str | None
    rule: str | None
    message: str | None
    as_read: dict[str, Value]
    set: dict[str, Value]

    def to_json(self) -> str:
        return json.dumps(asdict(self), sort_keys=True, ensure_ascii=False)


def stored_corrections(connection: sqlite3.Connection, tariff_id: str | None) -> dict[int, Correction]:
    """Those of a tariff, or those that name none, by id."""
    rows = connection.execute("select id, entry from corrections where tariff is ? order by id", (tariff_id,))
    return {row_id: Correction(**json.loads(entry)) for row_id, entry in rows}


def parse_entry(number: int, entry: Mapping[str, object]) -> list[Correction]:
    named = entry.get("tariff", "")
    tariffs = named if isinstance(named, list) and named else [named]
    corrections = [_correction(number, {**entry, "tariff": tariff}) for tariff in tariffs]
    return list({correction.tariff: correction for correction in corrections}.values())


def _correction(number: int, entry: Mapping[str, object]) -> Correction:
    actions = [action for action in _ACTION_KEYS if action in entry]
    if len(actions) != 1:
        raise Malformed(f"give exactly one of {', '.join(_ACTION_KEYS)}")
    (action,) = actions
    require_known(entry, (action, *_PLACE_KEYS, *_ACTION_KEYS[action]), "key")
    named = _text(entry, action) or ""
    subject = "finding" if action == "dismiss" else named
    if action != "dismiss":
        require_known([named], SUBJECTS, f"thing to {action}")
    tariff = _text(entry, "tariff")
    page = _value(_WHOLE, "page", entry.get("page", ""))
    correction = Correction(
        number=number,
        action=action,
        subject=subject,
        reason=_text(entry, "reason") or "",
        tariff=tariff and tariff.lower(),
        document=_text(entry, "document"),
        page=None if page is None else int(page),
        quote=_text(entry, "quote"),
        rule=named if action == "dismiss" else None,
        message=_text(entry, "message"),
        as_read=_values(entry, "as_read", subject),
        set=_values(entry, "set", subject),
    )
    if lack := _lack(correction):
        raise Malformed(lack)
    return correction


def require_known(names: Collection[str], known: Collection[str], noun: str) -> None:
    for name in names:
        if name not in known:
            near = get_close_matches(name, known, 1)
            advice = f"Did you mean {near[0]}?" if near else f"Use {', '.join(known)}."
            raise Malformed(f"{name[:80]!r} is no {noun} here. {advice}")


def _lack(c: Correction) -> str | None:
    """What an entry needs if it is to be safe on filings that are yet to come."""
    if not c.reason:
        return "give a reason"
    if c.action == "dismiss":
        if not c.rule:
            return "give the finding's rule as the value of dismiss"
        return None if c.tariff or c.document else "give the tariff or the document"
    if not c.tariff:
        return "give the tariff"
    if c.action != "reject" and not c.set:
        return "give the right values under set"
    if c.action == "change" and (unguarded := [name for name in c.set if name not in c.as_read]):
        return f'give as_read.{unguarded[0]}, the value that was read ("" if none was)'
    if c.subject == "header":
        if c.page or c.quote:
            return "a header value takes no page or quote; a document picks out one filing"
        return None if c.action != "reject" or c.as_read else "give the values to reject under as_read"
    if c.action == "add":
        if not c.quote or len(c.quote) > QUOTE_LIMIT:
            return f"give the quote that states it, in at most {QUOTE_LIMIT} characters"
        lacking = [name for name in SUBJECTS[c.subject].essential if name not in c.set]
        return f"give set.{', set.'.join(lacking)}" if lacking else None
    return None if c.quote or c.as_read else "give its quote, or values under as_read"


def _text(entry: Mapping[str, object], key: str) -> str | None:
    given = entry.get(key, "")
    value = _value(_TEXT, key, str(given) if type(given) is int else given)
    return None if value is None else str(value)


def _values(entry: Mapping[str, object], key: str, subject: str) -> dict[str, Value]:
    given = entry.get(key, {})
    if not isinstance(given, dict):
        raise Malformed(f"{key} must hold fields, as in {key}.amount = 12.50")
    fields = fields_of(subject) if given else {}
    require_known(given, fields, f"field of a {subject}")
    if key == "as_read":  # a parser may have left any field empty
        fields = {name: field._replace(optional=True) for name, field in fields.items()}
    return {name: _value(fields[name], f"{key}.{name}", value) for name, value in given.items()}


def _value(field: Field, label: str, given: object) -> Value:
    try:
        return field.parse(given)
    except ValueError as wanted:
        raise Malformed(f"{label} must be {wanted}, not {str(given)[:80]!r}") from None
