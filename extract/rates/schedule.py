"""Read one schedule's text. The result holds spans, not pages, so equal texts are read once."""

from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from extract.passage import Passage, Source
from extract.rates.quantities.figures import Figure
from extract.rates.quantities.periods import Dates, dates_in
from extract.rates.quantities.units import GAS_UNITS
from extract.rates.reconcile import reconcile
from extract.rates.roles.drafts import Draft
from extract.rates.roles.walk import draft_figures
from extract.rates.terms import Provision, provisions_in
from extract.rates.text.cleanup import CleanText
from extract.rates.text.sheet import sheet_text
from extract.records import Amount, Charge, Term

_UNCITED = Source(0, "")
_WHOLE_SENTENCE = 260
_TERM_NAMES = {
    "fuel_retention": "Fuel retention",
    "lost_gas_cap": "Cap on lost gas",
    "escalator": "Escalator",
    "index_price": "Index price",
}


class Span(NamedTuple):
    """The words to quote, in the printed text, and the figure among them."""

    start: int
    end: int
    anchor: int


@dataclass(frozen=True, slots=True)
class Reading:
    """Records that still lack their source and schedule."""

    amounts: tuple[tuple[Span, Amount], ...]
    charges: tuple[tuple[Span, Charge], ...]
    terms: tuple[tuple[Span, Term], ...]


@lru_cache(maxsize=512)
def read_schedule(
    passage: Passage, title: str = "", formulas: tuple[tuple[int, int], ...] = (), is_policy: bool = False
) -> Reading:
    """`formulas` are the spans of formulas. A policy, such as a curtailment plan, sets no monthly rate."""
    sheet = sheet_text(passage)
    text, excess, cut = sheet.clean, sheet.excess, [statement for statement, _ in sheet.statements]
    drafts = draft_figures(sheet, title)
    for draft in drafts:
        _apply_setting(draft, text.printed(draft.mention.figure.start), formulas, is_policy)
    drafts = list(filter(_is_an_amount, drafts))
    if drafts:
        reconcile(drafts, text.text)
        drafts = list(filter(_is_an_amount, drafts))
    spans = [(_span(draft, text), draft) for draft in drafts]
    terms = [(span, _term(draft)) for span, draft in spans if draft.role == "term"]
    terms += () if is_policy else (_provision(found, text) for found in provisions_in(cut))
    amounts = {span: _amount(draft) for span, draft in spans if draft.mention.figure.shape != "at_cost"}
    amounts.update(_left_unread(figure, text) for figure in excess if figure.shape != "at_cost")
    return Reading(
        tuple(amounts.items()),
        tuple((span, _charge(draft)) for span, draft in spans if draft.is_charge),
        tuple(terms),
    )


def _apply_setting(
    draft: Draft, position: int, formulas: tuple[tuple[int, int], ...], is_policy: bool
) -> None:
    in_formula = any(start <= position < end for start, end in formulas)
    if in_formula and draft.kind != "base_gas_cost" and draft.role not in ("term", "rounding_step"):
        draft.role = "formula_constant"
    elif is_policy and (
        draft.role in ("unread", "term") or draft.kind not in ("service_fee", "deposit", "late_fee", None)
    ):
        draft.role = "background" if _is_surely_money(draft) else "unread"


def _is_an_amount(draft: Draft) -> bool:
    return draft.role != "unread" or _is_surely_money(draft)


def _is_surely_money(draft: Draft) -> bool:
    """A bare number that found no role is an unread amount only where it stands as a price does."""
    mention = draft.mention
    if mention.figure.shape != "bare":
        return mention.figure.shape != "at_cost"
    exponent = mention.figure.value.as_tuple().exponent
    return (
        bool(mention.attached.strip())
        or draft.per in GAS_UNITS
        or (
            isinstance(exponent, int)
            and exponent < -1
            and not mention.tail.strip()
            and bool(draft.cues or draft.facets)
        )
    )


def _span(draft: Draft, text: CleanText) -> Span:
    """The whole statement where it is short, else the figure's own words."""
    mention = draft.mention
    start, end = mention.statement.start, mention.statement.end
    if end - start > _WHOLE_SENTENCE:
        start, end = (
            max(start, mention.head_start),
            min(end, mention.end + len(mention.tail) * (mention.place + 1 == mention.run_size)),
        )
    return Span(*map(text.printed, (start, end, mention.figure.start)))


def _amount(draft: Draft) -> Amount:
    figure = draft.mention.figure
    value = draft.amount if figure.shape == "bare" and draft.is_charge else figure.value
    return Amount(value, figure.shape == "percent", draft.role, _UNCITED, 0)


def _left_unread(figure: Figure, text: CleanText) -> tuple[Span, Amount]:
    span = Span(*map(text.printed, (figure.start, figure.end, figure.start)))
    return span, Amount(figure.value, figure.shape == "percent", "unread", _UNCITED, 0)


def _provision(found: Provision, text: CleanText) -> tuple[Span, Term]:
    span = Span(*map(text.printed, (found.start, found.end, found.anchor)))
    return span, Term(
        kind=found.kind, name=found.name, value=found.value, months=found.months, source=_UNCITED, schedule=0
    )


def _term(draft: Draft) -> Term:
    assert draft.term
    mention = draft.mention
    dates = dates_in(mention.sentence) if draft.term == "escalator" else None
    value = None if draft.term == "index_price" and mention.figure.shape == "percent" else draft.amount
    return Term(
        kind=draft.term, name=_TERM_NAMES[draft.term], value=value, per=draft.per,
        effective_from=dates.start if dates else None, source=_UNCITED, schedule=0,
    )  # fmt: skip


def _charge(draft: Draft) -> Charge:
    assert draft.kind
    dates = draft.facets.get("dates") or Dates(None, None)
    return Charge(
        kind=draft.kind,
        name=draft.name,
        amount=None if draft.mention.figure.shape == "at_cost" else draft.amount,
        per=draft.per,
        source=_UNCITED,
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
    )


def _plain(quantity: Decimal | None) -> Decimal | None:
    """`1E+3` and `10.00`, left by a change of unit, as `1000` and `10`."""
    return None if quantity is None else Decimal(format(quantity.normalize(), "f"))
