"""A short name for a charge, in the filing's own words where it gives one."""

from decimal import Decimal

import regex

from extract.rates.phrases import Lexicon, any_of, words
from extract.rates.quantities.units import without_per_phrases
from extract.rates.roles.drafts import BASE_KINDS, Draft
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in
from extract.records import Kind

_DEFAULTS: dict[Kind | None, str] = {
    "customer_charge": "Customer charge", "volumetric": "Volumetric charge", "minimum_bill": "Minimum bill",
    "demand": "Demand charge", "surcharge": "Surcharge", "tax": "Tax", "late_fee": "Late fee",
    "discount": "Discount", "service_fee": "Service fee", "deposit": "Deposit",
    "base_gas_cost": "Base cost of gas", None: "",
}  # fmt: skip
_STOP = any_of("""
    an? | the | of | is | are | be | and | or | plus | at | to | for | on | in | by | with | as | per | each
    any | its | this | that | shall | will | pays? | bills? | carry | carries
""")
_NOUN = r"(?:charge|fee|surcharge|rider|tax|credit|adjustment|deposit|discount|penalty|rate|assessment)"
# `a monthly customer charge of`, `Pipeline Safety Inspection Fee in the amount of`
_PHRASE = regex.compile(rf"\b(?:(?!{_STOP}\b)[A-Za-z(][\w()'-]*\s){{0,5}}{_NOUN}\b", regex.I)
_PURPOSE = regex.compile(
    r"\b(?:for|to(?=\s(?:(?:re|dis)?connect|restore|turn|test|install|move|relight)\b))\s"
    r"(?:(?!that\b|pursuant|has|have|is|are|shall|will|under|as\b|in\b)[\w'-]+\s?){1,9}",
    regex.I,
)
_SENTENCE = regex.compile(
    r"\b(?:is|are|be|shall|will|pays?|costs|adds)\b|\b(?:of|an?|the|by)\s*$"
    r"|^(?:and|plus|or|an?|the)\b(?! (?:first|next))",
    regex.I,
)
_LOOSE_END = regex.compile(r"[ ,]+(?:at|of|is|are|for|to)$", regex.I)
_MARKS = regex.compile(
    r"^(?:Monthly Rates? )?(?:Charge Amount |(?<=Rates? )(?=Customer))|[|*]|\([\s$]*\)|\[\d\]|^\(?[A-Z]\) "
)
_LONGEST = 120
STATE_TAX_RATES = frozenset(map(Decimal, ("0.581", "1.07", "1.997")))
"""The percentages of the gross receipts tax, in Texas Tax Code section 182.022."""
_LEVY_REACH = 3000
_LEVIES = Lexicon(
    {
        "franchise_fee": r"franchise | street (?:rental|use) | (?:city|municipal) fees? | right[ -]of[ -]way",
        "gross_receipts_tax": "gross receipts? | occupation tax(?:es)? | (?-i:GRT) | state tax",
        "sales_tax": "sales (?:and use )?tax",
        "excise_tax": "excise",
    }
)
# `but before the franchise fee` names the tax that a figure is not.
_SET_ASIDE = words(r"(?:before|not|nor|without|exclu\w+|other than|after|same \w+ as) [^,.;:]*")


def name_of(draft: Draft, topic: str) -> str:
    mention = draft.mention
    if draft.kind == "base_gas_cost":
        return _DEFAULTS[draft.kind]
    if draft.kind not in BASE_KINDS and mention.place and "surcharge" in cues_in(mention.column):
        return _tidy(mention.column)
    cells = mention.row.labels if mention.row else ()
    label = _tidy(cells[-1] if len(cells) > 1 and _PHRASE.search(cells[-1]) else mention.label)
    is_label = not _SENTENCE.search(mention.label) and 2 < len(label) <= (50 if draft.bound else _LONGEST)
    if is_label and _PHRASE.match(mention.near_tail) and not set(cues_in(label)) & {draft.cue}:
        is_label = False  # `Devers, commercial rate - $25.00 monthly customer charge`
    if is_label or (draft.kind == "service_fee" and label and "\t" in mention.head[-20:]):
        return label if len(label) <= _LONGEST else label[:_LONGEST].rpartition(" ")[0] + "…"
    name = _from_sentence(draft)
    if name.lower() in ("", "charge", "fee", "rate"):
        from_topic = not draft.named and len(topic) < 40 and _PHRASE.search(topic)
        name = topic if from_topic else _DEFAULTS[draft.kind]
    return _tidy(name)


def noun_phrase(text: str) -> str:
    """The last name of a charge in some words."""
    return _tidy("".join(_PHRASE.findall(text)[-1:]))


def is_called(words: str, title: str) -> bool:
    """Whether the words hold a sheet's title, or its initials."""
    named = [word for word in title.upper().replace("(", " ").split() if word[0].isalpha()]
    initials = "".join(word[0] for word in named if word not in ("OF", "AND", "THE"))
    capitals = [word for word in (each.strip('()":') for each in words.split()) if word.isupper()]
    return bool(title) and (
        title.lower() in words.lower()
        or any(len(word) > 2 and initials.startswith(word) for word in capitals)
    )


def plain_heading(text: str) -> str:
    """A heading without its unit and its marks."""
    return _tidy(text)


def levy_named(draft: Draft, sheet: SheetText, title: str = "") -> str | None:
    """Which tax a figure is the rate of: the one in its column, or else the last one that it follows."""
    if draft.per == "percent" and draft.amount in STATE_TAX_RATES:
        return "Gross receipts tax"
    mention = draft.mention
    start = mention.table.rows[0].start if mention.table else mention.statement.start
    texts = (
        mention.column,
        " ".join((*mention.row.sections, mention.row.label)) if mention.row else "",
        title if len({name for name, _ in _LEVIES.find(title)}) == 1 and " and " not in title.lower() else "",
        mention.near_tail[:40] if not mention.row else "",
        mention.before,
        *reversed(sheet.text[max(0, start - _LEVY_REACH) : start].replace("\n", " ").split(". ")),
        title,
    )
    for text in texts:
        if named := [name for name, _ in _LEVIES.find(_SET_ASIDE.sub(" ", text))]:
            return named[-1].replace("_", " ").capitalize()
    return None


def default_name(kind: Kind | None) -> str:
    return _DEFAULTS[kind]


def _from_sentence(draft: Draft) -> str:
    """The noun phrase beside the figure, with what it is for."""
    mention = draft.mention
    following = _PHRASE.match(mention.near_tail)
    name = following[0] if following else "".join(_PHRASE.findall(mention.head)[-1:])
    if draft.kind in ("late_fee", "discount") and not set(cues_in(name)) & {"late", "discount", "penalty"}:
        return ""
    after_name = mention.head.rpartition(name)[2].lstrip() if name and not following else ""
    purpose = _PURPOSE.match(after_name) or _PURPOSE.search(mention.tail)
    if draft.kind in ("service_fee", "surcharge", "deposit") and purpose and len(name.split()) < 4:
        return f"{name or _DEFAULTS[draft.kind]} {purpose[0]}"
    return name


def _tidy(text: str) -> str:
    text = _MARKS.sub(" ", without_per_phrases(text))
    text = _LOOSE_END.sub("", " ".join(text.split()).strip(" :;,.@=-($"))
    return text[:1].upper() + text[1:]
