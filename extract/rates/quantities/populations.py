"""Ranges of population, by which Texas sets its tax on a utility's gross receipts."""

from typing import NamedTuple

import regex

from extract.rates.phrases import any_of

_COUNT = r"(?<![\d.,$])(?:\d{1,3}(?:,\d{3})+|\d{3,7}|0)(?![\d%]|[.,]\d)"
_PEOPLE = "(?: (?:inhabitants|people|residents|persons))?"
_AT_MOST = "(?:not? (?:more|greater) than|up to|not over|not exceeding)"
_TOP = any_of(rf"""
    {_AT_MOST} (?P<most>{_COUNT}) | (?:(?:less|fewer) than|under|below|<) ?(?P<below>{_COUNT})
    (?P<most>{_COUNT}){_PEOPLE} (?:or|and) (?:less|fewer|under|below)\b(?! than \d| \d)
""")
_BOTTOM = any_of(rf"""
    (?:at least|not? (?:less|fewer) than) (?P<least>{_COUNT})
    (?:(?:more|greater) than|over|above|exceeding|in excess of|>) ?(?P<above>{_COUNT})
    (?P<least>{_COUNT}){_PEOPLE}(?: (?:or|and) (?:more|over|above|greater|up)\b|\+)
""")
_TIER = regex.compile(
    any_of(rf"""
    (?:between )?(?P<least>{_COUNT}) ?(?:-|–|to|through|(?<=between \S+ )and) ?(?P<most>{_COUNT})
    (?P<least>{_COUNT}) (?:to|but) {_TOP}
    {_TOP} | {_BOTTOM}{_PEOPLE}(?:,? (?:but |and )?{_TOP})?
"""),
    regex.I,
)


class Tier(NamedTuple):
    """The least and the most people, both counted in."""

    least: int | None
    most: int | None


def tiers_in(text: str) -> list[tuple[tuple[int, int], Tier]]:
    return [(found.span(), _tier(found)) for found in _TIER.finditer(text)]


def _tier(found: regex.Match[str]) -> Tier:
    def count(name: str, step: int = 0) -> int | None:
        return int(found[name].replace(",", "")) + step if found[name] else None

    return Tier(count("least") or count("above", 1), count("most") or count("below", -1))
