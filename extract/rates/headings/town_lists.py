"""Match figures to towns in running text: `A, 5%; B, 4%`, `5% in A`, or a row under a header of towns."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import regex

from extract.rates.headings.alignment import THE_REST, Span, align, names_trail
from extract.rates.headings.locality import Locality
from extract.rates.phrases import opening, words
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.towns.names import Towns
from extract.rates.vocabulary import cues_in

_NO_TOWNS = opening(r"\s(?:charges?|riders?|schedules?|amounts?|items?|taxes|fees|surcharges|adjustments)\b")
_TRAILING_NAME = regex.compile(
    r" ?[-:] (?!(?:The|This|All|Each|Inside|Outside|Franchise|State|Gross)\b)"
    r"[A-Z][a-z]+(?: [A-Z][a-z]+)?(?:[,.]| and |$)"
)
_EXCEPTS = words("except(?:ing|ion)? | other than | save | but")
_SENTENCE_END = regex.compile(r"\n|(?<!\b(?:[A-Z]|Nos?|St|Ft|Mt|Inc|Ord|pop)|\.)\.\s(?=[A-Z\d(])")
_HEADER_LENGTH = 80


def whole_sentences(sheet: SheetText) -> Iterator[tuple[Span, list[Mention]]]:
    """Whole sentences and lines, as the rows of a run-on list are a guess that its towns may correct."""
    ends = [*(found.end() for found in _SENTENCE_END.finditer(sheet.text)), len(sheet.text)]
    for nth, mentions in groupby(sheet.mentions, lambda each: bisect_right(ends, each.figure.start)):
        yield (ends[nth - 1] if nth else 0, ends[nth]), list(mentions)


def under_header(sheet: SheetText, mentions: Sequence[Mention], towns: Towns) -> list[Locality]:
    """Rows of figures under a header of as many towns, which has lost its cell breaks."""
    start, width = mentions[0].figure.start, mentions[0].run_size
    if width < 2 or any(each.run_size != width for each in mentions):
        return []
    above = sheet.text[max(0, start - _HEADER_LENGTH * width) : start]
    names = towns.named_in(above)[-width:]
    is_header = not any(above[left.end : right.start].strip(" \t\n|") for left, right in pairwise(names))
    is_whole = is_header and len(names) == width
    return [Locality((names[each.place].place,)) for each in mentions] if is_whole else []


def in_sentence(
    text: str, span: Span, mentions: Sequence[Mention], towns: Towns, is_tax: bool
) -> tuple[list[Locality], bool]:
    """Each figure's towns, and whether that is surer than the labels of a run-on table."""
    sentence = text[slice(*span)]
    names = towns.named_in(sentence)
    runs = [list(run) for _, run in groupby(mentions, lambda each: each.head_start)]
    spans = [(run[0].figure.start - span[0], run[-1].end - span[0]) for run in runs]
    if "respectively" in sentence:
        runs, spans = (
            [[each] for each in mentions],
            [(m.figure.start - span[0], m.end - span[0]) for m in mentions],
        )
    rests = [
        found.span() for found in THE_REST.finditer(sentence) if not _NO_TOWNS.match(sentence, found.end())
    ]
    if not names and not (is_tax and rests):
        is_elsewhere = is_tax and bool(_TRAILING_NAME.match(sentence, spans[-1][1]))
        return [Locality(is_elsewhere=is_elsewhere)] * len(mentions), is_elsewhere
    named = sorted(
        [*(((name.start, name.end), name.place) for name in names), *((rest, "") for rest in rests)]
    )
    aligned = align(sentence, spans, [at for at, _ in named])
    places = [tuple(dict.fromkeys(named[index][1] for index in own)) for own in aligned.own]
    excepted = tuple(filter(None, (named[index][1] for index in aligned.excepted)))
    trail = names_trail(sentence, spans, [at for at, _ in named])
    found = []
    for nth, run in enumerate(runs):
        is_general = "" in places[nth] or bool(_EXCEPTS.search(sentence, spans[nth][1])) and not nth
        if not places[nth] and not is_general and _is_alike(sentence, spans, nth, trail, is_tax):
            places[nth] = _nearest(places, nth, trail)
        own = tuple(filter(None, places[nth])) if not is_general or "" not in places[nth] else ()
        is_elsewhere = is_tax and not own and not is_general and len(runs) > 1
        found += [Locality(own, excepted=() if own else excepted, is_elsewhere=is_elsewhere)] * len(run)
    return found, trail or (len(runs) > 1 and all(aligned.own))


def _is_alike(sentence: str, spans: Sequence[Span], nth: int, trail: bool, is_tax: bool) -> bool:
    """Whether a figure with no town is one more charge of its neighbour's, and not a town's that we lack."""
    beside = nth + 1 if trail else nth - 1
    if not 0 <= beside < len(spans):
        return False
    gap = sentence[spans[min(nth, beside)][1] : spans[max(nth, beside)][0]]
    has_own_name = is_tax and any(word[0].isupper() and not cues_in(gap) for word in gap.split())
    return not has_own_name and not (trail and ";" in gap)


def _nearest(places: Sequence[tuple[str, ...]], nth: int, trail: bool) -> tuple[str, ...]:
    return next(filter(None, places[nth + 1 :]), ()) if trail else places[nth - 1]
