"""Which figures of a rider's sheet are its prices, and what each is per."""

from decimal import Decimal

from extract.rates.headings.alignment import THE_REST
from extract.rates.headings.locality import Locality
from extract.rates.phrases import ending, has_any, opening, words
from extract.rates.riders.credits import is_credit, keep_printed_signs
from extract.rates.riders.units import unit_of
from extract.rates.roles.drafts import FEE_KINDS, Draft, charges_of
from extract.rates.roles.names import is_called
from extract.rates.roles.noncharges import is_background
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in
from extract.records import Per

_PAID_BY_UTILITY = words(r"""
    (?:company|utility|it|we) (?:\w+ ){0,2}(?:pays?|paid|remit(?:s|ted)?|owe[sd]|assessed)
    (?:assess(?:es|ed)|charge[sd]|bill(?:s|ed)|levie[sd] on) (?:the )?(?:company|utility)
    (?:commission|state) (?:\w+ )?(?:assesses|levies|charges)
""")
_PASSED_ON = ("recover", "surcharge", "pass", "customer", "bill")
_BILL_MOVES = words(r"""
    (?:bills?|rates?|charges?)\b[^.]{0,80}\b(?:increased|reduced|decreased|raised|lowered)
    (?:increase|reduce|decrease|raise|lower)s? (?:\S+ ){0,4}bills?
""")
_ONLY_A_LIMIT = ending(
    r"not? (?:\w+ ){0,4}(?:exceed|more than) | up to | as much as | maximum(?: \w+){0,3} | capped at"
)
_THE_CHARGE_IS = ending(r"(?:the|this) (?:\w+ )?(?:(?:sur)?charge|credit|percentage|factor) (?:is|shall be)")
_NOUN = "(?:(?:sur)?charge|fee|credit|refund|assessment|adder)"
_A_CHARGE_OF = ending(rf"{_NOUN}(?: \w+){{0,6}}? (?:of|equal to|is|shall be|will be)")
_A_CHARGE = opening(rf"\s*(?:[\w-]+ ){{0,3}}{_NOUN}\b")
_ADDED_TO_BILL = words(r"(?:add|adds|added|applied)\b[^.;]{0,60}\b(?:to|on) (?:\S+ ){0,3}bills?")
_NO_BILLED_RATE = ("income tax", "federal", "corporate", "interest", "return", "carrying")
_SEPARATE_CUES = frozenset({"late", "deposit", "discount", "service", "penalty", "demand"})
_NOT_IN_FORCE = ("example", "proposed", "old_price", "restated")
_LARGEST_PRICE = 1000
_SMALLEST_GRANT = 25
_LARGEST_FACTOR = Decimal("0.1")
_SHORT_LABEL = 8
_SHORT_SHEET = 2000
"""In characters. A small sum on so short a sheet is its price, however it is worded."""


def place_on_rider(drafts: list[Draft], sheet: SheetText, title: str, is_tax: bool) -> None:
    for draft in drafts:
        shape = draft.mention.figure.shape
        is_towns_rate = is_tax and bool(draft.whom.locality.places) and draft.role not in _NOT_IN_FORCE
        if shape in ("garbled", "at_cost") or (_is_settled(draft, title) and not is_towns_rate):
            continue
        lead_in = sheet.lead_in(draft.mention)
        if not is_tax and _is_working(draft, drafts):
            draft.role = "formula_constant"
        elif shape == "percent":
            _place_percentage(draft, title, is_tax)
        elif is_tax and shape == "bare" and draft.whom.locality != Locality() and not draft.unit_printed:
            _place_tax_factor(draft)
        else:
            _place_sum(draft, lead_in, sheet, title, is_tax)
        if draft.is_charge and is_credit(draft, lead_in, title):
            draft.amount = -abs(draft.amount)
        elif draft.is_charge and draft.kind == "tax" and draft.per == "percent":
            draft.amount = abs(draft.mention.figure.value) if shape == "percent" else draft.amount
    keep_printed_signs(drafts)
    _set_aside_costs(drafts, sheet)


def _place_tax_factor(draft: Draft) -> None:
    """A town's rate with no sign: `4.00`, or as a factor, `.01997`."""
    draft.amount = draft.amount.scaleb(2) if draft.amount < _LARGEST_FACTOR else draft.amount
    if draft.amount == int(draft.amount) and "." not in str(draft.mention.figure.value):
        draft.role = "aside"  # an ordinance's number, or a population
    else:
        _charge(draft, "percent", is_tax=True)


def _set_aside_costs(drafts: list[Draft], sheet: SheetText) -> None:
    """Beside its price, a rider may tell what the utility pays: a fee for each service line, or a grant."""
    costs = [draft for draft in charges_of(drafts, "surcharge") if _is_a_cost(draft)]
    others = {each for each in sheet.mentions if each.figure.shape == "money" and each.figure.value % 1}
    for draft in costs if others - {cost.mention for cost in costs} else ():
        draft.role = "background"


def _is_a_cost(draft: Draft) -> bool:
    mention = draft.mention
    is_round = draft.amount >= _SMALLEST_GRANT and "." not in str(draft.amount) and draft.per != "percent"
    return "service line" in mention.after[:30] or (is_round and not draft.unit_printed and not mention.row)


def _is_working(draft: Draft, drafts: list[Draft]) -> bool:
    """In a table of prices, a column with no sign of money is a share or a volume that they come from."""
    mention = draft.mention
    if mention.column_number is None or mention.attached or has_any(mention.column, ("$", "per ")):
        return False
    cells = (each.mention for each in drafts if each.mention.row is mention.row)
    signed = {each.column_number or 0 for each in cells if each.figure.shape == "money"}
    # A sign on the first column alone may hold for those after it.
    is_apart = mention.figure.shape == "percent" or mention.column_number < max(signed, default=0)
    return bool(signed) and is_apart and mention.column_number not in signed


def _is_listed(draft: Draft) -> bool:
    """Whether it stands in a table or a list, or is said to be for some schedule or town."""
    mention, (claim, locality) = draft.mention, draft.whom
    is_row = mention.row is not None or (
        len(mention.label.split()) <= _SHORT_LABEL and not mention.statement.is_prose
    )
    is_one_of_several = claim and len(mention.statement.figures) > 1
    return is_row or bool(is_one_of_several or (locality.places and not locality.is_sheets) or locality.tier)


def _is_settled(draft: Draft, title: str) -> bool:
    """Whether its own words have shown that it is no price of this rider."""
    mention = draft.mention
    if draft.role in (*_NOT_IN_FORCE, "rounding_step", "term"):
        return True
    if draft.role == "change":
        return not _BILL_MOVES.search(mention.before) or "change" in mention.column.lower()
    if draft.role in ("limit", "threshold", "formula_constant"):
        is_by_town = draft.whom.locality.places or draft.whom.locality.tier
        return not (is_by_town and mention.figure.shape == "percent" and draft.role != "formula_constant")
    if draft.kind == "base_gas_cost" or draft.kind in ("late_fee", "deposit") and draft.named:
        return True
    is_separate = draft.cue in _SEPARATE_CUES - set(cues_in(title)) and draft.named
    return draft.is_charge and is_separate and (draft.kind == "demand" or not draft.whom.claim)


def _place_percentage(draft: Draft, title: str, is_tax: bool) -> None:
    mention = draft.mention
    by_town = bool(draft.whom.locality.places or draft.whom.locality.tier)
    is_listed = (mention.row or draft.whom.claim or (is_tax and _is_listed(draft))) and not is_background(
        mention
    )
    is_for_the_rest = is_tax and bool(THE_REST.search(f"{mention.head} {mention.near_tail}"))
    if (
        (by_town and (is_tax or mention.row))
        or is_for_the_rest
        or _names_rider(draft, title)
        and "federal" not in mention.clause
    ):
        _charge(draft, "percent", is_tax)
    elif has_any(mention.clause.replace("incorporated", "").replace("corporate limits", ""), _NO_BILLED_RATE):
        draft.role = "background"
    elif _ONLY_A_LIMIT.match(mention.head):
        draft.role = "limit"
    elif (
        is_listed
        or (by_town and mention.statement.text.count("%") > 1)
        or _is_said_to_be_billed(draft)
        or (is_tax and draft.kind in ("tax", "surcharge"))
    ):
        _charge(draft, "percent", is_tax)
    elif draft.role in ("unread", "charge"):
        draft.role = "unread" if is_tax or _is_listed(draft) else "aside"


def _is_said_to_be_billed(draft: Draft) -> bool:
    """`a surcharge of 2%`, `a 2% surcharge`, `bills are increased by 2%`"""
    mention = draft.mention
    if _A_CHARGE_OF.match(mention.head) or _A_CHARGE.match(mention.near_tail):
        return True
    return bool(_BILL_MOVES.search(mention.before) or _ADDED_TO_BILL.search(mention.sentence))


def _names_rider(draft: Draft, title: str) -> bool:
    """`The DSIC is: 4.85%`"""
    head = draft.mention.head.rstrip()
    ends_as_label = head.endswith((":", " is", " be", " of")) and len(head.split()) < 2 * _SHORT_LABEL
    return ends_as_label and (is_called(head, title) or bool(_THE_CHARGE_IS.match(head)))


def _place_sum(draft: Draft, lead_in: str, sheet: SheetText, title: str, is_tax: bool) -> None:
    mention = draft.mention
    is_fund = abs(draft.amount) >= _LARGEST_PRICE and mention.column_number is None and not mention.attached
    if is_fund or _is_paid_by_utility(draft):
        draft.role = "background"
    elif _ONLY_A_LIMIT.match(mention.head) and not _is_listed(draft):
        draft.role = "limit"
    elif not draft.unit_printed and not mention.attached and not _is_listed(draft):
        if abs(draft.amount) >= _LARGEST_PRICE or draft.role == "background":
            draft.role = "background"
        elif not draft.whom.claim and draft.amount == int(draft.amount) and _has_other_price(mention, sheet):
            draft.role = "aside"
        elif mention.figure.shape == "money" and (
            len(sheet.text) < _SHORT_SHEET or _is_said_to_be_billed(draft) or _names_rider(draft, title)
        ):
            _charge(draft, unit_of(draft, lead_in, sheet, title), is_tax)
        else:
            draft.role = "unread" if "bill" in mention.sentence.lower() else "aside"
    elif draft.role != "background" or draft.unit_printed or draft.whom.claim:
        _charge(draft, unit_of(draft, lead_in, sheet, title), is_tax)


def _has_other_price(mention: Mention, sheet: SheetText) -> bool:
    """Beside a price with its unit, a round sum with none is a rebate, a budget or the like."""
    is_billed = has_any(mention.sentence, ("bill", "surcharge", "month"))
    return not is_billed and any(each.attached or each.row for each in sheet.mentions)


def _is_paid_by_utility(draft: Draft) -> bool:
    """`The Company paid the Commission $1.00 for each line`, unless it goes on to bill that."""
    before = draft.mention.before
    paid = [found.end() for found in _PAID_BY_UTILITY.finditer(before)]
    return bool(paid) and not has_any(before[paid[-1] :], _PASSED_ON) and not has_any(before, _PASSED_ON[:3])


def _charge(draft: Draft, per: Per | None, is_tax: bool) -> None:
    if per is None or (draft.mention.figure.shape == "bare" and not _may_be_money(draft)):
        draft.role = "unread"
        return
    is_levy = is_tax or (draft.kind == "tax" and draft.named and per == "percent")
    if draft.kind in FEE_KINDS or draft.cue in _SEPARATE_CUES:
        draft.condition = None
    draft.charge("tax" if is_levy else "surcharge", per, draft.named)
    draft.rule = "a price on the sheet of a tax" if is_levy else "a price on a rider's sheet"


def _may_be_money(draft: Draft) -> bool:
    return "." in str(draft.mention.figure.value) or not draft.amount or draft.unit_printed
