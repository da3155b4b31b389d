"""The scorer of whole documents gives each verdict for its reason."""

import json
from datetime import date
from decimal import Decimal

import pytest
from click.testing import CliRunner

from benchmarks.whole_bills import Scored, Wanted, describe_briefly, judge, main
from kb.calculator.bill import Bill, BillLine, Gap, Origin, cents

LINES = {"Customer charge": "20.00", "Rider": "4.00", "Gas cost": "26.00", "Tax": "2.50"}
INVENTED_BOOK = """EXAMPLE GAS COMPANY (INVENTED)
RATE SCHEDULE R-1
RESIDENTIAL SERVICE
Customer Charge: $14.25 per month
All gas used: $0.4100 per Ccf
"""


def bill(*amounts, tax=5, gap=None):
    one = Decimal(1)
    lines = [BillLine("surcharge", "Charge", one, "month", Decimal(a), Decimal(a), Origin()) for a in amounts]
    base = sum(line.amount for line in lines)
    lines.append(BillLine("tax", "", base, "percent", Decimal(tax), cents(base * tax / 100), Origin()))
    status, gaps = ("partial", (Gap(gap, ""),)) if gap else ("complete", ())
    return Bill("1", date(2024, 1, 15), status, sum(line.amount for line in lines), tuple(lines), gaps)


@pytest.mark.parametrize(
    ("label", "given", "verdict"),
    [
        ({}, bill(20, 4, 26), "right"),
        ({}, bill(24, 26), "right"),
        ({}, bill(20, 4, "26.01"), "right"),
        ({}, bill(20, 4, 26, gap="unread-amount"), "needless"),
        ({"may_warn_of": ["stale-gas-cost"]}, bill(20, 4, 26, gap="stale-gas-cost"), "right"),
        ({"may_warn_of": ["stale-gas-cost"]}, bill(20, 4, 26, gap="unread-amount"), "needless"),
        ({"complete": None}, bill(20, 4, 26, gap="unread-amount"), "right"),
        ({"complete": False}, bill(20, 4, 26, gap="input"), "right"),
        ({"complete": False}, bill(20, 4, 26), "silent"),
        ({}, None, "gap"),
        ({}, Bill("1", date(2024, 1, 15), "refused", None), "gap"),
        ({}, bill(20, 4, gap="gas-cost"), "gap"),
        ({}, bill(20, 26, gap="unpriced-rider"), "gap"),
        ({}, bill(20, 4, tax=3, gap="gas-cost"), "false"),
        ({}, bill(20, 4, 26, 9, gap="unread-amount"), "false"),
        ({}, bill(20, 26), "silent"),
        ({}, bill(20, gap="gas-cost"), "silent"),
        ({"lines": {"Charge": "20.00"}, "optional": {"Tax": "1.00"}}, bill(20), "right"),
        ({"lines": {"Charge": "20.00"}, "optional": {"Tax": "1.00"}}, bill(20, tax=0), "right"),
        ({"lines": None}, bill(20, gap="gas-cost"), "right"),
        ({"lines": None}, bill(20), "silent"),
    ],
)
def test_verdicts(label, given, verdict):
    wanted = Wanted.from_json(
        {"about": "", "tariff": "1", "args": "", "lines": LINES, "complete": True} | label
    )
    assert judge(wanted, given) == verdict


@pytest.mark.parametrize(
    ("given", "line"),
    [
        (bill(20, 4, 26), "right: Home: as labelled"),
        (bill(20, 4, 26, gap="input"), "needless: Home: partial (input)"),
        (bill(20, "4.05", 26), "silent: Home: lacks Rider 4.00; extra Charge 4.05; no warning"),
    ],
)
def test_a_brief_description_names_only_what_is_amiss(given, line):
    wanted = Wanted.from_json({"about": "Home", "tariff": "1", "args": "", "lines": LINES, "complete": True})
    assert describe_briefly(Scored(wanted, judge(wanted, given), given)) == line


def test_the_command_counts_verdicts_and_shows_what_is_not_right(tmp_path):
    label = {"tariff": ["14.25", "0.41"], "args": "--usage 10 --unit ccf --date 2024-01-15"}
    lines = {"Customer charge": "14.25", "Usage": "4.10"}
    bills = [
        {**label, "about": "as printed", "title": "residential", "lines": lines},
        {**label, "about": "mislabelled", "lines": {**lines, "Storm rider": "3.00"}},
        {**label, "about": "no such title", "title": "industrial", "lines": lines},
    ]
    (tmp_path / "book.txt").write_text(INVENTED_BOOK)
    (tmp_path / "suite.json").write_text(json.dumps({"documents": {"book.txt": bills}}))
    output = CliRunner().invoke(main, [str(tmp_path / "suite.json"), "--show"]).output
    assert output.endswith("3 bills: 1 right, 0 needless, 1 gap, 0 false, 1 silent (33% right)\n")
    assert "3.00  Storm rider" in output and "as printed" not in output


def test_a_suite_that_names_a_missing_document_is_refused(tmp_path):
    (tmp_path / "suite.json").write_text('{"documents": {"lost.txt": []}}')
    result = CliRunner().invoke(main, [str(tmp_path / "suite.json")])
    assert result.exit_code == 1 and "suite.json is not a suite" in result.output
