"""Changes to a filing's header, customers, places, riders and current charges."""

from collections import defaultdict
from typing import NamedTuple

from extract.records import Filing, RiderLink
from kb.calculator.bill import plain
from kb.calculator.units import UNIT_NAMES

_FIELDS = (
    "company", "title", "description", "tariff_code", "status", "effective_date", "amendment_date",
    "inactive_date", "original_contract_date", "initial_service_date", "contract_term_date",
    "contract_comment", "docket_no", "ordinance_no", "amendment_reason", "other_reason",
)  # fmt: skip
_APPLIES = {"yes": "applies", "no": "does not apply", "unknown": "may apply"}


class FieldChange(NamedTuple):
    field: str
    old: str | None
    new: str | None


def field_changes(old: Filing, new: Filing) -> tuple[FieldChange, ...]:
    before, after = _values(old), _values(new)
    changes = (FieldChange(field, before.get(field), after.get(field)) for field in before | after)
    return tuple(change for change in changes if change.old != change.new)


def _values(filing: Filing) -> dict[str, str]:
    values = {name.replace("_", " "): str(value) for name in _FIELDS if (value := getattr(filing, name))}
    for customer in filing.customers:
        values[f"customer {customer.customer_no}"] = customer.name or "name withheld"
    listed: defaultdict[str, set[str]] = defaultdict(set)
    for served in filing.service_areas:
        listed[f"place {served.place}"].add(served.area or "served")
    for fact in filing.place_facts:
        listed[f"{fact.name.replace('_', ' ')} of {fact.place or 'other towns'}"].add(fact.value)
    for link in filing.riders:
        listed[f"rider {link.code or link.name}"].add(_applies(link))
    values |= {field: " and ".join(sorted(stated)) for field, stated in listed.items()}
    for point in filing.delivery_points:
        price = "no charge stated" if point.amount is None else f"${plain(point.amount)}"
        per = f" per {UNIT_NAMES[point.per]}" if point.per else ""
        since = f" from {point.effective_date}" if point.effective_date else ""
        values[f"delivery point {point.point_no}"] = price + per + since
    return values


def _applies(link: RiderLink) -> str:
    limits = ", ".join(filter(None, (*link.classes, link.area))).replace("_", " ")
    return _APPLIES[link.applies] + (f" ({limits})" if limits else "")
