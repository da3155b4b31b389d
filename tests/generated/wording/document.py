"""Which sheets a document has, and their order."""

from tests.generated.sheet import Book
from tests.generated.utility import YEAR
from tests.generated.wording.adjustments import gas_cost_sheet, weather_sheet
from tests.generated.wording.background import background_sheets, contents_sheet
from tests.generated.wording.riders import rider_sheets
from tests.generated.wording.schedules import schedule_sheet, summary_sheet
from tests.generated.wording.towns import town_sheets


def book(writer):
    utility = writer.utility
    sheets = [summary_sheet(writer)] if writer.has_summary else []
    sheets += [schedule_sheet(writer, schedule) for schedule in utility.schedules]
    sheets = _ordered(writer, [*sheets, *_shared_sheets(writer)])
    if writer.chance("contents", 0.5):
        sheets.insert(0, contents_sheet(sheets))
    return Book(f"{utility.name} (invented)", f"Effective: January 1, {YEAR}", writer.heading_form, sheets)


def tariff_sheets(writer, schedule):
    """A report repeats every rider under each tariff, with the prices of all classes."""
    return _ordered(writer, [schedule_sheet(writer, schedule), *_shared_sheets(writer)])


def _shared_sheets(writer):
    yield gas_cost_sheet(writer)
    yield from rider_sheets(writer)
    if writer.utility.weather:
        yield weather_sheet(writer)
    yield from town_sheets(writer)
    yield from background_sheets(writer)


def _ordered(writer, sheets):
    return writer.random("order").sample(sheets, len(sheets)) if writer.reordered else sheets
