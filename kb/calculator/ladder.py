"""Blocks of usage: how they are named, and what a bill must say where they don't fit together."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise

from extract.records import Charge
from kb.calculator.bill import Gap, grouped
from kb.calculator.units import UNIT_NAMES

_BLOCK_WORD = r"first|next|over|above|exceeding|excess of|than|to|through|thru|[0-9] ?[-\N{EN DASH}]"
_QUANTITY = re.compile(rf"(?:{_BLOCK_WORD}) ?([0-9][0-9,]{{0,20}}(?:\.[0-9]{{1,6}})?)", re.IGNORECASE)
_NAMES_A_CHARGE = re.compile(r"charge|rate|fee|price|rider|tax|credit|minimum", re.IGNORECASE)
_ENDLESS = Decimal("Infinity")


def block_text(charge: Charge) -> str | None:
    """A charge's block in words: `first 1,000 Mcf`."""
    unit = UNIT_NAMES.get(charge.block_unit or charge.per or "", "")
    if charge.block_to is None:
        return f"over {grouped(charge.block_from)} {unit}".strip() if charge.block_from else None
    start = f"{grouped(charge.block_from)} to" if charge.block_from else "first"
    return f"{start} {grouped(charge.block_to)} {unit}".strip()


def name_with_block(charge: Charge) -> str:
    """The block is added unless the printed name gives it, by its end or its size: `Next 7,500 Mcf`."""
    if not (block := block_text(charge)):
        return charge.name
    if charge.component and not _NAMES_A_CHARGE.search(charge.name):
        return f"{charge.component} ({block})"
    start, end = _span(charge)
    figures = {Decimal(figure.replace(",", "")) for figure in _QUANTITY.findall(charge.name)}
    is_given = not figures.isdisjoint((start,) if end == _ENDLESS else (end, end - start))
    return charge.name if is_given else f"{charge.name} ({block})"


def overlaps(base: Sequence[Charge]) -> list[Gap]:
    """Usage that is priced twice. Named parts of a price, like delivery and supply, may share a block."""
    steps = [c for c in base if c.kind == "volumetric" and (c.block_from or c.block_to)]
    steps.sort(key=lambda charge: (_ladder(charge), _span(charge)))
    return [
        Gap(
            "unread-amount",
            f"Two blocks overlap, and both are billed: {block_text(low)} and {block_text(high)} "
            f"(page {high.source.page}). One may be misread, or be another customer's.",
        )
        for _, ladder in groupby(steps, _ladder)
        for low, high in pairwise(ladder)
        if _span(high)[0] < _span(low)[1] and (_span(low) != _span(high) or low.name == high.name)
    ]


def unpriced_start(base: Sequence[Charge], floors: Sequence[Charge]) -> str | Gap | None:
    """Where the lowest block starts above zero, a fixed charge may have bought the first units."""
    steps = [charge for charge in base if charge.kind in ("volumetric", "minimum_bill")]
    if not steps or not (first := min(steps, key=_span)).block_from:
        return None
    unit = UNIT_NAMES.get(first.block_unit or first.per or "", "units")
    problem = f"No unit price was read for the first {grouped(first.block_from)} {unit}"
    if fixed := [charge for charge in (*base, *floors) if charge.kind in ("customer_charge", "minimum_bill")]:
        return f"{problem}, which {fixed[0].name} is taken to cover (page {first.source.page})."
    return Gap("unread-amount", f"{problem} (page {first.source.page}).")


def _span(charge: Charge) -> tuple[Decimal, Decimal]:
    return charge.block_from or Decimal(0), _ENDLESS if charge.block_to is None else charge.block_to


def _ladder(charge: Charge) -> tuple[int, str]:
    return charge.schedule, charge.per or ""
