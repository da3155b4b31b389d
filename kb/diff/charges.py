"""Charges added, removed and changed."""

from calendar import month_abbr
from collections.abc import Sequence
from decimal import Decimal
from operator import attrgetter
from typing import Any, Literal, NamedTuple

from extract.records import IN_GAS_COST, Charge
from kb.calculator.bill import plain
from kb.calculator.fees import price_text
from kb.calculator.ladder import block_text
from kb.calculator.units import UNIT_NAMES, alike, convert
from kb.diff.pairing import pair_up

_TOWN = ("place", "pressure_base", "population_from", "population_to")
_WHO = ("kind", "classes", "area", "meter_size", "variant", "meter_from", "meter_to", "paid", *_TOWN)
_WHEN = ("months", "block_from", "block_to", "block_unit")
_TERMS = ("effective_from", "effective_to", "basis", "condition", "included_in", "untaxed")
_SUBSTANCE = attrgetter(*_WHO, *_WHEN, *_TERMS, "amount", "per")
_NAMED_KINDS = ("surcharge", "tax", "service_fee", "deposit")


class ChargeChange(NamedTuple):
    """`charge` is the new one, or the old one if it was removed."""

    change: Literal["added", "removed", "changed"]
    charge: Charge
    old: Charge | None
    new: Charge | None

    @property
    def percent(self) -> Decimal | None:
        """How far the price moved, where the two are in units that convert."""
        old, new = self.old, self.new
        if not (old and new and old.amount) or new.amount is None:
            return None
        amount = new.amount
        if old.per != new.per:
            if not (old.per and new.per and alike(old.per, new.per)):
                return None
            amount *= convert(Decimal(1), old.per, new.per, None)
        return round((amount - old.amount) / abs(old.amount) * 100, 1)

    def to_dict(self) -> dict[str, Any]:
        return {
            "change": self.change,
            "kind": self.charge.kind,
            "name": self.charge.name,
            "old": self.old and _described(self.old),
            "new": self.new and _described(self.new),
            "percent": None if self.percent is None else plain(self.percent),
        }


def charge_changes(old: Sequence[Charge], new: Sequence[Charge]) -> tuple[ChargeChange, ...]:
    """A charge that is only renamed or moved is no change here; the wording shows it."""
    keys = (
        lambda charge: (_SUBSTANCE(charge), charge.name),
        lambda charge: (_SUBSTANCE(charge), _name_if_needed(charge)),
        attrgetter(*_WHO, *_WHEN, *_TERMS, "name"),
        attrgetter(*_WHO, *_WHEN, "name"),
        lambda charge: (attrgetter(*_WHO, *_WHEN)(charge), charge.component or charge.name),
        lambda charge: (attrgetter(*_WHO, *_WHEN)(charge), _name_if_needed(charge)),
        attrgetter(*_WHO, "name"),
    )
    changes = []
    for before, after in pair_up(old, new, keys):
        if before and after and _SUBSTANCE(before) != _SUBSTANCE(after):
            changes.append(ChargeChange("changed", after, before, after))
        elif after and not before:
            changes.append(ChargeChange("added", after, None, after))
        elif before and not after:
            changes.append(ChargeChange("removed", before, before, None))
    return tuple(changes)


def _name_if_needed(charge: Charge) -> str:
    """Two riders or fees are told apart by nothing but their names."""
    return (charge.component or charge.name).lower() if charge.kind in _NAMED_KINDS else ""


def qualifiers(charge: Charge) -> str:
    """Whom and when a charge is for, in words."""
    is_ladder = charge.per in UNIT_NAMES or charge.block_unit
    parts = (
        *(name.replace("_", " ") for name in charge.classes),
        charge.place,
        charge.area,
        charge.pressure_base and f"at {plain(charge.pressure_base)} psia",
        _population(charge),
        charge.meter_size,
        charge.variant,
        charge.meter_from and f"from meter {charge.meter_from}",
        is_ladder and block_text(charge),
        " ".join(month_abbr[month] for month in charge.months),
        charge.paid and f"paid {' or '.join(charge.paid)}",
        charge.basis and f"of {charge.basis.replace('_', ' ')}",
        charge.effective_from and f"from {charge.effective_from}",
        charge.effective_to and f"to {charge.effective_to}",
        charge.condition,
        charge.included_in and f"included in {_holder(charge.included_in)}",
        charge.untaxed and "not taxed",
    )
    return ", ".join(str(part) for part in parts if part)


def _population(charge: Charge) -> str:
    least, most = charge.population_from, charge.population_to
    if most is None:
        return f"towns of {least:,} or more" if least else ""
    return f"towns of {least:,} to {most:,}" if least else f"towns of up to {most:,}"


def _holder(included_in: str) -> str:
    return "the cost of gas" if included_in == IN_GAS_COST else included_in


def _described(charge: Charge) -> dict[str, Any]:
    return {
        "name": charge.name,
        "amount": None if charge.amount is None else f"{charge.amount:f}",
        "per": charge.per,
        "component": charge.component,
        "place": charge.place,
        "price": price_text(charge),
        "qualifiers": qualifiers(charge),
        "page": charge.source.page,
        "quote": charge.source.quote,
    }
