"""Share out a statement's words among its figures: which label and which trailing words are whose."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import regex

from extract.rates.phrases import any_of, opening
from extract.rates.quantities.bounds import bounds_in
from extract.rates.quantities.figures import Figure
from extract.rates.quantities.units import GAS_UNIT, units_after
from extract.rates.text.run_ons import CARRIES_ON, LIST_MARK, is_labelled
from extract.rates.text.statements import CELL_BREAK, Statement
from extract.rates.vocabulary import after_gas_cost, cues_in
from extract.tables import Row, Table

_REACH = 400
"""How many characters on each side of a figure are read, which keeps the time linear."""


@dataclass(slots=True, eq=False)
class Mention:
    """A figure in its words. Figures side by side, as in a table row, are a run and share a head."""

    figure: Figure
    statement: Statement
    end: int
    attached: str
    """The units that follow the figure: ` per meter per month`."""
    joint: str = ""
    """What stands between it and the figure before it in its run."""
    head: str = ""
    tail: str = ""
    head_start: int = 0
    column: str = ""
    place: int = 0
    run_size: int = 1
    table: Table | None = None
    row: Row | None = None
    column_number: int | None = None
    """Which of its table's columns of figures it stands in."""

    @property
    def before(self) -> str:
        """The statement up to the figure."""
        end = self.figure.start - self.statement.start
        return self.statement.text[max(0, end - _REACH) : end]

    @property
    def after(self) -> str:
        start = self.figure.end - self.statement.start
        return self.statement.text[start : start + _REACH]

    @property
    def sentence(self) -> str:
        return f"{self.before} {self.after}"

    @property
    def clause(self) -> str:
        return f"{self.before.rpartition(';')[2]} {self.after.partition(';')[0]}"

    @property
    def addend(self) -> str:
        return after_gas_cost(self.head)

    @property
    def label(self) -> str:
        """The end of the head that names this figure, without what ran into it from before."""
        return _label(self.addend)

    @property
    def near_tail(self) -> str:
        """The trailing words up to where they turn to something else."""
        return _near(self.tail)


_MARK = regex.compile(rf"^(?:{LIST_MARK}|\d{{1,2}}(?:\.\d{{1,2}}){{1,3}}(?=\s+[A-Z][a-z]{{3}}))\s*")
_TITLE_WORD = r"(?:[A-Z][a-z]+|\([A-Z]+\)|[CM]CF|MMBtu)"
_TITLE = regex.compile(
    rf"(?r)\b[A-Z][a-z]+(?:[ -](?:(?:of|per|and) )?{_TITLE_WORD}){{1,6}}(?:,? (?:per|each) \w+)?"
)
_RUNS_INTO = regex.compile(
    r"(?r)(?:\b(?!(?:of|for|the|an?|and|or|in|to|on|per)\b)[a-z]+|\d{4}|[A-Z]{2,} [A-Z]{4,}|[).:])[ ,]+"
)
_TURN = opening(r"""
    [;+] | ,? (?:plus|with|but|while|before|in addition|on top|to which|funds|helps)\b
    ,? pays for\b(?! (?:the )?(?:first|\d)) | ,? and (?:the|an?|any|all|is|also|each)\b
    , (?:and|which|being|(?:the|its)(?! base))\b
    \b(?:above|over|more than)\s
        (?=(?:the|its|our|their|\w+'s|actual|what|cost|gas cost|wholesale|index|WACOG) (?!first))
""")
IN_ORDER = regex.compile(r"respective|in the same order", regex.I)
_SIDE_BY_SIDE = regex.compile(r"(?:[\s|+=/*$-]|\b(?:n/?a|none)\b)*+", regex.I)
_LISTED = regex.compile(r"[,;:]?\s{1,2}(?:and\s|or\s)?")
_GROSS_OR_NET = regex.compile(r"\b(?:gross|net)\b", regex.I)
_STRONG_BREAK = regex.compile(r"(?r);|,\s(?=(?:and|plus|or|but|while|whereas|then|with)\b)", regex.I)
_OPENS_WITH_BREAK = regex.compile(
    r"\s*(?:,(?!\s(?:\w+ing|which)\b)|[=+]|(?:and|plus|or|to|then|less|minus)\b)", regex.I
)
# `$2 lifts the charge from $19 to $21`: the verb's object is the next figure's name.
_CHANGES_A_PRICE = opening(
    r"\s(?:will |would )?(?:lift|raise|increase|lower|reduce|bring|take)s? (?:[\w'-]+ ){1,6}(?:from|to)\s*$"
)
_JOINS = any_of("and | plus | or | but | while | with | then | together | makes? | bring(?:s|ing)?")
_OF_A_BLOCK = any_of("less | more | up | over | above | fraction | part | portion | none | after | including")
_WEAK_BREAK = regex.compile(rf"(?r)\s(?={_JOINS}\s(?!{_OF_A_BLOCK}\b))", regex.I)
_COMMA = regex.compile(r"(?r),\s(?!\d{3})|\s(?=\(?(?:\d{1,2}|[a-z])\)\s|\((?:[^()]*)$)")
_ENDS_WITH_BREAK = regex.compile(r"(?r)(?:\b(?:and|plus|or|an?)|[,;+])\s*", regex.I)
_ENDS_AS_LABEL = regex.compile(r"(?r)(?:\b(?:at|of|is|are|be|to|pays?|costs?)|[:@=\t|-]|  )\s*", regex.I)
_WHOLE_TAIL = regex.compile(
    rf",? (?:\w+ing|which|for|on|upon) (?:(?!and|or)[a-z]+ ){{0,8}}[\d,]+ (?i:{GAS_UNIT}) "
)
_ASIDE = regex.compile(r"\s*\([^()]*\)")
_SMALL_WORD = any_of("the | of | for | in | to | an? | and | or | all | per | from | through | during | on")
_NEW_LABEL = regex.compile(
    rf"(?<=[a-z\d.)]|CF|\b[A-Z][a-z]+)(?<!\b{_SMALL_WORD}) (?!(?i:{GAS_UNIT}|ft|feet))(?=[A-Z][a-z]+\b)"
)


@lru_cache(maxsize=8192)
def _label(head: str) -> str:
    head = _MARK.sub("", head.strip(" \t|:@=-,"))
    if (title := _TITLE.match(head)) and title.start() and _RUNS_INTO.match(head, 0, title.start()):
        return title[0] if set(cues_in(title[0])) - {"price", "fee"} else head
    return head


@lru_cache(maxsize=8192)
def _near(tail: str) -> str:
    near = _TURN.split(tail, maxsplit=1)[0].strip(" \t|.,;")
    first = near.partition(" and ")[0]
    return first if cues_in(first) == ("volumetric",) else near


def runs_in(statement: Statement) -> list[list[Mention]]:
    text, offset = statement.text, statement.start
    runs: list[list[Mention]] = []
    limits = [figure.start - offset for figure in statement.figures[1:]] + [len(text)]
    listed = bool(IN_ORDER.search(text))
    for figure, limit in zip(statement.figures, limits, strict=True):
        words = units_after(text, figure.end - offset, limit)
        mention = Mention(figure, statement, figure.end + len(words), words)
        gap = text[runs[-1][-1].end - offset : figure.start - offset] if runs else ""
        if runs and _runs_on(runs[-1][-1], mention, gap, listed):
            mention.joint = gap
            runs[-1].append(mention)
        else:
            runs.append([mention])
    _share_words(runs, text, offset)
    return runs


def _runs_on(last: Mention, mention: Mention, gap: str, listed: bool) -> bool:
    """Whether two figures stand side by side, as in a table's row or `$12 and $9, respectively`."""
    if len(mention.statement.figures) == 2 and last.figure.shape == "percent" != mention.figure.shape:
        return False  # The percentage ends the label: `Meter test, if within 2% $28.00`
    may_be_listed = listed or _GROSS_OR_NET.search(mention.attached)
    return bool(_SIDE_BY_SIDE.fullmatch(gap) or (may_be_listed and _LISTED.fullmatch(gap)))


def _share_words(runs: list[list[Mention]], text: str, offset: int) -> None:
    first = runs[0][0].figure.start - offset
    _give_head(runs[0], text[max(0, first - _REACH) : first])
    for left, right in pairwise(runs):
        gap = text[left[-1].end - offset : right[0].figure.start - offset]
        if len(gap) > 2 * _REACH:
            gap = f"{gap[:_REACH]};{gap[-_REACH:]}"
        cut = len(gap) if _is_own_block(gap, left[0].head) else _cut(gap, is_labelled(left[0].head))
        _give_tail(left, gap[:cut])
        _give_head(right, gap[cut:])
    last = runs[-1][-1]
    _give_tail(
        runs[-1], _own_tail(text[last.end - offset : last.end - offset + _REACH], is_labelled(last.head))
    )


def _give_head(run: list[Mention], head: str) -> None:
    for place, mention in enumerate(run):
        mention.head, mention.place, mention.run_size = head, place, len(run)
        mention.head_start = run[0].figure.start - len(head)


def _give_tail(run: list[Mention], tail: str) -> None:
    for mention in run:
        mention.tail = tail


def _own_tail(rest: str, labelled: bool) -> str:
    """In run-together text, a capital after the last price opens another subject."""
    if labelled and rest.lstrip(" ")[:1].isupper() and len(rest.split()) > 5 and not CARRIES_ON.match(rest):
        return ""
    return rest


def _is_own_block(gap: str, head: str) -> bool:
    """In `$2 for the first 5 Ccf 12¢ for the next 20`, each block follows its price."""
    return bool(_WHOLE_TAIL.fullmatch(gap)) and not bounds_in(head)


def _cut(gap: str, labelled: bool) -> int:
    """Where the words between two figures stop being the first one's."""
    aside = _ASIDE.match(gap)
    start = aside.end() if aside else 0
    if labelled and gap[start:].lstrip(" \t|")[:1].isupper() and not CARRIES_ON.match(gap, start):
        return (
            len(gap)
            if _ENDS_WITH_BREAK.match(gap) and ";" not in gap.rstrip("; ")
            else gap.find(";") + 1 or start
        )
    if strong := _STRONG_BREAK.search(gap, start):
        return strong.start()
    if _OPENS_WITH_BREAK.match(gap, start) and not _ENDS_WITH_BREAK.match(gap, start + 6):
        return start
    if _CHANGES_A_PRICE.match(gap, start):
        return start
    if cell := CELL_BREAK.search(gap, start + 2):
        return cell.start()
    if found := _WEAK_BREAK.search(gap, start) or _COMMA.search(gap, start):
        return found.start()
    if labelled and (label := _NEW_LABEL.search(gap, start)):
        return label.start()
    return start if labelled and _ENDS_AS_LABEL.match(gap) else len(gap)
