"""What an invented utility charges, apart from how it is printed. Amounts are in dollars."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

YEAR = 2024
BILLING_MONTHS = range(2, 8)
"""The months with a cost of gas. They hold the end of every winter that is drawn."""

TAX_TIERS = ((1_001, Decimal("0.581")), (2_500, Decimal("1.07")), (10_000, Decimal("1.997")))
"""The least population of each tier of the state's gross receipts tax, and its percentage."""

Area = Literal["inside", "outside"]


class Rate(NamedTuple):
    """A delivery price for the usage above `start` and up to `end`. None is no limit."""

    amount: Decimal
    start: int = 0
    end: int | None = None
    season: Literal["winter", "summer"] | None = None
    pressure_base: str | None = None


@dataclass(frozen=True)
class Schedule:
    code: str
    number: int
    customer_class: str
    customer_charge: Decimal
    rates: tuple[Rate, ...]
    outside_charge: Decimal | None = None
    """The customer charge outside the city limits, where it differs."""


@dataclass(frozen=True)
class Rider:
    """`amounts` has each class that pays it. A percentage is of the customer and delivery charges."""

    code: str
    name: str
    per: Literal["unit", "month", "percent", "once"]
    amounts: dict[str, Decimal]
    area: Area | None = None
    included_in: Literal["customer_charge", "gas_cost"] | None = None
    month: int | None = None
    """The month whose bill carries a one-time amount."""
    is_taxed: bool = True
    town_amounts: dict[str, Decimal] = field(default_factory=dict)
    """If there are any, it is paid only inside these towns, and they replace the amounts by class."""
    exempt_towns: tuple[str, ...] = ()
    """It is not paid inside these towns, but is in their environs."""
    is_priced: bool = True
    """False if the document withholds its amounts, so that a bill must say that it lacks them."""


@dataclass(frozen=True)
class Town:
    """Its environs share its pressure base and station, and pay neither its fee nor the tax."""

    name: str
    number: int
    population: int
    franchise_fee: Decimal
    pressure_base: str
    station: str


class Load(NamedTuple):
    """A class's Ccf a month whatever the weather, and its Ccf for each degree day."""

    base: Decimal
    heat: Decimal


@dataclass(frozen=True)
class Weather:
    """`loads` is by station, then by class."""

    classes: tuple[str, ...]
    loads: dict[str, dict[str, Load]]


@dataclass(frozen=True)
class Utility:
    seed: int
    name: str
    unit: Literal["Ccf", "Mcf", "therm"]
    winter: tuple[int, ...]
    schedules: tuple[Schedule, ...]
    riders: tuple[Rider, ...]
    towns: tuple[Town, ...]
    gas_costs: dict[int, Decimal]
    weather: Weather | None
    has_franchise_fees: bool
    has_tax: bool
    states_populations: bool
    """If not, the customer has to say how many people its town has."""
    spare_schedule: Schedule
    spare_town: Town
    """The spares are not printed. Adding one must change nobody else's bill."""

    @property
    def has_pressure_bases(self):
        return any(rate.pressure_base for schedule in self.schedules for rate in schedule.rates)


@dataclass(frozen=True)
class Account:
    """One customer's month. `degree_days` are the normal and the actual, where the customer knows them."""

    schedule: Schedule
    town: Town
    area: Area
    month: int
    usage: Decimal
    degree_days: tuple[int, int] | None = None
