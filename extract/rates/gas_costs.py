"""The costs of gas that a rate book prints: beside a schedule's rates, or on a sheet of their own."""

from collections import defaultdict

from extract.rates.phrases import words_in
from extract.rates.quantities.periods import Dates, billing_month
from extract.rates.quantities.units import GAS_UNITS, per_phrases
from extract.rates.reconcile.totals import FOLDED
from extract.rates.roles.drafts import Draft
from extract.rates.roles.names import is_called, plain_heading
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in

PLAIN_NAME = "Gas cost"
_NO_COST = ("example", "proposed", "rounding_step", "limit", "threshold", "formula_constant", "background")
_LONGEST_NAME = 50


def beside_rates(drafts: list[Draft]) -> list[Draft]:
    """Those in a schedule's table of prices. Each named one adds to the others."""
    costs = [
        d
        for d in drafts
        if d.role == "gas_cost_figure" and d.per in GAS_UNITS and d.bound is None or _is_tabled_cost(d)
    ]
    costs = [draft for draft in costs if not draft.mention.statement.is_prose or _is_said_to_be(draft)]
    for draft in costs:
        mention = draft.mention
        heading = mention.column if "gas_cost" in cues_in(mention.column) else mention.label
        name = plain_heading(heading).removeprefix("Total ").removeprefix("TOTAL ")
        draft.component = name if name and len(name) <= _LONGEST_NAME else PLAIN_NAME
    return _one_each(costs)


def _is_tabled_cost(draft: Draft) -> bool:
    return draft.role == "gas_cost_figure" and draft.per in GAS_UNITS and draft.mention.row is not None


def _is_said_to_be(draft: Draft) -> bool:
    return draft.mention.head.rstrip().endswith((" is", " be", " at", ":"))


def on_own_sheet(drafts: list[Draft], sheet: SheetText, title: str) -> list[Draft]:
    """A gas cost sheet may print the parts and the workings of its rate. Only the rate itself counts."""
    priced = [draft for draft in drafts if _may_be_cost(draft, sheet)]
    for draft in priced:
        draft.component = title or PLAIN_NAME
        mention = draft.mention
        own = (mention.column, mention.row.label if mention.row else mention.head)
        when = next(filter(None, map(billing_month, own)), None)
        if isinstance(when, Dates):
            draft.facets = draft.facets | {"dates": when}
            if when.start and when.end and when.start.month == when.end.month:
                draft.months = (when.start.month,)
    groups: dict[object, list[Draft]] = defaultdict(list)
    for draft in priced:
        groups[draft.audience].append(draft)
    costs = [cost for group in groups.values() for cost in _the_rate(group, title)]
    called = [cost for cost in costs if is_called(cost.mention.head, title)]
    tabled = [cost for cost in costs if cost.mention.row]
    costs = _one_each(called or tabled or (costs if len(priced) == 1 else []))
    for draft in costs:
        draft.role = "gas_cost_figure"
    return costs


def _may_be_cost(draft: Draft, sheet: SheetText) -> bool:
    mention = draft.mention
    if mention.figure.shape not in ("money", "bare") or draft.role in (*_NO_COST, "part_of_total", "total"):
        return False
    if draft.kind == "base_gas_cost" or draft.role == "term" or draft.cue in ("credit", "penalty", "demand"):
        return False
    if draft.per is None and mention.row:
        units = {each.per for each in per_phrases(sheet.lead_in(mention)) if each.per in GAS_UNITS}
        draft.per = units.pop() if len(units) == 1 else None
    return draft.per in GAS_UNITS and (not mention.statement.is_prose or _is_said_to_be(draft))


def _the_rate(alike: list[Draft], title: str) -> list[Draft]:
    """Of several for the same customers and month: the one that is called the total, or by the title."""
    totals = [d for d in alike if "total" in words_in(f"{d.mention.label} {d.mention.column}")]
    called = [d for d in alike if is_called(f"{d.mention.head} {d.mention.column}", title)]
    is_one_table = (
        len({id(draft.mention.table) for draft in alike}) == 1 and alike[0].mention.table is not None
    )
    if is_one_table and alike[0].rule == FOLDED and not totals:
        return alike[-1:]  # The workings go on from a sum to the rate that is billed.
    return next((found[:1] for found in (alike, totals, called) if len({d.price for d in found}) == 1), [])


def _one_each(costs: list[Draft]) -> list[Draft]:
    """A cost that is printed in each block's row counts once. Two that differ under one name are unread."""
    groups: dict[object, list[Draft]] = defaultdict(list)
    for draft in costs:
        facets = draft.facets
        groups[draft.component, facets.get("classes"), facets.get("season"), facets.get("dates")].append(
            draft
        )
    kept = []
    for group in groups.values():
        if len({draft.price for draft in group}) == 1 and not group[0].whom.locality.places:
            kept.append(group[0])
        else:
            for draft in group:
                draft.role = "unread"
    return kept
