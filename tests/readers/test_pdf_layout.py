"""Lines, cells and columns, from where the words of a PDF stand."""

import random
import textwrap

import pytest
from reportlab.platypus import Table

from tests.readers.printing import RATES, draw_rows, lines, width

HOMES = (
    "This schedule applies to gas that is delivered through one meter to a private home for cooking, "
    "for heating water and for heating rooms. It does not apply to gas for resale or to standby service. "
    "The customer pays a charge of $11.52 each month, whether or not any gas is used in that month."
)
SHOPS = (
    "This schedule applies to stores, offices, schools and churches that take gas from the mains of the "
    "company inside the city. Each meter is billed on its own, and readings are never added together. "
    "The customer pays a charge of $24.80 each month, and a bill is due twenty days after it is mailed."
)


def draw_table(canvas, rows, **options):
    table = Table(
        rows, style=[("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "TOP")], **options
    )
    table.drawOn(canvas, 40, 700 - table.wrapOn(canvas, 540, 700)[1])


def test_the_order_of_drawing_does_not_matter(printed):
    rows = ["GAS CONSUMED:\tN\tBILLS RENDERED:\tY", "OPERATOR NO:\t012345\tEFFECTIVE DATE:\t04/01/2024"]
    cells = [
        (72 + 120 * x, 700 - 14 * y, cell)
        for y, row in enumerate(rows)
        for x, cell in enumerate(row.split("\t"))
    ]
    random.Random(1).shuffle(cells)
    assert lines(printed(lambda canvas: [canvas.drawString(*cell) for cell in cells])) == rows


@pytest.mark.parametrize(("font", "size"), [("Courier", 7), ("Times-Roman", 12), ("Helvetica-Bold", 9)])
def test_cells_keep_their_edges_in_any_font(printed, font, size):
    page = printed(lambda canvas: (canvas.setFont(font, size), draw_rows(canvas)))
    assert lines(page) == RATES
    assert page.lines[1].edges[1] == pytest.approx((300, 300 + width("$11.52", font, size)), abs=0.5)


def test_a_typed_table_is_parted_at_its_runs_of_spaces(printed):
    rows = ["First 10 Mcf.  Net:     $4.10", "Over 10 Mcf.  Net:      $3.85"]
    page = printed(lambda canvas: (canvas.setFont("Courier", 10), draw_rows(canvas, rows)))
    assert lines(page) == ["First 10 Mcf. Net:\t$4.10", "Over 10 Mcf. Net:\t$3.85"]


def test_paragraphs_are_parted_by_a_blank_line(printed):
    rows = ["one", "two", "three", "", "four", "five"]
    assert printed(lambda canvas: draw_rows(canvas, rows, pitch=12)).text == "\n".join(rows)


@pytest.mark.parametrize(("size", "rise"), [(6, 4), (6.5, 3.3), (7, 2.5), (8, 2), (6, 5), (10, 4)])
def test_a_footnote_mark_is_no_digit_of_its_price(printed, size, rise):
    def draw(canvas):
        draw_rows(canvas)
        canvas.setFont("Helvetica", size)
        canvas.drawString(300 + width("$11.52"), 686 + rise, "1")

    assert lines(printed(draw)) == [RATES[0], "Customer charge\t$11.52¹", RATES[2]]


def test_a_margin_mark_is_a_cell_of_its_own(printed):
    page = printed(lambda canvas: (draw_rows(canvas), canvas.drawString(560, 687, "(I)")))
    assert lines(page)[1] == "Customer charge\t$11.52\t(I)"


@pytest.mark.parametrize("leader", ["." * 20, " ." * 12 + " ", " " + "…" * 6 + " "])
@pytest.mark.parametrize("price", ["$11.52", "92.23 cents per therm", "(0.0143)"])
def test_a_dot_leader_ends_its_cell(printed, leader, price):
    (line,) = printed(lambda canvas: canvas.drawString(72, 700, f"Customer charge{leader}{price}")).lines
    assert line.cells == [f"Customer charge{leader}".strip(), price]
    assert len(line.edges) == 2


def test_signs_of_the_symbol_font_are_read(printed):
    def draw(canvas):
        canvas.setFont("Symbol", 10)
        canvas.drawString(72, 700, "3 × 2 − 1")

    assert lines(printed(draw)) == ["3 × 2 - 1"]


def test_a_ruled_table_keeps_empty_cells_and_unwraps_labels(printed):
    rows = [
        ["", "Inside", "Outside"],
        ["Customer charge\nper month", "$11.52", "$13.00"],
        ["Rider", "", "$0.40"],
    ]
    assert lines(printed(lambda canvas: draw_table(canvas, rows))) == [
        "\tInside\tOutside",
        "Customer charge per month\t$11.52\t$13.00",
        "Rider\t\t$0.40",
    ]


def test_a_header_band_closes_the_row_under_it(printed):
    rows = ["First 10 Mcf\t$4.10", "Over 10 Mcf\t$3.85"]

    def draw(canvas):
        canvas.rect(71, 710, 118, 14, stroke=0, fill=1)
        canvas.lines([(x, 710, x, 682) for x in (71, 130, 189)] + [(71, y, 189, y) for y in (696, 682)])
        draw_rows(canvas, rows, column=59)

    assert lines(printed(draw)) == rows


def test_a_ruled_row_that_lists_several_prices_stays_several_lines(printed):
    rows = [["Block", "Price"], ["First 10 Mcf\nOver 10 Mcf", "$4.10\n$3.85"]]
    page = printed(lambda canvas: draw_table(canvas, rows))
    assert lines(page) == ["Block\tPrice", "First 10 Mcf\t$4.10", "Over 10 Mcf\t$3.85"]


def test_a_price_centred_beside_a_wrapped_label_joins_it(printed):
    def draw(canvas):
        draw_rows(canvas, ["Customer charge for each", "meter, per month"], pitch=12)
        canvas.drawString(300, 694, "$11.52")

    assert lines(printed(draw)) == ["Customer charge for each meter, per month\t$11.52"]


def test_ruled_panels_side_by_side_are_read_in_turn(printed):
    homes = ["SCHEDULE R", "Customer charge:\t$8.00", "Usage, per Ccf:\t$0.61", "Minimum bill:\t$8.00"]
    shops = ["SCHEDULE C", "Customer charge:\t$15.00", "Usage, per Ccf:\t$0.55"]

    def draw(canvas):
        canvas.grid([60, 300, 540], [720, 620, 590])
        draw_rows(canvas, homes, column=150)
        draw_rows(canvas, shops, left=310, column=150)

    assert lines(printed(draw)) == homes + shops


@pytest.mark.parametrize("lower", [0, 5])
def test_two_columns_of_text_are_read_in_turn_between_header_and_footer(printed, lower):
    left = ["Residential Service", *textwrap.wrap(HOMES, 48), "Each Ccf\t$0.61"]
    right = ["Commercial Service", *textwrap.wrap(SHOPS, 48), "Each Ccf\t$0.55"]
    header, footer = (
        "Mesquite Hollow Gas Company: rates for gas service in all of the towns served",
        "Sheet 4",
    )

    def draw(canvas):
        canvas.drawCentredString(306, 740, header)
        draw_rows(canvas, left, left=60, column=180)
        draw_rows(canvas, right, left=320, top=700 - lower, column=180)
        canvas.drawCentredString(306, 60, footer)

    assert lines(printed(draw)) == [header, *left, *right, footer]


def test_three_columns_of_text_are_read_in_turn(printed):
    columns = [textwrap.wrap(text, 36) for text in (HOMES, SHOPS, HOMES)]

    def draw(canvas):
        for place, column in enumerate(columns):
            draw_rows(canvas, column, left=30 + 190 * place)

    assert lines(printed(draw)) == [line for column in columns for line in column]


def test_a_table_with_long_labels_and_long_prices_is_not_two_columns(printed):
    rows = [
        f"For the next {n}00 Ccf delivered in a month\t$0.{n}5 per Ccf, plus the cost of the gas"
        for n in range(1, 10)
    ]
    assert lines(printed(lambda canvas: draw_rows(canvas, rows))) == rows


def test_a_table_of_wrapped_acts_and_their_wrapped_fees_is_not_two_columns(printed):
    def draw(canvas):
        for top, fee in ((700, "A charge of $45.00"), (616, "A charge of $25.00")):
            draw_rows(canvas, textwrap.wrap(HOMES, 48)[:6], top=top)
            draw_rows(canvas, textwrap.wrap(f"{fee} is due. {SHOPS}", 48)[:4], left=320, top=top)

    assert sum("\tA charge of $" in line for line in lines(printed(draw))) == 2


def test_terms_beside_their_meanings_are_not_two_columns(printed):
    rows = [
        f"Charge for a visit to the premises, kind {n}\tThe cost of the labor and of the parts used"
        for n in range(9)
    ]
    assert lines(printed(lambda canvas: draw_rows(canvas, rows))) == rows
