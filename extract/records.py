"""What a document says, as frozen records. Amounts are dollars as filed; None is "not stated"."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from extract.pages import Page
from extract.passage import Passage, Source

Form = Literal["gsd1", "gsd2", "exhibit", "rate_book"]
Unit = Literal["ccf", "mcf", "therm", "mmbtu"]
Per = Literal["month", "day", "year", "once", "hour", "foot", "ccf", "mcf", "therm", "mmbtu", "percent"]
Area = Literal["inside", "outside"]
Paid = Literal["early", "on-time", "late"]
Severity = Literal["error", "warning", "info"]
Kind = Literal[
    "customer_charge", "volumetric", "minimum_bill", "demand", "surcharge", "tax",
    "late_fee", "discount", "service_fee", "deposit", "base_gas_cost",
]  # fmt: skip
Basis = Literal[
    "bill", "base", "gas_cost", "volumetric", "usage", "customer_charge", "base_rates", "with_taxes"
]
"""What a percentage is taken of: every line, all but gas cost, gas cost, the volumetric lines,
those and gas cost together, the customer charge, the base prices without any rider, or every line and the
other taxes too."""
Role = Literal[
    "charge", "restated", "part_of_total", "total", "rounding_step", "threshold", "limit",
    "example", "old_price", "proposed", "change", "formula_constant", "gas_cost_figure",
    "term", "background", "unread", "other_schedule", "aside",
]  # fmt: skip
"""`other_schedule` is a price for another tariff's customers, on a sheet that several share. `unread` and
`aside` were both not understood, but an `aside` stands where it can't change a monthly bill."""
SheetKind = Literal[
    "base", "summary", "rider", "gas_cost", "weather", "tax", "fees", "rules", "example", "other",
]  # fmt: skip
"""A `summary` prices several base schedules."""
Applies = Literal["yes", "no", "unknown"]
IN_GAS_COST = "gas_cost"
"""`Charge.included_in` for an amount that the cost of gas already holds."""
TermKind = Literal[
    "gas_cost", "unpriced_rider", "open_ended", "index_price", "fuel_retention",
    "lost_gas_cap", "escalator", "heat_content",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Schedule:
    """A titled passage. Other records point to one by its index in `Filing.schedules`."""

    section: str
    code: str | None
    passage: Passage
    title: str | None = None
    kind: SheetKind | None = None
    effective_date: date | None = None
    """The sheet's own date, where it has one apart from the filing's."""
    sheet_numbers: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Those by which a book's other sheets may cite it. For reading only, and not stored."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Charge:
    """A price. An empty qualifier means that the price holds whatever the customer's choice."""

    kind: Kind
    name: str
    amount: Decimal | None
    per: Per | None
    source: Source
    schedule: int
    block_from: Decimal | None = None
    block_to: Decimal | None = None
    block_unit: Unit | None = None
    """The unit of the block where `per` is none: a flat sum that buys the units in its block, or a
    fixed charge that holds while the month's usage is within it."""
    classes: tuple[str, ...] = ()
    """Lower snake case, broad name last where there is a size: `small_commercial`."""
    area: Area | None = None
    months: tuple[int, ...] = ()
    effective_from: date | None = None
    effective_to: date | None = None
    meter_size: str | None = None
    variant: str | None = None
    """The printed name of one among alternative rates that no other qualifier tells apart."""
    meter_from: int | None = None
    meter_to: int | None = None
    """Which of a customer's meters a fixed charge is for; both None means each of them."""
    paid: tuple[Paid, ...] = ()
    """When this price is the one that holds, where gross and net prices are both printed."""
    basis: Basis | None = None
    condition: str | None = None
    """A condition in the filing's words that a bill can't know, so the charge is only noted."""
    component: str | None = None
    """The bill line that it prices. Alternatives and the blocks of a ladder share it."""
    place: str | None = None
    """The town that it holds for. There it replaces a price of its component that names no town."""
    pressure_base: Decimal | None = None
    """In psia."""
    included_in: str | None = None
    """The component, or `IN_GAS_COST`, that already holds it, so that it is shown and not added."""
    evidence: str | None = None
    """The headings and the rule that gave it its role."""
    population_from: int | None = None
    population_to: int | None = None
    """The least and the most people, both counted in, of the towns that it holds for."""
    untaxed: bool = False
    """Whether the filing says that taxes and franchise fees are not taken of it."""


@dataclass(frozen=True, slots=True)
class Amount:
    """A sum of money or a percentage in a schedule, and what became of it."""

    value: Decimal
    is_percent: bool
    role: Role
    source: Source
    schedule: int
    classes: tuple[str, ...] = ()
    area: Area | None = None
    place: str | None = None
    """Whom an unread amount is for, as far as its headings say. It is no gap for anyone else."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Term:
    """A provision that bears on a bill but is no price.

    `value` is a percentage, except for `heat_content` (Btu per cubic foot) and `index_price` (the
    dollars added to the index, per `per`).
    """

    kind: TermKind
    name: str
    source: Source
    schedule: int
    value: Decimal | None = None
    per: Per | None = None
    months: tuple[int, ...] = ()
    effective_from: date | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Constant:
    """A variable's value for some customers, such as the base load of a class at a weather station."""

    value: Decimal
    source: Source
    station: str | None = None
    classes: tuple[str, ...] = ()
    months: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Variable:
    """A name in a formula: defined by `expression`, by `monthly` values, by `constants`, or an input."""

    name: str
    label: str
    description: str | None = None
    expression: str | None = None
    monthly: tuple[tuple[int, Decimal], ...] = ()
    constants: tuple[Constant, ...] = ()
    stands_for: Literal["volumetric_rate", "usage"] | None = None
    """What the bill gives it: the base rate in dollars per `Formula.per`, or the usage in that unit."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Formula:
    """An adjustment formula.

    An evaluable `expression` uses lower snake case names, decimals, `+ - * /`, round brackets,
    `min(a, b)` and `max(a, b)`; any other is kept as printed. Its result is a gas cost per `per`
    (`gas_cost`), a multiplier of the volumetric rate (`weather_factor`), a sum per `per` added to
    that rate (`weather_rate`), or nothing that a bill uses (`other`).
    """

    name: str
    kind: Literal["gas_cost", "weather_factor", "weather_rate", "other"]
    expression: str
    evaluable: bool
    source: Source
    schedule: int
    per: Per | None = None
    decimals: int | None = None
    months: tuple[int, ...] = ()
    variables: tuple[Variable, ...] = ()


@dataclass(frozen=True, slots=True)
class Customer:
    customer_no: int
    name: str | None
    confidential: bool | None
    place: str | None = None
    area: Area | None = None


@dataclass(frozen=True, slots=True)
class PgaRate:
    """A cost of gas. One that a book prints is for no customer number, and so for all."""

    customer_no: int | None
    amount: Decimal
    per: Unit | None
    effective_date: date | None
    source: Source
    component: str | None = None
    """Its name in a book. Costs of different components add up; a later one replaces its namesake."""
    classes: tuple[str, ...] = ()
    months: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class RiderLink:
    """Whether a rider applies to a tariff, with the words that decided it."""

    code: str | None
    name: str
    applies: Applies
    source: Source
    schedule: int | None = None
    """The rider's own text among the filing's schedules, if it is there."""
    classes: tuple[str, ...] = ()
    area: Area | None = None
    """The rider's own limits. For anyone else none of its charges, terms or formulas holds."""


@dataclass(frozen=True, slots=True)
class PlaceFact:
    """A fact about a town that picks among prices. With no `place` it is for all other towns."""

    place: str | None
    name: Literal["pressure_base", "station", "population"]
    value: str
    """As plain text: `14.65`, the station's name, `12500`."""
    source: Source


@dataclass(frozen=True, slots=True, kw_only=True)
class DeliveryPoint:
    point_no: int
    type: str | None
    amount: Decimal | None
    per: Unit | None
    effective_date: date | None
    confidential: bool | None
    source: Source
    description: str | None = None
    customer_no: int | None = None


@dataclass(frozen=True, slots=True)
class Service:
    code: str
    description: str | None
    other_description: str | None = None


@dataclass(frozen=True, slots=True)
class ServiceArea:
    place: str
    area: Area | None
    source: Source | None = None


@dataclass(frozen=True, slots=True)
class Citation:
    kind: Literal["docket", "tac", "statute", "ordinance"]
    reference: str
    source: Source | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """Something to look at: a fault in our reading, or in the filing itself."""

    rule: str
    severity: Severity
    message: str
    page: int | None = None
    quote: str | None = None
    origin: Literal["reading", "filing"] = "reading"


@dataclass(frozen=True, slots=True, kw_only=True)
class Filing:
    """A tariff as one document states it. A form reads all but the fields that follow `findings`."""

    tariff_id: str
    form: Form
    company: str | None
    first_page: int
    last_page: int
    rrc_coid: int | None = None
    rrc_tariff_no: int | None = None
    title: str | None = None
    tariff_code: str | None = None
    description: str | None = None
    status: str | None = None
    operator_no: str | None = None
    effective_date: date | None = None
    supersedes_date: date | None = None
    original_contract_date: date | None = None
    initial_service_date: date | None = None
    contract_term_date: date | None = None
    contract_comment: str | None = None
    amendment_date: date | None = None
    received_date: date | None = None
    inactive_date: date | None = None
    gas_consumed: bool | None = None
    bills_rendered: bool | None = None
    is_new: bool | None = None
    docket_no: str | None = None
    ordinance_no: str | None = None
    amendment_reason: str | None = None
    other_reason: str | None = None
    schedules: tuple[Schedule, ...] = ()
    customers: tuple[Customer, ...] = ()
    pga_rates: tuple[PgaRate, ...] = ()
    delivery_points: tuple[DeliveryPoint, ...] = ()
    services: tuple[Service, ...] = ()
    findings: tuple[Finding, ...] = ()
    charges: tuple[Charge, ...] = ()
    amounts: tuple[Amount, ...] = ()
    terms: tuple[Term, ...] = ()
    formulas: tuple[Formula, ...] = ()
    service_areas: tuple[ServiceArea, ...] = ()
    citations: tuple[Citation, ...] = ()
    riders: tuple[RiderLink, ...] = ()
    place_facts: tuple[PlaceFact, ...] = ()
    schedule_names: tuple[tuple[str | None, str | None], ...] = field(default=(), compare=False, repr=False)
    """The code and title of a book's schedules, this tariff's first. For reading only, and not stored."""


@dataclass(frozen=True, slots=True)
class Part:
    """A stretch of a document, small enough to hold in memory.

    Every page of a document is in exactly one part, in order, with personal details blanked.
    `findings` are those that belong to no filing.
    """

    pages: tuple[Page, ...]
    filings: tuple[Filing, ...] = ()
    findings: tuple[Finding, ...] = ()
    report_date: date | None = None
