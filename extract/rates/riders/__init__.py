"""Settle the figures on the sheet of a rider or a tax, whose title says what they are."""

from extract.rates.reconcile import audiences, doubts, restatements
from extract.rates.reconcile.blocks import build_blocks
from extract.rates.reconcile.localities import confine_city_taxes, settle_localities
from extract.rates.reconcile.totals import fold_totals
from extract.rates.riders.components import drop_equivalents, name_components, settle_rivals
from extract.rates.riders.neighbours import Neighbours
from extract.rates.riders.prices import place_on_rider
from extract.rates.riders.provisions import read_provisions
from extract.rates.roles.drafts import Draft
from extract.rates.text.sheet import SheetText


def reconcile_rider(
    drafts: list[Draft], sheet: SheetText, terms: SheetText, title: str, is_tax: bool, neighbours: Neighbours
) -> None:
    """`terms` is the sheet that says how the prices are billed: their own, unless they stand on a chart."""
    place_on_rider(drafts, sheet, title, is_tax)
    audiences.settle_standing(drafts)
    audiences.settle_seasons(drafts, sheet.text)
    settle_localities(drafts)
    fold_totals(drafts)
    restatements.drop_conversions(drafts)
    drop_equivalents(drafts)
    name_components(drafts, sheet, title)
    confine_city_taxes(drafts, is_tax)
    read_provisions(drafts, sheet, terms, neighbours)
    build_blocks(drafts, sheet.text)
    doubts.doubt_odd_sizes(drafts)
    audiences.close_steps(drafts)
    settle_rivals(drafts)
