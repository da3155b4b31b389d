"""A document's records as rows. It touches no database, so a worker can do it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from extract.records import Filing, Formula, Part, Schedule
from kb.store.codec import MonthlyValue, Row, Value, encode
from kb.store.contents import OF_FILING, OF_SCHEDULE
from kb.store.ids import company_id, content_id

_PAGES_PER_BATCH = 100

NUMBERED = (
    "pages", "filings", "filing_schedules", "formulas", "formula_variables", "formula_values",
    "formula_constants", "tariff_riders", "findings", *OF_FILING, *OF_SCHEDULE,
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Batch:
    """Rows for a stretch of a document, by table.

    In the `NUMBERED` tables a row's id is its place in the batch, from 1, as is any link to it. So a batch
    can be made without knowing those before it.
    """

    rows: dict[str, list[Row]]
    report_date: date | None


def batches(document_id: int, parts: Iterable[Part]) -> Iterator[Batch]:
    """The rows of a document's parts, a bounded number of pages at a time."""
    builder = _Builder(document_id)
    for part in parts:
        builder.add_part(part)
        if len(builder.rows["pages"]) >= _PAGES_PER_BATCH:
            yield builder.take()
    yield builder.take()


class _Builder:
    def __init__(self, document_id: int) -> None:
        self.document_id = document_id
        self.rows: dict[str, list[Row]] = defaultdict(list)
        self.report_date: date | None = None
        self._text_ids: dict[str, int] = {}

    def take(self) -> Batch:
        batch = Batch(dict(self.rows), self.report_date)
        self.rows.clear()
        self._text_ids.clear()
        return batch

    def add_part(self, part: Part) -> None:
        self.report_date = self.report_date or part.report_date
        covered = {n for filing in part.filings for n in range(filing.first_page, filing.last_page + 1)}
        for page in part.pages:
            self._add("pages", page, self.document_id, page.number in covered)
        for finding in part.findings:
            self._add("findings", finding, self.document_id, None, "parser")
        for filing in part.filings:
            self._add_filing(filing)

    def _add(self, table: str, record: object, *derived: Value) -> int:
        rows = self.rows[table]
        rows.append((len(rows) + 1, *derived, *encode(table, record)))
        return len(rows)

    def _add_filing(self, filing: Filing) -> None:
        # Companies and tariffs get their names, and filings their print order, in kb.ingest.upkeep.
        if (company := company_id(filing)) is not None:
            self.rows["companies"].append((company, None, None))
        self.rows["tariffs"].append((filing.tariff_id, None, None, None))
        filing_id = self._add("filings", filing, self.document_id, company, None)
        schedule_ids = [self._add_schedule(schedule, filing_id) for schedule in filing.schedules]
        for table in OF_FILING:
            for record in getattr(filing, table):
                self._add(table, record, filing_id)
        for table in OF_SCHEDULE:
            for record in getattr(filing, table):
                self._add(table, record, filing_id, schedule_ids[record.schedule])
        for link in filing.riders:
            schedule_id = None if link.schedule is None else schedule_ids[link.schedule]
            self._add("tariff_riders", link, filing_id, schedule_id)
        for formula in filing.formulas:
            self._add_formula(formula, filing_id, schedule_ids[formula.schedule])
        for finding in filing.findings:
            self._add("findings", finding, self.document_id, filing_id, "parser")

    def _add_schedule(self, schedule: Schedule, filing_id: int) -> int:
        text, runs = schedule.passage.text, schedule.passage.runs
        if text not in self._text_ids:
            self._text_ids[text] = content_id(text)
            self.rows["texts"].append((self._text_ids[text], text))
        text_id = self._text_ids[text]
        return self._add("filing_schedules", schedule, filing_id, text_id, runs[0].page, runs[-1].page)

    def _add_formula(self, formula: Formula, filing_id: int, schedule_id: int) -> None:
        formula_id = self._add("formulas", formula, filing_id, schedule_id)
        for variable in formula.variables:
            variable_id = self._add("formula_variables", variable, filing_id, formula_id)
            for entry in variable.monthly:
                self._add("formula_values", MonthlyValue(*entry), filing_id, variable_id)
            for constant in variable.constants:
                self._add("formula_constants", constant, filing_id, variable_id)
