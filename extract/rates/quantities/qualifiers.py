"""Who, where and when a price is for: classes, areas, seasons, dates and meters."""

from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import Any, Literal

import regex

from extract.rates.phrases import any_of, ending, named_groups, opening, words, words_in
from extract.rates.quantities.periods import ALL_YEAR, DATE_OR_YEAR, dates_in, seasons_in
from extract.records import Area
from extract.tables.values import PRESSURE_BASE

Facet = Literal["classes", "area", "season", "dates", "pressure"]
Facets = dict[Facet, Any]
"""A tuple of classes, an `Area`, a season's months or name, `Dates`, and psia. None says outright: any."""

_CLASSES = {
    "commercial": r"""
        commercial | non-? ?(?:residential|domestic|household) | comm\. | comm?'l | (?-i:COMM?)
        shops | stores
        (?<!close of )business(?:es)?(?! (?:days?|hours?|office))
    """,
    "residential": r"""
        residential | residences? | domestic | homes? | households? | dwellings | res\. | (?-i:RES)
    """,
    "industrial": r"industrial | industr(?:y|ies) | factories | ind\. | ind'l",
    "public_authority": r"""
        public[ -]authorit(?:y|ies) | pub\.? auth\.?
        government(?:al)?(?! (?:authorit|impos|bod|agenc|entit))
    """,
    "public_housing": "public housing",
    "school": "schools?",
    "church": "church(?:es)?",
    "institutional": "institution(?:al|s)",
    "agricultural": "agricultur(?:al|e) | irrigation",
    "multi_family": "multi-? ?family",
}
_CLASS = words(f"(?:(?P<size>small|medium|large)(?:[ -]volume)? )?{named_groups(_CLASSES)}")
_EXCEPT = ending("other than | except(?:ing)? | excluding | not(?: available)?(?: to| for)?", r"\s")
_EXCEPTED = ending("except | excluding | other than", r"\b[^.;:$]{0,60}")
_IN_A_LIST = any_of("including | and | or | customers? | service | small | large | places of | other")
_LIST_GAP = regex.compile(rf"(?:[\s,/&(]|{_IN_A_LIST}\b)*", regex.I)
_EVERYONE = words("""
    (?:all|both|every|either|any) (?:(?:of )?(?:the )?(?:three|four|rate|customer) )?
        (?:class(?:es)?|groups?|schedules)
    (?:all|both|every) (?:customers?|accounts?|consumers?)(?! (?:with|in|out|loc|who|rec|tak|us|of|serv))
    everyone | regardless of class
""")

_TOWN = any_of("""
    city | town | village | borough | corporat(?:e|ion) | municipal(?:ity)? | incorporated | limits
""")
_NO_PLACE = any_of(
    "normal | regular | business | office | working | base | sum | them | those | these | allow | applic"
)
_AREAS: dict[Area, str] = {
    "outside": rf"""
        outside(?! (?:of )?(?:the )?{_NO_PLACE}) | out[ -]of[ -](?:city|town)
        (?:beyond|without|out[ -]of)[ -]?(?: of)?(?: the)? {_TOWN} | environs | unincorporated
        rural(?! (?:\w+ )?(?:coop|co-op|assoc|district)) | non-?residents? | o\.?c\.?l\b
    """,
    "inside": rf"""
        inside(?! (?:ferc|it|them|(?:of )?[\w-]+ (?:\(\d+\) )?days)\b)
        (?:within|in)(?: of)?(?: the| a| any)? {_TOWN}(?!'s) | in-(?:city|town) | urban
        incorporated(?! (?:in|by|here)) | i\.?c\.?l\b
        (?<!(?:side|of) (?:the )?)(?:city|town) (?:customers|residents|rates?)
    """,
}
_AREA = words(named_groups(_AREAS))
_EVERYWHERE = words("""
    (?:inside|within|in)(?: (?:the )?(?:town|city)(?: limits)?)? (?:and|or|&) (?:outside|out|without)
    (?:both|all|either) (?:areas?|locations?|places) | everywhere | wherever
    (?:and|including|with) (?:in )?(?:their|its|the) (?:\\w+ )?environs
    (?:cit(?:y|ies)|towns?|municipalities) (?:and|or|&) (?:environs|unincorporated|rural)
""")

_METER_SIZE = opening(r"""
    \bmeters?\b.{0,40}\d | \d.{0,40}\bmeters?\b | \d ?(?:s?cfh|cf/h|cubic feet (?:per|an) hour)
    \b(?:rotary|diaphragm|turbine|small|medium|large)r? (?:\w+ )?meters?\b
    \bmeter (?:class|group|category|type) \w
""")
METER_CAPACITY = opening(r"""
    \b(?:capacity|size|rating) of (?:the )?meter | \bmeter(?:'s)? (?:rated )?(?:capacity|size|rating)
    \bhourly capacity
""")
_NTH_METERS = {
    (1, 1): words("(?:first|1st|primary) meter"),
    (2, 2): words("(?:second|2nd) meter"),
    (2, None): words("(?:additional|extra|further|subsequent) meters?"),
}


@lru_cache(maxsize=8192)
def facets_in(text: str, nearest_first: bool = False) -> Facets:
    """The qualifiers that a label gives; of several, the one nearest to the price. Do not change it."""
    pick = 0 if nearest_first else -1
    facets: Facets = {}
    if (area := _AREA.search(text)) and not _CLASS.search(text, 0, area.start()):
        facets["area"] = None  # The facet that is printed first is the outer one.
    if classes := classes_in(text):
        facets["classes"] = classes[pick]
    elif _EVERYONE.search(text):
        facets["classes"] = None
    areas = [found for found in _AREA.finditer(text) if not _EXCEPTED.match(text, 0, found.start())]
    if _EVERYWHERE.search(text) or _both_areas(areas, text):
        facets["area"] = None
    elif areas:
        facets["area"] = areas[pick].lastgroup
    if seasons := [season for _, _, season in seasons_in(text)]:
        facets["season"] = ([season for season in seasons if not isinstance(season, str)] or seasons)[pick]
    elif ALL_YEAR.search(text):
        facets["season"] = None
    if dates := dates_in(text):
        facets["dates"] = dates
    if pressures := PRESSURE_BASE.findall(text):
        facets["pressure"] = Decimal(pressures[pick])
    return facets


def classes_in(text: str) -> list[tuple[str, ...]]:
    """Each list of classes in the text: `residential and commercial` is one."""
    lists: list[tuple[str, ...]] = []
    end = 0
    for found in _CLASS.finditer(text):
        if _EXCEPT.match(text, max(0, found.start() - 20), found.start()):
            continue
        name = next(name for name in _CLASSES if found[name])
        name = f"{found['size'].lower()}_{name}" if found["size"] else name
        gap = text[end : found.start()]
        if lists and gap.strip() and _LIST_GAP.fullmatch(gap):
            lists[-1] = tuple(dict.fromkeys((*lists[-1], name)))
        else:
            lists.append((name,))
        end = found.end()
    return lists


def class_spans(text: str) -> list[tuple[int, int]]:
    return [found.span() for found in _CLASS.finditer(text)]


def _both_areas(areas: list[regex.Match[str]], text: str) -> bool:
    """`in the city and its environs` is everywhere."""
    if len(areas) < 2 or areas[-1].lastgroup == areas[-2].lastgroup:
        return False
    gap = text[areas[-2].end() : areas[-1].start()]
    return len(gap) < 40 and (bool({"and", "or"} & words_in(gap)) or "&" in gap or "/" in gap)


def series_starts(text: str) -> list[list[int]]:
    """For each facet, where its values start: the columns of a header that lost its cell breaks."""
    return [
        [found.start() for found in _AREA.finditer(text)],
        _class_starts(text),
        *(
            [start for start, _, season in seasons_in(text) if isinstance(season, str) == named]
            for named in (True, False)
        ),
        [found.start() for found in PRESSURE_BASE.finditer(text)],
        [found.start() for found in DATE_OR_YEAR.finditer(text)],
    ]


def _class_starts(text: str) -> list[int]:
    found = list(_CLASS.finditer(text))
    joiners = ("/", "&") if "respective" in text else ("/", "&", "and", "or")
    joined = {
        after.start()
        for before, after in pairwise(found)
        if text[before.end() : after.start()].strip() in joiners
    }
    return [match.start() for match in found if match.start() not in joined]


def nth_meter(text: str) -> tuple[int | None, int | None]:
    found = (meters for meters, pattern in _NTH_METERS.items() if pattern.search(text))
    return next(found, (None, None)) if "meter" in text.lower() else (None, None)


def names_meter_size(text: str) -> bool:
    return bool(_METER_SIZE.search(text))
