"""Ids for tariffs that have no number: the same in each issue of a book, and no two alike."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from extract.forms.book.rows import MINOR_WORDS, slug, word_set
from extract.forms.book.sections import Section
from extract.records import Filing

LONGEST_PART = 60
SAYS_NOTHING = MINOR_WORDS | word_set(
    """all area areas as cities city customer customers division entire identified located rate schedule
    served service system tariff this within"""
)


def tariff_id(company: str, name: str, section: Section) -> str:
    """Company, division, schedule and whom it is for, as a utility may print one code for several areas."""
    division = section.sheets[0].division
    known = SAYS_NOTHING.union(slug(division).split("-"))
    scope = "-".join(word for word in slug(section.scope).split("-") if word not in known)
    return slug(company, division, _shortened(name), _shortened(scope))


def with_distinct_ids(tariffs: list[tuple[Section, Filing]]) -> Iterator[Filing]:
    """Tell apart schedules that a book prints under one name: by their subtitles, else by their order."""
    namesakes: dict[str, list[Section]] = defaultdict(list)
    for section, filing in tariffs:
        namesakes[filing.tariff_id].append(section)
    marks = {section: mark for group in namesakes.values() for section, mark in _distinctions(group)}
    revised = {name for name, group in namesakes.items() if _are_revisions(group)}
    seen: Counter[str] = Counter()
    for section, filing in tariffs:
        name = slug(filing.tariff_id, marks.get(section))
        seen[name] += name not in revised
        yield replace(filing, tariff_id=name if seen[name] <= 1 else f"{name}-{seen[name]}")


def _are_revisions(namesakes: list[Section]) -> bool:
    """Whether they are one schedule, printed as it stood on different dates."""
    dates = {section.sheets[0].effective for section in namesakes}
    titles = {(slug(section.title), section.subtitle, section.sheets[0].number) for section in namesakes}
    return bool(namesakes[0].code) and len(titles) == 1 and len(dates - {None}) == len(namesakes)


def _distinctions(namesakes: list[Section]) -> Iterator[tuple[Section, str]]:
    """The words in which their subtitles differ, if each has one."""
    subtitles = [slug(section.subtitle).split("-") for section in namesakes if section.subtitle]
    if len(subtitles) == len(namesakes):
        shared = set(subtitles[0]).intersection(*subtitles)
        for section, words in zip(namesakes, subtitles, strict=True):
            yield section, _shortened("-".join(word for word in words if word not in shared))


def _shortened(name: str) -> str:
    """Whole words, and no date, which would change with the next issue."""
    name = re.sub(r"-effective-.*", "", name)
    return name if len(name) <= LONGEST_PART else name[: LONGEST_PART + 1].rpartition("-")[0]
