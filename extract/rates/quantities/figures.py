"""Find every sum of money and percentage in a text, with its span. No roles are given here."""

from decimal import Decimal
from typing import Literal, NamedTuple

import regex

from extract.rates.phrases import any_of, ending, opening
from extract.rates.quantities.numerals import DIGITS, NUMBER, WORDS, read_number
from extract.rates.quantities.units import GAS_UNIT
from extract.tables.values import PRESSURE_BASE

Shape = Literal["money", "percent", "bare", "at_cost", "garbled"]


class Figure(NamedTuple):
    """`bare` has no sign of being money; `garbled` is money whose value can't be trusted."""

    start: int
    end: int
    value: Decimal
    shape: Shape
    bracketed: bool = False


_CENT = r"(?:¢|cents?\b|cts?\b\.?)"
_PERCENT = r"(?:%|per\s?cent(?:um)?\b)"
_MINUS = r"(?P<minus>(?<![\w%)/])-|(?<=\$\s?)-)"
_IN_BRACKETS = rf"\s?\(\s?{DIGITS}\s?\)"

_AND_CENTS = any_of(rf",? (?:and )?(?P<cents>{NUMBER}|no) {_CENT} | \sand (?P<part>a (?:half|quarter))\b")
_IN_CENTS = any_of(rf"[ -]?(?:of (?:a|one) )?{_CENT} | (?<=\d)c(?= ?(?:per|/|a |for|each))")

_FIGURE = regex.compile(
    rf"""
    (?<![\w.])(?=[\w$.(½¼¾-])(?:
        (?P<open>\()?{_MINUS}?(?:
            \$[ \t]{{0,12}}(?P<open>\()?{_MINUS}?(?P<dollars>{DIGITS})(?:\s?(?P<scale>million|billion)\b)?
          | (?P<percent>{NUMBER})(?:{_IN_BRACKETS})?[\s-]?(?:of\s(?:one\s|1\s?))?{_PERCENT}
          | (?P<dollars>{NUMBER})(?:{_IN_BRACKETS})?[\s-]dollars?\b{_AND_CENTS}?
          | (?P<cents>{NUMBER})(?:{_IN_BRACKETS})?{_IN_CENTS}
          | (?P<mills>{NUMBER})\smills?\b
          | (?P<bare>{DIGITS})
        )(?(open)(?P<close>\s?\))?)
      | (?P<withheld>\$\ ?(?:\[[*\ ]{{1,9}}\]|x+\.x+\b))
      | (?P<at_cost>(?:actual|at)\scosts?\b|time\sand\smaterials?\b)
    )
    | \$[ ]?(?P<dollars>{DIGITS})
    """,
    regex.I | regex.X,
)
_WORDS_BEFORE = regex.compile(rf"(?r){WORDS}\s?", regex.I)
_NAMED_AFTER = regex.compile(rf"\s?(?:dollars?\b|{_PERCENT}|{_CENT})", regex.I)
_DAMAGED = regex.compile(r"[.,?#~°*_\ufffd]\d|[A-Za-z]\d|\.[A-Za-z?#]\d|\.[-~]\w")

# A number with no sign counts only where it can't be a quantity, a date or a reference.
_MEASURES = any_of(rf"""
    {GAS_UNIT} | psi | btu | [l1]bs?\b | pounds? | ounces? | oz\b | inch | feet | foot | ft\b | miles?
    days?\b | months?\b | years?\b | hours?\b | [ap]\.?m\b | degrees? | ° | times\b | million
""")
_NOT_PRICE_AFTER = opening(rf"""
    [.,/:-]\d | [\w°"'] | \s?{_MEASURES} | [ ]?[x×*]\s | \s?\(\w\)(?:\(|[.,]) | \s+\d\d-\d\d-\d\d
""")
_REFERENCE = any_of(r"""
    sec(?:tion)?s? | nos? | number | rule | code | sheet | schedule | ord(?:inance)? | resolution | order
    article | chapter | part | title | paragraph | item | line | page | docket | rider | revised | version
    tac | cfr | u\.?s\.?c | psc | orc | factor | ratio | times | x
""")
_NOT_PRICE_BEFORE = regex.compile(
    rf"(?r)(?:(?:§|\b{_REFERENCE})[.:]?\s{{0,2}}|[\w/#:][-/#:]|[°~\ufffd]|\d-\s)", regex.I
)
_MULTIPLIER = ending(
    """
    (?:factor|ratio|multiplier|gravity|pressure(?: base)?|value|content)(?: (?:of|is)|:)
    (?:multiplied|divided) by | or
""",
    r"\s",
)
_PRICE_AFTER = opening(rf"""
    \s?(?:per|/|a|each|for each) ?(?:{GAS_UNIT}|mo\b|month|day\b|bill|meter|1,?000? |thousand|hundred)
""")
_ENDS_AS_PRICE = regex.compile(
    r"\)?\*?(?: *(?:[\t|\n;+=]|$)|  | [A-Z\d$(.]| (?i:gross|net)|,? (?i:plus|and|for|monthly)\b)"
)
_LEADS_TO_PRICE = regex.compile(
    r"(?r)(?:[@:=+\t|(]|  |\b(?:of|is|are|at|be|pays?|plus|charge|rate|fee)) ?", regex.I
)
_NUMBERS_A_SECTION = regex.compile(r"(?<=^|\n|\. )[1-9]\d?\.(?:\d +[A-Z]|\d\d +(?:Each|A|For) [a-z])")
_COUNTS = regex.compile(r"\d,\d{3}\)?\t[^\n$]*\d,\d{3}")
_CELL_BEFORE = regex.compile(r"(?r)(?:[\t|@]|  |(?:charge|fee|bill|minimum|deposit):) ?", regex.I)
_CELL_BREAKS = ("\t", "\t ", "|", "| ", "@", "@ ", "  ")
_THEN_A_VERB = regex.compile(r" (?!gross|plus)[a-z]+s\b")
_CELL_AFTER = regex.compile(r" *(?:[\t|\n]|$)|  ")
_LINE_START = regex.compile(r"(?r)(?:^|\n|[a-z]\.(?<!ft\.|mo\.))[ -]{0,40}")
_NUMBERS_A_HEADING = regex.compile(r"\.?[ \t]+(?!(?i:gross|net|per|each)\b)[A-Z][A-Za-z]")
_PRESSURE_REACH = 400


def find_figures(text: str) -> list[Figure]:
    figures: list[Figure] = []
    for found in _FIGURE.finditer(text):
        figure = _read(found, text)
        if figure is None:
            continue
        if figure.bracketed and figure.shape != "bare":
            figure = _join_words(figure, figures, text)
        figures.append(figure)
    return figures


def _read(found: regex.Match[str], text: str) -> Figure | None:
    start, end = found.span()
    if found["at_cost"]:
        return Figure(start, end, Decimal(0), "at_cost")
    if found["withheld"]:
        return Figure(start, end, Decimal(0), "garbled")
    bracketed = bool(found["close"])
    if found["open"] and not bracketed and text[start] == "(":
        start += 1
    shape: Shape = "money"
    if found["bare"]:
        if not _may_be_price(found["bare"], start, end, text):
            return None
        shape, value = "bare", read_number(found["bare"])
    elif found["percent"]:
        shape, value = "percent", read_number(found["percent"])
    else:
        value = _dollars(found)
        if not bracketed and (_DAMAGED.match(text, end) or _lost_its_point(found["dollars"] or "")):
            shape = "garbled"
    return Figure(start, end, -value if found["minus"] else value, shape, bracketed)


def _lost_its_point(number: str) -> bool:
    """`$04520`"""
    return number.isdigit() and number[0] == "0" and len(number) > 2


def _is_thousands(number: str) -> bool:
    """`1500` and `1,500`, which with no dollar sign are quantities."""
    return number.replace(",", "").isdigit() and len(number) > 3


def _dollars(found: regex.Match[str]) -> Decimal:
    if found["mills"]:
        return read_number(found["mills"]).scaleb(-3)
    cents = read_number(found["cents"]).scaleb(-2) if found["cents"] else Decimal(0)
    cents += read_number(found["part"]) if found["part"] else 0
    if not found["dollars"]:
        return cents
    scale = {"million": 10**6, "billion": 10**9}.get((found["scale"] or "").lower(), 1)
    return read_number(found["dollars"]) * scale + cents


def _may_be_price(number: str, start: int, end: int, text: str) -> bool:
    if "/" in number or _NOT_PRICE_AFTER.match(text, end):
        return False
    if _NOT_PRICE_BEFORE.match(text, max(0, start - 16), start) or _is_pressure_base(number, start, text):
        return False
    if _PRICE_AFTER.match(text, end) and not _NUMBERS_A_SECTION.match(text, start):
        return not (_is_thousands(number) or text[start] == "(" and "." not in number)
    if _MULTIPLIER.match(text, max(0, start - 30), start):
        return False
    return (
        _stands_as_decimal(number, start, end, text)
        if "." in number
        else _fills_a_cell(number, start, end, text)
    )


def _is_pressure_base(number: str, start: int, text: str) -> bool:
    """`@ 14.65` says at what pressure the gas is measured."""
    if not PRESSURE_BASE.fullmatch(number):
        return False
    is_before_price = text[start + len(number) :][:9].lstrip(" \t|:-").startswith("$")
    around = text[max(0, start - _PRESSURE_REACH) : start + 40].lower()
    return is_before_price or text.endswith(("@ ", "@"), 0, start) or "pressure" in around or "psi" in around


def _stands_as_decimal(number: str, start: int, end: int, text: str) -> bool:
    """Whether a decimal with no unit stands where a price does, and not where a section's number does."""
    earlier = max(0, start - 41)
    if not (_ENDS_AS_PRICE.match(text, end) or _LEADS_TO_PRICE.match(text, earlier, start)):
        return False
    before = text[earlier:start]
    in_later_cell = before.endswith(_CELL_BREAKS) and not before.rstrip().endswith("\n|")
    if len(number.partition(".")[2]) == 1 and not in_later_cell:
        return False
    opens_line = _LINE_START.match(text, earlier, start)
    if opens_line and _THEN_A_VERB.match(text, end):
        return False
    return not (opens_line and _NUMBERS_A_HEADING.match(text, end) and number[0] not in "0.")


def _fills_a_cell(number: str, start: int, end: int, text: str) -> bool:
    """Whether a whole number fills a cell, in a row that doesn't count customers or gas."""
    earlier = max(0, start - 30)
    sizes_a_block = text[earlier:start].lower().rstrip(" \t\n|").endswith(("first", "next", "over"))
    if _is_thousands(number) or text[start] == "(" or sizes_a_block:
        return False
    fills = _CELL_BEFORE.match(text, earlier, start) and _CELL_AFTER.match(text, end)
    return bool(fills) and not _COUNTS.search(text, earlier, end + 30)


def _join_words(figure: Figure, earlier: list[Figure], text: str) -> Figure:
    """`five percent (5%)` and `Ten ($10.00) Dollars` are one figure, and not a negative one."""
    if earlier and earlier[-1].shape == figure.shape and figure.start - earlier[-1].end <= 1:
        spelled = earlier[-1]
        if text[spelled.start].isalpha() or (spelled.value == figure.value and not spelled.bracketed):
            earlier.pop()
            shape = figure.shape if spelled.value == figure.value else "garbled"
            return Figure(spelled.start, figure.end, figure.value, shape)
    if words := _WORDS_BEFORE.match(text, max(0, figure.start - 80), figure.start):
        named = _NAMED_AFTER.match(text, figure.end)
        return Figure(words.start(), named.end() if named else figure.end, figure.value, figure.shape)
    return figure
