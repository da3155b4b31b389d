"""Whether a rider applies to a tariff, and the words that decide it. The texts are invented."""

import pytest

from extract.passage import Passage
from extract.rates import read_rates
from extract.rates.links import link_riders
from extract.records import Customer, Filing, Schedule

RATES = "Customer charge: $14.00 per month\nAll gas: $0.40 per Ccf\n"
PRICE = "A charge of $0.012 per Ccf is added."


def tariff(rider, says="", form="gsd1", title="Residential Service", **fields):
    schedules = (
        Schedule("rate_schedule", "110", Passage(RATES + says), title, "base"),
        Schedule("rate_adjustment", "PR", Passage(f"{rider} {PRICE}"), "Pipe Renewal Rider", "rider"),
    )
    return Filing(
        tariff_id="t", form=form, company=None, first_page=1, last_page=1, schedules=schedules, **fields
    )


@pytest.mark.parametrize(
    ("words", "applies"),
    [
        ("This rider applies to Rate Schedules 110 and 120.", "yes"),
        ("This rider applies to Rate Schedules 100 through 130.", "yes"),
        ("This rider applies to Rate Schedules 120 and 130.", "no"),
        ("This rider applies to all rate schedules.", "yes"),
        ("This rider applies to all rate schedules except Rate 110.", "no"),
        ("This rider applies to all rate schedules except Rate 130.", "yes"),
        ("This rider applies to all but residential customers.", "no"),
        ("This rider does not apply to Rate 110.", "no"),
        ("This rider applies to commercial and industrial customers.", "no"),
        ("Residential customers are exempt.", "no"),
        ("This rider is available to customers who elect renewable gas.", "no"),
    ],
)
@pytest.mark.parametrize("form", ["gsd1", "rate_book"])
def test_a_rider_says_whom_it_is_for(words, applies, form):
    (link,) = link_riders(tariff(words, form=form))
    assert (link.applies, link.source.quote, link.code, link.schedule) == (applies, words, "PR", 1)


@pytest.mark.parametrize(
    ("words", "applies"),
    [
        ("Bills are subject to Rider PR.", "yes"),
        ("Bills also carry the Pipe Renewal charge.", "yes"),
        ("Bills are not subject to Rider PR.", "no"),
        ("Rider PR does not apply to this schedule.", "no"),
        ("Rider PR may apply.", "unknown"),
    ],
)
def test_a_schedule_names_its_riders(words, applies):
    (link,) = link_riders(tariff("", words, "rate_book"))
    assert link.applies == applies
    assert words in link.source.quote


def test_where_neither_speaks_a_report_attaches_the_rider_and_a_book_leaves_it_open():
    assert [link_riders(tariff("", form=form))[0].applies for form in ("gsd1", "rate_book")] == [
        "yes",
        "unknown",
    ]


def test_a_rider_keeps_its_own_limits():
    words = "This rider applies to commercial customers inside the city limits."
    (link,) = link_riders(tariff(words, title="Residential and Commercial Service"))
    assert (link.applies, link.classes, link.area) == ("yes", ("commercial",), "inside")


def test_a_rider_for_cities_is_not_for_the_environs():
    customers = (Customer(1, "Alder Environs", False, "Alder", "outside"),)
    (link,) = link_riders(
        tariff("This rider applies to customers inside the city limits.", customers=customers)
    )
    assert link.applies == "no"


def test_a_rider_that_is_named_and_not_printed_is_linked_with_no_text():
    filing = read_rates(tariff("", "Bills are adjusted in accordance with Rider PR and Rider SC."))
    assert [(link.code, link.applies, link.schedule) for link in filing.riders] == [
        ("PR", "yes", 1),
        ("SC", "yes", None),
    ]
    assert [term.name for term in filing.terms if term.kind == "unpriced_rider"] == ["Rider SC"]
