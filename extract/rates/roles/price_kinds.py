"""Choose the cue that says what kind of price a sum of money is."""

from collections.abc import Sequence

import regex

from extract.rates.phrases import has_any, opening, words
from extract.rates.quantities.qualifiers import facets_in, names_meter_size
from extract.rates.quantities.units import GAS_UNITS, ONE_TIME, Priced, adverb_of
from extract.rates.roles.drafts import Draft
from extract.rates.roles.gas_prices import is_base_gas_cost, is_index_adder
from extract.rates.roles.noncharges import is_own_floor
from extract.rates.roles.scope import Scope
from extract.rates.text.mentions import Mention
from extract.rates.vocabulary import Cue, after_gas_cost, cues_in

Cues = tuple[Cue, ...]

# The cues that can name a price of each sort, strongest first.
_PER_GAS: Cues = (
    "late", "discount", "base_gas", "penalty", "credit", "interim", "surcharge", "tax", "demand",
    "gas_cost", "volumetric",
)  # fmt: skip
_RECURRING: Cues = (
    "late", "discount", "credit", "interim", "surcharge", "tax", "customer", "minimum", "demand",
    "deposit", "service",
)  # fmt: skip
_SINGLE: Cues = ("deposit", "surcharge", "credit", "late", "service", "penalty", "tax")
_UNITLESS: Cues = (
    "deposit", "late", "discount", "base_gas", "credit", "interim", "surcharge", "service", "tax", "demand",
    "customer", "minimum", "gas_cost", "volumetric", "penalty",
)  # fmt: skip
_BASE_RATE = frozenset({"customer", "volumetric", "minimum"})
_NO_BASE_RATE = frozenset({"surcharge", "gas_cost", "credit", "tax", "penalty", "demand"})

_OF_CAPACITY = opening(r"""
    \W*(?:per \w+ )?of (?:\w+'?s? ){0,3}
        (?:demand|capacity|(?:daily|contract\w*) (?:\w+ )?(?:quantity|volume)|MD\w+|maximum|peak|design)
""")
_NAMES_LATE_FEE = opening(r"\bpenalty | \b(?:late|delinquen\w+)[ -](?:\w+ )?(?:fee|charge)")
_BEING_CONNECTED = words("""
    (?:each|every|an?|per|active) (?:gas |service )?(?:connection|tap|hook-?up|meter (?:installed|set))
        (?! (?:fee|charge))
""")
_FOR_A_VISIT = ("hour", "call", "trip", "weekend", "holiday", "overtime", "same-day", "same day")
_TAKEN_OFF = opening(r"\s*off\b(?![ -]peak)")
_MORE_OR_LESS = words(r"""
    (?:add|penalt|discount|less|extra|more|increas|deduct|reduc|allow)\w* | off | late (?:fee|charge|pay)\w*
""")
_TURNS = regex.compile(r"[;+]|,\s|\bplus\b|\band\s(?:an?|the)\b|\$\s?[\d.]+\s?(?:per|/|a\s)", regex.I)
_SHORT_ROW = 11
_LEAST_FIXED = 12


def choose_cue(draft: Draft, priced: Priced | None, scope: Scope, previous: Draft | None) -> Cue | None:
    """The deciding cue. `draft.named` is set to whether it stands in the figure's own words."""
    mention, order = draft.mention, _order(priced)
    cue = _own_cue(draft, priced, order)
    draft.named = cue is not None
    if cue is None:
        is_sibling = previous is not None and _is_sibling(draft, previous, priced)
        cue = previous.cue if previous and is_sibling else _farther_cue(draft, scope, order)
    if cue and ((meant := _reconsider(draft, cue, priced, scope)) != cue or cue == "late"):
        return meant
    if cue in (None, "volumetric") and not (priced and priced.is_gas) and is_own_floor(mention):
        return "minimum"
    if cue in (None, "volumetric") and priced is None and scope.by_meter:
        return "customer"
    if cue is None and previous and previous.role == "threshold" and previous.amount == draft.amount:
        return "minimum"  # `If the bill comes to less than $15.00, the customer pays $15.00`
    if is_base_gas_cost(mention, cue, priced):
        return "base_gas"
    return "index" if is_index_adder(mention, priced) else cue


def _order(priced: Priced | None) -> Cues:
    if priced is None:
        return _UNITLESS
    if priced.is_gas:
        return _PER_GAS
    return _SINGLE if priced.per in ONE_TIME else _RECURRING


def _strongest(cues: Sequence[Cue], order: Cues) -> Cue | None:
    return next((cue for cue in order if cue in cues), None)


def _own_cue(draft: Draft, priced: Priced | None, order: Cues) -> Cue | None:
    """From the column, else the label, else the words that follow."""
    mention = draft.mention
    if _TAKEN_OFF.match(mention.tail):
        return "discount"
    if priced and priced.is_gas and _OF_CAPACITY.match(mention.tail):
        return "demand"
    tail = cues_in(mention.near_tail)
    if tail[:1] == ("surcharge",):
        tail = cues_in(mention.near_tail[:40])
    # What a fee or a term of payment is for may follow it, and counts as part of its label.
    purposes = {"late", "discount", "deposit", "base_gas"} | (set() if priced else {"service"})
    purposes |= {"credit"} & set(cues_in(mention.near_tail[:30]))
    named = cues_in(mention.label)
    if {"customer", "minimum"} <= set(named) and "customer" not in cues_in(mention.label.partition(",")[0]):
        named = ("minimum",)  # `Smallest bill, with the meter charge`
    label = (*named, *(cue for cue in tail if cue in purposes))
    places = (_column_cues(draft, priced, order), label, tail)
    return next(filter(None, (_strongest(cues, order) for cues in places)), None)


def _column_cues(draft: Draft, priced: Priced | None, order: Cues) -> list[Cue]:
    mention, label = draft.mention, cues_in(draft.mention.label)
    column = [cue for cue in cues_in(mention.column) if cue in order]
    if mention.run_size > 1 and (draft.bound or _BASE_RATE & set(label)):
        column = [cue for cue in column if cue not in ("late", "discount")]  # Gross and net prices
    # A row keeps its own kind under a general heading such as `Base Rate`.
    fixed_row = priced is None and {"customer", "minimum"} & set(label) and column == ["volumetric"]
    rider_row = _NO_BASE_RATE & set(label[-2:]) and len(mention.label) < 60
    if "gas_cost" in column and "demand" not in label:
        column = [cue for cue in column if cue != "demand"]  # the demand part of a gas cost is on usage too
    if column == ["gas_cost"] and {"customer", "demand"} & set(label):
        return []  # The column says whose gas it is: `Gas supply from the Company`.
    return [] if fixed_row or (rider_row and set(column) <= {"volumetric", "customer"}) else column


def _farther_cue(draft: Draft, scope: Scope, order: Cues) -> Cue | None:
    """From the rest of the clause, the start of the statement, or the heading."""
    mention, figures = draft.mention, len(draft.mention.statement.figures)
    payment: list[Cue] = [
        cue for cue in cues_in(mention.clause) if cue in ("late", "penalty") and figures < 3
    ]
    has_own_subject = set(cues_in(mention.head)) - {"price"} and not draft.bound and len(mention.label) >= 40
    lead = cues_in(mention.head if has_own_subject else mention.before)
    is_added = any(after_gas_cost(text) != text for text in (mention.before, scope.topic))
    if order is _PER_GAS and "customer" in lead:
        # What came before was about that charge, as is an interim adjustment that follows it.
        lead = tuple(cue for cue in lead[len(lead) - lead[::-1].index("customer") :] if cue != "interim")
    if draft.bound or is_added or (order is _UNITLESS and draft.amount >= _LEAST_FIXED):
        order = tuple(cue for cue in order if cue not in ("gas_cost", "base_gas"))
    for cues in (payment, lead[-3:], cues_in(scope.topic)):
        if cue := _strongest(cues, order):
            return cue
    if figures != 2 or _TURNS.search(mention.after):
        return None
    # `$200 and $100 as a deposit`
    return next(
        (cue for cue in cues_in(mention.after) if cue in ("deposit", "surcharge") and cue in order), None
    )


def _reconsider(draft: Draft, cue: Cue, priced: Priced | None, scope: Scope) -> Cue:
    """The cues whose words are often used in another sense."""
    mention = draft.mention
    if cue == "service" and priced is None:
        naming = mention.label if draft.named else scope.topic
        return "customer" if "customer" in cues_in(naming) and adverb_of(naming) == "month" else cue
    if cue == "service" and priced and priced.per == "month" and _BEING_CONNECTED.search(mention.sentence):
        return "customer"
    if cue in ("late", "discount") and priced and priced.is_gas and _is_whole_price(mention):
        return "volumetric"
    if cue == "surcharge" and priced is None and "service" in draft.cues and not adverb_of(mention.sentence):
        return "service" if has_any(f"{mention.label} {mention.near_tail}", _FOR_A_VISIT) else cue
    if cue == "deposit" and not draft.named and "fee" in draft.cues:
        return "service"
    if cue == "late" and "service" in cues_in(mention.sentence):
        return cue if _NAMES_LATE_FEE.search(f"{mention.head} {mention.tail}") else "service"
    return cue


def _is_whole_price(mention: Mention) -> bool:
    """`$0.90 per Ccf if paid by the 10th, and $0.99 if paid later`: nothing is added or taken off."""
    return len(mention.statement.figures) == 2 and not _MORE_OR_LESS.search(mention.sentence)


def _is_sibling(draft: Draft, previous: Draft, priced: Priced | None) -> bool:
    """`Deposit, residential $100` and then `Commercial $200`: the same charge for other customers."""
    own, above = draft.mention, previous.mention
    if previous.headings_read != draft.headings_read or own.column:
        return False
    if draft.bound:
        is_next_step = previous.bound is not None and not draft.bound.starts_at_zero
        return is_next_step and previous.is_charge and previous.per in GAS_UNITS
    if previous.role not in ("charge", "gas_cost_figure"):
        return False
    if previous.kind == "service_fee" and priced is None and not own.statement.is_prose:
        return own.statement.opens_line and not adverb_of(own.sentence) and not cues_in(own.sentence)
    if previous.kind == "deposit" and priced is None:
        return own.statement.text.endswith(".") and not cues_in(own.sentence)
    same_unit = priced is None or priced.per == previous.per
    labels = [f"{mention.label} {mention.tail}" for mention in (own, above)]
    told_apart = facets_in(labels[0]).keys() & facets_in(labels[1]).keys() or all(
        map(names_meter_size, labels)
    )
    return same_unit and bool(told_apart) and len(f"{own.label} {own.near_tail}".split()) <= _SHORT_ROW
