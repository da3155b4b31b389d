import pytest

from kb.billing.spreadsheet import inert_cell


@pytest.mark.parametrize(
    "text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t1", "\r1", "  =1", "＝1", "- item", "-"]
)
def test_a_formula_gets_an_apostrophe(text):
    assert inert_cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-0.4101", "-7", "-.5", "-1e-05", "12", "", "A = B", "$-1", " text"])
def test_numbers_and_plain_text_are_kept(text):
    assert inert_cell(text) == text
