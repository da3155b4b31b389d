"""The sheets and riders of a book that bear on each of its schedules."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from extract.forms.book.headings import CODE, NOT_CODES
from extract.forms.book.marks import NUMBER_SIGN, SHEET
from extract.forms.book.rows import slug
from extract.forms.book.sections import Section
from extract.forms.book.titles import role_of
from extract.records import Finding

CITED_CODE = re.compile(
    rf"\b(?P<keyword>(?i:rider|schedule))(?:\s{{1,4}}{NUMBER_SIGN})?(?:\s{{1,4}}|(?<=\.))[\"“]?{CODE}"
)
APPLIES = re.compile(r"(?i)appl(?:y|ies|icable|ied)\b[^.$]{0,120}?\b(?:all|schedules?|rates?)\b")
GENERIC_ENDING = re.compile(r"(?:-(?:rider|clause|charge|schedule|rate|tariff|provision|mechanism|factor))+$")
#: Words that lead to another sheet, as against a turn-over line or a page's own number.
POINTS_TO = re.compile(
    r"(?<!continued )(?<!continued\n)\b(?:on|in|see|to|at|per|under|of|with)\s{1,4}$", re.I
)
RIDER_NAME_BEFORE = re.compile(r"((?:[A-Z][\w()-]{1,20},?\s{1,3}){1,2})(?:Rate\s{1,3})?$")
OPENING_LENGTH = 700
LONGEST_NAME = 8
NEAR = 8


class References:
    """An index of a book's riders by sheet number, code and title."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self._sheets: dict[str, list[Section]] = defaultdict(list)
        self._codes: dict[str, list[Section]] = defaultdict(list)
        self._titles: dict[str, list[Section]] = defaultdict(list)
        self._riders: dict[str, list[Section]] = defaultdict(list)
        for section in sections:
            for number in {sheet.number for sheet in section.sheets if sheet.number}:
                self._sheets[number.removesuffix(".00")].append(section)
            if section.code:
                self._codes[slug(section.code)].append(section)
            if section.role == "rider":
                if "-" in (name := _short_title(section.title or "")):
                    self._titles[name].append(section)
                self._riders[section.name].append(section)
        self._first_words = {name.partition("-")[0] for name in self._titles}

    def resolve(self, section: Section) -> tuple[list[Section], list[Finding]]:
        """The riders that `section` cites, and a finding for each that the book lacks."""
        text = section.passage.text
        found: list[Section | None] = []
        missing: dict[str, re.Match[str]] = {}
        for match in SHEET.finditer(text):
            found.append(_nearest(self._sheets.get(match[1].upper().removesuffix(".00"), []), section))
            if found[-1] is None and POINTS_TO.search(text, max(0, match.start() - 20), match.start()):
                missing.setdefault(f"Sheet No. {match[1]}", match)
        for match in CITED_CODE.finditer(text):
            found.append(_nearest(self._codes.get(slug(match["code"]), []), section))
            if found[-1] is None and _cites_rider(match):
                missing.setdefault(f"{match['keyword']} {match['code']}", match)
        found += [_nearest(self._titles[name], section) for name in self._titles_in(text)]
        riders = {r.name: r for r in reversed(found) if r and r.role == "rider" and r is not section}
        findings = [_missing(name, match, section) for name, match in missing.items()]
        return sorted(riders.values(), key=_place), findings

    def beside(self, section: Section, cited: Sequence[Section]) -> list[Section]:
        """Those that it cites, and each other rider for the same customers. The links decide among them."""
        names = {rider.name for rider in cited}
        others = (_nearest(riders, section) for name, riders in self._riders.items() if name not in names)
        near = (rider for rider in others if rider and _is_for_same_customers(rider, section))
        return sorted((*cited, *near), key=_place)

    @staticmethod
    def is_for_schedules(rider: Section) -> bool:
        """Whether a rider says that it applies to rate schedules, and so will be linked to some."""
        return bool(APPLIES.search(rider.passage.text, 0, OPENING_LENGTH))

    def _titles_in(self, text: str) -> Iterator[str]:
        words = slug(text).split("-") if self._titles else []
        for start, word in enumerate(words):
            if word in self._first_words:
                names = ("-".join(words[start : start + length]) for length in range(2, LONGEST_NAME + 1))
                yield from (name for name in names if name in self._titles)


def cited_sheets(lines: Iterable[str]) -> frozenset[str]:
    return frozenset(match[1].upper() for match in SHEET.finditer("\n".join(lines)))


def _cites_rider(match: re.Match[str]) -> bool:
    """Whether a sentence names a rider: "Rider GCR", or "the Cost of Gas Clause, Rate Schedule 1-INC"."""
    if match["code"] in NOT_CODES or "\t" in match[0] or not match["keyword"].istitle():
        return False
    name = RIDER_NAME_BEFORE.search(match.string, max(0, match.start() - 60), match.start())
    if match["keyword"] == "Schedule":
        return name is not None and role_of(name[1].replace("Rate", "").strip(", \n")) == "rider"
    # After a title that ends in "Rider" comes the next clause's number, or the next title of a list.
    return name is None or (match["code"].isalpha() and "\n" not in match[0])


def _short_title(title: str) -> str:
    """A rider's title as a sentence would give it: `gas-cost` for "Gas Cost (GC) Clause"."""
    return GENERIC_ENDING.sub("", slug(re.sub(r"\([^()]*\)", "", title)))


def _is_for_same_customers(rider: Section, section: Section) -> bool:
    """A book for several divisions, or for cities and their environs, prints riders for each."""
    divisions = {rider.sheets[0].division, section.sheets[0].division} - {None}
    names = sorted(map(slug, divisions), key=len)
    return len(names) < 2 or names[1].startswith(names[0])


def _nearest(candidates: list[Section], section: Section) -> Section | None:
    """Of riders printed under one name, the next one for the same customers, else simply the next."""
    after = bisect_left(candidates, _place(section), key=_place)
    near = [*candidates[after : after + NEAR], *reversed(candidates[max(0, after - NEAR) : after])]
    return min(
        near,
        key=lambda rider: (not _is_for_same_customers(rider, section), rider.scope != section.scope),
        default=None,
    )


def _place(section: Section) -> tuple[int, int]:
    return (section.rows[0].page, section.rows[0].position) if section.rows else (section.sheets[0].page, 0)


def _missing(name: str, match: re.Match[str], section: Section) -> Finding:
    text = section.passage.text
    start, end = text.rfind("\n", 0, match.start()) + 1, text.find("\n", match.end())
    source = section.passage.cite(start, len(text) if end < 0 else end, match.start())
    message = f"The schedule refers to {name}, which is not in this document."
    return Finding("missing-reference", "warning", message, source.page, source.quote, origin="filing")
