"""Read each of a filing's sheets for that filing's customers."""

from collections.abc import Sequence
from dataclasses import replace

from extract.rates.audience import Audience
from extract.rates.headings.dimensions import Whom, whom_for
from extract.rates.headings.locality import Locality, limits_of
from extract.rates.riders.charts import riders_charted
from extract.rates.riders.neighbours import Neighbours
from extract.rates.schedule import OWN_KINDS, Reading, Setting, read_schedule
from extract.rates.text.sheet import sheet_text
from extract.rates.towns import Towns
from extract.records import Filing, Schedule, SheetKind

_SECTIONS: dict[str, SheetKind] = dict.fromkeys(
    ("curtailment", "line_extension", "quality_of_service", "tuc_applicability"), "rules"
)


def read_sheets(
    filing: Filing, audience: Audience, formulas: Sequence[tuple[int, int, int]]
) -> list[Reading]:
    """The base sheets come first, as the classes that they price are the tariff's."""
    towns, schedules = Towns.of(filing), filing.schedules
    sheets = [sheet_text(schedule.passage) for schedule in schedules]
    settings = [
        Setting(
            "Service fee" if each.section == "service_charge" else each.title or each.code or "",
            _kind(each),
            tuple((start, end) for at, start, end in formulas if at == index),
            filing.form == "rate_book",
            Neighbours.of(each, schedules) if each.kind in ("rider", "tax") else Neighbours(),
        )
        for index, each in enumerate(schedules)
    ]

    def whom(index: int) -> tuple[Whom, ...]:
        is_panel = (
            settings[index].kind == "summary" and bool(schedules[index].code) and filing.form == "rate_book"
        )
        return whom_for(sheets[index], audience, towns, "base" if is_panel else settings[index].kind)

    readings = {
        index: read_schedule(sheets[index], setting, whom(index))
        for index, setting in enumerate(settings)
        if setting.kind in OWN_KINDS
    }
    if not audience.classes:
        priced = (name for reading in readings.values() for _, c in reading.charges for name in c.classes)
        audience = replace(audience, classes=tuple(dict.fromkeys(priced)))
    charts = {index: riders_charted(each, sheets[index], schedules) for index, each in enumerate(schedules)}
    for index in (index for index in range(len(schedules)) if index not in readings):
        readings[index] = read_schedule(
            sheets[index], settings[index], _only(whom(index), charts[index], None)
        )
    for chart, owners in charts.items():
        for rider in (rider for rider in dict.fromkeys(owners) if rider is not None):
            setting = settings[rider]._replace(formulas=(), terms=sheets[rider])
            own = _only(whom(chart), owners, rider, limits_of(sheets[rider], towns))
            part = read_schedule(sheets[chart], setting, own)
            readings[chart] = _with_roles(readings[chart], part, is_restated=bool(readings[rider].charges))
            if not readings[rider].charges:
                charted = tuple((chart, span, charge) for span, charge in part.charges)
                readings[rider] = replace(readings[rider], charted=charted)
    return [readings[index] for index in range(len(schedules))]


def _only(
    whom: tuple[Whom, ...], owners: Sequence[int | None], rider: int | None, limits: Locality | None = None
) -> tuple[Whom, ...]:
    """A chart's figures, with those of every other rider set aside."""
    if not owners:
        return whom
    return tuple(
        Whom(each.claim, limits or each.locality) if owner == rider else Whom("others")
        for each, owner in zip(whom, owners, strict=True)
    )


def _with_roles(chart: Reading, part: Reading, is_restated: bool) -> Reading:
    """The chart's amounts, with the roles that they have as one rider's prices."""
    own = {span: amount for span, amount in part.amounts if amount.role != "other_schedule"}
    if is_restated:
        own = {span: replace(amount, role="restated") for span, amount in own.items()}
    return replace(chart, amounts=tuple((span, own.get(span, amount)) for span, amount in chart.amounts))


def _kind(schedule: Schedule) -> SheetKind | None:
    """A schedule that no outline has seen is known by its section of the form."""
    if schedule.kind or schedule.section == "rate_schedule":
        return schedule.kind
    if schedule.section == "service_charge":
        return "fees"
    if schedule.section == "rate_adjustment" and schedule.title:
        return "rider"
    return next((kind for name, kind in _SECTIONS.items() if schedule.section.startswith(name)), None)
