"""Tell apart base prices for the same customer: an exception to a general price, or alternatives."""

from dataclasses import replace
from decimal import Decimal

from extract.rates.phrases import words
from extract.rates.quantities.qualifiers import Facet, names_meter_size
from extract.rates.reconcile.components import part_named
from extract.rates.reconcile.kinds import ADDED
from extract.rates.roles.drafts import BASE_KINDS, Draft, charges_of, rivals_among

_BY_METER = words("(?<!per )meters? | s?cfh")
_LONGEST_NAME = 80
_MOST_COMPARED = 200
_MOST_WORDS = 9


def settle_rivals(drafts: list[Draft], text: str) -> None:
    _make_room_for_exceptions(drafts)
    _split_sections(drafts)
    for rivals in rivals_among(drafts):
        if not _add_up(rivals):
            _tell_apart(rivals, text)


def _make_room_for_exceptions(drafts: list[Draft]) -> None:
    """A price for everyone, beside another for one season, area or class, is for all the rest."""
    charges = charges_of(drafts, "customer_charge", "volumetric", "minimum_bill")[:_MOST_COMPARED]
    for general in charges:
        for facet in ("season", "area", "classes"):
            special = [
                draft
                for draft in charges
                if not general.facets.get(facet) and _is_exception(draft, general, facet)
            ]
            if special and ADDED.search(f"{special[0].mention.head} {special[0].mention.near_tail}"):
                for draft in special:
                    draft.kind = "surcharge"
            elif special and not _add_up([general, special[0]]):
                _confine(general, special, facet, drafts)


def _is_exception(draft: Draft, general: Draft, facet: Facet) -> bool:
    if draft.kind != general.kind or not draft.facets.get(facet) or (draft.meters[0] or 1) > 1:
        return False
    same_units = general.block_to is None or (draft.block_from or 0) < general.block_to
    others = (draft.facets.get(other) in (value, None) for other, value in general.facets.items() if value)
    return (
        same_units and (draft.block_to is None or draft.block_to > (general.block_from or 0)) and all(others)
    )


def _confine(general: Draft, special: list[Draft], facet: Facet, drafts: list[Draft]) -> None:
    first = special[0]
    if (first.block_from or 0) > (general.block_from or 0) and first.per == general.per:
        lower = replace(
            general,
            facets=general.facets | {facet: first.facets[facet]},
            months=first.months or general.months,
        )
        lower.block_from, lower.block_to = general.block_from or Decimal(0), first.block_from
        drafts.insert(drafts.index(general) + 1, lower)
    if facet == "season":
        general.months = tuple(
            sorted(set(range(1, 13)) - {month for draft in special for month in draft.months})
        )
        general.facets = general.facets | {facet: general.months}
        general.role = "charge" if general.months else "unread"
    elif facet == "area":
        areas = {"inside", "outside"} - {draft.facets[facet] for draft in special}
        general.facets, general.role = (
            general.facets | {facet: next(iter(areas), None)},
            "charge" if areas else "unread",
        )
    else:
        general.facets = general.facets | {facet: ("other",)}


def _split_sections(drafts: list[Draft]) -> None:
    """Rates under different titles, and for no class or area, are variants named by those titles."""
    sections = {
        draft.section
        for rivals in rivals_among(drafts)
        if len({d.section for d in rivals}) > 1
        for draft in rivals
    }
    if any(section.startswith("(") and section.endswith(")") for section in sections):
        return  # A note in brackets is no title to choose by.
    for draft in charges_of(drafts, *BASE_KINDS):
        if draft.section in sections:
            draft.variant = _short(draft.section) or "standard"


def _add_up(rivals: list[Draft]) -> bool:
    """`Distribution charge` and `Commodity charge` are both owed; two `Customer charge`s are not."""
    if rivals[0].kind == "minimum_bill" or any(names_meter_size(draft.name) for draft in rivals):
        return False
    return len({part_named(draft) for draft in rivals} - {""}) == len(rivals)


def _tell_apart(rivals: list[Draft], text: str) -> None:
    """Alternatives need a heading each, which a user can choose by. Without one, none can be billed."""
    labels = [_short(f"{d.mention.label} {d.mention.column} {d.mention.near_tail}") for d in rivals]
    start = rivals[0].mention.figure.start
    by_meter = rivals[0].kind != "volumetric" and _BY_METER.search(text, max(0, start - 200), start + 60)
    are_headings = (
        len(set(labels)) == len(labels) and all(labels) and (by_meter or all(map(_is_name, labels)))
    )
    for draft, label in zip(rivals, labels, strict=True):
        if not are_headings:
            draft.role = "unread"
        elif by_meter:
            draft.meter_size = label
        else:
            draft.variant = f"{draft.variant}: {label}" if draft.variant else label


def _is_name(label: str) -> bool:
    return len(label.split()) <= _MOST_WORDS and label.count("(") == label.count(")")


def _short(text: str) -> str:
    """The last whole words that fit in a name."""
    name = " ".join(text.replace("|", " ").split()).strip(" :.,;-")
    return name if len(name) <= _LONGEST_NAME else name[-_LONGEST_NAME:].partition(" ")[2]
