"""What a filing says of each town that picks among its prices: pressure base, population and station."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import regex

from extract.rates.headings.alignment import THE_REST, Span, align, names_trail
from extract.rates.phrases import has_any
from extract.rates.text.sheet import SheetText, sheet_text
from extract.rates.text.statements import Statement
from extract.rates.towns.names import Mention as TownName
from extract.rates.towns.names import Towns
from extract.records import Filing, PlaceFact
from extract.tables.values import PRESSURE_BASE

Name = Literal["pressure_base", "station", "population"]

_PEOPLE = regex.compile(
    r"(?<![\d.,$])(?<!(?:than|over|under|least) )(?:\d{1,3}(?:,\d{3})+|\d{2,7})"
    r"(?![\d%]|[.,]\d| (?i:census|or |to |pop))"
)
_SAYS_STATION = regex.compile(r"(?i)[ ]?(?:\w+ ){0,2}?(?:station|airport|zone)\b| ?:| - ")
_FOLLOWS_STATION = regex.compile(r"(?ir)\bstations? (?:at|of|in|is) ")
_OF_PEOPLE = ("population", "inhabitants", "census")
_HEADER_REACH = 600
_PEOPLE_REACH = 45
_SHEETS_WITH_FACTS = (None, "base", "rider", "tax", "weather", "gas_cost", "other")


class _Stated(NamedTuple):
    place: str | None
    name: Name
    value: str
    start: int
    end: int
    anchor: int


def read_place_facts(filing: Filing) -> Filing:
    """After figures and formulas are read, as only the facts that they depend on are looked for."""
    towns, stations = Towns.of(filing), _stations(filing)
    has_pressures = any(charge.pressure_base for charge in filing.charges)
    has_tiers = any(charge.population_from or charge.population_to for charge in filing.charges)
    facts: dict[tuple[str | None, str], PlaceFact] = {}
    for schedule in filing.schedules if stations or has_pressures or has_tiers else ():
        sheet = sheet_text(schedule.passage) if schedule.kind in _SHEETS_WITH_FACTS else None
        stated = (
            *(_pressures(sheet, towns) if sheet and has_pressures else ()),
            *(_populations(sheet, towns) if sheet and has_tiers else ()),
            *(
                _assignments(sheet, towns, stations)
                if sheet and stations and schedule.kind in ("weather", "other")
                else ()
            ),
        )
        for place, name, value, *span in stated:
            assert sheet
            source = schedule.passage.cite(*map(sheet.clean.printed, span))
            facts.setdefault((place, name), PlaceFact(place, name, value, source))
    for fact in _own_stations(filing, towns):
        facts.setdefault((fact.place, fact.name), fact)
    return replace(filing, place_facts=tuple(facts.values()))


def _stations(filing: Filing) -> Towns:
    variables = (variable for formula in filing.formulas for variable in formula.variables)
    return Towns(each.station for variable in variables for each in variable.constants if each.station)


def _own_stations(filing: Filing, towns: Towns) -> Iterator[PlaceFact]:
    """A town that heads a row of weather constants uses that row."""
    for variable in (variable for formula in filing.formulas for variable in formula.variables):
        for constant in variable.constants:
            for town in towns.named_in(constant.station or ""):
                yield PlaceFact(town.place, "station", constant.station or "", constant.source)


def _said_of_towns(
    statement: Statement, towns: Towns, name: Name, values: Sequence[tuple[Span, str]]
) -> Iterator[_Stated]:
    """Each town, and "all other cities", with the value that its sentence or its row gives it."""
    text, spans = statement.text, [span for span, _ in values]
    if any(not text[left[1] : right[0]].strip() for left, right in pairwise(spans)):
        return  # a row of values, whose towns are in a header
    named: list[tuple[Span, str | None]] = [((m.start, m.end), m.place) for m in towns.named_in(text)]
    named = [(span, place) for span, place in named if not any(a <= span[0] < b for a, b in spans)]
    named = sorted([*named, *((found.span(), None) for found in THE_REST.finditer(text))], key=lambda n: n[0])
    aligned = align(text, spans, [span for span, _ in named])
    for (_, value), own in zip(values, aligned.own, strict=True):
        has_exceptions = not own and len(values) > 1 and "except" in text and (_, value) == values[0]
        for (at, _), place in [named[index] for index in own] or [(spans[0], None)] * has_exceptions:
            yield _Stated(place, name, value, statement.start, statement.end, statement.start + at)


def _tabulated(text: str, towns: Towns, name: Name, values: Sequence[tuple[Span, str]]) -> Iterator[_Stated]:
    """A table of towns in any layout: each town and its value, or all towns and then all values."""
    runs: list[list[TownName]] = []
    for town in towns.named_in(text):
        if runs and not text[runs[-1][-1].end : town.start].strip(" \t\n|"):
            runs[-1].append(town)
        else:
            runs.append([town])
    for run, end in zip(runs, [*(later[0].start for later in runs[1:]), len(text)], strict=False):
        after = [(span, value) for span, value in values if run[-1].end <= span[0] < end]
        if len(run) > 1:
            own = [span for span, _ in after[: len(run)]]
            is_row = len(own) == len(run) and not any(
                text[a[1] : b[0]].strip(" \t\n|") for a, b in pairwise(own)
            )
        else:
            between = text[run[0].end : after[0][0][0]] if after else "x"
            is_row = len(runs) > 1 and not any(map(str.islower, between)) and "\n" not in between
        for town, (span, value) in zip(run, after, strict=False) if is_row else ():
            yield _Stated(town.place, name, value, town.start, span[1], span[0])


@lru_cache(maxsize=256)
def _pressures(sheet: SheetText, towns: Towns) -> tuple[_Stated, ...]:
    """Not from a sentence on how to convert between two bases, which names no town."""
    every = [(found.span(), found[0]) for found in PRESSURE_BASE.finditer(sheet.text)]
    if not every:
        return ()
    stated = list(_tabulated(sheet.text, towns, "pressure_base", every))
    if 2 * len(stated) > len(every):
        return tuple(stated)
    stated = []
    for statement, _ in sheet.statements:
        values = [(found.span(), found[0]) for found in PRESSURE_BASE.finditer(statement.text)]
        if values:
            stated += _said_of_towns(statement, towns, "pressure_base", values)
    return tuple(stated)


@lru_cache(maxsize=256)
def _populations(sheet: SheetText, towns: Towns) -> tuple[_Stated, ...]:
    """The first whole number after a town's name, under words about population."""
    text = sheet.text
    stated: list[_Stated] = []
    named = towns.named_in(text) if has_any(text, _OF_PEOPLE) else ()
    counts = [(found.span(), found[0].replace(",", "")) for found in _PEOPLE.finditer(text)] if named else []
    if len(tabled := tuple(_tabulated(text, towns, "population", counts))) * 2 > len(counts):
        return tabled
    for statement, mentions in sheet.statements if named else ():
        own = [(found.span(), found[0].replace(",", "")) for found in _PEOPLE.finditer(statement.text)]
        names = [name[1:] for name in towns.named_in(statement.text)]
        if (
            own
            and not mentions
            and len(own) == len(names)
            and names_trail(statement.text, [at for at, _ in own], names)
        ):
            return tuple(_said_of_towns(statement, towns, "population", own))
    for town, end in zip(named, [*(later.start for later in named[1:]), len(text)], strict=False):
        end = min(end, town.end + _PEOPLE_REACH)
        is_listed = bool(stated) and town.start - stated[-1].end < _PEOPLE_REACH
        around = text[max(0, town.start - _HEADER_REACH) : end]
        people = _PEOPLE.search(text, town.end, end + len("population"))
        if (
            not people
            or people.start() >= end
            or ". " in text[town.end : people.start()].replace("pop. ", "")
        ):
            continue
        if is_listed or has_any(around, _OF_PEOPLE):
            value = people[0].replace(",", "")
            stated.append(_Stated(town.place, "population", value, town.start, people.end(), town.start))
    return tuple(stated)


@lru_cache(maxsize=256)
def _assignments(sheet: SheetText, towns: Towns, stations: Towns) -> tuple[_Stated, ...]:
    """A station is often named for a town. It is the station where it is called one, or ends a town's row."""
    others = [each for each in stations.named_in(sheet.text) if not towns.get(each.place)]
    stated = list(_tabulated(sheet.text, towns, "station", [(each[1:], each.place) for each in others]))
    for statement, mentions in sheet.statements:
        text = statement.text
        named = stations.named_in(text)
        called = [
            each
            for each in named
            if _SAYS_STATION.match(text, each.end) or _FOLLOWS_STATION.match(text, 0, each.start)
        ]
        named = () if mentions else named
        if named and not called and len(statement.cells) > 1:
            lists_towns = len(towns.named_in(statement.cells[-1])) > 1 or THE_REST.search(statement.cells[-1])
            called = [named[0] if lists_towns else named[-1]]
        if named and not called:
            called = _bare_stations(text, named)
        if called:
            values = [((each.start, each.end), each.place) for each in called]
            stated += _said_of_towns(statement, towns, "station", values)
    return tuple(stated)


def _bare_stations(text: str, named: Sequence[TownName]) -> list[TownName]:
    """However it is worded, a sentence that names stations gives them to the other towns that it names."""
    firsts: dict[tuple[int, str], TownName] = {}
    for station in named:
        firsts.setdefault((text.count(";", 0, station.start), station.place), station)
    return list(firsts.values())
