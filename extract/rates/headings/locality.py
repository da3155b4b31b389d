"""The towns that a figure is for, and those that a whole rider says it is for or leaves out."""

from functools import lru_cache
from typing import NamedTuple

from extract.rates.links.scope import scope_of
from extract.rates.phrases import has_any, words
from extract.rates.quantities.populations import Tier
from extract.rates.quantities.qualifiers import facets_in
from extract.rates.text.sheet import SheetText
from extract.rates.towns.names import Towns
from extract.records import Area

_NOTHING = words(r"""
    none | n/a | exempt | no (?:\w+ ){0,2}(?:fee|tax|charge) | not? (?:levie|impose|charge)[sd]? | too small
    not (?:be )?(?:taxed|billed|subject|levy|impose|charge|assess|collect)
    (?:levies|pays?|charges|has|have) no(?:thing)?
""")
_ONLY_THERE = words(
    "only | solely | exclusively | limited to | confined | nowhere else | (?-i:TERRITORY|Territory)"
)


class Locality(NamedTuple):
    places: tuple[str, ...] = ()
    tier: Tier | None = None
    excepted: tuple[str, ...] = ()
    """The towns that its sentence says don't pay it."""
    excepted_area: Area | None = None
    """The side of their limits that doesn't, if the other does."""
    is_unclear: bool = False
    """True in a table of towns, under a heading that names none."""
    is_elsewhere: bool = False
    """True in a list of towns, beside one that the tariff doesn't serve."""
    is_sheets: bool = False
    """True if the towns are those of the whole rider, and are not said of this figure."""


@lru_cache(maxsize=512)
def limits_of(sheet: SheetText, towns: Towns) -> Locality:
    """The towns that a whole rider says it is for, or is not for."""
    places: tuple[str, ...] = ()
    excepted: tuple[str, ...] = ()
    area = None
    for clause in scope_of(sheet.text, False) if len(towns) > 1 else ():
        named = towns_in(clause.whom, towns)
        if clause.cue == "denies":
            excepted += named
            area = facets_in(clause.whom).get("area") if named else area
        elif clause.cue == "applies" and not has_any(clause.whom, ("including", "includes")):
            places += named
    if not places and not excepted and _ONLY_THERE.search(sheet.text):
        told = (statement.text for statement, mentions in sheet.statements if not mentions)
        places = tuple(town for text in told if not _NOTHING.search(text) for town in towns_in(text, towns))
    is_everywhere = len(set(places)) == len(towns)
    places = () if is_everywhere else tuple(dict.fromkeys(places))
    return Locality(places, None, excepted, area, is_sheets=bool(places))


def given_nothing(sheet: SheetText, towns: Towns) -> tuple[str, ...]:
    """The towns whose row or sentence has a word such as `none` where others have a price."""
    told = (statement.text for statement, _ in sheet.statements if _NOTHING.search(statement.text))
    return tuple(dict.fromkeys(town for text in told for town in towns_in(text, towns)))


def towns_in(text: str, towns: Towns) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.place for each in towns.named_in(text))) if len(towns) > 1 else ()
