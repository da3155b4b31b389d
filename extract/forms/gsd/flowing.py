"""Id tables in converted text, where only tabs and wording tell an id from its description.

A schedule has titles, tables and lists of its own, so a line is taken for an id only on good
evidence: keeping two schedules together is the smaller error.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from extract.forms.gsd.blocks import Block
from extract.forms.gsd.entries import (
    LONGEST_ID,
    OPENERS,
    Entry,
    lead_length,
    runs_on,
    starts_list_item,
    take_lead,
)
from extract.forms.gsd.rows import Row, ends_sentence, filled, trimmed
from extract.forms.kinds import SERVICE, kind_of

_CELL = re.compile(r" {0,3}(?P<id>\S{1,40}(?: \S{1,40}){0,6}?)(?: ?\t[ \t]{0,80}| {2,80})(?=\S)")
_PIPED = re.compile(r" {0,3}\|? ?(?P<id>[^|]{0,80})\| {0,80}")
_WORD = re.compile(r"\S+")
_MIXED = r"[A-Za-z]{1,20}\d[\dA-Za-z.]{0,19}"  # R2, PSF2013GE
_JOINED = r"[A-Za-z\d]{1,20}(?:_\w{1,20}|(?<=[a-z]{2})\.[A-Z][A-Za-z\d]{0,3})"  # Rider_East, Env.C
_HYPHENED = r"[A-Z]{1,6}(?:-[A-Z\d]{1,6}){1,3}"  # GS-1, R-INC
_SURE_CODE = re.compile(f"{_MIXED}|{_JOINED}")
_CODE = re.compile(f"{_MIXED}|{_JOINED}|{_HYPHENED}")
_ID_IN_PARTS = re.compile(r"[A-Z\d]{1,6}(?:-[A-Za-z\d.]{1,8}){1,4}")  # WEST-IS-Res
_CONNECTORS = frozenset(["of", "and", "for", "-", "&"])
_SENTENCE_WORDS = frozenset((
    "is", "are", "was", "shall", "will", "may", "applies", "apply", "and", "or", "of", "to", "in", "for",
    "as", "has", "provides", "customers", "means", "rates", "which", "that", "does",
))  # fmt: skip
# Labels that the lines of one schedule begin with.
_INNER_LABEL = re.compile(
    r"availab|applica(?!tion schedule)|territory|character|conditions|terms|definitions|note|minimum|first"
    r"|next|over|all\b|(?:net |gross )?(?:monthly )?rates?$|.{0,20}\bcharges?$|effective"
    r"|(?:method|computation|calculation|formula|purpose|reports?)$",
    re.IGNORECASE,
)
_WHOLE_CELL = 400
_LONGEST_TITLE = 14
_LONGEST_INITIALS = 3
_FEWEST_CODED = 2


class _Id(NamedTuple):
    code: str
    end: int


def read_flowing(blocks: Sequence[Block]) -> list[Entry]:
    rows = [row for block in blocks for row in trimmed(block.rows)]
    if not rows:
        return []
    piped = any("|" in label.text for block in blocks for label in block.labels)
    tabular = _is_tabular(filled(rows))
    # A table that kept its tabs on one page has a tab after every id; any other has lost some.
    first = _cell(rows[0].text)
    broken = len(blocks) > 1 or first is None or len(rows[0].text) > _WHOLE_CELL and "\t" in rows[0].text
    # Where a paragraph is one line and none has a gap above it, a line end is all that parts them.
    dense = all(row.text for row in rows) and any(len(row.text) > _WHOLE_CELL for row in rows)
    after = [
        next((other.text for other in rows[at + 1 : at + 4] if other.text), "") for at in range(len(rows))
    ]
    sure = [_sure_id(row.text, following) for row, following in zip(rows, after, strict=True)]
    sure = _with_their_like(sure, rows)
    # A filer who gives codes to some sheets gives them to all, so a heading in words opens none.
    is_coded = sum(map(bool, sure[1:])) >= _FEWEST_CODED
    entries: list[Entry] = []
    for row, following, code in zip(rows, after, sure, strict=True):
        if piped and (match := _PIPED.match(row.text)):
            _add_piped(entries, row, match)
        elif not entries:
            entries.append(_entry(row, first or _first_id(row.text, following)))
        elif not row.text:
            entries[-1].rows.append(row)
        elif code:
            entries.append(_entry(row, code))
        elif found := _cell_id(row, entries[-1], tabular, broken):
            has_lead = broken and not _opens_with_title(found.code, row.text[found.end :])
            entries.append(_entry(row, found, entries[-1] if has_lead else None))
        elif (
            broken
            and (found := _worded_id(row, following, entries[-1], dense))
            and not (is_coded and not _has_code(found.code))
        ):
            entries.append(_entry(row, found, entries[-1]))
        else:
            entries[-1].rows.append(row)
    return entries


def _sure_id(text: str, following: str) -> _Id | None:
    """A code, alone on its line or in its cell, and then a title that repeats it or names a kind of sheet."""
    found = _cell(text) or _Id(text.strip(), len(text))
    if not found.code or not _could_be_id(found.code):
        return None
    opening = (text[found.end :] or following).split()[:_LONGEST_TITLE]
    title = " ".join(takewhile(lambda word: not any(map(str.islower, word)), opening))
    own = found.code.split()[-1].upper()
    is_repeated = bool({own, own.rpartition("-")[2]} & {word.strip(":,.()") for word in title.split()})
    if _has_code(found.code) and own in opening[1:3] and opening[0].lower() in ("rate", "schedule", "rider"):
        return (
            found if "\t" not in text[found.end :].strip() and found.code != " ".join(opening[:2]) else None
        )
    is_coded = _has_code(found.code) or (is_repeated and found.code.isupper() and " " not in found.code)
    is_titled = (
        is_coded and len(title.split()) > 1 and (is_repeated or kind_of(title) or SERVICE.search(title))
    )
    return found if is_titled and "\t" not in text[found.end :].strip() else None


def _with_their_like(sure: list[_Id | None], rows: Sequence[Row]) -> list[_Id | None]:
    """Where ids start alike, as `WEST-PGA` and `WEST-WNA` do, another such line is an id too."""
    prefixes = Counter(found.code.partition("-")[0] for found in sure if found and "-" in found.code)

    def like(text: str) -> _Id | None:
        prefix, dash, _ = text.strip().partition("-")
        is_like = dash and prefixes[prefix] >= _FEWEST_CODED and _could_be_id(text.strip())
        return _Id(text.strip(), len(text)) if is_like and "\t" not in text.strip() else None

    return [found or like(row.text) for found, row in zip(sure, rows, strict=True)]


def _has_code(name: str) -> bool:
    """`GS-1`, `Rider FF` and `PGA`, but not `Notice` or `TERM`."""
    last = name.split()[-1]
    is_initials = last.isupper() and (len(last) <= _LONGEST_INITIALS or "rider" in name.lower())
    return (
        is_initials
        or any(_CODE.fullmatch(word) or _ID_IN_PARTS.fullmatch(word) for word in name.split())
        or last.isdigit()
    )


def _entry(row: Row, found: _Id | None, previous: Entry | None = None) -> Entry:
    if found is None:
        return Entry(None, [row])
    text = row.after(found.end)
    lead = take_lead(previous) if previous and _has_lead(previous, text.text) else []
    return Entry(found.code, [*lead, text] if text.text.strip() else lead, row)


def _last_text(entry: Entry) -> str:
    return next((row.text for row in reversed(entry.rows) if row.text), "")


def _has_lead(entry: Entry, text: str) -> bool:
    return lead_length(entry.rows) > 0 and runs_on(_last_text(entry), text)


def _add_piped(entries: list[Entry], row: Row, id_cell: re.Match[str]) -> None:
    code = id_cell["id"].strip()
    if len(code) > 2 * LONGEST_ID:
        code, text = "", row
    else:
        text = row.after(id_cell.end())
    if code or not entries:
        entries.append(Entry(code or None, anchor=row))
    entries[-1].rows.append(text._replace(text=text.text.rstrip(" |")))


def _cell(text: str) -> _Id | None:
    match = _CELL.match(text)
    return _Id(match["id"], match.end()) if match and len(match["id"]) <= 2 * LONGEST_ID else None


def _could_be_id(code: str) -> bool:
    if len(code) > LONGEST_ID or code[-1] in ":,;-*" or starts_list_item(code + " "):
        return False
    return code[0].isalnum() and not code[0].islower() and not any(sign in code for sign in "$%¢=@")


def _is_prose(text: str, words: int) -> bool:
    head = text[:_WHOLE_CELL]
    return sum(word.isalpha() for word in head.split()) >= words and "\t" not in head.strip()


def _is_tabular(rows: Sequence[Row]) -> bool:
    """Whether every line is an id and a description, or a description under an empty id cell."""
    for row in rows:
        found = _cell(row.text)
        if found is None and row.text[0] == "\t":
            continue
        if found is None or not _could_be_id(found.code) or not _is_prose(row.text[found.end :], 3):
            return False
        if _INNER_LABEL.match(found.code):
            return False
    return True


def _cell_id(row: Row, entry: Entry, tabular: bool, broken: bool) -> _Id | None:
    """An id that a tab or a run of spaces parts from its text."""
    found = _cell(row.text)
    if found is None or tabular:
        return found
    text = row.text[found.end :]
    apart = not entry.rows or not entry.rows[-1].text or entry.rows[-1].page != row.page
    if apart and _could_be_id(found.code) and _opens_with_title(found.code, text):
        return found
    if not _could_be_id(found.code) or _INNER_LABEL.match(found.code):
        return None
    # Where the lines above keep their empty id cell, a line that fills it opens a schedule.
    keeps_cells = len(entry.rows) > 1 and all(each.text[0] == "\t" for each in filled(entry.rows[1:])[-3:])
    if keeps_cells and "\t" in row.text[: found.end] and "\t" not in text.strip() and text[0].isalpha():
        return found
    if not _is_prose(text, 3):
        return None
    finished = ends_sentence(_last_text(entry))
    if any(_CODE.fullmatch(word) for word in found.code.split()):
        return found if (apart or finished or broken) and _is_prose(text, 3 if broken else 6) else None
    is_sentence = _is_prose(text, 6) and text[0].isupper()
    return found if is_sentence and (apart or finished if broken else apart and finished) else None


def _opens_with_title(code: str, text: str) -> bool:
    """A description often opens with a title in capitals that repeats its id."""
    title = " ".join(takewhile(lambda word: not any(map(str.islower, word)), text.split()[:_LONGEST_TITLE]))
    return "\t" not in text.strip() and len(code) > 2 and code.upper() in title


def _first_id(text: str, following: str) -> _Id | None:
    """A table's first line does begin with an id; the doubt is only where it ends."""
    if following and len(text.strip()) <= LONGEST_ID and _could_be_id(text.strip()):
        return _Id(text.strip(), len(text))
    return _coded_id(text, _CODE) or _titled_id(text)


def _worded_id(row: Row, following: str, entry: Entry, dense: bool) -> _Id | None:
    """An id with no more than a space or a line end after it."""
    text, last = row.text, _last_text(entry)
    if not last or text[0] == "\t" or not text.lstrip()[:1].isupper():
        return None
    apart = dense or not entry.rows[-1].text or entry.rows[-1].page != row.page
    finished = ends_sentence(last)
    closed = finished or last.rstrip().endswith(")")
    if len(code := text.strip()) <= LONGEST_ID:
        if not (apart and _could_be_id(code)) or _INNER_LABEL.match(code):
            return None
        if _SURE_CODE.fullmatch(code.split()[-1]) and following:
            return _Id(code, len(text))
        is_title = code.isupper() or code[-1] != "." and not code.split()[-1][0].islower()
        return _Id(code, len(text)) if closed and is_title and _is_prose(following, 6) else None
    found = _coded_id(text, _CODE if apart and closed else _SURE_CODE)
    if found and (closed or apart and len(last) > _WHOLE_CELL or _has_lead(entry, text[found.end :])):
        return found
    if apart and lead_length(entry.rows) and last.rstrip().endswith("-"):
        return _capitalised_id(text)
    found = _titled_id(text) if apart and closed else None
    return None if found and found.code.isupper() and _has_capital_headings(entry) else found


def _has_capital_headings(entry: Entry) -> bool:
    """A text that opens "RESIDENTIAL SERVICE RATE For any ..." heads its later clauses in that way too."""
    words = next((row.text for row in entry.rows if row.text), "").split()[:3]
    return len(words) == 3 and all(word.isupper() for word in words)


def _title_words(text: str) -> list[re.Match[str]]:
    """The words at the start of a line that could be an id, and the word after them."""
    words = []
    for word in _WORD.finditer(text, 0, 4 * LONGEST_ID):
        words.append(word)
        in_title = word[0][0].isupper() or word[0].isdigit() or word[0] in _CONNECTORS
        if not in_title or word.end() - words[0].start() > LONGEST_ID or word[0][-1] in ":,;":
            break
    return words


def _id_before(text: str, words: Sequence[re.Match[str]], index: int) -> _Id | None:
    code = text[: words[index].start()].strip()
    return _Id(code, words[index].start()) if _could_be_id(code) else None


def _coded_id(text: str, code: re.Pattern[str]) -> _Id | None:
    """`Net Rate R2 The net rate is`: the id ends in a word that is plainly a code."""
    words = _title_words(text)
    for index in range(1, len(words)):
        if code.fullmatch(words[index - 1][0]) and words[index][0] not in _SENTENCE_WORDS:
            return _id_before(text, words, index)
    return None


def _titled_id(text: str) -> _Id | None:
    """`Payment The net rate is`: a sentence begins after the id."""
    words = _title_words(text)
    for index in range(1, len(words)):
        after = text[words[index].end() : words[index].end() + 40].split()[:1]
        if words[index][0] in OPENERS and after and after[0] not in _SENTENCE_WORDS and after[0].isalpha():
            found = _id_before(text, words, index)
            return found if found and not _INNER_LABEL.match(found.code) else None
    return None


def _capitalised_id(text: str) -> _Id | None:
    """`East Res residential rate`: the id interrupts a description that goes on in lower case."""
    words = _title_words(text)
    return _id_before(text, words, len(words) - 1) if len(words) > 1 and words[-1][0][0].islower() else None
