"""Give a percentage its role."""

from extract.rates.phrases import any_of, has_any, opening, words, words_in
from extract.rates.roles.basis import basis_in
from extract.rates.roles.drafts import Draft
from extract.rates.roles.noncharges import KEPT_AS_FUEL, is_background, likely_role
from extract.rates.vocabulary import Cue, cue_phrase, cues_in
from extract.records import Kind, TermKind

_TERMS: dict[Cue, TermKind] = {
    "retention": "fuel_retention",
    "lost_gas": "lost_gas_cap",
    "escalator": "escalator",
    "index": "index_price",
}
_KINDS: dict[Cue, Kind] = {
    "late": "late_fee",
    "discount": "discount",
    "tax": "tax",
    "credit": "surcharge",
    "interim": "surcharge",
    "surcharge": "surcharge",
}
_EACH_YEAR = any_of("(?:per|each|every|a) (?:contract |calendar )?(?:year|annum) | annually | anniversary")
_YEARLY_RISE = opening(rf"""
    \b(?:increas|ris|adjust|go(?:es)? up)\w*.{{0,80}}\b{_EACH_YEAR}
    \b(?:each|every) (?:year|anniversary|january)\b.{{0,80}}\b(?:increas|ris)
""")
_TAKEN_OFF = words(r"discount\w* | off | deduct\w* | less | reduc\w+ | saves?")
_FOR_GAS_TAKEN = ("volume", "quantit", "nominat", "imbalance", "overrun", "curtail", "unauthori")
_ON_THE_BILL = words(r"bills?\b.{0,80}\b(?:be|is|are) (?:increased|raised|reduced) by")
_OF_THE_BILL = {"bill", "bills", "charges", "add", "adds", "added", "collects", "collected", "collection"}
_FOR_THE_CITY = {"city", "town", "county", "municipal", "municipality", "street", "streets", "franchise"}
_SHORT_ROW = 9


def place_percentage(draft: Draft, topic: str, previous: Draft | None) -> None:
    mention = draft.mention
    own = f"{mention.label} {mention.column} {mention.tail}"
    if len(mention.sentence.split()) > _SHORT_ROW and not _OF_THE_BILL & words_in(mention.sentence):
        topic = "lost gas" if previous and previous.term == "lost_gas_cap" else ""
    if _place_by(draft, own) or _place_by(draft, mention.sentence):
        return
    if role := likely_role(mention):
        draft.role = role
    elif _place_by(draft, topic):
        return
    elif is_background(mention) or draft.amount == 100:
        draft.role = "background"
    elif kind := _implied_kind(draft, f"{own} {topic}", previous):
        draft.charge(kind, "percent", named=False)


def _place_by(draft: Draft, text: str) -> bool:
    """Place the percentage if these words can."""
    mention, cues = draft.mention, set(cues_in(text))
    if term := _term(cues, text):
        draft.role, draft.term = "term", term
        return True
    if "late" not in cues and cues & {"interest", "deposit"}:
        draft.role = "background"
        return True
    kind = _kind(cues, text, f"{mention.head[-40:]} {mention.tail[:40]}")
    if kind in ("tax", "surcharge") and likely_role(mention) and not _ON_THE_BILL.search(mention.head):
        return False
    if not kind or (
        kind == "surcharge" and is_background(mention) and not _OF_THE_BILL & words_in(mention.sentence)
    ):
        return False
    draft.charge(kind, "percent")
    is_credit = "credit" in cues or mention.figure.bracketed or "reduced by" in mention.head[-15:]
    if kind == "surcharge" and is_credit:
        draft.amount = -abs(draft.amount)
    draft.basis = basis_in(f"{mention.head}% {mention.tail}")
    return True


def _term(cues: set[Cue], text: str) -> TermKind | None:
    term = next((term for cue, term in _TERMS.items() if cue in cues), None)
    if term == "lost_gas_cap" and KEPT_AS_FUEL & words_in(text) and "gas_cost" not in cues:
        return "fuel_retention"
    if term is None and not cues & {"late", "interest"} and _YEARLY_RISE.search(text):
        return "escalator"
    return term


def _kind(cues: set[Cue], text: str, close_by: str) -> Kind | None:
    if {"late", "discount"} <= cues or _names_gross_and_net(text):
        return "discount" if _TAKEN_OFF.search(close_by) else "late_fee"
    if cues >= {"penalty", "discount"}:
        return "late_fee"
    return next((kind for cue, kind in _KINDS.items() if cue in cues), None)


def _names_gross_and_net(text: str) -> bool:
    return {"gross", "net"} <= words_in(text) and not has_any(text, ("gross receipts", "gross revenue"))


def _implied_kind(draft: Draft, own: str, previous: Draft | None) -> Kind | None:
    """The kind of a percentage that has no name, from what is said to happen to it."""
    sentence = draft.mention.sentence
    above = previous and (previous.role, previous.kind, previous.per, previous.headings_read)
    if above == ("charge", "tax", "percent", draft.headings_read) and len(sentence) < 60:
        return "tax"
    if ("fee" in draft.cues or "franchise" in sentence.lower()) and _FOR_THE_CITY & words_in(sentence):
        return "tax"
    if {"fee", "service"} <= draft.cues:
        return "service_fee"
    is_penalty = cue_phrase(own, "penalty").lower().startswith("penalt")
    return "late_fee" if is_penalty and not has_any(sentence, _FOR_GAS_TAKEN) else None
