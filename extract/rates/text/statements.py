"""Cut a schedule into statements: its sentences, headings and table rows."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import regex

from extract.rates.phrases import any_of, words
from extract.rates.quantities.figures import Figure
from extract.rates.quantities.units import ATTACHED
from extract.rates.text.cleanup import CleanText
from extract.rates.text.run_ons import LIST_MARK, lost_line_ends
from extract.tables import Table
from extract.tables.values import PRESSURE_BASE

CELL_BREAK = regex.compile(r" *+[\t|] *+| {2,}+")

_LINE_BREAK = regex.compile(r"\n(?:[ \t]*+\n)*+ *+")
_STARTS_LIST = regex.compile(LIST_MARK)
_STARTS_PRICE = regex.compile(
    r"@? ?\(?-?(?:\$ {0,12}\(?[\d.]|\d*\.\d{2,}\)?(?![.\d]| +[A-Z][a-z])|[\d./ -]{1,9}(?:¢|%|cents))|N/?A\b"
)
_STARTS_ROW = regex.compile(r"(?:First|Next|(?:All )?[Oo]ver) \d")
_HAS_PRICE = regex.compile(r"\$ *[\d.]|\d ?(?:¢|%|cents)|\.\d\d")
_NEEDS_MORE = any_of("""
    of | at | is | be | the | an? | per | to | for | by | than | each | in | on | from | after | plus
    all | first | next | including | (?<!(?:and|or|&) )over | (?<=[a-z] )(?:and|or)
    (?<=(?:after|from|on|effective) )(?-i:[A-Z][a-z]+)
""")
_DANGLES = regex.compile(rf"(?r)(?:\b{_NEEDS_MORE}|\$)$", regex.I)
_CONTINUES = regex.compile(r"\(?(?:per|or|of|and|to|than|formerly|was|feet|ft)\b(?!.*(?:\t|  |\|))")
_ABBREVIATION = r"\b" + any_of("""
    cu | ft | nos? | secs? | ord | art | inc | mt | st | co | corp | approx | mo | min | max | chg | cust
    res | comm? | ind | eff | tex | admin | util | vs?
    (?<!(?:rate|schedule|rider|[a-z]{1,2},? and) )[a-z]
    jan | feb | mar | apr | jun | jul | aug | sept? | oct | nov | dec
""")
_ENDS_ABBREVIATED = regex.compile(rf"(?r){_ABBREVIATION}\.\s*$", regex.I)
_LIST_NUMBER = r"(?:^|\n| ) *\d{1,2}(?<![$.,\d]\d\d?|[a-z] \d\d?)"
_SENTENCE_END = (
    rf"""(?<!{_ABBREVIATION}|{_LIST_NUMBER})[.!?][")*]?"""
    r"|\b(?:cu\.? ?ft|mo)\.(?= (?-i:The|A|Bills?|This|These)\b)"
)
_SENTENCE_START = r"""(?-i:[A-Z*"§]|\(?[a-z\d]\) |\d\. |\d\d?\.\d\d? [A-Z][a-z]|\([A-Z])"""
_ITEM = r"(?-i:\((?:[a-z]|[ivx]{2,4})\) [A-Z][a-z])"
_CITES = r"\b(?:section|paragraph|item|part|rule|and|or|of|in|under|plus)"
_STATEMENT_BREAK = regex.compile(
    rf"""\n| (?<=[.!?")*] )(?<=(?:{_SENTENCE_END}) ) ?(?={_SENTENCE_START})"""
    rf"| (?={_ITEM})(?<=[a-z] |(?:above|over) [\d,]+ )(?<!{_CITES} )",
    regex.I,
)
_VERB = words(r"""
    shall | will | must | may(?![ ]*[-\d]| through| to) | is | are | was | were | has | have | does
    applies | apply | pays? | means | includes | covers | gets?
""")


class Statement(NamedTuple):
    start: int
    text: str
    figures: list[Figure]
    opens_line: bool

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def cells(self) -> list[str]:
        return [cell for cell in CELL_BREAK.split(self.text) if cell.strip()]

    @property
    def is_prose(self) -> bool:
        return (
            self.text.count(" ") > 6
            and self.text.rstrip().endswith(".")
            and not CELL_BREAK.search(self.text.strip())
        )

    @property
    def is_heading(self) -> bool:
        """Whether it introduces what follows, as a title, a table's header or a lead-in does."""
        line = self.text.strip()
        if self.figures or " = " in line:
            return False
        if line.endswith(":") or "\t" in line or "|" in line:
            return True
        most = 8 if line.endswith(".") else 30
        return len(line.split(maxsplit=most)) <= most and not _VERB.search(line)


def ends_in_abbreviation(line: str) -> bool:
    return bool(_ENDS_ABBREVIATED.match(line, max(0, len(line) - 40)))


def rejoin(text: CleanText) -> CleanText:
    """Undo line wraps, and put a price that was printed under its label beside it."""
    width = _wrap_width(text.text)
    printed = text.text

    def join(found: regex.Match[str]) -> str:
        above = printed[printed.rfind("\n", 0, found.start()) + 1 : found.start()].strip(" ")
        end = printed.find("\n", found.end())
        below = printed[found.end() : end if end >= 0 else None].rstrip(" ")
        joint = _joint(above, below, None if found[0].count("\n") > 1 else width)
        return joint or found[0]

    return text.edit(_LINE_BREAK, join).edit(_DOUBLED_JOINT, lambda _: " ")


_DOUBLED_JOINT = regex.compile(r"(?<! ) *+\0+ *")
WRAP = "\0"
"""Stands for a line end in mid-sentence, until `rejoin` makes a space of it."""


def _joint(above: str, below: str, width: float | None) -> str | None:
    if not above or not below:
        return None
    in_cells = bool(CELL_BREAK.search(above))
    if (
        _DANGLES.match(above, max(0, len(above) - 9))
        and not CELL_BREAK.search(below)
        and not _STARTS_LIST.match(below)
    ):
        return WRAP
    if above[-4:].lower() == " cu." or ATTACHED.fullmatch(below.rstrip(".;")):
        return WRAP
    full = width is not None and len(above) + len(below.split(" ", 1)[0]) >= 0.9 * width and not in_cells
    full &= not (_STARTS_ROW.match(below) and _HAS_PRICE.search(above))
    if _STARTS_PRICE.match(below) and not (PRESSURE_BASE.match(below) and "psi" in below[:12]):
        return _price_joint(above, below, full)
    if _CONTINUES.match(below) and not in_cells and (above[-1] not in ".:;" or ends_in_abbreviation(above)):
        return WRAP
    if full and ends_in_abbreviation(above) and not _STARTS_LIST.match(below):
        return WRAP
    if _STARTS_LIST.match(below) or above[-1] in ".:;!?" or "\t" in below or "|" in below:
        return None
    if below[0].islower() and (
        len(above) > 45 or not _HAS_PRICE.search(above) or not _HAS_PRICE.search(below)
    ):
        return None if in_cells and _HAS_PRICE.search(below) else WRAP
    return WRAP if full and not CELL_BREAK.search(below) else None


def _price_joint(above: str, below: str, full: bool) -> str | None:
    if full and above[-1] not in ".:;":
        return WRAP
    if CELL_BREAK.search(above) and CELL_BREAK.search(below):
        return None
    if not _HAS_PRICE.search(above):
        return "\t" if above[-1] != "." or len(above) < 60 else None
    alone = len(regex.findall(r"[A-Za-z]{2,}", ATTACHED.sub("", below))) == 0
    return "\t" if alone or below.startswith("N") else None


def _wrap_width(text: str) -> float | None:
    """How long a full line is, judged by the lines that plainly run on."""
    lines = [line.strip() for line in text.split("\n")]
    full = [len(above) for above, below in pairwise(lines) if _runs_on(above, below)]
    return median(full) if full else None


def _runs_on(above: str, below: str) -> bool:
    is_open = 45 < len(above) < 150 and above[-1] not in ".:;"
    return is_open and below[:1].islower() and not _STARTS_LIST.match(below)


def statements(text: str, figures: list[Figure], tables: Sequence[Table] = ()) -> Iterator[Statement]:
    starts = [figure.start for figure in figures]
    start, opens_line = 0, True
    lost = {position: position + 1 for position in lost_line_ends(text, figures)}
    breaks = lost | dict(found.span() for found in _STATEMENT_BREAK.finditer(text)) | {len(text): len(text)}
    for end, resume in sorted(_by_rows(breaks, tables).items()):
        first, last = bisect_left(starts, start), bisect_left(starts, end)
        if end < start or (last > first and figures[last - 1].end > end):
            continue
        if text[start:end].strip(" \t|"):
            yield Statement(start, text[start:end], figures[first:last], opens_line)
        start, opens_line = resume, text[end : end + 1] == "\n"


def _by_rows(breaks: dict[int, int], tables: Sequence[Table]) -> dict[int, int]:
    """Each row of a table is one statement, whatever full stops its cells hold."""
    positions = sorted(breaks)
    kept = dict(breaks)
    for table in tables:
        for nth, row in enumerate(table.rows):
            if table.is_run_on and nth:
                kept[row.start - 1] = row.start
            if nth or not table.is_run_on:
                end = row.values[-1].cell.start if row.values else row.end
                for position in positions[bisect_left(positions, row.start) : bisect_left(positions, end)]:
                    kept.pop(position, None)
    return kept
