"""Find the tables that are run on as prose: a label and its figures, again and again."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extract.tables.table import Cell, Row, Table, Value
from extract.tables.values import VALUE

_LONGEST_LABEL = 14
_LONGEST_LEAD = 400
_JOINS_FIGURES = " +="
_TRAILS_A_PRICE = ("gross", "net")
_SMALL_WORDS = r"a|all|and|or|of|the|to|per|over|in|for|than|less|more|through|cubic|feet|others?|psia?|up"
# A label is names, numbers and small words. Any other word in lower case makes a sentence of it.
_LABEL_WORD = re.compile(rf"[\W_]*(?:[A-Z\d].*|(?:{_SMALL_WORDS}|therms?)\W*)?")
_SENTENCE_END = re.compile(r"(?<!\b[A-Z][a-z])(?<!\b[A-Z])(?<!\bInc)(?<!\bNos)[.;] |: (?=\S+ \S)|\n")
_ENDS_HEADER = re.compile(
    r".*\b(?:rates?|(?:sur)?charges?|fees?|tax|amounts?|class|factors?|credits?|refund|percent(?:age)?|"
    r"station|schedules?|per \w+|[cm]cf|hdd|therm|mmbtu|use|load)\b[^\w\s]*(?: \([^()]*\))? (?=[A-Z\d])",
    re.I,
)


class _Stretch(NamedTuple):
    """Figures side by side, and where the words before them start."""

    start: int
    values: list[Cell]


def run_ons_in(text: str, start: int, end: int) -> Iterator[Table]:
    """The tables in `text[start:end]`, which holds no table that is printed a row to a line."""
    rows: list[_Stretch] = []
    for stretch in _stretches(text, start, end):
        if rows and not _carries_on(text, rows, stretch):
            yield from _table(text, rows, start)
            rows = []
        rows.append(stretch)
    yield from _table(text, rows, start)


def _stretches(text: str, start: int, end: int) -> list[_Stretch]:
    stretches: list[_Stretch] = []
    for found in VALUE.finditer(text, start, end):
        if _is_pressure(text, found):
            continue
        cell = Cell(found.start(), found.end(), found[0])
        if stretches and not text[start : found.start()].strip(_JOINS_FIGURES):
            stretches[-1].values.append(cell)
        else:
            stretches.append(_Stretch(start, [cell]))
        start = found.end()
    return stretches


def _is_pressure(text: str, found: re.Match[str]) -> bool:
    """The `14.65` of `@ 14.65 $0.07` or of `14.65 psia` is part of a label."""
    return found[0][0].isdigit() and (
        text.startswith(" psi", found.end())
        or (text.endswith("@ ", 0, found.start()) and text.startswith(" $", found.end()))
    )


def _label(text: str, row: _Stretch) -> str:
    return text[row.start : row.values[0].start]


def _is_label(words: str) -> bool:
    parts = words.split()
    return (
        0 < len(parts) <= _LONGEST_LABEL
        and words[0].isspace()
        and not parts[0][0].islower()
        and not parts[0].startswith("(")
        and not _SENTENCE_END.search(words.strip().rstrip(":").replace(": ", " "))
        and all(map(_LABEL_WORD.fullmatch, parts))
        and not parts[-1].islower()
        and not words.rstrip().endswith((";", ","))
        and parts[0].strip(";,").lower() not in _TRAILS_A_PRICE
    )


def _carries_on(text: str, rows: Sequence[_Stretch], row: _Stretch) -> bool:
    label = _label(text, row)
    return len(row.values) == len(rows[-1].values) and "\n\n" not in label and _is_label(label)


def _table(text: str, rows: Sequence[_Stretch], earliest: int) -> Iterator[Table]:
    if len(rows) < 2:
        return
    first = rows[0].values[0].start
    lead_start = max(rows[0].start, first - _LONGEST_LEAD)
    breaks = [found.end() for found in _SENTENCE_END.finditer(text, lead_start, first - 2)]
    start = breaks[-1] if breaks else lead_start
    labels = [_label(text, row).strip() for row in rows[1:]]
    cut = start + _first_label(text[start:first], labels)
    if not _is_label(f" {text[cut:first]}") and cut > start:
        cut = start
    made = []
    for row in rows:
        at = cut if row is rows[0] else row.start + len(_label(text, row)) - len(_label(text, row).lstrip())
        label = " ".join(text[at : row.values[0].start].split()).strip(" :,-")
        made.append(
            Row(at, row.values[-1].end, (label,), tuple(Value(c, n) for n, c in enumerate(row.values)))
        )
    above = text[max(earliest, start - _LONGEST_LEAD) : start].split("\n") + [text[start:cut]]
    yield Table(start, tuple(made), "", tuple(filter(None, map(str.strip, above))), is_run_on=True)


def _first_label(lead: str, others: Sequence[str]) -> int:
    """Where the first row's label starts in the words that ran into it: it is like the other labels."""
    openings = {label.split()[0] for label in others}
    if len(openings) == 1 and (at := f" {lead}".rfind(f" {openings.pop()} ")) >= 0:
        return at
    numbers = [found.start() for found in re.finditer(r"(?<!\S)(?<!, )(?<!and )\d", lead)]
    if numbers and all(label[0].isdigit() for label in others):
        return numbers[-1]
    header = _ENDS_HEADER.match(lead.rstrip(" :@-"))
    names_only = not any(_ENDS_HEADER.match(f"{label} X") for label in others)
    return header.end() if header and names_only else 0
