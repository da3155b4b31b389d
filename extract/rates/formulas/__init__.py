"""Gas-cost and weather formulas, read from schedule text in symbols or in words."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from extract.rates.formulas.clause import Clause, Found
from extract.records import Finding, Formula, Schedule

__all__ = ["FormulaReading", "read_formulas"]


@dataclass(frozen=True, slots=True)
class FormulaReading:
    formulas: tuple[Formula, ...] = ()
    findings: tuple[Finding, ...] = ()
    spans: tuple[tuple[int, int, int], ...] = ()
    """The schedule's index, start and end of each stretch whose amounts are formula constants."""


def read_formulas(schedules: Sequence[Schedule]) -> FormulaReading:
    """A formula that several schedules restate is given once."""
    formulas: dict[object, Formula] = {}
    findings: list[Finding] = []
    spans: list[tuple[int, int, int]] = []
    for index, schedule in enumerate(schedules):
        # Even a formula in words has an equals sign in the list of its names, or says that it "equals".
        if not any(sign in schedule.passage.text for sign in ("=", "equal", "DD")):
            continue
        for found in _formulas_in(schedule.passage.text, schedule.title or schedule.code or ""):
            spans += [(index, start, end) for start, end in found.spans]
            if found.formula in formulas:
                continue
            source = schedule.passage.cite(found.start, found.end, found.end - 1)
            formulas[found.formula] = replace(found.formula, source=source, schedule=index)
            if found.doubt:
                message = f"{found.formula.name}: the formula is not evaluated, because {found.doubt}."
                findings.append(Finding("doubtful-formula", "warning", message, source.page, source.quote))
    return FormulaReading(tuple(formulas.values()), tuple(findings), tuple(spans))


@lru_cache(maxsize=512)
def _formulas_in(text: str, heading: str) -> tuple[Found, ...]:
    return tuple(Clause(text, heading).formulas())
