"""Keep a town or a pressure base only where it tells prices apart."""

from collections import defaultdict

from extract.rates.headings.locality import Locality
from extract.rates.roles.drafts import Draft, charges_of


def settle_localities(drafts: list[Draft]) -> None:
    """A schedule that names its towns beside its one price has that price for all whom it serves."""
    if len({draft.facets.get("pressure") for draft in drafts} - {None}) < 2:
        for draft in drafts:
            draft.facets.pop("pressure", None)
    kinds: dict[object, list[Draft]] = defaultdict(list)
    for draft in charges_of(drafts):
        if draft.whom.locality.is_unclear:
            draft.role = "unread"
        elif draft.kind not in ("tax", "surcharge"):
            kinds[draft.kind].append(draft)
    for alike in kinds.values():
        is_told_apart = len({draft.whom.locality.places for draft in alike}) > 1
        for draft in alike:
            places = draft.whom.locality.places if is_told_apart else ()
            draft.whom = draft.whom._replace(locality=Locality(places))


def confine_city_taxes(drafts: list[Draft], is_tax_sheet: bool = False) -> None:
    """A tax that is set town by town is levied within their limits, as a franchise fee always is."""
    taxes = charges_of(drafts, "tax")
    by_town = {tax.component for tax in taxes if tax.whom.locality != Locality()}
    for tax in taxes:
        is_municipal = tax.component in by_town or (is_tax_sheet and tax.component == "Franchise fee")
        if is_municipal and (not tax.facets.get("area") or "area" in tax.inherited):
            tax.facets = tax.facets | {"area": "inside"}
