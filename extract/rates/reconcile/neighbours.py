"""Settle, by the figures around it, a figure whose own words gave no unit."""

from collections import defaultdict
from itertools import pairwise

import regex

from extract.rates.quantities.units import GAS_UNIT
from extract.rates.reconcile.doubts import DEAREST
from extract.rates.roles.drafts import BASE_KINDS, Draft, charges_of
from extract.rates.roles.price_units import is_for_other_goods
from extract.rates.roles.prices import INSIDE_PRICE_PLUS
from extract.rates.vocabulary import cues_in

_LEAST_FIXED = 2
_NEXT_UNIT = regex.compile(rf"{GAS_UNIT}|\n\n|water|electric|(?P<other>\d\s(?:kwh|gallons))", regex.I)


def drop_other_services(drafts: list[Draft], text: str) -> None:
    """A fixed charge above rates for kilowatt-hours or gallons is not for gas."""
    for draft in charges_of(drafts, "customer_charge"):
        unit = _NEXT_UNIT.search(text, draft.mention.end, draft.mention.end + 60)
        if unit and unit["other"] and "gas" not in draft.mention.sentence.lower():
            draft.role = "background"


def settle_by_neighbours(drafts: list[Draft]) -> None:
    _find_fixed_charges(drafts)
    _repeat_pairs(drafts)
    _share_units(drafts)
    _add_to_inside_price(drafts)
    lists: dict[int, list[Draft]] = defaultdict(list)
    for draft in drafts:
        lists[draft.headings_read].append(draft)
    for rows in lists.values():
        _complete_fee_list(rows)


def _find_fixed_charges(drafts: list[Draft]) -> None:
    """`A base rate of $15.00, and gas at $12.75 per Mcf`: the sum that has no unit is monthly."""
    with_fixed = {draft.audience for draft in charges_of(drafts, "customer_charge")}
    with_price = {draft.audience for draft in charges_of(drafts, "volumetric") if draft.unit_printed}
    for draft in charges_of(drafts, "volumetric"):
        if draft.unit_printed or draft.bound or draft.amount != round(draft.amount, 2):
            continue
        too_dear = draft.amount > DEAREST[draft.per]
        beside_price = (
            draft.audience in with_price and draft.amount >= _LEAST_FIXED and not draft.mention.column
        )
        if draft.audience not in with_fixed and (too_dear or beside_price):
            draft.charge("customer_charge", "month")
        elif too_dear:
            draft.role = "unread"


def _repeat_pairs(drafts: list[Draft]) -> None:
    """`Outside the city the same items are $12.05 and $0.6974 per therm`"""
    for fixed, unit, draft, following in zip(drafts, drafts[1:], drafts[2:], drafts[3:], strict=False):
        kinds = [other.kind for other in (fixed, unit, following) if other.is_charge]
        repeats = kinds == ["customer_charge", "volumetric", "volumetric"] and draft.is_beside(following)
        if draft.is_open and repeats and fixed.amount / 4 < draft.amount < fixed.amount * 20:
            draft.charge("customer_charge", fixed.per, named=False)


def _share_units(drafts: list[Draft]) -> None:
    """`$2.55 and $2.78 per Mcf`"""
    for draft, following in pairwise(drafts):
        between = f"{draft.mention.tail}{following.mention.head}".strip()
        listed = draft.is_open and draft.is_beside(following) and between in ("and", "or")
        like_sized = following.amount / 2 < draft.amount < following.amount * 2
        if listed and like_sized and following.is_charge and following.kind:
            draft.charge(following.kind, following.per, named=False)


def _add_to_inside_price(drafts: list[Draft]) -> None:
    """`Outside the city, the inside price plus $0.75`: one price for all, and a surcharge."""
    adders = [draft for draft in drafts if draft.is_open and INSIDE_PRICE_PLUS.match(draft.mention.head)]
    prices = charges_of(drafts, "volumetric")
    if len(adders) == 1 and prices and all(price.facets.get("area") != "outside" for price in prices):
        adders[0].charge("surcharge", prices[0].per)
        adders[0].facets["area"], adders[0].name = "outside", "Outside the city"
        for price in prices:
            price.facets.pop("area", None)


def _complete_fee_list(rows: list[Draft]) -> None:
    """A row that no word explains, in a list where the others are one-time fees, is one too."""
    sums = [
        draft
        for draft in rows
        if draft.is_open and draft.mention.figure.shape == "money" and not is_for_other_goods(draft.mention)
    ]
    if len(charges_of(rows, "service_fee", "deposit")) < 2 or charges_of(rows, *BASE_KINDS):
        return
    for draft in sums:
        mention = draft.mention
        in_row = mention.label and not mention.tail.strip(" |.") and mention.statement.opens_line
        if in_row or {"fee", "price"} & set(cues_in(mention.near_tail[:40])):
            draft.charge("service_fee", "once", named=False)
