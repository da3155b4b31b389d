"""Give each figure of a sentence the names that are said of it, whether they come before it or after."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from extract.rates.phrases import ending, opening, words, words_in

Span = tuple[int, int]

_EXCEPT = ending(
    "except(?:ing|ion of)? | other than | excluding | but not | save | outside(?: of)?", r"\b[^;:%]{0,60}"
)
_LEADS_TO_NAMES = {"in", "for", "within", "inside", "at", "serves", "of", "to", "covers"}
_ONLY_JOINS = {"and", "or", "while", "texas", "the", "a", "their", "its", "environs", "only"}
THE_REST = words(r"""
    (?:all|any|every|each) (?:the )?(?:other|remaining)s?
    (?:other|remaining) (?:cities|towns|areas|municipal\w+)
    elsewhere | everywhere else | otherwise | the (?:rest|remainder|balance)(?! of the (?:year|bill))
    not (?:listed|named|shown)
""")
NOTHING = opening(r",? (?:which |where |that )?(?:\w+ ){0,3}(?:no|not|none|nothing|exempt)\b")
"""What follows a name that has no price."""
_BLANK = opening(r"[\s:,-]*(?:none|exempt|n/a|no (?:fee|tax|charge))\b")


class Aligned(NamedTuple):
    """Indexes into the names."""

    own: list[list[int]]
    """For each figure."""
    excepted: list[int]
    """Those that the sentence leaves out, and gives no figure."""


def names_trail(text: str, figures: Sequence[Span], names: Sequence[Span]) -> bool:
    """Whether each figure comes before its names. A first figure may also follow a name that we lack."""
    if not names or names[0][0] < figures[0][0]:
        return False
    before = max(end for _, end in figures if end <= names[0][0]) if names[0][0] >= figures[0][1] else 0
    lead = text[before : names[0][0]]
    is_introduced = bool(words_in(lead) & _LEADS_TO_NAMES) or lead.strip() in ("-", ":", "(")
    return is_introduced or names[-1][0] >= figures[-1][1]


def align(text: str, figures: Sequence[Span], names: Sequence[Span]) -> Aligned:
    """`A, 5%; B, 4%`, `5% in A and 4% in B` and `5%, except in B, where it is 4%` all come out right."""
    own: list[list[int]] = [[] for _ in figures]
    if "respectively" in text and len(figures) == len(names):
        return Aligned([[index] for index in range(len(names))], [])
    excepted: list[int] = []
    edges = [(0, 0), *figures, (len(text), len(text))]
    trail = names_trail(text, figures, names)
    for nth, ((_, start), (end, _)) in enumerate(pairwise(edges)):
        between = [index for index, (at, _) in enumerate(names) if start <= at < end]
        cut = text.rfind(";", start, end)
        is_first, is_last = nth == 0, nth == len(figures)
        for index in between:
            at, stop = names[index]
            is_exception = bool(_EXCEPT.match(text, max(start, cut + 1 if cut < at else 0), at))
            lead, rest = words_in(text[start : names[between[0]][0]]), text[names[between[-1]][1] : end]
            if (is_exception and (is_first or is_last)) or (NOTHING if is_last else _BLANK).match(text, stop):
                excepted.append(index)
            elif is_first or is_last:
                own[max(0, nth - 1)].append(index)
            elif is_exception or cut >= 0:
                own[nth if is_exception or at > cut else nth - 1].append(index)
            elif trail:
                opens_clause = "and" in lead and not lead & _LEADS_TO_NAMES or "where" in words_in(rest)
                own[nth if opens_clause and not rest.rstrip().endswith((",", " and")) else nth - 1].append(
                    index
                )
            else:
                rest = THE_REST.split(rest)[0]
                is_closed = bool(rest.strip()) and words_in(rest) <= _ONLY_JOINS
                own[nth - 1 if lead & _LEADS_TO_NAMES and "and" not in lead and is_closed else nth].append(
                    index
                )
    return Aligned(own, excepted)
