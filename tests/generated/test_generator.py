"""The generator itself: its arithmetic, its documents and its command."""

import re
import zipfile
from dataclasses import replace
from decimal import Decimal

import pypdfium2
import pytest
from click.testing import CliRunner

from benchmarks.whole_bills import Scored, load_suite
from tests.generated.__main__ import main
from tests.generated.arithmetic import bill_lines, is_complete
from tests.generated.cases import LAYOUTS, QUICK_CASES, QUICK_CHANGES, Case
from tests.generated.drawing import draw_accounts, draw_utility
from tests.generated.utility import Account, Load, Rate, Rider, Schedule, Town, Weather

TOWN = Town("Vesper", 1, 2_500, Decimal(4), "14.65", "Kittredge")
SCHEDULE = Schedule("R-1", 1, "residential", Decimal(20), (Rate(Decimal("0.4")),), Decimal(23))
ACCOUNT = Account(SCHEDULE, TOWN, "inside", 3, Decimal(50), (500, 400))
UTILITY = replace(
    draw_utility(0),
    winter=(11, 12, 1, 2, 3),
    riders=(
        Rider("A", "Credit", "unit", {"residential": Decimal("-0.0101")}),
        Rider("B", "Fee", "once", {"residential": Decimal(1)}, month=3, is_taxed=False),
        Rider("C", "Share", "percent", {"residential": Decimal(2)}, exempt_towns=("Vesper",)),
        Rider("D", "Local", "month", {"residential": Decimal(9)}, town_amounts={"Vesper": Decimal(2)}),
        Rider("E", "Interim", "month", {"residential": Decimal(3)}, included_in="customer_charge"),
        Rider("F", "Withheld", "month", {"residential": Decimal(4)}, area="outside", is_priced=False),
        Rider("G", "Others", "month", {"commercial": Decimal(5)}),
    ),
    gas_costs={3: Decimal("0.5"), 6: Decimal("0.6")},
    weather=Weather(("residential",), {"Kittredge": {"residential": Load(Decimal(10), Decimal("0.1"))}}),
    has_franchise_fees=True,
    has_tax=True,
)


def amounts(account):
    return {name: str(amount) for name, amount in bill_lines(UTILITY, account).items()}


def test_a_winter_bill_inside_a_town():
    assert is_complete(UTILITY, ACCOUNT) and not is_complete(UTILITY, replace(ACCOUNT, degree_days=None))
    assert amounts(ACCOUNT) == {
        "Customer charge": "20",
        "Delivery from 0": "20.00",
        "Weather adjustment": "4.00",  # 50 x 0.4 x 0.1 x 100 / (10 + 0.1 x 400)
        "Credit": "-0.51",
        "Fee": "1.00",
        "Local": "2.00",
        "Gas cost": "25.00",
        "Franchise fee": "2.82",  # 4% of 70.49, which leaves out the fee
        "Gross receipts tax": "0.75",
    }


def test_a_summer_bill_in_blocks_outside_a_town():
    rates = (
        Rate(Decimal(1), season="winter"),
        Rate(Decimal("0.3"), 0, 30, "summer"),
        Rate(Decimal("0.2"), 30, 80, "summer"),
        Rate(Decimal("0.1"), 80, None, "summer"),
    )
    account = replace(ACCOUNT, schedule=replace(SCHEDULE, rates=rates), area="outside", month=6)
    assert not is_complete(UTILITY, account)
    assert amounts(account) == {
        "Customer charge": "23",
        "Delivery from 0": "9.00",
        "Delivery from 30": "4.00",
        "Credit": "-0.51",
        "Share": "0.72",
        "Gas cost": "30.00",
    }


def printed_text(path):
    """The file's words, got without the product's readers."""
    if path.suffix == ".pdf":
        with pypdfium2.PdfDocument(path) as document:
            return " ".join(page.get_textpage().get_text_bounded() for page in document)
    if path.suffix == ".docx":
        with zipfile.ZipFile(path) as archive:
            return archive.read("word/document.xml").decode()
    return path.read_text(encoding="utf-8")


def digits(figure):
    """What stays of a price whether it is in dollars or cents, and per Ccf or per Mcf."""
    return str(figure).replace(".", "").strip("-0")


@pytest.mark.parametrize("case", QUICK_CASES, ids=str)
def test_a_document_prints_every_price_and_town(tmp_path, case):
    text, utility = printed_text(case.write(tmp_path)), draw_utility(case.seed)
    prices = list(utility.gas_costs.values())
    for schedule in utility.schedules:
        prices += [schedule.customer_charge, schedule.outside_charge, *(r.amount for r in schedule.rates)]
    for rider in (rider for rider in utility.riders if rider.is_priced):
        if rider.town_amounts:
            prices += [rider.town_amounts.get(town.name) for town in utility.towns]
        else:
            prices += [rider.amounts.get(schedule.customer_class) for schedule in utility.schedules]
    figures = re.findall(r"\d+\.\d+", text)
    if case.layout.endswith("ruled-pdf") and case.writer().marks_prices:
        # In a PDF's plain text, a footnote's raised 1 runs into the price before it.
        figures += [figure.removesuffix("1") for figure in figures]
    assert set(map(digits, filter(None, prices))) <= set(map(digits, figures))
    assert all(word in text for town in utility.towns for word in town.name.split())
    assert "(invented)" in text.lower()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_seed_always_gives_the_same_file(tmp_path, layout):
    assert Case(1, layout).write(tmp_path).read_bytes() == Case(1, layout).write(tmp_path).read_bytes()


@pytest.mark.parametrize("case", QUICK_CHANGES, ids=str)
def test_a_change_alters_the_document_and_no_sum(tmp_path, case):
    assert case.write(tmp_path).read_bytes() != case.unchanged.write(tmp_path).read_bytes()
    before, after = case.unchanged.writer().utility, case.writer().utility
    assert all(bill_lines(after, each) == bill_lines(before, each) for each in draw_accounts(before))


def test_the_quick_cases_hold_every_kind_of_tariff():
    utilities = [draw_utility(case.seed) for case in QUICK_CASES]
    riders = [rider for utility in utilities for rider in utility.riders]
    rates = [rate for utility in utilities for schedule in utility.schedules for rate in schedule.rates]
    assert {utility.unit for utility in utilities} == {"Ccf", "Mcf", "therm"}
    assert {rider.per for rider in riders} == {"unit", "month", "percent", "once"}
    assert {rider.included_in for rider in riders} == {None, "customer_charge", "gas_cost"}
    for items, names in (
        (utilities, ("weather", "has_franchise_fees", "has_tax", "states_populations")),
        (riders, ("area", "is_taxed", "town_amounts", "exempt_towns", "is_priced")),
        (rates, ("start", "season", "pressure_base")),
    ):
        for name in names:
            assert {bool(getattr(item, name)) for item in items} == {True, False}, name


def test_the_command_writes_a_suite_that_the_scorer_loads(tmp_path):
    case = Case(3, "html")
    result = CliRunner().invoke(main, ["--seeds", "3", "--layout", "html", "--write", str(tmp_path)])
    assert f"{len(case.bills())} bills" in result.output.splitlines()[-1]
    assert load_suite(tmp_path / "suite.json") == {case.file_name: case.bills()}


def test_the_command_gives_a_miss_one_line_unless_asked_for_more_or_less(monkeypatch):
    missed = Scored(Case(3, "html").bills()[0], "gap", None, "No such tariff.")
    monkeypatch.setattr(Case, "score", lambda case, folder: [missed, missed._replace(verdict="right")])

    def output(*options):
        return CliRunner().invoke(main, ["--seeds", "3", "--layout", "html", *options]).output

    assert output().startswith(f"3-html.html\ngap: {missed.wanted.about}: No such tariff.\n\n")
    assert missed.wanted.args in output("--show")
    assert output("--quiet") == output("--only", "silent") and "3-html" not in output("--quiet")


@pytest.mark.parametrize("seeds", ["x", "5-2", "1-2-3", ""])
def test_the_command_refuses_what_is_no_range_of_seeds(seeds):
    result = CliRunner().invoke(main, ["--seeds", seeds])
    assert result.exit_code == 2 and "neither a seed" in result.output
