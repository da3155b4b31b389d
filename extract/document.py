"""A document's pages to its finished records."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from os import PathLike
from pathlib import Path

from extract.forms import read_forms
from extract.pages import Page
from extract.rates import read_rates
from extract.rates.language import tokenize
from extract.readers import open_document
from extract.records import Filing, Finding, Part


@dataclass(frozen=True, slots=True)
class Document:
    """All that a file says. `findings` are those that belong to no filing."""

    name: str
    report_date: date | None
    pages: tuple[Page, ...]
    filings: tuple[Filing, ...]
    findings: tuple[Finding, ...]


def parse(path: str | PathLike[str]) -> Document:
    """Read a whole file into memory. Raises `UnreadableFile`, which names the file and the cause."""
    path = Path(path)
    with open_document(path) as document:
        parts = list(read_parts(document.pages()))
    return Document(
        name=path.name,
        report_date=next((part.report_date for part in parts if part.report_date), None),
        pages=tuple(page for part in parts for page in part.pages),
        filings=tuple(filing for part in parts for filing in part.filings),
        findings=tuple(finding for part in parts for finding in part.findings),
    )


def preload() -> None:
    """Load now what the parsers would load on first use, for processes that are then forked to share."""
    tokenize("")


def read_parts(pages: Iterable[Page], out_of: int | None = None) -> Iterator[Part]:
    """Stream a document, or some of it as `read_forms` does, with rates read and doubts as findings."""
    for part in read_forms(pages, out_of):
        yield _place_doubts(replace(part, filings=tuple(_once_each(map(read_rates, part.filings)))))


def _once_each(filings: Iterable[Filing]) -> Iterator[Filing]:
    """A finding on a sheet that several of a book's tariffs share is raised for the first of them."""
    raised: set[tuple[str, str, int | None, str | None]] = set()
    for filing in filings:
        keyed = {(each.rule, each.severity, each.page, each.quote): each for each in filing.findings}
        repeats = [each for key, each in keyed.items() if key in raised and each.origin == "reading"]
        raised.update(keyed)
        if filing.form == "rate_book" and repeats:
            filing = replace(filing, findings=tuple(each for each in filing.findings if each not in repeats))
        yield filing


def _place_doubts(part: Part) -> Part:
    """Give each doubt to the filings on its page, or to the part if there are none."""
    doubts = [finding for page in part.pages for finding in _doubts(page)]
    if not doubts:
        return part
    filings = tuple(
        replace(filing, findings=(*filing.findings, *(doubt for doubt in doubts if _covers(filing, doubt))))
        for filing in part.filings
    )
    loose = (doubt for doubt in doubts if not any(_covers(filing, doubt) for filing in filings))
    return replace(part, filings=filings, findings=(*part.findings, *loose))


def _covers(filing: Filing, finding: Finding) -> bool:
    return finding.page is not None and filing.first_page <= finding.page <= filing.last_page


def _doubts(page: Page) -> Iterator[Finding]:
    text = " ".join(page.text.split()) if page.doubts else ""
    for doubt in page.doubts:
        # Words that are no longer on the page were personal details, and the message may repeat them.
        if " ".join(doubt.words.split()) in text:
            yield Finding(doubt.rule, "warning", doubt.message, page.number, doubt.words or None)
