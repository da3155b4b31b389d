"""A chart that prices several riders, each of which has its terms on a sheet of its own."""

from collections.abc import Sequence

from extract.rates.links.naming import is_titled_as_chart, names_of, places_named
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.records import Schedule

_FEWEST_RIDERS = 2


def riders_charted(chart: Schedule, sheet: SheetText, schedules: Sequence[Schedule]) -> list[int | None]:
    """For each figure, the index of the rider that its row or its column names. Empty if it is no chart."""
    if chart.kind != "rider" or not sheet.tables:
        return []
    riders = {
        at: names_of(each) for at, each in enumerate(schedules) if each.kind == "rider" and each is not chart
    }

    def owner(mention: Mention) -> int | None:
        headings = (mention.column, mention.row.label, *mention.row.sections) if mention.row else ()
        named = (
            at
            for text in headings
            for at, names in riders.items()
            if any(True for _ in places_named(text, names))
        )
        return next(named, None)

    owners = list(map(owner, sheet.mentions))
    is_chart = len(set(owners) - {None}) >= _FEWEST_RIDERS or is_titled_as_chart(chart)
    return owners if is_chart else []
