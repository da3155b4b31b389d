"""Tell the kinds of fixed sum apart: one that buys the first units, a floor, and a customer charge."""

from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

from extract.rates.phrases import has_any, words, words_in
from extract.rates.quantities.bounds import Bound, bounds_in, lone_quantity
from extract.rates.quantities.units import GAS_UNITS, measure_of
from extract.rates.roles.drafts import Draft, charges_of

_FLAT = words(r"""
    or (?:less|fewer|none|(?:any )?(?:fraction|part|portion)) | minimum | flat | lump | in all
    includ\w+ | cover\w+ | buys
""")
_BUYS = ("first", "initial", "includ", "cover", "buys", "allow", "entitl", "pays for", "with")
_BUYS_NOTHING = words("""
    (?:(?:includes?|buys|covers) no|not include any) (?:gas|usage|consumption)
    no (?:gas|usage|consumption) (?:is )?included
""")
_INCLUDED = {"included", "includes", "allowed", "allowance", "covered", "covers"}
_CHARGED_AT = ("are charged at ", "are billed at ", "are priced at ", "are sold at ")
_FLAT_RATIO = 3
_MOST_COMPARED = 200


def find_allowances(drafts: list[Draft]) -> None:
    """Make a minimum bill of each fixed sum that buys a first block."""
    for fixed, cell in pairwise(drafts):
        if fixed.kind in ("customer_charge", "minimum_bill") and (quantity := _allowance_cell(fixed, cell)):
            fixed.kind, fixed.bound = "minimum_bill", quantity
            cell.role = "threshold"
    for fixed, following in pairwise(charges_of(drafts)):
        if quantity := _quantity_bought(fixed, following):
            fixed.kind, fixed.bound = "minimum_bill", quantity


def _allowance_cell(fixed: Draft, cell: Draft) -> Bound | None:
    """The next cell of a row, under a heading such as `Ccf included`, is a quantity and no price."""
    column = cell.mention.column
    if cell.mention.figure.shape != "bare" or not cell.is_beside(fixed) or not _INCLUDED & words_in(column):
        return None
    unit = measure_of(column)
    return lone_quantity(f"{cell.mention.figure.value} {unit}") if unit else None


def _quantity_bought(fixed: Draft, following: Draft) -> Bound | None:
    """However it is worded, a quantity beside a fixed sum is bought by it if the next price starts there."""
    mention, bound = fixed.mention, following.bound
    if (
        fixed.kind not in ("customer_charge", "minimum_bill")
        or fixed.bound
        or not bound
        or bounds_in(mention.label)
    ):
        return None
    quantity = lone_quantity(f"{mention.label} {mention.tail}")
    if quantity is None and following.is_beside(fixed) and following.mention.column:
        quantity = lone_quantity(following.mention.label)
    return quantity if quantity and (bound.step in ("next", "rest") or bound.low == quantity.size) else None


def settle_own_block(fixed: Draft) -> None:
    """A fixed charge with a first block buys it; with any other block, that only says who pays it."""
    if fixed.bound is None:
        return
    buys = fixed.bound.step == "first" and has_any(f"{fixed.mention.label} {fixed.mention.tail}", _BUYS)
    if not fixed.amount:
        fixed.role = "threshold"
    elif buys or (fixed.bound.starts_at_zero and (fixed.kind == "minimum_bill" or not fixed.named)):
        fixed.kind = "minimum_bill"
    elif fixed.kind == "minimum_bill":
        fixed.bound = None


def is_flat_sum(draft: Draft, following: Draft | None) -> bool:
    """`First 1,000 cu. ft. or less $2.80` is a sum for the block, not a price for each unit of it."""
    if draft.kind != "volumetric" or draft.unit_printed or not draft.amount:
        return False
    if draft.bound is None or not draft.bound.starts_at_zero or draft.mention.head.endswith(_CHARGED_AT):
        return False
    if following and (
        following.unit_printed or draft.amount >= 1 and draft.amount > _FLAT_RATIO * following.amount > 0
    ):
        return True
    return bool(_FLAT.search(f"{draft.mention.label} {draft.mention.tail}"))


def explain_minimums(drafts: list[Draft]) -> None:
    """A minimum with no block of its own is restated, buys the unpriced first units, or is a floor."""
    charges = charges_of(drafts, "customer_charge", "minimum_bill", "volumetric")
    plain = [draft for draft in charges if draft.kind == "minimum_bill" and not draft.block_to]
    fixed = set(charges_of(charges, "customer_charge", "minimum_bill")) - set(plain)
    fixed_prices = {draft.price for draft in fixed}
    by_audience: dict[tuple[object, ...], list[Draft]] = defaultdict(list)
    for draft in charges:
        by_audience[draft.audience].append(draft)
    for draft in plain:
        own = by_audience[draft.audience][:_MOST_COMPARED]
        peers = own if charges_of(own, "volumetric") else charges[:_MOST_COMPARED]
        if draft.price in fixed_prices:
            draft.role = "restated"
        elif fixed.isdisjoint(peers):
            _explain(draft, next((peer for peer in charges_of(peers, "volumetric") if peer.amount), None))


def _explain(minimum: Draft, priced: Draft | None) -> None:
    """For a minimum that is its schedule's only fixed sum, given the first price for a unit."""
    if _BUYS_NOTHING.search(minimum.mention.sentence):
        minimum.kind = "customer_charge"
    elif priced and priced.block_from:
        minimum.block_from, minimum.block_to = Decimal(0), priced.block_from
        minimum.block_unit = next(unit for unit in GAS_UNITS if unit == priced.per)
