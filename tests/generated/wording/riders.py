"""The priced riders, the cost of gas and the weather adjustment."""

import calendar

from tests.generated.sheet import Heading, Sheet, Table
from tests.generated.utility import BILLING_MONTHS, YEAR
from tests.generated.wording.writer import AREAS, class_name, listed


def rider_sheet(writer, rider):
    paying = [each for each in writer.utility.schedules if each.customer_class in rider.amounts]
    blocks = [Heading("Applicability"), f"{_who_pays(writer, rider, paying)} {_where(writer, rider)}".strip()]
    blocks += [Heading(writer.pick("rider rate", "Rate", "Amount")), *_prices(writer, rider, paying)]
    if rider.per == "percent":
        blocks.append(
            f"The percentage is taken of the {writer.customer_charge} and the {writer.delivery_charge} "
            "alone, before any rider, the cost of gas or tax."
        )
    if rider.included_in == "customer_charge":
        blocks.append(
            f"This adjustment is already included in the {writer.customer_charge} of each schedule, and is "
            "not billed a second time."
        )
    elif rider.included_in == "gas_cost":
        blocks.append(
            f"This charge is included in the cost of gas under Rider {writer.gas_rider[0]}, and has no line "
            "of its own on the bill."
        )
    if writer.chance(f"{rider.code} background", 0.4):
        total = writer.random(f"{rider.code} balance").randint(120_000, 2_900_000)
        blocks += [
            Heading("Accounting"),
            f"The balance approved for this rider is ${total:,}. The Company books interest on it at 4.35% "
            "a year, and reports what is left to the regulatory authority each spring.",
        ]
    return Sheet(f"Rider {rider.code}", rider.name, blocks)


def _who_pays(writer, rider, paying):
    if writer.links == "schedule":
        return "This rider applies to each rate schedule that names it."
    exempt = [each for each in writer.utility.schedules if each not in paying]
    if not exempt:
        return writer.pick(
            f"{rider.code} all",
            "This rider applies to all rate schedules.",
            "This rider applies to every class of service.",
            f"This rider applies to {_named(writer, paying)}.",
        )
    return writer.pick(
        f"{rider.code} some",
        f"This rider applies to {_named(writer, paying)}.",
        f"Only {_named(writer, paying)} shall be subject to this rider.",
        f"This rider applies to all service except {_named(writer, exempt)}.",
        f"This rider applies to gas sales generally. It does not apply to {_named(writer, exempt)}.",
    )


def _named(writer, schedules):
    if writer.chance("cited by class", 0.35):
        return f"{listed([class_name(each).lower() for each in schedules])} customers"
    word = writer.pick("cited as", "Rate", "Rate Schedule")
    return f"{word}{'s' * (len(schedules) > 1)} {listed([each.code for each in schedules])}"


def _where(writer, rider):
    if not rider.area:
        return ""
    other = "outside" if rider.area == "inside" else "inside"
    lands = {"inside": "incorporated", "outside": "unincorporated"}
    return writer.pick(
        f"{rider.code} area",
        f"It is billed only {AREAS[rider.area]}.",
        f"It is limited to customers in {lands[rider.area]} areas.",
        f"It does not apply {AREAS[other]}.",
    )


def _prices(writer, rider, paying):
    amounts = [rider.amounts[each.customer_class] for each in paying]
    per = {"unit": f"per {writer.utility.unit}", "month": "per month", "percent": ""}[rider.per]
    if per == "per Ccf" and writer.chance(f"{rider.code} by the Mcf", 0.2):
        amounts, per = [amount.scaleb(1) for amount in amounts], "per Mcf"
    if rider.per == "month":
        per = writer.pick(f"{rider.code} per", per, "per bill", "per meter per month")
    is_credit = amounts[0] < 0
    noun = "credit" if is_credit else "charge"

    def figure(amount):
        return f"{amount}%" if rider.per == "percent" else writer.dollars(amount)

    if len(set(rider.amounts.values())) == 1:
        price = f"{figure(abs(amounts[0]))} {per}".strip()
        if rider.per == "unit" and writer.chance(f"{rider.code} in cents", 0.2):
            price = f"{abs(amounts[0]).scaleb(2)} cents {per}"
        ways = f"The {noun} is {price}.", f"Bills subject to this rider carry a {noun} of {price}."
        return [writer.pick(f"{rider.code} sentence", *ways)]

    label = writer.pick(f"{rider.code} rows", "Rate {code}", "{name}", "{name} (Rate {code})")
    figures = dict(zip(paying, map(figure, amounts), strict=True))
    shown = writer.utility.schedules if writer.chance(f"{rider.code} shows the exempt", 0.3) else paying
    rows = [(label.format(code=each.code, name=class_name(each)),) for each in shown]
    column = f"{noun.title()} {per}" if per else "Percentage"
    table = Table("Rate Schedule", rows, [(column,)], [[figures.get(each, "N/A")] for each in shown])
    lead = f"The {noun} for each schedule is as follows." + " Amounts in brackets lower the bill." * is_credit
    return [lead, writer.laid_out(rider.code, table)]


def gas_cost_sheet(writer):
    utility, (code, title) = writer.utility, writer.gas_rider
    blocks = [
        Heading("Applicability"),
        "This rider applies to all rate schedules. The Company passes on what it pays for gas, without "
        "profit, as a charge on all the gas that a customer uses.",
        Heading("Cost of Gas"),
    ]
    costs = utility.gas_costs
    if writer.is_report:
        blocks.append("The cost is worked out monthly and filed with the Commission before it is billed.")
    elif len(set(costs.values())) == 1:
        blocks.append(f"The current cost of gas is ${costs[BILLING_MONTHS[0]]} per {utility.unit}.")
    else:
        months = [(f"{calendar.month_name[month]} {YEAR}",) for month in costs]
        figures = [[f"${cost}"] for cost in costs.values()]
        table = Table("Billing Month", months, [(f"Cost of Gas per {utility.unit}",)], figures)
        blocks += ["Each bill carries the cost for its month.", writer.laid_out("gas costs", table)]
    return Sheet(f"Rider {code}", title, blocks)


def weather_sheet(writer):
    weather = writer.utility.weather
    adjusted = [each for each in writer.utility.schedules if each.customer_class in weather.classes]
    money, step = writer.pick("weather money", ("cents", "0.01 cent"), ("dollars", "$0.0001"))
    base, heat = writer.pick("weather names", ("BL", "HSF"), ("BU", "HF"))
    labels = (f"Base Load ({base})", f"Heat Factor ({heat})")
    table = Table(
        "Weather Station",
        [(station,) for station in weather.loads],
        [(class_name(each), label) for each in adjusted for label in labels],
        [
            [str(figure) for each in adjusted for figure in loads[each.customer_class]]
            for loads in weather.loads.values()
        ],
        "Class",
    )
    blocks = [
        Heading("Applicability"),
        f"This rider applies to {_named(writer, adjusted)}, on bills for {writer.months('winter')}.",
        Heading("Calculation"),
        f"The factor below is computed to the nearest {step} per Ccf, and is billed on each Ccf used.",
        f"WNA = R x ({heat} x (NDD - ADD)) / ({base} + ({heat} x ADD))",
        "Where:",
        f"WNA = the weather normalization factor, in {money} per Ccf.",
        f"R = the {writer.delivery_charge} of the customer's rate schedule, in {money} per Ccf.",
        f"{heat} = the heat factor for the class and station, in Ccf per degree day, from the table below.",
        "NDD = the normal heating degree days of the billing cycle.",
        "ADD = the actual heating degree days of the billing cycle.",
        f"{base} = the base load for the class and station, in Ccf, from the table below.",
        writer.laid_out("weather", table),
        "Each town's weather station is shown under Towns Served.",
    ]
    return Sheet("Rider WNA", "Weather Normalization Adjustment", blocks)
