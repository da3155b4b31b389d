"""One price for each component of a bill. Alternatives are told apart or left off, and never summed."""

from collections.abc import Sequence
from typing import NamedTuple

from extract.areas import place_key
from extract.records import Charge
from kb.calculator.bill import Gap, plain
from kb.calculator.choices import is_base
from kb.calculator.fees import is_fee, price_text
from kb.calculator.towns import Site
from kb.calculator.units import UNIT_NAMES

_MOST_LISTED = 30


class Settled(NamedTuple):
    charges: list[Charge]
    gaps: list[Gap]
    refusals: list[Gap]
    """The questions without whose answers there is no base price."""


def one_price_each(charges: Sequence[Charge], site: Site, towns: Sequence[str]) -> Settled:
    """Of the charges that hold on a day, those for `site`. `towns` are all that the tariff serves."""
    components: dict[object, list[Charge]] = {}
    for index, charge in enumerate(charges):
        name = charge.component or (charge.name if _is_local(charge) else index)
        components.setdefault((name, charge.kind, charge.per in UNIT_NAMES), []).append(charge)
    settled = Settled([], [], [])
    left: set[int] = set()
    for prices in components.values():
        found = _for_site(prices, site, towns) if any(map(_is_local, prices)) else prices
        if not isinstance(found, Gap):
            found = _without_rivals(found)
        if isinstance(found, Gap):
            (settled.refusals if found.option and is_base(prices[0]) else settled.gaps).append(found)
        else:
            left.update(map(id, found))
    settled.charges.extend(charge for charge in charges if id(charge) in left)
    return settled


def _is_local(charge: Charge) -> bool:
    return bool(charge.place or charge.pressure_base or _has_tier(charge))


def _has_tier(charge: Charge) -> bool:
    return charge.population_from is not None or charge.population_to is not None


def _title(charge: Charge) -> str:
    return charge.component or charge.name


def _for_site(prices: list[Charge], site: Site, towns: Sequence[str]) -> list[Charge] | Gap:
    found: list[Charge] | Gap = prices
    if any(price.place for price in prices):
        found = _for_town(prices, site, towns)
    if not isinstance(found, Gap) and any(price.pressure_base for price in found):
        found = _for_pressure(found, site)
    if not isinstance(found, Gap) and any(map(_has_tier, found)):
        found = _for_population(found, site)
    # A town's zero says that nothing is due there.
    return found if isinstance(found, Gap) else [price for price in found if price.amount != 0]


def _for_town(prices: list[Charge], site: Site, towns: Sequence[str]) -> list[Charge] | Gap:
    """A town's own price replaces the general one."""
    by_town: dict[str | None, list[Charge]] = {}
    for price in prices:
        by_town.setdefault(price.place and place_key(price.place), []).append(price)

    def held_in(town: str) -> list[Charge]:
        return by_town.get(place_key(town)) or by_town.get(None, [])

    name, page = _title(prices[0]), prices[0].source.page
    if site.place and (site.is_listed or not towns):
        return held_in(site.place) or Gap(
            "unpriced-rider", f"{name} is stated by town (page {page}), but not for {site.place}."
        )
    outcomes = {tuple((price.amount, price.per) for price in held_in(town)) for town in towns}
    if len(outcomes) == 1 and all(outcomes) and site.is_listed:
        return held_in(towns[0])
    names = list(towns or dict.fromkeys(price.place for price in prices if price.place))
    listed = "; ".join(names[:_MOST_LISTED]) + ("; ..." if len(names) > _MOST_LISTED else "")
    return Gap(
        "choice", f"{name} depends on the town (page {page}). Pass --place with one of: {listed}.", "place"
    )


def _for_pressure(prices: list[Charge], site: Site) -> list[Charge] | Gap:
    stated = sorted({price.pressure_base for price in prices if price.pressure_base})
    if site.pressure_base in stated:
        return [price for price in prices if price.pressure_base in (None, site.pressure_base)]
    if len(stated) == 1 and site.pressure_base is None:
        return prices
    advice = "--set" if site.place else "--place, or --set"
    message = (
        f"{_title(prices[0])} depends on the town's pressure base (page {prices[0].source.page}). "
        f"Pass {advice} pressure_base= with one of: {'; '.join(map(plain, stated))}."
    )
    return Gap("choice", message, "set" if site.place else "place")


def _for_population(prices: list[Charge], site: Site) -> list[Charge] | Gap:
    """Below its lowest tier, a tax is not levied."""
    name, page, people = _title(prices[0]), prices[0].source.page, site.population
    if people is None:
        advice = "--set" if site.place else "--place, or --set"
        message = f"{name} depends on the town's population (page {page}). Pass {advice} population=N."
        return Gap("input", message, "set")
    tiers = list(filter(_has_tier, prices))
    within = [
        tier for tier in tiers if (tier.population_from or 0) <= people <= (tier.population_to or people)
    ]
    found = within or [price for price in prices if not _has_tier(price)]
    if found or people < min(tier.population_from or 0 for tier in tiers):
        return found
    return Gap("unpriced-rider", f"{name} has no rate for a population of {people:,} (page {page}).")


def _without_rivals(prices: list[Charge]) -> list[Charge] | Gap:
    """A price that is stated twice counts once. Two that differ, with nothing to part them, are a gap."""
    steps: dict[object, Charge] = {}
    for price in prices:
        start = price.block_from and (price.block_from, price.block_unit or price.per)
        step = (start or None, price.meter_from or 1, price.included_in, is_fee(price) and price.name)
        first = steps.setdefault(step, price)
        if (first.amount, first.per) != (price.amount, price.per):
            message = (
                f"{_title(price)} is left off. Nothing that was read says whether it is {price_text(first)} "
                f"(page {first.source.page}) or {price_text(price)} (page {price.source.page})."
            )
            return Gap("unread-amount", message)
    return list(steps.values())
