"""Read one schedule's text. The result holds spans, not pages, so equal texts are read once."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from extract.rates.charges import UNCITED, charges_from
from extract.rates.gas_costs import beside_rates, on_own_sheet
from extract.rates.headings.dimensions import Whom
from extract.rates.phrases import has_any, words_in
from extract.rates.quantities.figures import Figure
from extract.rates.quantities.periods import Dates, dates_in
from extract.rates.quantities.units import GAS_UNITS
from extract.rates.reconcile import reconcile
from extract.rates.reconcile.totals import fold_totals
from extract.rates.riders import reconcile_rider
from extract.rates.riders.neighbours import Neighbours
from extract.rates.roles.drafts import BASE_KINDS, FEE_KINDS, Draft
from extract.rates.roles.noncharges import is_far_from_the_bill
from extract.rates.roles.walk import draft_figures
from extract.rates.terms import Provision, is_occasional, provisions_in
from extract.rates.text.cleanup import CleanText
from extract.rates.text.sheet import SheetText
from extract.records import IN_GAS_COST, Amount, Charge, PgaRate, SheetKind, Term

OWN_KINDS = (None, "base", "summary")
"""The sheets that state a tariff's base rates."""
_NO_RATES = ("fees", "rules", "example", "other")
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


class Setting(NamedTuple):
    """What the outline knows of a sheet."""

    title: str = ""
    kind: SheetKind | None = None
    formulas: tuple[tuple[int, int], ...] = ()
    """The spans of its formulas."""
    in_book: bool = False
    """A book prints its costs of gas in its sheets. A report lists them apart."""
    neighbours: Neighbours = Neighbours()
    terms: SheetText | None = None
    """For a rider's prices on a chart, the rider's own sheet."""


@dataclass(frozen=True, slots=True)
class Reading:
    """Records that still lack their source and schedule."""

    amounts: tuple[tuple[Span, Amount], ...]
    charges: tuple[tuple[Span, Charge], ...]
    terms: tuple[tuple[Span, Term], ...]
    gas_costs: tuple[tuple[Span, PgaRate], ...] = ()
    charted: tuple[tuple[int, Span, Charge], ...] = ()
    """A rider's prices that stand on a chart, with the index of that chart."""


@lru_cache(maxsize=1024)
def read_schedule(sheet: SheetText, setting: Setting, whom: tuple[Whom, ...]) -> Reading:
    text, cut = sheet.clean, [statement for statement, _ in sheet.statements]
    drafts, others = draft_figures(sheet, setting.title, whom, setting.kind not in OWN_KINDS)
    for draft in drafts:
        _apply_setting(draft, text.printed(draft.mention.figure.start), setting)
    drafts, costs = _settled(drafts, sheet, setting)
    drafts = sorted(filter(_is_an_amount, (*drafts, *others)), key=lambda draft: draft.mention.figure.start)
    spans = {draft: _span(draft, text) for draft in drafts}
    terms = [(span, _term(draft)) for draft, span in spans.items() if draft.role == "term"]
    terms += () if setting.kind in _NO_RATES else (_provision(found, text) for found in provisions_in(cut))
    amounts = {span: _amount(d) for d, span in spans.items() if d.mention.figure.shape != "at_cost"}
    amounts.update(_left_unread(figure, text) for figure in sheet.excess if figure.shape != "at_cost")
    return Reading(
        tuple(amounts.items()),
        tuple((spans[draft], charge) for draft, charge in charges_from(drafts)),
        tuple(terms),
        tuple((spans[draft], _gas_cost(draft)) for draft in costs),
    )


def _settled(drafts: list[Draft], sheet: SheetText, setting: Setting) -> tuple[list[Draft], list[Draft]]:
    """The figures with their final roles, and those of them that are costs of gas to bill."""
    kind, costs = setting.kind, []
    if kind in ("rider", "tax"):
        reconcile_rider(
            drafts, sheet, setting.terms or sheet, setting.title, kind == "tax", setting.neighbours
        )
    elif kind == "gas_cost" and setting.in_book:
        fold_totals(drafts)
        costs = on_own_sheet(drafts, sheet, setting.title)
    elif drafts := list(filter(_is_an_amount, drafts)):
        reconcile(drafts, sheet)
        costs = beside_rates(drafts) if setting.in_book and kind in OWN_KINDS else []
    for draft in drafts:
        if _is_an_amount(draft) and _is_beside_the_point(draft, setting):
            draft.role = "aside"
        elif kind == "gas_cost" and draft.kind == "surcharge" and _is_part_of_gas_cost(draft):
            draft.included_in = IN_GAS_COST
    return drafts, costs


def _is_part_of_gas_cost(draft: Draft) -> bool:
    """A unit price on a gas cost sheet is inside the cost that is filed, unless it is said to be extra."""
    sentence = draft.mention.sentence
    is_extra = has_any(sentence, ("in addition", "separate", "added to")) and not {
        "not",
        "no",
        "never",
    } & words_in(sentence)
    return draft.per in GAS_UNITS and not is_extra


def _apply_setting(draft: Draft, position: int, setting: Setting) -> None:
    in_formula = any(start <= position < end for start, end in setting.formulas)
    if in_formula and draft.kind != "base_gas_cost" and draft.role not in ("term", "rounding_step"):
        draft.role = "formula_constant"
    elif draft.term == "index_price" and is_occasional(draft.mention.sentence):
        draft.role = "background"
    elif setting.kind == "example":
        draft.role = "example" if _is_surely_money(draft) else "unread"
    elif setting.kind in _NO_RATES and (
        draft.role in ("unread", "term") or draft.kind not in (*FEE_KINDS, None)
    ):
        draft.role = "background" if _is_surely_money(draft) else "unread"
    elif setting.kind == "weather" and draft.mention.figure.shape == "bare" and _is_surely_money(draft):
        draft.role = "formula_constant"


def _is_beside_the_point(draft: Draft, setting: Setting) -> bool:
    """Whether a figure that isn't understood, or can't be what it seems, leaves the monthly bill as it is.

    A clause on gas cost or weather is billed by its result, and its absence is a gap of its own.
    """
    if setting.kind in ("gas_cost", "weather"):
        is_own_rider = (
            setting.kind == "gas_cost" and draft.named and draft.unit_printed and not setting.in_book
        )
        is_misplaced = draft.kind in BASE_KINDS or (draft.kind in ("surcharge", "tax") and not is_own_rider)
        return draft.role == "unread" or (draft.is_charge and is_misplaced)
    return draft.role == "unread" and is_far_from_the_bill(draft.mention)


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
    amount = Amount(value, figure.shape == "percent", draft.role, UNCITED, 0)
    if draft.role != "unread":
        return amount
    own = {facet: value for facet, value in draft.facets.items() if facet not in draft.inherited}
    own, places = own if draft.mention.row else {}, draft.whom.locality.places
    place = places[0] if len(places) == 1 else None
    return replace(amount, classes=own.get("classes") or (), area=own.get("area"), place=place)


def _left_unread(figure: Figure, text: CleanText) -> tuple[Span, Amount]:
    span = Span(*map(text.printed, (figure.start, figure.end, figure.start)))
    return span, Amount(figure.value, figure.shape == "percent", "unread", UNCITED, 0)


def _provision(found: Provision, text: CleanText) -> tuple[Span, Term]:
    span = Span(*map(text.printed, (found.start, found.end, found.anchor)))
    return span, Term(
        kind=found.kind, name=found.name, value=found.value, months=found.months, source=UNCITED, schedule=0
    )


def _term(draft: Draft) -> Term:
    assert draft.term
    mention = draft.mention
    dates = dates_in(mention.sentence) if draft.term == "escalator" else None
    value = None if draft.term == "index_price" and mention.figure.shape == "percent" else draft.amount
    return Term(
        kind=draft.term, name=_TERM_NAMES[draft.term], value=value, per=draft.per,
        effective_from=dates.start if dates else None, source=UNCITED, schedule=0,
    )  # fmt: skip


def _gas_cost(draft: Draft) -> PgaRate:
    since = (draft.facets.get("dates") or Dates(None, None)).start
    per = next(unit for unit in GAS_UNITS if unit == draft.per)
    classes = draft.facets.get("classes") or ()
    return PgaRate(None, draft.amount, per, since, UNCITED, draft.component, classes, draft.months)
