"""Rate-case exhibits: a cover that names the tariff, then numbered sections."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from extract.forms.book import rate_book
from extract.forms.book.headings import coded_heading
from extract.forms.book.issuer import TOWN, UNNAMED, is_legal_name, letterhead, named_in, stand_in
from extract.forms.book.marks import is_marked
from extract.forms.book.rows import PRICE, Row, bare, is_prose, passage_of, slug
from extract.forms.book.sheets import Sheet, read_sheets
from extract.forms.exhibit.sections import numbered_sections
from extract.forms.kinds import outlined
from extract.pages import Line, Page
from extract.records import Filing, Schedule

COVER_LINES = 16
TITLE_LINES = 6
LABEL = re.compile(
    r"[\s#*]{0,200}(?=[A-Z])(?i:(?:[a-z']{3,12} ){0,2}(?:exhibit|attachment|appendix) (?:no\.? ?|# ?)?)"
    r"[\"“]?(?P<number>(?:[A-Z]{1,4}-)?\d{1,3}-?[A-Za-z]?|[A-Z]{1,3}(?:-\d{1,2})?)\b"
    r"(?![.,]? [a-z]{2,} [a-z])"
)
TARIFF_NUMBER = re.compile(
    r"(?i)(?:^|[\t,:(–-]| {2})[\s#*]{0,200}(?:rrc |gas )?tariff (?:no\.?|number|#):? {0,9}(\d{3,6})"
    r"\)?[\s*.]{0,99}$"
)
AGREED = re.compile(
    r"(?i)\b(?:agree\w+|settle\w+|stipulat\w+|approved|proposed) (?:\w+ ){0,2}tariffs?\b|\btariffs for\b"
)
NUMBERED_TARIFF = re.compile(r"(?is)\btariff for\b.*\n[\s#*]*(?:section 1\b|1\.0\b)")
REPORT_LABEL = re.compile(r"(?i)tariff code|rrc coid|gsd ?- ?[12]")
COVER_WORDS = ("exhibit", "tariff n", "attachment", "appendix")
LATER_PAGE = re.compile(r"(?i)\bpage (?!1\b)\d+\b|\(continued\)")
CLAUSE_NUMBER = re.compile(r"[\s#*-]{0,200}(\d\d?)\.\d\b")
FIRST = ("1.0", "1.1")
LONGEST_COVER_LINE = 300


@dataclass
class Exhibit:
    label: str | None
    number: int | None
    rows: list[Row] = field(default_factory=list)


def starts(lines: Sequence[Line], index: int) -> bool:
    """An exhibit's label over a tariff number or the words "agreed tariffs"; or that number alone."""
    text = lines[index].text
    lowered = text[:LONGEST_COVER_LINE].lower()
    if not any(word in lowered for word in COVER_WORDS):
        return False
    following = [line.text for line in lines[index : index + 2 * COVER_LINES]]
    above = [line.text for line in lines[max(0, index - COVER_LINES) : index]]
    if _opening(following) is None or any(map(REPORT_LABEL.search, (*above[-4:], text))):
        return False
    is_under_label = not LABEL.match(text) and any(map(LABEL.match, above))
    return not is_under_label and not _is_later_page(following)


def read(pages: Sequence[Page]) -> Iterator[Filing]:
    """One filing for each exhibit. One that holds a utility's rate sheets is read as a book is."""
    sheets = list(read_sheets(pages, keep=re.compile(rf"{LABEL.pattern}|(?i:.{{0,80}}tariff n)")))
    by_page = {sheet.page: sheet for sheet in sheets}
    by_number = {page.number: page for page in pages}
    for exhibit in _exhibits([row for sheet in sheets for row in sheet.body]):
        if exhibit.number is None and any(coded_heading(row.text) for row in exhibit.rows):
            filings = list(rate_book.read(_pages_of(exhibit.rows, by_number)))
            yield from (replace(filing, form="exhibit") for filing in filings)
            if filings:
                continue
        book = _cut_off_book(exhibit, by_page)
        if exhibit.number is not None or any(PRICE.search(row.text) for row in exhibit.rows):
            yield _filing(exhibit, by_page[exhibit.rows[0].page])
        if book:
            yield from rate_book.read([by_number[page] for page in book])


def _cut_off_book(exhibit: Exhibit, sheets: dict[int, Sheet]) -> list[int]:
    """Take from the exhibit the pages of a rate book that follows it in the same file, and return them."""
    later = sorted({row.page for row in exhibit.rows})[1:]
    cover = slug(*(row.text[:LONGEST_COVER_LINE] for row in exhibit.rows[:COVER_LINES]))
    for index, page in enumerate(later):
        sheet = sheets[page]
        if sheet.company and slug(sheet.company) not in cover and is_legal_name(sheet.company):
            rows = [row for row in exhibit.rows if row.page >= page]
            if any(coded_heading(row.text) for row in rows):
                del exhibit.rows[-len(rows) :]
                return later[index:]
            break
    return []


def _is_later_page(lines: list[str]) -> bool:
    """Whether these lines begin with a running head, and not a cover."""
    lines = [line for line in lines if line.strip()]
    clause = next(filter(None, map(CLAUSE_NUMBER.match, lines)), None)
    return any(map(LATER_PAGE.search, lines[:4])) or (
        clause is not None and clause[0].strip(" #*-") not in FIRST
    )


def _opening(lines: list[str]) -> Exhibit | None:
    """The exhibit whose cover begins with these lines."""
    first = lines[0]
    if len(first) > LONGEST_COVER_LINE:
        return None
    label = LABEL.match(first)
    if not label and not (TARIFF_NUMBER.search(first) and not is_prose(first)):
        return None
    cover = [first]
    for text in islice((line for line in lines[1:] if line.strip()), COVER_LINES):
        if len(text) > LONGEST_COVER_LINE or PRICE.search(text) or LABEL.match(text):
            break
        cover.append(text)
    number = next((int(match[1]) for text in cover if (match := TARIFF_NUMBER.search(text))), None)
    titles = "\n".join(text for text in cover if not is_prose(text))
    if number is None and not (AGREED.search(titles) or NUMBERED_TARIFF.search(titles)):
        return None
    return Exhibit(label["number"] if label else None, number)


def _exhibits(rows: list[Row]) -> list[Exhibit]:
    """The rows cut at each new cover. A label or number that heads every page is left out."""
    exhibits: list[Exhibit] = []
    for index, row in enumerate(rows):
        opened = (
            _opening([other.text for other in rows[index : index + 2 * COVER_LINES]])
            if _may_open(row)
            else None
        )
        if opened and not (exhibits and _is_same(opened, exhibits[-1])):
            exhibits.append(opened)
        elif exhibits and _is_running_head(row, exhibits[-1]):
            continue
        if exhibits:
            exhibits[-1].rows.append(row)
    return exhibits


def _may_open(row: Row) -> bool:
    return len(row.text) <= LONGEST_COVER_LINE and bool(
        LABEL.match(row.text) or TARIFF_NUMBER.search(row.text)
    )


def _is_same(opened: Exhibit, current: Exhibit) -> bool:
    return opened.number == current.number if opened.number else opened.label == current.label


def _is_running_head(row: Row, exhibit: Exhibit) -> bool:
    return (
        row.page != exhibit.rows[0].page
        and _may_open(row)
        and not is_prose(row.text)
        and not PRICE.search(row.text)
    )


def _pages_of(rows: list[Row], pages: dict[int, Page]) -> list[Page]:
    """The pages that the rows span, cut to them at both ends but with their margins."""
    first, last = rows[0], rows[-1]
    spanned = [pages[number] for number in range(first.page, last.page + 1) if number in pages]
    if len(spanned) == 1:
        return [replace(spanned[0], lines=spanned[0].lines[first.position : last.position + 1])]
    return [replace(spanned[0], lines=spanned[0].lines[first.position :]), *spanned[1:]]


def _filing(exhibit: Exhibit, first: Sheet) -> Filing:
    cover, sections = numbered_sections(exhibit.rows)
    lines = [row.text for row in exhibit.rows]
    cover_lines = [text for row in cover[: 2 * COVER_LINES] if (text := bare(row.text[:LONGEST_COVER_LINE]))]
    # The cover also names the city that is served, which is the utility only if no firm is named.
    firms = (name for text in (*cover_lines, first.company or "") if (name := letterhead([text])))
    company = next((name for name in firms if not TOWN.match(name)), None)
    company = company or named_in(lines)
    schedules = [Schedule("rate_schedule", s.code, passage_of(s.rows), s.title) for s in sections]
    if not sections or any(PRICE.search(row.text) for row in cover):
        schedules.insert(0, Schedule("rate_schedule", None, passage_of(cover)))
    opening = "\n".join(row.text for row in (*cover, *(sections[0].rows if sections else ())))
    name = slug(company or stand_in(opening), "exhibit", exhibit.label)
    return Filing(
        tariff_id=str(exhibit.number or name),
        form="exhibit",
        company=company,
        first_page=exhibit.rows[0].page,
        last_page=next(row.page for row in reversed(exhibit.rows) if row.text.strip()),
        rrc_tariff_no=exhibit.number,
        title=_title(cover_lines),
        effective_date=rate_book.stated_date(opening) or first.effective,
        schedules=outlined(schedules),
        findings=() if company else (replace(UNNAMED, page=exhibit.rows[0].page),),
    )


def _title(cover: list[str]) -> str | None:
    """The words from the exhibit's label down to its tariff number or its utility's name."""
    words: list[str] = []
    for text in cover[:TITLE_LINES]:
        if label := LABEL.match(text):
            text = text[label.end() :].strip(' :"”-–—')
        is_firm = is_legal_name(text) and not TOWN.match(text)
        if not (
            is_firm or TARIFF_NUMBER.match(text) or is_marked(text) or is_prose(text) or PRICE.search(text)
        ):
            words.append(text)
        elif any(words):
            break
    return " ".join(filter(None, words))[:LONGEST_COVER_LINE] or None
