"""The benchmark's hostile texts, small. How their time grows is measured by `make bench`."""

import pytest

from benchmarks.scaling import PLACES, TEXTS
from extract import parse
from extract.rates.text import sheet
from tests.fuzz.properties import check

EACH_TEXT = {name: text for texts in TEXTS.values() for name, text in texts.items()}
REPORT = PLACES["in a report's schedule"]


@pytest.mark.parametrize("name", EACH_TEXT)
def test_a_tariff_with_hostile_text_is_stored_with_true_quotes(tmp_path, name):
    for place, frame in enumerate(PLACES.values()):
        (path := tmp_path / f"{place}.txt").write_text(frame.format(EACH_TEXT[name](2500)))
        assert check(path) or frame == PLACES["loose"]


def test_figures_past_the_limit_of_a_schedule_are_unread_and_not_lost(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "SCHEDULE_FIGURES", 2)
    (path := tmp_path / "report.txt").write_text(REPORT.format("\tGas is $0.41 per Ccf, or $0.42, or 7%."))
    (filing,) = parse(path).filings
    assert [str(charge.amount) for charge in filing.charges] == ["12.50", "0.41"]
    assert [finding.quote for finding in filing.findings if finding.rule == "unread-amount"] == [
        "$0.42",
        "7%",
    ]
