"""The surcharges and credits: who pays each, and how much."""

import calendar

from tests.generated.sheet import Heading, Sheet, Table
from tests.generated.utility import YEAR
from tests.generated.wording.writer import AREAS, class_name, listed

_CHART = "Summary of Rider Rates"


def rider_sheets(writer):
    riders = writer.utility.riders
    charted = [rider for rider in riders if writer.has_rider_chart and _differs_by_class(rider)]
    yield from (_rider_sheet(writer, rider, rider in charted) for rider in riders)
    if charted:
        yield _chart(writer, charted)


def _differs_by_class(rider):
    return rider.is_priced and not rider.town_amounts and len(set(rider.amounts.values())) > 1


def _rider_sheet(writer, rider, is_charted):
    blocks = [
        Heading(writer.pick("rider scope", "Applicability", "Application", "Who Pays")),
        f"{_who_pays(writer, rider)} {_where(writer, rider)}".strip(),
        Heading(writer.pick("rider rate", "Rate", "Amount")),
    ]
    if not rider.is_priced:
        blocks.append(
            f"The Company works out the charge {_per(writer, rider) or 'as a percentage'} each quarter, and "
            "gives it to the regulatory authority by letter before it is billed."
        )
    elif is_charted:
        blocks.append(f"The {_noun(rider)} for each schedule is shown in the {_CHART}.")
    elif rider.town_amounts:
        blocks += _prices_by_town(writer, rider)
    elif _differs_by_class(rider):
        blocks += _prices_by_class(writer, rider)
    else:
        blocks.append(_one_price(writer, rider, rider.amounts))
    blocks += _terms(writer, rider)
    return Sheet(f"Rider {rider.code}", rider.name, blocks)


def _paying(writer, rider):
    return [each for each in writer.utility.schedules if each.customer_class in rider.amounts]


def _paying_towns(writer, rider):
    return [town.name for town in writer.utility.towns if town.name in rider.town_amounts]


def _who_pays(writer, rider):
    if writer.links == "schedule":
        return "This rider applies to each rate schedule that names it."
    paying = _paying(writer, rider)
    exempt = [each for each in writer.utility.schedules if each not in paying]
    if not exempt:
        return writer.pick(
            f"{rider.code} all",
            "This rider applies to all rate schedules.",
            "This rider applies to every class of service.",
            "Applicable to all sales customers.",
            f"This rider applies to {writer.named(paying)}.",
        )
    return writer.pick(
        f"{rider.code} some",
        f"This rider applies to {writer.named(paying)}.",
        f"Only {writer.named(paying)} shall be subject to this rider.",
        f"This rider applies to all service except {writer.named(exempt)}.",
        f"Applicable to all but {writer.named(exempt)}.",
        f"This rider applies to gas sales generally. It does not apply to {writer.named(exempt)}.",
    )


def _where(writer, rider):
    choice = f"{rider.code} area"
    if rider.town_amounts:
        towns = listed(_paying_towns(writer, rider))
        return writer.pick(
            choice,
            f"It is billed only inside the city limits of {towns}.",
            f"It is limited to customers in the incorporated limits of {towns}.",
        )
    if rider.exempt_towns:
        towns = listed(rider.exempt_towns, "or")
        return writer.pick(
            choice,
            f"It does not apply inside the city limits of {towns}.",
            f"It is billed throughout the service area, except within the corporate limits of {towns}.",
        )
    if not rider.area:
        return ""
    other = "outside" if rider.area == "inside" else "inside"
    lands = {"inside": "incorporated", "outside": "unincorporated"}
    return writer.pick(
        choice,
        f"It is billed only {AREAS[rider.area]}.",
        f"It is limited to customers in {lands[rider.area]} areas.",
        f"It does not apply {AREAS[other]}.",
    )


def _noun(rider):
    return "credit" if min(rider.amounts.values()) < 0 else "charge"


def _is_by_the_mcf(writer, rider):
    """Whether a book in Ccf prints this rider per Mcf."""
    return (rider.per, writer.utility.unit) == ("unit", "Ccf") and writer.chance(f"{rider.code} in Mcf", 0.2)


def _per(writer, rider):
    return {
        "unit": f"per {'Mcf' if _is_by_the_mcf(writer, rider) else writer.utility.unit}",
        "month": writer.pick(f"{rider.code} per", "per month", "per bill", "per meter per month"),
        "once": writer.pick(f"{rider.code} per", "per customer", "per meter", "per bill"),
        "percent": "",
    }[rider.per]


def _figure(writer, rider, amount):
    if amount is None:
        return writer.pick("no amount", "N/A", "--", "None")
    if rider.per == "percent":
        return f"{amount}%"
    return writer.dollars(amount.scaleb(1) if _is_by_the_mcf(writer, rider) else amount)


def _column(writer, rider):
    return "Percentage" if rider.per == "percent" else f"{_noun(rider).title()} {_per(writer, rider)}"


def _brackets(*riders):
    return " Amounts in brackets lower the bill." * any(_noun(rider) == "credit" for rider in riders)


def _one_price(writer, rider, amounts):
    (amount,) = {abs(amount) for amount in amounts.values()}
    price, noun = f"{_figure(writer, rider, amount)} {_per(writer, rider)}".strip(), _noun(rider)
    if _is_by_the_mcf(writer, rider):
        price += f" (${amount} per Ccf)" * writer.chance(f"{rider.code} in both units", 0.5)
    elif rider.per == "unit" and writer.chance(f"{rider.code} in cents", 0.2):
        price = f"{amount.scaleb(2)} cents {_per(writer, rider)}"
    if rider.month:
        return f"The Company will make a one-time {noun} of {price} {_when(writer, rider)}."
    if rider.included_in:
        return f"The {noun} is {price}."
    return writer.pick(
        f"{rider.code} sentence",
        f"The {noun} is {price}.",
        f"Bills subject to this rider carry a {noun} of {price}.",
        f"The Company shall {'reduce' if noun == 'credit' else 'increase'} each such bill by {price}.",
    )


def _when(writer, rider):
    month = f"{calendar.month_name[rider.month]} {YEAR}"
    return writer.pick(
        f"{rider.code} when", f"on bills rendered in {month}", f"with the {month} billing cycle"
    )


def _prices_by_town(writer, rider):
    if len(set(rider.town_amounts.values())) == 1:
        return [_one_price(writer, rider, rider.town_amounts)]
    towns = _paying_towns(writer, rider)
    figures = [[_figure(writer, rider, rider.town_amounts[town])] for town in towns]
    table = Table("City", [(town,) for town in towns], [(_column(writer, rider),)], figures)
    return [f"Each city has its own {_noun(rider)}.{_brackets(rider)}", writer.laid_out(rider.code, table)]


def _row(writer, choice, schedule):
    label = writer.pick(f"{choice} rows", "Rate {code}", "{name}", "{name} (Rate {code})")
    return (label.format(code=schedule.code, name=class_name(schedule)),)


def _prices_by_class(writer, rider):
    shown = _paying(writer, rider)
    lead = f"The {_noun(rider)} for each schedule is as follows.{_brackets(rider)}"
    if writer.chance(f"{rider.code} in a sentence", 0.15):
        prices = []
        for each in shown:
            (name,), amount = _row(writer, rider.code, each), rider.amounts[each.customer_class]
            prices.append(f"{name}, {_figure(writer, rider, amount)} {_per(writer, rider)}".strip())
        return [f"{lead} {'; '.join(prices)}."]
    if writer.chance(f"{rider.code} shows the exempt", 0.3):
        shown = writer.utility.schedules
    amounts = [rider.amounts.get(each.customer_class) for each in shown]
    columns = {_column(writer, rider): amounts}
    if not rider.month and writer.chance(f"{rider.code} beside the old", 0.15):
        old = [amount and (amount * 4 / 5).quantize(amount) for amount in amounts]
        columns = {f"Previous {_column(writer, rider)}": old, f"Current {_column(writer, rider)}": amounts}
    figures = [[_figure(writer, rider, each) for each in row] for row in zip(*columns.values(), strict=True)]
    rows = [_row(writer, rider.code, each) for each in shown]
    table = Table("Rate Schedule", rows, [(column,) for column in columns], figures)
    return [lead, writer.laid_out(rider.code, table)]


def _chart(writer, riders):
    schedules = writer.utility.schedules
    table = Table(
        "Rate Schedule",
        [_row(writer, "chart", each) for each in schedules],
        [(f"Rider {rider.code} ({_per(writer, rider) or 'percent'})",) for rider in riders],
        [[_figure(writer, r, r.amounts.get(each.customer_class)) for r in riders] for each in schedules],
        "Rider",
    )
    lead = f"Each rider's own sheet says where and when it is billed.{_brackets(*riders)}"
    return Sheet("", _CHART, [lead, writer.laid_out("chart", table)])


def _terms(writer, rider):
    if rider.month and _differs_by_class(rider):
        yield f"This is a one-time {_noun(rider)}, made {_when(writer, rider)}."
    if not rider.is_taxed:
        yield f"Franchise fees and gross receipts taxes are figured without this {_noun(rider)}."
    if rider.per == "percent":
        yield (
            f"The percentage is taken of the {writer.customer_charge} and the {writer.delivery_charge} "
            "alone, before any rider, the cost of gas or tax."
        )
    if rider.included_in == "customer_charge":
        yield writer.pick(
            "in the customer charge",
            f"This adjustment is already included in the {writer.customer_charge} of each schedule, and is "
            "not billed a second time.",
            f"The {writer.customer_charge} shown for each rate schedule includes this adjustment.",
        )
    elif rider.included_in == "gas_cost":
        yield writer.pick(
            "in the gas cost",
            f"This charge is included in the cost of gas under Rider {writer.gas_rider[0]}, and has no line "
            "of its own on the bill.",
            "The Company collects this charge as part of the cost of gas, which already contains it.",
        )
    if writer.chance(f"{rider.code} background", 0.4):
        total = writer.random(f"{rider.code} balance").randint(120_000, 2_900_000)
        yield Heading("Accounting")
        yield (
            f"The balance approved for this rider is ${total:,}. The Company books interest on it at 4.35% "
            "a year, and reports what is left to the regulatory authority each spring."
        )
