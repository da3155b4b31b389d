"""A seeded draw of a utility, and of some of its customers."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from tests.generated.utility import (
    BILLING_MONTHS,
    Account,
    Load,
    Rate,
    Rider,
    Schedule,
    Town,
    Utility,
    Weather,
)

_COMPANIES = ("Tarbush", "Greasewood", "Sotol Basin", "Three Wells", "Huisache", "Bois d'Arc Valley")
_TOWNS = (
    "Quillan", "Ostrander", "Tenmile Crossing", "Vesper", "Haldane", "New Corvin", "Prewitt Lake",
    "Sablewood", "Fort Ansel", "Wendover Park", "Yarrow", "Dunleavy",
)  # fmt: skip
_STATIONS = ("Kittredge", "Lomax Field", "Umber Point")
_PRESSURE_BASES = ("14.65", "14.73", "14.95")
_WINTERS = ((11, 12, 1, 2, 3), (11, 12, 1, 2, 3, 4), (10, 11, 12, 1, 2, 3, 4))
# Each class's codes in three manners, the range of its customer charge, and a usual month's Ccf.
_CLASSES = {
    "residential": (("R-1", "RS", "110"), (11, 26), 60),
    "commercial": (("C-1", "CS", "120"), (32, 68), 400),
    "public_authority": (("P-1", "PAS", "140"), (75, 110), 800),
    "industrial": (("I-1", "IS", "130"), (180, 640), 5000),
    "irrigation": (("A-1", "AGS", "150"), (115, 160), 2000),
}
# A code, a name, what it is charged per, its sign, and what already holds it.
_RIDERS = (
    ("RCE", "Rate Case Expense Surcharge", "unit", 1, None),
    ("PIT", "Pipeline Integrity Testing Surcharge", "unit", 1, None),
    ("EDT", "Excess Deferred Tax Credit", "unit", -1, None),
    ("CEP", "Conservation Program Charge", "month", 1, None),
    ("MRP", "Main Replacement Surcharge", "month", 1, None),
    ("TRC", "Tax Reform Credit", "month", -1, None),
    ("SRS", "System Reliability Surcharge", "percent", 1, None),
    ("PSF", "Pipeline Safety Fee", "once", 1, None),
    ("SRC", "Settlement Refund Credit", "once", -1, None),
    ("FRS", "Facility Relocation Surcharge", "unit", 1, None),
    ("IRA", "Interim Rate Adjustment", "month", 1, "customer_charge"),
    ("WSR", "Winter Storm Recovery Charge", "unit", 1, "gas_cost"),
)
_RIDER_BOUNDS = {"unit": (0.004, 0.06, 4), "month": (0.3, 4, 2), "once": (0.6, 9, 2), "percent": (1.1, 6, 2)}
"""The least and the most, by what a rider is charged per, and the decimals."""


def draw_utility(seed):
    random = Random(f"utility {seed}")
    unit = random.choice(("Ccf", "Ccf", "Ccf", "Ccf", "Mcf", "therm"))
    scale = 10 if unit == "Mcf" else 1
    others = random.sample(list(_CLASSES)[1:], random.randint(2, 4))
    classes = ["residential", *sorted(others[1:], key=list(_CLASSES).index), others[0]]
    has_weather = unit == "Ccf" and random.random() < 0.5
    weather_classes = tuple(name for name in classes[:2] if has_weather and name in list(_CLASSES)[:2])
    designs = ("flat", "flat", "blocks", "blocks", "seasons", "seasonal blocks")
    if unit != "therm" and not has_weather and random.random() < 0.4:
        designs = ("pressure bases",)
    manner, by_area = random.randrange(3), random.random() < 0.2
    schedules = [
        _schedule(random, name, manner, by_area, _rates(random, name, design, scale))
        for name in classes
        # The weather formula takes the one delivery rate of a flat schedule.
        for design in ["flat" if name in weather_classes else random.choice(designs)]
    ]
    names = random.sample(_TOWNS, random.randint(4, 6))
    towns = [_town(random, name, index) for index, name in enumerate(names)]
    costs = [_figure(random, 0.35, 0.85, 4) * scale for _ in BILLING_MONTHS]
    if random.random() < 0.5:
        costs = costs[:1] * len(costs)
    riders = random.sample(_RIDERS, random.randint(2, 5))
    return Utility(
        seed=seed,
        name=f"{random.choice(_COMPANIES)} Gas Company",
        unit=unit,
        winter=random.choice(_WINTERS),
        schedules=tuple(schedules[:-1]),
        riders=tuple(_rider(random, kind, classes, names, scale) for kind in riders),
        towns=tuple(towns[:-1]),
        gas_costs=dict(zip(BILLING_MONTHS, costs, strict=True)),
        weather=_weather(random, weather_classes) if has_weather else None,
        has_franchise_fees=random.random() < 0.65,
        has_tax=random.random() < 0.5,
        states_populations=random.random() < 0.8,
        spare_schedule=schedules[-1],
        spare_town=towns[-1],
    )


def draw_accounts(utility):
    """Two customers of each schedule, and one more for each rider that goes by the month or the town."""
    random = Random(f"accounts {utility.seed}")
    halves = BILLING_MONTHS[:2], BILLING_MONTHS[2:]
    accounts = [
        _account(random, utility, schedule, random.choice(months))
        for schedule in utility.schedules
        for months in halves
    ]
    for rider in utility.riders:
        schedule = random.choice([each for each in utility.schedules if each.customer_class in rider.amounts])
        account = _account(random, utility, schedule, rider.month or random.choice(BILLING_MONTHS))
        named = [town for town in utility.towns if town.name in (*rider.town_amounts, *rider.exempt_towns)]
        if named:
            accounts.append(replace(account, town=random.choice(named), area="inside"))
        elif rider.month:
            accounts.append(replace(account, area=rider.area or account.area))
    return accounts


def _account(random, utility, schedule, month):
    usual = _CLASSES[schedule.customer_class][2]
    usage = Decimal(random.randint(usual // 4, usual * 3)) / (10 if utility.unit == "Mcf" else 1)
    area = random.choice(("inside", "inside", "outside"))
    normal = random.randint(250, 600)
    actual = normal + random.choice((-1, 1)) * random.randint(30, 140)
    degree_days = (normal, actual) if random.random() < 0.8 else None
    return Account(schedule, random.choice(utility.towns), area, month, usage, degree_days)


def _figure(random, least, most, decimals):
    return Decimal(random.randint(round(least * 10**decimals), round(most * 10**decimals))).scaleb(-decimals)


def _schedule(random, name, manner, by_area, rates):
    codes, (least, most), _ = _CLASSES[name]
    charge = _figure(random, least, most, 2)
    outside = charge + _figure(random, 1, 5, 2) if by_area else None
    return Schedule(codes[manner], 70_101 + list(_CLASSES).index(name), name, charge, rates, outside)


def _rates(random, name, design, scale):
    price = _figure(random, 0.22, 0.68, random.choice((4, 5))) * scale
    if design == "pressure bases":
        return tuple(
            Rate((price * Decimal(base) / Decimal(_PRESSURE_BASES[0])).quantize(price), pressure_base=base)
            for base in _PRESSURE_BASES
        )
    usual = _CLASSES[name][2] // scale
    edges = [usual // 2, usual * 2][: random.randint(1, 2)] if "blocks" in design else []
    rates = []
    for season in ("winter", "summer") if "season" in design else (None,):
        for start, end in zip([0, *edges], [*edges, None], strict=True):
            rates.append(Rate(price, start, end, season))
            price = (price * _figure(random, 0.78, 0.93, 3)).quantize(price)
    return tuple(rates)


def _rider(random, kind, classes, towns, scale):
    """The last class and the last town are the spares. They pay it, so that adding one adds a row."""
    code, name, per, sign, included_in = kind

    def amounts(payers):
        size = sign * (scale if per == "unit" else 1)
        drawn = [size * _figure(random, *_RIDER_BOUNDS[per]) for _ in payers]
        if included_in == "gas_cost" or random.random() < 0.4:
            drawn = drawn[:1] * len(payers)
        return dict(zip(payers, drawn, strict=True))

    def some(names):
        return random.sample(names[:-1], random.randint(1, len(names) - 2))

    rider = Rider(code, name, per, amounts(classes), included_in=included_in)
    if included_in:
        return rider
    if per == "once":
        rider = replace(rider, month=random.choice(BILLING_MONTHS), is_taxed=random.random() < 0.5)
    elif random.random() < 0.15:
        return replace(rider, town_amounts=amounts([*some(towns), towns[-1]]))
    elif random.random() < 0.1:
        rider = replace(rider, exempt_towns=tuple(some(towns)[:2]))
    elif sign > 0 and random.random() < 0.08:
        rider = replace(rider, is_priced=False)
    if random.random() < 0.5:
        rider = replace(rider, amounts=amounts([*some(classes), classes[-1]]))
    if not rider.exempt_towns:
        rider = replace(rider, area=random.choice((None, None, None, None, "inside", "outside")))
    return rider


def _town(random, name, index):
    population = random.randint(*random.choice(((300, 990), (1010, 2490), (2510, 9900), (10_100, 60_000))))
    fee = Decimal(random.choice(("2.0", "2.5", "3.0", "4.0", "4.5", "5.0")))
    return Town(name, 81_010 + 10 * index, population, fee, _PRESSURE_BASES[index % 3], _STATIONS[index % 3])


def _weather(random, classes):
    def load(name):
        size = 1 if name == "residential" else 6
        return Load(_figure(random, 8, 16, 2) * size, _figure(random, 0.1, 0.2, 4) * size)

    return Weather(classes, {station: {name: load(name) for name in classes} for station in _STATIONS})
