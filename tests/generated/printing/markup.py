"""A book as a web page or a Word file, with merged cells and raised footnote marks."""

import zipfile
from html import escape

from tests.generated.sheet import COVERED, MARK, Heading, Table

_OFFICE = "http://schemas.openxmlformats.org"
_WORD = f'xmlns:w="{_OFFICE}/wordprocessingml/2006/main"'
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"


def write_html(book, path):
    company = escape(book.company)
    parts = [f'<!DOCTYPE html><html><head><meta charset="utf-8"><title>{company}</title></head><body>']
    parts.append(f"<h1>{company}</h1>")
    for sheet in book.sheets:
        parts += [f"<h2>{escape(sheet.heading(book.heading_form))}</h2>", f"<p>{book.effective}</p>"]
        for block in sheet.blocks:
            if isinstance(block, Table):
                head, body = _html_rows(block.head(), "th"), _html_rows(block.body(), "td")
                parts.append(f"<table>\n<thead>{head}</thead>\n<tbody>{body}</tbody>\n</table>")
            else:
                tag = "h3" if isinstance(block, Heading) else "p"
                parts.append(f"<{tag}>{with_raised_marks(block)}</{tag}>")
    path.write_text("\n".join([*parts, "</body></html>"]), encoding="utf-8")


def with_raised_marks(text):
    return escape(text, quote=False).replace(MARK, "<sup>1</sup>")


def _html_rows(rows, tag):
    def element(cell):
        attributes = f' colspan="{cell.across}"' * (cell.across > 1)
        attributes += f' rowspan="{cell.down}"' * (cell.down > 1)
        attributes += ' style="padding-left: 2em"' * cell.indented
        return f"<{tag}{attributes}>{with_raised_marks(cell.text)}</{tag}>"

    return "\n".join(f"<tr>{''.join(element(cell) for cell in row if cell != COVERED)}</tr>" for row in rows)


def write_word(book, path):
    body = []
    for index, sheet in enumerate(book.sheets):
        body.append(_paragraph(book.company, "<w:pageBreakBefore/>" * bool(index)))
        body.append(_paragraph(sheet.heading(book.heading_form), '<w:pStyle w:val="Heading1"/>'))
        body.append(_paragraph(book.effective))
        for block in sheet.blocks:
            style = '<w:pStyle w:val="Heading2"/>' * isinstance(block, Heading)
            body.append(_word_table(block) if isinstance(block, Table) else _paragraph(block, style))
    styles = "".join(
        f'<w:style w:type="paragraph" w:styleId="Heading{level}"><w:name w:val="heading {level}"/>'
        "<w:rPr><w:b/></w:rPr></w:style>"
        for level in (1, 2)
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/word/document.xml" ContentType="{_WORD_TYPE}.document.main+xml"/>'
        f'<Override PartName="/word/styles.xml" ContentType="{_WORD_TYPE}.styles+xml"/></Types>',
        "_rels/.rels": _relationship("officeDocument", "word/document.xml"),
        "word/_rels/document.xml.rels": _relationship("styles", "styles.xml"),
        "word/document.xml": f"<w:document {_WORD}><w:body>{''.join(body)}<w:p/></w:body></w:document>",
        "word/styles.xml": f"<w:styles {_WORD}>{styles}</w:styles>",
    }
    with zipfile.ZipFile(path, "w") as archive:
        for name, xml in parts.items():
            # A ZipInfo has a fixed date, so the same book gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), f'<?xml version="1.0" encoding="UTF-8"?>{xml}')


def _relationship(kind, target):
    return (
        f'<Relationships xmlns="{_OFFICE}/package/2006/relationships"><Relationship Id="rId1" '
        f'Type="{_OFFICE}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>'
    )


def _paragraph(text, properties=""):
    raised = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>1</w:t></w:r>'
    runs = (f'<w:r><w:t xml:space="preserve">{escape(part)}</w:t></w:r>' for part in text.split(MARK))
    return f"<w:p><w:pPr>{properties}</w:pPr>{raised.join(runs)}</w:p>"


def _word_table(table):
    head = table.head()
    rows = head + table.body()
    # Word repeats a cell, empty, in each later row that it is merged into.
    continued = {
        (index + step, column): cell._replace(text="")
        for index, row in enumerate(rows)
        for column, cell in enumerate(row)
        for step in range(1, cell.down)
    }
    xml = f"<w:tbl><w:tblPr/><w:tblGrid>{'<w:gridCol/>' * len(rows[0])}</w:tblGrid>"
    for index, row in enumerate(rows):
        xml += "<w:tr>" + "<w:trPr><w:tblHeader/></w:trPr>" * (index < len(head))
        for column, cell in enumerate(row):
            if (index, column) in continued:
                xml += _word_cell(continued[index, column], "<w:vMerge/>")
            elif cell != COVERED:
                xml += _word_cell(cell, '<w:vMerge w:val="restart"/>' * (cell.down > 1))
        xml += "</w:tr>"
    return f"{xml}</w:tbl>"


def _word_cell(cell, merge):
    span = f'<w:gridSpan w:val="{cell.across}"/>' * (cell.across > 1)
    indent = '<w:ind w:left="360"/>' * cell.indented
    return f"<w:tc><w:tcPr>{span}{merge}</w:tcPr>{_paragraph(cell.text, indent)}</w:tc>"
