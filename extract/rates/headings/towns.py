"""The towns that each figure is for: by name, by population, or as "all other cities"."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from extract.areas import split_area
from extract.rates.headings.alignment import THE_REST, align
from extract.rates.headings.locality import Locality, given_nothing, limits_of, towns_in
from extract.rates.headings.town_lists import in_sentence, under_header, whole_sentences
from extract.rates.phrases import has_any, words_in
from extract.rates.quantities.populations import Tier, tiers_in
from extract.rates.quantities.qualifiers import facets_in
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.text.statements import Statement
from extract.rates.towns.customers import is_town_name
from extract.rates.towns.names import Towns, spelled
from extract.rates.vocabulary import cues_in
from extract.records import SheetKind
from extract.tables import Table

_TOWN_HEADINGS = {"city", "cities", "town", "towns", "municipality", "municipalities", "community"}
_OF_POPULATION = ("population", "inhabitants", "census", " people", " residents")
_POPULATION_REACH = 500
_WORDS_BESIDE_NAMES = 6


@lru_cache(maxsize=512)
def localities(sheet: SheetText, towns: Towns, kind: SheetKind | None) -> tuple[Locality, ...]:
    """One for each of the sheet's figures."""
    found: dict[Mention, Locality] = {}
    for table, cells in sheet.by_table():
        found.update(_in_table(table, cells, towns))
    is_by_town = len(towns) > 1 or (kind == "tax" and len(sheet.mentions) > 2)
    for span, figures in whole_sentences(sheet) if is_by_town else ():
        stated, overrules = under_header(sheet, figures, towns), True
        if not stated:
            stated, overrules = in_sentence(sheet.text, span, figures, towns, kind == "tax")
        for mention, own in zip(figures, stated, strict=True):
            tabled = found.get(mention)
            is_sure = overrules and (
                mention.table is None or mention.table.is_run_on or len(mention.table.rows) == 1
            )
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
    if exempt := given_nothing(sheet, towns):
        found |= {each: own._replace(excepted=exempt) for each, own in found.items() if own.places}
    limits = limits_of(sheet, towns) if kind == "rider" else Locality()
    return tuple(limits if found[mention] == Locality() else found[mention] for mention in sheet.mentions)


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
        named = {heading: towns_in(heading, towns) or _own_town(heading, towns) for heading in axis}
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
    places = towns_in(statement.text, towns)
    other_words = len(statement.text.split()) - sum(len(place.split()) + 1 for place in places)
    if places and other_words <= _WORDS_BESIDE_NAMES and "station" not in statement.text.lower():
        return places
    return () if THE_REST.search(statement.text) else earlier


def _spans(statement: Statement, mentions: Sequence[Mention]) -> list[tuple[int, int]]:
    return [(each.figure.start - statement.start, each.end - statement.start) for each in mentions]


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
