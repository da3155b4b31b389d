"""Mend a schedule's text for reading, and keep the way back to the printed characters."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import regex

_PLAIN = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("·\xa0…", " ")
    | dict.fromkeys("•●▪◦", "\n")
    | {"’": "'", "“": '"', "”": '"', "￠": "¢"}
)

# Words that decide a role, and so are worth mending when a scan has damaged them.
_KEY_WORDS = """
additional adjustment after all amount applicable balance base basic bill billed billing bills ccf cents
charge charges city commercial commodity connection consumption cost credit cubic customer customers day
delinquent delivery demand deposit discount distribution dollars dth each effective excess facilities
facility fee feet first fraction franchise gas gross hundred industrial inside interim late less limits mcf
meter minimum mmbtu month monthly net next outside over payment penalty per percent rate rates reconnect
reconnection residential rider service summer surcharge tax therm thereof therms thousand total usage
volume volumetric winter five six eight nine fifteen fifty sixty eighty thirty
"""
_LOOK_ALIKES = str.maketrans("l1!|05qc", "iiiiosge")
# The edges of blocks in two columns, `From` and `To`, and the cell break between them.
_FROM_TO = regex.compile(r"(?im)^[| ]*from\b[^|\t\n]{0,20}[|\t] *to\b")
_BETWEEN_EDGES = regex.compile(r"(?im)(?<=^[| ]{0,4}(?:[\d,]{1,11}|from\b[^|\t\n]{0,20}?)) ?[|\t] ?(?=\w)")
_STEP = r"(?:First|Next|(?:All )?Over)"
_STEPS_THEN_ROWS = regex.compile(rf"(?im)(?:^(?P<step>{_STEP}) *\n){{2,12}}+(?:(?P<row>\d).*\n?){{2,12}}+")
_STEP_OR_ROW = regex.compile(rf"(?im)^(?:{_STEP} *\n|\d)")
_ABBREVIATIONS = {
    "ea": "each",
    "addl": "additional",
    "add'l": "additional",
    "addtl": "additional",
    "incl": "including",
}
_SMALL_WORDS = {"THE", "A", "IS", "ARE", "SHALL", "WILL", "THEN"}
_NO_ACRONYM = regex.compile(r"\b(?!(?:M|MAY|PGA|GCA|GCR|COG|WACOG|GRIP|IRA|MDQ|LUG|NSF|WNA)\b)[A-Z]+")
_DIGITS = str.maketrans("OolIS", "00115")


def _skeleton(word: str) -> str:
    """What a word looks like to a scanner: `Custorner` and `customer` come out the same."""
    return word.lower().replace("rn", "m").replace("vv", "w").translate(_LOOK_ALIKES)


_BY_SKELETON = {_skeleton(word): word for word in _KEY_WORDS.split()}
_NOT_DAMAGE = {"ail", "ali", "bili", "biii", "fec"}


@lru_cache(maxsize=20_000)
def _mend_word(word: str) -> str:
    known = _BY_SKELETON.get(_skeleton(word))
    if known is None or known == word.lower() or word.lower() in _NOT_DAMAGE:
        return word
    return known.capitalize() if word[0].isupper() else known


def _mend_break(found: regex.Match[str]) -> str:
    word = found[1] + found[2]
    return word if _skeleton(word) in _BY_SKELETON else found[0]


def _join_edges(found: regex.Match[str]) -> str:
    return " - " if found.string[found.end()].isdigit() else " "


def _spell_out(found: regex.Match[str]) -> str:
    return _ABBREVIATIONS[found[0].lower().rstrip(".")]


def _lower_prose(found: regex.Match[str]) -> str:
    """In a sentence that is all capitals, a capital doesn't open a new label."""
    sentence = found[0]
    if sum(word in _SMALL_WORDS for word in sentence.split()) < 2:
        return sentence
    return sentence[0] + _NO_ACRONYM.sub(lambda word: word[0].lower(), sentence)[1:]


def _mend_digits(found: regex.Match[str]) -> str:
    figure = found[0]
    return figure.translate(_DIGITS) if any(map(str.isdigit, figure)) else figure


_Edit = tuple[regex.Pattern[str], Callable[[regex.Match[str]], str]]
_EDITS: tuple[_Edit, ...] = (
    # Dot leaders and rules: `Customer charge . . . . $11.54`
    (regex.compile(r"\.(?:\.| \.(?!\d{2,}(?![\d.,]))){2,}+|[-_=]{3,}+"), lambda found: " " * len(found[0])),
    (regex.compile(r"\b[A-Za-z015][A-Za-z015]{2,13}\b"), lambda found: _mend_word(found[0])),
    # A word broken at a line's end, and a table's pipe or a list's mark left on a line of its own
    (regex.compile(r"\b([A-Za-z]{2,9})-\s{1,2}([a-z]{2,9})\b"), _mend_break),
    (regex.compile(r"\n *\| *(?=\n)"), lambda _: ""),
    (regex.compile(r"(?<=(?:^|\n) *\(?(?:\w{1,3}\)|\w\.)) *\n+(?=[A-Z])"), lambda _: " "),
    # Abbreviations, and the spaces that a scan puts around punctuation
    (regex.compile(rf"\b(?:{'|'.join(_ABBREVIATIONS)})\b\.?(?= )", regex.I), _spell_out),
    (regex.compile(r"(?<=[\w)]) (?=[;,] | ?\.(?: [A-Z]|\n|$))|(?<=\() (?=\$)|(?<=\d) (?=\))"), lambda _: ""),
    (regex.compile(r"(?<=^|\n|[.:] )[^a-z\n]{30,600}?(?:\.(?= [A-Z]|\n|$)|(?=\n|$))"), _lower_prose),
    # A dollar sign at the left of its column: `$    0.95`
    (regex.compile(r"(?<=  |\t|^|\n)\$ {2,12}(?=[\d.(])"), lambda found: "$".rjust(len(found[0]))),
    # A dollar sign read as a letter: `S12.50`
    (regex.compile(r"(?<![\w.-])S(?= ?[\dOl]{0,4}\.\d[\dOl]{1,6}\b(?!\.\d))"), lambda _: "$"),
    # Letters among digits: `$l2.5O`, `1,OOO`
    (
        regex.compile(
            r"(?<=\$ ?)[\dOolIS,]{0,9}\.?[\dOolIS]{1,8}(?![A-Za-z])"
            r"|(?<![\w.])(?:[\dOlI]{1,3}[,.][\dOl]{2,7}|[\dl][\d]{0,2}O[\dO]{0,3}|l\d{2,3})(?!\w)"
        ),
        _mend_digits,
    ),
    # A decimal point read as a comma, or parted from its digits: `$12,50`, `$4. 75`
    (regex.compile(r"(?<=\$ ?\d{1,3}),(?=(?:\d\d|\d{4,5})(?![\d,]))"), lambda _: "."),
    (
        regex.compile(r"(?<=\$ ?\d{0,3})(?:\. | \.)(?=\d{2,5}(?![\d,.]\d| [A-Z]?(?:days|cu|[MC]cf)))"),
        lambda _: ".",
    ),
    (
        regex.compile(r"(?<=(?<![\d.])\d{1,3})\. (?=\d{1,4} ?(?:¢|cents))|(?<=@ ?\d{0,2})\. (?=\d)"),
        lambda _: ".",
    ),
    # Thousands parted from their hundreds: `3, 700 cubic feet`
    (regex.compile(r"(?<=(?<![\d.$])\d{1,3}), (?=\d{3} ?(?i:cu|[cm]?cf|therm|mmbtu|dth))"), lambda _: ","),
    # A code's lettered items run together: `$7.25(b)Outside`
    (regex.compile(r"(?<=[a-z\d.])\([a-z]\)(?=[A-Z][a-z])"), lambda found: f"\n{found[0]} "),
    # Cells run together: `$9.30Delivery`, `ResidentialApplies`, `McfNext`
    (
        regex.compile(
            r"(?<=[a-z]{2}|\d|[a-z\d)][.:;]|CF)(?=[A-Z][a-z]{2})|(?<=\.\d{2,7})(?=[A-Za-z]{3})"
            r"|(?<=[A-Z]{3})(?=[A-Z][a-z]{4})"
            r"|(?<=[a-z]\.)(?=A [a-z])|(?<=[a-z]{3})(?=\d[\d.]{0,5}%)"
            r"|(?<=[a-z]{2}|CF)(?=\d[\d,]{0,8}(?: ?- ?| to )\d)|(?<=\d\))(?=[A-Z][a-z]{2}|A [a-z])"
        ),
        lambda _: " ",
    ),
)


@dataclass(frozen=True, slots=True)
class _Shifts:
    """Where one pass changed the text's length: positions after it, and how far they moved."""

    positions: list[int]
    moved: list[int]


@dataclass(frozen=True, slots=True)
class CleanText:
    text: str
    _passes: tuple[_Shifts, ...]

    def printed(self, position: int) -> int:
        """The position in the printed text."""
        for shifts in reversed(self._passes):
            position -= shifts.moved[bisect_right(shifts.positions, position) - 1]
        return position

    def edit(self, pattern: regex.Pattern[str], replace: Callable[[regex.Match[str]], str]) -> "CleanText":
        shifts = _Shifts([0], [0])

        def record(found: regex.Match[str]) -> str:
            new = replace(found)
            if growth := len(new) - len(found[0]):
                shifts.moved.append(shifts.moved[-1] + growth)
                shifts.positions.append(found.end() + shifts.moved[-1])
            return new

        text = pattern.sub(record, self.text)
        return CleanText(text, (*self._passes, shifts) if len(shifts.moved) > 1 else self._passes)


def _pair_steps_with_rows(text: CleanText) -> CleanText:
    """A scan may give a table's first column, `First Next Over`, ahead of all its rows."""
    words: dict[int, str] = {}
    for found in _STEPS_THEN_ROWS.finditer(text.text):
        if len(steps := found.captures("step")) == len(rows := found.starts("row")):
            words |= dict.fromkeys(found.starts("step"), "") | dict(zip(rows, steps, strict=True))

    def move(found: regex.Match[str]) -> str:
        word = words.get(found.start())
        return found[0] if word is None else f"{word} {found[0]}" if word else ""

    return text.edit(_STEP_OR_ROW, move) if words else text


def clean(text: str) -> CleanText:
    cleaned = CleanText(text.translate(_PLAIN), ())
    for pattern, replace in _EDITS:
        cleaned = cleaned.edit(pattern, replace)
    cleaned = _pair_steps_with_rows(cleaned)
    return cleaned.edit(_BETWEEN_EDGES, _join_edges) if _FROM_TO.search(text) else cleaned
