"""What a formula's result is, from the words around it and from how it behaves."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from extract.expression import parse_expression
from extract.rates.formulas.statements import TITLE
from extract.rates.quantities.periods import seasons_in
from extract.rates.quantities.units import GAS_UNITS, per_phrases
from extract.records import Per, Variable

Subject = Literal["gas_cost", "weather", "other"]

_WEATHER = re.compile(r"weather|\bWN[AFC]|degree.day", re.IGNORECASE)
_GAS_COST = re.compile(
    r"\b(?:PG[ACF]|GC[ARF]|COG|CGA)|gas.(?:cost|price|supply)|"
    r"(?:cost|price) (?:\w+ ){0,2}(?:of|for) (?:\w+ ){0,2}gas|purchased.gas|"
    r"fuel.(?:cost|adjust)|city.gate|pipeline.cost",
    re.IGNORECASE,
)
_ONLY_A_PART = re.compile(
    r"\bratio|lost|unaccounted|\bLUG|reconcil|interest|correcti|tax|balanc|refund|volume", re.IGNORECASE
)
_PRICE = re.compile(r"\b(?:rate|charge|price|margin|fee|cost|dollars?|cents)\b|\$|^r_?i?\b", re.IGNORECASE)
_OWN_USAGE = re.compile(
    r"(?:usage|consumption|quantity|volumes?|[cm]cf|therms)\b.{0,40}"
    r"\b(?:the|that|each|jth) (?:\w+ )?customer\b(?! class)|"
    r"customer'?s (?:\w+ ){0,3}(?:usage|consumption|volume)|"
    r"^(?:the )?(?:metered [cm]cf|[cm]cf (?:used|consumed))$",
    re.IGNORECASE,
)
_OF_A_CLASS = re.compile(r"average|\bper\b|base", re.IGNORECASE)
_UNEXPLAINED = re.compile(r"adjust|^\S+(?: factor)?$", re.IGNORECASE)
_NORMAL_OR_ACTUAL = re.compile(r"DD|(?i:degree.day|\b(?:normal(?:ized)?|actual)\b)")
_CONVERSIONS: dict[Per, re.Pattern[str]] = {
    "ccf": re.compile(r"(?:/ 10(?:\.0+)?|\* 0\.10*)\)*\Z"),
    "mcf": re.compile(r"\* 10(?:\.0+)?\)*\Z"),
}
_PLACES = {"two": 2, "three": 3, "four": 4, "five": 5, "six": 6}
_PARTS_OF_A_CENT = {"mill": 3, "tenth": 3, "hundredth": 4, "thousandth": 5}
_ROUNDING = re.compile(
    r"nearest (?:\$? ?0?\.(?P<digits>0{0,7}1)\b(?P<of_a_cent> ?(?:of a )?(?:cent|¢))?|(?P<mill>mill)\b|"
    r"(?:one(?:- ?| ))?(?P<part>tenth|hundredth|thousandth)(?: of)?(?: a| one)? cent|"
    rf"(?:whole )?cent\b)|(?P<places>[2-8]|{'|'.join(_PLACES)})(?: \(\d\))? decimal",
    re.IGNORECASE,
)
_LONGEST_CHAIN = 20
_HEAD = 50
_CENT = 2
_LEAST_SEASON = 2


def full_name(label: str, text: str) -> str | None:
    """What an abbreviation stands for, as in `Gas Cost Adjustment (GCA)`."""
    bracket = re.search(rf'\("?{re.escape(label)}"?\)', text)
    if not bracket:
        return None
    before = " ".join(text[max(0, bracket.start() - 100) : bracket.start()].split())
    if title := re.search(rf"{TITLE}\Z", before):
        return title[0].removeprefix("The ")
    words = before.split()[-len(label) :]
    return (
        " ".join(words).capitalize() if "".join(word[0] for word in words).lower() == label.lower() else None
    )


def subject(own_words: str, context: str, variables: Sequence[Variable]) -> Subject:
    """A formula for one part of the gas cost, such as a loss ratio, is not the gas cost."""
    parts = " ".join(f"{variable.label} {variable.description or ''}" for variable in variables)
    if _WEATHER.search(own_words):
        return "weather"
    if _ONLY_A_PART.search(own_words[:_HEAD]):
        return "other"
    is_unexplained = _UNEXPLAINED.search(own_words)
    if _GAS_COST.search(own_words) or (
        is_unexplained and _GAS_COST.search(context) and _GAS_COST.search(parts)
    ):
        return "gas_cost"
    return "weather" if _WEATHER.search(context) and _WEATHER.search(parts) else "other"


def is_on_weather(text: str) -> bool:
    return bool(_WEATHER.search(text))


def weather_kind(
    expression: str, variables: Sequence[Variable], own_words: str
) -> Literal["weather_factor", "weather_rate", "other"]:
    """When the weather is normal, a multiplier comes to one and an addition to nothing."""
    described = {variable.name: f"{variable.label} {variable.description or ''}" for variable in variables}
    # Normal and actual are made equal, even where the filing gives the normal a figure; all else differs.
    equal = {name for name, words in described.items() if _NORMAL_OR_ACTUAL.search(words)}
    values = {name: Decimal(7 if name in equal else 11 + 2 * n) for n, name in enumerate(described)}
    defined = [
        v for v in variables if v.expression and (v.name not in equal or re.search("[a-z]", v.expression))
    ]
    try:
        steps = [(variable.name, parse_expression(variable.expression or "")) for variable in defined]
        for _ in steps[:_LONGEST_CHAIN]:
            values |= {name: step.evaluate(values) for name, step in steps}
        result = round(parse_expression(expression).evaluate(values), 9)
    except ArithmeticError:
        return "other"
    if result == 1:
        return "weather_factor"
    has_price = any(map(is_price, described.values())) or unit_price_per([own_words])
    return "weather_rate" if result == 0 and has_price else "other"


def is_own_usage(description: str | None) -> bool:
    """Whether a variable is the billed customer's usage, which turns a unit price into a sum."""
    return bool(description and _OWN_USAGE.search(description) and not _OF_A_CLASS.search(description))


def is_price(description: str) -> bool:
    return bool(_PRICE.search(description))


def converted_to(expression: str) -> Per | None:
    """The unit that a price is turned into by a factor of ten."""
    return next((per for per, pattern in _CONVERSIONS.items() if pattern.search(expression)), None)


def unit_price_per(texts: Sequence[str]) -> Per | None:
    """The unit of gas last named after `per`, in the first of the texts that names one."""
    for text in texts:
        if units := [priced.per for priced in per_phrases(text) if priced.per in GAS_UNITS]:
            return units[-1]
    return None


def decimals(texts: Sequence[str]) -> int | None:
    """The decimals of a dollar to which the first of the texts that speaks of it says to round."""
    if not (match := next(filter(None, map(_ROUNDING.search, texts)), None)):
        return None
    if places := match["places"]:
        return _PLACES.get(places.lower()) or int(places)
    if digits := match["digits"]:
        return len(digits) + (_CENT if match["of_a_cent"] else 0)
    return _PARTS_OF_A_CENT.get((match["part"] or match["mill"] or "").lower(), _CENT)


def seasons(text: str) -> list[tuple[int, ...]]:
    named = (season for _, _, season in seasons_in(" ".join(text.split())) if isinstance(season, tuple))
    return [season for season in named if len(season) >= _LEAST_SEASON]


def months(named: Sequence[tuple[int, ...]], variables: Sequence[Variable]) -> tuple[int, ...]:
    """The months of a weather adjustment: those that the text names, else those that have normals."""
    normals = next((tuple(month for month, _ in v.monthly) for v in variables if v.monthly), ())
    return normals if normals in named or not named else named[0]
