"""Reading a file into rows: whole in one process, or its pages shared out among workers.

The parsers take seconds to load, so each function imports them: an ingest with nothing new never does.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from functools import partial
from itertools import cycle, groupby, islice, takewhile
from math import ceil
from typing import NamedTuple, cast

from extract.pages import Page
from extract.readers import open_document
from extract.sources import Input
from kb.ingest.rows import Batch, batches
from kb.ingest.workers import Workers, pulse

_SCAN_BYTES_PER_PAGE = 15_000
_RANGE_PAGES = 200
_SCAN_RANGE_PAGES = 2
_END_OF_RANGE = None

_Piece = Batch | list[Page]
"""Rows, or pages whose tariff goes on in another worker's range."""


class Opened(NamedTuple):
    """What is learnt on opening a file."""

    page_count: int
    range_pages: int | None = None
    """Set if the file is better read in ranges of so many pages, and so was read no further."""


def load_parsers(in_full: bool) -> None:
    """Load them once, for the workers to inherit. `in_full` adds what only some documents need."""
    from extract.document import preload

    if in_full:
        preload()


def read_whole(item: Input, document_id: int, share_from: int | None) -> Iterator[Opened | Batch]:
    """`Opened`, and then the rows, unless it is a scan or has `share_from` pages or more."""
    from extract.document import read_parts

    with open_document(item.path, item.source) as document:
        count = document.page_count
        is_scan = (
            document.kind in ("pdf", "image") and item.path.stat().st_size > count * _SCAN_BYTES_PER_PAGE
        )
        if share_from and count >= (2 if is_scan else share_from):
            yield Opened(count, _SCAN_RANGE_PAGES if is_scan else _RANGE_PAGES)
        else:
            yield Opened(count)
            yield from batches(document_id, read_parts(_pulsing(document.pages())))


def read_shared(
    item: Input, document_id: int, page_count: int, range_pages: int, workers: Workers
) -> Generator[Batch, None, None]:
    """Workers take ranges of pages in turn. This process parses only what spans two ranges."""
    from extract.document import read_parts

    rounds = ceil(page_count / (workers.jobs * range_pages))
    size = ceil(page_count / (workers.jobs * rounds))
    starts = range(1, page_count + 1, size)
    tasks = [
        workers.submit(partial(_read_ranges, item, document_id, starts[first :: workers.jobs], size))
        for first in range(min(workers.jobs, len(starts)))
    ]
    turns = islice(cycle([workers.results(task) for task in tasks]), len(starts))
    pieces = (piece for turn in turns for piece in takewhile(lambda each: each is not _END_OF_RANGE, turn))
    try:
        for is_parsed, group in groupby(pieces, lambda piece: isinstance(piece, Batch)):
            if is_parsed:
                yield from cast(Iterator[Batch], group)
            else:
                pages = (page for some in cast(Iterator[list[Page]], group) for page in some)
                yield from batches(document_id, read_parts(pages, page_count))
        for task in tasks:
            next(workers.results(task), None)  # lets the task end, so that its worker is kept
    finally:
        for task in tasks:
            workers.cancel(task)


def _read_ranges(item: Input, document_id: int, starts: Sequence[int], size: int) -> Iterator[_Piece | None]:
    from extract.document import read_parts
    from extract.forms import between_seams

    with open_document(item.path, item.source) as document:
        for start in starts:
            pages = list(_pulsing(document.pages(start, start + size - 1)))
            if whole := between_seams(pages):
                yield pages[: whole.start]
                yield from batches(document_id, read_parts(pages[whole], document.page_count))
                yield pages[whole.stop :]
            else:
                yield pages
            yield _END_OF_RANGE


def _pulsing(pages: Iterable[Page]) -> Iterator[Page]:
    """OCR is the one step that can rightly take minutes between results."""
    for page in pages:
        if page.method == "ocr":
            pulse()
        yield page
