import pytest

from kb import KnowledgeBase
from kb.web.serving import make_datasette
from tests.web.visiting import BILL, fill, get, words

CORRECTIONS = """format = 1
[[correction]]
change = "charge"
tariff = "90001"
quote = "All gas at $0.4080 per Ccf"
as_read.amount = 0.4080
set.amount = 0.4800
reason = "Two digits are swapped."
[[correction]]
change = "pga"
tariff = "90001"
quote = "PGA $0.6100"
as_read.amount = 0.6100
set.amount = 0.6200
reason = "A smudge."
[[correction]]
reject = "charge"
tariff = "90001"
as_read.name = "service_fee"
reason = "Struck out."
[[correction]]
add = "header"
tariff = "90001"
set.received_date = 2021-01-04
reason = "Legible on paper."
[[correction]]
dismiss = "unreadable-header"
tariff = "90001"
reason = "Checked."
[[correction]]
reject = "charge"
tariff = "12"
quote = "Gone"
reason = "Out of date."
"""


@pytest.fixture(scope="module")
def corrected(tmp_path_factory):
    db = fill(tmp_path_factory.mktemp("corrected") / "tariffs.db")
    (db.parent / "corrections.toml").write_text(CORRECTIONS)
    KnowledgeBase(db).correct()
    return make_datasette(db)


def test_the_tariffs_page_gives_each_value_as_read_and_the_reason(corrected):
    text = words(get(corrected, "/-/tariff/90001"))
    for expected in (
        "Corrected Amount was read as 0.4080. Reason: Two digits are swapped. $0.4800",
        "Corrected Amount was read as 0.6100. Reason: A smudge. $0.6200",
        "No bill uses this. Reason: Struck out.",
        "Jan 4, 2021 Corrected Added; not read from the filing. Reason: Legible on paper.",
        "Reason for dismissing: Checked.",
    ):
        assert expected in text


@pytest.mark.parametrize(
    "path",
    [
        BILL, "/-/compare?usage=50&unit=ccf&date=2021-02-15", "/-/diff/90001", "/-/company/9910",
        "/tariffs/charges", "/tariffs/pga_history", "/tariffs/filings", "/tariffs/rates_in_a_place",
    ],
)  # fmt: skip
def test_a_page_has_the_mark_only_if_it_shows_a_corrected_value(site, corrected, path):
    assert 'corrected" href="/-/corrections' in get(corrected, path).text
    assert 'corrected" href="/-/corrections' not in get(site, path).text


def test_a_dismissed_finding_is_kept_out_of_the_way(corrected):
    assert "An invented misreading." not in words(get(corrected, "/-/findings"))
    assert "Dismissed An invented misreading." in words(get(corrected, "/-/findings?state=dismissed"))


def test_a_correction_that_matches_nothing_is_reported(corrected):
    assert "1 correction could not be applied" in words(get(corrected, "/-/findings"))
    text = words(get(corrected, "/-/corrections"))
    assert "Not applied Charge of tariff 12 There is no tariff 12." in text
    assert "Amount0.40800.4800" in text
