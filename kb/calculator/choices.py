"""Which charges hold for a customer: by class, area, meter size, variant and schedule.

A choice that wasn't made is tried each way. The caller prices every resulting selection, and asks
for the choice only if the prices differ.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from extract.records import Charge, Filing
from kb.calculator.classes import broad_classes, is_within, matching_classes
from kb.calculator.edition import Edition
from kb.calculator.request import snake_case

OTHER = "other"
"""The value of a choice for customers whom no charge names."""

_QUALIFIERS: dict[str, Callable[[Charge], tuple[str, ...]]] = {
    "class": lambda charge: charge.classes,
    "area": lambda charge: (charge.area,) if charge.area else (),
    "meter-size": lambda charge: (charge.meter_size,) if charge.meter_size else (),
    "variant": lambda charge: (charge.variant,) if charge.variant else (),
}
_NOUNS = {"meter-size": "meter size", "point": "delivery point", "place": "town", "set": "pressure base"}


@dataclass(frozen=True, slots=True)
class Selection:
    """The charges left by `choices`, which are (option, value) pairs."""

    charges: tuple[Charge, ...]
    choices: tuple[tuple[str, str], ...] = ()
    unknown: tuple[tuple[str, str], ...] = ()
    """The given choices that the tariff doesn't name, which are tried each way as if not made."""
    dropped_schedules: frozenset[int] = frozenset()
    passed_over: tuple[tuple[str, str, Charge], ...] = ()
    """Riders for a kind of customer that the filing doesn't say its own are, with that option and value."""


def noun(option: str) -> str:
    return _NOUNS.get(option, option)


def is_base(charge: Charge) -> bool:
    """Whether a charge is a recurring base price, as a floor or a rider is not."""
    if charge.kind == "minimum_bill":
        return charge.block_to is not None
    return charge.kind in ("customer_charge", "volumetric", "demand")


def holds_on(charge: Charge, day: date, month: int | None = None) -> bool:
    """`month` asks for the prices of `day` in another season."""
    in_season = not charge.months or (month or day.month) in charge.months
    return in_season and (charge.effective_from or day) <= day <= (charge.effective_to or day)


def selections(
    edition: Edition, charges: Sequence[Charge], given: Mapping[str, str], day: date
) -> Iterator[Selection]:
    """Each set of charges that the `given` choices leave possible."""
    start = Selection(tuple(charges))
    if "schedule" in given:
        start = _with_given_schedule(edition, start, given["schedule"])
    # Given choices go first, as they may settle the others.
    options = sorted(_QUALIFIERS, key=lambda option: option not in given)
    for selection in _by_qualifiers(edition.filing, start, options, given):
        yield from _by_schedule(edition, selection, day)


def _by_qualifiers(
    filing: Filing, selection: Selection, options: Sequence[str], given: Mapping[str, str]
) -> Iterator[Selection]:
    if not options:
        yield selection
        return
    option, *later = options
    if not _named_values(option, selection.charges):
        yield from _by_qualifiers(filing, selection, later, given)
        return
    values = _possible_values(filing, selection.charges, option, given.get(option))
    if not values:
        values = _possible_values(filing, selection.charges, option, None)
        selection = replace(selection, unknown=(*selection.unknown, (option, given[option])))
    for value in values:
        narrowed = replace(
            selection,
            charges=_holding(option, value, selection.charges),
            choices=(*selection.choices, (option, value)),
        )
        if values == [OTHER] and option not in given:
            riders = ((option, name, c) for c in selection.charges for name in _QUALIFIERS[option](c)[:1])
            narrowed = replace(narrowed, passed_over=(*selection.passed_over, *riders))
        yield from _by_qualifiers(filing, narrowed, later, given)


def _named_values(option: str, charges: Sequence[Charge]) -> list[str]:
    return list(dict.fromkeys(value for charge in charges for value in _QUALIFIERS[option](charge)))


def _possible_values(filing: Filing, charges: Sequence[Charge], option: str, wanted: str | None) -> list[str]:
    """The values of `option` that the customer may have; none if the tariff has no rate for `wanted`."""
    named, priced = _named_values(option, charges), _priced_values(option, charges)
    if option == "area" and wanted and wanted not in priced and _has_unread_base(filing, charges):
        return [wanted]
    if wanted is not None:
        return _matching(option, wanted, priced or named) or ([] if priced else [OTHER])
    if known := priced or _served(filing, option, named):
        return known
    # A company attaches its riders to all its tariffs, but a contract is for one customer, in one place.
    only_riders = not _named_values(option, list(filter(is_base, charges)))
    if filing.form == "gsd2" and option in ("class", "area") and only_riders:
        return [OTHER]
    if option == "area":
        return ["inside", "outside"]
    # A tariff that names one class anywhere is that class's tariff.
    return named if option == "class" and len(named) == 1 else [*named, OTHER]


def _has_unread_base(filing: Filing, charges: Sequence[Charge]) -> bool:
    """If so, the price for the other side of the city limits may be among the unread, and none stands in."""
    schedules = {charge.schedule for charge in charges if is_base(charge)}
    return any(amount.role == "unread" and amount.schedule in schedules for amount in filing.amounts)


def _priced_values(option: str, charges: Sequence[Charge]) -> list[str]:
    """The values that have base rates, or none if a customer with any other value has them too."""
    base = [charge for charge in charges if is_base(charge)]
    general = {charge.kind for charge in base if not _QUALIFIERS[option](charge)}
    if all(charge.kind in general for charge in base):
        return []
    values = _named_values(option, base)
    if option != "class":
        return values

    def kinds(name: str) -> set[str]:
        return general | {charge.kind for charge in base if name in charge.classes}

    # Where only the narrow classes have a customer charge, their broad name is no class of its own.
    return [
        name
        for name in values
        if all(kinds(narrow) - {"demand"} <= kinds(name) for narrow in values if is_within(narrow, name))
    ]


def _served(filing: Filing, option: str, named: list[str]) -> list[str]:
    """What the rest of the filing says of whom it serves."""
    if option == "area":
        areas = {place.area for place in filing.service_areas}
        return [area for area in areas if area] if len(areas) == 1 else []
    if option == "class":
        services = (service.description or "" for service in filing.services)
        return list(dict.fromkeys(name for text in services for name in _classes_of(text, named)))
    return []


def _classes_of(service: str, named: list[str]) -> list[str]:
    """A service for a class that no charge names is for the `other` customers."""
    return matching_classes(service, named) or ([OTHER] if broad_classes(service) else [])


def _matching(option: str, wanted: str, values: Sequence[str]) -> list[str]:
    if option == "class":
        return matching_classes(wanted, values)
    key = snake_case(wanted)
    return (
        [value for value in values if value == wanted]
        or [value for value in values if snake_case(value).replace("_", "") == key.replace("_", "")]
        or [value for value in values if f"_{key}_" in f"_{snake_case(value)}_"]
    )


def _holding(option: str, value: str, charges: Sequence[Charge]) -> tuple[Charge, ...]:
    """The charges that hold for `value`. One that names it replaces its more general namesake."""
    qualifier = _QUALIFIERS[option]
    own = [charge for charge in charges if value in qualifier(charge)]
    own_names = {(charge.kind, charge.name.lower(), charge.place) for charge in own}
    own_kinds = {charge.kind for charge in own if is_base(charge)}

    def holds(charge: Charge) -> bool:
        if value in (values := qualifier(charge)):
            return True
        if (charge.kind, charge.name.lower(), charge.place) in own_names:
            return False
        inherited = option == "class" and any(is_within(value, broad) for broad in values)
        return not values or (inherited and charge.kind not in own_kinds)

    return tuple(filter(holds, charges))


def _stated_in(filing: Filing, charge: Charge) -> set[int]:
    """A restated charge is stored once, so its other schedules are known by their amounts."""
    restated = (amount for amount in filing.amounts if amount.role == "restated")
    return {charge.schedule, *(amount.schedule for amount in restated if amount.value == charge.amount)}


def _rivals(charges: Sequence[Charge]) -> list[set[int]]:
    """Each set of schedules that state their own price for the same thing."""
    stating: defaultdict[object, set[int]] = defaultdict(set)
    for charge in filter(is_base, charges):
        stating[charge.kind, charge.meter_from or 1, charge.block_from or 0].add(charge.schedule)
    return [schedules for schedules in stating.values() if len(schedules) > 1]


def _with_schedule(edition: Edition, selection: Selection, chosen: int, rivals: set[int]) -> Selection:
    dropped = rivals - {chosen}

    def holds(charge: Charge) -> bool:
        return charge.schedule not in dropped or chosen in _stated_in(edition.filing, charge)

    return replace(
        selection,
        charges=tuple(
            replace(c, schedule=chosen) if c.schedule in dropped else c for c in selection.charges if holds(c)
        ),
        choices=(*selection.choices, ("schedule", edition.schedule_label(chosen))),
        dropped_schedules=selection.dropped_schedules | dropped,
    )


def _with_given_schedule(edition: Edition, selection: Selection, wanted: str) -> Selection:
    stating = {charge.schedule for charge in selection.charges if is_base(charge)}
    labels = {edition.schedule_label(index): index for index in sorted(stating)}
    found = _matching("schedule", wanted, list(labels))
    if len(found) != 1:
        return replace(selection, unknown=(("schedule", wanted),))
    chosen = labels[found[0]]
    rivals = {index for group in _rivals(selection.charges) if chosen in group for index in group}
    return _with_schedule(edition, selection, chosen, rivals)


def _by_schedule(edition: Edition, selection: Selection, day: date) -> Iterator[Selection]:
    groups = _rivals([charge for charge in selection.charges if holds_on(charge, day)])
    if not groups:
        yield selection
        return
    rivals = {index for group in groups if group & groups[0] for index in group}
    for chosen in sorted(rivals):
        yield from _by_schedule(edition, _with_schedule(edition, selection, chosen, rivals), day)


def choice_values(edition: Edition, charges: Sequence[Charge]) -> dict[str, list[str]]:
    """The values of each choice by which the charges differ."""
    found: dict[str, list[str]] = {}
    for option in _QUALIFIERS:
        if _named_values(option, charges):
            values = _possible_values(edition.filing, charges, option, None)
            if len({_holding(option, value, charges) for value in values}) > 1:
                found[option] = values
    alike: defaultdict[object, list[Charge]] = defaultdict(list)
    for charge in charges:
        alike[charge.classes, charge.area, charge.meter_size, charge.variant].append(charge)
    general = alike.get(((), None, None, None), [])
    rivals = {index for group in alike.values() for each in _rivals(group + general) for index in each}
    return found | {"schedule": [edition.schedule_label(index) for index in sorted(rivals)]}
