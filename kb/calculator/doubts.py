"""What makes a bill partial whatever its lines: unread amounts, doubtful pages and absurd prices."""

from collections.abc import Iterator, Mapping, Set
from decimal import Decimal

from extract.areas import place_key
from extract.records import Amount, Charge, Filing
from kb.calculator.bill import Gap
from kb.calculator.classes import matching_classes
from kb.calculator.fees import is_fee, price_text

_MOST_UNREAD_QUOTED = 10
_DEAREST: dict[str | None, Decimal] = {
    "ccf": Decimal(10), "therm": Decimal(10), "mcf": Decimal(100), "mmbtu": Decimal(100),
    "percent": Decimal(50),
}  # fmt: skip
"""Twice what the dearest utilities charge, on islands that make their own gas."""
_PAGE_DOUBTS = ("ocr-low-confidence", "ocr-failed", "scattered-text")


def unread_gaps(
    filing: Filing, dropped_schedules: Set[int] = frozenset(), chosen: Mapping[str, str] | None = None
) -> list[Gap]:
    """`chosen` has the customer's `class`, `area` and `place`, where they are known."""
    unread = (
        amount
        for amount in filing.amounts
        if amount.role == "unread" and amount.schedule not in dropped_schedules
        and _may_be_for(amount, chosen or {})
    )  # fmt: skip
    sources = list(dict.fromkeys(amount.source for amount in unread))
    gaps = [
        Gap("unread-amount", f'An amount on page {source.page} was not understood: "{source.quote}"')
        for source in sources[:_MOST_UNREAD_QUOTED]
    ]
    if (more := len(sources) - len(gaps)) > 0:
        gaps.append(Gap("unread-amount", f"{more} more amounts were not understood; see the findings."))
    return gaps


def _may_be_for(amount: Amount, chosen: Mapping[str, str]) -> bool:
    if amount.area and chosen.get("area", amount.area) != amount.area:
        return False
    if amount.place and place_key(chosen.get("place", amount.place)) != place_key(amount.place):
        return False
    return not (amount.classes and "class" in chosen) or bool(
        matching_classes(chosen["class"], amount.classes)
    )


def page_gaps(filing: Filing, pages: Set[int]) -> Iterator[Gap]:
    """`pages` are those that the bill's prices stand on. A missing page may have held any other."""
    for finding in filing.findings:
        if finding.rule == "missing-pages":
            yield Gap("unread-amount", f"{finding.message} A price may have stood there.")
        elif finding.rule in _PAGE_DOUBTS and finding.page in pages:
            yield Gap("unread-amount", f"Page {finding.page} is in doubt. {finding.message}")


def absurd_price(charge: Charge) -> Gap | None:
    """A price far outside the range of its unit was misread, or misprinted."""
    if charge.kind in ("demand", "discount") or is_fee(charge) or charge.per not in _DEAREST:
        return None
    if abs(charge.amount or Decimal(0)) <= _DEAREST[charge.per]:
        return None
    message = (
        f"{charge.name} is left off, as {price_text(charge)} is far outside the range of such prices: "
        f'"{charge.source.quote}" (page {charge.source.page})'
    )
    return Gap("unread-amount", message)
