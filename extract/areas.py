"""The words for either side of the city limits, and the name of a town without them."""

import re
from functools import lru_cache

from extract.records import Area

CLASS_WORDS = r"customers?|residential|commercial|industrial|public\s+authority"
OUTSIDE = re.compile(r"\b(?:environs?|env|unincorporated|uninc|outside|rural|ocl)\b", re.I)
INSIDE = re.compile(
    r"\b(?:incorporated|inside|urban|icl|(?:with)?in\s+(?:the\s+)?(?:city|corporate|town))\b|\(inc\.?\)", re.I
)
INC = re.compile(r",?\s+inc\b\.?|\s*\(inc\.?\)", re.I)
CUSTOMER_GROUP = re.compile(rf"\b(?:{CLASS_WORDS})\b", re.I)
WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")

# These count only at either end of a name, and "rural" only after it: Rural Shade is a town.
_BEFORE_A_TOWN = re.compile(
    r"(?:the\s+)?(?:(?:(?:un)?incorporated|corporate)\s+)?"
    r"(?:(?:city|town|village|environs|areas?|(?:city\s+)?limits)\s+of|inside|outside|within|environs|[io]cl"
    r"|(?:un)?incorporated)[\s,:–—-]+(?:of\s+)?(?=\w)",
    re.I,
)
_AFTER_A_TOWN = re.compile(
    r"(?<=[\w.)])(?:[\s,(/–—-]{1,6}(?:environs?|env|(?:un)?incorporated(?:\s+areas?)?|(?:un)?inc|rural|[io]cl|tx"
    r"|(?:inside|outside)(?:\s+(?:the\s+)?city(?:\s+limits)?)?|city\s+limits|(?:city|town)\s+of)"
    r"|,\s*texas|\s*[(–—-]\s*[io]s)[\s.,)]*$",
    re.I,
)
_SHORT_FORMS = {"ft": "fort", "mt": "mount", "st": "saint", "pt": "port"}
_INSIDE_MARKS = frozenset({"inc", "city", "town", "village", "is", "within", "corporate"})


def area_of(phrase: str) -> Area | None:
    """Which side of the city limits a short phrase speaks of; None for neither or both.

    "Inc." means the incorporated city only in the name of a group of customers, not of a firm.
    """
    inside = bool(INSIDE.search(phrase) or (INC.search(phrase) and CUSTOMER_GROUP.search(phrase)))
    outside = bool(OUTSIDE.search(phrase))
    if inside == outside:
        return None
    return "inside" if inside else "outside"


def split_area(name: str) -> tuple[str, Area | None]:
    """A town's name and the side of its limits: `Environs of Barlow` is (Barlow, outside)."""
    town, marks = " ".join(name.split()), ""
    while found := _BEFORE_A_TOWN.match(town) or _AFTER_A_TOWN.search(town):
        town = town[: found.start()] + town[found.end() :]
        marks += f" {found[0]}"
    words = set(WORD.findall(marks.lower()))
    town = town.strip(" ,")
    if OUTSIDE.search(marks) or "os" in words:
        return town, None if INSIDE.search(marks) else "outside"
    return town, "inside" if INSIDE.search(marks) or words & _INSIDE_MARKS else None


def word_key(word: str) -> str:
    """What is equal for all spellings of one word of a name: `Ft`, `FORT`."""
    word = word.lower().replace("'", "").replace("’", "")
    return _SHORT_FORMS.get(word, word)


@lru_cache(maxsize=8192)
def place_key(name: str) -> str:
    """What is equal for all spellings of a town: `BARLOW`, `Barlow, Inc.`, `City of Barlow`."""
    return " ".join(map(word_key, WORD.findall(split_area(name)[0])))
