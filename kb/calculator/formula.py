"""A stored formula, parsed once and evaluated with the user's settings."""

from collections.abc import Iterable, Mapping
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

from extract.areas import place_key
from extract.expression import Expression, parse_expression
from extract.records import Formula, Variable
from kb.calculator.bill import Gap, Origin, Refusal
from kb.calculator.classes import matching_classes

# A company's tariffs share their formulas.
_parsed = lru_cache(maxsize=1024)(parse_expression)


class Lacking(NamedTuple):
    """The inputs that a formula still needs."""

    names: tuple[str, ...]

    def advice(self) -> str:
        return " ".join(f"--set {name}=VALUE" for name in self.names)


class ReadyFormula:
    """A formula for one month. Raises ExpressionError if it is not well formed."""

    def __init__(
        self, formula: Formula, origin: Origin, month: int, customer: Mapping[str, str] | None = None
    ) -> None:
        """`customer` has its `class` and its `station`, where they are known."""
        self.formula = formula
        self.origin = origin
        self._expression = _parsed(formula.expression)
        stated = {v.name: _parsed(v.expression) for v in formula.variables if v.expression}
        # `min(r, 1.05)` as the definition of `r` is an input with a cap.
        self._caps = {
            name: each for name, each in stated.items() if each.names == (name,) and min in each.steps
        }
        self.has_caps = bool(self._caps)
        self._defined = {name: each for name, each in stated.items() if name not in self._caps}
        self._monthly = {v.name: value for v in formula.variables for m, value in v.monthly if m == month}
        for variable in formula.variables:
            if (constant := _constant(variable, month, customer or {})) is not None:
                self._monthly[variable.name] = constant
        self.from_bill = {v.name: v.stands_for for v in formula.variables if v.stands_for}
        """The variables that stand for the bill's own rate or usage."""
        self.meaning = (formula.kind, formula.per, self._expression, *stated.items(), *self._monthly.items())
        """Equal for two formulas that differ only in their words."""
        self.inputs = tuple(name for name in self._order({})[1] if name not in self.from_bill)
        self._last: tuple[object, Decimal | Lacking] | None = None
        expressions = (self._expression, *self._defined.values())
        self.names = frozenset(name for expression in expressions for name in expression.names)

    def _order(self, settings: Mapping[str, Decimal]) -> tuple[list[tuple[str, Expression]], tuple[str, ...]]:
        """The definitions to work out, each after those that it uses, and the names with no value."""
        order: list[tuple[str, Expression]] = []
        lacking: list[str] = []
        known = {*settings, *self._monthly}
        opened: set[str] = set()
        stack = [(name, False) for name in reversed(self._expression.names)]
        while stack:
            name, ready = stack.pop()
            if name in known:
                continue
            if ready:
                order.append((name, self._defined[name]))
                known.add(name)
            elif name in self._defined and name not in opened:
                opened.add(name)
                stack += [(name, True), *((used, False) for used in reversed(self._defined[name].names))]
            else:
                # A name that is defined by way of itself can only be an input.
                lacking.append(name)
                known.add(name)
        return order, tuple(lacking)

    def capped(self, settings: Mapping[str, Decimal]) -> dict[str, Decimal]:
        """The settings that are over the filing's cap, each with that cap."""
        caps = {name: cap.evaluate(settings) for name, cap in self._caps.items() if name in settings}
        return {name: cap for name, cap in caps.items() if cap != settings[name]}

    def evaluate(self, settings: Mapping[str, Decimal]) -> Decimal | Lacking:
        """A setting overrides the filing's own definition of a name."""
        # A month's bills share their settings. One tuple is swapped whole, so threads can't mix two.
        key, last = tuple(settings.items()), self._last
        if last is None or last[0] != key:
            last = self._last = (key, self._worked_out(settings))
        return last[1]

    def _worked_out(self, settings: Mapping[str, Decimal]) -> Decimal | Lacking:
        order, lacking = self._order(settings)
        if lacking:
            return Lacking(lacking)
        given = {name: Decimal(value) for name, value in settings.items()}
        values = self._monthly | given | self.capped(given)
        try:
            for name, expression in order:
                values[name] = expression.evaluate(values)
            result = self._expression.evaluate(values)
        except ZeroDivisionError:
            message = f"{self.formula.name} divides by zero with these values. Check those given with --set."
            raise Refusal(Gap("input", message, "set")) from None
        if self.formula.decimals is None:
            return result
        return result.quantize(Decimal(1).scaleb(-self.formula.decimals), ROUND_HALF_UP)


def _constant(variable: Variable, month: int, customer: Mapping[str, str]) -> Decimal | None:
    """The value from the filing's table, if all the entries that may be this customer's agree."""
    station, own = customer.get("station"), customer.get("class")
    values = {
        each.value
        for each in variable.constants
        if (not each.months or month in each.months)
        and (not each.station or not station or place_key(each.station) == place_key(station))
        and (not each.classes or not own or matching_classes(own, each.classes))
    }
    return values.pop() if len(values) == 1 else None


def several(formulas: Iterable[ReadyFormula]) -> str:
    listed = "; ".join(f"{each.formula.name}, page {each.formula.source.page}" for each in formulas)
    return f"The filing has several formulas ({listed}), and it is not known how they combine"
