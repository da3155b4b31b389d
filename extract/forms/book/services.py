"""Whether a section prices gas. Books and ordinances also hold electric and water rates."""

import re
from collections.abc import Sequence

from extract.forms.book.rows import PRICE, is_title, printed
from extract.forms.book.sections import Section
from extract.forms.kinds import kind_of, states_base_price

GAS = re.compile(r"\b(?:gas|[cm]cf|therms?|dth|mmbtu)\b", re.I)
GAS_UNIT = re.compile(
    r"\b(?:[cm]cf|therms?|dth|mmbtu|de[ck]atherms?|per (?:th|dt))\b|\bgas\b[^$]{0,200}?\bcu(?:bic|\.) ?f",
    re.I,
)
OTHER_UNIT = re.compile(r"\b(?:kwh?|kva|kilowatt\w*|lumens?|gallons|sewer|sewage|wastewater)\b", re.I)
RATE_LABEL = re.compile(
    r"\b(?:(?:customer|service|minimum|monthly|base|basic|meter|facilit(?:y|ies)|commodity|volumetric"
    r"|delivery|distribution|usage|consumption|availability)\s{1,4}(?:charges?|rates?|bill|fee)"
    r"|rate schedule|gas rates?|(?:first|next|over)\s{1,4}[\d,]{1,9}\s{0,4}(?:[cm]cf|therms|cu)"
    r"|shall (?:be charged|pay)|per month)",
    re.I,
)
RECITAL = re.compile(r"\bwhereas\b(?s:.){0,2000}?(?:;|\.\s*\n|\Z)", re.I)
FEWEST_GAS_UNITS = 4
OPENING_LINES = 12
OVERWHELMING = 10
"""With this many of another service's units to each of gas, a book only mentions gas, as a fuel."""


def gas_sections(sections: Sequence[Section]) -> list[Section]:
    """In a book that is mostly another service's, a section must itself show that it is for gas."""
    counts = [
        (len(GAS_UNIT.findall(section.passage.text)), len(OTHER_UNIT.findall(section.passage.text)))
        for section in sections
    ]
    gas, other = sum(count for count, _ in counts), sum(count for _, count in counts)

    def is_gas(section: Section, own: int, others: int) -> bool:
        is_titled = bool(GAS.search(section.title or ""))
        if other > OVERWHELMING * gas:
            return (is_titled and own > others) or (own >= FEWEST_GAS_UNITS and not others)
        if other > gas:
            return own > 0 if others else own > 0 or is_titled
        return own > 0 or others < 3

    pairs = zip(sections, counts, strict=True)
    return [
        section for section, count in pairs if section.role != "other_utility" and is_gas(section, *count)
    ]


def sets_rates(section: Section) -> bool:
    """The less a heading says, the more the text must show that it prices gas."""
    if section.role == "contents":
        return False
    text = section.passage.text if section.code else RECITAL.sub("", section.passage.text)
    is_labelled, is_gas = bool(RATE_LABEL.search(text)), bool(GAS_UNIT.search(text))
    if section.code and section.role == "schedule":
        opens = section.has_opening
        return (section.is_priced and (opens or is_labelled or is_gas)) or (opens and bool(GAS.search(text)))
    if section.is_priced and (section.code or section.sheets[0].number):
        return is_gas
    if _is_about_gas_cost(section):
        return False
    return is_labelled and is_gas and bool(PRICE.search(text) or re.search(r"\d\.\d\d", text))


def _is_about_gas_cost(section: Section) -> bool:
    """A notice or a history of the cost of gas has unit prices, but no fixed charge and no rate schedule."""
    titles = (row.text for row in printed(section.rows)[:OPENING_LINES] if is_title(row.text))
    is_titled = section.role == "untitled" and any(kind_of(title) == "gas_cost" for title in titles)
    return is_titled and not states_base_price(section.passage.text)
