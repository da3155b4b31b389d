"""The places that a filing serves, by its narrowest statement."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from extract.areas import place_key
from extract.rates.place_names import Place, find_places
from extract.rates.towns.customers import place_customers
from extract.records import Area, Filing, Schedule, ServiceArea

PLACE_CUE = re.compile(
    r"environs|incorporated|count(?:y|ies)\b|cities|towns|communities|, texas"
    r"|(?:city|town|village|limits|boundaries|community)\s+of\b|city limits"
)
BASE_RATE = re.compile(
    r"(?:customer|service|minimum|monthly|base|commodity|volumetric)\s+(?:charge|rate|bill|fee)"
)
PRICE = re.compile(r"\$ ?\.?\d|\d ?(?:¢|cents)|\d\.\d\d")
STATES_SERVICE = re.compile(
    r"appl(?:y|ies|icab|icat)|availab|serv(?:e|ing|ice area)|territory|customers|consumers|rates?\b"
)
OTHER_SUBJECT = re.compile(
    r"franchise|\btax|surcharge|\brider\b|\bfile[sd]?\b|whereas|\bnotice|\bnot appl|\bnot avail"
)
SENTENCE_END = re.compile(
    r"(?<!\b[MFSP]t)(?<!\b[MFSP]T)(?<!\bNo)(?<!\bInc)(?<!\b[A-Z])\.(?=\s)|(?<![:,\s])[ \t]*\n[ \t]*\n"
)
LINE = re.compile(r"[^\n]*\n")
LONGEST_SENTENCE = 8000
"""Room for a list of several hundred cities."""
LONGEST_LABEL = 60
FULL_LINE = 55


class Statement(NamedTuple):
    """The places that a schedule names, and whether it is the one that sets the base rate."""

    places: tuple[Place, ...]
    sets_rate: bool


def read_places(filing: Filing) -> Filing:
    """The filing with its service areas, and with each customer's town and area.

    The service areas are the places beside the rate, or failing those in the general terms or the
    title. Customers' names narrow a long list to the places that they name, and add those that it lacks.
    """
    stated = _stated_places(filing)
    stated_keys = {place_key(area.place) for area in stated}
    customers = place_customers(filing, stated_keys)
    named = [ServiceArea(customer.place, customer.area) for customer in customers if customer.place]
    named_keys = {place_key(area.place) for area in named}
    if named_keys and named_keys <= stated_keys:
        areas = [area for area in stated if place_key(area.place) in named_keys]
    else:
        areas = [*stated, *(area for area in named if place_key(area.place) not in stated_keys)]
    return replace(filing, customers=customers, service_areas=_distinct(areas))


def _stated_places(filing: Filing) -> list[ServiceArea]:
    schedules = [s for s in filing.schedules if s.section in ("rate_schedule", "rate_component")]
    statements = [(schedule, _statement(schedule.passage.text)) for schedule in schedules]
    for sets_rate in (True, False):
        areas = [
            _cited(schedule, place)
            for schedule, statement in statements
            if statement.sets_rate == sets_rate
            for place in statement.places
        ]
        if areas:
            return areas
    headings = filter(None, (filing.title, filing.description))
    return [ServiceArea(place.name, place.area) for text in headings for place in _statement(text).places]


def _cited(schedule: Schedule, place: Place) -> ServiceArea:
    text = schedule.passage.text
    start = text.rfind("\n", 0, place.start) + 1
    end = text.find("\n", place.end)
    source = schedule.passage.cite(start, len(text) if end < 0 else end, place.start)
    return ServiceArea(place.name, place.area, source)


def _distinct(areas: Iterable[ServiceArea]) -> tuple[ServiceArea, ...]:
    """Each place and area once; a bare mention gives way to one that says which side."""
    found: dict[tuple[str, Area | None], ServiceArea] = {}
    for area in areas:
        found.setdefault((area.place, area.area), area)
    sided = {place for place, side in found if side}
    return tuple(area for area in found.values() if area.area or area.place not in sided)


@lru_cache(maxsize=512)
def _statement(text: str) -> Statement:
    """Cached, as a report repeats its long clauses."""
    lowered = text.lower()
    if not PLACE_CUE.search(lowered):
        return Statement((), False)
    places = tuple(
        place._replace(start=offset + place.start, end=offset + place.end)
        for offset, sentence in _sentences(text)
        if _may_state_service(sentence.lower())
        for place in find_places(_unwrapped(sentence))
    )
    return Statement(places, bool(BASE_RATE.search(lowered) and PRICE.search(text)))


def _sentences(text: str) -> Iterator[tuple[int, str]]:
    start = 0
    for end in (*(match.end() for match in SENTENCE_END.finditer(text)), len(text)):
        yield start, text[start : min(end, start + LONGEST_SENTENCE)]
        start = end


def _may_state_service(sentence: str) -> bool:
    """Whether a sentence says who is served, or is a label. Where a tax or rider applies is no matter."""
    cue = PLACE_CUE.search(sentence)
    if not cue or OTHER_SUBJECT.search(sentence, max(0, cue.start() - 200), cue.end() + 40):
        return False
    is_label = len(sentence[: cue.start()].lstrip()) < LONGEST_LABEL and "$" not in sentence[: cue.start()]
    return is_label or bool(STATES_SERVICE.search(sentence))


def _unwrapped(sentence: str) -> str:
    """The sentence, no shorter, with a space for each line end that only the margin caused."""

    def unwrap(line: re.Match[str]) -> str:
        words = line[0].strip()
        runs_on = len(words) >= FULL_LINE or words.endswith((",", " of", " and", " the"))
        return line[0][:-1] + " " if runs_on else line[0]

    return LINE.sub(unwrap, sentence + "\n")[: len(sentence)]
