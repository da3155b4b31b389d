"""What the calculator checks, whatever the reader did."""

from datetime import date
from decimal import Decimal

from extract.passage import Passage
from extract.records import Amount, Customer, Finding, RiderLink, Schedule
from kb.calculator import planner
from tests.calculator.invented import SOURCE, bill, charge, fixed, rate, tariff

BASE = (fixed(10), rate("0.40"))
SHEETS = (
    Schedule("rate_schedule", "R", Passage("invented"), kind="base"),
    Schedule("rate_adjustment", "PR", Passage("invented"), kind="rider", effective_date=date(2023, 1, 1)),
)
RIDER = charge("surcharge", 2, "month", schedule=1, component="Pipe Rider")


def outcome(priced):
    return str(priced.total), [gap.reason for gap in priced.missing]


def linked(applies, *charges):
    link = RiderLink(code="PR", name="Pipe Rider", applies=applies, source=SOURCE, schedule=1)
    return tariff(*BASE, *charges, schedules=SHEETS, riders=(link,))


def test_two_prices_of_one_component_are_left_off_and_not_summed():
    rival = charge("surcharge", 3, "month", schedule=1, component="Pipe Rider")
    assert outcome(bill(linked("yes", RIDER, rival))) == ("30.00", ["unread-amount"])


def test_a_rider_is_billed_only_if_it_is_known_to_apply():
    assert [outcome(bill(linked(applies, RIDER))) for applies in ("yes", "no", "unknown")] == [
        ("32.00", []),
        ("30.00", []),
        ("30.00", ["unpriced-rider"]),
    ]


def test_a_riders_sheet_from_after_the_bill_is_a_gap():
    assert outcome(bill(linked("yes", RIDER), date="2022-06-15")) == ("32.00", ["date"])


def test_a_price_far_outside_its_range_is_not_billed():
    assert outcome(bill(tariff(*BASE, charge("surcharge", "14.65", "ccf")))) == ("30.00", ["unread-amount"])


def test_a_doubtful_scan_matters_only_on_a_page_that_the_bill_rests_on():
    doubts = [Finding("ocr-low-confidence", "warning", "Hard to read.", page) for page in (1, 3)]
    assert [bill(tariff(*BASE, findings=(doubt,))).status for doubt in doubts] == ["partial", "complete"]


def test_an_unread_figure_for_another_class_is_no_gap():
    unread = Amount(Decimal(7), False, "unread", SOURCE, 0, classes=("commercial",))
    priced = tariff(*BASE, amounts=(unread,))
    assert [bill(priced, **{"class": name}).status for name in ("residential", "commercial")] == [
        "complete",
        "partial",
    ]


def test_a_bill_for_one_of_many_towns_makes_one_plan(monkeypatch):
    made, make_plan = [], planner.make_plan
    monkeypatch.setattr(planner, "make_plan", lambda *given: made.append(given) or make_plan(*given))
    towns = [f"Town {number}" for number in range(450)]
    fees = [charge("tax", 1 + n % 5, "percent", component="Fee", place=town) for n, town in enumerate(towns)]
    customers = tuple(Customer(n, town, False, town, "inside") for n, town in enumerate(towns))
    assert outcome(bill(tariff(*BASE, *fees, customers=customers), customer=4)) == ("31.50", [])
    assert len(made) == 1
