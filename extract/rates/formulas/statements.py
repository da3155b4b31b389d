"""Where a text says that a name equals something: a formula, or a line of its `Where:` list."""

import re
from itertools import islice
from typing import NamedTuple

LONGEST = 800
"""The characters of a statement that are read, which keeps time linear on any text."""
_MOST = 200
_LABEL_REACH = 100

SYMBOL = r"(?:[A-Z][a-z]{0,5}[A-Z][A-Za-z0-9]{0,12}|[A-Z][ijnt]{0,2}\d?|[a-z](?:ij)?)(?:_\w{1,10})?(?!\w)"
"""`PGA`, `AvgHDD`, `Ri`, `HSF_i`, `q`"""
_WORD = r"[A-Z][\w/'-]{0,24}"
TITLE = rf"{_WORD}(?: (?:of |per )?{_WORD}){{0,5}}"
"""`Base Non-Heating Load`, `Cost of Gas`"""

_IS_SYMBOL = re.compile(SYMBOL)
_EQUALS = re.compile(r"(?<![=<>!])=(?![=>])")
_LABEL = re.compile(
    rf"""(?<![\w'/-])"?(?P<label>{TITLE}(?: (?:months|rate|factor|cost|load|ratio))?|[a-z]\w{{0,24}})"?"""
    r"(?: ?\((?P<aside>[^()=]{1,50})\))?(?P<unit> per [A-Za-z]{3,5})?\s{0,40}\Z"
)
_LEAD_IN = re.compile(r"(?:(?:Where|WHERE|And|The|Formula|If) )+")
_STARTS_AFTER = re.compile(r"(?:\A|[\n.:;,|\t]|  |\) |\b(?i:where|and|the)) *-? *\Z")
_AFTER_OPERATOR = re.compile(r"(?:[+*/×÷]|\sx) *\Z")
_SUPPOSED = re.compile(
    r"\b(?:example|illustrat\w+|assum\w+|suppose|sample)\b[^\n]*\n?[^\n]*\Z|\bif \Z", re.IGNORECASE
)
# `The WNF is calculated as follows:`, before a formula in words that has no equals sign
_INTRODUCTION = re.compile(
    r"\b(?:(?:is|shall\sbe|will\sbe)\s(?:(?:calculated|computed|determined)\b[^:.=]{0,80}:|equal\sto\b)"
    r"|equals\b|(?:shall|will)\sequal\b)",
    re.IGNORECASE,
)
# `the adjustment is R x HSF x (NDD - ADD) / ...`
_NAMELESS = re.compile(r"\b(?:is|be|by|of|equals|equal to)(?=\s[(\[]*[A-Z]\w{0,3} [*x×] [^=\n]{0,20}DD)")
# `where B is the base cost`, or `B: base cost` and `B - base cost` at the start of a line
_IN_WORDS = re.compile(
    rf"(?:(?:[,;.:)]|\b(?i:where|and))\s{{1,9}}(?=\w+ [imrd])|^[ \t]{{0,40}})(?P<label>{SYMBOL})"
    r"(?: (?:is|means|represents|denotes) |: | - (?=[A-Za-z][a-z]{2}))",
    re.MULTILINE,
)
REFERENCE = r"(?i:item|line|step|paragraph|(?:sub)?(?:section|division))"
"""A word that points to another part of the text, as in `Item (1) + Item (2)`."""
_OUTLINE = re.compile(rf"[\s(\[]*{REFERENCE}\b")
_WORD_TOKEN = re.compile(r"\w+")


class Statement(NamedTuple):
    """`label` stands at `start`; what it equals runs from `body` to no further than `end`."""

    label: str
    aside: str | None
    start: int
    body: int
    end: int
    has_equals: bool

    @property
    def name(self) -> str:
        return variable_name(self.label)


def variable_name(label: str) -> str:
    name = "_".join(re.findall(r"[a-z0-9]+", label.lower().replace("'", "")))
    # `min` and `max` are an expression's functions.
    return f"{name}_value" if name in ("min", "max") else name


def is_symbol(word: str) -> bool:
    return bool(_IS_SYMBOL.fullmatch(word))


def find_statements(text: str) -> list[Statement]:
    """In the order printed, less those of worked examples and outlines of a formula that follows."""
    signs = [*islice(_EQUALS.finditer(text), _MOST), *islice(_INTRODUCTION.finditer(text), _MOST)]
    found = [each for sign in signs if (each := _statement(text, sign))]
    for sum_ in islice(_NAMELESS.finditer(text), _MOST):
        found = [each for each in found if each.body != sum_.end()]
        found.append(Statement("adjustment", None, sum_.start(), sum_.end(), sum_.end() + LONGEST, False))
    found = sorted([*found, *_defined_in_words(text, found)], key=lambda each: each.start)
    ends = [following.start for following in found[1:]] + [len(text)]
    last = {each.label: each for each in found}
    return [
        each._replace(end=max(each.body, min(end, each.end)))
        for each, end in zip(found, ends, strict=False)
        if not _SUPPOSED.search(text[max(0, each.start - _LABEL_REACH) : each.start])
        and (last[each.label] is each or not _OUTLINE.match(text, each.body, each.end))
    ]


def _defined_in_words(text: str, found: list[Statement]) -> list[Statement]:
    """The symbols that follow an equals sign in its sentence, and are explained later without one."""
    first_used: dict[str, int] = {}
    for each in found:
        sentence = re.split(r"\. |\b(?i:where)\b", text[each.body : each.end].lstrip().partition("\n")[0])[0]
        for word in _WORD_TOKEN.findall(sentence):
            first_used.setdefault(word, each.body)
    for each in found:
        first_used.pop(each.label, None)
    defined: list[Statement] = []
    for match in _IN_WORDS.finditer(text) if first_used else ():
        label, start, body = match["label"], match.start("label"), match.end()
        if first_used.get(label, len(text)) < start and len(defined) < _MOST:
            del first_used[label]
            defined.append(Statement(label, None, start, body, body + LONGEST, True))
    return defined


def _statement(text: str, sign: re.Match[str]) -> Statement | None:
    window = max(0, sign.start() - _LABEL_REACH)
    if not (match := _LABEL.search(text, window, sign.start())):
        return None
    label, start = match["label"], match.start("label")
    if lead_in := _LEAD_IN.match(label):
        label, start = label[lead_in.end() :], start + lead_in.end()
    last = label.rpartition(" ")[2]
    stands_apart = _STARTS_AFTER.search(text[max(0, start - 10) : start])
    # In run-together text, the words before a symbol end the previous definition.
    if is_symbol(last) and (len(last) <= 2 or not stands_apart):
        label, start = last, start + len(label) - len(last)
    elif text[max(0, start - 4) : start].rstrip(" ")[-1:].isdigit():
        return None
    if _AFTER_OPERATOR.search(text[max(0, start - 4) : start]):
        return None
    aside = f"{match['aside'] or ''}{match['unit'] or ''}".strip() or None
    return Statement(label, aside, start, sign.end(), sign.end() + LONGEST, sign[0] == "=")
