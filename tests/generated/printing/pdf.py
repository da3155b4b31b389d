"""A book as a PDF, with its tables ruled or not."""

from reportlab import platypus
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from tests.generated.printing.markup import with_raised_marks
from tests.generated.printing.text import column_widths
from tests.generated.sheet import MARK, Heading, Table

_MARGIN, _PADDING, _INDENT, _SIZE = 48, 7, 12, 9
_ROOM = LETTER[0] - 2 * _MARGIN
_PLAIN, _BOLD = "Helvetica", "Helvetica-Bold"


def write_pdf(book, path, ruled):
    story = []
    for number, sheet in enumerate(book.sheets, 1):
        for index, blocks in enumerate(sheet.pages()):
            story += [_paragraph(text) for text in (book.company, f"Sheet No. {number}", book.effective)]
            heading = sheet.heading(book.heading_form) + " (continued)" * bool(index)
            story.append(_paragraph(heading, _BOLD, 12, spaceBefore=12))
            for block in blocks:
                if isinstance(block, Table):
                    story.append(_table(block, ruled))
                else:
                    story.append(
                        _paragraph(block, _BOLD if isinstance(block, Heading) else _PLAIN, spaceBefore=7)
                    )
            story.append(platypus.PageBreak())
    document = platypus.SimpleDocTemplate(
        str(path), pagesize=LETTER, leftMargin=_MARGIN, rightMargin=_MARGIN, invariant=True
    )
    document.build(story, onFirstPage=_page_number, onLaterPages=_page_number)


def _page_number(canvas, document):
    canvas.setFont(_PLAIN, _SIZE)
    canvas.drawCentredString(LETTER[0] / 2, _MARGIN, f"Page {document.page}")


def _paragraph(text, font=_PLAIN, size=_SIZE, **style):
    style = ParagraphStyle("", fontName=font, fontSize=size, leading=size * 1.25, **style)
    return platypus.Paragraph(with_raised_marks(text), style)


def _table(table, ruled):
    head = table.head()
    rows = head + table.body()
    first_figure = len(rows[0]) - len(table.columns)
    commands = [(side, (0, 0), (-1, -1), _PADDING) for side in ("LEFTPADDING", "RIGHTPADDING")]
    commands += [("VALIGN", (0, 0), (-1, -1), "TOP")]
    commands += [("GRID", (0, 0), (-1, -1), 0.5, "black")] * ruled
    cells = [[] for _ in rows]
    for index, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell.across > 1 or cell.down > 1:
                commands.append(("SPAN", (column, index), (column + cell.across - 1, index + cell.down - 1)))
            alignment = TA_LEFT if column < first_figure else TA_CENTER if cell.across > 1 else TA_RIGHT
            font = _BOLD if index < len(head) else _PLAIN
            cells[index].append(
                _paragraph(cell.text, font, alignment=alignment, leftIndent=_INDENT * cell.indented)
            )
    return platypus.Table(
        cells,
        _widths(rows),
        style=commands,
        repeatRows=len(head),
        hAlign="LEFT",
        spaceBefore=10,
        spaceAfter=6,
    )


def _widths(rows):
    """Each cell on one line if the page has room. If not, the columns shrink toward their longest words."""

    def widths(parts):
        def width(cell):
            text = cell.text.replace(MARK, "1")
            widest = max((stringWidth(part, _BOLD, _SIZE) for part in parts(text)), default=0)
            return widest + 2 * _PADDING + _INDENT * cell.indented + 1

        return column_widths(rows, width)

    whole, least = widths(str.splitlines), widths(str.split)
    if sum(whole) <= _ROOM:
        return whole
    share = max(0, _ROOM - sum(least)) / (sum(whole) - sum(least))
    return [narrow + share * max(0, wide - narrow) for wide, narrow in zip(whole, least, strict=True)]
