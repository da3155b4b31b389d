"""What a rider's sheet puts on a bill. The texts are invented."""

import pytest

from tests.rates.reading import RATES, added, bill, filing, sheet

RIDER = "Pipe Renewal Rider"


@pytest.mark.parametrize(
    "text",
    [
        "All gas: $0.012 per Ccf",
        "Rate 120: $0.009 per Ccf\nRate 110: $0.012 per Ccf",
        "Rate Schedule\tPer Month\tPer Ccf\n120 and 130\t$4.00\t\n110\t\t$0.012",
        "Class\tCommercial\tResidential\nCharge per Ccf\t$0.009\t$0.012",
        "The charge for each Ccf is as follows: Commercial $0.009 Residential $0.012 Industrial $0.004.",
        "The charge is $0.009 per Ccf for commercial customers and $0.012 per Ccf for residential customers.",
        "Rate Schedule Rate 120 Rate 110 Charge per Ccf $0.009 $0.012",
        "Class\tPrevious Charge per Ccf\tCurrent Charge per Ccf\nResidential\t$0.010\t$0.012",
        "MONTHLY RATE A surcharge of $0.12 per Mcf ($0.012 per Ccf) is added until $640,000 is collected.",
        "The Company shall increase each bill by 1.2 cents per Ccf. Interest accrues at 4.5% a year.",
        "Mains\t$0.0051 per Ccf\nServices\t$0.0069 per Ccf\nTotal\t$0.0120 per Ccf",
    ],
)
def test_a_tariff_pays_its_own_price_under_the_riders_name(text):
    assert added(filing(sheet(text))) == ({RIDER: "1.20"}, [])


@pytest.mark.parametrize(
    "text",
    [
        "Class\tAmount per Bill\nResidential\t($0.85)\nCommercial\t($2.10)",
        "Each monthly bill will be reduced by $0.85 per month.",
        "The credit on each bill is as follows: Residential: $0.85 Commercial: $2.10.",
    ],
)
def test_a_credit_lowers_the_bill(text):
    assert added(filing(sheet(text))) == ({RIDER: "-0.85"}, [])


def test_named_columns_add_up():
    text = "Class\tMains Charge per Ccf\tStorage Charge per Ccf\nResidential\t$0.012\t$0.005"
    assert added(filing(sheet(text))) == ({"Mains Charge": "1.20", "Storage Charge": "0.50"}, [])


def test_prices_that_nothing_tells_apart_are_a_gap_and_no_sum():
    lines, gaps = added(filing(sheet("Zone Red\t$0.012 per Ccf\nZone Blue\t$0.009 per Ccf")))
    assert (lines, set(gaps)) == ({}, {"unread-amount"})


def test_a_rider_that_applies_with_no_price_is_a_gap():
    text = "This rider applies to all customers. The charge is filed each quarter."
    assert added(filing(sheet(text))) == ({}, ["unpriced-rider"])


def test_a_row_that_says_none_is_no_gap():
    text = "This rider applies to all customers.\nClass\tPer Ccf\nResidential\tNone\nCommercial\t$0.009"
    assert added(filing(sheet(text))) == ({}, [])


def test_a_base_price_that_a_rider_repeats_counts_once():
    assert added(filing(sheet("Customer charge: $14.00 per month"))) == ({}, [])


@pytest.mark.parametrize(
    ("rates", "text", "holder"),
    [
        (RATES, "The charge is $0.11 per Ccf. It is included in the cost of gas.", "the gas cost"),
        (
            "Customer Charge $12.50 per month Pipe Renewal Surcharge $1.50 per month "
            "Total Customer Charge $14.00 per month All Ccf $0.40 per Ccf",
            "The charge is $1.50 per month.",
            "Customer charge",
        ),
    ],
)
def test_an_amount_inside_another_is_shown_and_not_added(rates, text, holder):
    priced = bill(filing(sheet(text), rates=rates), **{"gas-cost": 0})
    assert str(priced.total) == "54.00"
    assert any(f"is included in {holder}" in note for note in priced.notes)


ONCE = (
    "The Company paid the Commission $1.00 for each service line. It recovers that by a one-time charge "
    "of $0.96 per bill on bills rendered in April 2024. The charge is not subject to franchise fees."
)
FEE = sheet("A franchise fee of 5% is added to the total bill.", "Franchise Fee", "tax")


@pytest.mark.parametrize("fee", [(), ("Pipe Renewal",)])
def test_a_one_time_fee_is_on_its_months_bill_once_and_untaxed(fee):
    read = filing(sheet(ONCE), FEE)
    assert added(read, date="2024-04-15", fee=fee) == ({RIDER: "0.96", "Franchise fee": "2.70"}, [])
    assert added(read, date="2024-05-15", fee=fee) == ({"Franchise fee": "2.70"}, [])


def test_a_percentage_is_taken_of_what_the_sheet_names():
    percent = "The charge is 10%. The percentage is applied to the customer charge and the delivery charge."
    read = filing(sheet(percent), sheet("The charge is $2.00 per month.", "Storm Surcharge"))
    assert added(read, **{"gas-cost": "0.50"})[0] == {"Storm Surcharge": "2.00", RIDER: "5.40"}


def test_a_chart_prices_riders_on_the_terms_of_their_own_sheets():
    read = filing(
        sheet("This rider applies to all customers. It is billed only outside the city limits.", code="PR"),
        sheet("This rider applies to all customers.", "Storm Surcharge", code="ST"),
        sheet(
            "Rate Schedule\tRider PR (per Ccf)\tRider ST (per month)\nRate 110\t$0.012\t$2.00\n"
            "Rate 120\t$0.009\t$7.00",
            "Summary of Rider Rates",
        ),
    )
    assert added(read) == ({"Storm Surcharge": "2.00"}, [])
    assert added(read, area="outside") == ({RIDER: "1.20", "Storm Surcharge": "2.00"}, [])


@pytest.mark.parametrize(
    "text",
    [
        "Class\tShare of Cost\tCharge per Ccf\nResidential\t61.5%\t$0.012\nCommercial\t38.5%\t$0.009",
        "It is by volume. Class Weight Rate per Ccf Residential 0.6150 $0.012 Commercial 0.3850 $0.009",
        "Schedule 110 120 130 Rate per Ccf $0.012 $0.009 $0.004",
        "Both sales and transportation customers pay $0.012 per Ccf.",
        "Grants of $400 go to needy homes. They are funded by a charge of $0.012 per Ccf.",
        "Customers who are located within a city pay $0.012 per Ccf.",
        "The charge is $0.012 per Ccf. It is payable under all schedules except Rate 120, which has paid.",
        "APPLICABLE TO: Entire Division. The charge is $0.012 per Ccf.",
    ],
)
def test_other_figures_and_other_customers_leave_the_price_as_it_is(text):
    read = filing(sheet(text), rates=f"HILL DIVISION\n{RATES}")
    assert added(read) == ({RIDER: "1.20"}, [])


@pytest.mark.parametrize(
    "text",
    [
        "The charge is $0.012 per Ccf. It is payable under all schedules except Rate 110, which has paid.",
        "Rate 120 pays $0.009 per Ccf and Rate 130 pays $0.004 per Ccf. Rate 110 takes no part.",
        "The cost falls to the unincorporated areas. Customers there repay it at $0.012 per Ccf.",
        "The charge was set at $0.40 per month. It ceased with bills of March 31, 2024.",
        "A customer who so elects may add $1.00 per month to the bill.",
    ],
)
def test_a_rider_may_add_nothing_to_this_bill(text):
    assert added(filing(sheet(text))) == ({}, [])


def test_a_balance_that_goes_to_the_cost_of_gas_does_not_take_the_rider_with_it():
    text = "The charge is $0.012 per Ccf. What it collects beyond its sum is returned through the gas cost."
    assert added(filing(sheet(text)))[0] == {RIDER: "1.20"}


def test_the_cost_of_gas_may_list_a_rider_among_its_parts():
    clause = sheet(
        "The rate consists of the commodity cost and the Pipe Renewal Rider.", "Cost of Gas", "gas_cost"
    )
    assert added(filing(clause, sheet("The charge is $0.12 per Mcf.")))[0] == {}
    assert added(filing(clause, sheet("The charge is $0.12 per Mcf, on top of the cost of gas.")))[0] == {
        RIDER: "1.20"
    }


@pytest.mark.parametrize(
    "text",
    [
        "Bills rendered during June 2024 carry $0.95 per customer.",
        "The state assesses $1.00 per service line. One charge of $0.95 is on the June 2024 statement.",
        "Amount: $0.95 per bill.\nFrequency: Once annually.\nCollected: June 1, 2024 to June 30, 2024.",
    ],
)
def test_a_fee_dated_to_a_month_is_on_that_bill_alone(text):
    read = filing(sheet(text))
    assert [added(read, date=f"2024-{month}-15") for month in ("06", "07")] == [
        ({RIDER: "0.95"}, []),
        ({}, []),
    ]


@pytest.mark.parametrize(
    ("on_rider", "on_tax", "fee"),
    [
        ("", "", "5.60"),
        ("Taxes are figured after this charge.", "", "5.60"),
        ("It lies outside the base of Rider FF.", "", "5.40"),
        ("", "It is taken on all charges other than Rider PR.", "5.40"),
    ],
)
def test_either_sheet_may_leave_a_rider_untaxed(on_rider, on_tax, fee):
    rider = sheet(f"The charge is $2.00 per month. {on_rider}", code="PR")
    tax = sheet(f"A franchise fee of 10% is added to the bill. {on_tax}", "Franchise Fee", "tax", "FF")
    assert added(filing(rider, tax))[0]["Franchise fee"] == fee


def test_a_pressure_base_may_follow_its_price():
    bases = sheet(
        "Gas is measured at 14.95 psia in Cedar, and at 14.65 psia elsewhere.", "Pressure Bases", "other"
    )
    read = filing(sheet("The charge is $1.00 per Mcf @ 14.65 and $1.02 per Mcf @ 14.95."), bases)
    assert [added(read, place=town)[0][RIDER] for town in ("Alder", "Cedar")] == ["10.00", "10.20"]


@pytest.mark.parametrize(
    "rates",
    [
        "Customer Charge $14.00*\nAll gas $0.40 per Ccf\n*Includes GRIP of $2.50 (2022, $1.10; 2023, $1.40).",
        "Customer Charge $11.50\nGRIP $2.501\nTotal Customer Charge $14.00\nAll gas $0.40 per Ccf",
        "Customer Charge $11.50\nGRIP $2.50\nAll gas $0.40 per Ccf\nNote 1: $1.10 (2022) and $1.40 (2023).",
    ],
)
def test_a_footnote_to_the_customer_charge_adds_nothing(rates):
    priced = bill(filing(rates=rates))
    assert (str(priced.total), priced.missing) == ("54.00", ())
