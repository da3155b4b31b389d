"""What a rider's price is per, where no unit stands beside it."""

from collections.abc import Iterator

from extract.rates.phrases import has_any
from extract.rates.quantities.periods import billing_month
from extract.rates.quantities.units import GAS_UNITS, Priced, adverb_of, measure_of, per_phrases
from extract.rates.roles.drafts import Draft
from extract.rates.roles.price_units import printed_unit
from extract.rates.text.sheet import SheetText
from extract.records import Per

_PER_PAYER = [
    f"{each} {payer}" for each in ("per", "each") for payer in ("customer", "meter", "account", "service")
]


def unit_of(draft: Draft, lead_in: str, sheet: SheetText, title: str) -> Per | None:
    """Its own unit, or that of its column, its table's lead-in or its sheet."""
    mention = draft.mention
    if draft.per and (draft.unit_printed or per_phrases(mention.column)):
        return draft.per
    if (printed := printed_unit(mention)) and printed.per and printed.scale == 1:
        return printed.per
    # A fixed charge is in whole cents. A price for a unit of gas is small.
    is_fine = draft.amount != round(draft.amount, 2)
    for text in (
        mention.column,
        mention.row.label if mention.row else "",
        mention.sentence,
        lead_in,
        title,
        *sheet.before(mention),
        sheet.text,
    ):
        units = [each for each in _units_in(text) if each.scale == 1 and (each.is_gas or not is_fine)]
        if len({each.is_gas for each in units}) == 1:
            per = units[-1].per
            if draft.per in GAS_UNITS and per == draft.per or per != "once" or text is not sheet.text:
                return per or (draft.per if draft.per in GAS_UNITS else None)
    if is_fine:
        return draft.per if draft.per in GAS_UNITS else None
    # With no word of gas on its sheet it is a fixed charge, and its month may show that it is due once.
    is_dated = any(billing_month(statement.text) for statement, _ in sheet.statements)
    return "month" if is_dated and not measure_of(sheet.text) else None


def _units_in(text: str) -> Iterator[Priced]:
    phrases = [each for each in per_phrases(text) if each.per not in ("year", "hour", "foot", "once")]
    yield from phrases
    if not phrases and has_any(text, _PER_PAYER):
        yield Priced("month")
    elif not phrases and (adverb := adverb_of(text)) in ("month", "once"):
        yield Priced(adverb)
    elif not phrases and len(text) < 40 and (measure := measure_of(text)) and measure != "cf":
        yield Priced(measure)
