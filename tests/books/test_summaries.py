"""Sheets that price many schedules, and costs of gas that a book prints. The books are invented."""

from extract import parse
from kb.calculator import Tariff, parse_request
from kb.calculator.history import StoredFiling

HEAD = "Sotol Gas Company (invented)\nSheet No. {}\nEffective: January 1, 2024\n\n"
SCHEDULE = (
    "RATE SCHEDULE R-1\nRESIDENTIAL SERVICE\nAVAILABILITY\nOpen to any home that takes gas from us.\n"
    "Customer Charge\t$10.00 per month\nDelivery Charge\t$0.4012 per Ccf\n"
)


def book(tmp_path, *sheets):
    path = tmp_path / "book.txt"
    path.write_text("\f".join(HEAD.format(number) + text for number, text in enumerate(sheets, 1)))
    return parse(path).filings


def lines(filing, date="2024-03-15"):
    request = parse_request({"usage": 100, "unit": "ccf", "date": date})
    priced = Tariff([StoredFiling(1, 1, "book.txt", None, filing)]).bill(request)
    return [(line.kind, str(line.amount)) for line in priced.lines], [gap.reason for gap in priced.missing]


def test_a_chart_yields_a_tariff_for_each_row(tmp_path):
    chart = (
        "SUMMARY OF GAS RATES\nRate\tAnnual Usage\tCustomer Charge\tDelivery Charge per Ccf\n"
        "GS-1\t0 - 1,999\t$20.00\t$0.3100\nGS-2\t2,000 - 9,999\t$45.00\t$0.2600\n"
    )
    assert {f.tariff_id[-4:]: lines(f) for f in book(tmp_path, chart)} == {
        "gs-1": ([("customer_charge", "20.00"), ("volumetric", "31.00")], []),
        "gs-2": ([("customer_charge", "45.00"), ("volumetric", "26.00")], []),
    }


def test_a_summary_that_disagrees_with_the_schedule_makes_its_bill_partial(tmp_path):
    chart = "SUMMARY OF RATES\nRate\tCustomer Charge\tDelivery per Ccf\n"
    chart += "R-1\t$10.00\t$0.4500\nC-1\t$30.00\t$0.30\n"
    (filing,) = book(tmp_path, chart, SCHEDULE)
    assert lines(filing) == ([("customer_charge", "10.00"), ("volumetric", "40.12")], ["unread-amount"])


def test_a_gas_cost_beside_the_rate_is_billed_and_the_total_is_not(tmp_path):
    (filing,) = book(tmp_path, f"{SCHEDULE}Cost of Gas\t$0.5500 per Ccf\nTotal Rate\t$0.9512 per Ccf\n")
    assert lines(filing) == (
        [("customer_charge", "10.00"), ("volumetric", "40.12"), ("gas_cost", "55.00")],
        [],
    )


def test_a_monthly_table_gives_each_month_its_gas_cost(tmp_path):
    costs = (
        "RIDER GC\nCOST OF GAS\nThis rider applies to all rate schedules.\n"
        "Month\tCost per Ccf\nFebruary 2024\t$0.6100\nMarch 2024\t$0.5800\n"
    )
    (filing,) = book(tmp_path, SCHEDULE, costs)
    assert lines(filing)[0][-1] == ("gas_cost", "58.00")
    assert lines(filing, "2024-04-15")[1] == ["gas-cost"]


def test_a_worked_example_and_a_history_make_no_tariff(tmp_path):
    example = "SAMPLE BILL CALCULATION\nCustomer Charge\t$8.00 per month\n40 Ccf at $0.30 per Ccf\t$12.00\n"
    history = "HISTORY OF GAS COSTS\nMonth\tCost per Ccf\nMay 2021\t$0.3100\nJune 2021\t$0.3300\n"
    (filing,) = book(tmp_path, SCHEDULE, example, history)
    assert lines(filing) == ([("customer_charge", "10.00"), ("volumetric", "40.12")], [])
