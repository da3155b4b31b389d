"""Which riders are on a bill, and a gap for each that may be due and is not."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from extract.records import Charge, Filing, RiderLink, Role
from kb.calculator.bill import Gap
from kb.calculator.classes import matching_classes
from kb.calculator.fees import is_recurring


def unlinked_schedules(filing: Filing, chosen: Mapping[str, str]) -> frozenset[int]:
    """The riders that are not known to apply, given the customer's `class` and `area` where known."""
    linked = {link.schedule for link in filing.riders if link.applies == "yes" and _is_for(link, chosen)}
    return frozenset(link.schedule for link in filing.riders if link.schedule is not None) - linked


def _is_for(link: RiderLink, chosen: Mapping[str, str]) -> bool:
    if link.area and chosen.get("area", link.area) != link.area:
        return False
    return not (link.classes and "class" in chosen) or bool(matching_classes(chosen["class"], link.classes))


def rider_gaps(filing: Filing, held: Sequence[Charge], chosen: Mapping[str, str], day: date) -> Iterator[Gap]:
    """`held` are the recurring charges for this customer, on any day."""
    priced = {charge.schedule for charge in held}
    for link in filing.riders:
        if link.schedule is None or link.applies == "no" or not _is_for(link, chosen):
            continue
        sheet = filing.schedules[link.schedule]
        own = [charge for charge in filing.charges if charge.schedule == link.schedule]
        roles = {amount.role for amount in filing.amounts if amount.schedule == link.schedule}
        page = link.source.page
        if link.applies == "unknown":
            if any(map(is_recurring, own)) or "unread" in roles or sheet.kind == "weather":
                message = f"{link.name} (page {page}) is left off, as it is not known whether it applies."
                yield Gap("unpriced-rider", message)
        elif link.schedule in priced:
            if sheet.effective_date and day < sheet.effective_date:
                message = f"{link.name} is priced as of {sheet.effective_date}, and may have differed before."
                yield Gap("date", message, "date")
        elif sheet.kind == "rider" and _lacks_price(filing, link, own, roles):
            message = f"{link.name} applies, but no price for this customer was found (page {page})."
            yield Gap("unpriced-rider", message)
        elif (
            sheet.kind == "tax" and not own and "other_schedule" in roles and chosen.get("area") != "outside"
        ):
            message = (
                f"{link.name} gives rates for other towns or schedules, but none for this one (page {page})."
            )
            yield Gap("unpriced-rider", message)


def _lacks_price(filing: Filing, link: RiderLink, own: list[Charge], roles: set[Role]) -> bool:
    """Not where the price stands elsewhere, is due only at times, or is for the other side of the limits."""
    if own:
        return any(is_recurring(charge) and charge.classes and not charge.area for charge in own)
    is_noted = any(term.kind == "open_ended" and term.schedule == link.schedule for term in filing.terms)
    is_in_base = any(charge.component == link.name for charge in filing.charges)
    return not (is_noted or is_in_base or roles & {"restated", "unread"})
