"""The rows of a CSV file, however a spreadsheet saved it."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from kb.errors import KnowledgeBaseError

_DELIMITERS = ",;\t|"
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_MOST_ROWS_ABOVE = 20
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Account(NamedTuple):
    """A row, by the line of the file on which it starts. `problem` says why it can't be trusted."""

    line: int
    cells: dict[str, str]
    problem: str | None = None


class Sheet(NamedTuple):
    headings: list[str]
    delimiter: str
    accounts: list[Account]


def read_sheet(path: Path, is_known: Callable[[str], bool]) -> Sheet:
    """The headings are the early row with the most that `is_known`; a title above them is skipped.

    Raises KnowledgeBaseError, naming the file, if it can't be read or has no headings.
    """
    text = _text(path)
    hint = _SEPARATOR_HINT.match(text)
    lines = io.StringIO(text[hint.end() - 1 :] if hint else text, newline="").readlines()
    starts = [
        (sum(map(is_known, cells)), -place, len(cells), delimiter)
        for delimiter in (hint[1] if hint else _DELIMITERS)
        for place, (_, cells, _) in enumerate(islice(_rows(lines, delimiter), _MOST_ROWS_ABOVE))
    ]
    if not starts:
        raise KnowledgeBaseError(f"{path}: the file is empty")
    _, place, _, delimiter = max(starts, key=lambda start: start[:3])
    rows = islice(_rows(lines, delimiter), -place, None)
    _, headings, problem = next(rows)
    if problem:
        raise KnowledgeBaseError(f"{path}: {problem}")
    headings = [heading or f"column {number}" for number, heading in enumerate(headings, 1)]
    if len(set(headings)) < len(headings):
        raise KnowledgeBaseError(f"{path}: two columns have the same heading")
    return Sheet(headings, delimiter, [_account(headings, *row) for row in rows])


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise KnowledgeBaseError(f"{path}: {error.strerror}") from error
    if data.startswith(_WORKBOOK_MARKS):
        raise KnowledgeBaseError(f"{path}: this is a workbook, not a CSV file. Save it as CSV.")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _rows(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str], str | None]]:
    """Each row that isn't blank. A stray quote costs its own line only, not the rest of the file."""
    start = 0
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            cells = [cell.strip() for cell in next(reader)]
        except csv.Error as error:
            yield start + 1, [], f"not a row of CSV: {error}"
            start += 1
            continue
        if any(cells):
            yield start + 1, cells, None
        start += reader.line_num


def _account(headings: list[str], line: int, cells: list[str], problem: str | None) -> Account:
    if any(cells[len(headings) :]):
        problem = "the row has more cells than there are headings; is a comma in a number unquoted?"
    return Account(line, dict(zip(headings, cells + [""] * len(headings), strict=False)), problem)
