"""What a rider says of whom it is for: "applies to Rates 10 and 20", "all but", "inside city limits only"."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from extract.rates.links.sentences import one_line, sentences
from extract.rates.phrases import Lexicon, has_any, words
from extract.rates.quantities.qualifiers import facets_in
from extract.records import Area

Cue = Literal["withdrawn", "denies", "exempts", "only", "offers", "applies"]

_CHARGED = "(?:appl(?:y|ies|ied|icable)|charged|billed|assessed|added|collected|recovered|credited)"
_SOMEWHERE = "(?= (?:outside|inside|within|throughout))"
_CUES: Lexicon[Cue] = Lexicon(
    {
        "withdrawn": r"""
            this \w+ (?:is|has been) (?:hereby )?(?:suspended|cancell?ed|withdrawn|discontinued|terminated)
                (?! (?:if|when|upon|once|after|at|on|as|for|during)\b)
        """,
        "denies": rf"""
            (?:not|never|no longer) (?:be )?{_CHARGED}(?: (?:to|in|on|from|for)|{_SOMEWHERE})
            neither (?:\w+ ){{0,8}}?{_CHARGED}
        """,
        "exempts": r"(?:is|are|be) (?:exempt(?:ed)?|excluded) | (?:is|are) not subject to this",
        "only": r"(?:is|are|be) subject to this",
        "offers": r"(?<!not )available,? (?:only )?(?:to|for|at|upon|on)",
        "applies": rf"""
            {_CHARGED}(?: only| solely)?(?: (?:to|in|for|under)|{_SOMEWHERE})
            (?:is|are) (?:limited|restricted|confined|reserved) (?:to|for)
                (?= (?:\w+ )?(?:customers|rates?|schedules?|the))
            (?:collected|recovered)(?: only)? from | governs | (?:application|applicability)(?: of \w+)?:? for
            (?:to|under|by|on|from)(?= (?:all|every|each) (?:\w+ ){{1,3}}(?:except|but|other than|save)\b)
            (?-i:Only)(?= (?:\w+ ){{0,3}}(?:Rates?|Schedules?) [A-Z\d])
            (?-i:For)(?= (?:all|any|each|every|customers|residential|commercial|industrial))
        """,
    }
)
_EXCEPT = words(r"""
    except(?:ing)? | excluding | other than | but not | (?<=all (?:\w+ ){0,2})but | save
    with the exception of
""")
_DENIAL = words("no | not | none | never | neither | nor | nothing | exempt | excluded | unaffected | free")
_OF_CITY_LIMITS = ("incorporated", "environs", "city", "cities", "municipalit")
_SHORT_SHEET = 2500
#: The words that end the subject of a sentence about the rider as a whole, and not about one of its parts.
_WHOLE_RIDER = frozenset(
    "adjustment charge charges clause credit factor fee it rate rider schedule surcharge tariff".split()  # noqa: SIM905
)
_VERBS = frozenset({"also", "are", "be", "do", "does", "is", "shall", "will"})
LONGEST_CLAUSE = 900


class Clause(NamedTuple):
    """`whom` are the words that name customers or schedules. The span is the sentence to quote."""

    cue: Cue
    whom: str
    start: int
    end: int
    anchor: int


@lru_cache(maxsize=512)
def scope_of(printed: str, has_parts: bool) -> tuple[Clause, ...]:
    """With `has_parts`, as a sheet of several taxes has, "the fee does not apply" is said of just one."""
    text = one_line(printed)
    return tuple(clause for span in sentences(printed) for clause in _clauses(text, *span, has_parts))


@lru_cache(maxsize=512)
def only_area(printed: str) -> tuple[Area | None, tuple[int, int, int] | None]:
    """A short sheet that speaks of only one side of the city limits, denials apart, is for that side."""
    sides: dict[Area | None, tuple[int, int, int]] = {}
    for start, end in sentences(printed) if len(printed) < _SHORT_SHEET else ():
        for clause in one_line(printed[start:end]).split(";"):
            if has_any(clause, _OF_CITY_LIMITS) and not _DENIAL.search(clause):
                both = (facets_in(clause), facets_in(clause, True))
                sides = {facets["area"]: (start, end, start) for facets in both if "area" in facets} | sides
    return next(iter(sides.items())) if len(sides) == 1 else (None, None)


def _clauses(text: str, start: int, end: int, has_parts: bool) -> Iterator[Clause]:
    sentence = text[start:end]
    cues = list(_CUES.find(sentence))
    for index, (cue, found) in enumerate(cues):
        later = (other.start() for name, other in cues[index + 1 :] if name != cue)
        subject = sentence[cues[index - 1][1].end() if index else 0 : found.start()]
        whom = sentence[found.end() : next(later, None)][:LONGEST_CLAUSE].partition("$")[0]
        place = (start, end, start + found.start())
        if cue == "exempts":
            if not has_parts:
                yield Clause("denies", subject.rpartition(";")[2].rpartition("$")[2], *place)
        elif cue == "only":
            yield Clause("applies", subject.rpartition("Only ")[2], *place)
        elif cue == "denies":
            if found[0].lower().startswith("neither") or _is_whole_rider(subject, has_parts):
                yield Clause(cue, whom, *place)
        elif not _is_denied(subject) and (
            not has_parts or found[0][0].isupper() or _is_whole_rider(subject, has_parts)
        ):
            exception = _EXCEPT.search(whom)
            yield Clause(cue, whom[: exception.start() if exception else None], *place)
            if exception:
                yield Clause("denies", whom[exception.end() :].partition(", wh")[0], *place)


def _is_denied(subject: str) -> bool:
    """True for "No minimum is charged to ...", which says nothing of whom the rider is for."""
    return "no" in subject.split()[-8:] or bool({"No", "Nothing", "None"} & set(subject.split()[:2]))


def _is_whole_rider(subject: str, has_parts: bool) -> bool:
    said = [word for word in subject.replace(",", " ").split() if word.lower() not in _VERBS]
    lower = [word.lower() for word in said]
    if not said or lower[-1] in ("and", "but") or {"this", "these", "it"} & set(lower[-4:]):
        return not has_parts or lower[-1:] not in (["and"], ["but"])
    is_named = said[-1].isupper() or lower[-1] in _WHOLE_RIDER
    return is_named and not has_parts and not {"minimum", "late"} & set(lower)
