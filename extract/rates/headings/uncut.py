"""Cut a header that has lost its cell breaks into one heading for each figure of a row.

Only its words can tell where a heading ends: the values of one qualifier (`Inside City Outside City`),
or the names of charges (`Franchise Fee Gross Receipts Tax`).
"""

from collections.abc import Callable
from itertools import pairwise, takewhile
from typing import NamedTuple

import regex

from extract.rates.headings.services import services_in
from extract.rates.phrases import has_any
from extract.rates.quantities.qualifiers import facets_in, series_starts
from extract.rates.quantities.units import GAS_UNIT, per_phrases
from extract.rates.text.mentions import Mention
from extract.rates.text.statements import Statement
from extract.rates.vocabulary import cues_in

_MOST_HEADER_LINES = 16
_MOST_BLOCKS = 5
_MOST_HEADER_CHARACTERS = 400
_STANDING = regex.compile(
    r"\b(?:old|former|previous|prior|current|present|existing|proposed|requested|approved|adopted|settled|new|revised|"
    r"gross(?!\sreceipts)|net|change|increase|difference)\b",
    regex.I,
)
# `Customer Charge`, `Cost of Gas`, `WS Rider`, `Rate per Mcf`: a heading ends at its noun and unit.
_PHRASE_END = regex.compile(
    rf"""\b(?<!\d-)(?:(?:charges?|chg|riders?|fees?|surcharge|adjustment|recovery(?!\s(?:charge|rate|fee|rider))|adj|bill|class|units?|credit)\b|
    (?:rates?|gas|total|cost|minimum|tax|margin|price|expense|integrity|conservation|GRIP|PGA|IRA)\b(?!\s(?:of|case|rate|(?:sur)?charge|cost(?!\sof)|class|adjustment|recovery|bill|fee|rider|monthly)\b)(?<!total(?=\scustomer)))
    (?:\s?\(?(?:per\s|/|\$/)(?:{GAS_UNIT}|month|mo\b)\)?|\s\([^()]{{1,20}}\))?
    |(?:\bper\s|/)(?:(?:1,?000?\s)?{GAS_UNIT}|month|mo\b|day\b|meter\b(?!\sper\smo))""",
    regex.I | regex.X,
)


_SCHEDULE = regex.compile(r"\b(?:Rate|Schedule|Rider) (?=[A-Z\d]{1,5}(?:-\w+)*\b(?![a-z]))")
_LISTED_CODE = regex.compile(
    r"(?<=\b(?:Rate|Schedule)s?(?: No\.)? (?:\w{1,3} ){0,12})[A-Z\d]{1,3}\b(?![.,]\d)"
)
_BLOCK = regex.compile(r"\b(?:First|Next|All [Oo]ver|(?<!All )Over) \d")
_LONGEST_PHRASE = 7
_OPENS_ROW = regex.compile(
    r"\s(?:\d\s)?(?:customer|monthly|base|basic|service|minimum|first|commodity|volume|usage)\b", regex.I
)


class _Headings(NamedTuple):
    labels: list[str]
    text: str
    end: int
    """Where they end in `text`, and so where a first row that ran into them begins."""


class UncutHeaders:
    """The words above the figures, as a schedule is read from top to bottom."""

    def __init__(self) -> None:
        self._recent: list[str] = []
        """The latest figureless lines."""
        self._earlier: list[str] = []
        """The figureless lines above earlier rows, nearest first."""
        self._has_rows = False
        self._series: dict[int, list[str]] = {}

    def note(self, statement: Statement) -> None:
        """Take in a statement with no figures."""
        line = statement.text
        if len(line) > _MOST_HEADER_CHARACTERS:
            return
        if self._has_rows:
            self._earlier = [" ".join(self._recent), *self._earlier[:_MOST_BLOCKS]]
            self._recent, self._has_rows = [], False
        if len(statement.cells) > 1 or not (statement.is_heading or line.startswith("*")):
            self._series = {}
        self._recent = [*self._recent[1 - _MOST_HEADER_LINES :], line]

    def label(self, runs: list[list[Mention]]) -> None:
        """Fill in the `column` of figures side by side that no table has told apart."""
        for run in runs:
            if len(run) > 1 and len({mention.column for mention in run}) == 1 and not _names_itself(run):
                self._label_run(run)
        self._has_rows = True

    def _label_run(self, run: list[Mention]) -> None:
        size, head = len(run), run[0].head
        recent = list(takewhile(lambda line: not _is_prose(line), reversed(self._recent)))
        above = [*recent, *filter(_announces_columns, self._recent[-1:]), " ".join([*reversed(recent), head])]
        if "respective" in run[0].after.lower():
            above.insert(0, f"{run[0].before.partition('$')[0]} respectively")
        known = size in self._series and (self._has_rows or not self._recent)
        table = run[0].table
        own = [line for line in table.above[-1:] if head.lstrip().startswith(line[:20])] if table else []
        found = (
            _first(_series, size, own)
            or _first(_phrases, size, own)
            or _first(_series, size, [run[0].tail] if known else [run[0].tail, head, *above])
            or _first(_stacked, size, [] if known else above[-1:])
        )
        if found is None and size not in self._series:
            found = _first(_phrases, size, [*above, head, *(self._earlier if "=" in run[-1].joint else ())])
        if found:
            self._series[size] = found.labels
        for mention, label in zip(run, self._series.get(size, ()), strict=False):
            mention.column = f"{mention.column} {label}".strip()
            if found and found.text in own and mention.row:
                mention.head = f"{mention.row.label} "
            elif found and found.text.endswith(head) and found.end > len(found.text) - len(head):
                mention.head = found.text[found.end :]


def _is_prose(line: str) -> bool:
    return line.rstrip().endswith(".") and len(line.split()) > _LONGEST_PHRASE and "\t" not in line.strip()


def _announces_columns(line: str) -> bool:
    return _is_prose(line) and has_any(line, ("respective", "column", "order", "first figure"))


def _names_itself(run: list[Mention]) -> bool:
    """`$2.90 Gross; $2.61 Net`"""
    return all(_STANDING.search(mention.attached) for mention in run)


def _first(read: Callable[[str, int], _Headings | None], size: int, texts: list[str]) -> _Headings | None:
    return next(filter(None, (read(text, size) for text in texts)), None)


def _series(text: str, size: int) -> _Headings | None:
    """`size` headings that are values of one qualifier: `Inside City Outside City`."""
    for spans in (services_in(text), [found.span() for found in _LISTED_CODE.finditer(text)]):
        names = [text[start:end] for start, end in spans]
        if len(set(names)) == len(names) == size and all(a[1] + 2 > b[0] for a, b in pairwise(spans)):
            return _Headings(names, text, spans[-1][1])
    for every in [*series_starts(text), _standing_starts(text), *_other_starts(text)]:
        starts = every[-size:]
        stray = len(every) > size and starts[0] - every[-size - 1] < 2 * (starts[1] - starts[0])
        if len(starts) == size and not stray and (len(every) == size or starts[-1] - starts[0] < 25 * size):
            last = text[starts[-1] : starts[-1] + min(40, starts[-1] - starts[-2] + 6)]
            row = _OPENS_ROW.search(last)
            labels = [text[start:end] for start, end in pairwise(starts)]
            labels.append(last[: row.start()] if row else last)
            if len({label.split()[0] if label[:4].isdigit() else label for label in labels}) < size:
                continue
            return _Headings(labels, text, starts[-1] + (row.start() if row else len(last.split(" ")[0])))
    return None


def _stacked(text: str, size: int) -> _Headings | None:
    """A fixed charge and a unit price, with a second line of headings under one of them or under each."""
    for ends in reversed(list(pairwise(found.end() for found in _PHRASE_END.finditer(text)))):
        top, below = _phrases(text[: ends[1]], 2), text[ends[1] :]
        if not top or not {"customer", "minimum"} & set(cues_in(top.labels[0][-40:])):
            continue
        areas = _series(below, 2) if facets_in(below[:30]).get("area") else None
        fixed = areas.labels if areas else [""]
        below = below[areas.end :] if areas else below
        unit = _series(below, size - len(fixed)) if size - len(fixed) > 1 else _Headings([""], below, 0)
        if unit and size > max(2, len(fixed)):
            labels = [f"{top.labels[0][-40:]} {each[:30]}" for each in fixed]
            return _Headings([*labels, *(f"{top.labels[1]} {each}" for each in unit.labels)], text, len(text))
    return None


def _other_starts(text: str) -> list[list[int]]:
    """Where each schedule's code starts, and where each block does."""
    return [[found.start() for found in pattern.finditer(text)] for pattern in (_SCHEDULE, _BLOCK)]


def _standing_starts(text: str) -> list[int]:
    """A word in brackets, as in `Old (repealed)`, is part of the heading before it."""
    return [
        found.start() for found in _STANDING.finditer(text) if text[found.start() - 1 : found.start()] != "("
    ]


def _phrases(text: str, size: int) -> _Headings | None:
    """The last `size` names of charges or units in a header."""
    spans = list(pairwise([0, *(found.end() for found in _PHRASE_END.finditer(text))]))
    named = [
        (start, end)
        for start, end in spans
        if cues_in(text[start:end])
        or per_phrases(text[start:end])
        or has_any(text[start:end], ("per meter",))
    ]
    if len(named) < size or any(_is_sentence(text[start:end]) for start, end in named[-size:][1:]):
        return None
    return _Headings([text[start:end].strip() for start, end in named[-size:]], text, named[-1][1])


def _is_sentence(words: str) -> bool:
    return ":" in words.strip(" :") or len(words.split()) > _LONGEST_PHRASE
