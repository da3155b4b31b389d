"""A book's sheets: their margins, their dates and the cuts between schedules."""

from datetime import date

import pytest

from extract.document import parse
from extract.forms.book.headings import Heading, coded_heading
from extract.forms.book.marks import effective_date, sheet_number, superseded_date
from tests.books.reading import CITY_BOOK, INVENTED, by_code, codes, filings_in, prices, schedule, sheet


def test_a_city_book_gives_one_dated_tariff_for_each_schedule():
    filings = parse(CITY_BOOK).filings
    assert [(f.tariff_id, f.effective_date, f.supersedes_date) for f in filings] == [
        ("city-of-larkspur-flats-r-1", date(2024, 10, 1), date(2021, 10, 1)),
        ("city-of-larkspur-flats-r-2", date(2024, 10, 1), date(2021, 10, 1)),
        ("city-of-larkspur-flats-c-1", date(2024, 10, 1), date(2021, 10, 1)),
        ("city-of-larkspur-flats-s-1", date(2022, 3, 1), None),
    ]
    assert {(f.company, f.form, f.findings) for f in filings} == {("CITY OF LARKSPUR FLATS", "rate_book", ())}


def test_a_schedule_runs_on_over_a_sheet_without_its_header():
    filing = by_code(CITY_BOOK)["R-1"]
    assert (filing.first_page, filing.last_page) == (2, 3)
    assert [(str(c.amount), c.source.page) for c in filing.charges if c.kind == "service_fee"] == [
        ("25.00", 3)
    ]
    assert "Supersedes" not in filing.schedules[0].passage.text
    assert "RATE BOOK" not in filing.schedules[0].passage.text


@pytest.mark.parametrize(
    ("line", "heading"),
    [
        ("RATE SCHEDULE G - A", Heading("schedule", "G-A", None)),
        ("RATE SCHEDULE:\tR – RESIDENTIAL SALES", Heading("schedule", "R", "RESIDENTIAL SALES")),
        ("RATE SCHEDULE NO. R-3101-I-GRIP 2023", Heading("schedule", "R-3101-I-GRIP", None)),
        ("General Service - Rate GS", Heading("schedule", "GS", "General Service")),
        ('SERVICE CLASSIFICATION "RG"', Heading("schedule", "RG", None)),
        ("THIRD REVISED RATE NO. 12", Heading("schedule", "12", None)),
        ("Alder Gas Company\tRATE SCHEDULE 1Z", Heading("schedule", "1Z", None)),
        ("Alder Gas Company RATE SCHEDULE 1Z", Heading("schedule", "1Z", None)),
        ("RIDER: GCR - GAS COST RECOVERY", Heading("rider", "GCR", "GAS COST RECOVERY")),
        ("Rate Schedule Rg 1", Heading("schedule", "Rg 1", None)),
        ("SCHEDULE OA - GS-1", Heading("schedule", "OA-GS-1", None)),
        ("RATE GS-MEDIUM", Heading("schedule", "GS-MEDIUM", None)),
        ("Tax Rate 5", None),
        ("RATE BASED ON METER READINGS", None),
        ("as set out in Rate Schedule 10", None),
        ("Rate Schedule 10\t$4.00 per Mcf", None),
    ],
)
def test_headings(line, heading):
    assert coded_heading(line) == heading


@pytest.mark.parametrize(
    ("lines", "effective", "superseded"),
    [
        (["Issued: April 2, 2021\tEffective: May 1, 2021"], date(2021, 5, 1), None),
        (["Effective: May, 1, 2021"], date(2021, 5, 1), None),
        (["Effective:May 1. 2021"], date(2021, 5, 1), None),
        (["Effective: With bills rendered on or after", "May 1, 2021"], date(2021, 5, 1), None),
        (["Effective 5/1/2021", "Cancelled by Leaf No. 9 Effective 5/1/2022"], date(2021, 5, 1), None),
        (
            ["Supersedes Same Sheet Dated\tMeters Read On and After", "June 2, 2019\tMay 1, 2021"],
            date(2021, 5, 1),
            date(2019, 6, 2),
        ),
        (
            ["GAS RATES\tMay 1, 2021", "SECTION TITLE\tEFFECTIVE DATE", "(Supersedes Rate Effective 6/2/19)"],
            date(2021, 5, 1),
            date(2019, 6, 2),
        ),
        (["Issued: April 2, 2021"], None, None),
    ],
)
def test_the_dates_in_a_margin(lines, effective, superseded):
    assert (effective_date(lines), superseded_date(lines)) == (effective, superseded)


@pytest.mark.parametrize(
    ("lines", "number"),
    [
        (["Second Revised Sheet No. 14A", "Cancels First Revised Sheet No. 13"], "14A"),
        (["Leaf No.: 40"], "40"),
        (["RATE BOOK Sheet No. 7"], "7"),
        (["ALL SERVICES\t300\t315", "TARIFF\tSECTION NO.\tSHEET NO."], "315"),
        (["(Continued on Sheet No. 8)"], None),
        (["Sheet 1 of 2"], None),
    ],
)
def test_sheet_numbers(lines, number):
    assert sheet_number(lines) == number


def test_a_footer_and_its_signature_stay_out_of_the_text():
    (filing,) = filings_in(sheet(1, schedule("R")))
    assert filing.effective_date == date(2022, 5, 1)
    assert filing.schedules[0].passage.text.endswith("per Ccf")


def test_a_schedule_takes_the_date_of_its_latest_sheet():
    later = sheet(2, "RATE SCHEDULE R (Continued)\nA reconnection fee of $20.00 applies.", "June 1, 2023")
    (filing,) = filings_in(sheet(1, schedule("R")), later)
    assert (filing.effective_date, filing.last_page) == (date(2023, 6, 1), 2)


def test_a_reserved_sheet_neither_ends_nor_dates_a_schedule():
    (filing,) = filings_in(
        sheet(1, schedule("R")),
        sheet(2, "RESERVED FOR FUTURE USE", "June 1, 2024"),
        sheet(3, "A reconnection fee of $20.00 is due when service is restored."),
    )
    assert (filing.effective_date, prices(filing, "service_fee")) == (date(2022, 5, 1), ["20.00"])


def test_a_clause_that_begins_a_page_stays_in_its_schedule():
    clauses = "GAS COST RATE\nThe cost of gas is added to each bill that is sent.\n\nTERM\nOne year."
    first, second = filings_in(
        sheet(1, schedule("R", more=clauses)),
        sheet(2, schedule("C", "COMMERCIAL SERVICE")),
        sheet(3, clauses),
    )
    assert (codes(first), codes(second), second.last_page) == (["R"], ["C"], 3)


def test_a_title_that_reads_like_a_firm_is_still_a_title():
    filings = filings_in(sheet(1, schedule("V", "Motor Vehicle Fuel Service")), sheet(2, schedule("R")))
    assert (filings[0].title, filings[0].company) == ("Motor Vehicle Fuel Service", "ALDER GAS COMPANY")


def test_chapters_of_rules_are_one_tariff_of_fees():
    filings = filings_in(
        sheet(1, "RULES AND REGULATIONS\nA returned check fee of $25.00 is added to the next bill."),
        sheet(2, schedule("R")),
        sheet(3, "MISCELLANEOUS CHARGES\nA meter test fee of $40.00 is paid before the test is made."),
    )
    assert [(f.tariff_id, prices(f)) for f in filings] == [
        ("alder-gas-company-general-terms", ["25.00", "40.00"]),
        ("alder-gas-company-r", ["10.00", "0.5000"]),
    ]


def test_titles_above_the_code_under_a_long_letterhead():
    filings = parse(INVENTED / "rate-sheets.txt").filings
    assert [(f.title, f.first_page, f.last_page, f.effective_date) for f in filings] == [
        ("RESIDENTIAL SERVICE", 1, 2, None),
        ("GENERAL SERVICE-SMALL", 3, 3, None),
        ("SCHEDULE OF MISCELLANEOUS SERVICE CHARGES", 6, 6, None),
    ]
    assert {f.company for f in filings} == {"CANEY POINT ENERGY RESOURCES CORP."}


def test_codes_in_the_letterhead_and_dates_under_their_labels():
    filing = by_code(INVENTED / "footer-dates.txt")["10"]
    assert filing.tariff_id == "tolar-gas-service-company-cross-timbers-10"
    assert (filing.effective_date, filing.supersedes_date) == (date(2023, 5, 25), date(2022, 5, 26))
    assert (filing.title, filing.last_page) == ("RESIDENTIAL SERVICE RATE", 2)


def test_a_book_that_names_no_utility_says_so():
    (filing,) = filings_in(schedule("R"))
    assert filing.company is None
    assert [finding.rule for finding in filing.findings] == ["unreadable-header"]


def test_pages_under_one_sheet_number_are_one_schedule():
    later = sheet(1, "HEAT ADJUSTMENT\nA surcharge of $0.0200 per Ccf is added for richer gas.")
    (filing,) = filings_in(sheet(1, schedule("R")), later)
    assert (codes(filing), filing.last_page) == (["R"], 2)
