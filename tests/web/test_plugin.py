"""The site as a whole: in plain Datasette, under a prefix, beside other data, and given odd input."""

import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path
from urllib.parse import urlencode

import pytest
import yaml
from datasette.app import Datasette

from kb import KnowledgeBase
from kb.web.serving import make_datasette
from tests.store.samples import charge, filing, store
from tests.web.visiting import BILL, HOSTILE, addresses, fill, get, get_all, words

METADATA = yaml.safe_load((Path(__file__).parents[2] / "metadata.yml").read_text())
COMPARE = "/-/compare?usage=50&unit=ccf&date=2021-02-15"
PARAMETERS = {
    "/-/search?q=gas": "q company form class place date page",
    BILL: "tariff usage unit date class set set.x fee gas-cost name",
    BILL.replace("bill", "bill.json"): "tariff usage fee name",
    COMPARE: "usage date class place page",
    "/-/diff/90001?": "from to usage date fee",
    "/-/tariff/90001?": "filing pga",
    "/-/findings?": "origin rule company tariff state reading_page",
    "/-/corrections?": "tariff",
}
ODD = ("", '"', "'; drop table charges --", "\0", "-1", "1e-99", "9" * 12, "9" * 5000, "9999-12-31", HOSTILE)


@pytest.fixture
def other(tmp_path):
    with closing(sqlite3.connect(tmp_path / "other.db")) as connection:
        connection.execute("create table charges as select '=1+1' amount, 1 page, 1 document_id, 5 tariff_id")
    return str(tmp_path / "other.db")


def test_every_link_works_under_a_prefix_and_filing_text_stays_text(filled):
    site = Datasette([str(filled)], metadata=METADATA, settings={"base_url": "/gas/"})
    seen, waiting = set(), {f"/gas{path}" for path in ("/", BILL, COMPARE, "/-/search?q=script")}
    while waiting:
        seen |= waiting
        responses = get_all(site, waiting)
        assert [each.url for each in responses if each.status_code != 200] == []
        ours = [each for each in responses if "content-security-policy" in each.headers]
        assert not any("<script" in each.text for each in ours)
        waiting = {each.removeprefix("http://localhost") for page in ours for each in addresses(page)} - seen
        assert all(address.startswith("/gas/") for address in waiting)
    assert {"/gas/-/tariff/90004", "/gas/-/company/9911", "/gas/-/diff/90001", "/gas/tariffs"} <= seen
    table = get(site, "/gas/tariffs/charges")
    assert HOSTILE not in table.text
    (stylesheet,) = [address for address in addresses(table) if "datasette.css" in address]
    assert get(site, stylesheet).status_code == 200


@pytest.mark.parametrize("path", PARAMETERS)
def test_odd_input_is_never_a_500_and_never_markup(site, path):
    page, _, query = path.partition("?")
    usual = dict(pair.split("=") for pair in query.split("&") if pair)
    paths = [f"{page}?{urlencode(usual | {name: odd})}" for name in PARAMETERS[path].split() for odd in ODD]
    for response in get_all(site, paths):
        assert response.status_code in (200, 400, 404), response.url
        assert page.endswith(".json") or "<script" not in response.text


def test_another_database_is_left_alone(filled, other):
    site = Datasette([other, str(filled)], metadata=METADATA)
    assert "/other" in addresses(get(site, "/"))
    assert get(site, BILL).status_code == 200
    page = get(site, "/other/charges")
    assert not any(
        "/-/source" in each or "/-/tariff" in each or "tariffkb" in each for each in addresses(page)
    )
    assert "\n1,=1+1," in get(site, "/other/charges.csv").text
    assert "no such function" in get(site, "/other.json?sql=select+bill_total(1,2,3,4)").json()["error"]


def test_without_a_knowledge_base_the_plugin_does_nothing(other):
    site = Datasette([other])
    assert "/-/search" not in get(site, "/").text
    assert get(site, "/-/search").status_code == 404


def test_the_pages_need_the_permission_that_the_database_does(filled):
    site = Datasette([str(filled)], metadata={"databases": {"tariffs": {"allow": False}}})
    paths = ["/", "/-/tariff/90001", "/-/source/1/1.png", "/tariffs/charges.csv", *PARAMETERS]
    assert {response.status_code for response in get_all(site, paths)} == {403}


def test_the_site_is_read_only(site):
    assert get_all(site, [BILL], "POST")[0].status_code == 405
    with (
        site.get_database("tariffs").connect(write=True) as connection,
        pytest.raises(sqlite3.OperationalError),
    ):
        connection.execute("delete from charges")


def test_an_ingest_or_a_removal_shows_at_once_through_every_cache(db):
    def seen():
        total = "/tariffs.json?sql=select+bill_total(90001,50,'ccf','2021-02-15')&_shape=arrayfirst"
        return [words(page) for page in get_all(site, ["/", "/-/search?q=weather", BILL, COMPARE, total])]

    site = make_datasette(fill(db))
    before = seen()
    later = filing(amendment_date=date(2021, 2, 1), charges=(charge("1"),))
    store(db, "later.txt", later, filing("90005"), printed="2021-03-01")
    assert all(now != then for now, then in zip(seen(), before, strict=True))
    KnowledgeBase(db).remove("later.txt")
    assert seen() == before


def test_twenty_visitors_at_once_get_the_same_pages_as_one(filled, site):
    paths = list(PARAMETERS) * 20
    alone = {path: get(site, path).text for path in PARAMETERS}
    assert [each.text for each in get_all(make_datasette(filled), paths)] == [alone[path] for path in paths]
