"""The formulas of one text: which statements are formulas, and which only define their names."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from extract.expression import ExpressionError, parse_expression
from extract.passage import Source
from extract.rates.formulas import meaning
from extract.rates.formulas.arithmetic import Arithmetic
from extract.rates.formulas.definitions import Definition, monthly_values, read_definitions
from extract.rates.formulas.degree_days import parts_of
from extract.rates.formulas.doubts import Candidate, doubt_about
from extract.rates.formulas.statements import is_symbol
from extract.records import Formula, Per, Variable

_PLAIN = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | {"“": '"', "”": '"', "’": "'", "\xa0": " ", "∗": "*"})
_CONTEXT = 500
_MOST_FORMULAS = 20
_LONGEST_NAME = 60
_NORMAL = re.compile(r"\b(?:normal|average)\b.{0,40}degree|^(?:N\w?DD|HDDn)", re.IGNORECASE)
_REMARK_REACH = 2000
_SENTENCE_END = re.compile(r"\.\s+(?=[A-Z(])")
_LONGEST_NUMERATOR = 80
# `(HSF x (NDD - ADD))`, up to the end of the search
_STRAY_NUMERATOR = re.compile(r"[(\[]+ ?[A-Z]\w* ?[-+*x×] ?(?:[-+*×()\[\] ]|\bx\b|\b[A-Z]\w*\b)*[)\]]\s*\Z")
_UNTITLED = {"gas_cost": "Gas cost", "weather": "Weather adjustment"}
_NO_NAMES = ("Factor", "Adjustment", "Rate")
_UNCITED = Source(0, "")


@dataclass(frozen=True, slots=True)
class Found:
    """A formula that is yet to be cited, with where it stands in its text."""

    formula: Formula
    start: int
    end: int
    doubt: str | None
    spans: tuple[tuple[int, int], ...]


class Clause:
    def __init__(self, text: str, heading: str) -> None:
        self._text = text.translate(_PLAIN)
        self._heading = heading
        self._definitions = read_definitions(self._text)
        self._by_name: dict[str, list[Definition]] = {}
        for each in self._definitions:
            if each.statement.has_equals:
                self._by_name.setdefault(each.statement.name, []).append(each)

    def formulas(self) -> Iterator[Found]:
        """A formula is a sum whose result no other statement uses."""
        sums = [each for each in self._definitions if each.is_arithmetic and not self._only_bills_it(each)]
        worded = [each for each in self._definitions if each.expression and not each.is_arithmetic]
        used = {name for each in sums + worded for name in each.uses if name != each.statement.name}
        roots: dict[str, Definition] = {}
        for each in sums:
            if each.statement.name not in used and len(roots) < _MOST_FORMULAS:
                roots.setdefault(each.statement.name, each)
        return filter(None, (self._found(root, used) for root in roots.values()))

    @cached_property
    def _word_counts(self) -> Counter[str]:
        return Counter(re.findall(r"\w+", self._text.lower()))

    @cached_property
    def _normals(self) -> tuple[tuple[int, Decimal], ...]:
        return monthly_values(self._text)

    @cached_property
    def _seasons(self) -> list[tuple[int, ...]]:
        return meaning.seasons(self._text)

    def _description(self, name: str) -> str | None:
        return next(
            (each.description for each in self._by_name.get(name, ()) if not each.is_arithmetic), None
        )

    def _per_unit(self, read: Arithmetic) -> list[str]:
        """The tokens of a product, less its first or last factor if that is the customer's own usage."""
        tokens = read.tokens
        if len(tokens) < 3:
            return tokens
        for name, sign, rest in ((tokens[-1], tokens[-2], tokens[:-2]), (tokens[0], tokens[1], tokens[2:])):
            if sign == "*" and meaning.is_own_usage(self._description(name)) and _is_one_term(rest):
                return rest
        return tokens

    def _only_bills_it(self, definition: Definition) -> bool:
        """Whether it only multiplies another formula by the usage, as the calculator does."""
        tokens = self._per_unit(definition.arithmetic)
        is_one_name = len(tokens) == 1 and not definition.is_garbled
        return is_one_name and any(each.is_arithmetic for each in self._by_name.get(tokens[0], ()))

    def _variables(self, labels: dict[str, str]) -> tuple[list[Variable], list[Definition]]:
        """The names, then those that their definitions use, and so on; and the definitions followed."""
        variables: dict[str, Variable] = {}
        followed: list[Definition] = []
        waiting = list(labels.items())
        for name, label in waiting:
            if name in variables:
                continue
            stated = self._by_name.get(name, [])
            defining = next((each for each in stated if each.expression and name not in each.uses), None)
            description = self._description(name)
            monthly = next((each.monthly for each in stated if each.monthly), ())
            if not (monthly or defining) and _NORMAL.search(description or label):
                monthly = self._normals
            expression = defining.expression if defining else None
            if cap := next((each.cap for each in stated if each.cap), None):
                expression = f"min({expression or name}, {cap:f})"
            variables[name] = Variable(
                name=name,
                label=stated[0].statement.label if stated else label,
                description=description,
                expression=expression,
                monthly=monthly,
            )
            if defining:
                followed.append(defining)
                waiting += defining.uses.items()
        return list(variables.values()), followed

    def _found(self, root: Definition, used: set[str]) -> Found | None:
        statement = root.statement
        read = replace(root.arithmetic, tokens=self._per_unit(root.arithmetic))
        variables, followed = self._variables(
            {n: label for n, label in read.labels.items() if n in read.tokens}
        )
        own = self._description(statement.name) or ""
        title = meaning.full_name(statement.label, self._text) or _title_in(own) or statement.label
        before = " ".join(self._text[max(0, statement.start - _CONTEXT) : statement.start].split())
        # A label in lower case is the last word of a name: `the tax adjustment`.
        label = " ".join((*before.split()[-2:], title)) if title.islower() else statement.label
        own_words = " ".join(dict.fromkeys(filter(None, (label, title, statement.aside, own))))
        subject = meaning.subject(own_words, f"{self._heading} {before}", variables)
        is_usual = bool(parts_of(read.expression)) and meaning.is_on_weather(f"{self._heading} {before}")
        subject = "weather" if is_usual else subject
        if not is_usual and not self._is_formula(root, subject):
            return None
        remarks = self._remarks(root, title, before)
        formula = Formula(
            name=_UNTITLED.get(subject, title) if title.islower() or title in _NO_NAMES else title,
            kind="weather_rate" if subject == "weather" else subject,
            expression=read.expression,
            evaluable=True,
            source=_UNCITED,
            schedule=0,
            per=_unit(read, variables, [own_words, *remarks], before),
            decimals=meaning.decimals([own_words, *remarks]),
            months=meaning.months(self._seasons, variables) if subject == "weather" else (),
            variables=tuple(variables),
        )
        start = self._start(root)
        doubt = self._damage(root, start, used)
        if not doubt:
            sound = _with_weather_kind(formula, own_words)
            doubt = doubt_about(Candidate(sound, subject, own_words, remarks))
            formula = formula if doubt else sound
        if doubt:
            printed = " ".join(self._text[start : root.end].split())
            formula = replace(formula, expression=printed, evaluable=False)
        spans = [(start, root.end), *map(_span, filter(_hides_no_charge, followed))]
        if subject == "other" and read.has_dollars:
            spans = []  # its sums may be the rates themselves, which must still be read
        return Found(formula, start, root.end, doubt, tuple(spans))

    def _is_formula(self, root: Definition, subject: meaning.Subject) -> bool:
        """With no list of names, only an equation for gas cost or weather is taken for a formula."""
        statement, names = root.statement, root.arithmetic.labels
        if root.is_garbled or any(name in self._by_name for name in names):
            return True
        return subject != "other" and statement.has_equals and (len(names) > 1 or is_symbol(statement.label))

    def _remarks(self, root: Definition, title: str, before: str) -> list[str]:
        """What is said of the result: after it in its sentence, just before it, and wherever it is named."""
        after = _SENTENCE_END.split(self._text[root.end : root.statement.end], 1)[0].partition("\n")[0]
        *earlier, lead = _SENTENCE_END.split(before.rstrip(". "))
        names = "|".join(map(re.escape, (root.statement.label, title)))
        is_named = re.compile(rf"(?:\w+ ){{0,6}}\(?(?:{names}|(?i:adjustment))\b|It\b")
        later = " ".join(self._text[root.end : root.end + _REMARK_REACH].split())
        others = (*earlier[::-1], *_SENTENCE_END.split(later)[1:])
        unpunctuated = re.findall(rf"\b(?:The (?:{names}|result)|[Nn]o credit)\b[^=]*?(?=\.\s|\Z)", later)
        return [after, lead, *(s for s in others if is_named.match(s) and "=" not in s), *unpunctuated]

    def _start(self, root: Definition) -> int:
        """In run-together text, a fraction's numerator lands before the name."""
        start = root.statement.start
        stray = _STRAY_NUMERATOR.search(self._text, max(0, start - _LONGEST_NUMERATOR), start)
        return stray.start() if stray and root.statement.has_equals else start

    def _damage(self, root: Definition, start: int, used: set[str]) -> str | None:
        """Why what was read may not be the whole formula, or the only one."""
        if root.arithmetic.doubts:
            return root.arithmetic.doubts[0]
        if start < root.statement.start:
            return "a part of it stands before its name, as when a fraction is run into one line"
        name = root.statement.name
        if name in root.uses:
            return "it is defined by way of itself"
        stated = (each for each in self._definitions if each.statement.name == name and each.is_arithmetic)
        if len({each.arithmetic.expression for each in stated if name not in each.uses}) > 1:
            return "the text gives several formulas for it"
        for each in self._definitions:
            label = each.statement.label
            if each.statement.start <= root.statement.start or each.statement.name == name:
                continue
            if each.is_arithmetic and each.statement.name not in used:
                break
            if is_symbol(label) and label[0].isupper() and self._word_counts[label.lower()] == 1:
                return f"{label} is defined but not used, as when a part of it is lost"
        return None


def _unit(read: Arithmetic, variables: list[Variable], about: list[str], before: str) -> Per | None:
    """The unit said of the result, else that of its terms, else the one last named before it."""
    terms = [variable.description or "" for variable in variables]
    converted = meaning.converted_to(read.expression)
    if converted and meaning.unit_price_per(terms):
        return converted
    return meaning.unit_price_per([*about, read.printed, *terms, before])


def _with_weather_kind(formula: Formula, own_words: str) -> Formula:
    if formula.kind != "weather_rate":
        return formula
    if parts_of(formula.expression):
        return formula
    kind = meaning.weather_kind(formula.expression, formula.variables, own_words)
    return replace(formula, kind=kind, per=None if kind == "weather_factor" else formula.per)


def _is_one_term(tokens: list[str]) -> bool:
    """Whether the tokens are a whole expression with nothing added or taken away outside brackets."""
    depth = 0
    for token in tokens:
        depth += (token == "(") - (token == ")")
        if depth == 0 and token in ("+", "-"):
            return False
    try:
        return bool(parse_expression(" ".join(tokens)).steps)
    except ExpressionError:
        return False


def _title_in(description: str) -> str | None:
    """The name that a description starts with: `Adjusted Cost of Gas for the month`."""
    words = re.split(r" (?:for|in|per|expressed|to|which|that)\b|[,(]", description)[0].strip()
    words = re.sub(r"^(?:[Tt]he )?(?:amount of (?:the )?)?", "", words)
    return words[:1].upper() + words[1:] if " " in words and len(words) <= _LONGEST_NAME else None


def _hides_no_charge(definition: Definition) -> bool:
    """A base cost of gas or a rate that a formula names is a charge too, and is left to be read as one."""
    is_price = (
        re.search(r"(?i)\b(?:base|rate|charge)\b", definition.description) and "$" in definition.description
    )
    return definition.is_arithmetic or not is_price


def _span(definition: Definition) -> tuple[int, int]:
    statement = definition.statement
    if definition.expression == definition.arithmetic.expression:
        return statement.start, definition.end
    return statement.start, min(statement.end, statement.body + len(definition.description) + 1)
