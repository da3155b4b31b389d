"""Keep a price once, however often its schedule states it."""

from collections import defaultdict
from itertools import pairwise

from extract.rates.roles.drafts import BASE_KINDS, Draft, charges_of, rivals_among

_MOST_TWINS = 20


def drop_conversions(drafts: list[Draft]) -> None:
    """`$8.50 per Mcf, or $0.0085 per cubic foot`, `$10 a month ($120 over a year)`"""
    for above, draft in pairwise(charges_of(drafts, "volumetric", "surcharge")):
        (own, per), (other, other_per) = draft.price, above.price
        if draft.is_beside(above) and draft.per != above.per and (abs(own), per) == (abs(other), other_per):
            draft.role = "restated"
    for above, draft in pairwise(charges_of(drafts, "customer_charge")):
        if (
            draft.is_beside(above)
            and draft.amount == 12 * above.amount
            and "year" in draft.mention.after[:30]
        ):
            draft.role = "restated"


def drop_restated(drafts: list[Draft]) -> None:
    titled_apart = any(
        len({d.section for d in rivals}) > 1 and len({d.amount for d in rivals}) > 1
        for rivals in rivals_among(drafts)
    )
    seen: dict[tuple[object, ...], list[Draft]] = defaultdict(list)
    for draft in charges_of(drafts):
        twins = seen[draft.kind, draft.price, draft.block_from, draft.block_to]
        if any(_restates(draft, twin, titled_apart) for twin in twins[-_MOST_TWINS:]):
            draft.role = "restated"
        else:
            twins.append(draft)
    # A figure with cents or finer is rarely equal to a price by chance.
    prices = {(d.amount, per) for d in charges_of(drafts) for per in (d.per, None) if d.per != "percent"}
    for draft in drafts:
        is_alone = draft.mention.run_size == 1 and draft.bound is None
        if draft.role == "unread" and draft.amount % 1 and (draft.amount, draft.per) in prices and is_alone:
            draft.role = "restated"


def _restates(draft: Draft, twin: Draft, titled_apart: bool) -> bool:
    own, other = draft.mention, twin.mention
    if draft.is_beside(twin) and own.column != other.column:
        return False
    if draft.kind in ("service_fee", "deposit"):
        return own.sentence == other.sentence
    in_rows = max(len(own.sentence), len(other.sentence)) < 90
    if draft.kind in ("surcharge", "tax") and draft.name != twin.name and in_rows:
        return False
    if titled_apart and draft.section != twin.section and draft.kind in BASE_KINDS and len(own.sentence) < 70:
        return False
    if draft.whom.locality != twin.whom.locality:
        return False
    pairs = zip(draft.audience, twin.audience, strict=True)
    same_audience = all(mine == theirs or not mine or not theirs for mine, theirs in pairs)
    return same_audience and draft.meters in (twin.meters, (None, None))
