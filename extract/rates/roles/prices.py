"""Give a sum of money its kind and unit, from the nearest words that can tell."""

import regex

from extract.rates.phrases import ending, has_any, opening, words
from extract.rates.quantities.bounds import bounds_in
from extract.rates.quantities.qualifiers import METER_CAPACITY, facets_in
from extract.rates.quantities.units import GAS_UNITS, ONE_TIME, Measure
from extract.rates.roles.drafts import Draft
from extract.rates.roles.noncharges import is_background, likely_role
from extract.rates.roles.price_kinds import choose_cue
from extract.rates.roles.price_units import (
    column_unit,
    implied_unit,
    is_for_other_goods,
    is_unit_sized,
    printed_unit,
    resolve_unit,
)
from extract.rates.roles.scope import Scope
from extract.rates.text.mentions import Mention
from extract.rates.vocabulary import Cue, cues_in
from extract.records import Kind, Per, Role

_KINDS: dict[Cue, Kind] = {
    "late": "late_fee", "discount": "discount", "deposit": "deposit", "base_gas": "base_gas_cost",
    "credit": "surcharge", "interim": "surcharge", "surcharge": "surcharge", "tax": "tax",
    "demand": "demand", "minimum": "minimum_bill", "service": "service_fee",
    "customer": "customer_charge", "volumetric": "volumetric",
}  # fmt: skip

_SUBTRACTED = ending(r"(?:less|minus)(?: \w+){0,3}", r"\s*")
_SAME_RATE = ending("(?:rate|price|charge) (?:less|minus)", r"\s*")
_LOWERED = ending("(?:drops?|falls?|reduced|lowered|decreases?|cut) by", r"\s*")
_LESS = opening(r"\s(?:less|lower|cheaper)\b")
INSIDE_PRICE_PLUS = ending(r"(?:inside|in-town) (?:\w+ )?(?:price|rate) plus", r"\s*")
_LOST_QUANTITY = ending("the next | for the first", r"\W*")
_STANDS_ALONE = regex.compile(r"(?r)(?:^|\t|  |\b(?:is|of) |[:=] ?)$")
_MOVES = words("(?:move|increase|decrease|adjust|change|rise|raise|lower|goe)[sd]?")
_BASE_RATE = words("base (?:rate|amount)")
_YEARLY_USAGE = ("annual therm", "annual us", "annual consum", "annual vol", "yearly us", "per year")
_LEAST_BASE_RATE = 5


def place_price(draft: Draft, scope: Scope, previous: Draft | None, only_measure: Measure | None) -> None:
    mention = draft.mention
    if _is_beyond_reading(mention):
        return
    priced = printed_unit(mention)
    draft.unit_printed = priced is not None
    priced = priced or column_unit(mention)
    before, after = (
        bounds_in(mention.head),
        bounds_in(mention.tail) or bounds_in(mention.attached + mention.tail),
    )
    draft.bound = next(iter(before[-1:] or after or bounds_in(mention.column)), None)
    if _is_no_block(mention):
        draft.bound = None
    if previous and not draft.bound and _is_same_price_at_other_pressure(draft, previous):
        draft.bound = previous.bound
    cue = choose_cue(draft, priced, scope, previous)
    if cue in ("customer", "minimum") and (scope.by_meter or METER_CAPACITY.search(mention.before)):
        draft.bound = None
    if cue in ("customer", "minimum") and priced is None and is_unit_sized(draft):
        if "customer" in cues_in(mention.label):
            return
        cue, draft.named = None, False
    draft.cue = cue
    if role := _other_role(draft, previous):
        draft.role = role
        return
    priced = priced or implied_unit(draft, cue, scope, previous)
    if per := resolve_unit(priced, draft, scope, only_measure) if priced else None:
        _settle(draft, per, previous)
        _settle_sign(draft)
    else:
        _settle_without_unit(draft)


def _is_no_block(mention: Mention) -> bool:
    """A band of yearly usage says who is served. A lone price under columns of blocks spans them all."""
    if not mention.table or not mention.row:
        return False
    if len(mention.row.labels) > 1 and has_any(" ".join(mention.table.above[-5:]), _YEARLY_USAGE):
        return not bounds_in(mention.column)
    is_lone = len(mention.row.values) == 1 and any(len(row.values) > 1 for row in mention.table.rows)
    return is_lone and not bounds_in(f"{mention.head} {mention.tail}")


def _is_same_price_at_other_pressure(draft: Draft, previous: Draft) -> bool:
    own = facets_in(f"{draft.mention.head} {draft.mention.near_tail}").get("pressure")
    return bool(own) and previous.facets.get("pressure") not in (None, own)


def _is_beyond_reading(mention: Mention) -> bool:
    """A price for other goods, one whose block a scan has lost, or one given by way of another."""
    lost_block = mention.attached and (
        _LOST_QUANTITY.match(mention.head) or _LOST_QUANTITY.match(mention.tail)
    )
    return is_for_other_goods(mention) or bool(lost_block or INSIDE_PRICE_PLUS.match(mention.head))


def _other_role(draft: Draft, previous: Draft | None) -> Role | None:
    mention = draft.mention
    if previous and (previous.mention.column.lower(), mention.column.lower()) == ("maximum", "minimum"):
        return "limit"
    if draft.cue == "base_gas" and previous and previous.cue == "base_gas" and _MOVES.search(mention.head):
        return "formula_constant"
    if draft.cue in ("base_gas", "index") or _lowers_price(draft, previous) or mention.addend != mention.head:
        return None
    role = likely_role(mention)
    return None if role == "change" and draft.cue in ("late", "discount", "credit") else role


def _lowers_price(draft: Draft, previous: Draft | None) -> bool:
    """`Beyond 500 Mcf, that same rate less $0.02`"""
    if previous is None or previous.kind != "volumetric":
        return False
    head = draft.mention.head
    lowered = _LOWERED.match(head) or _LESS.match(draft.mention.tail)
    return bool(_SAME_RATE.match(head) or (draft.bound and previous.bound and lowered))


def _settle(draft: Draft, per: Per, previous: Draft | None) -> None:
    mention, cue = draft.mention, draft.cue
    draft.per = per
    if cue == "gas_cost":
        draft.role = "gas_cost_figure"
    elif cue == "index":
        draft.role, draft.term = "term", "index_price"
        draft.amount *= -1 if _SUBTRACTED.match(mention.head) else 1
    elif previous and previous.per == per and _lowers_price(draft, previous):
        draft.amount = previous.amount - draft.amount
        draft.charge("volumetric", per)
    elif cue == "penalty" or (cue == "service" and per not in ONE_TIME) or _is_on_other_volumes(mention):
        draft.charge("service_fee" if per in ONE_TIME else "surcharge", per)
        draft.condition = " ".join(f"{mention.label} {mention.tail}".split())[:200] or mention.column
    elif cue is None and is_background(mention) and not _is_plainly_charged(draft):
        draft.role = "background"
    else:
        draft.charge(_kind(cue, per), per, draft.named and cue is not None)


def _is_on_other_volumes(mention: Mention) -> bool:
    """A price `per balancing therm` is not on the month's usage, nor is one on a yearly shortfall."""
    is_shortfall = "minimum annual" in mention.label.lower() and "per" in mention.attached.lower()
    return is_shortfall or f"{mention.attached} {mention.tail}".lstrip().lower().startswith("per balancing")


def _is_plainly_charged(draft: Draft) -> bool:
    said_to_be_paid = cues_in(draft.mention.head)[-1:] == ("price",)
    return draft.bound is not None or (draft.unit_printed and (draft.per in GAS_UNITS or said_to_be_paid))


def _kind(cue: Cue | None, per: Per) -> Kind:
    """Between the kinds of base price, the unit decides."""
    if cue in (None, "volumetric") and per in GAS_UNITS:
        return "volumetric"
    if cue is None or cue in ("volumetric", "customer"):
        return "service_fee" if per in ONE_TIME else "customer_charge"
    return "minimum_bill" if cue == "demand" and per not in GAS_UNITS else _KINDS[cue]


def _settle_sign(draft: Draft) -> None:
    mention, bracketed = draft.mention, draft.mention.figure.bracketed
    if draft.kind == "volumetric" and bracketed and (mention.column or _STANDS_ALONE.search(mention.head)):
        draft.kind = "surcharge"
    if draft.kind == "surcharge" and (draft.cue == "credit" or bracketed or _SUBTRACTED.match(mention.head)):
        draft.amount = -abs(draft.amount)
    if draft.kind == "discount":
        draft.amount = abs(draft.amount)


def _settle_without_unit(draft: Draft) -> None:
    is_base_rate = draft.cue == "volumetric" and not draft.bound and _BASE_RATE.search(draft.mention.label)
    if is_background(draft.mention):
        draft.role = "background"
    elif is_base_rate and draft.amount >= _LEAST_BASE_RATE:
        draft.charge("customer_charge", "month")  # The text names no unit of gas that it could be for.
    elif draft.cue == "gas_cost":
        draft.role = "gas_cost_figure"
