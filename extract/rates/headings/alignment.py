"""Give each figure of a sentence the names that are said of it, whether they come before it or after."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from extract.rates.phrases import ending, words, words_in

Span = tuple[int, int]

_EXCEPT = ending(
    "except(?:ing)? | other than | excluding | but not | save | outside(?: of)?", r"\b[^;:]{0,40}"
)
_LEADS_TO_NAMES = {"in", "for", "within", "inside", "at", "serves", "of", "to", "covers"}
_ONLY_JOINS = {"and", "or", "while", "texas", "the", "a", "their", "its", "environs", "only"}
THE_REST = words(r"""
    (?:all|any|every|each) (?:the )?(?:other|remaining)s?
    (?:other|remaining) (?:cities|towns|areas|municipal\w+)
    elsewhere | everywhere else | otherwise | the rest | not (?:listed|named|shown)
""")


class Aligned(NamedTuple):
    """Indexes into the names."""

    own: list[list[int]]
    """For each figure."""
    excepted: list[int]
    """Those that the sentence leaves out, and gives no figure."""


def align(text: str, figures: Sequence[Span], names: Sequence[Span]) -> Aligned:
    """`A, 5%; B, 4%`, `5% in A and 4% in B` and `5%, except in B, where it is 4%` all come out right."""
    own: list[list[int]] = [[] for _ in figures]
    if "respectively" in text and len(figures) == len(names):
        return Aligned([[index] for index in range(len(names))], [])
    excepted: list[int] = []
    edges = [(0, 0), *figures, (len(text), len(text))]
    names_lead = bool(names) and names[0][0] < figures[0][0]
    for nth, ((_, start), (end, _)) in enumerate(pairwise(edges)):
        between = [index for index, (at, _) in enumerate(names) if start <= at < end]
        if not between:
            continue
        first, last = names[between[0]][0], names[between[-1]][1]
        is_exception = bool(_EXCEPT.match(text, start, first))
        if is_exception and nth in (0, len(figures)):
            excepted += between
        elif nth in (0, len(figures)):
            own[max(0, nth - 1)] += between
        elif (cut := text.rfind(";", start, end)) >= 0:
            for index in between:
                own[nth if names[index][0] > cut or is_exception else nth - 1].append(index)
        else:
            lead = words_in(text[start:first])
            trails = not names_lead or bool(lead & _LEADS_TO_NAMES) and "and" not in lead
            rest = THE_REST.split(text[last:end])[0]
            is_closed = words_in(rest) <= _ONLY_JOINS and (bool(rest.strip()) or not names_lead)
            is_closed |= not names_lead and rest.rstrip().endswith((",", " and"))
            own[nth - 1 if trails and is_closed and not is_exception else nth] += between
    return Aligned(own, excepted)
