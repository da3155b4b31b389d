"""Whom a tariff is for, and whether a heading or a clause on a shared sheet names it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import regex

from extract.areas import area_of
from extract.rates.quantities.qualifiers import classes_in
from extract.rates.schedule_codes import cited_codes, code_key, is_code_of, own_codes
from extract.records import Area, Filing, Schedule

_ITEM_BREAK = regex.compile(r"[,;/&]|\b(?:and|or)\b", regex.I)
_AVAILABILITY = regex.compile(r"(?is)\b(?:availab|applica)\w+\b.{0,300}?[a-z)]\.(?:\s|$)")
_DISTRICT = regex.compile(r"\b([A-Z][A-Za-z]+)\s(?:Division|DIVISION|Service\sArea|SERVICE\sAREA)\b")
BOTH_SERVICES = regex.compile(
    r"\bsales(?: \w+)?,? (?:and|or|&|and/or) transport\w*|\btransport\w* (?:and|or) sales", regex.I
)
"""Between them they are all that a utility offers, and so name no one."""
_WORD = regex.compile(r"(?:non-? ?)?[^\W_]+")
_SAYS_NOTHING = frozenset(
    """a all area areas class classes customer customers for gas in natural no of rate rates sales schedule
    schedules service services tariff the to under volume incorporated unincorporated environs inside outside
    city limits urban rural""".split()  # noqa: SIM905
)
_SPELLINGS = {"transport": "transportation", "heat": "heating", "nonheat": "nonheating"}
#: A schedule is at most one of each.
_OPPOSITES = ({"small", "medium", "large"}, {"firm", "interruptible"}, {"heating", "nonheating"})
#: A heading with one of these names only schedules whose own title has it.
_SPECIAL_SERVICES = frozenset(
    {"transportation", "interruptible", "lighting", "cogeneration", "generation", "vehicle", "conditioning"}
)
_OPENING_LENGTH = 900


@dataclass(frozen=True, slots=True)
class Audience:
    """A tariff's own names, and those of the document's other schedules."""

    codes: frozenset[str] = frozenset()
    titles: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()
    area: Area | None = None
    other_codes: frozenset[str] = frozenset()
    other_titles: frozenset[frozenset[str]] = frozenset()
    rider_codes: frozenset[str] = frozenset()
    """Some utilities call a rider a rate schedule too. Its code names no customers."""
    districts: frozenset[str] = frozenset()

    @classmethod
    def of(cls, filing: Filing) -> "Audience":
        base = [schedule for schedule in filing.schedules if schedule.kind in ("base", None)]
        if filing.form == "exhibit" and not filing.schedule_names:
            base = []  # its codes and titles are those of numbered clauses
        own = filing.schedule_names[:1]
        codes = {code for schedule in base for code in own_codes(schedule)}
        codes.update(code_key(code) for code, _ in own if code)
        titles = tuple(dict.fromkeys(filter(None, (filing.title, *(schedule.title for schedule in base)))))
        services = tuple(service.description or "" for service in filing.services)
        others = filing.schedule_names[1:]
        return cls(
            codes=frozenset(codes),
            titles=(*titles, *services),
            classes=_classes((*titles, *services)) or _classes(_availability(base) if others else ()),
            area=_area(filing, titles),
            rider_codes=frozenset(_rider_codes(filing)) - codes,
            districts=frozenset(name for each in base for name in districts_in(each.passage.text)),
            other_codes=frozenset(code_key(code) for code, _ in others if code) - codes,
            other_titles=frozenset(_words(title) for _, title in others if title)
            - {frozenset(), *map(_words, titles)},
        )

    def is_named_in(self, heading: str) -> bool | None:
        """True if it names this tariff, False if it names only other schedules, None if it names none."""
        return _is_named(self, BOTH_SERVICES.sub("", " ".join(heading.split())))

    @property
    def is_transport(self) -> bool:
        """Whether its customers buy their gas from someone else."""
        said = " ".join(self.titles).lower()
        return "transport" in said and "sales" not in said

    def is_within(self, classes: Iterable[str]) -> bool:
        """Whether all its customers are known to be of these classes."""
        named = set(classes)
        return bool(self.classes) and all(own in named or _broad([own]) <= named for own in self.classes)

    def has_code_in(self, text: str) -> bool | None:
        """As `is_named_in`, by codes alone."""
        cited = [
            each
            for each in cited_codes(text, self.codes, self.other_codes)
            if each.code not in self.rider_codes
        ]
        if not cited or not self.codes:
            return None
        return any(is_code_of(code, self.codes, self.other_codes) for code in cited)


@lru_cache(maxsize=16384)
def _is_named(audience: Audience, heading: str) -> bool | None:
    by_code = audience.has_code_in(heading)
    # An id in words, such as `RES-INC`, need not be the code that the utility's own sheets use.
    has_sure_code = audience.other_codes or any(
        len(code) < 3 or not code.replace("-", "").isalpha() for code in audience.codes
    )
    if by_code or (by_code is False and has_sure_code):
        return by_code
    if "other" in heading.lower().split()[:2]:
        return by_code
    verdicts = [_is_title(audience, heading, whole=True)]
    if verdicts[0] is None:
        verdicts = [_is_title(audience, item) for item in _ITEM_BREAK.split(heading)]
    if any(verdicts):
        return audience.area is None or area_of(heading) in (None, audience.area)
    return False if False in verdicts else by_code


def _is_title(audience: Audience, name: str, whole: bool = False) -> bool | None:
    """Whether one name, such as "Small General Service", is the tariff's. `whole` asks for its very words."""
    words, own_titles = _words(name), [_words(title) for title in audience.titles]
    if not words:
        return None
    if words in own_titles:
        return True
    classes = _classes([name])
    is_bare_class = bool(classes) and len(name.split()) == 1
    if words in audience.other_titles and not is_bare_class:
        return False
    own = frozenset[str]().union(*own_titles)
    sizes = words & _OPPOSITES[0]
    if not whole and not classes and len(sizes) == 1 and own & _OPPOSITES[0] and "meter" not in name.lower():
        return sizes <= own and not words & _SPECIAL_SERVICES - own  # `large volume customers`
    if whole or not (classes or words & _SPECIAL_SERVICES or _is_general_service(name)):
        return None
    if not (audience.classes or own & (_SPECIAL_SERVICES | {"general"})):
        return False if words in audience.other_titles else None
    if any(words & group and own & group and not words & own & group for group in _OPPOSITES):
        return False
    if words & _SPECIAL_SERVICES - own:
        return False
    if classes and audience.classes:
        return bool(_broad(classes) & _broad(audience.classes))
    if classes and _broad(classes) == {"residential"}:
        return False  # No home takes general service or transports its own gas.
    if classes:
        return (
            "general" in own
            and _broad(classes) != {"residential"}
            or (None if "general" not in own else False)
        )
    return (
        "general" in words & own
        or bool(words & _SPECIAL_SERVICES)
        or ("commercial" in _broad(audience.classes) and words not in audience.other_titles)
    )


def _is_general_service(name: str) -> bool:
    words = _WORD.findall(name.lower())
    return "general" in words and ("service" in words or bool(_OPPOSITES[0] & set(words)))


@lru_cache(maxsize=4096)
def _words(title: str) -> frozenset[str]:
    """The words that tell one schedule's title from another's, in any order."""
    words = (word.replace("-", "").replace(" ", "") for word in _WORD.findall(title.lower()))
    return frozenset(_SPELLINGS.get(word, word) for word in words) - _SAYS_NOTHING


def _classes(texts: Iterable[str]) -> tuple[str, ...]:
    """`small_commercial` makes a later plain `commercial` needless."""
    names = list(dict.fromkeys(name for text in texts for listed in classes_in(text) for name in listed))
    return tuple(name for name in names if not any(other.endswith(f"_{name}") for other in names))


def _broad(classes: Iterable[str]) -> set[str]:
    return {name.partition("_")[2] if name.partition("_")[0] in _OPPOSITES[0] else name for name in classes}


def _availability(schedules: Iterable[Schedule]) -> Iterator[str]:
    """The first sentence that says whom each schedule is for."""
    for schedule in schedules:
        if found := _AVAILABILITY.search(schedule.passage.text, 0, _OPENING_LENGTH):
            yield " ".join(found[0].split())


def _area(filing: Filing, titles: Iterable[str]) -> Area | None:
    """The side of the city limits that all its customers are on, or else that its titles name."""
    served = {customer.area or area_of(customer.name or "") for customer in filing.customers}
    if len(served) > 1:
        return None
    areas = served - {None} or {area_of(title) for title in (*titles, filing.description or "")} - {None}
    return areas.pop() if len(areas) == 1 else None


def _rider_codes(filing: Filing) -> Iterator[str]:
    for schedule in filing.schedules:
        if schedule.kind in ("rider", "gas_cost", "weather", "tax") and schedule.code:
            code = code_key(schedule.code.split()[-1])
            yield from (code_key(word) for word in schedule.code.split() if "-" in word)
            yield from (code, code.partition("-")[0], code.rpartition("-")[2] if code[-1].isalpha() else code)


def districts_in(text: str) -> set[str]:
    """A utility's divisions and service areas that a text names, each by the last word of its name."""
    return {name.lower() for name in _DISTRICT.findall(text)} - {
        "the",
        "this",
        "its",
        "gas",
        "all",
        "each",
        "entire",
        "whole",
    }
