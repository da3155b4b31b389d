import pytest

from extract.passage import Passage
from extract.rates.places import read_places
from extract.records import Customer, Filing, Schedule

RATE = "\n\nCustomer charge: $10.00 per month"


def places(*texts, customers=()):
    filing = Filing(
        tariff_id="1",
        form="gsd1",
        company=None,
        first_page=1,
        last_page=1,
        schedules=tuple(Schedule("rate_schedule", None, Passage(text)) for text in texts),
        customers=tuple(Customer(number, name, False) for number, name in enumerate(customers)),
    )
    return [(area.place, area.area) for area in read_places(filing).service_areas]


@pytest.mark.parametrize(
    ("text", "names", "area"),
    [
        ("Applies within the limits of the Cities of Alder and Mt. Cedar.", ["Alder", "Mt. Cedar"], "inside"),
        ("Available outside the corporate limits of the City of De Birch, Texas.", ["De Birch"], "outside"),
        ("Rates for the Alder environs.", ["Alder"], "outside"),
        ("APPLIES TO CUSTOMERS WITHIN THE CITY OF MCALDER", ["McAlder"], "inside"),
        (
            "Applies in the unincorporated areas of Ash and Elm Counties.",
            ["Ash County", "Elm County"],
            "outside",
        ),
        (
            "The incorporated areas served, which include Alder and Birch, Texas.",
            ["Alder", "Birch"],
            "inside",
        ),
        ("This schedule applies to these cities: Alder, Birch Hollow.", ["Alder", "Birch Hollow"], None),
        ("Applies to all cities in the division except the City of Alder.", [], None),
        ("A franchise fee applies within the City of Alder.", [], None),
        ("Applicable in the State of Texas.", [], None),
    ],
)
def test_a_statement_of_the_places_served(text, names, area):
    assert places(text) == [(name, area) for name in names]


def test_a_city_and_its_environs():
    text = "These rates apply to customers in the City of Alder and its environs."
    assert places(text) == [("Alder", "inside"), ("Alder", "outside")]


def test_the_places_beside_the_rate_outweigh_those_in_general_terms():
    general = "These rules apply in the environs of Alder, Birch and Cedar."
    assert places(general, f"Applies in the environs of Birch.{RATE}") == [("Birch", "outside")]


def test_customers_narrow_a_list_and_a_firm_names_no_place():
    stated = f"Applies in the environs of Alder and Birch.{RATE}"
    assert places(stated, customers=["Customers in Birch Environs"]) == [("Birch", "outside")]
    assert places(RATE, customers=["Alder Brick Works, Inc."]) == []
