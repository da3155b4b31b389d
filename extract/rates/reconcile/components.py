"""Name the bill line that each price of a base schedule is for."""

from collections import Counter

from extract.rates.headings.locality import Locality
from extract.rates.phrases import words_in
from extract.rates.quantities.qualifiers import facets_in
from extract.rates.quantities.units import GAS_UNITS
from extract.rates.roles.drafts import BASE_KINDS, Draft, charges_of, rivals_among
from extract.rates.roles.names import default_name, levy_named, noun_phrase
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import Cue, cue_phrase, cues_in

_NOUNS = {"charge", "charges", "chg", "fee", "fees", "rate", "rates", "price", "cost", "sum", "amount"}
_CUES: dict[object, Cue] = {"customer_charge": "customer", "volumetric": "volumetric", "demand": "demand"}


def part_named(draft: Draft) -> str:
    """The words that say which part of the base rate a price is: `distribution`, `facilities charge`."""
    mention, cue = draft.mention, _CUES.get(draft.kind)
    own = f"{mention.label} {mention.column} {mention.near_tail}"
    if cue is None:
        return ""
    phrase = cue_phrase(own, cue) if draft.named else cue_phrase(draft.topic, cue) if draft.bound else ""
    if phrase.lower().startswith("all "):  # `Commodity Charge - All Ccf`
        phrase = cue_phrase(own.replace(phrase, ""), cue) or phrase
    if cue == "demand" and phrase:  # `delivery demand`, `supply demand`
        phrase = " ".join((*own.partition(phrase)[0].split()[-1:], phrase))
    return phrase.lower()


def name_taxes(drafts: list[Draft], sheet: SheetText) -> None:
    """The rates of one tax for several towns are alternatives, whatever their rows are called."""
    for draft in charges_of(drafts, "tax", "surcharge"):
        if draft.whom.locality != Locality():
            levy = levy_named(draft, sheet) if draft.per == "percent" else None
            name = levy or noun_phrase(draft.mention.before) or noun_phrase(sheet.lead_in(draft.mention))
            draft.component = draft.name = name or default_name(draft.kind)


def name_components(drafts: list[Draft]) -> None:
    """Each kind of base price is one line, unless the schedule has several named parts of it."""
    in_parts = {rivals[0].kind for rivals in rivals_among(drafts)}
    in_parts.add("demand")  # Each demand charge has a name, and may have a date, of its own.
    for kind in BASE_KINDS:
        prices = charges_of(drafts, kind)
        parts = [part_named(draft) for draft in prices]
        if kind not in in_parts:
            named = {part for part in parts if part and not part.startswith("all ")}
            parts = [named.pop() if len(named) == 1 else ""] * len(prices)
        part = ""
        for draft, own in zip(prices, parts, strict=True):
            part = own or (part if draft.bound else "")
            draft.component = _as_name(part) or default_name(kind)
            is_plain = "pressure" in draft.facets or not _says_what_it_is(draft.name)
            if is_plain and not draft.block_to and not draft.block_from:
                draft.name = draft.component
    seen: Counter[object] = Counter()
    for draft in charges_of(drafts, "surcharge", "tax"):
        if draft.component is None:
            if not _says_what_it_is(draft.name) and facets_in(draft.name):
                draft.name = noun_phrase(draft.topic) or default_name(draft.kind)
            key = (draft.name.lower(), draft.audience, draft.start, draft.per in GAS_UNITS)
            seen[key] += 1
            draft.component = draft.name if seen[key] == 1 else f"{draft.name} ({seen[key]})"


def _as_name(part: str) -> str:
    return part and (part if words_in(part) & _NOUNS else f"{part} charge").capitalize()


def _says_what_it_is(name: str) -> bool:
    """`All Ccf` and `Residential` say what a price is on, and whom it is for."""
    return bool(noun_phrase(name) or cues_in(name)) and not name.lower().startswith("all ")
