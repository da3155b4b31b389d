"""Sheets to sections: each schedule, rider or chapter of rules with all the lines that belong to it."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

from extract.forms.book.headings import CONTINUED, Heading, coded_heading, is_opening
from extract.forms.book.marks import is_marked
from extract.forms.book.outline import TOP_DEPTH, Outline, may_be_title, scope_in, title_key, top_of
from extract.forms.book.rows import PRICE, Row, bare, is_title, passage_of, printed, slug
from extract.forms.book.sheets import Sheet
from extract.forms.book.titles import Role
from extract.forms.kinds import kind_of
from extract.passage import Passage

THIS_SCHEDULE = re.compile(r"this (?:rate|schedule)\b", re.I)


@dataclass(eq=False)
class Section:
    role: Role
    code: str | None = None
    title: str | None = None
    scope: str | None = None
    """Whom its title block says that it is for, as a book may print one code for several areas."""
    subtitle: str | None = None
    """A line under its title, such as "Firm Service", which may be all that tells it from a namesake."""
    titles: frozenset[str] = frozenset()
    """The lines at its top, which its later sheets may repeat."""
    rows: list[Row] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    is_priced: bool = False
    has_opening: bool = False

    @cached_property
    def passage(self) -> Passage:
        return passage_of(self.rows)

    @property
    def name(self) -> str:
        return slug(self.code or self.title)

    def add(self, sheet: Sheet, rows: Sequence[Row]) -> None:
        self.rows.extend(rows)
        self.is_priced = self.is_priced or any(PRICE.search(row.text) for row in rows)
        self.has_opening = self.has_opening or any(is_opening(row.text) for row in rows)
        if printed(rows) and (not self.sheets or self.sheets[-1] is not sheet):
            self.sheets.append(sheet)


def read_sections(sheets: Iterable[Sheet], cited: frozenset[str]) -> list[Section]:
    """The book's sections in order. `cited` holds the sheet numbers that its text refers to."""
    outlines = [outline for outline in map(Outline, sheets) if not outline.is_blank()]
    clauses = Counter(title for outline in outlines for title in outline.clauses)
    sections = [Section("untitled")]
    for outline in outlines:
        sheet = outline.sheet
        heading = outline.top_heading(running=sections[-1].titles)
        if outline.is_contents(heading):
            sections.append(Section("untitled"))
            continue
        is_cited = sheet.number in cited and (sheet.part or 1) == 1 and not sheet.continued
        if heading is None and _is_glossary(sections[-1], outline):
            heading = Heading("rules", None, bare(outline.top[0].text))
        if heading is None and is_cited and outline.top and may_be_title(outline.top[0].text):
            heading = Heading("rider", None, bare(outline.top[0].text))
        if (
            heading is None
            or _is_more_of_summary(sections[-1], outline)
            or _continues(sections[-1], outline, heading, is_cited, clauses)
        ):
            body = _without_repeats(sections[-1], sheet.body, outline.top)
        else:
            sections.append(_opened(heading, outline.top))
            body = _without_running_code(sheet.body, outline.top)
        _add_body(sections, outline, body, below_top=heading is not None)
    return [section for section in sections if section.sheets]


def _add_body(sections: list[Section], outline: Outline, body: list[Row], below_top: bool) -> None:
    """Give a sheet's lines to the open section, and to those that begin further down."""
    sheet, role = outline.sheet, sections[-1].role
    is_chapter = role in ("rules", "rider") and bool(sheet.number or sheet.effective)
    is_sheeted = is_chapter or (sheet.has_margins and bool(sections[-1].code or role == "summary"))
    start = 0
    for position, heading in outline.inner_headings(below_top, is_sheeted):
        is_panel = outline.heads_panel(position)
        if heading.code and slug(heading.code) == sections[-1].name and is_sheeted and not is_panel:
            continue
        if heading.role in ("rules", "summary") and not heading.code and not _ends(sections[-1], heading):
            continue
        end = bisect_left(body, position, start, key=lambda row: row.position)
        sections[-1].add(sheet, body[start:end])
        start = end
        opened = _opened(heading, top_of(printed(body[end : end + 2 * TOP_DEPTH])))
        is_another = is_panel and sections[-1].is_priced and opened.titles != sections[-1].titles
        if is_another or (opened.name, opened.scope) != (sections[-1].name, sections[-1].scope):
            sections.append(opened)
    sections[-1].add(sheet, body[start:])


def _ends(section: Section, heading: Heading) -> bool:
    """Whether a title in running text ends the open section. A schedule has its own clauses on fees."""
    is_chapter = len((heading.title or "").split()) > 1
    if kind_of(heading.title) in ("example", "other"):
        return is_chapter
    return is_chapter and (
        section.role in ("rider", "contents") or kind_of(section.title) in ("example", "other")
    )


def _continues(
    section: Section, outline: Outline, heading: Heading, is_cited: bool, clauses: Counter[str]
) -> bool:
    """Whether a sheet with this heading carries on the open section."""
    if heading.role in ("rules", "rider") and not heading.code and outline.begins_mid_sequence():
        return section.role != "untitled" or section.is_priced
    if section.role == "untitled":
        return False
    sheet = outline.sheet
    is_later_sheet = sheet.continued or (sheet.part or 1) > 1
    if slug(heading.code or heading.title) in (section.name, slug(section.title)):
        scope = scope_in(outline.top)
        if scope and section.scope and scope != section.scope:
            return False
        has_begun = section.is_priced or section.has_opening
        starts_again = has_begun and (outline.opens or heading.role == "summary")
        return is_later_sheet or not starts_again
    if is_later_sheet and heading.code and section.name.startswith(f"{slug(heading.code)}-"):
        return True
    if heading.code or is_cited or outline.opens or heading.role in ("summary", "other_utility"):
        return False
    if sheet.number and section.sheets and sheet.number == section.sheets[-1].number:
        return True
    if is_later_sheet or sheet.part:
        return is_later_sheet
    if section.role != "schedule":
        return section.role == "rules" and heading.role == "schedule" and not _has_prices(outline)
    if heading.role == "schedule":
        return bool(section.code)
    return heading.role == "rider" and (not sheet.has_margins or _is_own_clause(outline, heading, clauses))


def _is_more_of_summary(section: Section, outline: Outline) -> bool:
    """A summary's next page may begin with the panel of a schedule."""
    titles = {title_key(row.text) for row in outline.top}
    return section.role == "summary" and outline.sheet.continued and slug(section.title) in titles


def _is_glossary(section: Section, outline: Outline) -> bool:
    """Any schedule may have definitions, but only a glossary opens a sheet of its own with them."""
    sheet = outline.sheet
    is_new = sheet.number and not sheet.continued and (sheet.part or 1) == 1
    is_new = is_new and all(sheet.number != other.number for other in section.sheets)
    return bool(is_new and outline.top) and slug(outline.top[0].text) == "definitions"


def _has_prices(outline: Outline) -> bool:
    return any(PRICE.search(row.text) for row in outline.lines)


def _is_own_clause(outline: Outline, heading: Heading, clauses: Counter[str]) -> bool:
    """Whether a schedule's own clause on gas cost or taxes happens to begin a page."""
    if "rider" in (heading.title or "").lower():
        return False
    if any(THIS_SCHEDULE.search(row.text) for row in outline.lines):
        return True
    clause = takewhile(lambda row: not is_title(row.text), outline.lines[len(outline.top) :])
    is_unpriced = not any(PRICE.search(row.text) for row in clause)
    return is_unpriced and slug(heading.title) in clauses and any(clauses[t] > 1 for t in outline.clauses[:1])


def _opened(heading: Heading, top: list[Row]) -> Section:
    titles = frozenset(title_key(row.text) for row in top)
    last = bare(top[-1].text) if top and may_be_title(top[-1].text) else None
    subtitle = last if last != heading.title else None
    return Section(heading.role, heading.code, heading.title, scope_in(top), subtitle, titles)


def _without_repeats(section: Section, body: list[Row], top: list[Row]) -> list[Row]:
    """A later sheet's body without the section's own running title."""
    repeats = set()
    for row in top:
        heading = coded_heading(row.text)
        is_own_code = heading is not None and slug(heading.code) == section.name
        if is_own_code or CONTINUED.fullmatch(row.text.strip()) or title_key(row.text) in section.titles:
            repeats.add(row.position)
    return [row for row in body if row.position not in repeats]


def _without_running_code(body: list[Row], top: list[Row]) -> list[Row]:
    """A first sheet's body without the header line that only repeats the code of its heading."""
    coded = [row for row in top if coded_heading(row.text)]
    return (
        [row for row in body if row is not coded[0]] if len(coded) > 1 and is_marked(coded[0].text) else body
    )
