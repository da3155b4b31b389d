"""Whether two quotes are of the same place on a page, though two parsers cut them differently."""

import re

from extract.passage import squeezed
from kb.store.codec import Value

_WORD = re.compile(r"\d*\.\d+|\d+|[^\W\d_]+")


def overlap(quote: str, other: str) -> bool:
    """Whether one quote holds the other, as a new parser may quote more or fewer of the same words."""
    short, long = sorted((squeezed(quote).casefold(), squeezed(other).casefold()), key=len)
    return bool(short) and short in long


def share_figure(quote: str, other: str, figure: Value) -> bool:
    """Whether the words that the quotes have in common print the figure.

    `Meter fee $2.00` shares it with `$2.00 per month`, but not with `Safety fee $2.00`.
    """
    return any(_digits(word) == _digits(str(figure)) for word in _shared(quote, other) if _is_figure(word))


def share_most(quote: str, other: str) -> bool:
    """Whether they have over half of the shorter one's words in common."""
    return 2 * len(_shared(quote, other)) > min(len(_words(quote)), len(_words(other)))


def times_printed(figure: Value, quote: str) -> int:
    return sum(_digits(word) == _digits(str(figure)) for word in _words(quote) if _is_figure(word))


def _shared(quote: str, other: str) -> list[str]:
    """All of one quote's words if the other has them too, else those where one runs into the other."""
    short, long = sorted((_words(quote), _words(other)), key=len)
    if set(short) <= set(long):
        return short
    for size in range(len(short), 0, -1):
        if short[-size:] == long[:size]:
            return long[:size]
        if long[-size:] == short[:size]:
            return short[:size]
    return []


def _words(quote: str) -> list[str]:
    return _WORD.findall(quote.casefold().replace(",", ""))


def _is_figure(word: str) -> bool:
    return word[-1].isdecimal()


def _digits(figure: str) -> str:
    """The same for `45.50` (cents) as printed and `-0.455` (dollars) as stored."""
    return figure.replace(".", "").strip("-0")
