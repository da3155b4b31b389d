"""Entries that were written against one reading of an invented filing, and meet another."""

from dataclasses import replace
from decimal import Decimal

import pytest

from extract.passage import Source
from extract.records import Amount, Finding, PgaRate, RiderLink
from kb import KnowledgeBase
from kb.corrections.drafts import draft_entries
from tests.corrections.workbench import ADD, CHARGES, SAFETY, correct, read, store_report
from tests.store.samples import SOURCE, contents, rows

QUOTE = 'quote = "for homes. Meter fee: $2.00"'
AS_READ = 'as_read = {kind = "surcharge", name = "Meter fee", amount = 2.00}'
FIX = f'change = "charge"\n{QUOTE}\n{AS_READ}\nset.amount = 2.10'


def fee(quote, name="Meter fee", kind="surcharge", amount="2.00", **fields):
    return read(kind, name, amount, "month", quote, **fields)


def amounts(db):
    return [amount for (amount,) in rows(db, "select amount_exact from charges order by id")]


@pytest.mark.parametrize(
    "charge",
    [
        fee("Meter fee: $2.00 per month"),
        fee("Meter fee | $2.00"),
        fee("Meter fee: $2.00", "Metering"),
        fee("$2.00 per month", "Metering", "customer_charge"),
    ],
)
def test_an_entry_follows_its_figure_to_a_new_quote_name_and_kind(db, charge):
    store_report(db, charges=(charge, fee("Safety fee: $2.00", "Safety fee")))
    assert correct(db, FIX) == [None]
    assert amounts(db) == ["2.10", "2.00"]


@pytest.mark.parametrize(
    ("entry", "charges"),
    [
        (FIX, [fee("for shops. Meter fee: $2.00")]),
        (FIX, [fee("Meter fee: $2.25 per month", amount="2.25")]),
        (f"page = 2\n{FIX}", [fee("Meter fee: $2.00 per month")]),
        (FIX.replace(QUOTE, ""), [fee("Safety fee: $2.00", "Safety fee")]),
        (
            FIX.replace(QUOTE, 'quote = "fee:"'),
            [fee("Meter fee: $2.25", amount="2.25"), fee("Safety fee: $2.00", "Safety fee")],
        ),
        (
            FIX.replace(QUOTE, 'quote = "Meter fee $2.00, safety fee $2.00"'),
            [fee("safety fee $2.00", "Safety fee")],
        ),
    ],
)
def test_an_entry_does_not_stray_to_another_price(db, entry, charges):
    store_report(db, charges=tuple(charges))
    (problem,) = correct(db, entry)
    assert problem.startswith("it matches no charge")
    assert rows(db, "select count(*) from charges where corrected") == [(0,)]


def test_words_that_became_a_heading_still_match(db):
    store_report(db, charges=(fee("$2.00", "Metering", evidence="Row: Meter fee"), fee("$2.00", "Safety")))
    assert correct(db, FIX.replace(QUOTE, 'quote = "Meter fee"')) == [None]
    assert amounts(db) == ["2.10", "2.00"]


@pytest.mark.parametrize(
    ("quote", "more", "expected"),
    [
        ("Quillby, Tarn $2.00", "", ["2.10", "2.10"]),
        ("Quillby, Tarn $2.00", 'as_read.place = "tarn"', ["2.00", "2.10"]),
        ("Quillby $2.00 Tarn $2.00", "", ["2.00", "2.00"]),
    ],
)
def test_one_printed_figure_is_corrected_for_all_its_towns(db, quote, more, expected):
    store_report(db, charges=(fee(quote, place="Quillby"), fee(quote, place="Tarn")))
    correct(db, f'change = "charge"\nquote = "{quote}"\nas_read.amount = 2\nset.amount = 2.10\n{more}')
    assert amounts(db) == expected


def test_an_added_charge_is_not_billed_beside_the_parsers_own_reading(db):
    settled = {"amounts": (), "findings": ()}
    store_report(
        db, charges=(fee("is $1.25, or", "Safety sum", amount="1.25", component="Safety"),), **settled
    )
    assert correct(db, ADD) == ["the filing already has this charge"]
    cost = PgaRate(None, Decimal("1.25"), "mcf", None, Source(1, SAFETY))
    store_report(db, pga_rates=(cost,), **settled)
    assert rows(db, "select problem from corrections") == [
        ("the filing already has this figure, as a cost of gas",)
    ]


def test_a_dismissal_follows_its_figure_to_a_new_quote_and_message(db):
    cited = "$1.25, or $2.50 in the example."
    store_report(
        db,
        amounts=tuple(Amount(Decimal(v), False, "unread", Source(1, cited), 0) for v in ("1.25", "2.50")),
        findings=tuple(
            Finding("unread-amount", "warning", f"${v} is unread.", 1, cited) for v in ("1.25", "2.50")
        ),
    )
    entry = 'dismiss = "unread-amount"\nquote = "sum is $1.25, or $2.50"\nmessage = "$2.50 was not placed."'
    assert correct(db, entry) == [None]
    assert [finding.message for finding in KnowledgeBase(db).audit()] == ["$1.25 is unread."]
    assert rows(db, "select role from amounts order by id") == [("unread",), ("background",)]


def test_whom_a_charge_is_for_can_be_set_and_undone(db):
    before = contents(store_report(db))
    values = {
        "component": "Delivery", "place": "Tarn", "pressure_base": 14.65, "included_in": "gas_cost",
        "population_from": 1001, "population_to": 2499, "untaxed": 1,
    }  # fmt: skip
    entry = 'change = "charge"\nquote = "All gas"\n' + "".join(
        f"as_read.{name} = {'false' if name == 'untaxed' else repr('')}\nset.{name} = {value!r}\n"
        for name, value in values.items()
    )
    assert correct(db, entry) == [None]
    assert rows(db, f"select {', '.join(values)} from charges where corrected") == [tuple(values.values())]
    correct(db)
    assert contents(db) == before


def test_a_riders_link_is_drafted_changed_added_and_undone(db):
    link = RiderLink(code="Q", name="Storm rider", applies="unknown", source=SOURCE)
    before = contents(store_report(db, riders=(link,), charges=(replace(CHARGES[0], evidence="Row"),)))
    with KnowledgeBase(db) as tariffs:
        assert 'as_read.applies = "unknown"' in draft_entries(tariffs.connection, "90001", "storm")
    change = 'change = "rider"\nas_read = {code = "Q", applies = "unknown"}\nset.applies = "no"'
    add = 'add = "rider"\nquote = "All gas"\nset = {code = "wna", name = "Weather", applies = "yes"}'
    assert correct(db, change, add, add) == [None, None, "the filing already has this rider"]
    links = """select r.name, r.applies, s.code from tariff_riders r
        left join schedules s on s.id = r.schedule_id where r.corrected order by 1"""
    assert rows(db, links) == [("Storm rider", "no", None), ("Weather", "yes", "WNA")]
    correct(db)
    assert contents(db) == before
