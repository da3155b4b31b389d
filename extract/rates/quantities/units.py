"""Units of gas and time, and the phrases that put a price on them."""

from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

import regex

from extract.rates.phrases import any_of, named_groups, words
from extract.rates.quantities.numerals import DIGITS, NUMBER, read_number
from extract.records import Per, Unit

Measure = Literal["cf", "ccf", "mcf", "therm", "mmbtu"]

_CUBIC_FEET = any_of(r"""
    (?:standard )?(?:cubic[ -]f(?:ee|oo)?t|cu[.,]? ?f(?:ee|oo)?t)(?:_|\b\.?) | s?cf\b | c\.f\. | ft3 | ft³
""")
_SPELLINGS: dict[Measure, str] = {
    "mcf": rf"""
        mcf'?s?\b | m\.c\.f\.? | mscf\b | (?:thousands?(?: of)?|m\.?) ?{_CUBIC_FEET}
        # Old ordinances say `15 M` and `per M`.
        (?:(?<=\d )|(?<=first )|(?<=per ))(?-i:M)\b(?![.-]\w|\.? ?c)
    """,
    "ccf": rf"[ch]cf'?s?\b | c\.c\.f\.? | hundreds?(?: of)? {_CUBIC_FEET}",
    "cf": _CUBIC_FEET,
    "mmbtu": r"(?:mm ?btu'?s?|dths?|dt|dkt|de[ck]a-?therms?|million (?:btu'?s?|british thermal units))\b",
    "therm": r"(?:therms?|thms?|(?<=[ /])(?-i:TH|Th))\b",
}
GAS_UNIT = f"(?:{'|'.join(map(any_of, _SPELLINGS.values()))})"
GAS_UNITS: tuple[Unit, ...] = ("ccf", "mcf", "therm", "mmbtu")
ONE_TIME: tuple[Per, ...] = ("once", "hour", "foot")
_SIZES: dict[Measure, int] = {"cf": 1, "ccf": 100, "mcf": 1000, "therm": 1, "mmbtu": 10}
_MEASURE = regex.compile(rf"(?<![a-z]){named_groups(_SPELLINGS)}", regex.I)

_PERIODS: dict[Per, str] = {
    "month": r"""
        30[ -]day (?:month|period) | (?:30|thirty) days | month | mo\b\.?
        billing(?: (?:period|cycle|month))? | (?:monthly )?bill | cycle
    """,
    "day": "day",
    "year": "year | yr | annum",
    "hour": "(?:man[ -])?hour | hr",
    "foot": r"foot | ft\b\.?",
    "once": """
        trip | visit | occurrence | call | check | return | test | request | event | incident | tap
        turn-o(?:n|ff) | item | transaction | occasion | order | instance | (?:re)?connection
    """,
}
_LEAD = any_of(r"""
    \b(?:per|(?:for|on) (?:each|every)|each|every|(?<!within )an?|by the)[ -] | / ?
    (?<=^ |[¢)] |cents |\.\d\d )the (?=hundred|thousand)
    (?:[x×*]|times|multiplied by) (?:the )?(?:number of )?(?=[cmtdh])(?!month|day)
""")
_FILLER = any_of("""
    additional | metered | billed | excess | delivered | further | calendar | regular | billing | linear
    added | lineal | running | such | extra | succeeding | daily | and every
""")
_LOT = any_of(rf"""
    (?:(?P<count>{NUMBER})(?: ?\({DIGITS}\))? ?|(?:hundred|thousand) \((?P<count>{DIGITS})\) )?
        (?P<gas>{GAS_UNIT})
    (?P<count>1,?000|100|thousand|hundred)(?: feet)?\b(?!,\d| ?(?:\(|dollars|gal|kwh|btu|customers))
    unit\b
""")
# `per Mcf`, `for each 1,000 cubic feet`, `/ccf`, `per one thousand (1,000) cubic feet`, `a month`
_PER = rf"{_LEAD}(?:{_FILLER}\s){{0,2}}(?:{_LOT}|{named_groups(_PERIODS)}(?!\w))"
# `250 cubic feet per hour` is a flow, and prices nothing.
_FLOW = any_of(rf"""
    (?<=\d ?{GAS_UNIT} ?(?<!(?:per|each) [\d,]+ ?{GAS_UNIT} ?)){_LEAD}(?:day|year)
    (?<={GAS_UNIT} ?|btu ?){_LEAD}(?:hour|hr)
""")
_PER_PHRASE = regex.compile(rf"(?={_LEAD})(?!{_FLOW}){_PER}", regex.I)
_PAYER = any_of("meter | customer | account | service(?: line)? | premises? | location")
_PART_OF_PRICE = any_of(rf"""
    {_PER}(?: \({GAS_UNIT}\))?(?: (?:of (?:natural )?gas\b|or (?:any )?(?:fraction|part|portion) thereof))?
    (?:\b(?:per|for each|each) |/)(?:active )?{_PAYER}\b
    (?:monthly|daily|annually|yearly)\b(?![ ](?!plus|and|for)(?-i:[a-z]))
    (?:gross|net)\b(?![ ](?:receipts|monthly|rate|[$\d]))
    each(?=\s*(?:[.;,\n]|$)) | \+/- | [*¹²³⁴⁵⁶⁷⁸⁹]+
""")
_BRIDGE = any_of(r"applies\s | billed\s | (?:\+|plus) (?:gas )?cost(?: of gas)? (?=per)")
# What may follow a price and still be part of it.
ATTACHED = regex.compile(
    rf"(?:[ ,(]{{0,3}}{_BRIDGE}?{_PART_OF_PRICE}(?:(?<=\([^()]{{1,30}})\))?){{0,6}}", regex.I
)
_OPENS_SENTENCE = regex.compile(r" +An? (?=[a-z])|(?<=^ each) (?=Addition|Next|All )")
_OPENS_LABEL = regex.compile(r" +(?:Each|Every|For|Per|EACH)\b")
_NO_NEW_LABEL = regex.compile(r"[^A-Z;\t|]{0,50}(?:[CM]cf|[CM]CF)?[\s:@-]*(?<=\s)")
_A_YEAR = any_of("(?:a|each|per|every|in the) (?:calendar )?year")
# The earlier list wins: a fee that is `billed once, each spring` is yearly.
_ADVERBS: list[tuple[Per, regex.Pattern[str]]] = [
    ("once", words(f"one[ -]time(?! (?:{_A_YEAR}|annual)) | once only | non-?recurring")),
    (
        "year",
        words(rf"""
        (?:once|time) {_A_YEAR} | annually | annual | yearly
        (?:each|every) (?:year|spring|(?-i:January|February|March|April|May|June|July))\b(?! \d)
    """),
    ),
    (
        "once",
        words(
            "single (?:bill|charge) | (?:paid|charged|billed|collected|due) once(?! (?:a|each|per|every) )"
        ),
    ),
    ("day", words("daily")),
    ("month", words("monthly")),
]


class Priced(NamedTuple):
    """What a price is for. `scale` turns the printed price into one per `per`.

    `per` is None for "per unit", and `scale` is None for a lot that no stored unit fits.
    """

    per: Per | None
    scale: int | None = 1

    @property
    def is_gas(self) -> bool:
        return self.per is None or self.per in GAS_UNITS


@lru_cache(maxsize=8192)
def measure_of(text: str) -> Measure | None:
    """The last unit of gas that the text names."""
    names = [found.lastgroup for found in _MEASURE.finditer(text)]
    return next((measure for measure in _SPELLINGS if names and measure == names[-1]), None)


def convert(quantity: Decimal, measure: Measure, unit: Measure) -> Decimal | None:
    """None between volume and heat."""
    if (measure in ("therm", "mmbtu")) != (unit in ("therm", "mmbtu")):
        return None
    return quantity * _SIZES[measure] / _SIZES[unit]


def units_after(text: str, start: int, next_figure: int) -> str:
    """The units that follow a price. In `$13.75 Each additional Mcf $8.90` they name the next one."""
    attached = ATTACHED.match(text, start, next_figure)
    units = attached[0] if attached else ""
    if opening := _OPENS_SENTENCE.search(units):
        return units[: opening.start()]
    if (opening := _OPENS_LABEL.search(units)) and next_figure < len(text):
        repeated = opening[0] + units[opening.end() :][:4] in text[next_figure : next_figure + 25]
        if ("dditional" in units.lower() or not repeated) and _NO_NEW_LABEL.fullmatch(
            text, start + len(units), next_figure
        ):
            return units[: opening.start()]
    return units


@lru_cache(maxsize=8192)
def per_phrases(text: str) -> tuple[Priced, ...]:
    return tuple(map(_priced, _PER_PHRASE.finditer(text)))


def without_per_phrases(text: str) -> str:
    return _PER_PHRASE.sub(" ", text)


@lru_cache(maxsize=8192)
def adverb_of(text: str) -> Per | None:
    """The period that `monthly`, `one-time` and their like give; the rarer word wins."""
    return next((per for per, pattern in _ADVERBS if pattern.search(text)), None)


def _priced(found: regex.Match[str]) -> Priced:
    if not (found["gas"] or found["count"]):
        return Priced(next((per for per in _PERIODS if found[per]), None))
    measure = measure_of(f" {found['gas'] or 'cf'}") or "mcf"  # A lone `M` is a thousand cubic feet.
    size = (read_number(found["count"]) if found["count"] else 1) * _SIZES[measure]
    lots: dict[int | Decimal, Priced]
    if measure in ("therm", "mmbtu"):
        lots = {1: Priced("therm"), 10: Priced("mmbtu")}
    else:
        lots = {1: Priced("ccf", 100), 100: Priced("ccf"), 1000: Priced("mcf")}
    return lots.get(size, Priced("mcf", None))
