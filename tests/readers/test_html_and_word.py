"""Ordinances as saved web pages and Word files."""

import io
import zipfile

import pytest

from extract import UnreadableFile
from tests.readers.printing import lines, pages_of

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<h1>Rates</h1><p>Each\n  Ccf:&nbsp;45&cent;<br>Net", ["Rates", "Each Ccf: 45¢", "Net"]),
        ("<nav>Home</nav><script>pay('$9')</script><p hidden>$8</p><p>$<b>11</b>.52</p>", ["$11.52"]),
        ("<p><s>$10.25</s> <ins>$11.52</ins>", ["$11.52"]),
        ('<p><span style="text-decoration: line-through">$10.25</span>$11.52', ["$11.52"]),
        ('<style>.old { text-decoration: line-through }</style><p><i class="old">$10</i>$11', ["$11"]),
        ("<p>$11.52<sup>1</sup>", ["$11.52¹"]),
        ('<ol type="a" start="2"><li>Homes<li><p>Shops</ol>', ["b. Homes", "c. Shops"]),
        ("<pre>First 10   $4.10\nOver 10    $3.85</pre>", ["First 10   $4.10", "Over 10    $3.85"]),
        (
            "<table><tr><td><td>Inside<tr><td><p>Monthly</p><td>$11.52</table>",
            ["\tInside", "Monthly\t$11.52"],
        ),
        (
            "<table><tr><td rowspan=2>Homes<td>First<td>$4<tr><td>Over<td>$3</table>",
            ["Homes\tFirst\t$4", "\tOver\t$3"],
        ),
        ("<table><tr><td>First<br>Over<td>$4.10<br>$3.85</table>", ["First\t$4.10", "Over\t$3.85"]),
        ("<table><caption>Rates</caption><tr><td>Monthly<td>$11</table>", ["Rates", "Monthly\t$11"]),
        ("<div>" * 3000 + "$11.52", ["$11.52"]),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_web_page_reads_as_a_browser_shows_it(save, body, expected):
    (page,) = pages_of(save(f"<!doctype html><title>City</title><body>{body}", "code.HTM"))
    assert (lines(page), page.method) == (expected, "html")


def test_a_web_page_saved_as_a_single_file_is_read(save):
    archive = (
        "From: <Saved by a browser>\r\nMIME-Version: 1.0\r\n"
        'Content-Type: multipart/related; boundary="B"\r\n\r\n'
        "--B\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
        '<html><p class=3D"rate">Monthly $11.=\r\n52, and 45=C2=A2</p></html>\r\n'
        "--B\r\nContent-Type: text/css\r\n\r\np { width: 50% }\r\n--B--\r\n"
    )
    assert lines(pages_of(save(archive, "code.mhtml"))[0]) == ["Monthly $11.52, and 45¢"]


def docx(body, **parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        for name, content in {"document": f"<w:body>{body}</w:body>", **parts}.items():
            archive.writestr(f"word/{name}.xml", f"<w:{name} {WORD}>{content}</w:{name}>")
    return data.getvalue()


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{paragraph(run(cell))}</w:tc>" for cell in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (paragraph(run("Monthly"), "<w:r><w:tab/></w:r>", run("$1"), run("1.52")), ["Monthly\t$11.52"]),
        (table(["", "Inside"], ["Monthly", "$11.52"]), ["\tInside", "Monthly\t$11.52"]),
        (paragraph(run("$10.25", "<w:strike/>"), run("$11.52", '<w:strike w:val="0"/>')), ["$11.52"]),
        (
            paragraph("<w:del><w:r><w:delText>$10</w:delText></w:r></w:del>", f"<w:ins>{run('$11')}</w:ins>"),
            ["$11"],
        ),
        (paragraph(run("4", "<w:vanish/>"), run("42.65")), ["42.65"]),
        (paragraph(run("$11.52"), run("1", '<w:vertAlign w:val="superscript"/>')), ["$11.52¹"]),
        (paragraph(run("C "), '<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>', run(" 2")), ["C - 2"]),
    ],
    ids=["tab", "table", "struck", "tracked", "hidden", "footnote", "symbol"],
)
def test_a_word_file_reads_with_its_changes_accepted(save, body, expected):
    (page,) = pages_of(save(docx(body), "ordinance.docx"))
    assert (lines(page), page.method) == (expected, "docx")


def test_word_lists_are_numbered_and_page_breaks_kept(save):
    levels = (
        '<w:lvl><w:numFmt w:val="decimal"/><w:lvlText w:val="Sec. %1."/></w:lvl>'
        '<w:lvl><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="(%2)"/></w:lvl>'
    )
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    )
    item = '<w:pPr><w:numPr><w:ilvl w:val="{}"/><w:numId w:val="1"/></w:numPr></w:pPr>'
    items = [
        paragraph(item.format(depth), run(text)) for depth, text in [(0, "Rates"), (1, "Homes"), (0, "Terms")]
    ]
    items.insert(2, paragraph('<w:r><w:br w:type="page"/></w:r>'))
    pages = pages_of(save(docx("".join(items), numbering=numbering), "ordinance.docx"))
    assert [lines(page) for page in pages] == [["Sec. 1. Rates", "(a) Homes"], ["Sec. 2. Terms"]]


def test_a_damaged_word_file_is_named(save):
    with pytest.raises(UnreadableFile, match="ordinance.docx: the Word file is damaged"):
        pages_of(save(docx("<w:p>"), "ordinance.docx"))
