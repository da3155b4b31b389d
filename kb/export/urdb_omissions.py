"""What a tariff says that the fields of the Utility Rate Database can't hold."""

from calendar import month_name
from collections.abc import Iterator, Sequence
from datetime import date

from extract.passage import Source
from extract.records import Charge, Filing, TermKind
from kb.calculator.choices import Selection
from kb.calculator.fees import PAYMENT_KINDS, is_fee, is_recurring, price_text
from kb.calculator.plan import charge_mark
from kb.calculator.units import UNIT_NAMES
from kb.export.urdb_prices import Prices

Omission = dict[str, str | int | None]

_NO_FIELD = "The format has no field for it."
_NO_PRICE = "The filing states no figure for it."
_CHANGES_MONTHLY = "It changes month by month. Only a current charge includes it."
_TERMS: dict[TermKind, str] = {
    "gas_cost": _CHANGES_MONTHLY,
    "index_price": _CHANGES_MONTHLY,
    "unpriced_rider": _NO_PRICE,
    "open_ended": _NO_PRICE,
    "escalator": "The format has no yearly rise. The rates here are those of the day asked for.",
}


def omissions(
    filing: Filing, selection: Selection, prices: Prices, day: date, unpriced_months: Sequence[int]
) -> list[Omission]:
    """Each charge and provision for these customers that is not in `prices`, with the reason."""
    held = {charge_mark(row.charge) for row in prices.held}
    occasional = (
        c for c in filing.charges if not is_recurring(c) and c.schedule not in selection.dropped_schedules
    )
    found = [
        _omission(f"{charge.name}: {price_text(charge)}", _why(charge, prices, day), charge.source)
        for charge in (*selection.charges, *occasional)
        if charge_mark(charge) not in held
    ]
    found += _provisions(filing, selection.dropped_schedules)
    if unpriced_months:
        months = ", ".join(month_name[month] for month in unpriced_months)
        found.append(_omission(f"No rate for {months}", "The format needs one, so their rate here is 0."))
    if "mincharge" in prices.fields and any(row.charge.kind == "surcharge" for row in prices.held):
        found.append(_omission("Riders on top of the minimum", "The format counts them towards it."))
    return found


def _omission(what: str, reason: str, source: Source | None = None) -> Omission:
    page, quote = (source.page, source.quote) if source else (None, None)
    return {"what": what, "reason": reason, "page": page, "quote": quote}


def _why(charge: Charge, prices: Prices, day: date) -> str:
    reasons = (
        (not (charge.effective_from or day) <= day <= (charge.effective_to or day), "It is for other dates."),
        (charge.kind == "base_gas_cost", "The format can't say that this is inside the rate."),
        (charge.included_in, "Another price already holds it."),
        (charge.place or charge.pressure_base, "The format has no prices by town."),
        (charge.kind in PAYMENT_KINDS or charge.paid, "The format has no terms of payment."),
        (is_fee(charge), "The format has no one-time, yearly or conditional charges."),
        (charge.amount is None or charge.per is None, _NO_PRICE),
        (charge.per == "percent" or charge.kind == "tax", "The format has no percentages or taxes."),
        (prices.is_whole_price and charge.per in UNIT_NAMES, "The current charge is the whole unit price."),
        (charge.months and charge.per in ("month", "day"), "The format's fixed charges have no seasons."),
        (charge.block_unit, "The format's fixed charges don't depend on usage."),
        (charge.meter_from or charge.meter_to, "The format has one price for all further meters."),
    )
    return next((reason for holds, reason in reasons if holds), "Its unit differs from the other prices'.")


def _provisions(filing: Filing, dropped_schedules: frozenset[int]) -> Iterator[Omission]:
    for term in filing.terms:
        if term.schedule not in dropped_schedules:
            yield _omission(term.name, _TERMS.get(term.kind, _NO_FIELD), term.source)
    for formula in filing.formulas:
        if formula.schedule not in dropped_schedules:
            yield _omission(formula.name, "The format has no formulas.", formula.source)
    if filing.pga_rates:
        yield _omission("Purchased gas adjustment", _CHANGES_MONTHLY, filing.pga_rates[0].source)
    for amount in filing.amounts:
        if amount.role == "unread" and amount.schedule not in dropped_schedules:
            yield _omission("An unread amount", "It was not understood, and may be a charge.", amount.source)
