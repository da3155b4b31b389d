"""Turn printed blocks into cumulative ones."""

from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

import regex

from extract.rates.phrases import has_any, words_in
from extract.rates.quantities.bounds import Bound, bounds_in
from extract.rates.quantities.qualifiers import classes_in
from extract.rates.quantities.units import GAS_UNITS, Measure, convert
from extract.rates.reconcile.minimums import is_flat_sum, settle_own_block
from extract.rates.roles.drafts import Draft, charges_of
from extract.rates.vocabulary import cue_phrase
from extract.records import Unit

_EVERY_UNIT = {"all", "every", "plus", "also", "addition"}
_BRACKETS = regex.compile(r"\([^()]*\)")
_NAMED_UNITS = ("ccf", "hcf", "mcf", "therm", "btu", "dth", "unit")
_NEXT_ROW = 100
_LOOK_BACK = 1500
_ZERO = Decimal(0)


def build_blocks(drafts: list[Draft], text: str) -> None:
    _share_centred_labels(charges_of(drafts, "volumetric", "minimum_bill"))
    _keep_steps_together(charges_of(drafts, "volumetric"))
    ladders: dict[tuple[object, ...], list[Draft]] = defaultdict(list)
    for draft in charges_of(drafts):
        if draft.kind in ("customer_charge", "minimum_bill"):
            settle_own_block(draft)
        if draft.kind in ("volumetric", "minimum_bill"):
            ladders[draft.audience].append(draft)
        elif draft.bound and draft.per in GAS_UNITS:
            ladders[draft.kind, draft.mention.column, draft.audience].append(draft)
    for ladder in ladders.values():
        _climb(ladder, text)
    _tier_fixed_charges(charges_of(drafts, "customer_charge"))


def _share_centred_labels(steps: list[Draft]) -> None:
    """A class printed beside the second row of its blocks is that of the first row too."""
    for first, second in pairwise(steps):
        in_order = (
            first.bound and first.bound.step == "first" and second.bound and second.bound.step == "next"
        )
        own = ["classes" in draft.facets.keys() - draft.inherited for draft in (first, second)]
        if in_order and own == [False, True]:
            first.facets["classes"] = second.facets["classes"]
            first.inherited.discard("classes")


def _keep_steps_together(steps: list[Draft]) -> None:
    """A page header between two steps starts no new rate, and a price after the last is for the rest."""
    for below, draft in pairwise(steps):
        if below.bound is None or below.bound.step not in ("first", "next", "range") or draft.mention.place:
            continue
        if draft.bound and draft.bound.step in ("next", "rest", "over") and not below.mention.place:
            if "dates" in draft.inherited and "dates" not in below.facets:
                del draft.facets["dates"]
        elif draft.bound is None and draft.audience == below.audience and not _is_on_every_unit(draft, below):
            draft.bound = Bound("rest")


def _is_on_every_unit(draft: Draft, step: Draft) -> bool:
    """Whether a price with no block is a charge of its own rather than the step after this one."""
    mention = draft.mention
    far = mention.figure.start - step.mention.end > _NEXT_ROW
    own_name = draft.named and cue_phrase(mention.label, "volumetric") != cue_phrase(
        step.mention.label, "volumetric"
    )
    return far or own_name or bool(_EVERY_UNIT & words_in(mention.label))


def _climb(ladder: list[Draft], text: str) -> None:
    steps = [draft for draft in ladder if draft.bound]
    if not steps:
        return
    if steps[0].kind != "volumetric" and len(ladder) == 1 and _ends_row(steps[0]):
        return  # A rider printed once, at the end of a row of blocks, is on every unit.
    if len(ladder) == 1 and _says_who(steps[0]):
        return
    measures = [draft.bound.measure for draft in steps if draft.bound and draft.bound.measure]
    if not measures and _counts_cubic_feet(steps, text):
        measures = ["cf"]
    top: tuple[Decimal, Measure] | None = None
    for draft, following in zip(steps, [*steps[1:], None], strict=True):
        if is_flat_sum(draft, following):
            draft.charge("minimum_bill", "month")
        unit = _unit_of(draft, ladder, measures)
        if unit is None or draft.bound is None:
            draft.role = "unread"
            continue
        measure = draft.bound.measure or (measures[0] if measures else unit)
        if top is None and draft.bound.step in ("next", "rest"):
            top = _earlier_allowance(draft, text, measure)
        edges = _edges(draft.bound, measure, top)
        low, high = (None if edge is None else convert(edge, measure, unit) for edge in edges or (None, None))
        if low is None and (edges or draft.bound.step == "next"):
            draft.role = "unread"
        draft.block_from, draft.block_to = low, high
        draft.block_unit = unit if draft.kind == "minimum_bill" else None
        top = (edges[1], measure) if edges and edges[1] is not None else None
    _open_ladder(ladder, steps[0])


def _ends_row(draft: Draft) -> bool:
    return bool(draft.mention.place) and not bounds_in(draft.mention.column)


def _says_who(draft: Draft) -> bool:
    """`Industrial (15,000 therms and up)` is who the row is for."""
    label = draft.mention.label
    return bool(classes_in(label)) and not bounds_in(_BRACKETS.sub("", label)) and bool(bounds_in(label))


def _counts_cubic_feet(steps: list[Draft], text: str) -> bool:
    """`the first five thousand`, where gas is only ever measured in cubic feet."""
    sizes = [size for draft in steps if draft.bound and (size := draft.bound.size or draft.bound.low)]
    return min(sizes, default=0) >= 500 and not has_any(text, _NAMED_UNITS)


def _unit_of(draft: Draft, ladder: list[Draft], measures: list[Measure]) -> Unit | None:
    units = [step.per for step in (draft, *ladder)] + [*measures, "ccf" if "cf" in measures else None]
    return next((unit for name in units for unit in GAS_UNITS if unit == name), None)


def _earlier_allowance(draft: Draft, text: str, measure: Measure) -> tuple[Decimal, Measure] | None:
    """A first block that has no price of its own: `the first 2 Mcf are free`."""
    start = draft.mention.figure.start
    firsts = [bound for bound in bounds_in(text[max(0, start - _LOOK_BACK) : start]) if bound.starts_at_zero]
    return (firsts[-1].size, firsts[-1].measure or measure) if firsts and firsts[-1].size else None


def _edges(
    bound: Bound, measure: Measure, top: tuple[Decimal, Measure] | None
) -> tuple[Decimal, Decimal | None] | None:
    """The block's edges in `measure`, given where the one before it ended."""
    reached = convert(top[0], top[1], measure) if top else None
    if bound.step == "first":
        continues = (
            reached is not None and bound.size is not None and bound.size > reached and not bound.inclusive
        )
        return (reached if continues and reached else _ZERO), bound.size
    if bound.low is None:
        if reached is None:
            return None
        return reached, None if bound.size is None else reached + bound.size
    low = bound.low
    if reached is not None and 0 <= low - reached <= (100 if measure == "cf" else 1):
        low = reached
    elif bound.inclusive and (low == 1 or low % 10 == 1):
        low -= 1
    return low, bound.size


def _open_ladder(ladder: list[Draft], first: Draft) -> None:
    """A plain price followed by one for usage over a limit is the price up to that limit."""
    for below, plain_step, above in zip(ladder, ladder[1:], ladder[2:], strict=False):
        gap = below.block_to and above.block_from and below.block_to < above.block_from
        if gap and plain_step.bound is None and plain_step.per == above.per:
            plain_step.block_from, plain_step.block_to = below.block_to, above.block_from
    plain = [draft for draft in ladder[: ladder.index(first)] if draft.kind == "volumetric"]
    if len(plain) == 1 and first.block_from and plain[0].per == first.per:
        plain[0].block_from, plain[0].block_to = _ZERO, first.block_from


def _tier_fixed_charges(charges: list[Draft]) -> None:
    """Several customer charges for ranges of the month's usage each hold within their range."""
    tiers = [draft for draft in charges if draft.bound and draft.bound.measure]
    top: tuple[Decimal, Measure] | None = None
    for draft in tiers if len({draft.bound for draft in tiers}) > 1 else ():
        assert draft.bound and draft.bound.measure
        measure = draft.bound.measure
        unit: Unit = "ccf" if measure == "cf" else measure
        if edges := _edges(draft.bound, measure, top):
            draft.block_from, draft.block_to = (
                None if edge is None else convert(edge, measure, unit) for edge in edges
            )
            draft.block_unit = unit
            top = None if edges[1] is None else (edges[1], measure)
