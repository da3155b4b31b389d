"""Which riders apply to a tariff. Evidence is gathered from both sheets, and then weighed once."""

from extract.rates.links.decision import link_riders, without_unlinked_sheets
from extract.rates.links.unpriced import settle_named_riders

__all__ = ["link_riders", "settle_named_riders", "without_unlinked_sheets"]
