"""Prices by town, population, pressure base and weather station. The texts are invented."""

import pytest

from tests.rates.reading import added, bill, filing, sheet

FEE = "Franchise fee"


def taxed(text):
    return filing(sheet(text, "Franchise Fee", "tax"))


@pytest.mark.parametrize(
    "text",
    [
        "City\tFranchise Fee\nAlder\t5.0%\nBirch Creek\t3.0%\nCedar\t5.0%\nDogwood\t2.0%",
        "City\tAlder\tBirch Creek\tCedar\nFranchise Fee\t5.0%\t3.0%\t5.0%",
        "The fee is added to each bill. City Franchise Fee Alder 5.0% Birch Creek 3.0% Cedar 5.0%",
        "The fee is added to each bill. City Alder Birch Creek Cedar Franchise Fee 5.0% 3.0% 5.0%",
        "The fees are: Alder, 5%; Birch Creek, 3%; Cedar, 5%.",
        "The fee is 5% in Alder and Cedar and 3% in Birch Creek.",
        "A franchise fee of 5% is added to the bill, except in the City of Birch Creek, where it is 3%.",
        "The fee is 5.0% - Alder and Cedar. 3.0% - Birch Creek. 2.0% - Dogwood.",
        "It is raised by five percent (5%) in Alder and Cedar, by four percent (4%) in Dogwood, and by three "
        "percent (3%) in every other city.",
        "The fee is a percentage of the bill. City Percent Alder 5.00 Birch Creek 3.00 Cedar 5.00",
        "The factors are: Alder .05000; Birch Creek .03000; Cedar .05000.",
        "Environs bills carry none. Rate Cities 5.0% Alder, Cedar 3.0% Birch Creek",
        "City\tFranchise Fee\nBirch Creek\t3.0%\nAll other cities\t5.0%",
    ],
)
def test_a_customer_pays_its_own_towns_fee_and_the_environs_none(text):
    read = taxed(text)
    assert added(read, place="ALDER") == ({FEE: "2.70"}, [])
    assert added(read, place=None, customer=2) == ({FEE: "1.62"}, [])
    assert added(read, place=None, customer=4) == ({}, [])


def test_without_a_town_the_fee_is_left_off_and_asked_for():
    priced = bill(taxed("The fees are: Alder, 5%; Birch Creek, 3%; Cedar, 5%."), place=None, area="inside")
    assert (str(priced.total), [gap.option for gap in priced.missing]) == ("54.00", ["place"])


def test_a_town_that_a_table_of_fees_leaves_out_is_a_gap():
    assert added(taxed("The fees are: Alder, 5%; Birch Creek, 3%."), place="Cedar") == (
        {},
        ["unpriced-rider"],
    )


TIERS = (
    "The gross receipts tax depends on the city's population: more than 1,000 but less than 2,500, 0.581%; "
    "2,500 or more but less than 10,000, 1.07%; 10,000 or more, 1.997%. "
    "The populations are Alder 10,000 and Birch Creek 940."
)


@pytest.mark.parametrize(
    ("options", "outcome"),
    [
        ({"place": "Alder"}, ({"Gross receipts tax": "1.08"}, [])),
        ({"place": "Birch Creek"}, ({}, [])),
        ({"place": "Cedar"}, ({}, ["input"])),
        ({"place": "Cedar", "set": "population=2499"}, ({"Gross receipts tax": "0.31"}, [])),
    ],
)
def test_a_tax_tier_follows_the_population(options, outcome):
    assert added(filing(sheet(TIERS, "Tax Adjustment", "tax")), **options) == outcome


@pytest.mark.parametrize(
    ("limit", "paying"),
    [
        ("It is billed only inside the city limits of Alder and Cedar.", [1, 3]),
        ("It does not apply inside the city limits of Alder.", [2, 3, 4]),
    ],
)
def test_a_rider_may_be_for_some_towns(limit, paying):
    read = filing(sheet(f"This rider applies to all customers. {limit} The charge is $2.00 per month."))
    assert [n for n in range(1, 5) if added(read, place=None, customer=n)[0]] == paying


PRESSURES = (
    "Customer Charge - $14.00 Commodity Charge - All Ccf @ 14.65 $0.4000 per Ccf @ 14.95 $0.4082 per Ccf. "
    "The 14.95 pressure base applies in Cedar. The 14.65 pressure base applies in all other cities."
)


def test_a_town_settles_the_pressure_base():
    read = filing(rates=PRESSURES)
    assert [str(bill(read, place=town).total) for town in ("Alder", "Cedar")] == ["54.00", "54.82"]
    assert [gap.option for gap in bill(read, place=None).missing] == ["place"]


WEATHER = (
    "This clause applies to bills from November through March. The factor is figured to the nearest "
    "hundredth of a cent. WNA = R x (HSF x (NDD - ADD)) / (BL + (HSF x ADD)) Where: WNA = the weather "
    "adjustment in cents per Ccf R = the commodity charge of the class HSF = the heat sensitive factor "
    "NDD = normal heating degree days ADD = actual heating degree days BL = the base load of the class.\n"
    "Weather Station Residential Commercial Base use Heat use Base use Heat use "
    "Alder 10.00 0.1000 90.00 0.7000 Hilltop 20.00 0.2000 150.00 0.9000. "
    "Birch Creek uses the Alder station, and all other cities the Hilltop station."
)


def test_a_weather_bill_asks_only_for_degree_days():
    read = filing(sheet(WEATHER, "Weather Normalization Adjustment", "weather"))
    (gap,) = bill(read, date="2024-01-15").missing
    assert gap.message.endswith("Pass --set ndd=VALUE --set add=VALUE.")
    lines, gaps = added(read, date="2024-01-15", place="Birch Creek", set={"ndd": 500, "add": 400})
    assert (list(lines.values()), gaps) == (["8.00"], [])


def test_a_town_whose_entry_says_none_pays_nothing():
    assert added(taxed("The fees are: Alder 5% Birch Creek none Cedar 4%"), place="Birch Creek") == ({}, [])


@pytest.mark.parametrize(
    ("base", "tax"), [("the same charges", "1.08"), ("the bill plus the franchise fee", "1.19")]
)
def test_a_tax_is_taken_on_the_fee_only_where_it_says_so(base, tax):
    text = f"The franchise fee is 10% in Alder. The state levies 1.997% in Alder, on {base}."
    assert added(filing(sheet(text, "Taxes and Fees", "tax")))[0] == {FEE: "5.40", "Gross receipts tax": tax}


@pytest.mark.parametrize(
    "constants",
    [
        "Station Class K M Alder Residential 10.00 0.1000 Alder Commercial 90.00 0.7000 Cedar Residential "
        "20.00 0.2000 Cedar Commercial 150.00 0.9000",
        "Station Alder Cedar Residential K 10.00 20.00 Residential M 0.1000 0.2000 Commercial K 90.00 150.00 "
        "Commercial M 0.7000 0.9000",
        "At the Cedar station, K is 20.00 and M is 0.2000 for residential, and K is 150.00 and M is 0.9000 "
        "for commercial. At the Alder station, K is 10.00 and M is 0.1000 for residential, and K is 90.00 "
        "and M is 0.7000 for commercial.",
    ],
)
def test_the_usual_weather_formula_is_known_by_its_arithmetic(constants):
    text = (
        "From the November billing cycle to the March billing cycle, the adjustment per Ccf is "
        f"V x M x (NDD - ADD) / (K + M x ADD), with V the rate for a Ccf.\n\n{constants}"
    )
    read = filing(sheet(text, "Weather Normalization Adjustment", "weather"))
    lines, gaps = added(read, date="2024-01-15", set={"ndd": 500, "add": 400})
    assert (list(lines.values()), gaps, added(read)) == (["8.00"], [], ({}, []))
