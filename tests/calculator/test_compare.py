import json
from datetime import date
from decimal import Decimal

import pytest

from extract.records import Amount, Customer, Service, ServiceArea, Variable
from kb.billing import load_tariff
from kb.billing.compare import compare
from kb.calculator import parse_request
from tests.calculator.invented import SOURCE, charge, filing, fixed, formula, pga, point, rate, term

HOMES = (Service("A", "Residential Sales"),)


def request(date="2024-01-15", **options):
    return parse_request({"usage": 50, "unit": "ccf", "date": date, **options})


def ids(entries):
    return [entry.bill.tariff for entry in entries]


@pytest.fixture
def connection(store):
    inside, outside = ServiceArea("Dry Fork", "inside"), ServiceArea("Dry Fork", "outside")
    return store(
        filing(fixed(30), tariff_id="1", services=HOMES, service_areas=(inside,)),
        filing(fixed(20), tariff_id="2", services=HOMES, service_areas=(outside,)),
        filing(fixed(1), tariff_id="3", terms=(term("gas_cost"),)),
        filing(fixed(5), tariff_id="4", services=(Service("B", "Commercial Sales"),)),
        filing(fixed(2), tariff_id="5", inactive_date=date(2021, 1, 1)),
        filing(charge("service_fee", 9, "once"), tariff_id="6"),
        filing(fixed(25, classes=("residential",)), fixed(40, classes=("industrial",)), tariff_id="7"),
    )


def test_only_complete_bills_of_the_class_are_ranked(connection):
    result = compare(connection, request(customer_class="residential"))
    assert (ids(result.ranked), ids(result.partial), ids(result.refused)) == (["2", "7", "1"], ["3"], ["6"])
    assert ids(compare(connection, request(customer_class="small business")).ranked) == ["4"]


def test_place_and_area(connection):
    assert ids(compare(connection, request(), " dry  FORK").ranked) == ["2", "1"]
    assert ids(compare(connection, request(area="inside"), "Dry Fork").ranked) == ["1"]


def test_a_place_picks_its_customer(store):
    connection = store(
        filing(
            fixed(1),
            customers=(Customer(1, "Homes of Dry Fork, Inc.", False), Customer(2, "Homes of Elm", False)),
            pga_rates=(pga(1, "2024-01-01"), pga(2, "2024-01-01", 2)),
            service_areas=(ServiceArea("Dry Fork", None), ServiceArea("Elm", None)),
        )
    )
    assert [compare(connection, request(), place).ranked[0].bill.total for place in ("Dry Fork", "Elm")] == [
        51,
        101,
    ]


@pytest.mark.parametrize("day", ["2022-06-01", "2023-01-10", "2023-02-10", "2023-02-25", "2024-01-15"])
def test_each_bill_is_the_one_that_the_tariff_gives_alone(store, day):
    normal = Variable(name="n", label="N", monthly=((1, Decimal(4)),))
    rich = filing(
        rate(1), fixed(3, schedule=1), tariff_id="3",
        amounts=(Amount(Decimal(1), False, "unread", SOURCE, 1),),
        formulas=(formula("weather_factor", "n / a", months=(1,), variables=(normal,)),),
    )  # fmt: skip
    store(
        filing(fixed(10), pga_rates=(pga(1, "2022-12-01"), pga(2, "2023-01-01"), pga(3, "2023-02-01"))),
        filing(tariff_id="2", delivery_points=(point(1, 5, "2022-01-01"),)),
        rich,
        printed=date(2023, 2, 2),
    )
    connection = store(
        filing(fixed(11), amendment_date=date(2023, 2, 1), pga_rates=(pga(4, "2023-02-20"),)),
        filing(tariff_id="2", delivery_points=(point(1, 6, "2023-02-20"),)),
        name="later.txt",
        printed=date(2023, 3, 1),
    )
    result = compare(connection, request(day))
    bills = {entry.bill.tariff: entry.bill for entry in result.ranked + result.partial + result.refused}
    assert bills == {name: load_tariff(connection, name).bill(request(day)) for name in ("70001", "2", "3")}


def test_the_command(connection, run):
    words = "compare --usage 50 --unit ccf --date 2024-01-15 --class residential"
    shown = run(words, "--limit", 2).stdout
    assert shown.index("(2 of 3)") < shown.index("$20.00") < shown.index("not ranked") < shown.index("$1.00")
    assert [each["total"] for each in json.loads(run(words, "--json").stdout)["ranked"]] == [
        "20.00",
        "25.00",
        "30.00",
    ]
    assert "No tariff is in force" in run(words, "--place", "Atlantis").stdout
