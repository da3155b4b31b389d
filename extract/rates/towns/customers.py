"""The town and the area that a customer's name stands for.

A distribution tariff lists each town, or each side of its limits, as one customer. A contract lists
the firms that buy the gas, and `Inc.` ends both kinds of name.
"""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from extract.areas import CUSTOMER_GROUP, WORD, area_of, place_key, split_area
from extract.rates.towns.names import spelled
from extract.records import Area, Customer, Filing

_FIRM_WORDS = """
    co company corp corporation llc lp llp ltd partners partnership holdings group enterprises industries
    gas energy oil petroleum pipeline operating resources marketing power electric utility utilities
    cooperative coop association services manufacturing mfg products chemical chemicals refining steel brick
    cement foods farms dairy gin works plant isd school schools university hospital church district
    authority department"""
_GROUP_WORDS = """
    all various other customer customers consumers residential commercial industrial public transportation
    irrigation general rate rates service system systemwide division area areas cities towns environs
    incorporated unincorporated inside outside limits confidential none"""
NOT_IN_A_TOWN = frozenset(f"{_FIRM_WORDS} {_GROUP_WORDS}".split())
LONGEST_TOWN = 5
"""In words."""
LONGEST_NAME = 200
RESIDENTIAL = "A"
"""The Commission's code for residential sales, which no firm buys."""
FEWEST_IN_A_LIST = 3


class Named(NamedTuple):
    town: str | None
    area: Area | None
    is_sure: bool = False
    """False for `Barlow`, `Barlow, Inc.` and `City of Barlow`, each of which could be a buyer of gas."""


def place_customers(filing: Filing, stated: Collection[str]) -> tuple[Customer, ...]:
    """The customers with their towns and areas. `stated` has the keys of the towns that the text names."""
    names = [_read_name(customer.name or "") for customer in filing.customers]
    known = {*stated, *(place_key(name.town) for name in names if name.town and name.is_sure)}
    taxed = " ".join(each.passage.text for each in filing.schedules if each.kind == "tax").lower()
    known |= {place_key(name.town) for name in names if name.town and name.town.lower() in taxed}
    with_environs = {place_key(name.town) for name in names if name.town and name.area == "outside"}
    lists_towns = _lists_towns(filing, names)
    customers = []
    for customer, (town, area, is_sure) in zip(filing.customers, names, strict=True):
        if town and not is_sure and not (lists_towns or (filing.form != "gsd2" and place_key(town) in known)):
            town = area = None
        if town and not area and place_key(town) in with_environs:
            area = "inside"
        customers.append(replace(customer, place=town, area=area))
    return tuple(customers)


def _lists_towns(filing: Filing, names: list[Named]) -> bool:
    """Whether the tariff is for homes, or has a list of names in which hardly any is a firm's."""
    if filing.form == "gsd2":
        return False
    towns = sum(name.town is not None for name in names)
    is_list = towns >= FEWEST_IN_A_LIST and towns >= 0.9 * len(names)
    return is_list or any(service.code == RESIDENTIAL for service in filing.services)


@lru_cache(maxsize=8192)
def _read_name(name: str) -> Named:
    name = name[:LONGEST_NAME]
    front, _, aside = name.removesuffix(")").rpartition(" (")
    if front and aside.isupper() and aside.isalnum() and not split_area(f"X {aside}")[1]:
        name = front  # the initials of a service area
    group = CUSTOMER_GROUP.search(name)
    town, area = split_area(_without_group(name) if group else name)
    if not is_town_name(town):
        return Named(None, area_of(name) if group or area == "outside" else None)
    is_sure = bool(group or area == "outside" or (area and area_of(name)))
    return Named(spelled(town), area or (area_of(name) if group else None), is_sure)


def _without_group(name: str) -> str:
    """`Barlow Environs` from `Customers of Barlow Environs` or `Barlow Environs - Residential`."""
    groups = list(CUSTOMER_GROUP.finditer(name))
    after = name[groups[-1].end() :].strip(" ,:-–()").split()
    while after and after[0].lower() in ("located", "served", "of", "in"):
        del after[0]
    return " ".join(after) or name[: groups[0].start()].strip(" ,:-–(")


def is_town_name(name: str) -> bool:
    """Whether words could name a town: capitalised, with no figure and no word of a firm or group."""
    words = WORD.findall(name.replace(".", "").lower())
    return (
        0 < len(words) <= LONGEST_TOWN
        and name[0].isupper()
        and all(word.replace("'", "").replace("’", "").isalpha() for word in words)
        and not any(mark in name for mark in ",&/:")
        and NOT_IN_A_TOWN.isdisjoint(words)
    )
