"""Match the riders that a schedule names without a figure to those that the filing prints."""

from dataclasses import replace

from extract.areas import area_of
from extract.rates.audience import Audience
from extract.rates.links.naming import KIND_WORDS, is_titled_as_chart, names_of, places_named, title_words
from extract.rates.links.sentences import one_line, sentences
from extract.rates.phrases import words_in
from extract.rates.quantities.periods import seasons_in
from extract.rates.terms import AGREED_PRICE, PRICE_SHEET, TAXES, WEATHER
from extract.records import Charge, Filing, RiderLink, Term

_DENIALS = {"no", "not", "never", "neither", "nothing", "none", "exempt", "excluded"}


def settle_named_riders(filing: Filing, audience: Audience) -> Filing:
    """Once figures are read: a printed rider is no unpriced term, and one that is only named gets a link."""
    filing = replace(filing, riders=tuple(_unless_left_out(link, filing, audience) for link in filing.riders))
    printed = {link.schedule for link in filing.riders}
    terms = tuple(term for term in filing.terms if not _is_settled(term, filing, printed))
    absent = (
        RiderLink(code=_code_in(term.name), name=term.name, applies="yes", source=term.source)
        for term in terms
        if term.kind == "unpriced_rider" and term.name not in (AGREED_PRICE, PRICE_SHEET, WEATHER)
    )
    links = (link for link in filing.riders if not _only_passes_through(link, filing))
    return replace(filing, terms=terms, riders=(*links, *absent))


def _unless_left_out(link: RiderLink, filing: Filing, audience: Audience) -> RiderLink:
    """A rider that prices only other schedules, and names this one in a denial, however it is worded."""
    if link.schedule is None or link.applies == "no" or not _has_no_price(link.schedule, filing):
        return link
    passage = filing.schedules[link.schedule].passage
    for start, end in sentences(passage.text):
        clauses = (
            one_line(passage.text[start:end]).replace(", and no", "; no").replace(", but", ";").split(";")
        )
        if any(
            _DENIALS & words_in(part)
            and "$" not in part
            and not seasons_in(part)
            and _names_ours(part, audience)
            for part in clauses
        ):
            return replace(link, applies="no", source=passage.cite(start, end, start))
    return link


def _names_ours(words: str, audience: Audience) -> bool:
    named = audience.is_named_in(words)
    return bool(named) or (named is None and audience.area is not None and area_of(words) == audience.area)


def _has_no_price(index: int, filing: Filing) -> bool:
    if filing.schedules[index].kind == "weather":
        return True
    roles = {amount.role for amount in filing.amounts if amount.schedule == index}
    return filing.schedules[index].kind == "rider" and "other_schedule" in roles and "charge" not in roles


def _is_settled(term: Term, filing: Filing, printed: set[int | None]) -> bool:
    if term.name == WEATHER:  # the term stays while it applies, as it holds the season
        links = [link for link in filing.riders if _is_weather(link, filing)]
        is_priced = any(charge.schedule == link.schedule for link in links for charge in filing.charges)
        return is_priced or (bool(links) and all(link.applies == "no" for link in links))
    if term.kind == "index_price":  # how a gas cost sheet works out its rate is no price of its own
        return term.schedule in printed and (filing.form == "rate_book" or bool(filing.pga_rates))
    if term.name == PRICE_SHEET:
        return term.schedule in printed or any(sheet.kind == "summary" for sheet in filing.schedules)
    if term.name == TAXES:
        return any(charge.kind == "tax" and charge.schedule in printed for charge in filing.charges)
    if term.name == AGREED_PRICE:
        return term.schedule in printed or any(charge.kind == "volumetric" for charge in filing.charges)
    if term.kind == "open_ended":
        return any(_is_called(link, term.name, filing) for link in filing.riders)
    if term.kind != "unpriced_rider":
        return False
    return (
        term.schedule in printed  # a rider speaks of itself, or of another in passing
        or any(_is_called(link, term.name, filing) for link in filing.riders)
        or any(_prices(charge, term.name) for charge in filing.charges)
    )


def _is_weather(link: RiderLink, filing: Filing) -> bool:
    if link.schedule is None:
        return "weather" in link.name.lower()
    return filing.schedules[link.schedule].kind == "weather"


def _is_called(link: RiderLink, name: str, filing: Filing) -> bool:
    """True if "Rider PIT" or "Pipeline Integrity Rider" is the linked one."""
    if link.schedule is not None and any(
        True for _ in places_named(name, names_of(filing.schedules[link.schedule]))
    ):
        return True
    said = _telling_words(name)
    return bool(said) and said <= _telling_words(f"{link.name} {link.code or ''}")


def _prices(charge: Charge, name: str) -> bool:
    """True if the schedule itself gives the rider's figure, as a line of its table of charges."""
    if charge.kind not in ("surcharge", "tax", "customer_charge", "volumetric"):
        return False
    label = charge.name if charge.kind == "volumetric" else f"{charge.name} {charge.source.quote}"
    return _telling_words(name) <= _telling_words(label)


def _telling_words(name: str) -> set[str]:
    return set(title_words(name.replace("(", " "))) - KIND_WORDS - {"no"}


def _code_in(name: str) -> str | None:
    return name.split()[-1] if name.startswith("Rider") else None


def _only_passes_through(link: RiderLink, filing: Filing) -> bool:
    """True for "The Company may recover other surcharges as authorized", which names no rider to price."""
    if link.schedule is None or filing.schedules[link.schedule].kind != "rider":
        return False
    if is_titled_as_chart(filing.schedules[link.schedule]):
        return not any(charge.schedule == link.schedule for charge in filing.charges)
    is_unnamed = not _telling_words(link.name) - {"other", "additional", "applicable"}
    return is_unnamed and not any(amount.schedule == link.schedule for amount in filing.amounts)
