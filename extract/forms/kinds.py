"""What kind of sheet a title, a code or a text's first words announce."""

import re
from collections.abc import Sequence
from dataclasses import replace

from extract.forms.opening import charge_name, opening_title
from extract.records import Schedule, SheetKind

TOWNS_SERVED = "(?:towns|cities|communities|municipalities|areas|territory) served|list of (?:towns|cities)"
#: The first line with a phrase in a title decides, so "Tax Savings Credit" is a rider and no tax.
PHRASES: tuple[tuple[SheetKind, tuple[str, ...]], ...] = (
    ("example", ("examples?", r"(?:sample|typical|illustrative) (?:\w+ )?(?:bills?|calculations?)",
        r"how to \w+ (?:a|your|the) bill")),
    ("other", ("contents", "history", "historical", "(?:conversion|btu|thermal) factors?",
        "(?:pressure|measurement) bases?(?! (?:adj|fact))",  TOWNS_SERVED)),
    ("rider", (r"summary of (?:\w+ )?(?:rider|surcharge|adjustment)s?",)),
    ("summary", ("summary", "rate comparison")),
    ("weather", ("weather", "normal temperature", r"temperature (?:adjust|normaliz)\w+", "(?-i:WN[AF])")),
    ("rider", (
        "tax(?:es)? (?:cuts?|reform|savings?|act|(?:rate )?changes?)",
        r"tax(?:es)? (?:\w+ )?(?:credit|refund)",
        r"deferred (?:\w+ )?tax(?:es)?", "income tax(?:es)?",
        "(?-i:TCJA|EDIT)", "uncollectibles?", "bad debt", "rate relief", "pipeline safety", "safety",
    )),
    ("gas_cost", (
        r"costs? of (?:\w+ )?gas", "gas costs?", "purchased? gas", "fuel (?:cost|adjustment|clause)",
        "gas (?:supply|commodity) (?:charges?|costs?|rates?|adjustment|service|clause|rider)",
        "commodity cost", "standard (?:choice|service) offer", "(?-i:PGA|PGC|GCA|GCR|CGA|COG)",
    )),
    ("tax", ("tax", "taxes", "franchise", "gross receipts", "(?:street|city|municipal) (?:rental|fees?)")),
    ("rider", ("rider", "surcharges?", "surcredit", "tracker")),
    ("fees", (
        "miscellaneous", "misc", "(?<!customer )(?<!monthly )service (?:charges|fees)", "schedule of fees",
        "fee schedule", "other (?:charges|fees)", "deposits?", "(?:re)?connect(?:ion)? (?:charges?|fees?)",
        "tap(?:ping)?",
    )),
    ("rules", (
        "definitions", "glossary", "curtailment", "rules", "regulations", "terms (?:and|&) conditions",
        "(?:budget|even|level(?:ized)?|average) (?:billing|payment)",
        "quality of service", "(?:line|main) extensions?", "extension (?:policy|of mains)",
    )),
    ("rider", (
        "adjustments?", "clause", "recovery", "refund", "credit", "mechanism", "rate case", "integrity",
        "conservation", "energy efficiency", "decoupling", "interim", "(?-i:RCE|PSI?F|CRR|GRIP|IRA)",
    )),
)  # fmt: skip
PATTERNS = tuple((kind, re.compile(rf"\b(?:{'|'.join(phrases)})\b", re.I)) for kind, phrases in PHRASES)
SERVICE = re.compile(
    r"\b(?:residential|commercial|industrial|domestic|public authority|irrigation|general service)\b", re.I
)
PART_OF_BASE = re.compile(
    r"\b(?:rates?|sales|service|transportation|commodity|volumetric|usage|consumption|minimum|gas)\b", re.I
)
INTERIM = re.compile(r"\b(?:interim|GRIP|IRA|RRM|COSA|cost of service|rate review)\b", re.I)
#: `Customer Charge: $20.00`, `$20.00 monthly customer charge`; but not a fee that is billed as one.
FIXED_CHARGE = r"(?<!time )(?:customer|minimum(?: monthly)?|facilit(?:y|ies)|basic service) (?:charge|bill)"
BASE_PRICE = re.compile(
    rf"{FIXED_CHARGE}(?:(?!increas|decreas|reduc|credit|surcharge|\bby\b|\. [A-Z])[^$]){{0,60}}\$ ?\d"
    rf"|\$ ?[\d.,]+ (?:\w+ )?{FIXED_CHARGE}",
    re.I,
)
UNIT_PRICE = re.compile(r"\d ?(?:per |/)(?:[cm]cf|mmbtu|therm)", re.I)
FIRST_SENTENCE = re.compile(r"(?s).{0,240}?(?:[a-z)]\.\s|$)")
SECTION_KINDS: dict[str, SheetKind] = {
    "service_charge": "fees",
    "curtailment_plan": "rules",
    "line_extension_policy": "rules",
    "quality_of_service": "rules",
    "tuc_applicability": "rules",
}


def kind_of(title: str | None) -> SheetKind | None:
    """None where the title names a service, or says nothing."""
    return next((kind for kind, pattern in PATTERNS if pattern.search(title or "")), None)


def lists_towns(title: str | None) -> bool:
    return bool(re.search(TOWNS_SERVED, title or "", re.I))


def states_base_price(text: str) -> bool:
    return bool(BASE_PRICE.search(" ".join(text.split())))


def outlined(schedules: Sequence[Schedule]) -> tuple[Schedule, ...]:
    """The schedules of one report's tariff or one exhibit, each with its title and its kind."""
    titled = [
        schedule
        if schedule.title or schedule.section in SECTION_KINDS
        else replace(schedule, title=opening_title(schedule.passage.text, schedule.code))
        for schedule in schedules
    ]
    kinds = [_kind(schedule) for schedule in titled]
    if "base" not in kinds and "summary" not in kinds:
        for index in _main_schedules(titled):
            kinds[index] = "base"
    if any(kind == "base" and _is_plainly_base(each) for kind, each in zip(kinds, titled, strict=True)):
        whole = any(
            states_base_price(each.passage.text) and UNIT_PRICE.search(each.passage.text) for each in titled
        )
        kinds = [
            _beside_base(each, whole) if kind == "base" else kind
            for kind, each in zip(kinds, titled, strict=True)
        ]
    return tuple(map(_with_kind, titled, kinds))


def _is_plainly_base(schedule: Schedule) -> bool:
    return bool(SERVICE.search(schedule.title or "")) or states_base_price(schedule.passage.text)


def _beside_base(schedule: Schedule, has_volumetric: bool) -> SheetKind:
    """A sheet with a title of its own that names no service and no base rate is an addition to the rates."""
    if not schedule.title or _is_plainly_base(schedule):
        return "base"
    is_named_rate = schedule.title.lower().endswith(" rate") and len(schedule.title.split()) > 2
    if PART_OF_BASE.search(
        schedule.title[: -len("rate")] if is_named_rate and has_volumetric else schedule.title
    ):
        return "base"
    text = schedule.passage.text
    return "rider" if "$" in text or "%" in text or "cents" in text else "other"


def _with_kind(schedule: Schedule, kind: SheetKind) -> Schedule:
    title = schedule.title
    is_headed = bool(title) and schedule.passage.text.lstrip().startswith(
        ("RIDER", "SCHEDULE", "RATE SCHEDULE")
    )
    if kind in ("rider", "gas_cost", "weather", "tax") and kind_of(title) != kind and not is_headed:
        title = charge_name(schedule.passage.text if kind == "rider" else "", schedule.code) or title
    return replace(schedule, kind=kind, title=title)


def _kind(schedule: Schedule) -> SheetKind:
    """A text that nothing marks as another kind is base, so that its prices are read."""
    if schedule.section in SECTION_KINDS:
        return SECTION_KINDS[schedule.section]
    text, title = schedule.passage.text, schedule.title or ""
    is_priced = states_base_price(text)
    by_code = kind_of(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=\d)|_", " ", schedule.code or ""))
    kind = kind_of(title)
    if kind == "rules" and by_code:
        return by_code  # a clause often opens with its definitions
    if kind:
        is_interim = INTERIM.search(title) and "rider" not in f"{schedule.code} {title}".lower()
        is_base = is_interim or (SERVICE.search(title) and kind not in ("example", "other"))
        return "base" if is_priced and is_base else kind
    if SERVICE.search(title) or is_priced:
        return "base"
    sentence = FIRST_SENTENCE.match(text)
    kind = by_code or (kind_of(sentence[0]) if sentence and not title and _adds_on(sentence[0]) else None)
    return kind or ("rider" if schedule.section == "rate_adjustment" else "base")


def _adds_on(sentence: str) -> bool:
    """Whether an untitled text opens as a rider does. A base rate may open "plus the cost of gas"."""
    return kind_of(sentence) in ("rider", "weather") and "surcharge" in sentence.lower().partition("$")[0]


def _main_schedules(schedules: Sequence[Schedule]) -> list[int]:
    """A small utility files its rates, gas cost clause, fees and taxes as one text, under any title."""
    own = [index for index, schedule in enumerate(schedules) if schedule.section not in SECTION_KINDS]
    priced = [index for index in own if states_base_price(schedules[index].passage.text)]
    tabled = [index for index in own if schedules[index].section != "rate_adjustment"]
    return priced or (tabled if len(tabled) == 1 else [])
