"""Rules that look at one filing."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache

from extract.areas import area_of
from extract.records import Filing, Schedule
from kb.audit.blocks import block_gaps, block_overlaps
from kb.audit.rules import Fault, Rules
from kb.calculator.history import StoredFiling

rule = Rules[StoredFiling]()

_TRANSPORT_CODES = ("DT", "TT")
_RATES = ("customer_charge", "minimum_bill", "volumetric")
# The first date of each pair can't follow the second.
_DATE_ORDER = (
    ("effective_date", "inactive_date"),
    ("supersedes_date", "effective_date"),
    ("original_contract_date", "amendment_date"),
    ("original_contract_date", "contract_term_date"),
    ("original_contract_date", "inactive_date"),
    ("initial_service_date", "contract_term_date"),
    ("initial_service_date", "inactive_date"),
)
_LONGEST_NOTICE = timedelta(days=366)
"""An amendment is often dated a little before it takes effect."""

_PERIOD = r"(?:year|yr|month|mo|day)\.?"
_ROLLING = rf"{_PERIOD}[\s-]*(?:to|2)[\s-]*{_PERIOD}|[my]t[my]\b|ever[\s-]?green|roll(?:s|ing)?[\s-]?over"
_RENEWS = r"renew(?!able\s+(?:natural|gas|energy))"
_OPEN_ENDED = r"(?:until|unless|till)\s+(?:\w+\s+){0,3}(?:terminat|cancel)|life\s+of\b"
# It must be the contract that goes on: an escalator, too, continues each year thereafter.
_CONTINUES = (
    r"(?:agreement|contract|term)\b[^.%$]{0,120}\b(?:continu|exten[ds])[^.]{0,80}"
    r"\b(?:thereafter|successive|additional)\b"
)
_RENEWAL = re.compile(rf"\b(?:{_ROLLING}|{_RENEWS}|{_OPEN_ENDED}|{_CONTINUES})", re.IGNORECASE)
_NO_RENEWAL = re.compile(r"\b(?:no|not|non|without)[\s-]+(?:\w+\s+){0,2}(?:renew|evergreen)", re.IGNORECASE)

# "Rider WNA" in a sentence. One that opens a line is a heading, so that rider is there.
_RIDER = re.compile(
    r"(?<=[a-z,;:] )Rider (?:No\. ?)?\"?([A-Z]{2,6}(?:-\d{1,3})?|[A-Z]?-?\d{1,3})(?![\w-]|\.\d)"
)
_RIDER_HEADING = re.compile(r"(?mi)^\W{0,200}rider\W{1,80}(?:no\W{1,80})?(\w[\w-]{0,20})")
_OPENING_LENGTH = 200


@rule("customer-without-pga", "warning")
def _customer_without_pga(stored: StoredFiling) -> Iterator[Fault]:
    filing = stored.filing
    priced = {rate.customer_no for rate in filing.pga_rates}
    if filing.form == "gsd1" and None not in priced and (priced or _passes_on_gas_cost(filing)):
        for customer in filing.customers:
            if customer.customer_no not in priced:
                name = f" ({customer.name})" if customer.name else ""
                message = f"Customer {customer.customer_no}{name} has no PGA row, so no gas charge."
                yield Fault(message, str(customer.customer_no), repeats="customer")


@rule("area-mismatch", "warning")
def _area_mismatch(stored: StoredFiling) -> Iterator[Fault]:
    filing = stored.filing
    # An area with no source was taken from a customer's name, and so is no evidence against one.
    sides = {served.area for served in filing.service_areas if served.source}
    # A franchise fee for the city alone doesn't keep the environs off the tariff. Only its own rates do.
    rated = {charge.area for charge in filing.charges if charge.kind in _RATES}
    sides |= set() if None in rated else rated
    if len(sides) == 1 and (side := sides.pop()):
        for customer in filing.customers:
            if (own := customer.area or area_of(customer.name or "")) and own != side:
                message = (
                    f"The tariff serves customers {side} the city limits, "
                    f"but customer {customer.customer_no} ({customer.name}) is {own} them."
                )
                yield Fault(message, str(customer.customer_no), repeats="customer")


rule("block-gap", "error")(block_gaps)
rule("block-overlap", "error")(block_overlaps)


@rule("dates-out-of-order", "warning")
def _dates_out_of_order(stored: StoredFiling) -> Iterator[Fault]:
    filing = stored.filing
    pairs = [(*pair, timedelta(0)) for pair in _DATE_ORDER]
    for first, second, slack in (*pairs, ("effective_date", "amendment_date", _LONGEST_NOTICE)):
        early, late = getattr(filing, first), getattr(filing, second)
        if early and late and early - late > slack:
            message = f"The {second}, {late}, is before the {first}, {early}."
            yield Fault(message.replace("_", " "), _printed(late))
    if (received := filing.received_date) and stored.report_date and received > stored.report_date:
        message = f"The filing was received on {received}, after the report's date, {stored.report_date}."
        yield Fault(message, _printed(received))
    for charge in filing.charges:
        if charge.effective_from and charge.effective_to and charge.effective_from > charge.effective_to:
            message = (
                f"{charge.name} ends on {charge.effective_to}, before its start, {charge.effective_from}."
            )
            yield Fault(message, charge.source, repeats=(charge.effective_from, charge.effective_to))


@rule("expired-contract", "warning")
def _expired_contract(stored: StoredFiling) -> Iterator[Fault]:
    filing = stored.filing
    if not (term := filing.contract_term_date) or filing.inactive_date or filing.status not in ("A", None):
        return
    # The report's own dates stand for the present, so that a finding doesn't depend on the day of ingest.
    dates = (stored.report_date, filing.received_date, *(p.effective_date for p in filing.delivery_points))
    as_of = max(filter(None, dates), default=term)
    texts = (filing.contract_comment or "", *(schedule.passage.text for schedule in filing.schedules))
    if term < as_of and not any(map(_renews, texts)):
        message = f"The contract is active on {as_of}, but its term ended on {term} and it states no renewal."
        yield Fault(message, _printed(term))


@rule("missing-reference", "warning")
def _missing_rider(stored: StoredFiling) -> Iterator[Fault]:
    filing = stored.filing
    if filing.form == "rate_book":
        return  # its parser looks through the whole book
    cited = dict.fromkeys(code for each in filing.schedules for code in _riders_cited(each.passage.text))
    settled = {link.code for link in filing.riders if link.applies == "no" or link.schedule is not None}
    for code in cited:
        if code not in settled and not _has_rider(filing, code):
            yield Fault(f"A schedule refers to Rider {code}, which is not in this filing.", f"Rider {code}")


def _passes_on_gas_cost(filing: Filing) -> bool:
    kinds = [term.kind for term in filing.terms] + [formula.kind for formula in filing.formulas]
    return "gas_cost" in kinds and filing.tariff_code not in _TRANSPORT_CODES


def _printed(day: date) -> str:
    return f"{day:%m/%d/%Y}"


@lru_cache(maxsize=512)
def _renews(text: str) -> bool:
    return bool(_RENEWAL.search(_NO_RENEWAL.sub("", text)))


@lru_cache(maxsize=512)
def _riders_cited(text: str) -> tuple[str, ...]:
    """Cached, as a report repeats its long clauses."""
    cited = dict.fromkeys(_RIDER.findall(text)) if "Rider" in text else ()
    return tuple(cited)


def _has_rider(filing: Filing, code: str) -> bool:
    """Whether a schedule or a price goes by the code, in full or by its initials."""
    names = [name for schedule in filing.schedules for name in _names(schedule)]
    names += [formula.name for formula in filing.formulas]
    names += [f"{c.name} {c.source.quote}" for c in filing.charges if c.kind in ("surcharge", "tax")]
    naming = re.compile(rf"(?<![A-Za-z\d$.]){re.escape(code)}(?![A-Za-z]|[.,]?\d\d)")
    return any(naming.search(name) or code in _initials(name) for name in names) or any(
        code in _riders_headed(schedule.passage.text) for schedule in filing.schedules
    )


@lru_cache(maxsize=512)
def _riders_headed(text: str) -> frozenset[str]:
    """The codes in the lines that open with "Rider". `WNA-2` counts for `WNA` too."""
    codes = [code.upper() for code in _RIDER_HEADING.findall(text)]
    return frozenset(
        "-".join(code.split("-")[:parts]) for code in codes for parts in range(1, code.count("-") + 2)
    )


def _names(schedule: Schedule) -> tuple[str, ...]:
    """What a schedule may be called: its id, its title and its first line, less any rider that it cites."""
    opening = _RIDER.sub("", schedule.passage.text[:_OPENING_LENGTH].partition("\n")[0])
    return schedule.code or "", schedule.title or "", opening


def _initials(name: str) -> str:
    return "".join(word[0] for word in name.split() if word[0].isupper())
