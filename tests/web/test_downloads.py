import csv
import io
from urllib.parse import urlencode

import pytest

from kb.web.serving import make_datasette
from tests.web.visiting import get

COUNT_TO = "with recursive n(i) as (select 1 union all select i + 1 from n where i < {}) select {} from n"


def rows(response):
    return list(csv.reader(io.StringIO(response.text, newline="")))


def query(site, sql, **more):
    return get(site, f"/tariffs.csv?{urlencode({'sql': sql, **more})}")


@pytest.mark.parametrize("count", [3, 2500])
def test_a_query_is_whole_and_its_text_cannot_run(site, count):
    cells = """i as "=i", '=1+1', '@a,"b"', -2.5, '-x', 'a' || char(13, 10) || '=b', null"""
    heading, *body = rows(query(site, COUNT_TO.format(count, cells)))
    assert heading[0] == "'=i"
    assert len(body) == count
    assert body[-1] == [str(count), "'=1+1", '\'@a,"b"', "-2.5", "'-x", "a\r\n=b", ""]


def test_a_whole_query_keeps_its_parameters_functions_and_options(site):
    sql = COUNT_TO.format(1100, "bill_total(:tariff, 50, 'ccf', '2021-02-15')")
    response = query(site, sql, tariff=90001, _dl=1, _header="off")
    assert rows(response) == [["65.4"]] * 1100
    assert response.headers["content-disposition"] == 'attachment; filename="tariffs.csv"'


@pytest.mark.parametrize(
    "path",
    [
        "charges.csv?",
        "charges.csv?_size=max&_labels=on",
        "charges.csv?_next=9",
        "current_rates.csv?",
        "rates_in_a_place.csv?",
    ],
)
def test_tables_views_and_canned_queries_are_whole_past_datasettes_limits(filled, site, path):
    limited = make_datasette(filled, max_returned_rows=2, default_page_size=2, base_url="/gas/")
    whole = rows(get(limited, f"/gas/tariffs/{path}"))
    assert len(whole) == 1 + len(get(site, f"/tariffs/{path.partition('.')[0]}.json").json()["rows"]) > 4
    assert any("'=1+1" in row for row in whole) and any("-0.01" in row for row in whole)


def test_a_whole_table_keeps_its_filter_order_and_columns(filled, site):
    path = "/tariffs/charges.csv?kind=volumetric&_sort_desc=amount&_col=amount"
    whole = rows(get(make_datasette(filled, default_page_size=2), path))
    assert whole == rows(get(site, path))
    assert [row[1] for row in whole] == ["amount", "0.9", "0.408", "0.3", "0.25", "0.2"]


def test_a_table_that_is_cut_short_says_so(filled, site):
    assert rows(get(site, "/tariffs/charges.csv?_size=2"))[3:] == [
        ["INCOMPLETE DOWNLOAD: these are only the first 2 rows."]
    ]
    unstreamed = make_datasette(filled, allow_csv_stream=False, default_page_size=2)
    assert "INCOMPLETE" in rows(get(unstreamed, "/tariffs/charges.csv"))[-1][0]


def test_a_download_past_the_size_limit_says_so(filled):
    site = make_datasette(filled, max_csv_mb=1)
    refused = query(site, COUNT_TO.format(2000, "hex(zeroblob(400))"))
    assert refused.status_code == 400 and "max_csv_mb" in refused.text
    assert rows(query(site, COUNT_TO.format(900, "hex(zeroblob(900))")))[-1][0].startswith("INCOMPLETE")


@pytest.mark.parametrize("sql", ["select nothing_of_the_kind", "delete from charges"])
def test_a_query_that_fails_is_an_error_and_not_an_empty_file(site, sql):
    response = query(site, sql)
    assert response.status_code == 400 and response.text.startswith("There is no download")


def test_a_download_needs_the_permission_that_the_query_does(filled):
    site = make_datasette(filled, default_allow_sql=False)
    assert query(site, COUNT_TO.format(2500, "i")).status_code == 403
