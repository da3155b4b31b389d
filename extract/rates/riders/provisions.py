"""What a rider's sheet says of all its prices: when they are due, what holds them, and what is taxed."""

from collections.abc import Iterable, Set

from extract.rates.phrases import has_any, words
from extract.rates.quantities.periods import billing_month
from extract.rates.quantities.units import GAS_UNITS, adverb_of
from extract.rates.roles.basis import basis_in, states_basis
from extract.rates.roles.drafts import Draft, charges_of
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in
from extract.records import IN_GAS_COST

IN_CUSTOMER_CHARGE, IN_VOLUMETRIC_CHARGE = "Customer charge", "Volumetric charge"

_UNTAXED = words(r"""
    (?:not|no|nor|never|left out|exclu\w+|exempt from|free of|without)\b[^.;]{0,70}?
        (?:franchise|gross receipts|revenue[ -](?:related|based)|(?<!(?:sales|income|use|deferred) )taxe[sd])
    (?:franchise fees?|taxes)\b[^.;]{0,40}\bnot (?:be )?(?:appl|figur|charg|add|comput|assess|calcul)\w+
    (?:franchise fees?|taxes)\b[^.;]{0,50}\b(?:without|before|excluding) (?:this|these|it)
    (?:no|nor)\b[^.;]{0,50}\b(?:figured|computed|calculated|levied|assessed|charged|applie[sd])
        \s(?:on|to) (?:this|it)
""")
_INSIDE = words(r"""
    (?:(?:is|are|be|been) (?:already )?|already )
        (?:included|shown|contained|reflected|embedded|built|rolled|folded|combined|incorporated)
        \s(?:in|into|with|within)
    (?:as|is|are|forms?) (?:an? )?(?:part|component) of | (?:recover|collect|bill)(?:s|ed)? (?:it )?(?:through|within)
""")
_HOLDS_IT = words("(?:includes?|contains?|reflects?) (?:it|them|(?:this|these) (?:\\w+ )?\\w+)")
_NOT_THE_PRICE = words(
    "not | never | no | balances? | excess | remain(?:ing|der) | differences? | any | true-up"
)
_EVERY_MONTH = ("per month", "monthly", "each month", "a month", "every month", "each bill", "every bill")
_RUNS_ON = words("""
    begin\\w* | start\\w* | commenc\\w+ | effective | after | from | since
    until | through | monthly | per month
""")
_HOLDER_REACH = 60


def read_provisions(drafts: list[Draft], sheet: SheetText, terms: SheetText, taxes: Set[str]) -> None:
    """`taxes` are the codes of the filing's tax sheets."""
    sentences = [statement.text for statement, _ in terms.statements]
    is_untaxed = any(_UNTAXED.search(_with_taxes_named(text, taxes)) for text in sentences)
    holder = next(filter(None, map(_holder, sentences)), None)
    for draft in charges_of(drafts, "surcharge", "tax"):
        if draft.kind == "surcharge":
            draft.untaxed, draft.included_in = is_untaxed, holder
        if draft.per == "percent":
            _find_basis(draft, sheet, sentences)
        elif draft.per not in GAS_UNITS:
            _find_occasion(draft, sheet, sentences)


def _with_taxes_named(sentence: str, taxes: Set[str]) -> str:
    return " ".join("taxes" if word.strip(".,;") in taxes else word for word in sentence.split())


def _holder(sentence: str) -> str | None:
    found = _INSIDE.search(sentence) or _HOLDS_IT.search(sentence)
    if not found or _NOT_THE_PRICE.search(sentence[: found.end()].rpartition(";")[2]):
        return None
    after = sentence[found.end() : found.end() + _HOLDER_REACH].partition(",")[0]
    cues = cues_in(after if found.re is _INSIDE else sentence[: found.start()])
    holders = {"gas_cost": IN_GAS_COST, "customer": IN_CUSTOMER_CHARGE, "volumetric": IN_VOLUMETRIC_CHARGE}
    return next((holders[cue] for cue in cues if cue in holders), None)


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
        if is_monthly or not (_is_once(said, own) or _is_for_one_month(mention.sentence)):
            return
        draft.per = "once"
    dated = (*own, *(text for text in sentences if "bill" in text.lower()))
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
    return "bill" in sentence and bool(billing_month(sentence)) and not _RUNS_ON.search(sentence)


def _is_once(sentences: Iterable[str], own: Iterable[str]) -> bool:
    """A rider is reviewed and reported "annually" too, so that word counts only where it is billed so."""
    return any(adverb_of(text) == "once" for text in sentences) or any(
        has_any(text, ("once a year", "once each year", "once per year", "one time each", "once annually"))
        for text in own
    )
