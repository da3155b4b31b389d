"""Which of a sheet's heading-like lines really head something, judged by the lines around them."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import takewhile

from extract.forms.book.headings import (
    CONTINUED,
    Heading,
    coded_heading,
    is_opening,
    named_heading,
    titled_heading,
    without_numbering,
)
from extract.forms.book.issuer import division_in, is_legal_name
from extract.forms.book.marks import ANY_DATE, is_marked
from extract.forms.book.rows import MINOR_WORDS, PRICE, Row, bare, cells_of, is_prose, is_title, printed, slug
from extract.forms.book.sheets import Sheet
from extract.forms.book.titles import SUBHEADING, role_of

TOP_DEPTH = 9
"""How many printed lines of a sheet's body its headings may take."""
OPENING_REACH = 4
LONGEST_SHEET = 100
"""In lines. A longer page is a whole web page or Word file, with no sheets."""
FULL_CELL = 45
LEADER = r"(?:\.{4}|_{4}|(?:\. ){4}|…)"
CONTENTS_ENTRY = re.compile(rf"{LEADER}\s{{0,9}}(?:[\w.\s]{{0,30}}\s)?[A-Z]?-?\d{{1,4}}[A-Z]?\s{{0,9}}$")
SCOPE = re.compile(r"\s{0,200}applicable to:\s{0,60}(\S.{0,200})", re.I)
NO_TITLE = re.compile(
    r"(?:gas )?(?:rate sheet|tariff|rate schedules?)|(?:d/?b/?a|and|\(includes)\b.*"
    r"|.*\b(?:district|division|service area|commission)\b.*",
    re.I,
)
GAS_RATES = re.compile(r"(?:natural )?gas(?: service| utility)?(?: (?:rates?|charges)(?: and \w+)?)?", re.I)
LEADS_TO_A_LIST = re.compile(r"\b(?:following|follows|below)\b[^:]{0,60}:")
BRACKETED_CODE = re.compile(r"\((?:sch|rate|rider)[^()]{1,30}\)\s{0,9}$", re.I)
FIXED_PRICE = re.compile(r"\W*(?:customer|basic|service|monthly)\b[\w ]{0,20}charge\W{0,9}\d", re.I)
CHAPTER = re.compile(r"(?:ARTICLE|Chapter|CHAPTER|APPENDIX|PART) [\dIVXA-Z]{1,7}\.? - ")
LEFT_BLANK = re.compile(r"reserved for future|(?:intentionally|left) (?:left )?blank|^\W*reserved\W*$", re.I)


class Outline:
    """The printed lines of a sheet's body."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.lines = printed(sheet.body)
        self.top = top_of(self.lines)
        #: Whether the text begins as a schedule does, by saying whom it is for.
        self.opens = any(is_opening(row.text) for row in self.lines[len(self.top) :][:1])
        #: The titles within the text, which head its clauses.
        self.clauses = [slug(row.text) for row in self.lines[len(self.top) :] if is_title(row.text)]
        self._coded = [coded_heading(row.text) for row in self.lines]

    def top_heading(self, running: frozenset[str]) -> Heading | None:
        """The heading above the text. A title in `running` only repeats that of the open section."""
        titles = [row.text for row in self.top if not is_legal_name(row.text)]
        titled = [(text, heading) for text in titles if (heading := titled_heading(text))]
        coded = [(i, h) for i, h in enumerate(self._coded[: len(self.top)]) if h and not self._runs_on(i)]
        if titled and titled[0][1].role == "contents":
            return titled[0][1]
        coded = [pair for pair in coded if title_key(self.lines[pair[0]].text) in running] or coded
        if len({heading.code for _, heading in coded}) > 1:
            return Heading("summary", None, titled[0][1].title if titled else None)
        if coded:
            index, heading = next((pair for pair in coded if pair[1].title), coded[-1])
            return self._with_title(heading, index)[1]
        if self.opens:
            return _opening_heading(titles, [heading for _, heading in titled])
        fresh = (h for text, h in titled if h.role == "summary" or title_key(text) not in running)
        return next(fresh, None)

    def begins_mid_sequence(self) -> bool:
        """Whether a loose page begins with a numbered section, as an ordinance's later pages do."""
        is_loose = not (self.sheet.number or self.sheet.effective)
        return is_loose and any(without_numbering(row.text) not in ("", _plain(row.text)) for row in self.top)

    def is_blank(self) -> bool:
        texts = [row.text for row in self.lines[: TOP_DEPTH + 1]]
        is_short = len(texts) <= TOP_DEPTH and not any(map(PRICE.search, texts))
        return is_short and any(map(LEFT_BLANK.search, texts))

    def is_contents(self, heading: Heading | None) -> bool:
        """Whether the page only lists the book's parts. A short book may go on to its rates there."""
        is_priced = any(PRICE.search(row.text) or "%" in row.text for row in self.lines)
        if heading and heading.role == "contents":
            return not is_priced or "changes" in (heading.title or "").lower()
        pairs = zip(self.lines, self._coded, strict=True)
        entries = sum(bool(coded or _is_entry(row.text)) for row, coded in pairs)
        return not is_priced and entries >= 4 and entries * 2 >= len(self.lines)

    def inner_headings(self, below_top: bool, is_sheeted: bool) -> Iterator[tuple[int, Heading]]:
        """The headings in the text, each with the position of its first line.

        Where a sheet has its own heading, a line of that shape further down is more often a reference.
        """
        for index in range(len(self.top) if below_top else 0, len(self.lines)):
            near = self.lines[index : index + 1 + OPENING_REACH]
            if len(self.lines) > LONGEST_SHEET and CHAPTER.match(near[0].text):
                title = bare(near[0].text.partition(" - ")[2]) or None
                yield near[0].position, Heading("untitled", None, title)
            elif heading := self._coded[index]:
                opens = any(is_opening(cell) for row in near for cell in cells_of(row.text)[:2])
                may_refer = is_sheeted or bool(BRACKETED_CODE.search(near[0].text))
                is_mention = self._is_listed(index, heading) or self._runs_on(index)
                if (opens or not may_refer or self.heads_panel(near[0].position)) and not is_mention:
                    start, heading = self._with_title(heading, index)
                    yield self.lines[start].position, heading
            elif (not is_sheeted or len(self.lines) > LONGEST_SHEET) and not any(
                self._coded[max(0, index - 1) : index + 2]
            ):
                heading = titled_heading(near[0].text) or _code_section(near[0].text)
                if heading and _stands_alone(heading, near):
                    yield near[0].position, heading

    def heads_panel(self, position: int) -> bool:
        """Whether a code on a line of its own stands over a title and a customer charge, as in a summary."""
        index = bisect_left(self.lines, position, key=lambda row: row.position)
        heading, *below = self.lines[index : index + OPENING_REACH + 1]
        is_alone = len(heading.text.split()) <= 3 and bool(below) and may_be_title(below[0].text)
        return is_alone and any(FIXED_PRICE.match(row.text) for row in below)

    def _with_title(self, heading: Heading, index: int) -> tuple[int, Heading]:
        """The heading with the title that stands near its code, and the line where it starts."""
        start, title = index, heading.title
        if title is None:
            below = top_of(self.lines[index : index + OPENING_REACH])
            reach = (index + 1, index - 1, *range(index + 2, index + len(below)))
            near = {i: self.lines[i].text for i in reach if 0 <= i < len(self.lines)}
            found = [(i, _plain(text)) for i, text in near.items() if may_be_title(text)]
            captions = (text for text in self.sheet.captions if may_be_title(text))
            found += [(index, text) for text in captions if _names_service(text)]
            if found:
                best, title = min(found, key=lambda pair: self._rank(pair[0], pair[1], index))
                start = min(index, best)
        role = role_of(title or "")
        is_other_kind = heading.role == "schedule" and role in ("rider", "rules", "other_utility")
        return start, Heading(role if role and is_other_kind else heading.role, heading.code, title)

    def _rank(self, index: int, title: str, code: int) -> tuple[bool, ...]:
        """Of the titles near a code: one beside it, one that says what it heads, one with no gap between."""
        gap = abs(self.lines[index].position - self.lines[code].position)
        return abs(index - code) != 1, role_of(title) is None, gap != 1

    def _runs_on(self, index: int) -> bool:
        """Whether a line only ends the sentence or the title above it."""
        if index == 0 or self.lines[index - 1].position + 1 < self.lines[index].position:
            return False
        above = self.lines[index - 1].text.rstrip()
        if above.rpartition(" ")[2].lower() in MINOR_WORDS - {"a"}:
            return True
        return is_prose(above) and not PRICE.search(above) and (above[-1].islower() or above[-1] == ",")

    def _is_listed(self, index: int, heading: Heading) -> bool:
        """Whether a line is one of a list of schedules or riders, or a footnote."""
        text = self.lines[index].text
        if _is_entry(text) or text.lstrip().startswith(("* ", "•")):
            return True
        if any(other and other.code != heading.code for other in self._coded[max(0, index - 1) : index + 2]):
            return True
        return heading.role == "rider" and index > 0 and self.lines[index - 1].text.rstrip().endswith(":")


def top_of(lines: list[Row]) -> list[Row]:
    """The lines above the first sentence or price."""

    def is_heading(row: Row) -> bool:
        if SCOPE.match(row.text) or coded_heading(row.text):
            return True
        is_text = is_prose(row.text) or PRICE.search(row.text) or LEADS_TO_A_LIST.search(row.text)
        return not (is_text or is_opening(row.text))

    return list(takewhile(is_heading, lines[:TOP_DEPTH]))


def scope_in(top: list[Row]) -> str | None:
    """What a title block gives beside "Applicable to:"."""
    for index, row in enumerate(top):
        if (match := SCOPE.match(row.text)) and (cells := cells_of(match[1])):
            below = [other.text for other in top[index + 1 : index + 2] if other.position == row.position + 1]
            return bare(" ".join([cells[0], *below]) if len(cells[0]) > FULL_CELL else cells[0])
    return None


def title_key(text: str) -> str:
    """What a title has in common with its repeats on later sheets."""
    return slug(CONTINUED.sub("", text))


def may_be_title(text: str) -> bool:
    if not is_title(text) or not without_numbering(text):
        return False
    words = bare(text)
    if len(cells_of(text)) > 1 or ":" in words or CONTINUED.fullmatch(words) or ANY_DATE.fullmatch(words):
        return False
    if is_opening(words) or SUBHEADING.fullmatch(words) or NO_TITLE.fullmatch(words):
        return False
    return not (coded_heading(text) or is_legal_name(text) or division_in([text]) or is_marked(text))


def _plain(text: str) -> str:
    return CONTINUED.sub("", bare(text)).strip()


def _names_service(caption: str) -> bool:
    return bool(re.search(r"(?i)\bservice$", caption)) and "tariff" not in caption.lower()


def _opening_heading(titles: list[str], headings: list[Heading]) -> Heading | None:
    """Under a chapter's running title, the title of the schedule itself is the nearer to the text."""
    nearest = bare(titles[-1]) if titles and may_be_title(titles[-1]) else None
    if titles and titles[-1].lstrip().startswith("(") and headings:
        return headings[0]
    if headings and not (nearest and headings[-1].role == "rules"):
        return headings[-1]
    if nearest is None:
        return None
    title = without_numbering(nearest)
    return named_heading(role_of(title) or ("schedule" if title == nearest else "rules"), title)


def _is_entry(text: str) -> bool:
    return bool(CONTENTS_ENTRY.search(text[-80:]))


def _code_section(text: str) -> Heading | None:
    """A heading of a city's code, in which only the first word has a capital: `Sec. 4-12. Water rates.`"""
    title = without_numbering(text[:200]).rstrip(".")
    if not title[:1].isupper() or title == bare(text).rstrip(".") or len(title.split()) > 8 or "$" in title:
        return None
    return Heading(role_of(title) or "schedule", None, title)


def _stands_alone(heading: Heading, near: list[Row]) -> bool:
    """Whether a title with no code opens a schedule, and is not one class or clause within one."""
    if heading.role in ("other_utility", "summary", "rules") or GAS_RATES.fullmatch(heading.title or ""):
        return True
    is_service = heading.role == "schedule" and role_of(heading.title or "") == "schedule"
    return is_service and any(is_opening(row.text) for row in near[1:2])
