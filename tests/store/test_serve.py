import asyncio
import html
import json
import socket
import subprocess
import sys
from datetime import date
from decimal import Decimal
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from extract.records import Amount, Citation, PlaceFact, RiderLink
from kb import KnowledgeBase
from kb.store.metadata import metadata
from kb.store.schema import TABLES, VIEWS
from kb.web.serving import make_datasette
from tests.store.samples import SOURCE, charge, cli, filing, pga, store, write_report

QUERIES = metadata()["databases"]["tariffs"]["queries"]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    db = tmp_path_factory.mktemp("serve") / "tariffs.db"
    amended = filing(
        amendment_date=date(2021, 1, 1),
        charges=(
            charge("0.45"),
            charge("15", "customer_charge", "month"),
            charge("0.01", "surcharge"),
            charge("40", "service_fee", "once"),
        ),
        pga_rates=(pga("2021-01-01", "0.50"), pga("2021-02-01", "0.90")),
        citations=(Citation("docket", "99001"),),
        amounts=(Amount(Decimal(3), False, "unread", SOURCE, 0),),
        riders=(RiderLink(code="PR", name="Pipe Rider", applies="unknown", source=SOURCE),),
        place_facts=(PlaceFact("Quillby", "population", "4200", SOURCE),),
    )
    store(db, "old.txt", filing(charges=(charge("0.40"),)))
    store(db, "new.txt", amended, filing("90002", form="gsd2"))
    return make_datasette(db)


def get(site, path):
    return asyncio.run(site.client.get(path))


@pytest.mark.parametrize("name", QUERIES)
def test_each_canned_query_gives_an_answer(site, name):
    assert get(site, f"/tariffs/{name}.json?_shape=array").json()[0]


def test_the_rate_change_query_gives_both_prices(site):
    (change,) = get(site, "/tariffs/rate_changes.json?_shape=array").json()
    assert [change[key] for key in ("changed_on", "old_amount", "new_amount", "percent")] == [
        "2021-01-01", 0.4, 0.45, 12.5,
    ]  # fmt: skip


def test_every_table_and_view_has_a_page_with_its_description(site):
    for relation in (*TABLES.values(), *VIEWS.values()):
        response = get(site, f"/tariffs/{relation.name}")
        assert response.status_code == 200, relation.name
        assert relation.description.replace("`", "") in html.unescape(response.text)


def test_facets_and_labels_name_real_columns():
    for table in metadata()["databases"]["tariffs"]["tables"].values():
        named = {*table.get("facets", ()), table.get("label_column"), table.get("fts_pk")} - {None}
        assert named <= set(table.get("columns", ()))


def test_datasettes_own_search_box_works(site):
    assert len(get(site, "/tariffs/schedules.json?_search=weather&_shape=array").json()) == 3
    assert len(get(site, "/tariffs/filings.json?_search=99001&_shape=array").json()) == 1


@pytest.mark.parametrize("name", ["my rates.sqlite", "what?#%41.db", "_internal.db", "no-suffix"])
def test_the_metadata_applies_whatever_the_file_is_called(tmp_path, name):
    store(tmp_path / name, "a.txt", filing(charges=(charge("0.40"),)))
    site = make_datasette(tmp_path / name)
    (database,) = [database for database in site.databases if database != "_internal"]
    assert len(get(site, f"{site.urls.database(database)}/rates_in_a_place.json?_shape=array").json()) == 1


def test_a_busy_port_is_a_clear_error(db):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve", "--db", db, "--port", taken.getsockname()[1])
    assert result.exit_code == 1
    assert "is in use" in result.stderr and "--port" in result.stderr


def test_serve_ingests_then_serves_and_sees_a_later_ingest(tmp_path, db):
    def tariff_ids():
        with build_opener(ProxyHandler({})).open(
            f"{url}tariffs/tariffs.json?_shape=array", timeout=30
        ) as page:
            return [row["id"] for row in json.load(page)]

    first = write_report(tmp_path / "first.txt", 90001)
    command = [sys.executable, "-m", "kb", "serve", first, "--db", db, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = next(word for line in server.stdout for word in line.split() if word.startswith("http:"))
            assert url.startswith("http://127.0.0.1:")
            assert tariff_ids() == ["90001"]
            KnowledgeBase(db).ingest(write_report(tmp_path / "second.txt", 90002))
            assert tariff_ids() == ["90001", "90002"]
            with pytest.raises(HTTPError, match="404"):
                build_opener(ProxyHandler({})).open(f"{url}nothing", timeout=30)
        finally:
            server.terminate()
