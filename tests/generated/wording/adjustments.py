"""The cost of gas and the weather adjustment."""

import calendar

from tests.generated.sheet import Heading, Sheet, Table
from tests.generated.utility import BILLING_MONTHS, YEAR
from tests.generated.wording.writer import class_name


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
    elif writer.has_one_gas_cost:
        cost = f"${costs[BILLING_MONTHS[0]]} per {utility.unit}"
        ways = f"The current cost of gas is {cost}.", f"Until a new sheet is filed, gas is billed at {cost}."
        blocks.append(writer.pick("steady cost", *ways))
    else:
        label, form = writer.pick(
            "gas months", ("Billing Month", "{name} {year}"), ("Effective Date", "{number:02}/01/{year}")
        )
        months = [(form.format(name=calendar.month_name[month], number=month, year=YEAR),) for month in costs]
        figures = [[f"${cost}"] for cost in costs.values()]
        table = Table(label, months, [(f"Cost of Gas per {utility.unit}",)], figures)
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
        f"This rider applies to {writer.named(adjusted)}, on bills for {writer.months('winter')}.",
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
