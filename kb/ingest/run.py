"""An ingest from start to end: each file is read by a worker and stored here in one transaction."""

import os
import sqlite3
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import cast

from extract.errors import UnreadableFile
from extract.readers.formats import detect_format
from extract.sources import Input, find_inputs
from kb.corrections.file import find_file, read_corrections
from kb.corrections.report import outcomes
from kb.ingest import upkeep
from kb.ingest.identity import follow_move, identify, open_findings, outcome_of, work_needed
from kb.ingest.reading import Opened, load_parsers, read_shared, read_whole
from kb.ingest.report import IngestReport, Observer, Outcome, Status
from kb.ingest.rows import Batch
from kb.ingest.storing import Document, store_document
from kb.ingest.workers import Task, WorkerLost, Workers
from kb.store.database import transaction, writing

DOWNLOAD_FOLDER = Path("raw_reports")

_SMALL_BYTES = 200_000
_FILES_PER_WORKER = 2
# Sharing a file's pages has a cost, so with files enough for every worker it pays only for the largest.
_SHARE_PAGES_IF_IDLE = 150
_SHARE_PAGES_IF_BUSY = 1000


def ingest(
    path: Path,
    inputs: Iterable[str | os.PathLike[str]],
    jobs: int | None,
    strict: bool,
    observer: Observer,
    corrections: str | os.PathLike[str] | None,
) -> IngestReport:
    file = find_file(path, corrections)
    entries = read_corrections(file) if file else None  # first, so that a malformed file changes nothing
    with writing(path) as connection, closing(Workers(jobs or _cores())) as workers:
        if entries is not None:
            with transaction(connection):
                upkeep.replace_corrections(connection, entries)
        run = _Run(connection, workers, strict, observer)
        try:
            run.ingest(find_inputs(inputs, DOWNLOAD_FOLDER))
        finally:
            for temporary in run.temporaries:
                temporary.unlink(missing_ok=True)
        if not upkeep.is_settled(connection):
            with transaction(connection):
                upkeep.settle(connection)
        # Counted now, as a later file can raise or clear a finding in an earlier one.
        files = tuple(
            replace(each, findings=open_findings(connection, each.document_id)) for each in run.outcomes
        )
        applied = outcomes(connection)
    failed = any(each.error for each in files) or (strict and any(each.problem for each in applied))
    return IngestReport(files, applied, not failed)


@dataclass(frozen=True, slots=True)
class _Job:
    item: Input
    document: Document
    messages: Iterator[Opened | Batch]
    task: Task[Opened | Batch] | None = None


class _Run:
    def __init__(self, connection: sqlite3.Connection, workers: Workers, strict: bool, observer: Observer):
        self.connection = connection
        self.workers = workers
        self.strict = strict
        self.observer = observer
        self.outcomes: list[Outcome] = []
        self.temporaries: set[Path] = set()
        self._reserved: dict[int, str] = {}
        self._started: deque[_Job] = deque()
        self._to_share: list[tuple[_Job, int, int]] = []

    def ingest(self, found: Iterator[Input | UnreadableFile]) -> None:
        wanted = self._wanted(found)
        first = list(islice(wanted, self.workers.jobs * _FILES_PER_WORKER))
        share_from = _SHARE_PAGES_IF_IDLE if len(first) < self.workers.jobs else _SHARE_PAGES_IF_BUSY
        if first:
            load_parsers(in_full=len(first) > 1 or not _is_small(first[0][0]))
        for item, document in chain(first, wanted):
            with self._costing_only(item):
                self._start(item, document, share_from, alone=len(first) == 1)
            if len(self._started) >= self.workers.jobs * _FILES_PER_WORKER:
                self._finish(self._started.popleft())
        while self._started:
            self._finish(self._started.popleft())
        # These need every worker, so they wait until the other files are done.
        for job, page_count, range_pages in self._to_share:
            rows = read_shared(job.item, job.document.id, page_count, range_pages, self.workers)
            with self._costing_only(job.item), closing(rows):
                self._store(job, page_count, rows)

    def _wanted(self, found: Iterator[Input | UnreadableFile]) -> Iterator[tuple[Input, Document]]:
        """The files that need reading. The rest are reported as they are met."""
        for item in found:
            if isinstance(item, UnreadableFile):
                self._report(Outcome(item.name, "failed", error=item.cause))
                continue
            if item.temporary:
                self.temporaries.add(item.path)
            with self._costing_only(item):
                document = identify(self.connection, item, self._reserved)
                if work_needed(self.connection, document) == "unchanged":
                    follow_move(self.connection, document)
                    self._report_stored(item, document, "unchanged")
                else:
                    yield item, document

    def _start(self, item: Input, document: Document, share_from: int, alone: bool) -> None:
        call = partial(read_whole, item, document.id, share_from if self.workers.jobs > 1 else None)
        if alone and _is_light(item):
            self._started.append(_Job(item, document, call()))
        else:
            task = self.workers.submit(call)
            self._started.append(_Job(item, document, self.workers.results(task), task))

    def _finish(self, job: _Job) -> None:
        with self._costing_only(job.item):
            opened = cast(Opened, next(job.messages))
            if opened.range_pages:
                self._to_share.append((job, opened.page_count, opened.range_pages))
                next(job.messages, None)  # lets the task end, so that its worker is kept
            else:
                self._store(job, opened.page_count, cast(Iterator[Batch], job.messages))
        if job.task:
            self.workers.cancel(job.task)

    def _store(self, job: _Job, page_count: int, batches: Iterator[Batch]) -> None:
        self.observer.reading(job.item.source, 0, page_count)
        with transaction(self.connection):
            # Asked again, as a copy in this run or in another ingest may have been stored meanwhile.
            status = work_needed(self.connection, job.document)
            if status != "unchanged":
                store_document(self.connection, job.document, self._observed(job, page_count, batches))
        self._report_stored(job.item, job.document, status)

    def _observed(self, job: _Job, page_count: int, batches: Iterator[Batch]) -> Iterator[Batch]:
        done = 0
        for batch in batches:
            yield batch
            done += len(batch.rows.get("pages", ()))
            self.observer.reading(job.item.source, done, page_count)

    @contextmanager
    def _costing_only(self, item: Input) -> Iterator[None]:
        """Whatever goes wrong with a file fails that file, unless the database itself can't go on."""
        try:
            yield
        except Exception as error:
            if type(error) in (sqlite3.OperationalError, sqlite3.DatabaseError):
                raise
            self._report(Outcome(item.source, "failed", error=_cause(error)), item)

    def _report_stored(self, item: Input, document: Document, status: Status) -> None:
        outcome = outcome_of(self.connection, item.source, document.id, status)
        if self.strict and outcome.warnings:
            outcome = replace(outcome, warnings=(), error="; ".join(outcome.warnings))
        self._report(outcome, item)

    def _report(self, outcome: Outcome, item: Input | None = None) -> None:
        if item and item.temporary:
            item.path.unlink(missing_ok=True)
        self.outcomes.append(outcome)
        self.observer.finished(outcome)


def _cause(error: Exception) -> str:
    if isinstance(error, UnreadableFile):
        return error.cause
    if isinstance(error, WorkerLost):
        return str(error)
    if isinstance(error, OSError):
        return (error.strerror or str(error)).lower()
    return f"tariffkb failed on it, which is a bug worth reporting ({type(error).__name__}: {error})"


def _is_small(item: Input) -> bool:
    return os.path.isfile(item.path) and item.path.stat().st_size < _SMALL_BYTES


def _is_light(item: Input) -> bool:
    """Quicker read than a worker is started, and by no native code that could crash this process."""
    return _is_small(item) and detect_format(item.path, item.source) not in ("pdf", "image")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
