"""Printed arithmetic, in symbols or in words, as an expression."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from extract.expression import ExpressionError, parse_expression
from extract.rates.formulas.degree_days import parts_of
from extract.rates.formulas.statements import REFERENCE, SYMBOL, TITLE, is_symbol, variable_name
from extract.rates.quantities.units import GAS_UNIT

_SIGNS = {"+": "+", "-": "-", "*": "*", "×": "*", "·": "*", "x": "*", "X": "*", "/": "/", "÷": "/"}
_WORDS = {"plus": "+", "minus": "-", "less": "-", "times": "*", "multiplied by": "*", "divided by": "/"}
_OPERATOR_WORD = rf"(?i:{'|'.join(_WORDS).replace(' ', '[ ]')})\b"
_OPERATOR = re.compile(
    rf"(?P<bar>[-_]{{3,}})|(?P<either>\+ ?/ ?-|±|\+ or -)|"
    rf"(?P<sign>[-+*×·/÷]|[xX](?![a-z]))|(?P<word>{_OPERATOR_WORD})"
)
NUMBER = re.compile(
    r"(?P<dollar>\$ ?)?(?P<digits>(?:\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:\.\d{1,12})?|\.\d{1,12})"
    rf"(?P<hundredths> ?(?:%|¢|cents?\b|percent\b))?(?i:(?: ?/ ?| per ){GAS_UNIT})?"
)
_HAS_OPERATOR = re.compile(rf"\b{_OPERATOR_WORD}| [-+*×/x] ")
_ARTICLE = re.compile(r"[Tt]he\s+")
_QUOTED = re.compile(r'"\s?([A-Za-z][\w ]{0,30}?)\s?"')
_GLUED = re.compile(r"[A-Z]{1,5}(?=x[A-Z(])")
_SYMBOL = re.compile(rf"{SYMBOL}(?: (?:rate|factor)\b)?")
_ABBREVIATION = re.compile(rf' ?\("?(?P<label>{SYMBOL})"?\)')
_SUBSCRIPT = re.compile(r"\([a-z](?: ?[-+] ?\d{1,2})?\)")
_NO_VARIABLE = re.compile(rf"sum(?:_of)?|m(?:in|ax)_value|avg|average|abs|round|{REFERENCE}(?:_\w)?")
_TITLE = re.compile(rf"(?=[A-Z][a-z]){TITLE}")
_WRAPPED_TITLE = re.compile(
    rf"(?=[A-Z][a-z]){TITLE} {{0,3}}\n[ \t]{{0,80}}{TITLE}(?=\s{{0,80}}(?:\Z|[)\]]|{_OPERATOR_WORD}))"
)
_PHRASE = re.compile(rf"(?:(?!{_OPERATOR_WORD}|x\b)[A-Za-z][A-Za-z']{{0,24}}\b ?){{1,7}}")
_TITLE_END = re.compile(rf" (?:{_OPERATOR_WORD}|X\b|(?:Where|WHERE|The)\b)|/")
_ASIDE = re.compile(rf" ?\((?i:(?:\$ ?/ ?|per |in )?{GAS_UNIT})\)")
_STOP = re.compile(r"\b(?i:where(?:in|by)?)\b|;(?=\s|\Z)|\.(?=\s|\Z)(?!(?<=\d\.) \d+\b(?!\.))")
# What may follow a formula in its line and leave its value as it is.
_HARMLESS_TAILS = (
    r"\Z|=",
    r"[A-Z][a-z]* [A-Za-z][a-z]|[A-Z][a-z]+:|[A-Z]{3,} [A-Z]{6}|\(?(?:[a-z]|\d+)\) ",  # what comes next
    r"(?<=, )(?:the|which is) ",  # its description
    r"\(?(?:rounded|computed|calculated|carried|expressed|stated|to the nearest)",
    rf"\(?(?:in (?:dollars|cents|which)|(?:\$ ?/ ?|per )(?i:{GAS_UNIT}))",
    r"for (?:the|each|that)\b|as (?:defined|follows)",
)
_HARMLESS_TAIL = re.compile(rf"[\s,:|]*+(?:and *)?(?:{'|'.join(_HARMLESS_TAILS)})")
_STRAY_LINE = re.compile(rf"[ \t]*\n\s*+(?=.*[A-Z])(?:\b{SYMBOL}|[-+*/× ()\[\].,$\d])++(?:\n|\Z)")
# A next line that goes on in lower case, or is only a decimal, belongs to the formula.
_CONTINUED = re.compile(r"[ \t]*\n[ \t]*(?:[a-z]{2}.*|\$?\d*\.\d+[ \t]*(?=\n|\Z))")
_LONGEST_STRAY_LINE = 120
_SHORTEST_BAR = 0.7
"""A fraction bar that is shorter than this share of the line above may be under only its last term."""
_UNJOINED = "no sign joins its terms, as when a fraction bar is lost"
_SUSPECT = (
    (re.compile(r"/ 1(?:\.0*)? [-+]"), "it divides by 1, as when a bracket is lost"),
    (re.compile(r"[-+] \([\d.]+\)(?! [*/])"), "a figure in brackets may be negative"),
)
_OPENING, _CLOSING = "([{", ")]}"


@dataclass(slots=True)
class Arithmetic:
    """What was read from the start of a text, up to `end`."""

    tokens: list[str] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    """Each name, and how it was printed."""
    end: int = 0
    printed: str = ""
    printed_end: int = 0
    """The end of its line or sentence, which is past `end` where it is garbled."""
    is_whole: bool = False
    """Whether no prose follows it in its sentence."""
    has_prose: bool = False
    """Whether a name is only some lower-case words that the text doesn't define."""
    has_dollars: bool = False
    doubts: list[str] = field(default_factory=list)

    @property
    def expression(self) -> str:
        return " ".join(self.tokens).replace("( ", "(").replace(" )", ")").replace(" ,", ",")

    @property
    def has_operator(self) -> bool:
        return any(token in ("+", "-", "*", "/") for token in self.tokens[1:])


def number_value(match: re.Match[str]) -> Decimal:
    """The value of a match of NUMBER: dollars for cents, a fraction for a percentage."""
    return Decimal(match["digits"].replace(",", "")).scaleb(-2 if match["hundredths"] else 0)


class Glossary:
    """The labels that a text defines, with their descriptions."""

    def __init__(self, descriptions: Mapping[str, str]) -> None:
        self._labels = {variable_name(label): label for label in descriptions}
        self._described = [
            (variable_name(_ARTICLE.sub("", text)), label)
            for label, text in descriptions.items()
            if not _HAS_OPERATOR.search(text)
        ]
        spellings = (
            re.escape(label)
            if is_symbol(label)
            else "(?i:{})".format(r"\s+".join(map(re.escape, label.split())))
            for label in sorted(descriptions, key=len, reverse=True)
        )
        self._pattern = re.compile(
            rf"(?:{'|'.join(spellings) or '(?!)'})(?!\w| [A-Z][a-z]+ (?:[-+*/x]|{_OPERATOR_WORD}))"
        )

    def match(self, text: str, position: int) -> re.Match[str] | None:
        return self._pattern.match(text, position)

    def label_for(self, phrase: str) -> str | None:
        """The label that a phrase names, or whose description begins with it."""
        name = variable_name(phrase)
        described = [label for text, label in self._described if "_" in name and text.startswith(name)]
        return self._labels.get(name) or (described[0] if len(described) == 1 else None)


def read_arithmetic(text: str, glossary: Glossary) -> Arithmetic:
    """Read as far as the text goes on being arithmetic."""
    stop = _STOP.search(text)
    return _Scanner(text[: stop.start()] if stop else text, glossary).scan()


class _Scanner:
    def __init__(self, text: str, glossary: Glossary) -> None:
        self._text = text
        self._glossary = glossary
        self._read = Arithmetic()
        self._wants_value = True
        self._worded: list[set[str]] = [set()]
        """The operators in words within each bracket that is open."""
        self._times_written = self._brackets_adjoin = False
        self._numerator: list[str] = []

    def scan(self) -> Arithmetic:
        read, text = self._read, self._text
        while (position := len(text) - len(text[read.end :].lstrip())) < len(text):
            end = self._value(position) if self._wants_value else self._operator(position)
            if end is None:
                break
            read.end = end
        rest = text[read.end :]
        tail = rest.partition("\n")[0]
        if not tail.strip() and (continued := _CONTINUED.match(rest)):
            tail = continued[0]
        read.is_whole = not tail.strip(" \t,:|") or tail.lstrip().startswith((",", "="))
        read.printed = text[: read.end]
        read.printed_end = read.end + len(tail.rstrip(" \t,:|"))
        if self._numerator:
            read.tokens = ["(", *self._numerator, ")", "/", "(", *read.tokens, ")"]
        self._check(rest, tail)
        return read

    def _check(self, rest: str, tail: str) -> None:
        read = self._read
        try:
            parse_expression(read.expression)
        except ExpressionError as error:
            read.doubts.append(str(error))
        if self._brackets_adjoin and self._times_written:
            read.doubts.append("two brackets adjoin with no sign, as when a fraction bar is lost")
        is_usual = bool(parts_of(read.expression)) and not _SIGNS.keys() & set(tail.split()[:1])
        if not is_usual and not _HARMLESS_TAIL.match(tail):
            read.doubts.append(f"{' '.join(tail.split()).strip(' ,')[:30].strip()!r} is not understood")
        if stray := self._stray_line(rest[:_LONGEST_STRAY_LINE]):
            read.doubts.append(_UNJOINED)
            read.printed_end = read.end + len(stray.rstrip(" ,\n"))
        read.doubts += [doubt for pattern, doubt in _SUSPECT if pattern.search(read.expression)]
        if read.has_prose or any(map(_NO_VARIABLE.fullmatch, read.labels)):
            read.doubts.append("some of its words are not understood")

    def _stray_line(self, rest: str) -> str | None:
        """The next line, if it is nothing but symbols or one defined name: a divisor without its bar."""
        if symbols := _STRAY_LINE.match(rest):
            return symbols[0]
        name = self._glossary.match(rest, len(rest) - len(rest.lstrip()))
        is_alone = (
            name and "\n" in rest[: name.start()] and not rest[name.end() :].partition("\n")[0].strip(" ,")
        )
        return rest[: name.end()] if name and is_alone else None

    def _value(self, position: int) -> int | None:
        text, tokens = self._text, self._read.tokens
        if text[position] in _OPENING:
            tokens.append("(")
            self._worded.append(set())
            return position + 1
        if text[position] == "-" and tokens[-1:] != ["-"]:
            tokens.append("-")
            return position + 1
        if number := NUMBER.match(text, position):
            tokens.append(f"{number_value(number):f}")
            self._read.has_dollars |= bool(number["dollar"])
            if self._adds_a_percentage(number):
                self._read.doubts.append("it doesn't say what its percentage is taken of")
            self._wants_value = False
            return number.end()
        if not (found := self._label(position)):
            return None
        label, end = found
        if (short := _ABBREVIATION.match(text, end)) and self._abbreviates(short["label"], label):
            label, end = short["label"], short.end()
        if _SUBSCRIPT.match(text, end):
            self._read.doubts.append("it has a subscript in brackets")
        tokens.append(variable_name(label))
        self._read.labels.setdefault(tokens[-1], " ".join(label.split()))
        self._wants_value = False
        aside = _ASIDE.match(text, end)
        return aside.end() if aside else end

    def _adds_a_percentage(self, number: re.Match[str]) -> bool:
        """`C + 10%`, but neither `1 + 10%` nor `C + 10% x B`."""
        before, sign = ["", "", *self._read.tokens[:-1]][-2:]
        is_percentage = (number["hundredths"] or "").strip() in ("%", "percent")
        is_factor = re.match(r" ?[*×x(]", self._text[number.end() :])
        return is_percentage and sign in ("+", "-") and before not in ("1", "1.00") and not is_factor

    def _abbreviates(self, short: str, label: str) -> bool:
        """`Reconciliation Factor (RF)` is one name, and `Vf (Re)` a product of two."""
        is_own = short[0] == label[0].upper() or self._glossary.match(short, 0)
        return bool(is_own) and not is_symbol(label)

    def _label(self, position: int) -> tuple[str, int] | None:
        text = self._text
        if article := _ARTICLE.match(text, position):
            position = article.end()
        if quoted := _QUOTED.match(text, position):
            return quoted[1], quoted.end()
        if match := self._glossary.match(text, position) or _GLUED.match(text, position):
            return match[0], match.end()
        if match := _SYMBOL.match(text, position):
            return match[0], match.end()
        if title := _WRAPPED_TITLE.match(text, position) or _TITLE.match(text, position):
            label = _TITLE_END.split(title[0])[0]
            return self._glossary.label_for(label) or label, position + len(label)
        if phrase := _PHRASE.match(text, position):
            words = phrase[0].rstrip()
            known = self._glossary.label_for(words)
            self._read.has_prose |= known is None and " " in words
            return known or words, position + len(words)
        return None

    def _operator(self, position: int) -> int | None:
        text, read = self._text, self._read
        if text[position] in _CLOSING:
            read.tokens.append(")")
            if len(self._worded) > 1:
                self._worded.pop()
            return position + 1
        on_new_line = "\n" in text[read.end : position]
        match = _OPERATOR.match(text, position)
        if match and not (on_new_line and self._is_bullet(match)):
            self._add_operator(match)
            return match.end()
        return self._implied_times(position, on_new_line)

    def _is_bullet(self, match: re.Match[str]) -> bool:
        """A dash or a rule that starts a line, and has no arithmetic after it."""
        if not (match["bar"] or match[0] in "-*") or len(self._worded) > 1:
            return False
        rest = self._text[match.end() :].lstrip()
        if match["bar"] and _OPERATOR.match(rest):
            return False
        return not (self._glossary.match(rest, 0) or re.match(rf"[$(\[]|{SYMBOL}(?! [a-z]{{2}})", rest))

    def _add_operator(self, match: re.Match[str]) -> None:
        read = self._read
        self._wants_value = True
        if match["bar"]:
            if self._numerator:
                read.doubts.append("it has two fraction bars")
            if not self._spans_the_fraction(match):
                read.doubts.append("it is not clear what its fraction bar divides")
            self._numerator, read.tokens = read.tokens, []
        elif match["word"]:
            read.tokens.append(_WORDS[match["word"].lower()])
            self._worded[-1].add(read.tokens[-1])
            if self._worded[-1] & {"+", "-"} and self._worded[-1] & {"*", "/"}:
                read.doubts.append("its words don't say which operation comes first")
        else:
            # What is added "plus or minus" carries its own sign.
            read.tokens.append("+" if match["either"] else _SIGNS[match["sign"]])
            self._times_written |= read.tokens[-1] == "*"

    def _spans_the_fraction(self, bar: re.Match[str]) -> bool:
        above = self._text[: bar.start()].strip().rpartition("\n")[2].strip()
        below = self._text[bar.end() :].strip().partition("\n")[0].strip()
        has_terms = re.search(r"[-+]", re.sub(r"[(\[].*[)\]]", "", above))
        return "   " not in below and not (has_terms and len(bar[0]) < _SHORTEST_BAR * len(above))

    def _implied_times(self, position: int, on_new_line: bool) -> int | None:
        """`C (1 + L)` and `(1 + L) C` are products; a remark in brackets is not."""
        text, read = self._text, self._read
        if text[position] in _OPENING:
            if re.match(r".(?:[a-z\d]{1,3}\) +[A-Za-z]{2}|[A-Za-z][a-z]+,? [a-z]{2})", text[position:]):
                return None
            # In `[(1.02) (G - B) + C] x T` the figure is a factor, and the outer brackets have survived.
            is_factor = len(self._worded) > 1 and re.fullmatch(r"\([\d.]+\)", "".join(read.tokens[-3:]))
            self._brackets_adjoin |= read.tokens[-1] == ")" and not is_factor
            if on_new_line and len(self._worded) == 1:
                read.doubts.append(_UNJOINED)
        else:
            known = self._glossary.match(text, position)
            if (
                on_new_line
                or not known
                or not is_symbol(known[0])
                or re.match(r" [a-z]{2}", text[known.end() :])
            ):
                return None
            if read.tokens[-1][0].isalpha():
                read.doubts.append(_UNJOINED)
        if read.tokens[-2:-1] == ["/"]:
            read.doubts.append("it is not clear how much of it is the divisor")
        read.tokens.append("*")
        self._wants_value = True
        return position
