"""Correct the kind of a base price by the others in its schedule."""

import regex

from extract.rates.phrases import has_any, words, words_in
from extract.rates.quantities.qualifiers import names_meter_size
from extract.rates.roles.drafts import BASE_KINDS, Draft, charges_of

ADDED = words("plus | additional | added | adds | also | further | in addition | on top")
_NAMES_A_CHARGE = {
    "charge",
    "fee",
    "adjustment",
    "assessment",
    "program",
    "fund",
    "factor",
    "component",
    "telemetry",
}
_SURCHARGE_TITLE = regex.compile(
    r"[^.$\n]{0,60}\b(?:Surcharge|SURCHARGE)\b|Rider\b[^.$\n]{0,60}(?i:fee|recovery|expense)"
)
_DEMAND_LABEL = words("demand (?:charge|rate|fee)s? | commodity demand")
_CAPACITY = ("demand", "capacity", "reserv", "daily", "peak", "mdq", "mdcq", "mdd", "mdv", "contract")


def correct_kinds(drafts: list[Draft], text: str) -> None:
    _relabel_demand(drafts)
    _demote_columns(drafts)
    _demote_additions(drafts)
    _follow_title(drafts, text)


def _relabel_demand(drafts: list[Draft]) -> None:
    """Filers call a plain unit price a demand charge. It is one only beside a unit price or a capacity."""
    for draft in () if charges_of(drafts, "volumetric") else charges_of(drafts, "demand"):
        if not has_any(_DEMAND_LABEL.sub("", draft.mention.sentence), _CAPACITY):
            draft.kind = "volumetric"


def _demote_columns(drafts: list[Draft]) -> None:
    """In a row that starts with a `Base` column, further prices for the same customers are riders."""
    base: Draft | None = None
    for draft in charges_of(drafts, "customer_charge", "volumetric"):
        if not draft.mention.place:
            base = draft if "base" in words_in(draft.mention.column) else None
        elif base and draft.is_beside(base) and "volumetric" not in draft.cues - base.cues:
            if (base.kind, base.audience) != (draft.kind, draft.audience):
                continue
            draft.kind, draft.name = "surcharge", draft.mention.column


def _demote_additions(drafts: list[Draft]) -> None:
    """A unit price under a heading that opens with `Plus` is added to the rate above it."""
    for draft in charges_of(drafts, "volumetric")[1:]:
        heading = " ".join(draft.mention.row.sections) if draft.mention.row else ""
        if heading.lower().startswith("plus") and not draft.bound and len(heading.split()) > 1:
            draft.kind = "surcharge"
            draft.facets = {
                facet: value for facet, value in draft.facets.items() if facet not in draft.inherited
            }


def _follow_title(drafts: list[Draft], text: str) -> None:
    """A text that calls itself a surcharge, and has one sort of price that it doesn't name, prices that."""
    base = charges_of(drafts, *BASE_KINDS)
    unnamed = len({draft.kind for draft in base}) == 1 and not any(draft.named for draft in base)
    if unnamed and not charges_of(drafts, "surcharge") and _SURCHARGE_TITLE.match(text):
        for draft in base:
            draft.kind = "surcharge"


def demote_after_blocks(drafts: list[Draft]) -> None:
    """Blocks price every unit, so a plain unit price after them is a rider or something else."""
    last: Draft | None = None
    for draft in charges_of(drafts, "volumetric"):
        mention = draft.mention
        if draft.block_from is not None:
            last = draft
        if last is None or draft.block_from is not None or draft.named or draft.is_beside(last):
            continue
        has_own_title = draft.section != last.section and not draft.facets.get("dates")
        if draft.customers[:3] != last.customers[:3] or (has_own_title and not mention.statement.is_prose):
            continue
        if not mention.statement.is_prose and _NAMES_A_CHARGE & words_in(mention.label):
            draft.kind = "surcharge"
        else:
            draft.role = "unread"


def demote_riders(rivals: list[Draft]) -> None:
    """Beside a base price, a charge with a name of its own is a rider, and a stray figure is unread."""
    main = next((draft for draft in rivals if draft.named and not draft.mention.place), rivals[0])
    naming = {id(draft.mention.statement) for draft in rivals if draft.named or draft is main}
    for draft in rivals if main.kind in ("customer_charge", "volumetric") else ():
        mention = draft.mention
        own = f"{mention.label or draft.name} {mention.near_tail}"
        if draft is main or draft.named or draft.bound or mention.place or names_meter_size(own):
            continue
        if ((main.named or main.bound) and _NAMES_A_CHARGE & words_in(own)) or ADDED.search(mention.head):
            draft.kind = "surcharge"
        elif id(mention.statement) not in naming and _is_stray(draft, main):
            draft.role = "unread"


def _is_stray(draft: Draft, main: Draft) -> bool:
    length = len(draft.mention.sentence.split())
    return length > 14 or (main.named and length > 6 and draft.mention.statement.text.rstrip().endswith("."))
