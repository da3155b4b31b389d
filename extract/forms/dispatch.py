"""Hand each stretch of a document to its form, holding no more than one filing's pages at a time."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import chain, pairwise
from operator import attrgetter
from typing import Protocol

from extract.forms import exhibit
from extract.forms.book import rate_book
from extract.forms.gsd import labels
from extract.forms.gsd.blocks import Block
from extract.forms.gsd.report import Report
from extract.forms.gsd.seams import is_seam
from extract.forms.gsd.sheets import Sheet, read_sheets, rejoin_drawn_pages
from extract.pages import Line, Page
from extract.records import Filing, Part

# No rate book is this long; pages that hold no tariff are let go in runs of this many.
_MOST_PAGES_HELD = 2000


class Form(Protocol):
    """A form other than the Commission's reports. A new one is a module listed in `FORMS`."""

    def starts(self, lines: Sequence[Line], index: int) -> bool: ...

    def read(self, pages: Sequence[Page]) -> Iterator[Filing]: ...


FORMS: tuple[Form, ...] = (exhibit, rate_book)


def read_forms(pages: Iterable[Page], out_of: int | None = None) -> Iterator[Part]:
    """The document in parts, each ending where a filing does. No part cites a page of a later one.

    With `out_of`, the pages are only some of a document that has so many, cut from it at seams.
    """
    dispatcher = None
    divided = ((page, read_sheets(page)) for page in rejoin_drawn_pages(pages))
    for current, following in pairwise(chain(divided, [None])):
        if current is None:
            continue
        number = current[0].number
        dispatcher = dispatcher or _Dispatcher(after_seam=bool(out_of) and number > 1)
        dispatcher.take(*current, following[1][0] if following and following[1] else None)
        yield from dispatcher.finished_parts()
        if following is None or is_seam(current, following):
            dispatcher.close(at_seam=following is not None or number < (out_of or 0))
            yield from dispatcher.finished_parts()
            dispatcher = _Dispatcher(after_seam=True)


class _Dispatcher:
    def __init__(self, after_seam: bool) -> None:
        self._report = Report(after_seam)
        self._form: Form = rate_book
        self._stretch: list[Page] = []
        self._pages: list[Page] = []
        self._filings: list[Filing] = []
        self._dates: list[tuple[int, date]] = []
        self._done = 0

    def take(self, page: Page, sheets: Sequence[Sheet], next_sheet: Sheet | None) -> None:
        private: set[int] = set()
        stops = [sheet.start for sheet in sheets[1:]] + [len(page.lines)]
        for sheet, stop, following in zip(sheets, stops, [*sheets[1:], next_sheet], strict=False):
            start = sheet.start
            if self._report.claims(sheet):
                start = self._take_sheet(page, sheet, stop, _continues(sheet, following), private)
            if start < stop:
                self._take_other(page, start, stop)
        if private:
            lines = (Line("") if index in private else line for index, line in enumerate(page.lines))
            page = replace(page, lines=tuple(lines))
        self._pages.append(page)
        if len(self._stretch) >= _MOST_PAGES_HELD or not (self._stretch or self._report.tariff):
            self._close_stretch()
            self._done = page.number

    def close(self, at_seam: bool) -> None:
        self._report.close(goes_on=at_seam)
        self._collect()
        self._close_stretch()
        self._done = self._pages[-1].number if self._pages else self._done

    def finished_parts(self) -> Iterator[Part]:
        self._collect()
        done = max([self._done, *(filing.last_page for filing in self._filings)])
        count = bisect_right(self._pages, done, key=attrgetter("number"))
        if count or self._filings or self._report.findings and not self._pages:
            printed = next((day for number, day in self._dates if number <= done), None)
            findings = [item for item in self._report.findings if (item.page or 0) <= done]
            yield Part(tuple(self._pages[:count]), tuple(self._filings), tuple(findings), printed)
            del self._pages[:count], self._report.findings[: len(findings)]
            self._filings = []
            self._dates = [(number, day) for number, day in self._dates if number > done]

    def _take_sheet(self, page: Page, sheet: Sheet, stop: int, continued: bool, private: set[int]) -> int:
        """Give the report its lines of the sheet, and return the line at which they end."""
        blocks = self._report.divide(sheet)
        if not continued:
            stop = _cut_at_other_form(page, sheet, blocks, stop)
        if stop > sheet.start:
            self._close_stretch()
            self._report.add(sheet, blocks, scanned=page.method == "ocr")
            private.update(row.line for b in blocks if b.section is labels.PREPARER for row in b.rows)
            if sheet.printed:
                self._dates.append((page.number, sheet.printed))
        return stop

    def _take_other(self, page: Page, start: int, stop: int) -> None:
        self._close_report()
        for index in range(start, stop):
            form = _form_starting(page.lines, index)
            if form and form is not self._form:
                self._extend_stretch(page, start, index)
                self._close_stretch()
                self._form, start = form, index
        self._extend_stretch(page, start, stop)

    def _extend_stretch(self, page: Page, start: int, stop: int) -> None:
        if any(line.text.strip() for line in page.lines[start:stop]):
            self._stretch.append(replace(page, lines=page.lines[start:stop]))

    def _close_stretch(self) -> None:
        if self._stretch:
            self._filings += self._form.read(self._stretch)
            self._done = self._stretch[-1].number
        self._form, self._stretch = rate_book, []

    def _close_report(self) -> None:
        self._report.close()
        self._collect()

    def _collect(self) -> None:
        self._filings += self._report.filings
        self._report.filings.clear()


def _form_starting(lines: Sequence[Line], index: int) -> Form | None:
    return next((form for form in FORMS if form.starts(lines, index)), None) if lines[index].text else None


def _continues(sheet: Sheet, following: Sheet | None) -> bool:
    return following is not None and sheet.identity is not None and following.identity == sheet.identity


def _cut_at_other_form(page: Page, sheet: Sheet, blocks: list[Block], stop: int) -> int:
    """Another document may follow a report's last section. Cut the blocks there, and return the line.

    A rate schedule may quote an exhibit or a rate sheet, so nothing starts within one.
    """
    if sheet.identity and (sheet.drawn or sheet.page_numbers or page.method in ("pdf", "ocr")):
        return stop
    tables = [index for index, block in enumerate(blocks) if block.section in labels.RATE_TABLES]
    first = tables[-1] + 1 if tables and sheet.identity else 0
    floor = next((block.rows[0].line for block in blocks[first:] if block.rows), stop)
    cut = next((index for index in range(floor, stop) if _form_starting(page.lines, index)), stop)
    if cut < stop:
        for block in blocks:
            block.rows = [row for row in block.rows if row.line < cut]
        blocks[:] = [block for block in blocks if block.rows]
    return cut if blocks or sheet.identity else sheet.start if cut < stop else stop
