"""The prices that rules judge, on one scale, and in words."""

from extract.records import Charge, Filing
from kb.calculator.units import UNIT_NAMES


def billed_charges(filing: Filing) -> list[Charge]:
    """All but the parts of another price, and the prices of riders that don't apply."""
    denied = {link.schedule for link in filing.riders if link.applies == "no"}
    denied -= {link.schedule for link in filing.riders if link.applies != "no"}
    return [charge for charge in filing.charges if not charge.included_in and charge.schedule not in denied]


def per_ccf(alias: str, column: str = "amount", scale: str = "/") -> str:
    """SQL for a row's price per Ccf. A therm counts as a Ccf, which is near enough to tell a slip."""
    return f"round({alias}.{column} {scale} iif({alias}.per in ('mcf', 'mmbtu'), 10.0, 1.0), 9)"


def price_text(amount: str, per: str | None) -> str:
    return f"${amount} per {UNIT_NAMES.get(per or '', per or 'unit')}"
