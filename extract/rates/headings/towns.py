"""The towns that each figure is for: by name, by population, or as "all other cities"."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from extract.areas import split_area
from extract.rates.headings.alignment import THE_REST, Span, align, names_trail
from extract.rates.links.scope import scope_of
from extract.rates.phrases import has_any, opening, words, words_in
from extract.rates.quantities.populations import Tier, tiers_in
from extract.rates.quantities.qualifiers import facets_in
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.text.statements import Statement
from extract.rates.towns.customers import is_town_name
from extract.rates.towns.names import Towns, spelled
from extract.rates.vocabulary import cues_in
from extract.records import Area, SheetKind
from extract.tables import Table

_TOWN_HEADINGS = {"city", "cities", "town", "towns", "municipality", "municipalities", "community"}
_NOTHING = words(r"""
    none | n/a | exempt | no (?:\w+ ){0,2}(?:fee|tax|charge) | not? (?:levie|impose|charge)[sd]? | too small
    not (?:be )?(?:taxed|billed|subject|levy|impose|charge|assess|collect) | (?:levies|pays?|charges|has|have) no(?:thing)?
""")
_ONLY_THERE = words("only | solely | exclusively | limited to | confined | nowhere else | (?-i:TERRITORY|Territory)")
_NO_TOWNS = opening(r"\s(?:charges?|riders?|schedules?|amounts?|items?|taxes|fees|surcharges|adjustments)\b")
_TRAILING_NAME = regex.compile(r" ?[-:] (?!(?:The|This|All|Each|Inside|Outside|Franchise|State|Gross)\b)[A-Z][a-z]+(?: [A-Z][a-z]+)?(?:[,.]| and |$)")
_EXCEPTS = words("except(?:ing|ion)? | other than | save | but")
_SENTENCE_END = regex.compile(r"\n|(?<!\b(?:[A-Z]|Nos?|St|Ft|Mt|Inc|Ord|pop)|\.)\.\s(?=[A-Z\d(])")
_OF_POPULATION = ("population", "inhabitants", "census", " people", " residents")
_POPULATION_REACH = 500
_HEADER_LENGTH = 80
_WORDS_BESIDE_NAMES = 6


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
def localities(sheet: SheetText, towns: Towns, kind: SheetKind | None) -> tuple[Locality, ...]:
    """One for each of the sheet's figures."""
    found: dict[Mention, Locality] = {}
    for table, cells in sheet.by_table():
        found.update(_in_table(table, cells, towns))
    is_by_town = len(towns) > 1 or (kind == "tax" and len(sheet.mentions) > 2)
    for span, mentions in _sentences(sheet) if is_by_town else ():
        stated, overrules = _under_header(sheet, mentions, towns), True
        if not stated:
            stated, overrules = _in_sentence(sheet.text, span, mentions, towns, kind == "tax")
        for mention, own in zip(mentions, stated, strict=True):
            tabled = found.get(mention)
            is_sure = overrules and (mention.table is None or mention.table.is_run_on or len(mention.table.rows) == 1)
            found[mention] = own if is_sure or not tabled or tabled.is_unclear else tabled
    heading: tuple[str, ...] = ()
    for statement, mentions in sheet.statements:
        if not mentions:
            heading = _heading_towns(statement, towns, heading)
            continue
        for mention, tier in zip(mentions, _tiers(sheet, statement, mentions), strict=True):
            own = found.get(mention, Locality())
            is_for_others = own.is_elsewhere and not tier
            found[mention] = own._replace(
                places=own.places or heading, tier=None if own.places else tier, is_elsewhere=is_for_others
            )
    if exempt := _given_nothing(sheet, towns):
        found |= {each: own._replace(excepted=exempt) for each, own in found.items() if own.places}
    limits = limits_of(sheet, towns) if kind == "rider" else Locality()
    return tuple(limits if found[mention] == Locality() else found[mention] for mention in sheet.mentions)


def _sentences(sheet: SheetText) -> Iterator[tuple[Span, list[Mention]]]:
    """Whole sentences and lines. Where a run-on list was cut into rows is a guess, which towns may correct."""
    ends = [*(found.end() for found in _SENTENCE_END.finditer(sheet.text)), len(sheet.text)]
    for nth, mentions in groupby(sheet.mentions, lambda each: bisect_right(ends, each.figure.start)):
        yield (ends[nth - 1] if nth else 0, ends[nth]), list(mentions)


@lru_cache(maxsize=512)
def limits_of(sheet: SheetText, towns: Towns) -> Locality:
    """The towns that a whole rider says it is for, or is not for."""
    places: tuple[str, ...] = ()
    excepted: tuple[str, ...] = ()
    area = None
    for clause in scope_of(sheet.text, False) if len(towns) > 1 else ():
        named = _named(clause.whom, towns)
        if clause.cue == "denies":
            excepted += named
            area = facets_in(clause.whom).get("area") if named else area
        elif clause.cue == "applies" and not has_any(clause.whom, ("including", "includes")):
            places += named
    if not places and not excepted and _ONLY_THERE.search(sheet.text):
        told = (statement.text for statement, mentions in sheet.statements if not mentions)
        places = tuple(town for text in told if not _NOTHING.search(text) for town in _named(text, towns))
    is_everywhere = len(set(places)) == len(towns)
    places = () if is_everywhere else tuple(dict.fromkeys(places))
    return Locality(places, None, excepted, area, is_sheets=bool(places))


def _given_nothing(sheet: SheetText, towns: Towns) -> tuple[str, ...]:
    """The towns whose row or sentence has a word such as `none` where others have a price."""
    told = (statement.text for statement, _ in sheet.statements if _NOTHING.search(statement.text))
    return tuple(dict.fromkeys(town for text in told for town in _named(text, towns)))


def _named(text: str, towns: Towns) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.place for each in towns.named_in(text))) if len(towns) > 1 else ()


def _in_table(table: Table, mentions: Sequence[Mention], towns: Towns) -> Iterator[tuple[Mention, Locality]]:
    """Where a few headings of an axis are towns, the rest are too, even those that this tariff lacks."""
    is_announced = bool(_TOWN_HEADINGS & words_in(table.corner or "".join(table.above[-1:])[-40:]))
    axes = (
        [mention.row.labels[0] if mention.row and mention.row.labels else "" for mention in mentions],
        [mention.row.labels[-1] if mention.row and mention.row.labels else "" for mention in mentions],
        [mention.column for mention in mentions],
        [" ".join(mention.row.sections[-1:]) if mention.row else "" for mention in mentions],
    )
    for nth, axis in enumerate(axes):
        named = {heading: _named(heading, towns) or _own_town(heading, towns) for heading in axis}
        unlisted = {heading: _unlisted(heading) for heading in named if not named[heading]}
        known, likely = len(named) - len(unlisted), sum(map(bool, unlisted.values()))
        if (known or (is_announced and not nth and likely > 1)) and 2 * (known + likely) >= len(named):
            for mention, heading in zip(mentions, axis, strict=True):
                places = named[heading] or unlisted[heading]
                is_plain = bool(places or not heading or THE_REST.search(heading) or cues_in(heading))
                yield mention, Locality(places, is_unclear=not is_plain)
            return


def _own_town(heading: str, towns: Towns) -> tuple[str, ...]:
    return tuple(filter(None, [towns.get(heading)]))


def _unlisted(heading: str) -> tuple[str, ...]:
    names = [split_area(part.strip(" *.:"))[0] for part in heading.replace(" and ", ",").split(",")]
    names = [name for name in names if name]
    is_list = all(is_town_name(name) and not cues_in(name) and not facets_in(name) for name in names)
    return tuple(map(spelled, names)) if is_list and not THE_REST.search(heading) else ()


def _heading_towns(statement: Statement, towns: Towns, earlier: tuple[str, ...]) -> tuple[str, ...]:
    """A heading that is little more than names of towns holds until the next such heading."""
    if not statement.is_heading or len(statement.cells) > 1:
        return earlier
    places = _named(statement.text, towns)
    other_words = len(statement.text.split()) - sum(len(place.split()) + 1 for place in places)
    if places and other_words <= _WORDS_BESIDE_NAMES and "station" not in statement.text.lower():
        return places
    return () if THE_REST.search(statement.text) else earlier


def _under_header(sheet: SheetText, mentions: Sequence[Mention], towns: Towns) -> list[Locality]:
    """Rows of figures under a header of as many towns, which has lost its cell breaks."""
    start, width = mentions[0].figure.start, mentions[0].run_size
    if width < 2 or any(each.run_size != width for each in mentions):
        return []
    above = sheet.text[max(0, start - _HEADER_LENGTH * width) : start]
    names = towns.named_in(above)[-width:]
    is_header = not any(above[left.end : right.start].strip(" \t\n|") for left, right in pairwise(names))
    is_whole = is_header and len(names) == width
    return [Locality((names[each.place].place,)) for each in mentions] if is_whole else []


def _spans(statement: Statement, mentions: Sequence[Mention]) -> list[tuple[int, int]]:
    return [(each.figure.start - statement.start, each.end - statement.start) for each in mentions]


def _in_sentence(
    text: str, span: Span, mentions: Sequence[Mention], towns: Towns, is_tax: bool
) -> tuple[list[Locality], bool]:
    """Each figure's towns, and whether that is surer than the labels of a run-on table."""
    sentence = text[slice(*span)]
    names = towns.named_in(sentence)
    runs = [list(run) for _, run in groupby(mentions, lambda each: each.head_start)]
    spans = [(run[0].figure.start - span[0], run[-1].end - span[0]) for run in runs]
    if "respectively" in sentence:
        runs, spans = [[each] for each in mentions], [(m.figure.start - span[0], m.end - span[0]) for m in mentions]
    rests = [found.span() for found in THE_REST.finditer(sentence) if not _NO_TOWNS.match(sentence, found.end())]
    if not names and not (is_tax and rests):
        is_elsewhere = is_tax and bool(_TRAILING_NAME.match(sentence, spans[-1][1]))
        return [Locality(is_elsewhere=is_elsewhere)] * len(mentions), is_elsewhere
    named = sorted([*(((name.start, name.end), name.place) for name in names), *((rest, "") for rest in rests)])
    aligned = align(sentence, spans, [at for at, _ in named])
    places = [tuple(dict.fromkeys(named[index][1] for index in own)) for own in aligned.own]
    excepted = tuple(filter(None, (named[index][1] for index in aligned.excepted)))
    trail = names_trail(sentence, spans, [at for at, _ in named])
    found = []
    for nth, run in enumerate(runs):
        is_general = "" in places[nth] or bool(_EXCEPTS.search(sentence, spans[nth][1])) and not nth
        if not places[nth] and not is_general and _is_alike(sentence, spans, nth, trail, is_tax):
            places[nth] = _nearest(places, nth, trail)
        own = tuple(filter(None, places[nth])) if not is_general or "" not in places[nth] else ()
        is_elsewhere = is_tax and not own and not is_general and len(runs) > 1
        found += [Locality(own, excepted=() if own else excepted, is_elsewhere=is_elsewhere)] * len(run)
    return found, trail or (len(runs) > 1 and all(aligned.own))


def _is_alike(sentence: str, spans: Sequence[Span], nth: int, trail: bool, is_tax: bool) -> bool:
    """Whether a figure with no town is one more charge of its neighbour's, and not a town's that we lack."""
    beside = nth + 1 if trail else nth - 1
    if not 0 <= beside < len(spans):
        return False
    gap = sentence[spans[min(nth, beside)][1] : spans[max(nth, beside)][0]]
    has_own_name = is_tax and any(word[0].isupper() and not cues_in(gap) for word in gap.split())
    return not has_own_name and not (trail and ";" in gap)


def _nearest(places: Sequence[tuple[str, ...]], nth: int, trail: bool) -> tuple[str, ...]:
    return next(filter(None, places[nth + 1 :]), ()) if trail else places[nth - 1]


def _tiers(sheet: SheetText, statement: Statement, mentions: Sequence[Mention]) -> list[Tier | None]:
    table = mentions[0].table
    start = min(statement.start, table.start) if table else statement.start
    if not has_any(sheet.text[max(0, start - _POPULATION_REACH) : statement.end], _OF_POPULATION):
        return [None] * len(mentions)
    tiers = tiers_in(statement.text)
    if 1 < len(mentions) == mentions[0].run_size <= len(tiers):
        return [tier for _, tier in tiers[-len(mentions) :]]  # The lowest tier may have no figure.
    aligned = align(statement.text, _spans(statement, mentions), [span for span, _ in tiers])
    found: list[Tier | None] = []
    for mention, own in zip(mentions, aligned.own, strict=True):
        stated = [tier for _, tier in tiers_in(mention.column)] or [tiers[index][1] for index in own]
        found.append(stated[-1] if stated else found[-1] if mention.place else None)
    return found
