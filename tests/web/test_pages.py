import re
from urllib.parse import quote

import pytest

from kb import KnowledgeBase
from kb.web.serving import make_datasette
from tests.store.samples import charge, filing, pga, store
from tests.web.visiting import addresses, error_beside, get, link, marked, words


def tariffs_in(response):
    return list(dict.fromkeys(re.findall(r'href="/-/tariff/(\d+)', response.text)))


def test_home_says_what_is_loaded(site):
    text = words(get(site, "/"))
    assert "Companies2 Tariffs4 Documents2" in text
    assert "Jan 1, 2020 to Feb 1, 2021" in text
    assert "What is a month's bill in a town?" in text


def test_an_empty_database_says_how_to_add_filings_and_no_page_fails(db):
    KnowledgeBase(db).ingest()
    site = make_datasette(db)
    assert "tariffkb ingest" in words(get(site, "/"))
    for path in ("search?q=gas", "companies", "bill", "findings", "compare?usage=1&unit=ccf&date=2021-01-01"):
        assert get(site, f"/-/{path}").status_code == 200, path


def test_a_shared_clause_is_one_result_that_lists_its_tariffs(site):
    response = get(site, "/-/search?q=weather")
    assert "1 result" in words(response)
    assert marked(response) == ["weather"]
    assert tariffs_in(response) == ["90001", "90002", "90003", "90004"]


@pytest.mark.parametrize(
    "typed", ["90001", "docket 99001", "Quillby homes", "$0.408", "Mid-Tex", "O'Donnell"]
)
def test_search_finds_what_people_type(site, typed):
    assert tariffs_in(get(site, f"/-/search?q={quote(typed)}")) == ["90001"]


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ("company=9911", ["90004"]),
        ("form=gsd2", ["90003"]),
        ("class=commercial", ["90002"]),
        ("place=tarn", ["90002", "90003"]),
        ("date=12/31/2019", []),
    ],
)
def test_search_filters(site, filters, expected):
    assert tariffs_in(get(site, f"/-/search?q=weather&{filters}")) == expected


def test_a_bad_search_date_gets_a_message(site):
    assert "not a date" in error_beside(get(site, "/-/search?q=weather&date=soon"), "date")


def test_long_lists_are_paged_and_a_page_past_the_end_is_the_last(db):
    store(db, "many.txt", *(filing(str(91000 + n), charges=(charge(f"0.{10 + n}"),)) for n in range(55)))
    site = make_datasette(db)
    for path in ("search?place=Quillby", "company/9910?", "compare?usage=1&unit=ccf&date=2021-01-01"):
        response = get(site, f"/-/{path}")
        seen = tariffs_in(response)
        assert len(seen) < 55
        while "Next →" in response.text:
            response = get(site, link(response, "Next →").partition("#")[0])
            seen += tariffs_in(response)
        assert seen == [str(91000 + n) for n in range(55)]
        assert tariffs_in(get(site, f"/-/{path}&page=999")) == tariffs_in(response)


def test_a_tariffs_page_has_its_filing_and_its_merged_gas_costs(site):
    response = get(site, "/-/tariff/90001")
    for expected in (
        "Residential Sales: Quillby", "In force From Jan 1, 2021", "$0.4080 per Ccf", "−$0.01 per Ccf",
        "$40.00", "Dec 1, 2020", "$0.6100 per Ccf", "Docket 99001", "An invented fault.", "Mid-Tex rate",
    ):  # fmt: skip
        assert expected in words(response)
    assert '<path class="line-1"' in response.text
    assert "7: Quillby gate" in words(get(site, "/-/tariff/90003"))


def test_an_earlier_filing_is_a_click_away_and_says_that_it_is_not_in_force(site):
    text = words(get(site, link(get(site, "/-/tariff/90001"), "old.txt")))
    assert "Not in force Jan 1, 2020 to Dec 31, 2020" in text
    assert "$0.30 per Ccf" in text


def test_gas_costs_in_two_units_are_charted_in_one_and_a_gap_is_not_bridged(db):
    rates = (pga("2021-01-01", "5", "mcf"), pga("2021-02-01", "0.5"), pga("2021-06-01", "0.25"))
    store(db, "a.txt", filing(pga_rates=rates))
    path = re.search(r'<path class="line-1" d="([^"]+)"', get(make_datasette(db), "/-/tariff/90001").text)[1]
    assert re.fullmatch(r"M0.0 (?P<level>[\d.]+)H[\d.]+V(?P=level)H[\d.]+M[\d. ]+H100.0", path)


@pytest.mark.parametrize(
    "path", ["tariff/1", "tariff/90001?filing=1", "diff/1", "company/1", "source/1/1", "source/1/1.png"]
)
def test_what_is_not_stored_is_a_plain_404(site, path):
    response = get(site, f"/-/{path}")
    assert response.status_code == 404
    assert re.search("There is no|has no", words(response))


def test_compare_ranks_complete_bills_and_keeps_the_rest_apart(site):
    response = get(site, "/-/compare?usage=50&unit=ccf&date=2021-02-15")
    ranked, refused = response.text.split('id="refused"')
    assert re.findall(r'bill">(\$[\d.]+)', ranked) == ["$31.25", "$45.00", "$65.40"]
    assert "A choice of class" in refused
    assert "$65.40" in words(get(site, link(response, "$65.40")))
    longest = re.findall(r'<rect[^>]* x="([\d.]+)%" width="([\d.]+)%"', ranked)[-1]
    assert sum(map(float, longest)) == pytest.approx(100, abs=0.02)


def test_compare_takes_a_class_and_a_place(site):
    response = get(site, "/-/compare?usage=50&unit=ccf&date=2021-02-15&class=commercial&place=Tarn")
    assert tariffs_in(response) == ["90003", "90002"]
    assert "Lacks a cost of gas" in words(response)


def test_the_diff_shows_charges_wording_and_a_typical_bill(site):
    response = get(site, "/-/diff/90001")
    for expected in ("Before$30.00", "After$34.90", "+$4.90", "$0.30 per Ccf", "$0.4080 per Ccf", "+36%"):
        assert expected.replace(" ", "") in words(response).replace(" ", "")
    assert "<ins>Mid-Tex rate of $0.4080 for ODonnell.</ins>" in response.text
    assert "+$9.80" in words(get(site, "/-/diff/90001?usage=10&unit=mcf"))
    assert "no filing" in error_beside(get(site, "/-/diff/90001?from=nothing&to=2"), "from")
    assert "has one filing" in words(get(site, "/-/diff/90002"))


def test_findings_keep_our_reading_apart_from_the_filing(site):
    ours, theirs = words(get(site, "/-/findings?tariff=90001")).split("Faults in the filings")
    assert "An invented misreading." in ours and "An invented fault." not in ours
    assert "Error An invented fault." in theirs and "new.txt, page 1" in theirs
    assert "An invented misreading." not in words(get(site, "/-/findings?severity=error"))


def test_a_remark_that_headers_share_is_one_result_but_a_town_lists_its_tariffs(db):
    remark = "To add the invented levy in Quillby."
    store(db, "report.txt", *(filing(str(number), other_reason=remark) for number in range(90001, 90006)))
    site = make_datasette(db)
    folded = get(site, "/-/search?q=levy")
    assert words(folded).count(remark) == 1
    assert len({each for each in addresses(folded) if "/-/tariff/" in each}) == 5
    assert get(site, "/-/search?q=Quillby").text.count('<h2><a href="/-/tariff/') == 5


def test_a_filing_cannot_turn_its_figures_around(db):
    store(db, "report.txt", filing(text="An invented \N{RIGHT-TO-LEFT OVERRIDE}charge of $12.00."))
    assert "An invented charge of $12.00." in words(get(make_datasette(db), "/-/tariff/90001"))
