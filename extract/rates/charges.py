"""From settled figures to charges, which still lack their source and their schedule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from extract.passage import Source
from extract.rates.quantities.periods import Dates
from extract.rates.quantities.populations import Tier
from extract.rates.roles.drafts import Draft
from extract.records import Charge

UNCITED = Source(0, "")
_LONGEST_HEADING = 80


def charges_from(drafts: Sequence[Draft]) -> Iterator[tuple[Draft, Charge]]:
    """One for each town that a price names. A zero says that nothing is due in a town, or in the rest."""
    priced = [draft for draft in drafts if draft.is_charge]
    general = {(draft.component, draft.kind) for draft in priced if not draft.whom.locality.places}
    placed = {(draft.component, place) for draft in priced for place in draft.whom.locality.places}
    for draft in priced:
        charge, locality = _charge(draft), draft.whom.locality
        nothing = replace(
            charge, amount=Decimal(0), evidence="nothing is due, as the price is for other towns"
        )
        for place in locality.places or (None,):
            yield draft, replace(charge, place=place)
        for place in (place for place in locality.excepted if (draft.component, place) not in placed):
            placed |= {(draft.component, place)} if locality.places else set()
            yield draft, replace(nothing, place=place, area=locality.excepted_area or charge.area)
        if draft.kind == "surcharge" and (draft.component, draft.kind) not in general:
            general.add((draft.component, draft.kind))
            yield draft, replace(nothing, classes=(), block_from=None, block_to=None)


def _charge(draft: Draft) -> Charge:
    assert draft.kind
    dates = draft.facets.get("dates") or Dates(None, None)
    tier = draft.whom.locality.tier or Tier(None, None)
    return Charge(
        kind=draft.kind,
        name=draft.name,
        amount=None if draft.mention.figure.shape == "at_cost" else draft.amount,
        per=draft.per,
        source=UNCITED,
        schedule=0,
        block_from=_plain(draft.block_from),
        block_to=_plain(draft.block_to),
        block_unit=draft.block_unit,
        classes=draft.facets.get("classes") or (),
        area=draft.facets.get("area"),
        months=draft.months,
        effective_from=dates.start,
        effective_to=dates.end,
        meter_size=draft.meter_size,
        variant=draft.variant,
        meter_from=draft.meters[0],
        meter_to=draft.meters[1],
        paid=draft.paid,
        basis=draft.basis,
        condition=draft.condition,
        component=draft.component,
        pressure_base=draft.facets.get("pressure"),
        included_in=draft.included_in,
        evidence=_evidence(draft),
        population_from=tier.least,
        population_to=tier.most,
        untaxed=draft.untaxed,
    )


def _evidence(draft: Draft) -> str:
    """Its headings from the top, and then the rule that gave it its kind."""
    mention = draft.mention
    row = (*mention.row.sections, mention.row.label) if mention.row else (draft.topic, mention.label)
    headings = [" ".join(text.split())[-_LONGEST_HEADING:] for text in (*row, mention.column) if text.strip()]
    rule = draft.rule or ("named in its own words" if draft.named else "known by its unit and its neighbours")
    return f"{' > '.join(dict.fromkeys(headings))}: {rule}" if headings else rule


def _plain(quantity: Decimal | None) -> Decimal | None:
    """`1E+3` and `10.00`, left by a change of unit, as `1000` and `10`."""
    return None if quantity is None else Decimal(format(quantity.normalize(), "f"))
