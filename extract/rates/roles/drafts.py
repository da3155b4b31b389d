"""A figure on its way to becoming a charge."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from extract.rates.headings.dimensions import Whom
from extract.rates.quantities.bounds import Bound
from extract.rates.quantities.qualifiers import Facet, Facets
from extract.rates.roles.standing import Status
from extract.rates.text.mentions import Mention
from extract.rates.vocabulary import Cue
from extract.records import Basis, Kind, Paid, Per, Role, TermKind, Unit

BASE_KINDS: tuple[Kind, ...] = ("customer_charge", "volumetric", "minimum_bill", "demand")
FEE_KINDS: tuple[Kind, ...] = ("service_fee", "deposit", "late_fee")
_TEN_TIMES: dict[Per | None, Per] = {"ccf": "mcf", "therm": "mmbtu"}


@dataclass(slots=True, eq=False)
class Draft:
    mention: Mention
    amount: Decimal
    role: Role = "unread"
    kind: Kind | None = None
    per: Per | None = None
    term: TermKind | None = None
    name: str = ""
    cues: frozenset[Cue] = frozenset()
    """The cues of its own label and column."""
    cue: Cue | None = None
    """The one that decided its kind."""
    named: bool = False
    """Whether its own words gave its kind, rather than its unit or its neighbours."""
    unit_printed: bool = False
    """Whether `per` stands beside the figure."""
    status: Status | None = None
    facets: Facets = field(default_factory=dict)
    inherited: set[Facet] = field(default_factory=set)
    section: str = ""
    headings_read: int = 0
    bound: Bound | None = None
    block_from: Decimal | None = None
    block_to: Decimal | None = None
    block_unit: Unit | None = None
    months: tuple[int, ...] = ()
    meters: tuple[int | None, int | None] = (None, None)
    meter_size: str | None = None
    variant: str | None = None
    paid: tuple[Paid, ...] = ()
    basis: Basis | None = None
    condition: str | None = None
    whom: Whom = Whom()
    topic: str = ""
    """The latest heading above it that names a kind of charge."""
    component: str | None = None
    included_in: str | None = None
    untaxed: bool = False
    rule: str = ""
    """Why it has its role, where its own words didn't say."""

    @property
    def is_charge(self) -> bool:
        return self.role == "charge"

    @property
    def audience(self) -> tuple[object, ...]:
        """Who and when it is for: two prices with the same audience meet on one bill."""
        return (*self.customers, self.facets.get("dates"))

    @property
    def customers(self) -> tuple[object, ...]:
        facets = self.facets
        return (
            facets.get("classes"),
            facets.get("area"),
            facets.get("season"),
            self.paid,
            self.meter_size,
            self.variant,
            self.whom.locality.places,
            self.whom.locality.tier,
            facets.get("pressure"),
        )

    @property
    def is_open(self) -> bool:
        """Whether nothing is known of it yet, not even a unit."""
        return self.role == "unread" and self.per is None

    @property
    def price(self) -> tuple[Decimal, Per | None]:
        """Its amount and unit, made so that `$9.15 per Mcf` and `91.5 cents per Ccf` are equal."""
        larger = _TEN_TIMES.get(self.per)
        return (self.amount * 10, larger) if larger else (self.amount, self.per)

    @property
    def start(self) -> Decimal:
        """Where its block starts, in the smaller of the units that one schedule may mix."""
        return (self.block_from or Decimal(0)) * (1 if (self.block_unit or self.per) in _TEN_TIMES else 10)

    def is_beside(self, other: "Draft") -> bool:
        return self.mention.statement is other.mention.statement

    def charge(self, kind: Kind, per: Per | None, named: bool = True) -> None:
        self.role, self.kind, self.per, self.named = "charge", kind, per, named


def charges_of(drafts: list[Draft], *kinds: Kind) -> list[Draft]:
    return [draft for draft in drafts if draft.is_charge and (not kinds or draft.kind in kinds)]


def rivals_among(drafts: list[Draft]) -> list[list[Draft]]:
    """Groups of base prices that would all be charged for the same unit or month."""
    groups: dict[tuple[object, ...], list[Draft]] = defaultdict(list)
    for draft in charges_of(drafts, *BASE_KINDS):
        meters = None if draft.meters[0] in (None, 1) else draft.meters
        groups[draft.kind, draft.audience, draft.start, meters].append(draft)
    return [group for group in groups.values() if len(group) > 1]
