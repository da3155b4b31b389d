"""A sheet's headings, paragraphs and tables, before they are given a format."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

MARK = "\N{SUPERSCRIPT ONE}"
"""A footnote's mark. Each format prints it in its own way."""

_MOST_COLUMNS = 7


class Heading(str):
    """A heading within a sheet. Any other string is a paragraph."""


class Cell(NamedTuple):
    text: str
    across: int = 1
    down: int = 1
    indented: bool = False


COVERED = Cell("", 0, 0)
"""A place in the grid that a merged cell takes up."""


@dataclass(frozen=True)
class Table:
    """Figures by row and column. A label is a tuple: one name, or a group's name and then its own.

    `row_title` and `column_title` say what the labels are, such as "Town". With `sections`, a group of rows
    starts with a row for its name; otherwise its name is a merged cell on the left. With `crosses_pages`,
    a format that has pages breaks it in the middle.
    """

    row_title: str
    rows: list[tuple[str, ...]]
    columns: list[tuple[str, ...]]
    figures: list[list[str]]
    column_title: str = ""
    sections: bool = True
    crosses_pages: bool = False

    def transposed(self):
        """The table on its side, unless no page would be wide enough for that."""
        if len(self.rows) > _MOST_COLUMNS:
            return self
        return replace(
            self,
            row_title=self.column_title or self.row_title,
            column_title=self.row_title,
            rows=self.columns,
            columns=self.rows,
            figures=[list(column) for column in zip(*self.figures, strict=True)],
        )

    def head(self):
        """The rows of column labels, as cells."""
        depth, stub = max(map(len, self.columns)), self._stub_width()
        top, under = [Cell(self.row_title, stub, depth), *[COVERED] * (stub - 1)], [COVERED] * stub
        for name, labels in _groups(self.columns):
            if len(labels[0]) == 1:
                top.append(Cell(name, down=depth))
                under.append(COVERED)
            else:
                top += [Cell(name, len(labels)), *[COVERED] * (len(labels) - 1)]
                under += [Cell(label[1]) for label in labels]
        return [top, under][:depth]

    def body(self):
        """The other rows, as cells."""
        stub, figures, rows = self._stub_width(), iter(self.figures), []
        for name, labels in _groups(self.rows):
            if len(labels[0]) == 1:
                stubs = [[Cell(name, stub), *[COVERED] * (stub - 1)]]
            elif self.sections:
                rows.append([Cell(name, 1 + len(self.columns)), *[COVERED] * len(self.columns)])
                stubs = [[Cell(label[1], indented=True)] for label in labels]
            else:
                stubs = [[COVERED, Cell(label[1])] for label in labels]
                stubs[0][0] = Cell(name, down=len(labels))
            rows += [[*cells, *map(Cell, next(figures))] for cells in stubs]
        return rows

    def _stub_width(self):
        return 1 if self.sections else max(map(len, self.rows))


def _groups(labels):
    return [(name, list(group)) for name, group in groupby(labels, key=lambda label: label[0])]


@dataclass(frozen=True)
class Sheet:
    """`code` is as other sheets cite it: "Rate R-1", "Rider RCE". Some sheets have none."""

    code: str
    title: str
    blocks: list[str | Table]

    def heading(self, form):
        """`form` is as "{code} - {title}"."""
        return (form.format(code=self.code, title=self.title) if self.code else self.title).upper()

    def pages(self):
        """Its blocks, page by page. The second part of a table repeats the column labels."""
        pages = [[]]
        for block in self.blocks:
            if isinstance(block, Table) and block.crosses_pages and len(block.rows) > 2:
                half = len(block.rows) // 2
                pages[-1].append(replace(block, rows=block.rows[:half], figures=block.figures[:half]))
                pages.append([replace(block, rows=block.rows[half:], figures=block.figures[half:])])
            else:
                pages[-1].append(block)
        return pages


class Book(NamedTuple):
    company: str
    effective: str
    heading_form: str
    sheets: list[Sheet]
