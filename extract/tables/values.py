"""What a figure in a table looks like, with the unit and the footnote mark that may follow it."""

import re

_NUMBER = r"(?:\d[\d,]{0,14}(?:\.\d{1,8})?|\.\d{1,8})(?<!,)"
_DECIMAL = r"(?:\d[\d,]{0,14})?\.\d{1,8}"
_SIGN = r"\(?[-−]?"
PRICE = rf"{_SIGN}(?:\$ {{0,12}}{_SIGN}{_NUMBER}|{_NUMBER}\)? ?(?:¢|%|cents\b)|{_DECIMAL})(?![.,/-]?\d)\)?"
NO_PRICE = r"(?:\$ *-+(?![\d.])|(?i:n/a\b|na\b|none\b|no charge\b))"
MARK = r"(?:\*{1,3}|[†‡⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}| ?\((?i:(?:see )?(?:foot)?note) \d\))"
_NOUN = r"(?:[\d,]+ )?(?:(?:billing|service|cubic|cu\.|monthly) )?[A-Za-z]{2,10}"
# A footnote's digit loses its raised place in plain text: `per month1`.
UNIT = rf"(?:(?: per | Per | PER | ?/ ?){_NOUN}(?:\d\b(?![.,]\d))?){{0,3}}"
VALUE = re.compile(rf"(?<![\w.,$/-])(?:{PRICE}|{NO_PRICE}){MARK}?{UNIT}{MARK}?(?![\w])")

_PRICED = re.compile(rf"[@+=]? ?{PRICE}(?! ?(?:-|to\b|psi|[MC]cf\b|[MC]CF\b))")
_EMPTY = re.compile(rf"(?:{NO_PRICE}|[-–—]{{1,3}}){UNIT}")
_WHOLE = re.compile(r"\d[\d,]{0,11}")
_NEXT_LABEL = re.compile(r" (?:[A-Z][a-z]+ ){1,3}(?:Charge|Fee|Rate)\b")
_MOST_WORDS = 8
PRESSURE_BASE = re.compile(r"(?<![\d.$])(?<!\$ )(14\.(?:40?|65|696|70?|73|735|90?|95)|15\.025)(?![\d%]|\.\d)")
"""The pressures, in psia, at which the trade states volumes of gas."""


def is_price(text: str) -> bool:
    """Whether a cell is a price, a percentage or a factor, with a few words after it at most."""
    if text.startswith("@") and PRESSURE_BASE.fullmatch(text.lstrip("@ ")):
        return False
    if (value := VALUE.match(text)) and _NEXT_LABEL.match(text, value.end()):
        return False
    return bool(_PRICED.match(text)) and text.count(" ") < _MOST_WORDS + text.count("  ")


def is_empty_value(text: str) -> bool:
    return bool(_EMPTY.fullmatch(text))


def is_whole_number(text: str) -> bool:
    """It may be a fee or a count, but also a year or a schedule's code at the head of a column."""
    return bool(_WHOLE.fullmatch(text))


def ends_in_price(text: str) -> bool:
    last = text.rpartition(" ")[2]
    return last.startswith("$") and is_price(last)
