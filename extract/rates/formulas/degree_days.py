"""The trade's usual weather formula, known by its arithmetic whatever its terms are called."""

from decimal import Decimal
from functools import lru_cache
from itertools import permutations
from typing import Literal, get_args

from extract.expression import ExpressionError, parse_expression

Part = Literal["rate", "heat", "base", "normal", "actual"]

_PARTS: tuple[Part, ...] = get_args(Part)
_TRIAL = dict(zip(_PARTS, map(Decimal, (3, 7, 11, 101, 53)), strict=True))
_USUAL = parse_expression("rate * heat * (normal - actual) / (base + heat * actual)")


@lru_cache(maxsize=256)
def parts_of(expression: str) -> dict[str, Part]:
    """What each name stands for. Empty for any other formula."""
    wanted = round(_USUAL.evaluate({str(part): value for part, value in _TRIAL.items()}), 12)
    try:
        parsed = parse_expression(expression)
        for names in permutations(parsed.names) if len(parsed.names) == len(_PARTS) else ():
            if round(parsed.evaluate(dict(zip(names, _TRIAL.values(), strict=True))), 12) == wanted:
                return dict(zip(names, _PARTS, strict=True))
    except (ExpressionError, ArithmeticError):
        pass
    return {}
