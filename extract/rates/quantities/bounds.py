"""The words that bound a block: first, next, over, ranges, and the rest."""

from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

import regex

from extract.rates.phrases import any_of, ending, named_groups, opening
from extract.rates.quantities.numerals import DIGITS, NUMBER, read_number
from extract.rates.quantities.units import GAS_UNIT, Measure, measure_of

Step = Literal["range", "over", "first", "next", "rest"]


class Bound(NamedTuple):
    """A block as printed. `size` is the top of a range or first block, or the width of a next one."""

    step: Step
    low: Decimal | None = None
    size: Decimal | None = None
    measure: Measure | None = None
    inclusive: bool = False
    """Whether `low` counts the block's first unit, as in `101-500`."""

    @property
    def starts_at_zero(self) -> bool:
        return self.step == "first" or (self.step == "range" and (self.low or 0) <= 1)


# Called by name, since spelling these out at each use takes a third of a second to compile.
_DEFINED = f"(?(DEFINE)(?P<number>{NUMBER})(?P<digits>{DIGITS})(?P<gas>{GAS_UNIT}))"


def _quantity(name: str) -> str:
    """`1,000 cubic feet`, `five (5) Mcf`, `the 10th Mcf`, `500`"""
    return any_of(rf"""
        (?P<{name}>(?&number))(?:(?:st|nd|rd|th)(?= (?:(?&gas)|through|to )|\W*$))?(?: ?\((?&digits)\))?
            (?:[ -]?(?:(?:of )?billing )?(?P<unit>(?&gas)))?
    """)


_LOW, _SIZE = _quantity("low"), _quantity("size")
_ABOVE = any_of(r"""
    \b(?:over|above|beyond|after|past|exceed(?:s|ing)?)\s | \b(?:in excess of|excess (?:of|over))\s
    \b(?:more|greater) than\s | > ?
""")
_UP_TO = any_of(r"""
    \b(?:up to(?: and including)?|less than(?: or equal to)?|under|below|through)\s
    \bnot (?:over|more than|exceeding|to exceed|in excess of)\s
    \b(?:from (?:there|that point)|thence|then|thereafter) to\s | <=? ?
""")
_REFERENCE = any_of(r"\b(?:no|ord\w*|res\w*|sec\w*|rule|docket|sheet)\.? | §")
_AND_UP = any_of(r"""
    \+(?!/) | upwards?\b | (?<=from [^$]{1,25})on(?:wards?)?\b
    (?:and|or|&) (?:up|over|above|more|greater|higher|on(?=\W*$)|beyond)\b
""")
_BUYS = any_of(r"""
    includ(?:es?|ing) | cover(?:s|ing)? | buys | allow(?:s|ing|ance of) | entitl\w+ (?:\w+ ){0,2}to
    pays for | (?:comes )?with | tak(?:es|ing) in
""")
_THE_REST = any_of(r"""
    (?:all|each|every|per|any) (?:additional|further|excess|remaining|succeeding|extra|added)
        (?! (?:meter|months|billing))
    (?:additional|excess|remaining|further|all other)\s
        (?:(?&gas)|gas|usage|use|volumes?|quantities|consumption|units)
    balance | remainder | thereafter | the (?:rest|excess|overage)
    portion (?:above|over)(?=\W*$|,) | all over(?= ?(?:\(|$|per\b))
    what(?:ever)? (?:remains|is left) | (?:any|every)thing (?:more|else|further)
    (?:after|above|beyond|over|past) (?:that|this|those|it|minimum|the (?:minimum|allowance|first))
    in excess (?:thereof|of (?:that|the minimum)) | (?&gas) (?:over|above)$
""")
_STEPS: dict[Step, str] = {
    # `over 50 but not over 200 Mcf`, `101-500 Ccf`
    "range": rf"""
        {_ABOVE}{_LOW},? (?:but |and )?(?:{_UP_TO}|to ){_SIZE}
        (?:\b(?:first|next|from) )?(?<![\w.,/-]|{_REFERENCE} )(?P<inclusive>){_LOW}
            \s?(?:-(?![a-z])|to|through|thru|up to) ?(?:the )?{_SIZE}
        \bbetween (?P<inclusive>){_LOW} and {_SIZE}
    """,
    # `all over 3,000`, `3,001 Ccf and up`
    "over": rf"""
        (?<!\b(?:not|no) ){_ABOVE}(?:the )?(?P<ordinal>(?:first|initial) )?{_LOW}
        (?<![\w.,])(?P<inclusive>){_LOW} ?{_AND_UP}(?: ?(?P<unit>(?&gas)))?
    """,
    # `first 1,000 cubic feet`, `includes 500 cubic feet`, `2 Mcf or less`
    "first": rf"""
        \b(?P<ordinal>first|1st|initial) (?:{_SIZE}|(?P<unit>(?&gas)))
        {_UP_TO}(?:the first )?{_SIZE} | \b{_BUYS} (?!\d+ ?(?:-|to )){_SIZE}
        (?<![\w.,]){_SIZE} (?:or (?:less|fewer|under)|(?:is |are )?included)\b
    """,
    "next": rf"""
        \b(?P<ordinal>next|second|third|2nd|3rd|following|succeeding) (?:{_SIZE}|(?P<unit>(?&gas)))
    """,
    "rest": rf"\b{_THE_REST}\b | ^\W*excess(?=\W*$| (?:per|at)\b)",
}
_BOUND = regex.compile(rf"{_DEFINED}(?![ ]|\B[a-z]){named_groups(_STEPS)}", regex.I)
# Who may take the rate, or how large the pipe is, rather than a block of the month's usage.
_NO_MONTHLY_GAS = any_of(r"""
    (?:or (?:less|more) )?(?:(?:per|an?|each|in (?:a|any|one)(?: one)?) |/)(?:calendar )?
        (?:year|yr|annum|day|d\b|hour|hr?\b)
    annual | yearly | daily | days?\b | months?\b | years?\b | hours?\b | minutes | business | working
    feet | foot | ft\b | inch | " | meters? | series | s?cfh | btu | psi | % | percent | cents | dollars
    steps? | phases? | tiers? | blocks? | [ap]\.?m\b | [:/-]\d
""")
_NO_BLOCK_AFTER = opening(rf"\s?(?:of (?:natural )?gas )?{_NO_MONTHLY_GAS}")
_QUANTITY = regex.compile(rf"{_DEFINED}(?<![\w.,]|(?:per|each)\s){_SIZE}", regex.I)
_SAYS_WHO = ending(
    r"""
    (?:annual|yearly)(?:ly)?(?: \w+){0,5} | averag\w+(?: \w+){0,3}
    (?:customers?|consumers?|accounts?|plants?) (?:who |that )?(?:us(?:es?|ing)|consum\w+|tak(?:es?|ing))
""",
    r"\W*",
)
_UNIT_BEFORE = regex.compile(rf"(?r)(?:^|(?:all|each|every)\s){GAS_UNIT}\s(?:used\s|from\s)?", regex.I)


@lru_cache(maxsize=8192)
def bounds_in(text: str) -> tuple[Bound, ...]:
    text = " ".join(text.split())
    bounds = (_bound(found, text) for found in _BOUND.finditer(text))
    return tuple(bound for bound in bounds if bound)


def lone_quantity(text: str) -> Bound | None:
    """The one quantity of gas that the text names, as a first block."""
    found = [m for m in _QUANTITY.finditer(text) if m["unit"] and not _NO_BLOCK_AFTER.match(text, m.end())]
    if len(found) != 1:
        return None
    return Bound("first", None, read_number(found[0]["size"]), measure_of(found[0]["unit"]))


def _bound(found: regex.Match[str], text: str) -> Bound | None:
    step = next(step for step in _STEPS if found[step])
    if step == "rest":
        return Bound(step)
    if _NO_BLOCK_AFTER.match(text, found.end()) or _SAYS_WHO.match(text, 0, found.start()):
        return None
    before = _UNIT_BEFORE.match(text, 0, found.start())
    measure = "mcf" if found["unit"] == "M" else measure_of(found["unit"] or (before[0] if before else ""))
    low, size = (read_number(found[name]) if found[name] else None for name in ("low", "size"))
    if measure is None and found[0].endswith(" thousand"):
        measure = "cf"
    if measure is None and not found["ordinal"] and not _stands_alone(found, text):
        return None
    if step in ("first", "next") and size is None:
        size = Decimal(1)
    if low is not None and size is not None and low >= size:
        return None
    return Bound(step, low, size, measure, found["inclusive"] is not None)


def _stands_alone(found: regex.Match[str], text: str) -> bool:
    """With no unit, only the wording of a table row or a price is a block: `Over 500`, `0 - 50 units`."""
    number = found["size"] or found["low"]
    is_year = len(number) == 4 and number.isdigit() and number.startswith(("19", "20")) and number != "2000"
    if is_year or not number[0].isdigit():
        return False
    after = text[found.end() :].lstrip(" \t|:@,.;)-")
    return not after or after.lower().startswith(("unit", "at", "per", "is", "are", "each"))
