"""How a rider stands to the other lines of a bill: whether one holds it, and whether it is taxed."""

from collections.abc import Iterator, Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from extract.rates.links.naming import Names, names_of, places_named
from extract.rates.links.sentences import one_line, sentences
from extract.rates.phrases import has_any, words
from extract.rates.vocabulary import cues_in
from extract.records import IN_GAS_COST, Schedule

IN_CUSTOMER_CHARGE, IN_VOLUMETRIC_CHARGE = "Customer charge", "Volumetric charge"

_A_LEVY = words(r"""
    franchise | gross receipts | revenue[ -](?:related|based) | occupation tax
    (?<!(?:sales|income|use|deferred|federal|property|valorem) )taxe[sd] | (?:fee or|nor|no) tax
""")
_SETS_APART = words(r"""
    not | no | nor | neither | never | left out | exclu\w+ | exempt | free | without | other than | except
    outside(?! (?:the )?(?:city|limits))
""")
_INSIDE = words(r"""
    (?:(?:is|are|be|been) (?:already )?|already )
        (?:included|shown|contained|reflected|embedded|built|rolled|folded|combined|incorporated)
        \s(?:in|into|with|within)
    (?:as|is|are|forms?) (?:an? )?(?:part|component) of
    (?:recover|collect|bill)(?:s|ed)? (?:it )?(?:through|within)
""")
_HOLDS_IT = words(r"""
    (?:includes?|contains?|reflects?|inclusive of|takes in|carries) (?:it|them|(?:this|these) (?:\w+ )?\w+)
""")
_LEFT_OVER = words("balances? | excess | remain(?:ing|der) | differences? | any | true-up")
_COUNTED_IN = words("(?:on|upon|to|of)\\b[^.;]{0,60}\\b(?:plus|including|inclusive of|together with)")
_YET_TO_BE_TAXED = ("not include", "exclusive of", "plus ")
"""A price that is stated without its taxes is still taxed."""
_WITHIN = words(r"""
    components? | part | element | includ\w+ | inclusive | contain\w* | combined | built | embedded | folded
    rolled | within | inside | through | reflect\w* | takes in | consist\w+
""")
_APART = words(
    r"in addition | on top | separate(?:ly)? | apart | own line | net of | exclu\w+ | besides | outside"
)
_DENIED = words("not | no | never | nor | rather than | instead of")
_OF_SETTLING_UP = (
    "reconcil",
    "balance",
    "over-",
    "overc",
    "excess",
    "remain",
    "residual",
    "return",
    "refund",
)
"""What a rider collects beyond its sum is often given back through the cost of gas."""
_HOLDER_REACH = 60


class Neighbours(NamedTuple):
    """What a filing's sheets on taxes and on the cost of gas have to do with one rider."""

    tax_codes: frozenset[str] = frozenset()
    gas_codes: frozenset[str] = frozenset()
    taxes_leave_it_out: bool = False
    gas_cost_names_it: bool = False
    """Whether the cost of gas lists it among its parts."""

    @classmethod
    def of(cls, rider: Schedule, schedules: Sequence[Schedule]) -> "Neighbours":
        taxes, gas = (
            [s for s in schedules if s.kind == kind and s is not rider] for kind in ("tax", "gas_cost")
        )
        names = names_of(rider)
        return cls(
            frozenset(code for each in taxes for code in names_of(each).codes),
            frozenset(code for each in gas for code in names_of(each).codes if len(code) > 1),
            rider.kind == "rider" and any(_leaves_out(each.passage.text, names) for each in taxes),
            any(_takes_in(each.passage.text, names) for each in gas),
        )


def _naming(text: str, rider: Names) -> Iterator[tuple[str, int]]:
    """Each sentence that names a rider, and where."""
    for start, end in sentences(text) if any(True for _ in places_named(text, rider)) else ():
        sentence = one_line(text[start:end])
        yield from ((sentence, at) for at in places_named(sentence, rider))


@lru_cache(maxsize=1024)
def _leaves_out(text: str, rider: Names) -> bool:
    """`on all charges other than Rider PSF`"""
    leads = (
        sentence[:at].rpartition("including")[2].rpartition(";")[2] for sentence, at in _naming(text, rider)
    )
    return any(map(_SETS_APART.search, leads))


@lru_cache(maxsize=1024)
def _takes_in(text: str, rider: Names) -> bool:
    return {_is_within(sentence) for sentence, _ in _naming(text, rider)} - {None} == {True}


def is_in_gas_cost(told: Sequence[str], codes: Set[str], gas_cost_names_it: bool) -> bool:
    """A rider speaks of the cost of gas to say that it is a part of it, or that it is not."""
    about = (text for text in told if _names_gas_cost(text) or _cites(text, codes))
    verdicts = {_is_within(text) for text in about if not has_any(text, _OF_SETTLING_UP)} - {None}
    return verdicts == {True} or (gas_cost_names_it and not verdicts)


def _names_gas_cost(text: str) -> bool:
    return "gas_cost" in cues_in(text) or has_any(text, ("cost of gas", "gas cost"))


def _is_within(sentence: str) -> bool | None:
    """None where it says neither, or speaks of a balance that is left over."""
    for pattern, verdict in ((_APART, False), (_WITHIN, True)):
        if (found := pattern.search(sentence)) and not _LEFT_OVER.search(sentence[: found.start()]):
            clause = sentence[: found.start()].rpartition(",")[2].rpartition(" and ")[2]
            return verdict != bool(_DENIED.search(clause))
    return None


def _cites(text: str, codes: Set[str]) -> bool:
    return not codes.isdisjoint(word.strip(".,;()") for word in text.split())


def is_on_the_fee(sentence: str, codes: Set[str]) -> bool:
    """`on those charges plus the franchise fee`"""
    found = _COUNTED_IN.search(sentence)
    if not found or _SETS_APART.search(sentence):
        return False
    after = sentence[found.end() :][:_HOLDER_REACH].partition("before")[0]
    return "franchise" in after.lower() or _cites(after, codes)


def is_untaxed(sentence: str, codes: Set[str]) -> bool:
    """A rider speaks of fees and taxes to say that they are added to it, or that they are not."""
    for clause in sentence.split(";"):
        names_levy = _A_LEVY.search(clause) or _cites(clause, codes)
        follows_levy = bool(_A_LEVY.search(clause.partition(" after ")[2]))
        if (
            names_levy
            and (follows_levy or _SETS_APART.search(clause))
            and not has_any(clause, _YET_TO_BE_TAXED)
        ):
            return True
    return False


def holder_in(sentence: str) -> str | None:
    holders = {"gas_cost": IN_GAS_COST, "customer": IN_CUSTOMER_CHARGE, "volumetric": IN_VOLUMETRIC_CHARGE}
    for found in filter(None, (_INSIDE.search(sentence), _HOLDS_IT.search(sentence))):
        clause = sentence[: found.end()].rpartition(";")[2]
        if _DENIED.search(clause) or _LEFT_OVER.search(clause):
            continue
        after = sentence[found.end() : found.end() + _HOLDER_REACH].partition(",")[0]
        cues = cues_in(after if found.re is _INSIDE else sentence[: found.start()])
        if holder := next((holders[cue] for cue in cues if cue in holders), None):
            return holder
    return None
