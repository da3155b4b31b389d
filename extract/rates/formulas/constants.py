"""A weather formula's constants by station and class, and the variables that the bill itself supplies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from itertools import groupby, takewhile
from typing import Literal, NamedTuple

import regex

from extract.rates.audience import Audience
from extract.rates.formulas import meaning
from extract.rates.phrases import Lexicon, words
from extract.rates.quantities.qualifiers import classes_in
from extract.rates.text.sheet import SheetText, sheet_text
from extract.rates.towns.names import spelled
from extract.records import Constant, Formula, Schedule, Variable
from extract.tables import Table

Factor = Literal["heat", "base"]

_FACTORS: Lexicon[Factor] = Lexicon(
    {
        "heat": r"""
            heat(?:ing)?[ -](?:use|usage|load|sensitiv\w+|factors?|coefficient) | (?-i:HSF|HUF|HF|HL|DDF)
            (?:weather|temperature)[ -]sensitiv\w+ | (?:weather|degree[ -]day) factors?
        """,
        "base": r"base[ -]?(?:use|usage|load)s? | (?-i:BLF?|BU)",
    }
)
_OWN_RATE = words(r"""
    (?:commodity|consumption|volumetric|usage|delivery|distribution|base|margin|COS|cost of service|unit)
        (?: \w+)? (?:charge|rate|fee|price)
""")
_DECIMAL = regex.compile(r"(?<![\w.$])\d{0,5}\.\d{1,6}(?![\d%]|\.\d| ?psi)")
_NAME = regex.compile(r"(?:\b[A-Z][\w'’.-]*(?:,? and |, | |/)?)+")
_NO_STATION = words(r"""
    weather | stations? | class(?:es)? | rates? | schedules? | [cm]cf | hdd | therms? | factors?
    service | sales
    city | cities | per | general | small | large | volume | for | the | where | at | in | customers?
    residential | commercial | industrial | public | authority | use | base | heat | load | sensitiv\w+
""")


class _Entry(NamedTuple):
    factor: Factor
    value: Decimal
    station: str | None
    heading: str
    """The words that say whom it is for."""
    start: int
    end: int
    anchor: int


def with_constants(formula: Formula, schedules: Sequence[Schedule], audience: Audience) -> Formula:
    if not formula.kind.startswith("weather") or not formula.evaluable:
        return formula
    schedule = schedules[formula.schedule]
    sheet = sheet_text(schedule.passage)
    about_towns = " ".join(each.passage.text for each in schedules if each.kind == "other")
    entries = _entries(sheet, " ".join(about_towns.split()))
    has_ours = any(audience.is_named_in(entry.heading) for entry in entries)

    def constants(factor: Factor | None) -> Iterator[Constant]:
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
        if variable.expression or variable.monthly:
            return variable
        if factor := next((name for name, _ in _FACTORS.find(said)), None):
            return replace(variable, constants=tuple(constants(factor)))
        is_rate = _OWN_RATE.search(said) or variable.name in ("r", "ri", "r_i")
        if is_rate and formula.kind == "weather_rate" and not _DECIMAL.search(said):
            return replace(variable, stands_for="volumetric_rate")
        return replace(variable, stands_for="usage") if meaning.is_own_usage(said) else variable

    return replace(formula, variables=tuple(map(filled, formula.variables)))


@lru_cache(maxsize=256)
def _entries(sheet: SheetText, about_towns: str) -> tuple[_Entry, ...]:
    tabled = [entry for table in sheet.tables for entry in _in_table(table, sheet.text, about_towns)]
    taken = [(table.rows[0].start, table.end) for table in sheet.tables if _starts_any(table, tabled)]
    return (
        *tabled,
        *(entry for entry in _in_prose(sheet) if not any(a <= entry.anchor < b for a, b in taken)),
    )


def _starts_any(table: Table, entries: Sequence[_Entry]) -> bool:
    return any(table.rows[0].start <= entry.anchor < table.end for entry in entries)


def _factors(text: str) -> list[Factor]:
    return [name for name, _ in _FACTORS.find(text)]


def _in_table(table: Table, text: str, about_towns: str) -> list[_Entry]:
    """A base load is many times its heat factor. A reading in which it isn't has mixed up the columns."""
    width = max(len(row.values) for row in table.rows)
    lines = takewhile(lambda line: not line.endswith(".") and "=" not in line, reversed(table.above[-4:]))
    header = " ".join(
        (*reversed(list(lines)), text[table.rows[0].start : table.rows[0].values[0].cell.start])
    )
    elsewhere = f"{text[table.end :]} {about_towns}"
    for columns in (None, *_uncut_columns(header, width), *_uncut_stations(header, width, elsewhere)):
        entries = list(_cells(table, columns))
        heat, base = ([e.value for e in entries if e.factor == factor] for factor in ("heat", "base"))
        is_whole = len(entries) == sum(
            bool(_DECIMAL.match(v.cell.text)) for r in table.rows for v in r.values
        )
        is_distinct = len({entry[:1] + entry[2:4] for entry in entries}) == len(entries)
        if entries and is_whole and is_distinct and all(h < b for h, b in zip(heat, base, strict=False)):
            return entries
    return []


def _uncut_columns(header: str, width: int) -> Iterator[list[str]]:
    """The ways in which a header that lost its cell breaks can cross its classes with its factors."""
    factors = [factor for factor, _ in groupby(_factors(header))][-2:]
    names = {"heat": "heat use", "base": "base use"}
    classes = [" and ".join(listed).replace("_", " ") for listed in dict.fromkeys(classes_in(header))]
    if factors and width == len(factors):
        yield [names[factor] for factor in factors]
    if factors and classes and width == len(factors) * len(classes):
        yield [f"{name} {names[factor]}" for name in classes for factor in factors]
        yield [f"{name} {names[factor]}" for factor in factors for name in classes]


def _uncut_stations(header: str, width: int, elsewhere: str) -> Iterator[list[str]]:
    """Names side by side. Two words are one name where the text also has them together elsewhere."""
    names: list[str] = []
    for word in max(_NAME.findall(_NO_STATION.sub(";", header)), key=len, default="").split():
        if names and f"{names[-1]} {word}" in elsewhere:
            names[-1] += f" {word}"
        else:
            names.append(word)
    if len(names) == width > 1:
        yield names


def _cells(table: Table, columns: Sequence[str] | None) -> Iterator[_Entry]:
    whom = ""
    for row in table.rows:
        # The first label of a table that is run on may hold the end of its header.
        is_by_station = bool(columns) and not _factors(" ".join(columns or ()))
        labels = [
            _after_header(each) if table.is_run_on and not is_by_station else each for each in row.labels
        ]
        for nth, value in enumerate(row.values):
            headings = [*row.sections, *labels, *(columns[nth : nth + 1] if columns else value.headings)]
            factors = next(filter(None, map(_factors, [*reversed(headings), *table.above[-1:]])), [])
            if len(set(factors)) == 1 and (number := _DECIMAL.match(value.cell.text)):
                whom = " ".join(filter(None, map(_whom, headings))) or whom
                station = next(filter(None, map(_station, reversed(headings))), None)
                yield _Entry(
                    factors[0], Decimal(number[0]), station, whom, row.start, row.end, value.cell.start
                )


def _after_header(label: str) -> str:
    ends = [found.end() for _, found in _FACTORS.find(label)]
    return label[ends[-1] :] if ends and label[ends[-1] :].strip() and not label.endswith(")") else label


def _whom(heading: str) -> str:
    if classes := classes_in(heading):
        return " and ".join(classes[-1]).replace("_", " ")
    return heading if regex.match(r"(?i)(?:rate|schedule|general) ", heading) else ""


def _station(heading: str) -> str | None:
    """What is left of a heading's names once classes, factors and units are taken out."""
    if regex.match(r"(?i)(?:rate|schedule) ", heading):
        return None
    for _, found in _FACTORS.find(heading):
        heading = heading.replace(found[0], ";")
    names = [name.strip(" ,/.-") for name in _NAME.findall(_NO_STATION.sub(";", heading))]
    names = [name.removesuffix(" and") for name in names if len(name) > 2]
    return spelled(names[-1]) if names else None


def _in_prose(sheet: SheetText) -> Iterator[_Entry]:
    """Each decimal is of the last factor, class and station named before it in its sentence."""
    for statement, _ in sheet.statements:
        factor: Factor | None = None
        whom, station, end = "", None, 0
        for number in _DECIMAL.finditer(statement.text):
            lead, end = statement.text[end : number.start()], number.end()
            own = lead.rpartition("=")[2]
            factor = next(reversed(_factors(own) or _factors(lead)[-1:] * (not own.strip())), None) or (
                None if "=" in lead else factor
            )
            whom = (
                _whom(own)
                or _whom(statement.text[end:].partition(";")[0][:40]) * (not whom or "for" in own)
                or whom
            )
            station = _station(own.rpartition(":")[0] or ("" if station or "=" in lead else own)) or station
            if factor:
                start = statement.start + number.start()
                yield _Entry(
                    factor, Decimal(number[0]), station, whom, start - len(own), start + len(number[0]), start
                )
