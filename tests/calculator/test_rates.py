from dataclasses import replace
from datetime import date
from decimal import Decimal, localcontext

import pytest

from extract.passage import Source
from extract.records import Amount
from kb.calculator import Tariff
from kb.calculator.history import Mark
from tests.calculator.invented import bill, charge, filing, fixed, rate, reasons, stored, tariff, term, total

PLAIN = (fixed("12.00"), rate("0.4150"))


def test_a_bill_has_the_public_shape():
    result = bill(tariff(*PLAIN), 5, "mcf").to_dict()
    assert (result["tariff"], result["date"], result["status"]) == ("70001", "2024-01-15", "complete")
    assert (result["total"], result["missing"]) == ("32.75", [])
    assert result["lines"][1] == {
        "kind": "volumetric", "name": "Volumetric", "quantity": "50", "unit": "ccf", "rate": "0.4150",
        "amount": "20.75", "corrected": False,
        "source": {"document": "report-1.txt", "document_id": 1, "page": 1, "quote": "0.4150 per ccf"},
    }  # fmt: skip


def test_each_block_is_rounded_half_up_on_its_own():
    assert total(tariff(rate("0.125", block=(0, 1)), rate("0.005", block=(1, None))), 2) == "0.14"


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(prec=2):
        assert total(tariff(*PLAIN), 12345) == "5135.18"


def test_a_ladder_may_mix_units():
    assert total(tariff(rate("0.20", block=(0, 8)), rate("1.50", "mcf", ("0.8", None))), 28) == "4.60"


@pytest.mark.parametrize("later", [(), (rate("0.1", block=(200, None)),)])
def test_usage_past_a_block_with_no_next_is_refused(later):
    priced = tariff(rate("0.5", block=(0, 100)), *later)
    assert total(priced, 100) == "50.00"
    assert reasons(bill(priced, "100.1")) == ("refused", "usage")


@pytest.mark.parametrize("block", [(2, None), (None, None)])
def test_a_flat_minimum_buys_the_first_units(block):
    priced = tariff(charge("minimum_bill", "9", "month", (0, 20), block_unit="ccf"), rate("3", "mcf", block))
    assert [total(priced, usage) for usage in (0, 20, 50)] == ["9.00", "9.00", "18.00"]


def test_a_floor_makes_up_the_base_charges_only():
    priced = tariff(rate("0.5"), charge("minimum_bill", "10", "month"), charge("surcharge", "2", "month"))
    assert bill(priced, 6, gas_cost=1).subtotals() == {
        "volumetric": 3,
        "minimum_bill": 7,
        "surcharge": 2,
        "gas_cost": 6,
    }
    assert "minimum_bill" not in bill(priced, 20).subtotals()


def test_a_customer_charge_may_depend_on_the_usage():
    priced = tariff(fixed(5, block=(0, 10), block_unit="mcf"), fixed(9, block=(10, 30), block_unit="mcf"))
    assert [total(priced, usage) for usage in (0, 100, 101, 301)] == ["5.00", "5.00", "9.00", None]


def test_a_surcharge_may_have_a_block():
    assert total(tariff(fixed(1), charge("surcharge", "0.1", "ccf", (0, 30)))) == "4.00"


def test_daily_charges_use_the_month_unless_told():
    priced = tariff(charge("customer_charge", "0.50", "day"))
    leap = bill(priced, date="2024-02-10")
    assert leap.total == Decimal("14.50") and "29 days" in " ".join(leap.notes)
    assert total(priced, days=33) == "16.50"


def test_meters():
    assert total(tariff(fixed(10)), meters=3) == "30.00"
    priced = tariff(fixed(10, meter_from=1, meter_to=1), fixed(4, meter_from=2, meter_to=2))
    assert [total(priced, meters=n) for n in (1, 2)] == ["10.00", "14.00"]
    assert reasons(bill(priced, meters=3)) == ("partial", "input")


def test_demand_needs_its_quantity():
    priced = tariff(*PLAIN, charge("demand", "2", "mcf"))
    assert reasons(bill(priced)) == ("partial", "input")
    assert total(priced, demand=30) == "38.75"


def test_volume_against_heat_needs_a_heat_content():
    assert reasons(bill(tariff(*PLAIN), unit="therm")) == ("refused", "heat-content")
    assert total(tariff(rate(1)), 103, "therm", heat_content=1030) == "100.00"
    stated = bill(tariff(rate(1, "mmbtu"), terms=(term("heat_content", 1020),)), 10, "mcf")
    assert stated.total == Decimal("10.20") and "1020 Btu" in " ".join(stated.notes)


def test_seasons_and_dated_steps():
    priced = tariff(
        fixed(1),
        rate(1, effective_from=date(2022, 1, 1), effective_to=date(2022, 12, 31)),
        rate(2, effective_from=date(2023, 1, 1), months=(12, 1, 2)),
        rate(3, effective_from=date(2023, 1, 1), months=(6, 7)),
    )
    days = ("2021-12-31", "2022-12-31", "2023-01-01", "2023-06-01", "2023-09-01")
    assert [total(priced, 1, date=day) for day in days] == [None, "2.00", "3.00", "4.00", None]


def test_dates_outside_the_tariffs_life_are_refused():
    priced = tariff(*PLAIN, inactive_date=date(2023, 6, 30))
    assert total(priced, date="2023-06-30") == "32.75"
    for day in ("2019-12-31", "2023-07-01"):
        refused = bill(priced, date=day)
        assert (reasons(refused), refused.total, refused.lines) == (("refused", "date"), None, ())


def test_the_filing_in_force_is_used():
    priced = Tariff(stored(filing(fixed(10)), filing(fixed(11), amendment_date=date(2023, 3, 1))))
    assert [total(priced, date=day) for day in ("2023-02-28", "2023-03-01")] == ["10.00", "11.00"]


def test_no_recurring_price_is_refused_and_still_shows_unread_amounts():
    unread = (Amount(Decimal(7), False, "unread", Source(4, "a levy of $7"), 0),)
    refused = bill(tariff(charge("service_fee", 20, "once"), amounts=unread))
    assert reasons(refused) == ("refused", "no-rate", "unread-amount")
    assert "a levy of $7" in refused.missing[1].message
    assert reasons(bill(tariff(*PLAIN, amounts=unread))) == ("partial", "unread-amount")


@pytest.mark.parametrize(
    ("basis", "tax"),
    [(None, "9.30"), ("bill", "9.30"), ("base", "6.30"), ("gas_cost", "3.00"), ("volumetric", "5.00"),
     ("usage", "8.00"), ("customer_charge", "1.00")],
)  # fmt: skip
def test_a_tax_is_taken_of_its_basis_and_of_no_other_tax(basis, tax):
    taxes = (charge("tax", 50, "percent", name="First"), charge("tax", 10, "percent", basis=basis))
    result = bill(tariff(fixed(10), rate(1), charge("surcharge", 3, "month"), *taxes), gas_cost="0.6")
    assert result.lines[-1].amount == Decimal(tax)


def test_terms_of_payment():
    priced = tariff(
        fixed(40), charge("discount", 5, "percent", basis="base"), charge("late_fee", 10, "percent"),
        charge("late_fee", 2, "once"), charge("late_fee", "0.01", "ccf"),
    )  # fmt: skip
    totals = [total(priced, gas_cost="0.2", paid=paid) for paid in ("early", "on-time", "late")]
    assert totals == ["48.00", "50.00", "57.50"]


def test_gross_and_net_prices():
    priced = tariff(rate(1, paid=("early", "on-time")), rate("1.1", paid=("late",)))
    assert (total(priced), total(priced, paid="late")) == ("50.00", "55.00")


def test_fees_are_notes_until_asked_for():
    priced = tariff(
        fixed(10),
        charge("surcharge", "0.80", "year", name="Safety fee"),
        charge("surcharge", "0.1", "ccf", name="Relocation rider", condition="west of the river"),
        charge("service_fee", 25, "once", name="Reconnection"),
        charge("service_fee", 60, "once", name="Reconnection"),
        charge("service_fee", 2, "foot", name="Line extension"),
    )
    plain = bill(priced)
    assert (plain.status, plain.total) == ("complete", 10) and "west of the river" in " ".join(plain.notes)
    assert total(priced, fee=["safety", "relocation", "line extension=30", "Reconnection ($60)"]) == "135.80"
    for unclear in ("reconnection", "parking"):
        assert reasons(bill(priced, fee=unclear)) == ("refused", "choice")
    assert reasons(bill(priced, fee="line=-1")) == ("refused", "input")


def test_a_rider_with_no_price_is_a_gap_in_its_months():
    priced = tariff(*PLAIN, terms=(term("unpriced_rider", months=(1,)), term("open_ended")))
    assert reasons(bill(priced)) == ("partial", "unpriced-rider")
    assert reasons(bill(priced, date="2024-07-01")) == ("complete",)


def test_an_escalator_rounds_each_year_and_skips_rises_already_printed():
    priced = tariff(
        rate("1.50", "mcf"), charge("surcharge", 1, "month"), amendment_date=date(2022, 4, 1),
        terms=(term("escalator", 3, effective_from=date(2021, 4, 1)),),
    )  # fmt: skip
    days = ("2023-03-31", "2023-04-01", "2024-04-01")
    assert [total(priced, 100, "mcf", date=day) for day in days] == ["151.00", "156.00", "161.00"]
    assert "as of 2022-04-01" in " ".join(bill(priced).notes)
    assert reasons(bill(priced, date="2021-06-01")) == ("partial", "input")


def test_an_escalator_with_no_date_counts_from_the_filing_and_keeps_to_its_schedule():
    priced = tariff(
        rate("1.000"), fixed(10, schedule=1), effective_date=date(2020, 2, 29), terms=(term("escalator", 10),)
    )
    assert [total(priced, 10, date=day) for day in ("2021-02-27", "2021-02-28")] == ["20.00", "21.00"]


def test_corrected_charges_are_marked():
    (as_read,) = stored(filing(*PLAIN))
    priced = Tariff([replace(as_read, marks=(Mark("A correction changed it.", PLAIN[1]),))])
    assert [line.corrected for line in bill(priced).lines] == [False, True]


def test_an_absurd_filed_figure_is_refused():
    assert reasons(bill(tariff(fixed("9" * 60)))) == ("refused", "input")


@pytest.mark.parametrize(
    ("name", "block", "shown"),
    [
        ("Delivery", (2500, 10000), "Delivery (2,500 to 10,000 Mcf)"),
        ("Delivery", (10000, None), "Delivery (over 10,000 Mcf)"),
        ("Next 7,500 Mcf", (2500, 10000), "Next 7,500 Mcf"),
        ("2501 - 10000 Mcf", (2500, 10000), "2501 - 10000 Mcf"),
        ("All in excess of 10,000", (10000, None), "All in excess of 10,000"),
        ("All additional Mcf", (10000, None), "All additional Mcf (over 10,000 Mcf)"),
        ("Block 2", (0, 2), "Block 2 (first 2 Mcf)"),
        ("Next 500 Mcf", (2500, 10000), "Next 500 Mcf (2,500 to 10,000 Mcf)"),
    ],
)
def test_a_line_gives_its_block_once(name, block, shown):
    priced = tariff(rate(1, "mcf", block, name=name))
    assert [line.name for line in bill(priced, block[1] or 20000, "mcf").lines] == [shown]


def test_overlapping_blocks_leave_a_bill_partial_but_two_parts_of_a_price_do_not():
    assert reasons(bill(tariff(rate(1, block=(0, 40)), rate(2, block=(30, None))))) == (
        "partial",
        "unread-amount",
    )
    parts = [rate(1, block=block, name=name) for name in "AB" for block in ((0, 40), (40, None))]
    assert reasons(bill(tariff(*parts))) == ("complete",)


def test_first_units_without_a_price_are_never_left_out_in_silence():
    upper = rate(1, block=(20, None))
    assert reasons(bill(tariff(upper))) == ("partial", "unread-amount")
    covered = bill(tariff(fixed(10), upper))
    assert (covered.status, covered.total) == ("complete", 40)
    assert "first 20 Ccf, which Customer charge is taken to cover" in covered.notes[0]


def test_a_bill_says_that_a_base_gas_cost_is_inside_the_rate():
    result = bill(tariff(rate(1), charge("base_gas_cost", "0.60", "ccf")), gas_cost="0.10")
    assert result.total == 55 and "includes a base gas cost of $0.60 per Ccf" in result.notes[0]
    margin = tariff(rate("1.60", "mcf"), charge("base_gas_cost", "0.60", "ccf"))
    assert bill(margin, gas_cost="0.70").notes == ()


def test_a_fee_past_its_limit_makes_the_bill_partial():
    fee = charge("service_fee", 40, "hour", name="Locating", condition="at cost, up to $40")
    amounts = (
        Amount(Decimal(40), False, "charge", fee.source, 0),
        Amount(Decimal(95), False, "limit", Source(1, ", maximum $95 per trip"), 0),
    )
    priced = tariff(fixed(10), fee, amounts=amounts)
    within = bill(priced, fee="locating=2")
    assert (within.status, within.total) == ("complete", 90) and "at cost, up to $40" in " ".join(
        within.notes
    )
    assert reasons(bill(priced, fee="locating=3")) == ("partial", "input")


def test_a_bill_says_when_the_filing_has_no_date():
    assert "no effective date" in " ".join(bill(tariff(*PLAIN, effective_date=None)).notes)
    assert "no effective date" not in " ".join(bill(tariff(*PLAIN)).notes)
