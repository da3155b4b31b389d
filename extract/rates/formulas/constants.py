"""Give a weather formula its constants, and mark the variables that the bill itself supplies."""

from collections.abc import Iterator
from dataclasses import replace

from extract.rates.audience import Audience
from extract.rates.formulas import meaning
from extract.rates.formulas.degree_days import parts_of
from extract.rates.formulas.stations import DECIMAL, entries_in, factors_in
from extract.rates.phrases import words
from extract.rates.quantities.qualifiers import classes_in
from extract.rates.text.sheet import sheet_text
from extract.rates.towns.names import Towns
from extract.records import Constant, Filing, Formula, Variable

_OWN_RATE = words(r"""
    (?:commodity|consumption|volumetric|usage|delivery|distribution|base|margin|COS|cost of service|unit)
        (?: \w+)? (?:charge|rate|fee|price)
""")


def with_constants(formula: Formula, filing: Filing, audience: Audience) -> Formula:
    if not formula.kind.startswith("weather") or not formula.evaluable:
        return formula
    schedule = filing.schedules[formula.schedule]
    sheet = sheet_text(schedule.passage)
    about_towns = " ".join(each.passage.text for each in filing.schedules if each.kind == "other")
    entries = entries_in(sheet, Towns.of(filing), about_towns)
    has_ours = any(audience.is_named_in(entry.heading) for entry in entries)
    parts = parts_of(formula.expression)

    def constants(factor: str) -> Iterator[Constant]:
        for entry in entries:
            classes = tuple(name for listed in classes_in(entry.heading)[-1:] for name in listed)
            verdict = audience.is_named_in(entry.heading)
            if entry.factor == factor and (verdict is not False or (classes and not has_ours)):
                source = schedule.passage.cite(*map(sheet.clean.printed, entry[-3:]))
                is_whole = verdict and len(audience.classes) < 2
                yield Constant(
                    value=entry.value,
                    source=source,
                    station=entry.station,
                    classes=() if is_whole else classes,
                )

    def filled(variable: Variable) -> Variable:
        said = f"{variable.label.rstrip('ij')} {variable.description or ''}"
        part = parts.get(variable.name) or next(iter(factors_in(said)), None)
        is_tabled = variable.name in parts and part in ("heat", "base") and len(entries) > 2
        if variable.monthly or (variable.expression and not is_tabled):
            return variable
        if part in ("heat", "base"):
            return replace(variable, expression=None, constants=tuple(constants(part)))
        is_rate = part == "rate" if parts else _OWN_RATE.search(said) or variable.name in ("r", "ri", "r_i")
        if (
            is_rate
            and formula.kind == "weather_rate"
            and (parts or not DECIMAL.search(said.replace("$", "")))
        ):
            return replace(variable, stands_for="volumetric_rate")
        return replace(variable, stands_for="usage") if not parts and meaning.is_own_usage(said) else variable

    return replace(formula, variables=tuple(map(filled, formula.variables)))
