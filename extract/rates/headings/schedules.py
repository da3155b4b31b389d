"""Which figures of a sheet that several schedules share are this tariff's."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Literal

from extract.rates.audience import BOTH_SERVICES, Audience
from extract.rates.headings.alignment import THE_REST
from extract.rates.headings.services import services_in
from extract.rates.quantities.bounds import bounds_in
from extract.rates.quantities.qualifiers import classes_in, facets_in
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in

Claim = Literal["ours", "our_class", "others", "unclear"] | None
"""`ours` is for all the tariff's customers, and `our_class` for those of the class that its heading names.
An `unclear` figure stands among schedules, none of which is known to be this one. None names no schedule."""

_Verdicts = dict[Mention, tuple[bool | None, str]]
"""Whether a heading names this tariff, and that heading."""
_Judge = Callable[[str], bool | None]
_LONGEST_HEADING = 90


@lru_cache(maxsize=2048)
def claims(sheet: SheetText, audience: Audience, by_code_only: bool) -> tuple[Claim, ...]:
    """One for each figure. On a tariff's own sheet, a class is one of its own, so only codes count."""
    judge = audience.has_code_in if by_code_only else audience.is_named_in
    verdicts: _Verdicts = {}
    for _, mentions in sheet.by_table():
        is_coded = any(
            audience.has_code_in(each.row.labels[0]) for each in mentions if each.row and each.row.labels
        )
        found = _in_table(mentions, audience.has_code_in if is_coded and audience.other_codes else judge)
        # On its own sheet, a table of other codes alone lists the tariff's own rates.
        verdicts.update(found if not by_code_only or any(own for own, _ in found.values()) else {})
    if not by_code_only:
        verdicts = dict(_in_prose(sheet, judge)) | verdicts
    named = {tuple(classes_in(heading)[-1:]) for verdict, heading in verdicts.values() if verdict}
    return tuple(
        _claim(*verdicts[mention], audience, len(named) > 1, by_code_only) if mention in verdicts else None
        for mention in sheet.mentions
    )


def _claim(
    verdict: bool | None, heading: str, audience: Audience, has_several_classes: bool, is_own_sheet: bool
) -> Claim:
    if not verdict:
        return "unclear" if verdict is None else "others"
    if is_own_sheet:
        return "our_class"
    classes = [name for listed in classes_in(heading) for name in listed]
    if classes and audience.is_within(classes):
        return "ours"
    is_whole = len(audience.classes) < 2 or audience.has_code_in(heading)
    return "ours" if is_whole and not has_several_classes else "our_class"


def _in_table(mentions: Sequence[Mention], judge: _Judge) -> _Verdicts:
    """A figure is this tariff's if no axis gives it to another. The innermost heading has the last word."""
    rows = [mention.row for mention in mentions]
    axes = (
        [_first_named(reversed(row.sections), judge) if row else "" for row in rows],
        [mention.column for mention in mentions],
        [_first_named((*row.labels, row.label), judge) or row.label if row else "" for row in rows],
    )
    verdicts: _Verdicts = {}
    for axis in axes:
        for mention, own in zip(mentions, _on_axis(axis, judge), strict=False):
            if own and verdicts.get(mention, (True,))[0] is not False:
                verdicts[mention] = own
    return verdicts


def _first_named(headings: Iterator[str] | Sequence[str], judge: _Judge) -> str:
    return next((heading for heading in headings if judge(_last_part(heading)) is not None), "")


def _on_axis(headings: Sequence[str], judge: _Judge) -> list[tuple[bool | None, str] | None]:
    """An axis has one dimension: beside schedules, a heading that says nothing else is a schedule too."""
    judged = {heading: judge(_last_part(heading)) if heading else None for heading in headings}
    has_ours, others = any(judged.values()), list(judged.values()).count(False)
    if not has_ours and (not others or (len(judged) > 2 and 4 * others < len(judged))):
        return []
    found: list[tuple[bool | None, str] | None] = []
    above: tuple[bool | None, str] | None = None
    for heading in headings:
        if (verdict := judged[heading]) is not None:
            above = verdict, _last_part(heading)
        elif THE_REST.search(heading) and not bounds_in(heading):
            above = not has_ours, heading
        elif not _goes_on(heading):
            above = False if has_ours else None, heading
        found.append(above)
    return found


def _goes_on(heading: str) -> bool:
    """Whether a row is one more block, season or charge of the schedule above it."""
    if services_in(heading):
        return False
    return not heading or bool(bounds_in(heading) or set(cues_in(heading)) - {"price"} or facets_in(heading))


def _last_part(words: str) -> str:
    """`as follows: Residential:` is a lead-in and then a label."""
    words = words.strip(" \t|:;,-@")
    lead, _, label = words.rpartition(": ")
    return label if len(lead) > _LONGEST_HEADING // 3 else words


def _in_prose(sheet: SheetText, judge: _Judge) -> Iterator[tuple[Mention, tuple[bool | None, str]]]:
    """A sentence names each schedule either before its price or after it. A heading holds for all below."""
    titles = {
        statement.start: (verdict, statement.text)
        for statement, _ in sheet.statements
        if statement.is_heading and len(statement.text) < _LONGEST_HEADING and len(statement.cells) == 1
        and not statement.text.lstrip().startswith(("•", "-", "*"))
        and (verdict := judge(statement.text)) is not None
    }  # fmt: skip
    starts = [statement.start for statement, _ in sheet.statements]
    # Titles that follow one another are a list of the schedules that the sheet applies to.
    listed = {
        at for pair in zip(starts, starts[1:], strict=False) if set(pair) <= titles.keys() for at in pair
    }
    titles = {at: title for at, title in titles.items() if at not in listed}
    title = None
    for statement, mentions in sheet.statements:
        title = titles.get(statement.start, title) if len(titles) > 1 else None
        before = [_last_part(mention.head) for mention in mentions]
        after = [mention.near_tail for mention in mentions]
        if BOTH_SERVICES.search(statement.text):
            before, after = (
                [words.replace("transportation", "") for words in side] for side in (before, after)
            )
        counts = [sum(judge(words) is not None for words in side) for side in (before, after)]
        above = title
        for mention, lead, trail in zip(mentions, before, after, strict=True):
            sides = (mention.column, trail, lead) if counts[1] >= counts[0] else (mention.column, lead, trail)
            own = next(((v, words) for words in sides if words and (v := judge(words)) is not None), None)
            if not own and counts[0] >= counts[1] and counts[0] and services_in(lead):
                own = False, lead  # one more schedule in a list of them
            above = own or (above if counts[0] > counts[1] or not counts[1] else title)
            if above:
                yield mention, above
