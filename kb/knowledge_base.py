"""The library's front door."""

import datetime
import os
import sqlite3
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from extract.records import Severity
from kb.audit.review import CitedFinding, list_findings
from kb.billing import load_tariff
from kb.billing.compare import Comparison, compare
from kb.calculator import Bill, Tariff, parse_request
from kb.calculator.history import StoredFiling
from kb.calculator.request import parse_options
from kb.corrections.report import CorrectionOutcome
from kb.diff import FilingDiff, diff
from kb.ingest.removal import Removed, remove
from kb.ingest.report import IngestReport, Observer
from kb.search import Filters, Results, search
from kb.store.database import connect
from kb.store.loading import load_filings


class KnowledgeBase:
    """A database of tariffs. Only `ingest` makes the file; the rest raise KnowledgeBaseError without it.

    with KnowledgeBase("tariffs.db") as tariffs:
        tariffs.ingest("raw_reports")
        print(tariffs.search("weather normalization").total)
    """

    def __init__(self, path: str | os.PathLike[str] = "tariffs.db") -> None:
        self.path = Path(path).expanduser()
        self._connection: sqlite3.Connection | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    @property
    def connection(self) -> sqlite3.Connection:
        """A read-only connection, for SQL of your own."""
        self._connection = self._connection or connect(self.path)
        return self._connection

    def ingest(
        self,
        *paths: str | os.PathLike[str],
        jobs: int | None = None,
        strict: bool = False,
        observer: Observer | None = None,
        corrections: str | os.PathLike[str] | None = None,
    ) -> IngestReport:
        """Store files, folders, zips and URLs. A bad file raises nothing: see the report's `ok`.

        On macOS and Windows, a script that calls this needs an `if __name__ == "__main__":` guard.
        """
        from kb.ingest.run import ingest  # the parsers are slow to import, and no other method needs them

        if jobs is not None and jobs < 1:
            raise ValueError("jobs must be at least 1")
        return ingest(self.path, paths, jobs, strict, observer or Observer(), corrections)

    def remove(self, *documents: str | int) -> list[Removed]:
        """Remove documents, each given by name, path, URL, id or the start of its SHA-256 hash."""
        return remove(self.path, documents)

    def correct(self, corrections: str | os.PathLike[str] | None = None) -> tuple[CorrectionOutcome, ...]:
        """Apply a corrections file, by default `corrections.toml` beside the database."""
        from kb.ingest.correcting import correct  # kept off the path of `bill` and `search`

        return correct(self.path, corrections)

    def audit(
        self,
        *tariffs: str | int,
        rules: Sequence[str] = (),
        severity: Severity = "info",
        origin: str | None = None,
        document: str | None = None,
        dismissed: bool = False,
    ) -> list[CitedFinding]:
        """The open findings of some tariffs or of all, that are at least as grave as `severity`."""
        wanted = [str(tariff) for tariff in tariffs]
        return list_findings(self.connection, wanted, rules, severity, origin, document, dismissed)

    def filings(self, tariff: str | int) -> list[StoredFiling]:
        """A tariff's filings, oldest print first."""
        return load_filings(self.connection, str(tariff))

    def tariff(self, tariff: str | int) -> Tariff:
        """A tariff as it is stored now, loaded once for any number of bills."""
        return load_tariff(self.connection, tariff)

    def bill(self, tariff: str | int, **options: object) -> Bill:
        """A cited bill. The options are the command's: `usage=50, unit="ccf", date="2024-01-15"`."""
        return self.tariff(tariff).bill(parse_request(options))

    def compare(self, place: str | None = None, **options: object) -> Comparison:
        """The tariffs in force, ranked by their bill for one usage. The options are those of `bill`."""
        return compare(self.connection, parse_request(options), place)

    def diff(
        self, tariff: str | int, old: str | int | None = None, new: str | int | None = None, **options: object
    ) -> FilingDiff:
        """What changed between two filings, each a number from 1 or a document; by default the last two."""
        return diff(self.tariff(tariff), old, new, options)

    def export(
        self,
        folder: str | os.PathLike[str],
        *,
        title: str | None = None,
        license: str | None = None,
        publisher: str | None = None,
        parquet: bool = False,
    ) -> list[Path]:
        """Write a Frictionless data package, and return its files. Other files in the folder are kept."""
        from kb.export import Publication, export_package  # kept off the path of `bill` and `search`

        publication = Publication(title, license, publisher)
        return export_package(self.connection, Path(folder).expanduser(), publication, parquet)

    def urdb(self, tariff: str | int, date: datetime.date | str | None = None) -> dict[str, Any]:
        """A tariff's rates on a day (by default today) as URDB-style JSON data."""
        from kb.export import urdb

        return urdb(self.tariff(tariff), parse_options({"date": date}).get("date", datetime.date.today()))

    def search(
        self,
        words: str,
        *,
        company: str | None = None,
        form: str | None = None,
        customer_class: str | None = None,
        place: str | None = None,
        date: datetime.date | None = None,
        page: int = 1,
        per_page: int = 20,
    ) -> Results:
        """Tariffs, schedules and other pages that hold all the words, best first."""
        filters = Filters(company=company, form=form, customer_class=customer_class, place=place, date=date)
        return search(self.connection, words, filters, page, per_page)
