"""The base schedules, and a summary of their prices."""

from tests.generated.sheet import MARK, Heading, Sheet, Table
from tests.generated.utility import BILLING_MONTHS
from tests.generated.wording.writer import AREAS, class_name, listed

_CUSTOMERS = {
    "residential": "residential customers, for household use in a dwelling with its own meter",
    "commercial": "commercial customers, such as shops, offices and restaurants",
    "public_authority": "public authority customers, such as schools and county buildings",
    "industrial": "industrial customers who burn gas to make or process goods",
    "irrigation": "irrigation customers who pump water for crops",
}


def schedule_sheet(writer, schedule):
    towns = listed([town.name for town in writer.utility.towns])
    blocks = [
        Heading(writer.pick("availability", "Availability", "Applicability", "Application of Schedule")),
        f"Service under this schedule is open to {_CUSTOMERS[schedule.customer_class]}, in the cities of "
        f"{towns} and in their environs.",
        Heading(writer.pick("monthly rate", "Monthly Rate", "Rates", "Net Monthly Bill")),
    ]
    if writer.has_summary and writer.chance("priced only in the summary", 0.4):
        blocks.append("The prices of this schedule are those shown for it in the Summary of Rates.")
    else:
        blocks += _prices(writer, schedule)
    if writer.utility.has_pressure_bases:
        blocks.append("A customer pays the price at the pressure base shown for its town under Towns Served.")
    if writer.chance("minimum", 0.4):
        floor = f"Before riders and taxes, no month's bill is less than the {writer.customer_charge}."
        blocks += [Heading("Minimum Bill"), floor]
    blocks += [Heading(writer.pick("riders", "Riders", "Adjustments", "Other Charges"))]
    blocks += _riders_named(writer, schedule)
    blocks += [Heading("Payment"), "A bill falls due 16 days after the day on which it is mailed."]
    return Sheet(f"Rate {schedule.code}", f"{class_name(schedule)} Service", blocks)


def summary_sheet(writer):
    schedules = writer.utility.schedules
    names = [f"Rate {schedule.code} {class_name(schedule)}" for schedule in schedules]
    prices = [_fixed_prices(writer, schedule) | _unit_prices(writer, schedule) for schedule in schedules]
    if all(list(each) == list(prices[0]) for each in prices):
        labels = [_with_unit(label, per) for label, per in prices[0]]
        figures = [list(each.values()) for each in prices]
        table = Table("Rate Schedule", [(name,) for name in names], labels, figures, "Charge")
    else:
        rows = {
            (name, ", ".join(label)): [f"{price} per {per}"]
            for name, each in zip(names, prices, strict=True)
            for (label, per), price in each.items()
        }
        table = Table("Rate Schedule", list(rows), [("Rate",)], list(rows.values()))
    lead = "These are the base prices of each schedule. Riders, the cost of gas and taxes are added to them."
    return Sheet("", "Summary of Rates", [lead, writer.laid_out("summary", table)])


def _prices(writer, schedule):
    lead = writer.pick(
        "lead",
        "Each month's bill is the sum of the following:",
        "For each meter, the Company bills these charges every month:",
    )
    fixed, by_unit = _fixed_prices(writer, schedule), _unit_prices(writer, schedule)
    notes = _included_note(writer, schedule)
    if notes and writer.marks_prices:
        fixed = {label: price + MARK for label, price in fixed.items()}
    elif notes:
        fixed = {((label[0] + MARK, *label[1:]), per): price for (label, per), price in fixed.items()}
    if all(rate.season for rate in schedule.rates) and len(schedule.rates) > 2:
        return [lead, *_lettered(fixed, False), _seasons_table(writer, schedule), *notes]
    prices = fixed | by_unit | _gas_cost_beside(writer, schedule)
    form = writer.pick("price form", "unit in the cell", "unit in the label", "list", "leaders", "sentence")
    if form == "sentence" and len(prices) == 2:
        first, second = (f"a {label[0]} of {price} per {per}" for (label, per), price in prices.items())
        return [f"Each month the customer pays {first}, plus {second} for all gas used.", *notes]
    if form == "list":
        return [lead, *_lettered(prices, True), *notes]
    if form == "leaders":
        lines = [
            f"{', '.join(label)} ".ljust(60, ".") + f" {price} per {per}"
            for (label, per), price in prices.items()
        ]
        return [lead, *lines, *notes]
    if form == "unit in the cell":
        rows = {label: [f"{price} per {per}"] for (label, per), price in prices.items()}
    else:
        rows = {_with_unit(label, per): [price] for (label, per), price in prices.items()}
    table = Table("Charge", list(rows), [("Amount",)], list(rows.values()))
    return [lead, writer.laid_out(schedule.code, table), *notes]


def _lettered(prices, letters):
    return [
        f"{f'({letter}) ' * letters}{', '.join(label)}: {price} per {per}."
        for letter, ((label, per), price) in zip("abcdefghij", prices.items(), strict=False)
    ]


def _with_unit(label, per):
    return (f"{label[0]} per {per}", *label[1:])


def _fixed_prices(writer, schedule):
    """Prices as printed, by their label and what they are charged per."""
    name = writer.customer_charge
    if not schedule.outside_charge:
        return {((name,), "month"): writer.dollars(schedule.customer_charge)}
    amounts = {"inside": schedule.customer_charge, "outside": schedule.outside_charge}
    if writer.chance("two prices in a cell", 0.3):
        both = (f"{writer.dollars(amount)} {area} city" for area, amount in amounts.items())
        return {((name,), "month"): " / ".join(both)}
    return {((name, AREAS[area].capitalize()), "month"): writer.dollars(amounts[area]) for area in amounts}


def _unit_prices(writer, schedule):
    prices = {}
    for rate in schedule.rates:
        pressure = rate.pressure_base and writer.pick("psia", "At {} psia", "{} psia pressure base")
        parts = (
            rate.season and _season(writer, rate.season),
            _block(writer, rate),
            pressure and pressure.format(rate.pressure_base),
        )
        label = (writer.delivery_charge, ", ".join(filter(None, parts)))
        prices[tuple(filter(None, label)), writer.utility.unit] = _unit_price(writer, rate.amount)
    return prices


def _unit_price(writer, amount):
    if writer.utility.unit != "Mcf" and writer.chance("prices in cents", 0.15):
        return f"{amount.scaleb(2)}\N{CENT SIGN}"
    return writer.dollars(amount)


def _season(writer, season):
    return writer.pick("season", "{1}", "{0} ({1})").format(season.title(), writer.months(season))


def _block(writer, rate):
    if not rate.start:
        return rate.end and f"First {rate.end:,} {writer.units}"
    if not rate.end:
        return f"{writer.pick('last block', 'Over', 'All over')} {rate.start:,} {writer.units}"
    ways = f"Next {rate.end - rate.start:,}", f"Over {rate.start:,} up to {rate.end:,}"
    return f"{writer.pick('middle block', *ways)} {writer.units}"


def _seasons_table(writer, schedule):
    rows = {}
    for rate in schedule.rates:
        rows.setdefault((_block(writer, rate),), []).append(_unit_price(writer, rate.amount))
    name = f"{writer.delivery_charge} per {writer.utility.unit}"
    columns = [(name, _season(writer, season)) for season in ("winter", "summer")]
    table = Table("Monthly Usage", list(rows), columns, list(rows.values()), "Season")
    return writer.laid_out(schedule.code, table)


def _included_note(writer, schedule):
    return [
        f"{MARK} Made up of a base charge of ${schedule.customer_charge - amount} and the {rider.name} of "
        f"${amount}."
        if not schedule.outside_charge and writer.chance("note gives both parts", 0.5)
        else f"{MARK} Includes ${amount} under Rider {rider.code}."
        for rider in writer.utility.riders
        if rider.included_in == "customer_charge"
        for amount in [rider.amounts[schedule.customer_class]]
    ]


def _gas_cost_beside(writer, schedule):
    """A book whose cost of gas is steady may print it under a flat rate, with their total."""
    utility = writer.utility
    if not writer.has_one_gas_cost or len(schedule.rates) > 1 or writer.chance("gas cost apart", 0.4):
        return {}
    cost = utility.gas_costs[BILLING_MONTHS[0]]
    return {
        (("Cost of Gas",), utility.unit): _unit_price(writer, cost),
        (("Total Rate",), utility.unit): _unit_price(writer, cost + schedule.rates[0].amount),
    }


def _riders_named(writer, schedule):
    utility = writer.utility
    gas = f"The cost of gas is charged as Rider {writer.gas_rider[0]} provides."
    if writer.links == "rider":
        return [f"{gas} Each other rider of this tariff applies as its own terms say."]
    riders = [(each.code, each.name) for each in utility.riders if schedule.customer_class in each.amounts]
    if utility.weather and schedule.customer_class in utility.weather.classes:
        riders.append(("WNA", "Weather Normalization Adjustment"))
    riders += [("FF", "Municipal Franchise Fee")] * utility.has_franchise_fees
    riders += [("GRT", "Gross Receipts Tax")] * utility.has_tax
    if not riders:
        return [gas]
    if writer.chance("riders in a list", 0.5):
        names = [f"Rider {code} - {name}" for code, name in riders]
        return [f"{gas} These riders also apply, each within its own terms:", *names]
    return [f"{gas} Bills are also subject to {listed([f'Rider {code}' for code, _ in riders])}."]
