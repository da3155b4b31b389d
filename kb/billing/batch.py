"""Bills for the rows of a CSV of accounts."""

import csv
import re
import sqlite3
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, TextIO

from kb.billing import load_tariff
from kb.billing.accounts import Account, Sheet, read_sheet
from kb.billing.spreadsheet import inert_cell
from kb.calculator import Bill, OptionError, Tariff, parse_request
from kb.calculator.request import OPTIONS, REPEATED_OPTIONS, REQUIRED_OPTIONS, option_name
from kb.errors import KnowledgeBaseError

_ALIASES = {
    "tariff-id": "tariff", "tariff-no": "tariff", "tariff-number": "tariff", "rrc-tariff-no": "tariff",
    "units": "unit", "bill-date": "date", "billing-date": "date", "customer-no": "customer", "fees": "fee",
}  # fmt: skip
_NUMERIC = ("usage", "gas-cost", "demand", "heat-content")
_DECIMAL_COMMA = re.compile(r"-?(?:\d{1,3}(?:\.\d{3})+,\d+|\d+,(?:\d\d?|\d{4,})|0,\d+|\d{4,},\d+)")
_EITHER_COMMA = re.compile(r"-?[1-9]\d{0,2},\d{3}")
_FORMATTED_ID = re.compile(r"(\d{1,3}(?:,\d{3})+|\d+)(?:\.0{1,2})?")
_PAST_TWELVE = r"(?:1[3-9]|2\d|3[01])"
_DAY_FIRST = re.compile(rf"{_PAST_TWELVE}/\d\d?/\d")
_MONTH_FIRST = re.compile(rf"\d\d?/{_PAST_TWELVE}/\d")
_TARIFFS_KEPT = 256


@dataclass(frozen=True, slots=True)
class PricedRow:
    """A row of the file with its bill, or with the `error` that kept it from having one."""

    line: int
    cells: Mapping[str, str]
    bill: Bill | None = None
    error: str | None = None

    @property
    def status(self) -> str:
        return self.bill.status if self.bill else "error"

    @property
    def problems(self) -> str:
        return " ".join(gap.message for gap in self.bill.missing) if self.bill else self.error or ""

    def to_dict(self) -> dict[str, Any]:
        outcome = (
            self.bill.to_dict() if self.bill else {"status": "error", "total": None, "error": self.error}
        )
        return {"line": self.line, "row": dict(self.cells), **outcome}


def price_accounts(
    connection: sqlite3.Connection, path: Path, defaults: Mapping[str, object] | None = None
) -> Iterator[PricedRow]:
    """A bill for each row. `defaults` stand in for missing columns and blank cells.

    A bad row is yielded with its error. Raises KnowledgeBaseError if the file as a whole is bad.
    """
    sheet = read_sheet(path, lambda heading: _option_of(heading) is not None)
    given = {option_name(name): value for name, value in (defaults or {}).items() if value is not None}
    columns = _columns(path, sheet, given)
    if not sheet.accounts:
        raise KnowledgeBaseError(f"{path}: there are headings but no rows")
    _check_dates(path, sheet, columns)
    load = lru_cache(_TARIFFS_KEPT)(partial(load_tariff, connection))
    return (_price(account, columns, given, sheet.delimiter, load) for account in sheet.accounts)


def _option_of(heading: str) -> str | None:
    option = _ALIASES.get(option_name(heading), option_name(heading))
    return option if option in ("tariff", *OPTIONS) else None


def _check_dates(path: Path, sheet: Sheet, columns: Mapping[str, str]) -> None:
    """One date with its day first shows that the others, such as 3/8/2024, would be misread."""
    dates = {account.line: account.cells[columns["date"]] for account in sheet.accounts if "date" in columns}
    if any(map(_MONTH_FIRST.match, dates.values())):
        return
    for line, cell in dates.items():
        if _DAY_FIRST.match(cell):
            raise KnowledgeBaseError(
                f"{path}, line {line}: {cell} has its day first. Write dates as 2024-01-31."
            )


def _columns(path: Path, sheet: Sheet, given: Mapping[str, object]) -> dict[str, str]:
    """The heading of each option that has a column. Other columns are only carried along."""
    columns: dict[str, str] = {}
    for heading in sheet.headings:
        if (option := _option_of(heading)) and columns.setdefault(option, heading) != heading:
            raise KnowledgeBaseError(f"{path}: two columns give the {option}")
    if lacking := [
        name for name in ("tariff", *REQUIRED_OPTIONS) if name not in columns and name not in given
    ]:
        raise KnowledgeBaseError(
            f"{path}: no column is headed {' or '.join(lacking)}. Add it, or give one value for all rows "
            "on the command line."
        )
    return columns


def _price(
    account: Account,
    columns: Mapping[str, str],
    defaults: Mapping[str, object],
    delimiter: str,
    load: Callable[[str], Tariff],
) -> PricedRow:
    if account.problem:
        return PricedRow(account.line, account.cells, error=account.problem)
    try:
        options = dict(defaults)
        for option, heading in columns.items():
            if cell := account.cells[heading]:
                options[option] = _cell_value(option, cell, delimiter)
        if not (tariff := options.pop("tariff", None)):
            raise OptionError("tariff", "a value is needed")
        return PricedRow(account.line, account.cells, load(str(tariff)).bill(parse_request(options)))
    except (OptionError, KnowledgeBaseError) as error:
        return PricedRow(account.line, account.cells, error=str(error))


def _cell_value(option: str, cell: str, delimiter: str) -> str | list[str]:
    if option == "tariff" and (number := _FORMATTED_ID.fullmatch(cell)):
        return number[1].replace(",", "")
    if option in REPEATED_OPTIONS:
        return cell.split(";")
    # Spreadsheets part cells with semicolons where the comma is the decimal mark.
    if option in _NUMERIC and delimiter == ";":
        if _DECIMAL_COMMA.fullmatch(cell):
            return cell.replace(".", "").replace(",", ".")
        if _EITHER_COMMA.fullmatch(cell):
            either = f"{cell.replace(',', '')} or {cell.replace(',', '.')}"
            raise OptionError(
                option, f"in a file with semicolons, {cell} could be {either}; write one of those"
            )
    return cell


def write_results(rows: Sequence[PricedRow], output: TextIO) -> None:
    """Each row's own cells, then its status, total, the sum of each kind of line, and its remarks."""
    if not rows:
        return
    subtotals = [row.bill.subtotals() if row.bill else {} for row in rows]
    kinds = list(dict.fromkeys(kind for sums in subtotals for kind in sums))
    headings = [*rows[0].cells, "status", "total", *(f"{kind}_total" for kind in kinds), "missing", "notes"]
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(map(_safe, headings))
    for row, sums in zip(rows, subtotals, strict=True):
        total, notes = (row.bill.total, " ".join(row.bill.notes)) if row.bill else (None, "")
        amounts = (total, *map(sums.get, kinds))
        cells = (
            *row.cells.values(),
            row.status,
            *("" if a is None else str(a) for a in amounts),
            row.problems,
            notes,
        )
        writer.writerow(map(_safe, cells))


def _safe(cell: str) -> str:
    # The writer leaves a lone carriage return unquoted, where it would start a new row.
    return inert_cell(cell.replace("\r", " "))
