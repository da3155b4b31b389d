"""Settle each figure's role against the rest of its schedule."""

from extract.rates.reconcile import audiences, doubts, kinds, minimums, neighbours, restatements
from extract.rates.reconcile.blocks import build_blocks
from extract.rates.reconcile.components import name_components, name_taxes
from extract.rates.reconcile.localities import confine_city_taxes, settle_localities
from extract.rates.reconcile.rivals import settle_rivals
from extract.rates.reconcile.totals import fold_totals
from extract.rates.roles.drafts import Draft, rivals_among
from extract.rates.text.sheet import SheetText


def reconcile(drafts: list[Draft], sheet: SheetText) -> None:
    """The order matters: who a price is for, then what is a price, then blocks, then what is left over."""
    text = sheet.text
    settle_localities(drafts)
    name_taxes(drafts, sheet)
    confine_city_taxes(drafts)
    audiences.settle_standing(drafts)
    audiences.settle_payment(drafts, text)
    audiences.settle_seasons(drafts, text)
    fold_totals(drafts)
    audiences.share_trailing_prices(drafts)

    restatements.drop_conversions(drafts)
    neighbours.drop_other_services(drafts, text)
    doubts.doubt_unexplained(drafts)
    neighbours.settle_by_neighbours(drafts)

    minimums.find_allowances(drafts)
    build_blocks(drafts, text)
    minimums.explain_minimums(drafts)
    doubts.doubt_odd_sizes(drafts)
    kinds.demote_after_blocks(drafts)
    audiences.close_steps(drafts)

    kinds.correct_kinds(drafts, text)
    doubts.doubt_lone_gas_cost(drafts)
    restatements.drop_restated(drafts)
    for rivals in rivals_among(drafts):
        kinds.demote_riders(rivals)
    settle_rivals(drafts, text)
    name_components(drafts)
