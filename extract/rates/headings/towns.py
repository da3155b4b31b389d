"""The towns that each figure is for: by name, by population, or as "all other cities"."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from extract.areas import split_area
from extract.rates.headings.alignment import THE_REST, align
from extract.rates.links.scope import scope_of
from extract.rates.phrases import has_any, words, words_in
from extract.rates.quantities.populations import Tier, tiers_in
from extract.rates.quantities.qualifiers import facets_in
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.text.statements import Statement
from extract.rates.towns.customers import is_town_name
from extract.rates.towns.names import Towns, spelled
from extract.rates.vocabulary import cues_in
from extract.records import Area
from extract.tables import Table

_TOWN_HEADINGS = {"city", "cities", "town", "towns", "municipality", "municipalities", "community"}
_NOTHING = words(r"""
    none | n/a | exempt | no (?:\w+ ){0,2}(?:fee|tax|charge) | not? (?:levie|impose|charge)[sd]? | too small
    not (?:be )?(?:taxed|billed|subject|levy|impose|charge|assess|collect) | (?:levies|pays?|charges|has|have) no(?:thing)?
""")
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


@lru_cache(maxsize=512)
def localities(sheet: SheetText, towns: Towns, is_rider: bool) -> tuple[Locality, ...]:
    """One for each of the sheet's figures."""
    found: dict[Mention, Locality] = {}
    for table, cells in sheet.by_table():
        found.update(_in_table(table, cells, towns))
    heading: tuple[str, ...] = ()
    for statement, mentions in sheet.statements:
        if not mentions:
            heading = _heading_towns(statement, towns, heading)
            continue
        if in_order := _in_order(sheet, mentions, towns):
            found.update(zip(mentions, in_order, strict=True))
        stated = in_order or _in_sentence(statement, mentions, towns)
        for mention, own, tier in zip(mentions, stated, _tiers(sheet, statement, mentions), strict=True):
            own = found.get(mention, own)
            found[mention] = own._replace(places=own.places or heading, tier=None if own.places else tier)
    found.update(_after_their_figures(sheet, towns))
    if exempt := _given_nothing(sheet, towns):
        found |= {each: own._replace(excepted=exempt) for each, own in found.items() if own.places}
    limits = limits_of(sheet, towns) if is_rider else Locality()
    return tuple(limits if found[mention] == Locality() else found[mention] for mention in sheet.mentions)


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
    is_everywhere = len(set(places)) == len(towns)
    return Locality(() if is_everywhere else tuple(dict.fromkeys(places)), None, excepted, area)


def _after_their_figures(sheet: SheetText, towns: Towns) -> Iterator[tuple[Mention, Locality]]:
    """In a run-on table whose last column lists towns, they seem to open the next row."""
    for table, cells in sheet.by_table() if len(towns) > 1 else ():
        ends = [row.values[0].cell.start for row in table.rows[1:] if row.values]
        last = sheet.text[table.end : table.end + _POPULATION_REACH].partition(". ")[0]
        is_trailed = any(name.start < 2 for name in towns.named_in(last)[:1])
        if table.is_run_on and is_trailed and not _named(table.rows[0].label, towns):
            for row, end in zip(table.rows, [*ends, table.end + len(last)], strict=True):
                if places := _named(sheet.text[row.end : end], towns):
                    yield from ((cell, Locality(places)) for cell in cells if cell.row is row)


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


def _in_order(sheet: SheetText, mentions: Sequence[Mention], towns: Towns) -> list[Locality]:
    """A row of figures under a header of as many towns, which has lost its cell breaks."""
    start = mentions[0].figure.start
    if len(mentions) < 2 or mentions[0].run_size != len(mentions) or len(towns) < 2:
        return []
    above = sheet.text[max(0, start - _HEADER_LENGTH * len(mentions)) : start]
    names = towns.named_in(above)[-len(mentions) :]
    is_header = not any(above[left.end : right.start].strip(" \t\n|") for left, right in pairwise(names))
    return [Locality((name.place,)) for name in names] if is_header and len(names) == len(mentions) else []


def _spans(statement: Statement, mentions: Sequence[Mention]) -> list[tuple[int, int]]:
    return [(each.figure.start - statement.start, each.end - statement.start) for each in mentions]


def _in_sentence(statement: Statement, mentions: Sequence[Mention], towns: Towns) -> list[Locality]:
    names = towns.named_in(statement.text) if len(towns) > 1 else ()
    if not names:
        return [Locality()] * len(mentions)
    spans = _spans(statement, mentions)
    aligned = align(statement.text, spans, [(name.start, name.end) for name in names])
    places = [tuple(dict.fromkeys(names[index].place for index in own)) for own in aligned.own]
    names_lead = names[0].start < spans[0][0]
    for nth in range(1, len(places)) if names_lead else reversed(range(len(places) - 1)):
        beside = nth - 1 if names_lead else nth + 1
        gap = statement.text[spans[min(nth, beside)][1] : spans[max(nth, beside)][0]]
        is_general = THE_REST.search(f"{mentions[nth].head} {mentions[nth].tail}") or "except" in gap
        if not places[nth] and not is_general and (names_lead or ";" not in gap):
            places[nth] = places[beside]
    excepted = tuple(names[index].place for index in aligned.excepted)
    return [Locality(own, excepted=() if own else excepted) for own in places]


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
