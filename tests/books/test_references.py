"""The riders, cited sheets and shared tables that belong to a schedule."""

import pytest

from tests.books.reading import CITY_BOOK, INVENTED, by_code, codes, filings_in, prices, schedule, sheet

RIDER = "RIDER PS\nPIPELINE SAFETY SURCHARGE\nA surcharge of $0.0100 per Ccf is added to every bill."


def test_a_cited_sheet_belongs_to_each_schedule_that_cites_it():
    filings = by_code(CITY_BOOK)
    assert {code: prices(filing, "base_gas_cost") for code, filing in filings.items()} == {
        "R-1": ["4.25"], "R-2": ["4.25"], "C-1": ["4.25"], "S-1": [],
    }  # fmt: skip
    assert [formula.source.page for formula in filings["C-1"].formulas] == [7]


@pytest.mark.parametrize(
    "words",
    [
        "Bills are adjusted as Rider PS provides.",
        "Bills are adjusted as shown on Sheet No. 9.",
        "The Pipeline Safety Surcharge also applies.",
    ],
)
def test_a_rider_is_cited_by_code_sheet_or_title(words):
    (filing,) = filings_in(sheet(1, schedule("R", more=words)), sheet(9, RIDER))
    assert (codes(filing), prices(filing, "surcharge"), filing.findings) == (["R", "PS"], ["0.0100"], ())


def test_a_rider_may_name_the_schedules_that_it_applies_to():
    rider = f"{RIDER}\nThis rider applies to Rate Schedule C."
    filings = filings_in(sheet(1, schedule("R")), sheet(2, schedule("C", "COMMERCIAL")), sheet(9, rider))
    assert [codes(filing) for filing in filings] == [["R"], ["C", "PS"]]


def test_a_rider_that_nothing_cites_is_linked_on_its_own_words():
    filings = filings_in(sheet(1, schedule("R")), sheet(9, RIDER))
    assert [(link.code, link.applies) for link in filings[0].riders] == [("PS", "yes")]
    assert [filing.title for filing in filings[1:]] == ["General terms and fees"]


def test_a_schedule_gets_only_its_own_row_of_a_riders_table():
    filings = by_code(INVENTED / "title-blocks.txt")
    assert [prices(filings[code], "surcharge") for code in "RCT"] == [["0.00310"], ["0.00190"], []]


def test_a_schedule_with_no_prices_takes_its_part_of_the_sheet_of_rates():
    rates = (
        "SUMMARY OF RATES\n"
        'Residential Service ("RG")\nCustomer Charge\t$13.00 per month\nDelivery Charge\t$0.60 per Ccf\n'
        'General Service ("GG")\nCustomer Charge\t$55.00 per month\nDelivery Charge\t$0.40 per Ccf'
    )
    general = (
        "RATE SCHEDULE GG\nGENERAL SERVICE\nAVAILABILITY\nOpen to any business that buys its gas from us."
    )
    filings = filings_in(sheet(1, rates), sheet(2, schedule("RG")), sheet(3, general))
    assert [prices(filing) for filing in filings] == [["10.00", "0.5000"], ["55.00", "0.40"]]


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("Bills are adjusted as shown on Sheet No. 77.", "Sheet No. 77"),
        ("Bills are adjusted in accordance with Rider WNA.", "Rider WNA"),
        ("Bills also carry the Cost of Gas Clause, Rate Schedule 1-INC.", "Schedule 1-INC"),
    ],
)
def test_what_is_cited_and_absent_is_a_fault_of_the_filing(words, name):
    (filing,) = filings_in(sheet(1, schedule("R", more=words)))
    (finding,) = filing.findings
    assert (finding.rule, finding.origin, finding.page, finding.quote) == (
        "missing-reference",
        "filing",
        1,
        words,
    )
    assert name in finding.message


@pytest.mark.parametrize(
    "words",
    [
        "Larger users are moved to Rate Schedule C.",
        "(Continued on Sheet No. 2)",
        "See the top of Sheet No. 1.",
    ],
)
def test_a_mention_that_leaves_nothing_out_raises_nothing(words):
    (filing,) = filings_in(sheet(1, schedule("R", more=words)))
    assert filing.findings == ()
