"""The words for either side of the city limits."""

import re

from extract.records import Area

CLASS_WORDS = r"customers?|residential|commercial|industrial|public\s+authority"
OUTSIDE = re.compile(r"\b(?:environs?|env|unincorporated|uninc|outside|rural|ocl)\b", re.I)
INSIDE = re.compile(
    r"\b(?:incorporated|inside|urban|icl|(?:with)?in\s+(?:the\s+)?(?:city|corporate|town))\b|\(inc\.?\)", re.I
)
INC = re.compile(r",?\s+inc\b\.?|\s*\(inc\.?\)", re.I)
_WORD = re.compile(r"[^\W_]+")
_AROUND_A_NAME = re.compile(
    r"\b(?:the\s+)?(?:city|town|village|environs|(?:un)?incorporated\s+areas?)\s+of\b|\bcity\s+limits\b"
    r"|\b(?:environs?|env|(?:un)?incorporated|(?:un)?inc|inside|outside|rural|[io]cl)\b|,\s*(?:texas|tx)\b"
)
CUSTOMER_GROUP = re.compile(rf"\b(?:{CLASS_WORDS})\b", re.I)


def area_of(phrase: str) -> Area | None:
    """Which side of the city limits a short phrase speaks of; None for neither or both.

    "Inc." means the incorporated city only in the name of a group of customers, not of a firm.
    """
    inside = bool(INSIDE.search(phrase) or (INC.search(phrase) and CUSTOMER_GROUP.search(phrase)))
    outside = bool(OUTSIDE.search(phrase))
    if inside == outside:
        return None
    return "inside" if inside else "outside"


def place_key(name: str) -> str:
    """What is equal for all spellings of a town: `BARLOW`, `Barlow, Inc.`, `City of Barlow`."""
    return " ".join(_WORD.findall(_AROUND_A_NAME.sub(" ", name.lower().replace("'", ""))))
