"""Town names in customer lists and in text. All names are invented or chosen for their spelling."""

import pytest

from extract.areas import place_key
from extract.rates.places import read_places
from extract.rates.towns import Towns
from extract.records import Customer, Filing, Service


def read(*names, service="A", form="gsd1"):
    customers = tuple(Customer(number, name, False) for number, name in enumerate(names))
    filing = Filing(
        tariff_id="1", form=form, company=None, first_page=1, last_page=1,
        customers=customers, services=(Service(service, None),),
    )  # fmt: skip
    return read_places(filing)


def placed(*names, **filing):
    return [(customer.place, customer.area) for customer in read(*names, **filing).customers]


@pytest.mark.parametrize(
    ("name", "place", "area"),
    [
        ("QUILL", "Quill", None),
        ("QUILL, INC.", "Quill", "inside"),
        ("Quill ICL", "Quill", "inside"),
        ("Quill - Incorporated", "Quill", "inside"),
        ("City of Quill", "Quill", "inside"),
        ("Quill (Inside City Limits)", "Quill", "inside"),
        ("Quill Environs", "Quill", "outside"),
        ("Quill, Env.", "Quill", "outside"),
        ("Quill-OS", "Quill", "outside"),
        ("Environs of the City of Quill, Texas", "Quill", "outside"),
        ("Residential Customers of Mt. Quill, Inc.", "Mt. Quill", "inside"),
        ("Quill Environs - Commercial", "Quill", "outside"),
        ("RURAL SHADE", "Rural Shade", None),
        ("Texas City, Inc.", "Texas City", "inside"),
        ("Residential customers", None, None),
        ("Residential customers outside city limits", None, "outside"),
        ("Quill Brick Works, Inc.", None, None),
        ("Quill Feeders, L.L.C.", None, None),
    ],
)
def test_a_customers_name_gives_its_town_and_area(name, place, area):
    assert placed(name) == [(place, area)]


def test_a_town_beside_its_own_environs_is_inside():
    assert placed("QUILL", "QUILL ENVIRONS", service="B") == [("Quill", "inside"), ("Quill", "outside")]


def test_a_buyer_under_a_contract_is_no_town():
    assert placed("City of Quill", form="gsd2", service="E") == [(None, None)]
    assert placed("Tarn Valley, Inc.", service="C") == [(None, None)]


def test_all_spellings_of_a_town_have_one_key():
    assert {place_key(n) for n in ("FT. QUILL", "Fort Quill, Inc.", "City of Ft Quill, TX")} == {"fort quill"}
    assert [place_key(n) for n in ("Rural Shade Environs", "Texas City, Texas")] == [
        "rural shade",
        "texas city",
    ]


def test_the_longest_name_is_found_in_any_letter_case():
    towns = Towns.of(read("QUILL", "QUILL SPRINGS", "EARLY", "WEST"))
    text = "QUILL SPRINGS and Quill, if paid early, but not Quill County or West Texas"
    assert towns.named_in(text) == (("Quill Springs", 0, 13), ("Quill", 18, 23))
    assert towns.named_in("early") == (("Early", 0, 5),)


def test_equal_sets_of_towns_are_one_key():
    assert len({Towns(["Quill", "Tarn"]), Towns(["Tarn", "Quill"]), Towns(["Tarn"])}) == 2
