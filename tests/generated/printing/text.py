"""A book as plain text, with its tables tabbed, piped or in fixed-width columns."""

import textwrap

from tests.generated.sheet import MARK, Heading, Table

_WIDTH = 96


def write_text(book, path, table_lines, mark):
    """`table_lines` is one of the functions below, and `mark` stands for a footnote's raised digit."""
    pages = []
    for number, sheet in enumerate(book.sheets, 1):
        for index, blocks in enumerate(sheet.pages()):
            lines = [book.company, f"Sheet No. {number}", book.effective, ""]
            lines += [sheet.heading(book.heading_form) + " (continued)" * bool(index), ""]
            for block in blocks:
                if isinstance(block, Table):
                    lines += ["", *table_lines(*_texts(block, mark)), ""]
                elif isinstance(block, Heading):
                    lines += ["", block.upper()]
                else:
                    text = marked(block, mark)
                    lines += textwrap.wrap(text, _WIDTH) if table_lines is fixed_width else [text]
            pages.append("\n".join(lines).replace("\n\n\n", "\n\n").rstrip())
    numbered = (f"{page}\n\nPage {number} of {len(pages)}\n" for number, page in enumerate(pages, 1))
    path.write_text("\f".join(numbered), encoding="utf-8")


def marked(text, mark):
    return text.replace(MARK, mark).strip()


def _texts(table, mark):
    return [
        [[cell._replace(text="  " * cell.indented + marked(cell.text, mark)) for cell in row] for row in rows]
        for rows in (table.head(), table.body())
    ]


def tabbed(head, body):
    return ["\t".join(cell.text for cell in row).rstrip() for row in head + body]


def piped(head, body):
    lines = [f"| {' | '.join(cell.text for cell in row)} |" for row in head + body]
    return [*lines[: len(head)], "|" + "---|" * len(head[0]), *lines[len(head) :]]


def fixed_width(head, body):
    widths = column_widths(head + body, lambda cell: len(cell.text) + 3)

    def line(row):
        text = ""
        for column, cell in enumerate(row):
            if cell.text:
                room = sum(widths[column : column + cell.across])
                align = str.center if column and cell.across > 1 else str.ljust
                text = text.ljust(sum(widths[:column])) + align(cell.text, room - 3)
        return text.rstrip()

    return [*map(line, head), "-" * (sum(widths) - 3), *map(line, body)]


def column_widths(rows, width_of):
    """Columns wide enough for each cell. What a merged cell lacks is added to the last column under it."""
    widths = [0] * len(rows[0])
    cells = [(column, cell) for row in rows for column, cell in enumerate(row) if cell.across]
    for column, cell in sorted(cells, key=lambda placed: placed[1].across):
        end = column + cell.across
        widths[end - 1] += max(0, width_of(cell) - sum(widths[column:end]))
    return widths
