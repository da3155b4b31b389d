"""What the gas itself costs a customer on a date: a PGA, or a contract's current charge."""

from datetime import date
from typing import NamedTuple

from extract.records import DeliveryPoint, Filing
from kb.calculator.prices import DatedPrice, PriceHistory

_RECEIPT_POINT = "R"


class Supply(NamedTuple):
    """One way that the customer and delivery point may be chosen, and the prices that follow."""

    choices: tuple[tuple[str, str], ...]
    pga: DatedPrice | None
    current_charge: DatedPrice | None
    unknown: tuple[tuple[str, str], ...]
    """The given choices that the tariff doesn't list."""
    has_history: bool
    """Whether any customer has a PGA at any date, which shows that gas cost is passed through."""

    @property
    def price(self) -> object:
        return tuple(each and (each.amount, each.per, each.since) for each in (self.pga, self.current_charge))


def customer_numbers(filing: Filing, pga: PriceHistory) -> list[int]:
    numbers = [customer.customer_no for customer in filing.customers]
    numbers += [rate.customer_no for rate in filing.pga_rates if rate.customer_no is not None]
    return list(dict.fromkeys(numbers or (number for number in pga.numbers if number is not None)))


def billed_points(filing: Filing) -> list[DeliveryPoint]:
    """Nothing is sold at a receipt point, or at one listed at zero."""
    return [point for point in filing.delivery_points if point.amount and point.type != _RECEIPT_POINT]


def supplies(
    filing: Filing,
    pga: PriceHistory,
    charges: PriceHistory,
    day: date,
    customer: int | None,
    point: int | None,
    in_town: tuple[int, ...] = (),
) -> list[Supply]:
    """Each supply that the given customer, point and town leave possible."""
    customers: list[int | None] = [*(in_town or customer_numbers(filing, pga))]
    billed = billed_points(filing)
    own = [each for each in billed if customer is not None and each.customer_no == customer]
    points = list(dict.fromkeys(each.point_no for each in own or billed))
    unknown: tuple[tuple[str, str], ...] = ()
    if customer is not None and (customer in customers or customer in pga.numbers or own):
        customers = [customer]
    elif customer is not None:
        unknown += (("customer", str(customer)),)
    if point is not None and point in charges.numbers:
        points = [point]
    elif point is not None:
        unknown += (("point", str(point)),)
    if any(charges.latest(number, day) for number in points):
        return [
            Supply(_choice("point", n), None, charges.latest(n, day), unknown, bool(pga.numbers))
            for n in points
        ]
    return [
        Supply(_choice("customer", number), pga.latest(number, day), None, unknown, bool(pga.numbers))
        for number in customers or [None]
    ]


def _choice(option: str, number: int | None) -> tuple[tuple[str, str], ...]:
    return () if number is None else ((option, str(number)),)


def is_stale(price: DatedPrice, day: date, months: int = 1) -> bool:
    """Whether a price is from more than `months` calendar months before `day`, or has no date."""
    return price.since is None or (day.year - price.since.year) * 12 + day.month - price.since.month > months
