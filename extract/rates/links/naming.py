"""Where a base schedule names a rider: by its code, its sheet's number, its title or its initials."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

import regex

from extract.areas import WORD, area_of
from extract.rates.links.sentences import one_line, sentence_at
from extract.rates.phrases import Lexicon
from extract.rates.schedule_codes import CODE, code_key
from extract.records import Area, Schedule

Stance = Literal["exempt", "inapplicable", "possible"]

_NUMBER = rf"[\"“]?(?P<code>{CODE})[\"”]?"
_CITED = regex.compile(
    rf"\b(?i:(?P<sheet>sheet|leaf|page)s?|riders?|schedules?)\s+(?i:nos?\.?\s*)?{_NUMBER}"
    rf"(?:(?:,\s|,?\s(?:and|&)\s){_NUMBER})*"
)
_STANCES: Lexicon[Stance] = Lexicon(
    {
        "exempt": r"not (?:be )?subject to | exempt(?:ed)? from | (?<=riders?,? )(?:except|other than)",
        "inapplicable": r"""
            not (?:be )?appl(?:y|ied|icable)
                (?= ?[.;)]| ?$| hereunder| (?:to|under) (?:\w+ ){0,3}this\b)
        """,
        "possible": r"may (?:also )?apply",
    }
)
#: A sentence may leave these off the end of a title, or put one for another.
KIND_WORDS = frozenset(
    """adjustment adjustments charge charges clause factor fee fees mechanism provision rate rider riders
    schedule surcharge surcharges tariff tracker""".split()  # noqa: SIM905
)
_LINKING_WORDS = frozenset({"and", "for", "of", "the"})
_REACH = 120
"""How far from a rider's name the words may stand that deny or limit it."""
_OPENING_LENGTH = 300


class Naming(NamedTuple):
    stance: Stance | None
    area: Area | None
    start: int
    end: int
    anchor: int


class Names(NamedTuple):
    """All that a rider may be called."""

    codes: frozenset[str]
    sheets: frozenset[str]
    title: tuple[str, ...]
    initials: frozenset[str]


def names_of(rider: Schedule) -> Names:
    return _names(rider.code or "", rider.title or "", rider.sheet_numbers, rider.passage.text)


@lru_cache(maxsize=1024)
def _names(code: str, title: str, sheets: tuple[str, ...], text: str) -> Names:
    parts = [part for part in code_key(code).split("-") if part]
    if "RIDER" in parts[:-1]:
        parts = parts[parts.index("RIDER") + 1 :]  # `WEST Rider FF`
    if parts[:1] == ["SHEET"]:
        parts = []
    # "Schedule HS" cites HS-2, whose number only counts its revisions.
    codes = {"-".join(parts[:count]) for count in range(1, len(parts) + 1)}
    codes = {each for each in codes if each == "-".join(parts) or not each.isdigit()}
    if parts and f"SCHEDULE {parts[-1]} " in one_line(text[:_OPENING_LENGTH]).upper():
        codes.add(parts[-1])  # `WEST-PSF`, headed "Rate Schedule PSF"
    key = title_words(title) if set(title_words(title)) - KIND_WORDS else ()
    opening = f"{title} {one_line(text[:_OPENING_LENGTH])}"
    initials = {word for word in _in_brackets(opening) if key and word[0] == key[0][0].upper()}
    initials.update(
        word for word in parts[:1] if len(word) > 2 and word.isalpha() and word.lower() not in key
    )
    return Names(frozenset(codes), frozenset(map(_sheet_key, sheets)), key, frozenset(initials))


def is_titled_as_chart(sheet: Schedule) -> bool:
    """Whether a sheet says that it sums up the rates of other riders."""
    return sheet.kind == "rider" and "summary" in (sheet.title or "").lower()


def title_words(title: str) -> tuple[str, ...]:
    """`("gas", "cost")` for "Gas Cost (GC) Clause". One word alone keeps the next: "Hurricane Surcharge"."""
    bracketed = _in_brackets(title)
    said = [word.lower() for word in WORD.findall(title) if word not in bracketed]
    said = [word for word in said if word not in _LINKING_WORDS]
    while len(said) > 2 and said[-1] in KIND_WORDS:
        said.pop()
    return tuple(said)


def _in_brackets(text: str) -> set[str]:
    inside = (part.partition(")")[0].strip('"“”') for part in text.split("(")[1:])
    return {word for word in inside if word.isalpha() and word.isupper() and len(word) > 1}


def _sheet_key(number: str) -> str:
    return number.upper().removesuffix(".00")


class _Index(NamedTuple):
    said: tuple[str, ...]
    starts: tuple[int, ...]
    places: dict[str, list[int]]
    cited: tuple[tuple[bool, str, int], ...]


@lru_cache(maxsize=256)
def _index(text: str) -> _Index:
    found = [word for word in WORD.finditer(text) if word[0].lower() not in _LINKING_WORDS]
    said = tuple(word[0].lower() for word in found)
    places = defaultdict(list)
    for index, word in enumerate(said):
        places[word].append(index)
    cited = tuple(
        (bool(match["sheet"]), code, start)
        for match in _CITED.finditer(text)
        for code, start in zip(match.captures("code"), match.starts("code"), strict=True)
    )
    return _Index(said, tuple(word.start() for word in found), dict(places), cited)


def places_named(text: str, names: Names) -> Iterator[int]:
    """Citations come first, as they are surer than a title's words."""
    index = _index(text)
    for is_sheet, code, start in index.cited:
        if _sheet_key(code) in names.sheets if is_sheet else code_key(code) in names.codes:
            yield start
    if len(names.title) > 1:
        for at in index.places.get(names.title[0], ()):
            if index.said[at : at + len(names.title)] == names.title:
                yield index.starts[at]
    for initials in sorted(names.initials):
        starts = (index.starts[at] for at in index.places.get(initials.lower(), ()))
        yield from (start for start in starts if text.startswith(initials, start))


@lru_cache(maxsize=4096)
def naming_in(text: str, names: Names) -> Naming | None:
    """A denial counts before any other mention, as a clause's heading names what the clause denies."""
    found = [_naming(text, at) for at in places_named(text, names)]
    order = {"exempt": 0, "inapplicable": 0, None: 1, "possible": 2}
    return min(found, key=lambda naming: (order[naming.stance], naming.area is None), default=None)


def _naming(text: str, at: int) -> Naming:
    start, end = sentence_at(text, at)
    before = one_line(text[max(start, at - _REACH) : at]).rpartition(";")[2]
    after = one_line(text[at : min(end, at + _REACH)]).partition(";")[0].partition("•")[0]
    ahead = [
        name
        for name, found in _STANCES.find(before)
        if name != "inapplicable" and " but " not in before[found.end() :]
    ]
    behind = [
        name
        for name, found in _STANCES.find(after)
        if name != "exempt" and " but " not in after[: found.start()]
    ]
    own_words = after.partition("Rider")[0].partition("\n")[0]
    area = area_of(own_words) if "only" in WORD.findall(own_words.lower()) else None
    line_start, line_end = text.rfind("\n", 0, at) + 1, text.find("\n", at)
    if end - start > 2 * _REACH and line_end >= 0:  # one line of a list
        start, end = max(start, line_start), min(end, line_end)
    return Naming(next(iter(ahead[-1:] + behind), None), area, start, end, at)
