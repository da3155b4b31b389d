"""Settle who and when each price is for, once the whole schedule has been seen."""

from collections import defaultdict
from datetime import timedelta
from itertools import pairwise

import regex

from extract.rates.phrases import has_any, words_in
from extract.rates.quantities.periods import Dates, seasons_in
from extract.rates.quantities.qualifiers import Facet, facets_in
from extract.rates.quantities.units import per_phrases
from extract.rates.reconcile.components import part_named
from extract.rates.roles.drafts import BASE_KINDS, Draft, charges_of
from extract.rates.roles.noncharges import is_background
from extract.rates.vocabulary import cues_in
from extract.records import Paid

_SHARED_FACETS: tuple[Facet, ...] = ("classes", "area", "season", "dates")
_GROSS_OR_NET = regex.compile(r"\b(?:(?P<gross>gross)(?!\s(?:receipts|revenue))|net)\b", regex.I)
_NET_IS_EARLY = ("prompt", "discount")
_DEFINES = 60
_YEAR = frozenset(range(1, 13))


def settle_standing(drafts: list[Draft]) -> None:
    """Beside a new price, the `current` one is the old one, unless a date says when it gives way."""
    renewed = {d.kind for d in charges_of(drafts) if d.status == "new" and not d.facets.get("dates")}
    _keep_adopted_column(drafts)
    for draft in charges_of(drafts):
        if draft.status == "current" and draft.kind in renewed:
            draft.role = "old_price"
    if not any(draft.role in ("old_price", "proposed") for draft in drafts):
        for draft, following in zip(drafts, [*drafts[1:], None], strict=False):
            explained = following is not None and following.mention.statement is draft.mention.statement
            if draft.role == "change" and not (
                explained
                or "customers only" in draft.mention.before
                or draft.mention.column
                or "$" in draft.mention.before
                or is_background(draft.mention)
            ):
                draft.role = "unread"


def _keep_adopted_column(drafts: list[Draft]) -> None:
    """Beside an `Adopted` column, one that names no customer, unit or charge is some party's position."""
    adopted = {id(d.mention.statement) for d in drafts if d.mention.column and d.status == "new"}
    for draft in charges_of(drafts):
        column = draft.mention.column
        beside_adopted = id(draft.mention.statement) in adopted and draft.status is None and column
        if beside_adopted and not (cues_in(column) or facets_in(column) or per_phrases(column)):
            draft.role = "proposed"


def settle_payment(drafts: list[Draft], text: str) -> None:
    """Where gross and net prices are both printed, mark which holds when."""
    marks = {draft: _mark(draft) for draft in charges_of(drafts, *BASE_KINDS)}
    if not {"gross", "net"} <= set(marks.values()):
        return
    timings: dict[str, tuple[Paid, ...]] = {"net": ("early", "on-time"), "gross": ("late",)}
    if has_any(text, _NET_IS_EARLY) or "early" in words_in(text):
        timings = {"net": ("early",), "gross": ("on-time", "late")}
    for draft, mark in marks.items():
        draft.paid = timings.get(mark, ())


def _mark(draft: Draft) -> str:
    mention = draft.mention
    for words in (
        # In `gross $2.50, net $2.25`, each word comes before its price.
        mention.before[-7:] if mention.head.lower().endswith(("gross ", "net ")) else "",
        mention.attached,
        mention.column,
        mention.label[-30:],
        mention.tail[:12],
        draft.section[:30],
    ):
        if found := _GROSS_OR_NET.search(words):
            return "gross" if found["gross"] else "net"
    timing = cues_in(mention.column or mention.near_tail)
    return "gross" if "late" in timing else "net" if "discount" in timing else ""


def share_trailing_prices(drafts: list[Draft]) -> None:
    """A price after the last class's, area's or season's, of a kind that the others lack, is for all."""
    charges = charges_of(drafts)
    base = charges_of(drafts, *BASE_KINDS)
    for facet in _SHARED_FACETS:
        _qualify_backwards(base, facet)
        values = list(dict.fromkeys(draft.facets[facet] for draft in base if draft.facets.get(facet)))
        if len(values) < 2:
            continue
        last = next(draft.facets[facet] for draft in reversed(base) if draft.facets.get(facet))
        elsewhere = {(d.kind, d.per == "percent") for d in charges if d.facets.get(facet) not in (None, last)}
        for draft in charges:
            if facet not in draft.inherited or draft.facets.get(facet) != last:
                continue
            if (draft.kind, draft.per == "percent") not in elsewhere and not _is_listed_under(draft, base):
                del draft.facets[facet]
                draft.months = () if facet == "season" else draft.months


def _is_listed_under(draft: Draft, base: list[Draft]) -> bool:
    """A rider in the same sentence as one class's prices is that class's."""
    return draft.kind not in BASE_KINDS and any(
        d.mention.statement is draft.mention.statement for d in base[-8:]
    )


def _qualify_backwards(base: list[Draft], facet: Facet) -> None:
    """`$10 a month and $4 per Mcf inside the city, and $13 and $5 outside`: the words close each pair."""
    for before, after in pairwise(base):
        if before.mention.statement is not after.mention.statement or before.kind == after.kind:
            continue
        trailing = facet not in after.inherited and after.facets.get(facet) and len(after.mention.label) < 12
        twice = sum(d.kind == before.kind and not d.facets.get(facet) for d in base[:50]) > 1 or any(
            d.kind == before.kind and d.facets.get(facet) for d in base[:50]
        )
        if trailing and twice and not before.facets.get(facet):
            before.facets[facet] = after.facets[facet]


def settle_seasons(drafts: list[Draft], text: str) -> None:
    """Find the months of `winter`, `summer` and `all other months`; a season left undefined is a variant."""
    seasonal = [draft for draft in drafts if draft.facets.get("season")]
    if not seasonal:
        return
    months = _season_names(text)
    printed = {draft.facets["season"] for draft in seasonal}
    known = {months.get(season, season) for season in printed}
    taken = {month for season in known if isinstance(season, tuple) for month in season}
    for draft in seasonal:
        season = months.get(draft.facets["season"], draft.facets["season"])
        if isinstance(season, str) and taken and sum(isinstance(name, str) for name in known) == 1:
            season = tuple(sorted(_YEAR - taken))
        if isinstance(season, tuple):
            draft.months = draft.facets["season"] = season
        else:
            del draft.facets["season"]
            draft.variant = season if len(printed) > 1 and draft.kind in BASE_KINDS else None


def _season_names(text: str) -> dict[object, tuple[int, ...]]:
    """Pair each season's name with the nearest list of months."""
    pairs = []
    for (_, end, first), (start, _, second) in pairwise(seasons_in(text)):
        if start - end <= _DEFINES and isinstance(first, str) != isinstance(second, str):
            name, months = (first, second) if isinstance(first, str) else (second, first)
            apart = bool(regex.search(r"[.;,\n$]|\band\b", text[end:start]))
            pairs.append((apart, start - end, name, months))
    named: dict[object, tuple[int, ...]] = {}
    for _, _, name, months in sorted(pairs, key=lambda pair: pair[:2]):
        if (
            isinstance(months, tuple)
            and name != "other"
            and name not in named
            and months not in named.values()
        ):
            named[name] = months
    return named


def close_steps(drafts: list[Draft]) -> None:
    """A dated price holds until the next date of its kind. Interim adjustments add up instead."""
    series: dict[tuple[object, ...], list[Draft]] = defaultdict(list)
    name = ""
    for draft in charges_of(drafts):
        name = draft.name if draft.named else name
        if draft.kind in BASE_KINDS:
            series[draft.kind, draft.customers, draft.kind == "demand" and part_named(draft)].append(draft)
        elif "interim" not in draft.cues:
            series[draft.kind, draft.customers, draft.per, name].append(draft)
    for steps in series.values():
        dates = {draft: draft.facets.get("dates") or Dates(None, None) for draft in steps}
        starts = sorted({when.start for when in dates.values() if when.start})
        ends = [when.end for when in dates.values() if when.end]
        for draft, when in dates.items():
            later = next((start for start in starts if when.start is None or start > when.start), None)
            if when.end is None and later:
                draft.facets["dates"] = Dates(when.start, later - timedelta(days=1))
            elif when == (None, None) and ends and draft.kind in BASE_KINDS:
                draft.facets["dates"] = Dates(max(ends) + timedelta(days=1), None)
