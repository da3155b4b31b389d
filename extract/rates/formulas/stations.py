"""A weather sheet's base loads and heat factors, each with its station and its class.

A grid says which is which. Text that has lost its cells is read by the order of its figures: a base
load is many times its heat factor, and no two pairs are for the same station and class.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

import regex

from extract.rates.headings.services import services_in
from extract.rates.phrases import Lexicon, words
from extract.rates.text.sheet import SheetText
from extract.rates.towns.names import Towns, spelled
from extract.tables import Table

Factor = Literal["heat", "base"]

_FACTORS: Lexicon[Factor] = Lexicon(
    {
        "heat": r"""
            heat(?:ing)?[ -](?:use|usage|load|sensitiv\w+|factors?|coefficient) | (?-i:HSF|HUF|HF|HL|DDF)i?
            (?:weather|temperature)[ -]sensitiv\w+ | (?:weather|degree[ -]day) factors?
        """,
        "base": r"base[ -]?(?:use|usage|load)s? | (?-i:BLF?|BU)i?",
    }
)
DECIMAL = regex.compile(r"(?<![\w.$])(?<!\$ |nearest |§ ?)(?:\d,)?\d{0,5}\.\d{1,6}(?![\d%]|\.\d| ?psi)")
_NAME = regex.compile(r"(?:\b[A-Z][\w'’.-]*(?:,? and |, |\s|/)?)+")
_NO_STATION = words(r"""
    weather | stations? | class(?:es)? | rates? | schedules? | [cm]cf | hdd | therms? | factors?
    service | sales | city(?<![A-Z][a-z]+ City) | cities | per | for | the | where | at | in | customers?
    use | base | heat | load | sensitiv\w+ | (?-i:[A-Z]{1,2}i?) | served | areas? | zone | district
""")
_CALLED_STATION = regex.compile(r"(?i:\s?(?:weather )?station\b)")
_SENTENCE_END = regex.compile(r"(?<=[a-z\d)]{2}|[A-Z]{3})(?<!\b[A-Z][a-z])\.\s")
_LEAST_RATIO = 8
_HEADER_REACH = 500
_MOST_STRAYS = 2
_MOST_FIGURES = 400


class Entry(NamedTuple):
    factor: Factor
    value: Decimal
    station: str | None
    heading: str
    """The words that say whom it is for."""
    start: int
    end: int
    anchor: int


class _Figure(NamedTuple):
    value: Decimal
    start: int
    end: int
    lead: str
    """The words since the figure before it, or since its sentence began."""
    tail: str


def factors_in(text: str) -> list[Factor]:
    return [name for name, _ in _FACTORS.find(text)]


@lru_cache(maxsize=256)
def entries_in(sheet: SheetText, towns: Towns, about_towns: str) -> tuple[Entry, ...]:
    """`about_towns` is the text of the sheets that may assign towns to stations."""
    tabled = [entry for table in sheet.tables if not table.is_run_on for entry in _in_grid(table)]
    if _is_sound(tabled):
        return tuple(tabled)
    in_order = _in_order(sheet.text, towns, about_towns)
    return tuple(in_order or _lone_values(sheet.text))


def _is_sound(entries: Sequence[Entry]) -> bool:
    heat, base = ([each.value for each in entries if each.factor == factor] for factor in ("heat", "base"))
    is_distinct = len({(each.factor, each.station, each.heading) for each in entries}) == len(entries)
    return bool(heat) and is_distinct and len(heat) == len(base) and all(map(Decimal.__lt__, heat, base))


def _in_grid(table: Table) -> Iterator[Entry]:
    whom = ""
    for row in table.rows:
        for value in row.values:
            headings = [*row.sections, *row.labels, *value.headings]
            factors = next(filter(None, map(factors_in, [*reversed(headings), *table.above[-1:]])), [])
            if len(set(factors)) == 1 and (number := DECIMAL.match(value.cell.text)):
                whom = " ".join(name for text in headings for name in _services(text)) or whom
                station = next(filter(None, map(_station, reversed(headings))), None)
                yield Entry(factors[0], _value(number), station, whom, row.start, row.end, value.cell.start)


def _value(number: regex.Match[str]) -> Decimal:
    return Decimal(number[0].replace(",", ""))


def _figures(text: str) -> list[_Figure]:
    found = list(DECIMAL.finditer(text))[:_MOST_FIGURES]
    starts = [max(0, found[0].start() - _HEADER_REACH), *(each.end() for each in found)] if found else []
    ends = [*(each.start() for each in found[1:]), len(text)]
    return [
        _Figure(
            _value(each),
            *each.span(),
            _SENTENCE_END.split(text[start : each.start()])[-1].rpartition("=")[2],
            _SENTENCE_END.split(f"00{text[each.end() : end]}")[0][2:42],
        )
        for each, start, end in zip(found, starts, ends, strict=False)
    ]


def _lone_values(text: str) -> list[Entry]:
    """A list of terms may give one of the two a figure: `BL = base load, 9.6 Ccf`."""
    named = [(each, factors_in(each.lead)) for each in _figures(text)]
    entries = [Entry(f[-1], each.value, None, "", each.start, each.end, each.start) for each, f in named if f]
    return entries if len(named) == 1 else []


def _in_order(text: str, towns: Towns, about_towns: str) -> list[Entry]:
    """A few other decimals, such as a docket's number, may stand before or after."""
    figures = _figures(text)
    for first, spare in sorted(product(range(_MOST_STRAYS + 1), repeat=2), key=sum):
        pairs = _pairs(figures[first : len(figures) - spare])
        elsewhere = " ".join(f"{text[pairs[-1][1].end :]} {about_towns}".split()) if pairs else ""
        for stations, services in product(_stations(pairs, towns, elsewhere), _audiences(pairs)):
            if len(set(zip(stations, services, strict=True))) == len(pairs) > 0:
                named = stations if len(set(stations)) > 1 else [None] * len(pairs)
                return [
                    Entry(
                        "base" if each.value == max(pair).value else "heat",
                        each.value,
                        station,
                        service,
                        each.start - len(each.lead),
                        each.end,
                        each.start,
                    )
                    for pair, station, service in zip(pairs, named, services, strict=True)
                    for each in pair
                ]
    return []


def _pairs(figures: Sequence[_Figure]) -> list[tuple[_Figure, _Figure]]:
    """The two factors take turns, singly or in runs. The right run sets them furthest apart."""
    best: tuple[Decimal, list[tuple[_Figure, _Figure]]] = Decimal(_LEAST_RATIO), []
    is_usable = all(each.value for each in figures)
    for run in (size for size in range(1, len(figures)) if is_usable and len(figures) % (2 * size) == 0):
        pairs = [(each, figures[at + run]) for at, each in enumerate(figures) if at // run % 2 == 0]
        ratio = max(min(a.value / b.value for a, b in pairs), min(b.value / a.value for a, b in pairs))
        best = max(best, (ratio, pairs), key=lambda each: each[0])
    return best[1]


def _spread(named: Sequence[Sequence[str]], in_turn: bool) -> list[str]:
    """Names hold until the next are given. Several are a header: they take turns, or each has a stretch."""
    starts = [at for at, names in enumerate(named) if names or not at]
    spread: list[str] = []
    for start, end in zip(starts, [*starts[1:], len(named)], strict=False):
        names, count = list(named[start]) or [""], end - start
        size = max(size for size in range(1, len(names) + 1) if count % size == 0)
        spread += [names[-size:][at % size if in_turn else at * size // count] for at in range(count)]
    return spread


def _audiences(pairs: Sequence[tuple[_Figure, _Figure]]) -> Iterator[list[str]]:
    trailing = [
        next((_services(each.tail)[:1] for each in pair if " for " in each.tail and _services(each.tail)), [])
        for pair in pairs
    ]
    if all(trailing):
        yield [names[0] for names in trailing]
    for in_turn in (True, False):
        yield _spread([_services(first.lead) for first, _ in pairs], in_turn)


def _stations(pairs: Sequence[tuple[_Figure, _Figure]], towns: Towns, elsewhere: str) -> Iterator[list[str]]:
    leads = [first.lead for first, _ in pairs]
    yield _spread(
        [list(filter(None, [_station(_after_header(lead)) or _station(lead)])) for lead in leads], True
    )
    for in_turn in (True, False):
        yield _spread([_side_by_side(lead, towns, elsewhere) for lead in leads], in_turn)


def _services(text: str) -> list[str]:
    return list(dict.fromkeys(" ".join(text[start:end].split()) for start, end in services_in(text)))


def _after_header(label: str) -> str:
    """The first row's label has the header run into it."""
    ends = [found.end() for _, found in _FACTORS.find(label)]
    return label[ends[-1] :] if ends else label


def _names(text: str) -> list[regex.Match[str]]:
    """What is left once classes, factors and units are taken out."""
    spans = [*services_in(text), *(found.span() for _, found in _FACTORS.find(text))]
    for start, end in (*spans, *(found.span() for found in _NO_STATION.finditer(text))):
        text = f"{text[:start]}{';' * (end - start)}{text[end:]}"
    return [found for found in _NAME.finditer(text) if len(found[0].strip(" ,/.-")) > 2]


def _station(text: str) -> str | None:
    """The name that is called a station, or else the last."""
    names = _names(text)
    called = [name for name in names if _CALLED_STATION.match(text, name.end())]
    name = " ".join((called or names)[-1][0].split()) if names else ""
    return spelled(name.strip(" ,/.-").removesuffix(" and")) or None


def _side_by_side(header: str, towns: Towns, elsewhere: str) -> list[str]:
    """Two words are one name where they are a town's, or the text has them together elsewhere."""
    if (
        len(
            called := [
                name[0].strip() for name in _names(header) if _CALLED_STATION.match(header, name.end())
            ]
        )
        > 1
    ):
        return list(map(spelled, called))
    names: list[str] = []
    for word in max((found[0] for found in _names(header)), key=len, default="").split():
        joined = f"{names[-1]} {word}" if names else ""
        if joined and (joined in elsewhere or any(joined.lower() in town.lower() for town in towns.names)):
            names[-1] = joined
        else:
            names.append(word)
    return list(map(spelled, names))
