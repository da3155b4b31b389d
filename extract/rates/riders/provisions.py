"""What a rider's sheet says of all its prices: when they are due, what holds them, and what is taxed."""

from collections.abc import Iterable, Sequence

from extract.rates.phrases import has_any, words
from extract.rates.quantities.periods import Dates, billing_month, dates_in
from extract.rates.quantities.units import GAS_UNITS, adverb_of
from extract.rates.riders.neighbours import Neighbours, holder_in, is_in_gas_cost, is_on_the_fee, is_untaxed
from extract.rates.roles.basis import basis_in, states_basis
from extract.rates.roles.drafts import Draft, charges_of
from extract.rates.text.sheet import SheetText
from extract.rates.text.statements import Statement
from extract.records import IN_GAS_COST

_EVERY_MONTH = ("per month", "monthly", "each month", "a month", "every month", "each bill", "every bill")
_RUNS_ON = words(r"""
    (?:begin\w*|start\w*|commenc\w+|effective|after|from|since|until|through|as of|before|ended|ending)
        \s(?:\S+ ){0,4}(?-i:[JFMASOND][a-z]+)
    monthly | per month | thereafter | onwards?
""")
_A_BILL = ("bill", "statement", "cycle", "collect")
_OF_BILLING = ("bill", "collection period", "surcharge", "this rider", "this schedule", "in effect")
_OF_COSTS = (
    "incurred", "test year", "months end", "year end", "expenses", "costs", "filed", "filing", "report",
    "reconcil",
)  # fmt: skip
_OF_PAPERWORK = (
    "file", "report", "review", "reset", "recomput", "revis", "reconcil", "updat", "expire", "last",
)  # fmt: skip


def read_provisions(drafts: list[Draft], sheet: SheetText, terms: SheetText, neighbours: Neighbours) -> None:
    sentences = [statement.text for statement, _ in terms.statements]
    apart = [each for each, _ in terms.statements if is_untaxed(each.text, neighbours.tax_codes)]
    holder = next(filter(None, map(holder_in, sentences)), None)
    in_gas_cost = is_in_gas_cost(sentences, neighbours.gas_codes, neighbours.gas_cost_names_it)
    on_the_fee, term = any(is_on_the_fee(text, neighbours.tax_codes) for text in sentences), _term(sentences)
    for draft in charges_of(drafts, "surcharge", "tax"):
        if draft.kind == "surcharge":
            draft.untaxed = neighbours.taxes_leave_it_out or any(
                _is_said_of(draft, each, drafts) for each in apart
            )
            draft.included_in = IN_GAS_COST if in_gas_cost and draft.per in GAS_UNITS else holder
        if draft.per == "percent":
            _find_basis(draft, sheet, sentences)
        elif draft.per not in GAS_UNITS:
            _find_occasion(draft, sheet, sentences)
        if draft.kind == "tax" and draft.component != "Franchise fee" and on_the_fee:
            draft.basis = "with_taxes"
        if term and not (draft.facets.get("dates") or Dates(None, None)).end and not draft.months:
            draft.facets = draft.facets | {"dates": term}


def _is_said_of(draft: Draft, statement: Statement, drafts: list[Draft]) -> bool:
    """A sentence with a price of its own speaks of that one alone."""
    priced = [each for each in charges_of(drafts) if each.mention.statement is statement]
    return not priced or draft in priced


def _term(sentences: Sequence[str]) -> Dates | None:
    """The one period for which a sheet says that it is billed."""
    told = (text for text in sentences if has_any(text, _OF_BILLING) and not has_any(text, _OF_COSTS))
    terms = {dates for text in told if "$" not in text and (dates := dates_in(text)) and dates.end}
    return terms.pop() if len(terms) == 1 else None


def _find_basis(draft: Draft, sheet: SheetText, sentences: list[str]) -> None:
    """A tax is on the whole bill unless it says otherwise. A rider's percentage may be of anything."""
    mention = draft.mention
    nearest = (mention.sentence, sheet.lead_in(mention), *sheet.before(mention), *sentences)
    stated = next(filter(states_basis, nearest), None)
    if stated is not None:
        draft.basis = basis_in(stated)
    elif draft.kind == "surcharge":
        draft.role = "unread"


def _find_occasion(draft: Draft, sheet: SheetText, sentences: list[str]) -> None:
    """A fee or a credit that is given once is on the bill of the month that the text names."""
    mention = draft.mention
    own = (mention.sentence, sheet.lead_in(mention))
    if draft.per not in ("once", "year"):
        is_monthly = has_any(f"{mention.attached} {mention.column}", _EVERY_MONTH[:5])
        said = own if not mention.column and has_any(" ".join(own), _EVERY_MONTH) else (*own, *sentences)
        timed = own[:1] if has_any(sheet.text, _EVERY_MONTH[:5]) else (*own, *sentences)
        if is_monthly or not (_is_once(said, own) or any(map(_is_for_one_month, timed))):
            return
        draft.per = "once"
    dated = (*own, *(text for text in sentences if has_any(text, _A_BILL)))
    when = billing_month(f"{mention.column} {mention.head} {mention.tail}") or next(
        filter(None, map(billing_month, dated)), None
    )
    if isinstance(when, int):
        draft.months = (when,)
        draft.facets = {facet: value for facet, value in draft.facets.items() if facet != "dates"}
    elif when:
        draft.facets = draft.facets | {"dates": when}


def _is_for_one_month(sentence: str) -> bool:
    """`$0.97 on the May bill`, and not `from the May bill on`."""
    is_of_bills = has_any(sentence, _A_BILL) and not has_any(sentence, _OF_PAPERWORK)
    return is_of_bills and bool(billing_month(sentence)) and not _RUNS_ON.search(sentence)


def _is_once(sentences: Sequence[str], own: Iterable[str]) -> bool:
    """A rider is reviewed and reported "annually" too, so that word counts only where it is billed so."""
    return any(adverb_of(text) == "once" for text in sentences) or any(
        has_any(text, ("once a year", "once each year", "once per year", "one time each", "once annually"))
        for text in (*own, *(each for each in sentences if not has_any(each, _OF_PAPERWORK)))
    )
