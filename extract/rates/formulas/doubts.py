"""Reasons not to evaluate a formula that parses. Each is one rule, which gives its reason or None."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from extract.expression import divide, parse_expression
from extract.rates.formulas import meaning
from extract.rates.formulas.degree_days import parts_of
from extract.rates.formulas.dimensions import UNIT_PRICE, Mismatch, dimension_of, is_volume
from extract.records import Formula

_IN_CENTS = re.compile(r"\bin cents\b|\bcents per\b(?<!\d cents per)|¢ ?/", re.IGNORECASE)
_LIMIT = re.compile(
    r"\b(?:(?:not|never|no event|no case)\b.{0,50}\b(?:exceed|(?:less|more|greater) than|below|negative)|"
    r"no credit|capped|limited to|(?:maximum|minimum|ceiling|floor) of)\b",
    re.IGNORECASE,
)
_ONLY_IN_PART = re.compile(
    r"\bonly\b.{0,60}\b(?:above|in excess|exceed\w*|portion|more than)\b|\bdead ?band", re.IGNORECASE
)
_FURTHER_STEP = re.compile(
    r"\b(?:multiplied|divided|increased|reduced) by (?:[a-z]+ ){0,4}\$?(\d*\.\d+|\d+%)"
)
_HEAT_CONTENT = re.compile(r"heat(?:ing)? (?:content|value)|\b(?:btu|therm|conversion) factor", re.IGNORECASE)
_USE_OF_GAS = re.compile(
    r"\b(?:use|usage|load|consumption|sales|volumes?)\b|heat.sensitiv|number of", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Candidate:
    """A formula as it would be evaluated, and the words about it."""

    formula: Formula
    subject: meaning.Subject
    own_words: str
    remarks: Sequence[str]
    """The sentences that lead to it or name it."""

    @property
    def expressions(self) -> str:
        return " ".join((self.formula.expression, *(v.expression or "" for v in self.formula.variables)))

    @property
    def descriptions(self) -> list[str]:
        return [variable.description or "" for variable in self.formula.variables]


def _adds_one_to_a_volume(candidate: Candidate) -> str | None:
    volumes = {v.name for v in candidate.formula.variables if not v.expression and is_volume(v)}
    stack: list[str] = []
    for step in parse_expression(candidate.formula.expression).steps:
        if isinstance(step, Decimal | str):
            stack.append("one" if step == 1 else "volume" if step in volumes else "other")
            continue
        right, left = stack.pop(), stack.pop()
        if step in (operator.add, operator.sub) and {left, right} == {"one", "volume"}:
            return "it adds 1 to a volume, as when a bracket or a sign is lost"
        stack.append("volume" if step is not divide and "volume" in (left, right) else "other")
    return None


def _units_at_odds(candidate: Candidate) -> str | None:
    formula = candidate.formula
    if candidate.subject == "other":
        return None
    try:
        found = dimension_of(formula.expression, formula.variables)
    except Mismatch:
        return "it adds terms of different units, as when a bracket or a sign is lost"
    is_price = all(power in (None, wanted) for power, wanted in zip(found, UNIT_PRICE, strict=True))
    if formula.kind == "gas_cost" and not is_price:
        return "it doesn't come to a price for a unit of gas"
    return None


def _is_a_whole_sum(candidate: Candidate) -> str | None:
    """What is multiplied by a volume and divided by none is a sum of money, and no unit price."""
    formula = candidate.formula
    if formula.kind not in ("gas_cost", "weather_rate"):
        return None
    quantities = any(map(is_volume, formula.variables)) or (
        formula.kind == "weather_rate"
        and any(_USE_OF_GAS.search(text) and not meaning.is_price(text) for text in candidate.descriptions)
    )
    has_divisor = re.search(r"/ [(a-z]", candidate.expressions)
    if (quantities and not has_divisor) or any(map(meaning.is_own_usage, candidate.descriptions)):
        return "it gives a sum of money, or has lost the volume that it is divided by"
    return None


def _is_in_cents(candidate: Candidate) -> str | None:
    """A weather rate that is only a share of the filed rate is the same in dollars as in cents."""
    formula = candidate.formula
    in_cents = any(map(_IN_CENTS.search, (candidate.own_words, *candidate.remarks, *candidate.descriptions)))
    has_figure = re.search(r"\b(?!1\b)\d", formula.expression)
    if in_cents and (formula.kind == "gas_cost" or (formula.kind == "weather_rate" and has_figure)):
        return "it is worked in cents, and its figures may be in either cents or dollars"
    return None


def _has_no_clear_unit(candidate: Candidate) -> str | None:
    formula = candidate.formula
    if formula.kind != "gas_cost":
        return None
    priced_per = {meaning.unit_price_per([text]) for text in candidate.descriptions} - {None}
    if converted := meaning.converted_to(formula.expression):
        is_clear = formula.per == converted and converted not in priced_per
    else:
        is_stated = meaning.unit_price_per([candidate.own_words, *candidate.remarks])
        has_one_unit = len(priced_per) < 2 and not any(map(_HEAT_CONTENT.search, candidate.descriptions))
        is_clear = bool(is_stated or has_one_unit) and not {"ccf", "mcf"} <= {formula.per, *priced_per}
    return None if is_clear else "it is not clear what unit of gas its result is for"


def _is_no_known_weather_adjustment(candidate: Candidate) -> str | None:
    if candidate.subject == "weather" and candidate.formula.kind == "other":
        return "in normal weather it comes to neither a multiplier of 1 nor a price of 0"
    return None


def _is_limited_in_words(candidate: Candidate) -> str | None:
    remarks = (candidate.own_words, *candidate.remarks)
    if candidate.subject != "other" and any(_LIMIT.search(t) or _ONLY_IN_PART.search(t) for t in remarks):
        return "the text limits its result, or the usage that it applies to"
    return None


def _goes_on_in_words(candidate: Candidate) -> str | None:
    figures = (figure for text in candidate.remarks for figure in _FURTHER_STEP.findall(text))
    if candidate.subject != "other" and any(figure not in candidate.expressions for figure in figures):
        return "the text takes its result a step further"
    return None


_RULES: tuple[Callable[[Candidate], str | None], ...] = (
    _adds_one_to_a_volume,
    _units_at_odds,
    _is_no_known_weather_adjustment,
    _is_a_whole_sum,
    _is_in_cents,
    _has_no_clear_unit,
    _is_limited_in_words,
    _goes_on_in_words,
)


def doubt_about(candidate: Candidate) -> str | None:
    """The usual weather formula is sound, and only the words around it can cast doubt on it."""
    rules = (_is_limited_in_words, _goes_on_in_words) if parts_of(candidate.formula.expression) else _RULES
    return next(filter(None, (rule(candidate) for rule in rules)), None)
