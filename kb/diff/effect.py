"""One typical bill under each of two filings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from extract.records import Filing
from kb.calculator import Bill, BillRequest, OptionError, Tariff, parse_request
from kb.calculator.bill import plain
from kb.calculator.choices import is_base
from kb.calculator.classes import broad_classes
from kb.calculator.history import StoredFiling, revision_date
from kb.calculator.request import option_name
from kb.calculator.supply import billed_points
from kb.calculator.units import alike

# Round figures for a month, in Ccf or therms. They are a convention, not a statistic.
_TYPICAL_USAGE = {"residential": 50, "commercial": 300, "public_authority": 300}
_LARGE_USAGE = 10_000


@dataclass(frozen=True, slots=True)
class Effect:
    """`options` are those of both bills, as `tariffkb bill` takes them."""

    options: dict[str, object]
    old: Bill
    new: Bill

    @property
    def change(self) -> Decimal | None:
        return None if self.old.total is None or self.new.total is None else self.new.total - self.old.total

    @property
    def percent(self) -> Decimal | None:
        return (
            round(self.change / abs(self.old.total) * 100, 1)
            if self.old.total and self.change is not None
            else None
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "options": self.options,
            "old": self.old.to_dict(),
            "new": self.new.to_dict(),
            "change": None if self.change is None else plain(self.change),
            "percent": None if self.percent is None else plain(self.percent),
        }


def typical_effect(old: StoredFiling, new: StoredFiling, given: Mapping[str, object]) -> Effect:
    """Both bills have one date and no gas cost, so that only the filings' own prices differ."""
    before, after = _alone(old), _alone(new)
    chosen = {option_name(name): value for name, value in given.items() if value not in (None, "", (), [])}
    if ("usage" in chosen) != ("unit" in chosen):
        raise OptionError(
            "unit" if "usage" in chosen else "usage", "give both the usage and its unit, or neither"
        )
    options: dict[str, object] = {}
    for needs in (before.needs(), after.needs()):
        for option, values in needs.choices.items():
            if option != "customer":
                options[option] = "residential" if "residential" in values else next(iter(values))
    options["usage"] = str(_typical_usage(new.filing, str(chosen.get("class") or options.get("class", ""))))
    options["unit"] = "ccf" if alike(after.needs().units[0], "ccf") else "therm"
    options["date"] = max(_priced_from(old), _priced_from(new)).isoformat()
    if not (billed_points(old.filing) and billed_points(new.filing)):
        options["gas-cost"] = "0"
    request = parse_request(options | chosen)
    return Effect(options | chosen, _bill(before, request), _bill(after, request))


def _alone(stored: StoredFiling) -> Tariff:
    """A filing as if nothing had replaced or ended it."""
    return Tariff([replace(stored, filing=replace(stored.filing, inactive_date=None))])


def _priced_from(stored: StoredFiling) -> date:
    filing = stored.filing
    first_step = min(
        (charge.effective_from or date.min for charge in filing.charges if is_base(charge)), default=None
    )
    days = (revision_date(filing), first_step, *(point.effective_date for point in billed_points(filing)))
    stated = [day for day in days if day and day > date.min]
    return max(stated, default=stored.report_date or filing.received_date or date.today())


def _typical_usage(filing: Filing, chosen_class: str) -> int:
    priced = " ".join(name for charge in filing.charges if is_base(charge) for name in charge.classes)
    services = " ".join(service.description or "" for service in filing.services)
    for text in (chosen_class, priced, services, filing.title or ""):
        if named := broad_classes(text):
            return min(_TYPICAL_USAGE.get(name, _LARGE_USAGE) for name in named)
    return _LARGE_USAGE if filing.form == "gsd2" else _TYPICAL_USAGE["residential"]


def _bill(tariff: Tariff, request: BillRequest) -> Bill:
    """A filing that has no price for the shared date is billed on its own first day."""
    bill = tariff.bill(request)
    if any(gap.reason == "date" for gap in bill.missing):
        return tariff.bill(replace(request, date=_priced_from(tariff.filings[0])))
    return bill
