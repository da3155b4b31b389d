"""The options that describe a bill, for the commands that price one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import click

from kb.calculator import OptionError
from kb.calculator.request import REPEATED_OPTIONS

_Command = TypeVar("_Command", bound=Callable[..., None])

_HELP = {
    "usage": ("N", "The gas used in the month."),
    "unit": ("UNIT", "The unit of the usage: ccf, mcf, therm or mmbtu."),
    "date": ("YYYY-MM-DD", "The date of the bill."),
    "class": ("CLASS", "The customer's class, such as residential or commercial."),
    "area": ("inside|outside", "Inside or outside the city limits."),
    "place": ("TOWN", "The customer's town: inside its limits, unless --area or the tariff says outside."),
    "customer": ("NO", "The customer's RRC number, which settles the town and the area."),
    "point": ("NO", "The delivery point, where a contract's current charges differ."),
    "schedule": ("CODE", "The schedule, where several state their own rates."),
    "meter-size": ("SIZE", "The meter's size, as the tariff prints it."),
    "variant": ("NAME", "One among alternative rates, as the tariff names it."),
    "meters": ("N", "The number of meters.  [default: 1]"),
    "paid": ("early|on-time|late", "When the bill is paid.  [default: on-time]"),
    "gas-cost": ("RATE", "The gas cost in dollars per --unit, in place of the one on file."),
    "demand": ("N", "Contracted or peak capacity, in --unit."),
    "heat-content": ("BTU", "Btu per cubic foot, to convert between volume and heat."),
    "days": ("N", "Days in the period, for daily charges.  [default: those of the month]"),
    "set": ("NAME=VALUE", "A formula's variable, population or pressure_base. May be repeated."),
    "fee": ("NAME[=N]", "Add a one-time, yearly or conditional charge. May be repeated."),
}


def bill_options(*names: str) -> Callable[[_Command], _Command]:
    """Add the named options as plain text, which `parse_request` reads."""

    def decorate(command: _Command) -> _Command:
        for name in reversed(names):
            metavar, text = _HELP[name]
            click.option(f"--{name}", metavar=metavar, help=text, multiple=name in REPEATED_OPTIONS)(command)
        return command

    return decorate


@contextmanager
def as_usage_error() -> Iterator[None]:
    try:
        yield
    except OptionError as error:
        raise click.UsageError(f"--{error}") from error
