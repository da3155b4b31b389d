"""Which headings name a tariff. The schedules are invented."""

import pytest

from extract.passage import Passage
from extract.rates.audience import Audience
from extract.records import Customer, Filing, Schedule, Service

BOOK = (
    ("410", "Residential Sales Service"), ("411", "Residential Transportation Service"),
    ("420", "General Service"), ("LVG", "Large Volume Service"),
)  # fmt: skip


def tariff(code, title, service=None, text="", **fields):
    return Filing(
        tariff_id="1", form="gsd1", company=None, first_page=1, last_page=1,
        schedules=(Schedule("rate_schedule", code, Passage(text), title, "base"),),
        services=(Service("A", service),) if service else (), **fields,
    )  # fmt: skip


HOMES = Audience.of(tariff("Rate R", "Residential Sales", "Residential Sales"))
SHOPS = Audience.of(tariff("GSS-7120-I-GRIP 2022", "General Service-Small", "Commercial Sales"))
NUMBERED = Audience.of(tariff("WEST-IS-Com 20", "Commercial Service Rate"))
IN_A_BOOK = Audience.of(tariff(*BOOK[0], schedule_names=BOOK))


@pytest.mark.parametrize(
    ("audience", "heading", "named"),
    [
        (HOMES, "Rate R", True),
        (HOMES, "Rate C and Rate I", False),
        (HOMES, "Rates R, C and I", True),
        (HOMES, "Residential and Commercial", True),
        (HOMES, "Public Authority", False),
        (HOMES, "Small General Service", False),
        (HOMES, "Transportation", False),
        (HOMES, "All other schedules", None),
        (HOMES, "Rate per Ccf", None),
        (HOMES, "RATE PER CCF", None),
        (HOMES, "Customer Charge", None),
        (SHOPS, "GSS-7120-I", True),
        (SHOPS, "GSS-7120-U", False),
        (SHOPS, "R-7120", False),
        (SHOPS, "Small General Service", True),
        (SHOPS, "General Service - Large Volume", False),
        (SHOPS, "Commercial", True),
        (SHOPS, "14.65", None),
        (NUMBERED, "Schedules 10 through 30", True),
        (NUMBERED, "Schedules 30 through 40", False),
        (NUMBERED, "Rate Schedules 1Z, 2Z and T-1", False),
        (NUMBERED, "Commercial (Rate 2Z)", False),
        (NUMBERED, "10, 20", True),
        (NUMBERED, "First 20 Ccf", None),
        (IN_A_BOOK, "410, 411 and 415", True),
        (IN_A_BOOK, "420", False),
        (IN_A_BOOK, "LVG", False),
        (IN_A_BOOK, "Large Volume Service", False),
        (IN_A_BOOK, "Residential Transportation Service", False),
        (IN_A_BOOK, "Residential", True),
        (IN_A_BOOK, "2024", None),
        (IN_A_BOOK, "Over 420 therms", None),
    ],
)
def test_a_heading_names_this_tariff_or_others_or_none(audience, heading, named):
    assert audience.is_named_in(heading) is named


def test_classes_come_from_the_title_and_the_types_of_service():
    assert SHOPS.classes == ("commercial",)
    assert Audience.of(tariff("S", "Small Commercial", "Commercial Sales")).classes == ("small_commercial",)


def test_a_tariff_for_everyone_is_named_by_no_class():
    assert Audience.of(tariff(None, "Gas rates")).is_named_in("Residential") is None


def test_a_row_for_the_other_side_of_the_city_limits_is_not_ours():
    rural = Audience.of(tariff("R", "Residential", customers=(Customer(1, "Tolliver Environs", False),)))
    assert rural.is_named_in("Residential - Environs") is True
    assert rural.is_named_in("Residential - Incorporated") is False
