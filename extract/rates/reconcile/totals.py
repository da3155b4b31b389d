"""Count a total and its parts once."""

from decimal import ROUND_DOWN, Decimal
from itertools import groupby, pairwise, takewhile

import regex

from extract.rates.quantities.units import GAS_UNITS
from extract.rates.roles.drafts import Draft
from extract.rates.roles.names import plain_heading
from extract.rates.vocabulary import cues_in

FOLDED = "the total of the figures beside it"
_MOST_PARTS = 24
_REACH = 60
_CENT = Decimal("0.01")
_MADE_UP_OF = regex.compile(
    r"\b(?:made\sup|consist\w*|compris\w+|composed|being|of\swhich|breaks?\sdown|compon\w+|includ\w+|makes?|comes?\sto|for\sa)\b|\(",
    regex.I,
)
_INCLUDED = regex.compile(
    r"^\W*(?:\d\W*)?includes\b|\b(?:(?:which|that|this|charge|rate|amount|figure)\s(?:already\s)?includes|(?<!not\s)including|of\s(?:which|that|this)(?:\s(?:amount|sum|charge|rate))?(?=\W*$)|inclusive\sof|already\s(?:has|contains|reflects))\b(?![^$]*\bnot\b)",
    regex.I,
)
_ALREADY_IN = regex.compile(
    r"\b(?:is|are)\s(?:already\s)?(?:included|contained|reflected|part)\s(?:in|of)\s(?:the|this|that)\s(?:\w+\s){0,2}(?:charge|rate|price|figure|above)",
    regex.I,
)
_WITH_TAX = regex.compile(
    r"\b(?:incl(?:\.|uding|usive\sof)|with|after)\s(?:\w+\s){0,6}(?:tax|taxes|SUT)\b", regex.I
)
_MOST_TAXED = Decimal("1.2")
_OF_WHICH = regex.compile(r"\s*of\s(?:which|that|this)\s(?:\w+\s){0,2}(?:is|goes|was|represents)\b", regex.I)
_SUMMED = ("customer_charge", "volumetric", "surcharge", "minimum_bill", "base_gas_cost", "demand")


def fold_totals(drafts: list[Draft]) -> None:
    _drop_taxed(drafts)
    _fold_percentages(drafts)
    for index, draft in enumerate(drafts):
        earlier, later = drafts[max(0, index - _REACH) : index][::-1], drafts[index + 1 : index + _REACH]
        if not _may_add(draft) or not draft.amount:
            continue
        if "total" in draft.cues:
            _drop_footnote_digit(draft, earlier)
        parts = _parts(draft, earlier) or _parts(draft, later)
        if _is_in_footnote_of_parts(draft):
            draft.role = "part_of_total"
        elif _repeats_row_above(draft, earlier):
            draft.role = "total"
        elif parts and _is_called_total(draft, parts):
            _fold(draft, parts)
            for part in parts:
                _fold_footnote(part, [d for d in later if d is not draft])
        elif _is_inside_another(draft, earlier):
            draft.role = "part_of_total"
    _fold_notes(drafts)
    _drop_unexplained(drafts)


def _fold_notes(drafts: list[Draft]) -> None:
    """A note whose sums come to an earlier fixed charge, to the cent, says what that is made of."""
    for _, group in groupby(enumerate(drafts), lambda pair: id(pair[1].mention.statement)):
        note = list(group)
        parts = [draft for _, draft in note]
        fixed = {
            each.amount for each in drafts[: note[0][0]] if each.is_charge and each.kind == "customer_charge"
        }
        if parts[0].mention.statement.text.startswith("*") and len(parts) > 1 and parts[-1].amount in fixed:
            for part in parts:  # a footnote that works up to the customer charge
                part.role = "part_of_total"
        elif len(parts) > 1 and all(
            each.role == "unread" or each.kind == "surcharge" or not each.named for each in parts
        ):
            earlier = drafts[max(0, note[0][0] - _REACH) : note[0][0]]
            wholes = {
                each.amount
                for each in earlier
                if each.role in ("charge", "part_of_total") and each.per == "month"
            }
            for part in parts if sum(part.amount for part in parts) in wholes - {0} else ():
                part.role = "part_of_total"


def _drop_taxed(drafts: list[Draft]) -> None:
    """`$8.08, or $8.62 including sales tax`"""
    for before, draft in pairwise(drafts):
        mention = draft.mention
        words = f"{mention.column} {mention.head} {mention.near_tail}"
        if abs(before.amount) <= abs(draft.amount) <= _MOST_TAXED * abs(before.amount) and _WITH_TAX.search(
            words
        ):
            draft.role = "total"


def _fold_percentages(drafts: list[Draft]) -> None:
    """`2% (1% county tax + 1% local option tax)`"""
    for whole, first, second in zip(drafts, drafts[1:], drafts[2:], strict=False):
        is_sum = whole.amount == first.amount + second.amount and first.mention.before.endswith("(")
        if is_sum and whole.per == first.per == second.per == "percent":
            first.role = second.role = "part_of_total"


def _fold_footnote(part: Draft, later: list[Draft]) -> None:
    """A part of a total can have parts of its own, such as each year's interim adjustment."""
    alike = [d for d in later if d.cues & part.cues - {"price", "fee"} or d.role == "unread"]
    for piece in _parts(part, alike):
        piece.role = "part_of_total"


def _is_in_footnote_of_parts(draft: Draft) -> bool:
    """`*Includes interim adjustments of $1.20 and $0.95`"""
    opening = draft.mention.statement.text.lstrip(" *†¹²³(1)").lower()
    return (
        opening.startswith("includes ") and draft.role != "gas_cost_figure" and draft.kind != "base_gas_cost"
    )


def _drop_footnote_digit(total: Draft, earlier: list[Draft]) -> None:
    """A raised 1 that fell into line makes `$8.591` of `$8.59`. The total shows that it did."""
    parts = list(
        takewhile(lambda part: not (part.per in GAS_UNITS and part.unit_printed), earlier[:_MOST_PARTS])
    )
    for count in range(2, len(parts) + 1):
        cents = [part.amount.quantize(_CENT, ROUND_DOWN) for part in parts[:count]]
        if sum(cents) == total.amount != sum(part.amount for part in parts[:count]):
            for part, amount in zip(parts, cents, strict=False):
                part.amount, part.per = amount, total.per


def _repeats_row_above(total: Draft, earlier: list[Draft]) -> bool:
    """The total of one figure, or of one and some blanks."""
    above = next((d for d in earlier if d.mention.place == total.mention.place), None)
    is_tabled = (
        above is not None and total.mention.row is not None and above.mention.table is total.mention.table
    )
    return (
        above is not None
        and is_tabled
        and "total" in total.cues
        and above.amount == total.amount
        and (above.is_charge and above.customers == total.customers)
    )


def _may_add(draft: Draft) -> bool:
    if draft.mention.figure.shape in ("percent", "at_cost", "garbled"):
        return False
    return draft.role in ("gas_cost_figure", "unread", "change", "old_price") or (
        draft.is_charge and draft.kind in _SUMMED
    )


def _parts(total: Draft, neighbours: list[Draft]) -> list[Draft]:
    """The nearest figures that add up to `total`: along its row, else down its column."""
    mention = total.mention
    in_row = [d for d in neighbours if d.mention.statement is mention.statement]
    in_column = [
        d for d in neighbours if d.mention.place == mention.place and d.mention.run_size == mention.run_size
    ]
    alike = [d for d in neighbours if d.customers == total.customers and d.bound == total.bound]
    for line in (in_row, in_column, alike):
        candidates = [d for d in line if _may_add(d) and _same_sort(d, total)][:_MOST_PARTS]
        running = Decimal(0)
        for count, part in enumerate(candidates, 1):
            running += part.amount
            if running == total.amount and count > 1:
                return [*candidates[:count], *takewhile(lambda zero: not zero.amount, candidates[count:])]
    return []


def _same_sort(part: Draft, total: Draft) -> bool:
    return (
        part.per == total.per
        or not (part.unit_printed and total.unit_printed)
        and (
            not part.named
            or not total.named
            or (part.per in GAS_UNITS) == (total.per in GAS_UNITS)
            or part.kind == "surcharge"
        )
    )


def _is_called_total(total: Draft, parts: list[Draft]) -> bool:
    """Prices for three classes can add up by chance, so a total must also be worded as one."""
    mention = total.mention
    if total.role in ("old_price", "change"):
        return False
    if any(part.role in ("old_price", "change") for part in parts):
        return any(part.is_charge and "interim" in (part.cue, *part.cues) for part in parts)
    if any(part.role == "gas_cost_figure" for part in parts) and total.mention.place >= len(parts):
        return True
    is_tabled = mention.table is not None and all(part.mention.table is mention.table for part in parts)
    if is_tabled and len(parts) > 2 and total.amount != round(total.amount, 3):
        return True  # No sum agrees to four decimals by chance.
    if "total" in total.cues or "=" in mention.joint + mention.head[-12:]:
        return True
    if _MADE_UP_OF.match(parts[0].mention.head.lstrip(" *†¹²³1")):
        return True  # a footnote to the total
    for part in parts:
        pairs = zip(part.audience[:3], total.audience[:3], strict=True)
        if any(own not in (None, whole) for own, whole in pairs) or part.bound not in (None, total.bound):
            return False
    return any(part.kind == "surcharge" for part in parts) or bool(_MADE_UP_OF.search(mention.sentence))


def _fold(total: Draft, parts: list[Draft]) -> None:
    parts = sorted(parts, key=lambda part: part.mention.figure.start)
    base = next(
        (
            part
            for part in parts
            if part.role in ("charge", "old_price") and part.kind not in (None, "surcharge", "base_gas_cost")
        ),
        None,
    )
    if total.kind == "minimum_bill" and base and base.kind == "customer_charge" and "total" not in total.cues:
        total.role = "restated"
        return
    model = base or total
    mixed = len({part.per in GAS_UNITS for part in parts if part.unit_printed}) > 1
    if mixed or any(part.role == "gas_cost_figure" for part in parts) and total.role != "gas_cost_figure":
        total.role = "total"
        if base and not mixed:
            base.bound = base.bound or next((part.bound for part in parts if part.bound), None)
        if not mixed and total.mention.row:
            _itemise(parts)
        return
    if total.role != "gas_cost_figure":
        kind = model.kind or parts[0].kind
        if base is None and all(part.kind == "surcharge" for part in parts) and not total.named:
            kind = "surcharge"
        if kind is None:
            return
        total.charge(kind, total.per if total.unit_printed else model.per or parts[0].per)
        total.bound = total.bound or model.bound
        total.facets = model.facets | {facet: value for facet, value in total.facets.items() if value}
        total.condition, total.cues = None, total.cues - {"total", "interim"}
    total.rule = FOLDED
    for part in parts:
        if part.kind != "base_gas_cost":
            part.role = "part_of_total"


def _itemise(parts: list[Draft]) -> None:
    """A table's total proves that its parts add up, so one with no known name is a line of its own."""
    for part in parts:
        mention = part.mention
        if (part.role == "unread" or (part.kind == "volumetric" and not part.named)) and part is not parts[0]:
            part.charge("surcharge", part.per or parts[0].per, named=False)
            part.rule = "one of the figures that add up to a printed total"
        if part.kind == "surcharge" and parts[0].is_beside(parts[-1]) and mention.column:
            part.name = plain_heading(mention.column)


def _is_inside_another(draft: Draft, earlier: list[Draft]) -> bool:
    """`$22.38, which includes a $2.88 interim adjustment`"""
    mention = draft.mention
    if draft.role == "gas_cost_figure" or (
        draft.kind == "base_gas_cost" and not _OF_WHICH.match(mention.tail)
    ):
        return False
    if draft.kind == "base_gas_cost" and "gas_cost" in cues_in(mention.tail):
        return False
    holder = next(
        (d for d in earlier if d.is_charge and d.per == draft.per and d.amount > draft.amount), None
    )
    lead = regex.split(r"[$¢]", mention.before[-120:])[-1]
    if draft.bound:
        return False
    return holder is not None and bool(
        _INCLUDED.search(lead) or _ALREADY_IN.search(mention.tail) or _OF_WHICH.match(mention.tail)
    )


def _drop_unexplained(drafts: list[Draft]) -> None:
    """A total that its neighbours don't add up to would count them twice, and so is left unread."""
    plain = {(d.kind, d.audience, d.bound) for d in drafts if d.is_charge and "total" not in d.cues}
    for draft in drafts:
        if (
            draft.is_charge
            and "total" in draft.cues
            and not (draft.named or draft.unit_printed or draft.bound or "price" in draft.cues)
        ):
            draft.role = "unread"
        if (
            draft.is_charge
            and draft.per != "percent"
            and "total" in draft.cues
            and (draft.kind, draft.audience, draft.bound) in plain
        ):
            draft.role = "unread"
