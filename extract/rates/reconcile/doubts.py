"""Leave unread what may have been misread: a wrong figure is worse than a stated gap."""

from collections import Counter
from decimal import Decimal

from extract.rates.phrases import words_in
from extract.rates.roles.drafts import BASE_KINDS, FEE_KINDS, Draft, charges_of
from extract.rates.roles.noncharges import is_background
from extract.rates.vocabulary import cues_in
from extract.records import Kind, Per

# No utility's base price for a unit of gas has come near these.
DEAREST: dict[Per | None, Decimal] = {
    "ccf": Decimal(5), "therm": Decimal(5), "mcf": Decimal(40), "mmbtu": Decimal(40),
}  # fmt: skip
_MARGINS: dict[Kind | None, Decimal] = {"volumetric": Decimal("1.2"), "base_gas_cost": Decimal(1)}
_IMPLIED_MARGIN = Decimal(4)
_MOST_PERCENT, _MOST_DISCOUNT = 30, 75
_MOST_SURCHARGE, _MOST_UNNAMED, _MOST_FEE = 2000, 5000, 15_000
_WIDE_ROW = 5
_DEAREST_DAILY = Decimal("0.02")
"""For a therm of demand. A monthly price is at least several times this."""
_ONLY_WHEN = {"if", "when", "whenever"}


def doubt_unexplained(drafts: list[Draft]) -> None:
    columns = Counter((id(draft.mention.statement), draft.mention.column) for draft in drafts)
    unclear = {row for (row, column), count in columns.items() if count > 1 or not column}
    for draft in charges_of(drafts):
        # In a wide row, a figure is a price only if each has a heading of its own.
        in_unread_table = draft.mention.run_size >= _WIDE_ROW and id(draft.mention.statement) in unclear
        if in_unread_table or _is_guessed(draft) or _is_daily_demand(draft) or _is_loose_in_prose(draft):
            draft.role = "unread"


def _is_daily_demand(draft: Draft) -> bool:
    """A charge has one unit, so a price for each unit of demand on each day can't be stored."""
    return draft.kind == "demand" and draft.per in ("ccf", "therm") and 0 < draft.amount < _DEAREST_DAILY


def _is_guessed(draft: Draft) -> bool:
    """A large sum or a bare number, with a unit that only its neighbours gave."""
    mention = draft.mention
    if draft.unit_printed:
        return False
    large = draft.amount > _MOST_UNNAMED
    if large and draft.kind in BASE_KINDS and len(mention.label.split()) > 6:
        return True
    is_conditional = _ONLY_WHEN & words_in(mention.tail) or "in which" in mention.tail
    if draft.kind == "volumetric" and draft.bound and is_conditional:
        return True  # `a fee of $300 when deliveries fall below 500 Mcf`
    bare_in_prose = mention.figure.shape == "bare" and mention.statement.is_prose
    return (large or bare_in_prose) and not (draft.named or draft.bound or mention.column)


def _is_loose_in_prose(draft: Draft) -> bool:
    """In a sentence, a sum needs a name, a unit or a word of charging before it is taken for a price."""
    mention = draft.mention
    if draft.cue or draft.bound or draft.per == "percent" or mention.column or not mention.statement.is_prose:
        return False
    if draft.amount > _MOST_UNNAMED:
        return True
    return not draft.unit_printed and (not cues_in(mention.clause) or is_background(mention))


def doubt_odd_sizes(drafts: list[Draft]) -> None:
    """No such charge has ever been that large: a scan lost a decimal point, or it is no charge."""
    for draft in charges_of(drafts):
        if _is_odd_fee(draft) if draft.kind in FEE_KINDS and draft.per != "percent" else _is_odd_price(draft):
            draft.role = "unread"


def _is_odd_price(draft: Draft) -> bool:
    size = abs(draft.amount)
    if draft.per == "percent":
        return size > (_MOST_DISCOUNT if draft.kind == "discount" else _MOST_PERCENT)
    if draft.kind in ("customer_charge", "minimum_bill") and draft.per == "month" and not draft.unit_printed:
        return size < 1 and size != round(size, 2)
    if draft.per not in DEAREST:
        return draft.kind == "surcharge" and not draft.unit_printed and size > _MOST_SURCHARGE
    margin = _MARGINS.get(draft.kind, None if draft.unit_printed else _IMPLIED_MARGIN)
    if draft.kind == "volumetric" and draft.unit_printed and "." in str(size):
        # Plainly printed, if under the wrong unit: that is the filing's fault, and the audit's to find.
        margin = _IMPLIED_MARGIN
    return margin is not None and size > margin * DEAREST[draft.per]


def _is_odd_fee(draft: Draft) -> bool:
    mention = draft.mention
    if mention.figure.shape == "bare":
        return not _is_fee_shaped(draft)
    if draft.amount > _MOST_FEE and draft.kind != "deposit":
        return True
    unexplained = draft.per == "hour" and not cues_in(mention.sentence) and len(mention.label) > 50
    return not draft.named and (unexplained or draft.amount > _MOST_UNNAMED)


def _is_fee_shaped(draft: Draft) -> bool:
    """With no dollar sign, a fee has cents, a unit or a heading that says so: else it is a page or a rule."""
    mention = draft.mention
    if mention.attached.strip() or draft.amount.as_tuple().exponent == -2 or ":" in mention.head[-3:]:
        return True
    return "$" in mention.column or bool({"fee", "price"} & set(cues_in(mention.column)))


def doubt_lone_gas_cost(drafts: list[Draft]) -> None:
    """Beside a fixed charge and no other unit price, what was taken for a gas cost may be the rate itself."""
    if charges_of(drafts, "volumetric", "demand") or not charges_of(
        drafts, "customer_charge", "minimum_bill"
    ):
        return
    for draft in drafts:
        if draft.role == "gas_cost_figure":
            draft.role = "unread"
