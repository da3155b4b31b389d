"""The places that one sentence names, and whether it means inside or outside their limits."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from extract.rates.language import Phrases, tokenize
from extract.rates.towns.names import spelled
from extract.records import Area

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

TOWNS = ("city", "cities", "town", "towns", "village", "villages", "municipality", "municipalities")
CUES = Phrases(
    {
        "inside": ("inside", "within", "in", "throughout"),
        "outside": (
            "outside", "beyond", "not within", "not in", "not located within", "not located in",
            "adjacent to", "surrounding", "in the vicinity of",
        ),
        "both": (
            "inside and outside", "inside or outside", "within and outside", "within or outside",
            "within and without", "within or without", "in and around", "in and near", "in or near",
        ),
        "incorporated": ("incorporated", "inside city limits", "inside the city limits"),
        "environs": ("environs", "unincorporated", "outside city limits", "outside the city limits"),
        "town": [f"{town} of" for town in TOWNS],
        "district": (
            "limits of", "boundaries of", "area of", "areas of", "community of", "communities of",
            "which includes", "which include", "area includes", "areas include",
            "portion of", "portions of", "part of", "parts of",
        ),
        "counties": ("county of", "counties of"),
        "county": ("county", "counties"),
        "exception": ("except", "excepting", "excluding", "other than", "exclusive of"),
    }
)  # fmt: skip
STATES = frozenset({"texas", "tx", "tx.", "tex", "tex."})
COMMON_WORDS = """
    a adjustment all an and any applicability applicable application are area areas as at authority
    availability available by charge cities class commercial commission company corporate council
    counties county customer customers district distribution division each effective env environs for
    from gas general in inc inc. incorporated industrial inside is its large limits located monthly
    municipal no of on only or other outside public rate rates residential rider rural said sales
    schedule section served service services shall sheet small state such system tariff tariffs
    territory that the these this to transportation under unincorporated urban utility where which
    who with within bills rendered first next over net gross minimum"""
NOT_NAMES = STATES | frozenset(COMMON_WORDS.split())
FIRMS = frozenset({"gas", "company", "energy", "utilities", "utility", "llc", "corporation", "division"})
SHORT_FORMS = frozenset({"mt", "ft", "st", "pt"})
SEPARATORS = frozenset({",", ";", "and", "&", "or", "\n"})
LIST_INTRODUCTION = re.compile(
    rf"\b(?:{'|'.join(TOWNS)}|communities|areas|environs|counties)\b[^:]{{0,60}}$", re.I
)
SERVED_AT = re.compile(
    r"\b(?:appl\w+(?: only)? to|for|serves?|serving|customers of|territory:?)\s+(?:the\s+)?$", re.I
)
LONGEST_NAME = 6
"""In tokens: "Bruceville-Eddy" has three."""
REACH = 16
"""How many tokens before a name the word that gives its area may stand."""


class Place(NamedTuple):
    name: str
    area: Area | None
    start: int
    end: int


class Name(NamedTuple):
    """A run of tokens."""

    start: int
    end: int


@lru_cache(maxsize=4096)
def find_places(sentence: str) -> tuple[Place, ...]:
    """The places that `sentence` puts customers in. Those that it excepts are left out."""
    doc = tokenize(sentence)
    cues = CUES.find(doc)
    limit = next((cue.start for cue in cues if cue.label_ == "exception"), len(doc))
    cues = [cue for cue in cues if cue.start < limit]
    found: dict[int, list[Place]] = {}
    for places in (*_named_before_cues(doc, cues), *_named_after_cues(doc, cues, limit)):
        found.setdefault(places[0].start, places)
    return tuple(place for start in sorted(found) for place in found[start])


def _named_before_cues(doc: "Doc", cues: "list[Span]") -> Iterator[list[Place]]:
    """ "Alder environs", "Alder, Texas incorporated", "Alder and Birch Counties"."""
    for index, cue in enumerate(cues):
        if cue.label_ == "county":
            areas = _areas(cues[max(0, index - 4) : index], cue.start, county=True)
            for name in _names_before(doc, cue.start, several=cue.text.lower() == "counties"):
                if areas or name.start == 0:
                    yield _places(doc, name, areas or (None,), " County")
        elif cue.label_ in ("incorporated", "environs") and not _opens_phrase(doc, cue):
            area: Area = "inside" if cue.label_ == "incorporated" else "outside"
            end = cue.start
            while end and doc[end - 1].lower_ in STATES | {",", "(", "-", "–"}:
                end -= 1
            for name in _names_before(doc, end, several=False):
                yield _places(doc, name, (area,))


def _named_after_cues(doc: "Doc", cues: "list[Span]", limit: int) -> Iterator[list[Place]]:
    """ "within the City of Alder", "the environs of Alder and Birch", "these cities: Alder, Birch"."""
    starts = {token.i + 1: "list" for token in doc[:limit] if token.text == ":"}
    for cue in cues:
        if cue.label_ in ("town", "district", "counties"):
            starts[cue.end] = cue.label_
        elif cue.label_ == "environs" and _word(doc, cue.end) == "of":
            starts[cue.end + 1] = "district"
        elif cue.label_ in ("inside", "outside", "both") and _is_followed_by_state(doc, cue.end):
            starts[cue.end] = "district"
    for start, label in starts.items():
        before = doc[max(0, start - REACH) : start - 1].text
        if label == "list" and not LIST_INTRODUCTION.search(before):
            continue
        county = label == "counties" or (label == "list" and "counties" in before.lower())
        areas = _areas(cues, start, county)
        if not areas and (label == "list" or SERVED_AT.search(doc[max(0, start - 8) : start - 2].text + " ")):
            areas = (None,)
        names = list(_names_after(doc, start, listed=label == "list")) if areas else []
        for name in names:
            if _word(doc, name.end) not in FIRMS | {"county", "counties"}:
                stated = ("inside", "outside") if _adds_environs(doc, names[-1].end) else areas
                yield _places(doc, name, stated, " County" if county else "")


def _areas(cues: "list[Span]", position: int, county: bool) -> tuple[Area | None, ...]:
    """What the words before a name say: nothing at all unless they put something there."""
    labels = {cue.label_ for cue in cues if 0 <= position - cue.end <= REACH}
    if "both" in labels or {"incorporated", "environs"} <= labels:
        return (None,) if county else ("inside", "outside")
    if labels & {"environs", "outside"}:
        return ("outside",)
    if "incorporated" in labels:
        return ("inside",)
    if "inside" in labels:
        return ("inside",) if labels & {"town"} or _says_limits(cues, position) and not county else (None,)
    return ()


def _says_limits(cues: "list[Span]", position: int) -> bool:
    return any(cue.end == position and cue[0].lower_ in ("limits", "boundaries") for cue in cues)


def _opens_phrase(doc: "Doc", cue: "Span") -> bool:
    return _word(doc, cue.end) in ("of", "areas", "area", "cities", "by", "herein", "into", "in", "under")


def _adds_environs(doc: "Doc", position: int) -> bool:
    following = doc[position : position + 8].text.lower()
    return bool(
        re.match(
            r"(?:, texas)?,? ?and (?:in )?(?:its |their |the )?environs(?! of)", " ".join(following.split())
        )
    )


def _is_followed_by_state(doc: "Doc", start: int) -> bool:
    end = _name_end(doc, start)
    return end > start and _word(doc, end) == "," and _word(doc, end + 1) in STATES


def _names_after(doc: "Doc", position: int, listed: bool) -> Iterator[Name]:
    """A list of names. Line ends part them only in a list that a colon opens."""
    skipped = SEPARATORS | {"-", "•"} if listed else SEPARATORS - {"\n"}
    while _word(doc, position) in skipped | {""} and position < len(doc):
        position += 1
    while (end := _name_end(doc, position)) > position:
        yield Name(position, end)
        position = end
        while position < len(doc) and _word(doc, position) in skipped | {""}:
            position += 1
            if _word(doc, position) in STATES and _name_end(doc, position) == position:
                position += 1
        if position == end:
            return


def _names_before(doc: "Doc", end: int, several: bool) -> Iterator[Name]:
    while True:
        start = end
        while start and end - start < LONGEST_NAME and _is_name_part(doc, start - 1):
            start -= 1
        if start == end or _name_end(doc, start) == start:
            return
        yield Name(start, end)
        end = start
        while end and _word(doc, end - 1) in SEPARATORS:
            end -= 1
        if not several or end == start:
            return


def _name_end(doc: "Doc", start: int) -> int:
    end = start
    while end < len(doc) and end - start < LONGEST_NAME and _is_name_part(doc, end):
        end += 1
    is_common_noun = _word(doc, start) in TOWNS and (end == start + 1 or _word(doc, start + 1) == "limits")
    return start if is_common_noun else end


def _is_name_part(doc: "Doc", index: int) -> bool:
    token = doc[index]
    if token.text == ".":
        return _word(doc, index - 1) in SHORT_FORMS
    if token.text == "-":
        return index > 0 and not token.whitespace_ and not doc[index - 1].whitespace_
    if token.lower_ == "texas" and _word(doc, index + 1) == "city":
        return True
    return token.text[0].isupper() and len(token) > 1 and token.lower_ not in NOT_NAMES


def _word(doc: "Doc", index: int) -> str:
    """The token in lower case: "" for spaces or past the ends, "\\n" for a line end or a tab."""
    if not 0 <= index < len(doc):
        return ""
    token = doc[index]
    if token.is_space:
        return "\n" if token.text.strip(" ") else ""
    return token.lower_


def _places(doc: "Doc", name: Name, areas: tuple[Area | None, ...], suffix: str = "") -> list[Place]:
    span = doc[name.start : name.end]
    return [Place(spelled(span.text) + suffix, area, span.start_char, span.end_char) for area in areas]
