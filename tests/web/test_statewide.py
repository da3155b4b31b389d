import threading
from datetime import date

import pytest

from kb.billing.compare import compare
from kb.calculator import parse_request
from kb.web import statewide
from kb.web.serving import make_datasette
from kb.web.site import site_of
from tests.web.visiting import get, get_all, words


@pytest.mark.parametrize("day", [date(2019, 1, 1), date(2020, 12, 15), date(2021, 2, 15), date(2024, 1, 1)])
@pytest.mark.parametrize("name", [None, "residential", "commercial"])
def test_the_tariffs_kept_loaded_give_what_the_command_gives(site, day, name):
    request = parse_request({"usage": 50, "unit": "ccf", "date": day, "class": name})
    with site_of(site).reading() as reader:
        assert statewide.compare_all(reader, request) == compare(reader.connection, request)


def test_a_server_loads_the_tariffs_before_it_is_asked_to_compare(filled, monkeypatch):
    monkeypatch.setattr(statewide, "_FEWEST_WORTH_PREPARING", 1)
    site = make_datasette(filled)
    get(site, "/")
    for thread in threading.enumerate():
        if thread.name == "tariffkb-statewide":
            thread.join()
    monkeypatch.setattr(statewide, "load_for_any_day", None)
    at_once = get_all(site, [f"/-/compare?usage={usage}&unit=ccf&date=2021-02-15" for usage in range(20)])
    assert {response.status_code for response in at_once} == {200}
    assert "$65.40" in words(get(site, "/-/compare?usage=50&unit=ccf&date=2021-02-15"))
