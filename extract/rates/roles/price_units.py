"""Find what a price is per: from its own words, its column, a heading or the row above."""

import regex

from extract.rates.phrases import has_any, words_in
from extract.rates.quantities.bounds import bounds_in
from extract.rates.quantities.qualifiers import facets_in, names_meter_size
from extract.rates.quantities.units import (
    GAS_UNITS,
    ONE_TIME,
    Measure,
    Priced,
    adverb_of,
    measure_of,
    per_phrases,
    without_per_phrases,
)
from extract.rates.roles.drafts import Draft
from extract.rates.roles.scope import Scope
from extract.rates.text.mentions import Mention
from extract.rates.vocabulary import Cue, cues_in
from extract.records import Per

_PLAIN_WORDS = 9
_LIKE_SIZED = 4
_OTHER_UNIT = regex.compile(
    r"\s*(?:per\s|/)(?:1,?000\s)?(?:kwh?|kva|kilowatt|gal|gge|btu|pound|ton\b|acre|cubic\smet)", regex.I
)
_FIXED = {"base", "basic", "availability", "fixed", "flat", "meter", "service"}
_OTHER_PERIOD = regex.compile(
    r"\b(?:(?:per|each|every|a)\s(?:quarter(?!\s?(?:hour|of|-))|week|(?:two|three|other)\smonths?)|bi-?monthly)\b",
    regex.I,
)
_NO_UNIT = regex.compile(r"\ban?\s(?=(?:bill|day|year|hour)\s[a-z])", regex.I)
_MONTHLY_RATE = ("monthly rate", "monthly base rate", "base monthly")
_MONTHLY_DELIVERY = ("monthly delivery charge", "monthly distribution charge")
_LEAST_FIXED = 10
_PAYERS = ("meter", "customer", "account")
_YEARLY_CHARGE = regex.compile(r"\b(?:annual|yearly)\s(?:\w+\s){0,2}(?:charge|fee|minimum)", regex.I)


def is_for_other_goods(mention: Mention) -> bool:
    """`per kWh`, `per gallon`, `per quarter`: no unit that is stored."""
    return bool(
        _OTHER_UNIT.match(mention.after) or _OTHER_PERIOD.search(f"{mention.label} {mention.near_tail}")
    )


def printed_unit(mention: Mention) -> Priced | None:
    """The unit in the figure's own words. Of `per Ccf per month`, the gas is what is priced."""
    label = mention.label
    for words in (mention.attached, _NO_UNIT.sub("", label[-60:]), mention.near_tail[:70]):
        phrases = per_phrases(words)
        if words is not mention.attached and (bounds_in(words) or bounds_in(label)):
            phrases = tuple(priced for priced in phrases if priced.is_gas)
        if gas := [priced for priced in phrases if priced.is_gas]:
            if words is mention.attached or "customer" not in cues_in(label) or len(label.split()) < 6:
                return gas[-1]
        elif phrases and (words is mention.attached or _may_recur(mention, phrases[-1])):
            return Priced(_period(mention, phrases[-1].per))
        if words is mention.attached and (adverb := adverb_of(words)):
            return Priced(adverb)
    return _row_unit(mention)


def _row_unit(mention: Mention) -> Priced | None:
    """A unit after a row's last figure is that of all its figures, if their columns have none."""
    if not mention.row or not mention.column or per_phrases(mention.column) or mention.attached.strip():
        return None
    phrases = per_phrases(mention.row.values[-1].cell.text) if bounds_in(mention.column) else ()
    return phrases[-1] if phrases and phrases[-1].is_gas else None


def column_unit(mention: Mention) -> Priced | None:
    """A row that names a fixed charge keeps its own period under a heading such as `Rate per Mcf`."""
    phrases = per_phrases(mention.column)
    fixed = {"customer", "minimum", "service", "deposit"} & set(cues_in(mention.label))
    if not phrases or (
        fixed
        and phrases[-1].is_gas
        and not set(cues_in(mention.column)) & {"surcharge", "gas_cost"}
        and (not mention.place or facets_in(mention.column))
    ):
        return None
    return next((priced for priced in phrases if priced.is_gas), phrases[-1])


def _may_recur(mention: Mention, priced: Priced) -> bool:
    """`for each month` in a label is the unit of a charge, but not of a fee or of a unit price."""
    cues = set(cues_in(f"{mention.label} {mention.near_tail}"))
    if priced.per in ONE_TIME or (mention.near_tail and not without_per_phrases(mention.near_tail).strip()):
        return True
    if cues & {"customer", "minimum"}:
        return priced.per == "month" or not regex.search(
            r"\d[^$]{0,20}(?:per|an?|/)\s?(?:year|day)", mention.sentence
        )
    return not cues & {"service", "deposit", "late", "volumetric", "gas_cost"}


def _period(mention: Mention, per: Per | None) -> Per | None:
    """`a one-time fee of $0.91 per bill` is no monthly charge."""
    alone = len(mention.statement.figures) == 1
    words = mention.sentence if alone else f"{mention.head} {mention.tail}"
    is_once = adverb_of(words) == "once" and "month" not in mention.attached and per == "month"
    return "once" if is_once else per


def implied_unit(draft: Draft, cue: Cue | None, scope: Scope, previous: Draft | None) -> Priced | None:
    """The unit of a figure that has none beside it: from its kind, its column, a heading or the row above."""
    mention = draft.mention
    words = f"{mention.label} {mention.near_tail}"
    if cue in ("deposit", "service", "late", "penalty"):
        return Priced("once")
    if cue == "customer" and adverb_of(words) == "once":
        return Priced("once")
    if cue in ("customer", "minimum", "surcharge", None) and _YEARLY_CHARGE.search(mention.label):
        return Priced("year")
    among_fees = previous is not None and previous.kind == "service_fee" and _continues(draft, previous)
    if cue in ("customer", "minimum") or (
        not among_fees and cue in (None, "volumetric") and has_any(mention.attached, _PAYERS)
    ):
        return Priced("day" if adverb_of(f"{mention.label} {mention.column}") == "day" else "month")
    if (
        draft.bound
        or cue in ("volumetric", "gas_cost", "base_gas", "demand")
        and not _is_monthly_base(draft, words)
    ):
        return Priced(None)
    if cue == "discount" and not measure_of(words) and "customer" in cues_in(mention.after):
        return Priced("month")
    if _finer_than_cents(draft) and not adverb_of(f"{words} {mention.column}"):
        return Priced(None)
    if adverb := adverb_of(words) or adverb_of(mention.before) or adverb_of(mention.column):
        return Priced(adverb)
    if measure_of(f"{mention.column} {words}") and not names_meter_size(words):
        return Priced(None)
    if cue is None and "fee" in cues_in(words):
        return Priced("once")
    if len(words.split()) > _PLAIN_WORDS:
        return Priced("once") if cue is None and "fee" in cues_in(scope.topic) else None
    if cue == "interim" or (cue is None and _is_named_fixed(mention)):
        return Priced("month")
    if previous and _continues(draft, previous):
        return Priced(
            None if previous.per in GAS_UNITS else "once" if previous.per in ONE_TIME else previous.per
        )
    if cue is None and "fee" in cues_in(scope.topic):
        return Priced(adverb_of(scope.topic) or "once")
    if mention.figure.shape == "bare" and draft.amount == int(draft.amount) and not draft.cues:
        return None
    heading = per_phrases(scope.heading) or per_phrases(scope.topic)
    if len({priced.is_gas for priced in heading}) > 1 and not mention.column and "\t" in scope.heading:
        return Priced("month") if draft.amount >= _LEAST_FIXED else None  # Under one of two columns
    adverb = adverb_of(scope.heading) or adverb_of(scope.topic)
    return heading[-1] if heading else Priced(adverb) if adverb else None


def _is_named_fixed(mention: Mention) -> bool:
    """`$12.00 base`, `Gas availability $9.50`"""
    name = words_in(mention.near_tail or mention.label) - {"gas"}
    return bool(name) and name <= _FIXED


def _continues(draft: Draft, previous: Draft) -> bool:
    """Whether a figure with no unit can be one more row of the list above it."""
    if not previous.is_charge or previous.headings_read != draft.headings_read or previous.per == "percent":
        return False
    figure, above = draft.mention.figure, previous.mention.figure
    if figure.shape == "bare" and above.shape != "bare" and figure.value == int(figure.value):
        return False
    return previous.per not in GAS_UNITS or abs(draft.amount) <= _LIKE_SIZED * abs(previous.amount)


def _is_monthly_base(draft: Draft, words: str) -> bool:
    fixed_sized = draft.amount >= _LEAST_FIXED and not _finer_than_cents(draft) and not measure_of(words)
    return has_any(words, _MONTHLY_RATE) or (fixed_sized and has_any(words, _MONTHLY_DELIVERY))


def _finer_than_cents(draft: Draft) -> bool:
    return abs(draft.amount) < 5 and draft.amount != round(draft.amount, 2)


def resolve_unit(priced: Priced, draft: Draft, scope: Scope, only_measure: Measure | None) -> Per | None:
    """Name the unit of gas where the figure's words only say that there is one, and scale to it."""
    mention = draft.mention
    if priced.per is None:
        named = [
            p
            for p in (*per_phrases(mention.column), *per_phrases(mention.before), scope.priced)
            if p and p.per in GAS_UNITS
        ]
        measures = (
            measure_of(f"{mention.column} {mention.head} {mention.near_tail}"),
            scope.measure,
            only_measure,
        )
        measure = next((measure for measure in measures if measure and measure != "cf"), None)
        own = measures[0] if not draft.bound and measures[0] != "cf" else None
        priced = Priced(own) if own else named[0] if named else Priced(measure)
    if priced.scale is None:
        return None
    if (
        mention.figure.shape == "bare"
        and priced.is_gas
        and (scope.in_cents or has_any(mention.column + mention.label, ("¢", "cents")))
    ):
        draft.amount = draft.amount.scaleb(-2)
    if priced.scale == 100:
        draft.amount = draft.amount.scaleb(2)
    return priced.per


def is_unit_sized(draft: Draft) -> bool:
    """`$0.38897` is no monthly charge, whatever stands over it."""
    words = f"{draft.mention.label} {draft.mention.column}"
    return _finer_than_cents(draft) and abs(draft.amount) < 2 and adverb_of(words) != "day"
