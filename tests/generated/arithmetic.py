"""An account's bill by plain arithmetic. It uses nothing of the product, so that it can check it."""

from decimal import ROUND_HALF_UP, Decimal

from tests.generated.utility import TAX_TIERS


def bill_lines(utility, account):
    """Each line's name and amount. A line that the customer could not work out is left off."""
    schedule, usage, inside = account.schedule, account.usage, account.area == "inside"
    lines = {"Customer charge": (not inside and schedule.outside_charge) or schedule.customer_charge}
    season = "winter" if account.month in utility.winter else "summer"
    for rate in schedule.rates:
        holds = rate.season in (None, season) and rate.pressure_base in (None, account.town.pressure_base)
        if holds and usage > rate.start:
            used = min(usage, rate.end or usage) - rate.start
            lines[f"Delivery from {rate.start}"] = _rounded(used * rate.amount)
    base_rates = sum(lines.values())

    if is_weather_adjusted(utility, account) and account.degree_days:
        lines["Weather adjustment"] = _rounded(usage * _weather_rate(utility, account))
    untaxed = 0
    for rider in utility.riders:
        if rider.is_priced and (amount := _rider_amount(rider, account)):
            quantity = {"unit": usage, "month": 1, "once": 1, "percent": base_rates / 100}[rider.per]
            lines[rider.name] = _rounded(quantity * amount)
            untaxed += 0 if rider.is_taxed else lines[rider.name]
    lines["Gas cost"] = _rounded(usage * utility.gas_costs[account.month])

    taxed = sum(lines.values()) - untaxed
    if inside and utility.has_franchise_fees:
        lines["Franchise fee"] = _rounded(taxed * account.town.franchise_fee / 100)
    if inside and utility.has_tax and (percent := tax_percent(account.town)):
        lines["Gross receipts tax"] = _rounded(taxed * percent / 100)
    return lines


def is_complete(utility, account):
    """Whether the document and the customer between them give all that the bill needs."""
    if is_weather_adjusted(utility, account) and not account.degree_days:
        return False
    return all(rider.is_priced or not _rider_amount(rider, account) for rider in utility.riders)


def is_weather_adjusted(utility, account):
    classes = utility.weather.classes if utility.weather else ()
    return account.schedule.customer_class in classes and account.month in utility.winter


def tax_percent(town):
    return max((percent for least, percent in TAX_TIERS if town.population >= least), default=Decimal(0))


def _rider_amount(rider, account):
    """None if the rider is no line of this bill."""
    city = account.town.name if account.area == "inside" else None
    if rider.included_in or rider.area not in (None, account.area) or city in rider.exempt_towns:
        return None
    if rider.month not in (None, account.month):
        return None
    if rider.town_amounts:
        return rider.town_amounts.get(city)
    return rider.amounts.get(account.schedule.customer_class)


def _weather_rate(utility, account):
    (rate,) = account.schedule.rates
    load = utility.weather.loads[account.town.station][account.schedule.customer_class]
    normal, actual = account.degree_days
    return _rounded(rate.amount * load.heat * (normal - actual) / (load.base + load.heat * actual), "0.0001")


def _rounded(amount, step="0.01"):
    return amount.quantize(Decimal(step), ROUND_HALF_UP)
