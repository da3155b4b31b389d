"""Whom a figure is for, as far as only the document's own names can tell: its schedules and its towns."""

from typing import NamedTuple

from extract.rates.audience import Audience
from extract.rates.headings.locality import Locality
from extract.rates.headings.schedules import Claim, claims
from extract.rates.headings.towns import localities
from extract.rates.text.sheet import SheetText
from extract.rates.towns.names import Towns
from extract.records import SheetKind


class Whom(NamedTuple):
    claim: Claim = None
    locality: Locality = Locality()


def whom_for(sheet: SheetText, audience: Audience, towns: Towns, kind: SheetKind | None) -> tuple[Whom, ...]:
    """One for each figure. Tariffs for which they are equal share one reading of the sheet."""
    if not sheet.mentions or kind in ("fees", "rules", "example", "other"):
        return (Whom(),) * len(sheet.mentions)
    owners = claims(sheet, audience, by_code_only=kind in (None, "base"))
    if kind == "tax" and not {"ours", "our_class"} & set(owners):
        # A tax names the services that it is taken on, and has one rate for them all.
        owners = tuple(
            None if each.figure.shape == "percent" else claim
            for each, claim in zip(sheet.mentions, owners, strict=True)
        )
    return tuple(
        Whom("others" if locality.is_elsewhere else claim, locality)
        for claim, locality in zip(owners, localities(sheet, towns, kind), strict=True)
    )
