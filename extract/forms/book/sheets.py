"""Pages as sheets: the body apart from the running header and footer, and what those say."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from itertools import islice, pairwise, takewhile

from extract.dates import parse_date
from extract.forms.book import marks
from extract.forms.book.headings import CONTINUED, coded_heading, is_opening
from extract.forms.book.issuer import division_in, is_legal_name, letterhead
from extract.forms.book.rows import PRICE, Row, cells_of, is_prose, printed, rows_of
from extract.pages import Line, Page

HEADER_DEPTH = 14
FOOTER_DEPTH = 9
SHORTEST_FOOTER = 3
TITLE_BLOCK_LINES = 10
LETTERHEAD_LINES = 5
RUNNING_SHARE = 0.6
"""The share of pages on which a line must stand near an edge to be a running header or footer."""
LEAST_REPEATS = 3
SHEET_OF_SCHEDULE = re.compile(r"\sSheet (\d{1,3})\s{0,9}$")
PAGE_NUMBER = re.compile(r"[-– ]{0,2}\d{1,4}[-– ]{0,2}")


@dataclass(frozen=True, slots=True)
class Sheet:
    page: int
    body: list[Row]
    number: str | None
    """As other sheets cite it: `595` for "Sheet No. 595"."""
    part: int | None
    """2 for "Page 2 of 3", where that counts the pages of one schedule and not of the whole book."""
    effective: date | None
    supersedes: date | None
    company: str | None
    division: str | None
    captions: tuple[str, ...]
    """The other words of its header, where a schedule's title may stand."""
    continued: bool
    has_margins: bool


def read_sheets(pages: Sequence[Page], keep: re.Pattern[str] | None = None) -> Iterator[Sheet]:
    """Each page as a sheet. A line that `keep` matches stays in the body, however often it recurs."""
    leaves = [rows for page in pages for rows in _leaves(page)]
    margins = _Margins(leaves)
    for rows in leaves:
        head, foot = margins.zones(rows)
        header, footer = margins.header(head, rows), margins.footer(foot, rows)
        left_out = {row.position for row in (*header, *footer) if not (keep and keep.match(row.text))}
        top, noted = [row.text for row in head], [row.text for row in (*header, *footer)]
        yield Sheet(
            page=rows[0].page,
            body=[row for row in rows if row.position not in left_out],
            number=marks.sheet_number([*top, *noted]),
            part=_part([*top, *noted], len(leaves)),
            effective=marks.effective_date(noted) or _title_date(top, rows),
            supersedes=marks.superseded_date(noted),
            company=letterhead([*top[:LETTERHEAD_LINES], *noted]),
            division=division_in(cell for text in top for cell in marks.margin_cells(text)),
            captions=tuple(cell for row in header for cell in cells_of(row.text) if not marks.is_mark(cell)),
            continued=any(map(CONTINUED.search, top[:8])),
            has_margins=bool(noted),
        )


def opens_sheet(lines: Sequence[Line], index: int) -> bool:
    """A utility's name on a line of its own, over a title block that numbers the sheet."""
    text = lines[index].text
    if len(text) > 200 or not text.lstrip()[:1].isupper() or ":" in text:
        return False
    block = (line.text for line in lines[index : index + TITLE_BLOCK_LINES])
    is_numbered = any("sheet n" in line.lower() and marks.numbers_sheet(line) for line in block)
    return is_numbered and bool(letterhead([text]))


def is_amid_text(lines: Sequence[Line], index: int) -> bool:
    """Whether a line stands too far from both ends of its page to be in the header or the footer."""

    def has_text(positions: range) -> bool:
        filled = (position for position in positions if lines[position].text.strip())
        return next(islice(filled, FOOTER_DEPTH, None), None) is not None

    return has_text(range(index - 1, -1, -1)) and has_text(range(index, len(lines)))


def _leaves(page: Page) -> list[list[Row]]:
    """A page's rows, cut at each title block where a text file runs its sheets together."""
    rows, cuts = rows_of(page), [0]
    for index in range(len(rows) if page.method not in ("pdf", "ocr") else 0):
        is_clear = index - cuts[-1] > TITLE_BLOCK_LINES
        if is_clear and opens_sheet(page.lines, index) and is_amid_text(page.lines, index):
            cuts.append(index)
    return [rows[start:end] for start, end in pairwise([*cuts, len(rows)]) if start < end]


class _Margins:
    """Tells a book's headers and footers from its text, by their marks and by what recurs."""

    def __init__(self, leaves: list[list[Row]]) -> None:
        self._counts: Counter[str] = Counter()
        for lines in map(printed, leaves):
            edges = (*lines[:HEADER_DEPTH], *lines[-FOOTER_DEPTH:])
            self._counts.update({shape for row in edges for shape in _shapes(row.text)})
        self._least = max(2, RUNNING_SHARE * len(leaves))

    def zones(self, rows: list[Row]) -> tuple[list[Row], list[Row]]:
        """The printed lines that may be header and footer, each from the page's edge inwards."""
        lines = printed(rows)
        head = list(takewhile(lambda row: self._may_be_header(row.text), _above_footer(lines)))
        last = lines[len(head) :][: -FOOTER_DEPTH - 1 : -1]
        return head, list(takewhile(lambda row: _may_be_footer(row.text), last))

    def _within(self, zone: list[Row], rows: list[Row]) -> list[Row]:
        """The zone's marked lines, the running lines at its edge, and the title block between them."""
        marked = [marks.is_marked(row.text) and not _dates_a_table(row, rows) for row in zone]
        last_marked = max((index for index, mark in enumerate(marked) if mark), default=-1)
        margin: list[Row] = []
        for index, row in enumerate(zone):
            if coded_heading(row.text) or is_opening(row.text):
                continue
            if index < last_marked:
                times = LEAST_REPEATS if is_prose(row.text) else math.inf
                belongs = self._recurs(row.text, times) or _is_in_block(row, zone[index + 1])
            else:
                is_number = index == 0 and bool(PAGE_NUMBER.fullmatch(row.text.strip()))
                is_running = len(margin) == index and self._recurs(row.text) and not _is_sentence(row.text)
                belongs = is_number or is_running
            if marked[index] or belongs:
                margin.append(row)
        return margin

    def header(self, zone: list[Row], rows: list[Row]) -> list[Row]:
        """With any notice that many sheets repeat above the code of their schedule."""
        lines = printed(rows)[:HEADER_DEPTH]
        code = next((index for index, row in enumerate(lines) if coded_heading(row.text)), 0)
        repeated = (row for row in lines[:code] if self._recurs(row.text, LEAST_REPEATS))
        notices = (row for row in repeated if _is_sentence(row.text) and not _is_long_or_priced(row.text))
        return sorted({*self._within(zone, rows), *notices})

    def footer(self, zone: list[Row], rows: list[Row]) -> list[Row]:
        """In reading order. Whatever stands below a note of issue is part of it, unless it is a sentence."""
        margin = self._within(zone, rows)
        noted = min((row.position for row in margin if marks.is_issue_note(row.text)), default=None)
        below = [row for row in zone if noted is not None and row.position > noted and not is_prose(row.text)]
        return sorted({*margin, *below})

    def _recurs(self, text: str, times: float = math.inf) -> bool:
        """Whether a line stands near an edge of most sheets, or of `times` sheets if that is fewer."""
        shapes = _shapes(text)
        return any(shapes) and all(
            self._counts[shape] >= min(times, self._least) or not shape for shape in shapes
        )

    def _may_be_header(self, text: str) -> bool:
        if _is_long_or_priced(text) or is_opening(text):
            return False
        return not is_prose(text) or marks.is_marked(text) or self._recurs(text, LEAST_REPEATS)


def _above_footer(lines: list[Row]) -> list[Row]:
    """The lines that a header may take. On a short sheet they end where the note of issue begins."""
    for index in range(max(0, len(lines) - SHORTEST_FOOTER), min(len(lines), HEADER_DEPTH)):
        if marks.is_issue_note(lines[index].text) and any(_is_sentence(row.text) for row in lines[:index]):
            return lines[:index]
    return lines[:HEADER_DEPTH]


def _may_be_footer(text: str) -> bool:
    """A footer's own sentences wrap, so prose ends it only once it has a full stop."""
    is_text = is_prose(text) and text.rstrip().endswith(".") and not marks.is_marked(text)
    return not (is_text or _is_long_or_priced(text))


def _is_long_or_priced(text: str) -> bool:
    return len(text) > marks.LONGEST_MARGIN_LINE or bool(PRICE.search(text)) or "%" in text


@lru_cache(maxsize=1024)
def _shapes(text: str) -> tuple[str, ...]:
    """A line's cells without the dates and numbers that change from sheet to sheet."""
    cells = cells_of(text[: marks.LONGEST_MARGIN_LINE])
    return tuple(re.sub(r"[\W\d_]+", "", marks.ANY_DATE.sub("", cell)).lower() for cell in cells)


def _is_sentence(text: str) -> bool:
    """Short schedules often end in the same words, which are theirs all the same."""
    return (text.rstrip().endswith((".", ":")) and text.split()[-1][0].islower()) or is_prose(text)


def _is_in_block(row: Row, following: Row) -> bool:
    """Whether a line is the letterhead, a bare number or date, or the values for the labels under it."""
    labels = cells_of(following.text)
    is_boxed = len(labels) > 1 and all(re.match(marks.BOX_LABEL, label, re.I) for label in labels)
    return is_boxed or not any(_shapes(row.text)) or is_legal_name(row.text)


def _part(margins: list[str], sheets: int) -> int | None:
    counted = marks.PAGE_OF.search("\n".join(margins))
    if counted:
        return int(counted[1]) if int(counted[2]) < sheets else None
    beside_code = (SHEET_OF_SCHEDULE.search(text) for text in margins if coded_heading(text))
    return next((int(match[1]) for match in beside_code if match), None)


def _title_date(top: list[str], rows: list[Row]) -> date | None:
    """The date in a title such as "Rates effective July 1, 2024", unless the page has others like it."""
    found = marks.effective_date(top)
    dates = marks.EFFECTIVE.findall("\n".join(row.text for row in rows)) if found else []
    return found if len(set(map(parse_date, dates))) <= 1 else None


def _dates_a_table(row: Row, rows: list[Row]) -> bool:
    """Whether an "Effective ..." line tells one set of prices on the page from another."""
    if not marks.EFFECTIVE_LINE.match(row.text) or marks.is_issue_note(row.text):
        return False
    if len(marks.EFFECTIVE.findall(row.text)) > 1:
        return True
    lines = (other.text for other in rows if len(other.text) <= marks.LONGEST_MARGIN_LINE)
    return len({parse_date(match[1]) for text in lines if (match := marks.EFFECTIVE_LINE.match(text))}) > 1
