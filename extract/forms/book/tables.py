"""Tables that price several schedules at once, cut down to what they say of one."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from extract.forms.book.headings import BARE_CODE, CODE_WORD, NOT_CODES, Heading, coded_heading, named_heading
from extract.forms.book.rows import PRICE, Row, bare, cells_of, is_prose, is_title, printed, slug
from extract.forms.book.sections import Section

KEYWORD = r"(?i:(?:rates?|schedules?|nos?\.)\s{1,3}){1,3}"
AND = r"(?:\s?[,&/]\s?(?:and )?| and )"
#: The codes that begin a table's row: `Rate R`, `Rate Schedules 10 and 20`, `310, 311`.
ROW_CODES = re.compile(
    rf"\W{{0,40}}(?P<keyword>{KEYWORD})?(?P<codes>{BARE_CODE}(?:{AND}(?:{KEYWORD})?{BARE_CODE}){{0,12}})"
)
FIGURE = re.compile(r"\d\.\d\d")


class Tables:
    def __init__(self, sections: Sequence[Section]) -> None:
        self._codes = {slug(s.code) for s in sections if s.code and s.role == "schedule"}
        summaries = (section for section in sections if section.role == "summary")
        by_date = sorted(summaries, key=lambda section: section.sheets[0].effective or date.min)
        self._entries = {entry.name: entry for summary in by_date for entry in self._entries_in(summary)}

    def rates_of(self, schedule: Section) -> Section | None:
        """Its part of the book's latest sheet of rates, for a schedule that tabulates no price itself."""
        if any(PRICE.search(row.text) and not is_prose(row.text) for row in schedule.rows):
            return None
        return self._entries.get(schedule.name)

    def rows_for(self, schedule: Section, rider: Section) -> list[Row]:
        """A rider without the rows that price other schedules, which would be billed along with its own."""
        named = [self._codes_priced(row.text) for row in rider.rows]
        if not schedule.code or len(set(filter(None, named))) < 2:
            return rider.rows
        return [
            row for row, codes in zip(rider.rows, named, strict=True) if not codes or schedule.name in codes
        ]

    def _codes_priced(self, line: str) -> frozenset[str]:
        match = ROW_CODES.match(line)
        if not match or not (PRICE.search(line, match.end()) or FIGURE.search(line, match.end())):
            return frozenset()
        fills_cell = cells_of(line)[0].partition("(")[0].rstrip(":. ").endswith(match["codes"])
        codes = frozenset(slug(code) for code in CODE_WORD.findall(match["codes"]) if code not in NOT_CODES)
        return codes if (match["keyword"] or fills_cell) and codes & self._codes else frozenset()

    def _entries_in(self, summary: Section) -> Iterator[Section]:
        """The priced lines under each title that gives a schedule's code."""
        sheets = {sheet.page: sheet for sheet in summary.sheets}
        entries: list[Section] = []
        for row in printed(summary.rows):
            heading = _entry_heading(row.text)
            if heading and heading.code:
                entries.append(Section("schedule", heading.code, heading.title))
            if entries:
                entries[-1].add(sheets[row.page], [row])
        return (entry for entry in entries if entry.is_priced and entry.name in self._codes)


def _entry_heading(line: str) -> Heading | None:
    text = bare(line)
    if text.startswith("("):  # a code that wrapped to a line of its own
        return named_heading("schedule", f"Rates {text}")._replace(title=None)
    return coded_heading(line) or (named_heading("schedule", text) if is_title(line) else None)
