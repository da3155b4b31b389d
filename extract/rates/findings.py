"""Findings on the amounts that were not understood."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from extract.records import Amount, Finding, RiderLink


def findings_on(amounts: Sequence[Amount], links: Sequence[RiderLink]) -> Iterator[Finding]:
    """A warning for each sentence or row that can change a bill, and one note a page for all the rest."""
    denied = {link.schedule for link in links if link.applies == "no"}
    unread: dict[object, list[Amount]] = defaultdict(list)
    asides: dict[int, list[Amount]] = defaultdict(list)
    for amount in amounts:
        if amount.role == "unread" and amount.schedule not in denied:
            unread[amount.source].append(amount)
        elif amount.role in ("unread", "aside"):
            asides[amount.source.page].append(amount)
    for alike in unread.values():
        message = f"{_listed(alike)} could not be placed as a charge or as a known non-charge."
        yield Finding("unread-amount", "warning", message, alike[0].source.page, alike[0].source.quote)
    for page, alike in asides.items():
        message = f"{_listed(alike)} could not be placed, but cannot change this tariff's monthly bill."
        yield Finding("unread-amount", "info", message, page, alike[0].source.quote)


def _listed(amounts: Sequence[Amount]) -> str:
    first = amounts[0]
    figure = (f"{first.value}%" if first.is_percent else f"${first.value}") if first.value else "An amount"
    return figure if len(amounts) == 1 else f"{figure} and {len(amounts) - 1} more"
