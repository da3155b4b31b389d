"""Where one schedule ends and the next begins, however their ids are set. All of it is invented."""

from random import Random

import pytest

from scripts.printer import Layout, Report, Tariff, write_pdf
from tests.gsd.frame import HEADER, page_top
from tests.gsd.frame import report as converted
from tests.gsd.invented import Reading, invent_report, stated_rows

LONG = (
    "Gas is sold to the customer at one point of delivery and may not be resold. Each bill also carries "
    "the cost of gas, which the Company files with the Commission every month. Bills are due in ten days."
)
OPEN_ENDED = f"{LONG} The adjustment is found from the month's purchases and sales as A = C + (P / S)"
SHORT = "All gas is $4.10 per Mcf."


def read(reading):
    return [(s.code, " ".join(s.passage.text.split())) for s in reading.filings[0].schedules]


def table(*lines):
    return f"{page_top()}{HEADER}RATE SCHEDULE\n\nSCHEDULE ID         DESCRIPTION\n\n" + "\n".join(lines)


def line(code, text):
    return f"{code:20}{text}"


@pytest.mark.parametrize("position", ["top", "middle"])
@pytest.mark.parametrize("font", ["Courier", "Helvetica", "Times"])
@pytest.mark.parametrize(
    "schedules",
    [
        [("Gas Cost", OPEN_ENDED), ("Payment", LONG), ("Rate R", SHORT)],
        [("C", SHORT), ("RIS", SHORT), ("Payment", f"{LONG}\n{LONG}"), ("Taxes", LONG)],
        [("SERVICE APPLICATION", LONG), ("R-2093-I-GRIP 2031", f"{SHORT}\n{LONG}"), ("Taxes", LONG)],
    ],
    ids=["no full stop", "single lines", "wrapped ids"],
)
def test_schedules_with_no_gap_between_them(tmp_path, schedules, font, position):
    report = Report("Tallow Gas (invented)", 9901, [Tariff(90001, schedules=schedules)])
    layout = Layout(font=font, font_size=9, id_width=0.16, id_position=position, entry_gap=False)
    write_pdf(report, tmp_path / "report.pdf", layout)
    assert read(Reading(tmp_path / "report.pdf")) == [(c, " ".join(t.split())) for c, t in schedules]


@pytest.mark.parametrize("seed", range(20))
def test_a_cramped_layout_is_read_right_or_doubted(tmp_path, seed):
    random, report = Random(seed), invent_report(seed)
    layout = Layout(
        font=random.choice(("Helvetica", "Times")),
        font_size=random.choice((8, 10)),
        line_spacing=random.choice((1.1, 1.6, 2)),
        id_width=0.16,
        id_position=random.choice(("top", "middle")),
        entry_gap=False,
    )
    write_pdf(report, tmp_path / "report.pdf", layout)
    reading, stated = Reading(tmp_path / "report.pdf"), stated_rows(report)
    for filing, wanted, found in zip(reading.filings, stated, reading.rows_like(stated), strict=True):
        assert found == wanted or [f.rule for f in filing.findings] == ["uncertain-schedule-bounds"]


def test_a_line_that_either_schedule_could_own_gets_a_finding(read_text):
    codes = ("", "Rate R", "", "", "", "Rate C", "", "")
    texts = [SHORT, SHORT, SHORT, SHORT, SHORT, SHORT, f"{SHORT} {SHORT}"]
    (finding,) = read_text(table(*map(line, codes, texts))).findings
    assert finding.rule == "uncertain-schedule-bounds"
    assert finding.message.endswith("Rate R; Rate C")


def test_double_spacing_is_no_gap(read_text):
    text = table(
        line("SERVICE", "Gas is sold to the customer at one point of delivery in the State of\n"),
        line("APPLICATION", "Texas, and may not be resold by the customer or shared with any\n"),
        line("", "other person.\n\n\n"),
        line("Rate R", SHORT),
    )
    assert [code for code, _ in read(read_text(text))] == ["SERVICE APPLICATION", "Rate R"]


def test_an_id_on_a_line_of_its_own_between_two(read_text):
    text = table(line("", "All gas is billed at"), "Rate R", line("", "$4.10 per Mcf."))
    assert read(read_text(text)) == [("Rate R", "All gas is billed at $4.10 per Mcf.")]


@pytest.mark.parametrize("joint", ["", " "])
def test_an_id_that_touches_its_text(read_text, joint):
    text = table(
        line("Rate R", SHORT) + "\n",
        f"{'RiderXYZ_Tallowbends'[len(joint) :]}{joint}A surcharge of $0.10 per Mcf applies until the",
        line("", "expenses of the case are recovered from all of the"),
        line("", "Company's customers."),
    )
    assert [code for code, _ in read(read_text(text))] == ["Rate R", "RiderXYZ_Tallowbends"[len(joint) :]]


def test_an_id_repeated_on_the_next_page_is_one_schedule(read_text):
    first = table(line("Rate R", "Gas is sold to the customer at one point"), line("", "of delivery and"))
    second = table(line("Rate R", "may not be resold by the customer or"), line("", "shared with others."))
    ((code, text),) = read(read_text(f"{first}\n\f{second.replace(HEADER, '')}"))
    assert code == "Rate R" and "delivery and may not" in text


@pytest.mark.parametrize(("printed", "code"), [("GSO4012031", "GS04012031"), ("PRO2031", "PRO2031")])
def test_the_zero_that_starts_a_date_in_an_id(read_text, printed, code):
    assert read(read_text(table(line(printed, SHORT), line("", SHORT))))[0][0] == code


def test_ids_set_a_little_below_their_first_lines(read_text):
    first = ("Gas is sold to the customer at one point", "of delivery and may not be resold by", "anyone.")
    second = (
        "Each bill also carries the cost of gas, as",
        "filed with the Commission and the city",
        "monthly.",
    )
    lines = [
        row
        for code, (top, *rest) in (("Rate R", first), ("Gas Cost", second))
        for row in (line("", top), code, *(line("", text) for text in rest), "")
    ]
    assert read(read_text(table(*lines))) == [("Rate R", " ".join(first)), ("Gas Cost", " ".join(second))]


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("Net Monthly Rate R2", "The net rate is the"),
        ("GAS COST CLAUSE", "The cost is the"),
        ("Tallow Bend Env.C", "all gas at the"),
    ],
)
def test_an_id_that_ends_short_of_the_column_or_beyond_it(read_text, code, text):
    lines = [
        line("Rate R", SHORT),
        "",
        f"{code} {text} price shown on the bill,",
        line("", "less"),
        line("", "5%."),
    ]
    assert read(read_text(table(*lines)))[1] == (code, f"{text} price shown on the bill, less 5%.")


def test_a_table_of_one_wrapped_id_beside_two_lines(read_text):
    text = table(line("R-2093-I-GRIP", "All gas is billed by the Company"), line("2031", "at $4.10 per Mcf."))
    assert [code for code, _ in read(read_text(text))] == ["R-2093-I-GRIP 2031"]


def test_a_double_spaced_page_keeps_its_last_line(read_text):
    texts = ("The cost of gas is found from the", "purchases of the month and of the", "Prior Month (A+B)")
    first = table(*(line(code, f"{text}\n") for code, text in zip(("Gas Cost", "", ""), texts, strict=True)))
    second = table(line("Rate R", SHORT), line("", SHORT)).replace(HEADER, "")
    assert read(read_text(f"{first}\n\f{second}"))[0] == ("Gas Cost", " ".join(texts))


def test_in_converted_text_a_code_opens_a_schedule_and_a_heading_does_not(tmp_path):
    sheets = (
        "RESIDENTIAL SALES Customer charge $12.00 per month.",
        "Notice",
        "The schedule may be changed by order of the Commission at any time.",
        "WEST-PSF",
        "PIPELINE SAFETY FEE Residential $0.90 Commercial $0.95",
        "WEST-RCE",
        "RATE CASE EXPENSE Residential $0.10 Commercial $0.30",
        "WEST-20",
        "Tallow Gas Rate for Shops. Customer charge $30.00 per month.",
    )
    path = tmp_path / "report.txt"
    path.write_text(converted("\n\n".join(sheets)).replace("Rate R\t", "Rate R\n\n"))
    assert [code for code, _ in read(Reading(path))] == ["Rate R", "WEST-PSF", "WEST-RCE", "WEST-20"]
