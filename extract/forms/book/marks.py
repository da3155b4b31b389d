"""The marks that stand in a sheet's margins: its number, its revision, its dates, an address."""

import re
from datetime import date
from functools import lru_cache
from itertools import pairwise

from extract.dates import DATE, parse_date
from extract.forms.book.rows import MINOR_WORDS, cells_of, is_title

LONGEST_MARGIN_LINE = 400

SHEET_NUMBER = r"(?-i:[A-Z]{0,2})-?\d{1,5}(?:[.-]\d{1,3})?(?-i:-?[A-Z]|[a-z])?\b"  # 595, S-6, 112A, 67.00
NUMBER_SIGN = r"(?i:no\b\.?|number|#)"
SHEET = re.compile(rf"\b(?:sheet|leaf)\s{{0,3}}{NUMBER_SIGN}?:?\s{{0,3}}({SHEET_NUMBER})(?!\sof\s\d)", re.I)
SHEET_LABEL = re.compile(rf"(?:sheet|leaf) {NUMBER_SIGN}", re.I)
PAGE_OF = re.compile(r"\b(?:page|sheet):? (\d{1,4}) of (\d{1,4})\b", re.I)

REVISION = r"(?:(?:[\w.,-]{1,14} ){0,9}(?:revised|revision(?: of)?|original|substitute|summary|p\.u\.c\.) )?"
SHEET_WORD = rf"{REVISION}(?:sheet|leaf|page|pg\.) ?{NUMBER_SIGN}?:? ?"
NUMBERED_PAGE = rf"{SHEET_WORD}(?:{SHEET_NUMBER}(?: of \d+)?(?: (?:rev|orig).{{0,12}})?)?$"
ISSUE_NOTE = (
    r"\(?(?:issued|filed|supersed(?:es|ing)|cancel(?:s|l?ing|led)|revis(?:ion|ed))"
    r"(?:$|:| (?:by|on|under|pursuant|in (?:compliance|accordance)|rate|sheet|same|(?-i:[A-Z\d])))"
    r"|date (?:of issue|issued|filed|effective)|issue date|by:|/s/ |\w{1,9} revision$|initial rate(?: \w+)?$"
)
TURN_OVER = r"\(?(?:[\w ]{1,40}[-–] )?continued (?:to|from|on) "
# Supplement No. 92, Volume 7, P.U.C.O. No. 4, Gas Tariff - Pa P.U.C. No. 2
SERIAL = (
    r"(?:supplement|amendment|volume|order|decision|advice \w+|rev\.) (?:no\.? ?)?\d[\w.-]{0,12}(?: to)?$"
    r"|(?:in )?docket nos?\b|amendment no\.$|(?:[\w ]{1,20}tariff [-–] \w+ )?(?:[A-Z]\.){3,6} no\b"
)
BOX_LABEL = r"(?:tariff|section no\.?|sheet no\.?|section title|effective date:?|page:?|original)$"
ADDRESS = r".{0,40}\bp\.? ?o\.? box \d|.{0,60}, [A-Z][A-Za-z ]{1,14} \d{5}(?:-\d{4})?$"
FROM_BILLS = r"(?:meters read|bills rendered) on (?:and|or) after"
MARK = re.compile("|".join((NUMBERED_PAGE, ISSUE_NOTE, TURN_OVER, SERIAL, BOX_LABEL, ADDRESS)), re.I)
RUN_IN_NUMBER = re.compile(rf"(?<![,(-]) (sheet {NUMBER_SIGN}(?: ?{SHEET_NUMBER})?|page \d+ of \d+)$", re.I)
ISSUED = re.compile(rf"{ISSUE_NOTE}|{FROM_BILLS}$|effective(?: date)? ?:", re.I)

EFFECTIVE = re.compile(rf"\b(?:effective\b|{FROM_BILLS})[^$.;]{{0,70}}?({DATE})", re.I)
EFFECTIVE_LINE = re.compile(
    rf"\W{{0,200}}(?:effective\b|{FROM_BILLS})[^$.;]{{0,90}}?({DATE})[^$]{{0,90}}$", re.I
)
SUPERSEDED = re.compile(rf"\b(?:supersed|cancel(?!led by))[^$;\n\t]{{0,70}}?({DATE})", re.I)
OTHER_DATE = re.compile(
    rf"\b(?:issued?|filed|revised|dated|approved|adopted|originally effective)\b"
    rf"(?:(?!effective)[^$;\d]){{0,20}}{DATE}|\bcancelled by.*",
    re.I,
)
ANY_DATE = re.compile(DATE)
MISPUNCTUATED_DATE = re.compile(r"\b([A-Z][a-z]{2,8}),? (\d\d?)[.,] ?(\d{4})\b")


def margin_cells(line: str) -> list[str]:
    """A line's cells, also where a conversion left one space between a title and the sheet's number."""
    cells = cells_of(line[:LONGEST_MARGIN_LINE])
    match = RUN_IN_NUMBER.search(cells[-1]) if cells and not MARK.match(cells[-1]) else None
    title = cells[-1][: match.start()] if match else ""
    if match and is_title(title) and title.split()[-1].lower() not in MINOR_WORDS | {"see"}:
        return [*cells[:-1], title, match[1]]
    return cells


@lru_cache(maxsize=1024)
def is_mark(cell: str) -> bool:
    return bool(MARK.match(cell) or ISSUED.match(cell) or EFFECTIVE_LINE.match(cell))


def is_marked(line: str) -> bool:
    if len(line) > LONGEST_MARGIN_LINE:
        return False
    return bool(EFFECTIVE_LINE.match(line)) or any(map(is_mark, margin_cells(line)))


def is_issue_note(line: str) -> bool:
    """Whether a line says when or by whom a sheet was issued. In a footer, a signature follows it."""
    return any(map(ISSUED.match, margin_cells(line)))


def numbers_sheet(line: str) -> bool:
    """Whether a line gives a sheet's number, or labels it."""
    cells = margin_cells(line)
    return any(SHEET_LABEL.fullmatch(cell) or (MARK.match(cell) and SHEET.search(cell)) for cell in cells)


def sheet_number(lines: list[str]) -> str | None:
    for index, text in enumerate(lines):
        cells = margin_cells(text)
        for cell, following in pairwise([*cells, ""]):
            if not MARK.match(cell) or re.match(rf"(?i)cancel|supersed|{TURN_OVER}", cell):
                continue
            if match := SHEET.search(cell) or SHEET.search(f"{cell} {following}"):
                return match[1].upper()
            if SHEET_LABEL.fullmatch(cell):
                # The label of a title block: its value ends the line above, or else the line below.
                beside = (*lines[max(0, index - 1) : index], *lines[index + 1 : index + 2])
                values = (line.split()[-1] for line in beside)
                return next((value.upper() for value in values if re.fullmatch(SHEET_NUMBER, value)), None)
    return None


def effective_date(lines: list[str]) -> date | None:
    """The date beside "Effective", or the one date in a title block that has that label."""
    marks = _in_reading_order(lines)
    if not re.search(r"(?i)effective|on (?:and|or) after", marks):
        return None
    marks = OTHER_DATE.sub("", SUPERSEDED.sub("", marks))
    dates = {parse_date(text) for text in EFFECTIVE.findall(marks) or ANY_DATE.findall(marks)}
    return dates.pop() if len(dates) == 1 else None


def superseded_date(lines: list[str]) -> date | None:
    match = SUPERSEDED.search(_in_reading_order(lines))
    return parse_date(match[1]) if match else None


def _in_reading_order(lines: list[str]) -> str:
    """The lines, with each date that is printed under its label brought up beside it."""
    lines = [MISPUNCTUATED_DATE.sub(r"\1 \2, \3", line) for line in lines]
    for index in range(len(lines) - 1):
        labels, values = cells_of(lines[index]), cells_of(lines[index + 1])
        is_dated = len(labels) == len(values) and all(map(ANY_DATE.match, values))
        if is_dated and not ANY_DATE.search(lines[index]):
            lines[index] = "\t".join(map(" ".join, zip(labels, values, strict=True)))
            lines[index + 1] = ""
    return "\n".join(lines)
