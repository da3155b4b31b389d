"""The labelled corpus as a regression test, and the commands that measure it."""

import json

import pytest
from click.testing import CliRunner

from benchmarks.accuracy import CORPUS, judge, load_cases, main

KNOWN_MISSES = {
    "b09-59", "b10-15", "b12-51", "b13-58", "b13-60", "b16-28", "b16-31", "b17-01", "b17-37", "b19-02",
    "b19-12", "b19-22", "b19-28", "b19-45", "b19-60", "b26-51", "b27-26", "b27-51", "b27-59", "b28-07",
    "b28-45", "b29-28", "b29-56", "b30-50", "b31-14", "b31-27", "b31-41", "b31-47", "b31-49", "b32-38",
    "b32-59", "b33-48", "b33-52", "b34-16", "b34-19", "b34-36", "b34-40", "b34-42", "b34-43",
    "b34-52", "b11-27", "b17-34",
}  # fmt: skip


@pytest.mark.parametrize("path", CORPUS, ids=lambda path: path.stem)
def test_no_schedule_that_was_read_right_is_now_missed(path):
    misses = {case["id"]: judge(case)[1] for case in load_cases([path]) if case["id"] not in KNOWN_MISSES}
    assert misses
    assert {name: lines for name, lines in misses.items() if lines} == {}


def write_case(path, text, **labels):
    path.write_text(json.dumps({"id": "x", "text": text, **labels}))
    return str(path)


def test_the_score_counts_a_silent_miss_as_wrong(tmp_path):
    charges = [
        {"kind": "customer_charge", "amount": "9.00", "per": "month"},
        {"kind": "volumetric", "amount": "2.00", "per": "mcf"},
    ]
    bills = [{"usage": "5", "unit": "mcf", "date": "2019-01-15", "total": "19.00"}]
    cases = write_case(
        tmp_path / "a.jsonl", "Customer charge: $9.00 per month.", charges=charges, bills=bills
    )
    assert CliRunner().invoke(main, ["score", cases]).output == (
        "a.jsonl: 2 charges, 1 bills: precision 100.0%, recall 50.0%, right 0.0%, wrong 100.0%\n"
    )


def test_changes_lists_values_gained_lost_and_changed(tmp_path):
    saved, cases = str(tmp_path / "before.json"), tmp_path / "a.jsonl"
    write_case(cases, "Customer charge: $9.00 per month. Gas is $2.00 per Mcf.")
    CliRunner().invoke(main, ["snapshot", saved, str(cases)])
    write_case(cases, "Gas is $2.00 per Ccf. Returned check fee: $30.00.")
    assert CliRunner().invoke(main, ["changes", saved, str(cases)]).output.splitlines() == [
        "lost    x page 1: 9.00: customer_charge per month",
        "changed x page 1: 2.00: volumetric per mcf -> volumetric per ccf",
        "gained  x page 1: 30.00: service_fee per once",
        "1 gained, 1 lost, 1 changed",
    ]
