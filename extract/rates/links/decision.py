"""Weigh what a schedule says of a rider against what the rider says of the schedule."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from extract.passage import Source
from extract.rates.audience import Audience
from extract.rates.links.evidence import Evidence, evidence_in
from extract.rates.links.naming import Naming, is_titled_as_chart, names_of, naming_in
from extract.rates.links.sentences import Span, sentences
from extract.records import Applies, Area, Filing, RiderLink, Schedule

LINKED_KINDS = ("rider", "gas_cost", "weather", "tax")
_PLAIN_NAMES = {"gas_cost": "Cost of gas", "weather": "Weather normalization", "tax": "Taxes"}
_LEAST_LISTED = 2
"""A schedule that names this many riders is taken to name all of its own."""


class _Named(NamedTuple):
    naming: Naming
    source: Source


def link_riders(filing: Filing) -> tuple[RiderLink, ...]:
    """A link for each rider, tax, weather clause and gas cost clause whose text the filing holds."""
    riders = {at: each for at, each in enumerate(filing.schedules) if each.kind in LINKED_KINDS}
    if not riders:
        return ()
    audience = Audience.of(filing)
    bases = [each for each in filing.schedules if each.kind in ("base", "summary", None)]
    named = {at: _named_in(bases, rider) for at, rider in riders.items()}
    listed = [each.source for at, each in named.items() if each and riders[at].kind == "rider"]
    own_list = listed[0] if len(listed) >= _LEAST_LISTED else None
    is_book = filing.form == "rate_book" and bool(bases)
    links = []
    for at, rider in riders.items():
        evidence = evidence_in(rider.passage, rider.title or "", rider.kind, audience)
        verdicts = _verdicts(rider, evidence, named[at], audience, is_book)
        is_unsorted = is_book and not rider.title and not rider.code
        stated = None if is_unsorted or is_titled_as_chart(rider) else next(verdicts, None)
        applies, source = stated or _by_default(rider, is_book, None if is_unsorted else own_list)
        links.append(
            RiderLink(
                code=rider.code,
                name=rider.title or _PLAIN_NAMES.get(rider.kind or "") or rider.code or "Rate adjustment",
                applies=applies,
                source=source,
                schedule=at,
                classes=evidence.classes,
                area=evidence.area or _area_named(named[at]),
            )
        )
    return tuple(links)


def without_unlinked_sheets(filing: Filing) -> Filing:
    """A book offers each tariff all its riders, and keeps those that apply or may. A report keeps all."""
    if filing.form != "rate_book":
        return filing
    unlinked = {link.schedule for link in filing.riders if link.applies == "no"}
    kept = [at for at in range(len(filing.schedules)) if at not in unlinked]
    moved: dict[int | None, int] = {old: new for new, old in enumerate(kept)}
    return replace(
        filing,
        schedules=tuple(filing.schedules[at] for at in kept),
        riders=tuple(replace(link, schedule=moved.get(link.schedule)) for link in filing.riders),
    )


def _named_in(bases: list[Schedule], rider: Schedule) -> _Named | None:
    names = names_of(rider)
    for base in bases:
        if naming := naming_in(base.passage.text, names):
            return _Named(naming, base.passage.cite(naming.start, naming.end, naming.anchor))
    return None


def _area_named(named: _Named | None) -> Area | None:
    return named.naming.area if named else None


def _verdicts(
    rider: Schedule, evidence: Evidence, named: _Named | None, audience: Audience, is_book: bool
) -> Iterator[tuple[Applies, Source]]:
    """All that the two sheets say, the weightiest first."""

    def said(applies: Applies, span: Span | None) -> Iterator[tuple[Applies, Source]]:
        if span:
            yield applies, rider.passage.cite(*span)

    stance = named.naming.stance if named else None
    is_elsewhere = audience.area and _area_named(named) not in (None, audience.area)
    if named and (stance in ("exempt", "inapplicable") or is_elsewhere):
        yield "no", named.source
    yield from said("no", evidence.shuts_out or evidence.elective)
    yield from said("yes", evidence.names_it)
    # Schedules share their wording, so one may name a rider that is only for others.
    yield from said("unknown" if named and is_book else "no", evidence.lists_other_codes)
    yield from said("no", evidence.lists_other_classes)
    if named:
        yield "unknown" if stance == "possible" else "yes", named.source
    yield from said("no", evidence.waits_to_be_named)
    yield from said("yes", evidence.for_everyone)
    yield from said("no", evidence.prices_only_others)


def _by_default(rider: Schedule, is_book: bool, own_list: Source | None) -> tuple[Applies, Source]:
    """Where neither sheet speaks of the other. A report attaches a rider by printing it under the tariff."""
    opening = rider.passage.cite(*sentences(rider.passage.text)[0])
    if not is_book:
        return "yes", opening
    if rider.kind == "tax" or is_titled_as_chart(rider):
        return "yes", opening
    return ("no", own_list) if own_list and rider.kind in ("rider", "weather") else ("unknown", opening)
