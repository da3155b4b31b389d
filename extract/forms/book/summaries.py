"""Sheets and charts that price several schedules: which schedules each one names."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from extract.forms.book.headings import BARE_CODE, CODE_WORD, NOT_CODES, Heading, coded_heading, named_heading
from extract.forms.book.rows import bare, is_title, printed, slug
from extract.forms.book.sections import Section
from extract.tables import Table, find_tables

_LABEL = re.compile(
    rf"(?i:(?:rate |schedule |sch\.? |no\. )*)(?P<code>{BARE_CODE})(?:$|[ :–-]+\(?(?P<title>[A-Z][^()]*)\)?$)"
)
_FEWEST_SCHEDULES = 2
_LONGEST_LABEL = 70


class Summaries:
    def __init__(self, sections: Sequence[Section]) -> None:
        own = [section for section in sections if section.role == "schedule"]
        codes = {section.name for section in own if section.code}
        summaries = [section for section in sections if section.role == "summary" and section.is_priced]
        self._parts: dict[str, Section] = {}
        self.unsheeted: dict[Section, list[Section]] = {}
        """For each summary, the schedules that it prices and that have no sheet of their own."""
        for summary in sorted(summaries, key=lambda section: section.sheets[0].effective or date.min):
            panels = list(_panels(summary))
            if len(panels) >= _FEWEST_SCHEDULES or codes.intersection(panel.name for panel in panels):
                self._parts |= {panel.name: panel for panel in panels}
                entries = panels
            else:
                entries = list(_charted(summary))
                named = {slug(code) for code in CODE_WORD.findall(" ".join(_headings(summary)))}
                self._parts |= dict.fromkeys(named & codes | {entry.name for entry in entries}, summary)
            self.unsheeted[summary] = [] if codes else entries

    def part_for(self, schedule: Section) -> Section | None:
        """Its panel of the book's latest summary, or the whole chart in which it has a row or a column."""
        return self._parts.get(schedule.name)

    def is_shared_out(self, summary: Section) -> bool:
        pages = {part.sheets[0].page for part in self._parts.values()}
        return any(sheet.page in pages for sheet in summary.sheets)


def _panels(summary: Section) -> Iterator[Section]:
    """The priced lines under each title that gives a schedule's code, where each has its own labels."""
    sheets = {sheet.page: sheet for sheet in summary.sheets}
    panels: list[Section] = []
    if any(len(row.values) > 1 for table in find_tables(summary.passage) for row in table.rows):
        return iter(panels)  # The columns of a chart need its header.
    for row in printed(summary.rows):
        heading = _panel_heading(row.text)
        if heading and heading.code and not (panels and panels[-1].name == slug(heading.code)):
            panels.append(Section("schedule", heading.code, heading.title))
        if panels:
            panels[-1].add(sheets[row.page], [row])
    return (panel for panel in panels if panel.is_priced)


def _panel_heading(line: str) -> Heading | None:
    text = bare(line)
    if text.startswith("("):  # a code that wrapped to a line of its own
        return named_heading("schedule", f"Rates {text}")._replace(title=None)
    return coded_heading(line) or (named_heading("schedule", text) if is_title(line) else None)


def _axes(table: Table) -> list[list[str]]:
    columns = {value.headings for row in table.rows for value in row.values if value.headings}
    return [
        [row.labels[0] for row in table.rows if row.labels],
        [row.sections[-1] for row in table.rows if row.sections],
        [" ".join(headings) for headings in sorted(columns)],
    ]


def _headings(summary: Section) -> Iterator[str]:
    for table in find_tables(summary.passage):
        yield from table.above[-3:]
        yield from (heading for axis in _axes(table) for heading in axis)
        yield from (row.label for row in table.rows)


def _charted(summary: Section) -> Iterator[Section]:
    """A schedule for each heading of an axis on which most headings are codes."""
    seen: set[str] = set()
    for axis in (axis for table in find_tables(summary.passage) for axis in _axes(table)):
        labels = {label: _LABEL.fullmatch(label[:_LONGEST_LABEL]) for label in axis}
        coded = {label: found for label, found in labels.items() if found and found["code"] not in NOT_CODES}
        if len(coded) < _FEWEST_SCHEDULES or 2 * len(coded) < len(labels):
            continue
        for label in labels:
            found = coded.get(label)
            entry = Section("schedule", found and found["code"], found["title"] if found else label)
            entry.sheets = summary.sheets
            if entry.name not in seen:
                seen.add(entry.name)
                yield entry
