"""An exhibit's numbered sections, told from numbered clauses and list items by their sequence."""

import re
from typing import NamedTuple

from extract.forms.book.rows import LONGEST_TITLE, Row, bare, is_title

MARK = r"[ .:)–—-]{1,4}"
DIVISION = r"(?i:section|article|part|sec\.)"
TITLE = r"(?P<title>[A-Z].*)"
#: Ways of numbering sections, the most telling first.
STYLES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"(?:(?i:section) )?(?P<code>(?P<number>\d\d?)\.[0O])(?:{MARK}{TITLE})?$",  # 2.0 Deposits
        rf"{TITLE} (?P<code>(?P<number>\d\d?)\.0)$",  # the same, its number displaced by a conversion
        rf"{DIVISION} (?P<code>(?P<number>\d\d?|[IVX]{{1,5}}|[A-Z]))\b\.?(?:{MARK}{TITLE})?$",
        rf"(?P<code>(?P<number>[IVX]{{1,5}}))[.)] {TITLE}",
        rf"(?P<code>(?P<number>\d\d?))[.)]? {TITLE}",
        rf"(?P<code>(?P<number>[A-Z]))[.)] {TITLE}",
    )
)
FIRST_CLAUSE = re.compile(r"(?P<number>\d\d?)\.1\b(?!\.\d)")
ROMAN = {"I": 1, "V": 5, "X": 10}
LONGEST_SKIP = 3


class Section(NamedTuple):
    code: str
    title: str | None
    rows: list[Row]


class Start(NamedTuple):
    row: int
    number: int
    code: str
    title: str | None


def numbered_sections(rows: list[Row]) -> tuple[list[Row], list[Section]]:
    """The cover, and the sections that follow it."""
    lines = [(index, text) for index, row in enumerate(rows) if (text := bare(row.text[: 4 * LONGEST_TITLE]))]
    decimal = _in_sequence(sorted([*_starts(lines, STYLES[0]), *_starts(lines, STYLES[1])]))
    if decimal:
        starts = _with_unnumbered(decimal, lines)
    else:
        starts = next(
            (found for style in STYLES[2:] if len(found := _in_sequence(_starts(lines, style))) > 1), []
        )
    ends = [*(start.row for start in starts), len(rows)]
    sections = [
        Section(start.code, start.title, rows[start.row : end])
        for start, end in zip(starts, ends[1:], strict=True)
    ]
    return rows[: ends[0]], sections


def _starts(lines: list[tuple[int, str]], style: re.Pattern[str]) -> list[Start]:
    starts = []
    for place, (index, text) in enumerate(lines):
        if not (match := style.match(text)):
            continue
        # The title may run into the section's first sentence, or stand on the line after its number.
        title = (match["title"] or (lines[place + 1][1] if place + 1 < len(lines) else "")).partition(". ")[0]
        if is_title(title) or (
            len(title.split()) <= 6 and "$" not in title and style is not STYLES[1] and title[:1].isupper()
        ):
            number = _value(match["number"], is_letter=style is STYLES[-1])
            starts.append(Start(index, number, match["code"].replace(".O", ".0"), title.rstrip(".:")))
    return starts


def _value(numeral: str, is_letter: bool) -> int:
    if numeral.isdigit():
        return int(numeral)
    if is_letter or numeral[0] not in ROMAN:
        return ord(numeral) - ord("A") + 1
    values = [ROMAN[letter] for letter in numeral]
    return sum(
        -value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True)
    )


def _in_sequence(starts: list[Start]) -> list[Start]:
    """The starts that count upwards. A run with no text between its lines is a table of contents."""
    kept: list[Start] = []
    for start in starts:
        if start.number == 1 and len(kept) > 1 and kept[-1].row - kept[0].row <= 2 * (len(kept) - 1):
            kept = []
        if 0 < start.number - (kept[-1].number if kept else 0) <= LONGEST_SKIP:
            kept.append(start)
    return kept


def _with_unnumbered(starts: list[Start], lines: list[tuple[int, str]]) -> list[Start]:
    """Add each section whose number was lost: a title right above its first clause, `4.1`."""
    found = {start.number: start for start in starts}
    for (index, title), (_, text) in zip(lines, lines[1:], strict=False):
        match = FIRST_CLAUSE.match(text)
        if not match or (number := int(match["number"])) in found or not is_title(title):
            continue
        if all((start.row < index) == (start.number < number) for start in found.values()):
            found[number] = Start(index, number, f"{number}.0", title)
    return sorted(found.values())
