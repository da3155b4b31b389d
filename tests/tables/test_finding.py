"""Each figure of a table gets its row and its headings, however the table is printed. All are invented."""

import pytest

from extract.passage import Passage
from extract.tables import find_tables


def cells(text):
    return [
        (*row.sections, row.label, *value.headings, value.cell.text)
        for table in find_tables(Passage(text))
        for row in table.rows
        for value in row.values
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Class\tInside\tOutside\nHomes\t$9.00\t$11.00\nShops\t$20.00\t$24.00",
        "| Class | Inside | Outside |\n|-|-|-|\n| Homes | $9.00 | $11.00 |\n| Shops | $20.00 | $24.00 |",
        "Class      Inside    Outside\nHomes       $9.00     $11.00\nShops      $20.00     $24.00",
    ],
)
def test_tabs_pipes_and_spaces_give_one_grid(text):
    assert cells(text) == [
        ("Homes", "Inside", "$9.00"),
        ("Homes", "Outside", "$11.00"),
        ("Shops", "Inside", "$20.00"),
        ("Shops", "Outside", "$24.00"),
    ]


def test_a_merged_heading_spans_the_columns_under_it():
    text = "Charge\tFixed\tPer Ccf\t\n\t\tFirst 50\tOver 50\nAmount\t$9.00\t$0.41\t$0.32"
    assert cells(text) == [
        ("Amount", "Fixed", "$9.00"),
        ("Amount", "Per Ccf", "First 50", "$0.41"),
        ("Amount", "Per Ccf", "Over 50", "$0.32"),
    ]


def test_a_section_row_heads_the_rows_under_it():
    text = "Charge\tAmount\nHomes\n  Fixed\t$9.00\n  Usage\t$0.41\nShops\n  Fixed\t$20.00"
    assert [cell[:2] for cell in cells(text)] == [("Homes", "Fixed"), ("Homes", "Usage"), ("Shops", "Fixed")]


def test_a_blank_cell_keeps_the_next_figure_in_its_column():
    assert cells("Rate\tMonth\tCcf\n10\t$0.40\t\n20\t\t$0.002") == [
        ("10", "Month", "$0.40"),
        ("20", "Ccf", "$0.002"),
    ]


def test_a_table_that_is_run_on_as_prose_has_its_rows():
    text = "The fee is added to each bill. City Franchise Fee Alder 5.0% Birch Creek 3.0% Cedar 4.5%"
    assert cells(text) == [("Alder", "5.0%"), ("Birch Creek", "3.0%"), ("Cedar", "4.5%")]


def test_a_sentence_with_two_prices_is_no_table():
    assert cells("The charge is $9.00 a month, and gas is sold at $0.41 for each Ccf used.") == []
