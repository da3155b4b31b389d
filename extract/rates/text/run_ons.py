"""Find where the lines of a list or table ended, in text that has lost its line ends."""

from collections.abc import Iterator

import regex

from extract.rates.phrases import any_of
from extract.rates.quantities.figures import Figure
from extract.rates.quantities.units import GAS_UNIT, units_after

LIST_MARK = r"(?:\(?(?:\d{1,2}|[A-Za-z]|[ivx]{2,4})[.)]|[-*])(?=\s)"
# A word that carries a sentence on, in lower case or in a text that is all capitals.
_SMALL_WORD = any_of("""
    FOR | ON | IN | OF | TO | IF | AS | AT | BY | AND | OR | WITH | PLUS | THEN | WHEN | WHICH | THAT
    IS | ARE | SHALL | WILL | [A-Z]{3,}(?:IED|UES)
""")
CARRIES_ON = regex.compile(rf"\s*(?:[a-z]|{_SMALL_WORD}\b)")
_FIGURE_FIRST = regex.compile(
    r"(?r)(?:\b(?:an?|the|pays?|plus|and)|[,;+]|(?:^|\n)[^a-z\n]*?(?:\b[a-z]\))?[^a-z\n]*)[ \t]*", regex.I
)
_ENDS_LABEL = regex.compile(
    r"(?:\d ?[-/] ?\d[\d,/]*|^ ?[A-Z][^$;]*\b(?i:(?:sur)?charge|fee|rate|minimum),) +$"
)
_MARK = rf"{LIST_MARK} +(?!\$?[\d.]+ ?(?:$|[+=]))|[¹²³*] ?[A-Z]"
_NO_LABEL = rf"(?i:{GAS_UNIT}\W*$|{GAS_UNIT} (?-i:[A-Z*])|gross|net|n/a)"
_NEW_ROW = regex.compile(
    r"(?:,? ?\([^()$]{4,40}\))?[¹²³*]*(?: \|)?(?P<space> )(?:\| )?"
    rf"(?:(?P<mark>{_MARK})|(?!{_NO_LABEL})[A-Z]|(?=(?:next|(?:all )?over) \d)|(?P<digit>\d))"
)
_LEADS_TO_FIGURE = (" and", " plus", " or", ",", ";", "+")
_IN_A_PHRASE = regex.compile(r"(?r)\b(?:or|than|of|at|to|for|by) ", regex.I)
_STEP = regex.compile(r"(?:next|(?:all )?over) [\d,]+ (?:[\w.]+ ){0,2}(?:@ )?")
_STOP = regex.compile(r"\n|[.;] ")
_REACH = 200
_SHORT_TAIL = 5


def is_labelled(head: str) -> bool:
    """Whether the figure comes after its name, so that a name which follows is the next figure's."""
    end = head[-80:]
    return not _FIGURE_FIRST.match(head, len(head) - len(end)) or bool(_ENDS_LABEL.search(end))


def lost_line_ends(text: str, figures: list[Figure]) -> Iterator[int]:
    """The position of each space that follows a row's last price."""
    labelled, row_start = False, 0
    for index, figure in enumerate(figures):
        following = figures[index + 1].start if index + 1 < len(figures) else len(text)
        head = text[max(row_start, figure.start - _REACH) : figure.start]
        joined = head.strip(" |+=") in ("", "plus", "and")
        labelled = labelled and not _is_break(text, row_start) if joined else is_labelled(head)
        row_start = end = figure.end + len(units_after(text, figure.end, following))
        if figure.shape == "percent" and _IN_A_PHRASE.match(head, max(0, len(head) - 9)):
            continue
        row = _NEW_ROW.match(text, end, following + 1)
        if not row or row.start("space") + 1 >= following or ("|" in row[0] and _is_own_line(text, end)):
            continue
        rest = _STOP.split(text[row.end() : min(following, row.end() + _REACH)], maxsplit=1)
        reaches_figure = len(rest) == 1 and following < len(text)
        if (row["mark"] and (labelled or row["mark"][0] != "-" or head.strip())) or (
            labelled and _opens_row(text, row, rest[0], reaches_figure)
        ):
            row_start = row.end("space")
            yield row.start("space")


def _is_own_line(text: str, position: int) -> bool:
    """Whether a piped row has kept its line ends."""
    _, line_end, before = text[max(0, position - _REACH) : position].rpartition("\n")
    return bool(line_end) and len(before + text[position : position + _REACH].partition("\n")[0]) < _REACH


def _is_break(text: str, position: int) -> bool:
    return position == 0 or text[position - 1] == " "


def _opens_row(text: str, row: regex.Match[str], rest: str, reaches_figure: bool) -> bool:
    if CARRIES_ON.match(text, row.start("space")) and not (reaches_figure and _STEP.fullmatch(rest)):
        return False
    if reaches_figure:
        return not f" {rest.lower()}".rstrip().endswith(_LEADS_TO_FIGURE)
    return not row["digit"] and len(rest.split()) > _SHORT_TAIL
