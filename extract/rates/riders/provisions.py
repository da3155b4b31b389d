"""What a rider's sheet says of all its prices: when they are due, what holds them, and what is taxed."""

from collections.abc import Iterable, Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from extract.rates.links.naming import Names, names_of, places_named
from extract.rates.links.sentences import one_line
from extract.rates.links.sentences import sentences as sentences_of
from extract.rates.phrases import has_any, words
from extract.rates.quantities.periods import Dates, billing_month, dates_in
from extract.rates.quantities.units import GAS_UNITS, adverb_of
from extract.rates.roles.basis import basis_in, states_basis
from extract.rates.roles.drafts import Draft, charges_of
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in
from extract.records import IN_GAS_COST, Schedule

IN_CUSTOMER_CHARGE, IN_VOLUMETRIC_CHARGE = "Customer charge", "Volumetric charge"

_A_LEVY = words(r"""
    franchise | gross receipts | revenue[ -](?:related|based) | occupation tax
    (?<!(?:sales|income|use|deferred|federal|property|valorem) )taxe[sd] | (?:fee or|nor|no) tax
""")
_SETS_APART = words(
    r"not | no | nor | neither | never | left out | exclu\w+ | exempt | free | without | outside(?! (?:the )?(?:city|limits)) | other than | except"
)
_INSIDE = words(r"""
    (?:(?:is|are|be|been) (?:already )?|already )
        (?:included|shown|contained|reflected|embedded|built|rolled|folded|combined|incorporated)
        \s(?:in|into|with|within)
    (?:as|is|are|forms?) (?:an? )?(?:part|component) of | (?:recover|collect|bill)(?:s|ed)? (?:it )?(?:through|within)
""")
_HOLDS_IT = words("(?:includes?|contains?|reflects?|inclusive of|takes in|carries) (?:it|them|(?:this|these) (?:\\w+ )?\\w+)")
_NOT_THE_PRICE = words(
    "not | never | no | balances? | excess | remain(?:ing|der) | differences? | any | true-up"
)
_EVERY_MONTH = ("per month", "monthly", "each month", "a month", "every month", "each bill", "every bill")
_RUNS_ON = words("""
    begin\\w* | start\\w* | commenc\\w+ | effective | after | from | since
    until | through | monthly | per month
""")
_COUNTED_IN = words("(?:on|to|of)\\b[^.;]{0,60}\\b(?:plus|including|inclusive of|together with)")
_OF_BILLING = ("bill", "collection period", "surcharge", "this rider", "this schedule", "in effect")
_OF_COSTS = ("incurred", "test year", "months end", "year end", "expenses", "costs", "file", "report", "reconcil")
_YET_TO_BE_TAXED = ("not include", "exclusive of", "plus ")
"""A price that is stated without its taxes is still taxed."""
_OF_PAPERWORK = ("file", "report", "review", "reset", "recomput", "revis", "reconcil", "updat", "expire", "last")
_HOLDER_REACH = 60


class Taxes(NamedTuple):
    """What a filing's tax sheets have to do with one rider."""

    codes: frozenset[str] = frozenset()
    leave_it_out: bool = False

    @classmethod
    def on(cls, rider: Schedule, schedules: Sequence[Schedule]) -> "Taxes":
        sheets = [each for each in schedules if each.kind == "tax" and each is not rider]
        codes = frozenset(code for each in sheets for code in names_of(each).codes)
        is_left_out = (_leaves_out(each.passage.text, names_of(rider)) for each in sheets)
        return cls(codes, rider.kind == "rider" and any(is_left_out))


@lru_cache(maxsize=1024)
def _leaves_out(text: str, rider: Names) -> bool:
    """`on all charges other than Rider PSF`"""
    for start, end in sentences_of(text):
        sentence = one_line(text[start:end])
        for at in places_named(sentence, rider):
            if _SETS_APART.search(sentence[:at].rpartition("including")[2]) or "not " in sentence[at:][:60]:
                return True
    return False


def read_provisions(drafts: list[Draft], sheet: SheetText, terms: SheetText, taxes: Taxes) -> None:
    sentences = [statement.text for statement, _ in terms.statements]
    is_untaxed = taxes.leave_it_out or any(_is_untaxed(text, taxes.codes) for text in sentences)
    holder = next(filter(None, map(_holder, sentences)), None)
    is_on_the_fee, term = any(_is_on_the_fee(text, taxes.codes) for text in sentences), _term(sentences)
    for draft in charges_of(drafts, "surcharge", "tax"):
        if draft.kind == "surcharge":
            draft.untaxed, draft.included_in = is_untaxed, holder
        if draft.per == "percent":
            _find_basis(draft, sheet, sentences)
        elif draft.per not in GAS_UNITS:
            _find_occasion(draft, sheet, sentences)
        if draft.kind == "tax" and draft.component != "Franchise fee" and is_on_the_fee:
            draft.basis = "bill"
        if term and not (draft.facets.get("dates") or Dates(None, None)).end and not draft.months:
            draft.facets = draft.facets | {"dates": term}


def _term(sentences: Sequence[str]) -> Dates | None:
    """The one period for which a sheet says that it is billed."""
    told = (text for text in sentences if has_any(text, _OF_BILLING) and not has_any(text, _OF_COSTS))
    terms = {dates for text in told if "$" not in text and (dates := dates_in(text)) and dates.end}
    return terms.pop() if len(terms) == 1 else None


def _is_on_the_fee(sentence: str, codes: Set[str]) -> bool:
    """`on those charges plus the franchise fee`"""
    found = _COUNTED_IN.search(sentence)
    if not found or _SETS_APART.search(sentence):
        return False
    after = sentence[found.end() :][:_HOLDER_REACH].partition("before")[0]
    return "franchise" in after.lower() or bool(codes & {word.strip(".,") for word in after.split()})


def _is_untaxed(sentence: str, codes: Set[str]) -> bool:
    """A rider speaks of fees and taxes to say that they are added to it, or that they are not."""
    for clause in sentence.split(";"):
        names_levy = _A_LEVY.search(clause) or codes & {word.strip(".,") for word in clause.split()}
        follows_levy = bool(_A_LEVY.search(clause.partition(" after ")[2]))
        if names_levy and (follows_levy or _SETS_APART.search(clause)) and not has_any(clause, _YET_TO_BE_TAXED):
            return True
    return False


def _holder(sentence: str) -> str | None:
    holders = {"gas_cost": IN_GAS_COST, "customer": IN_CUSTOMER_CHARGE, "volumetric": IN_VOLUMETRIC_CHARGE}
    for found in filter(None, (_INSIDE.search(sentence), _HOLDS_IT.search(sentence))):
        if _NOT_THE_PRICE.search(sentence[: found.end()].rpartition(";")[2]):
            continue
        after = sentence[found.end() : found.end() + _HOLDER_REACH].partition(",")[0]
        cues = cues_in(after if found.re is _INSIDE else sentence[: found.start()])
        if holder := next((holders[cue] for cue in cues if cue in holders), None):
            return holder
    return None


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
    dated = (*own, *(text for text in sentences if has_any(text, ("bill", "collect"))))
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
    is_of_bills = "bill" in sentence.lower() and not has_any(sentence, _OF_PAPERWORK)
    return is_of_bills and bool(billing_month(sentence)) and not _RUNS_ON.search(sentence)


def _is_once(sentences: Sequence[str], own: Iterable[str]) -> bool:
    """A rider is reviewed and reported "annually" too, so that word counts only where it is billed so."""
    return any(adverb_of(text) == "once" for text in sentences) or any(
        has_any(text, ("once a year", "once each year", "once per year", "one time each", "once annually"))
        for text in (*own, *(each for each in sentences if not has_any(each, _OF_PAPERWORK)))
    )
