"""Provisions with no price that still bear on a bill: gas cost, riders, open-ended clauses, heat content."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

import regex

from extract.rates.quantities.numerals import DIGITS, read_number
from extract.rates.quantities.periods import seasons_in
from extract.rates.text.statements import Statement
from extract.rates.vocabulary import cue_phrase, cues_in
from extract.records import TermKind


class Provision(NamedTuple):
    kind: TermKind
    name: str
    start: int
    end: int
    anchor: int
    value: Decimal | None = None
    months: tuple[int, ...] = ()


_WORTH_READING = regex.compile(
    r"(?i)gas|fuel|pga|gca|cga|gcr|cog|rider|adjust|surcharge|tax|index|btu|weather|wna|price|negotiat|retain|kind"
    r"|gate|billing rates"
)
_GAS_COST_INCLUDED = regex.compile(
    r"""\b(?:(?<!not\s)(?:includes?|including|inclusive\sof|covers?)\s(?:the\s)?(?:cost\sof\s(?:the\s)?gas|gas\scost|gas\sitself)
    |no\s(?:separate\s)?(?:gas\scost|purchased\sgas|cost\sof\sgas|fuel|PGA))""",
    regex.I | regex.X,
)
_BILL_INCLUDES = regex.compile(r"\bbills?\b.{0,30}\binclude", regex.I)
_WEATHER = regex.compile(
    r"\bweather\snormali[sz]ation(?:\s(?:adjustment|factor|clause|rider))?|\b(?-i:WNA)\b", regex.I
)
_TITLE_WORD = (
    r"(?!(?:The|An?|This|Any|All|Each|Such|Other|Plus|Company|Applicable|See|No|Refer\w*)\b)[A-Z][\w&-]+"
)
# `Rider CEE`, `Pipeline Integrity Rider`, `Revenue Decoupling Adjustment Clause`
_RIDER = regex.compile(
    rf"\bRiders?\s(?:No\.\s)?[A-Z][A-Z\d-]{{0,6}}\b|\b(?:{_TITLE_WORD}\s){{1,5}}(?:Rider|Surcharge|Adjustment(?:\sClause)?|Tracker)\b"
    r"|\b(?:rate\scase\sexpense|energy\sefficiency|conservation|pipeline\s(?:integrity|replacement))\s(?:surcharge|rider|charge)"
)
_NOT_MONTHLY = regex.compile(
    r"\b(?:if|where|when|as)\sapplicable|once\s(?:a\syear|annually)|annual|one-time|\bmay\b|pipeline\ssafety|from\stime\sto\stime",
    regex.I,
)
_NOT_CHARGED = regex.compile(
    r"\b(?:not\s(?:be\s)?(?:subject|appl\w+)|exempt|no\slonger|does\snot)\b", regex.I
)
_IS_CHARGED = regex.compile(
    r"\b(?:plus|also|addition|added|subject\sto|appl(?:y|ies|icable)|includes?|carries|pays?|billed|see|adjusted|under|per|accordance|provides)\b",
    regex.I,
)
_GENERIC = regex.compile(
    r"(?i)(?:(?:billing|rate|monthly|price|bill|total|interim|retention)\s)+(?:adjustment|surcharge)"
)
_OPEN_ENDED = regex.compile(
    r"\b(?:any|all|other|applicable|various)\s(?:\w+,?\s){0,4}(?:taxes|surcharges|riders)\b|\b(?:taxes|sales\stax|franchise\sfees?)\b.{0,40}\b(?:extra|added|additional|passed)",
    regex.I,
)
_PRICED_AT_INDEX = regex.compile(r"\b(?:pays?|price[ds]?|owes|rate|equal|billed|charged?)\b", regex.I)
_ONLY_SOMETIMES = regex.compile(
    r"\b(?:should|if|imbalance|cash[\s-]?out|overrun|overpull|unauthori[sz]ed|curtail\w+|excess|consumer\sprice)\b",
    regex.I,
)
_HEAT = regex.compile(
    rf"\b(?:assume\w*|deemed|based\s(?:up)?on|taken\s(?:as|to)|fixed\sat|convert\w*)\b[^.$]{{0,60}}?(?P<btu>{DIGITS})\s?btu'?s?\s?(?:per|/)\s?(?:cubic\sfoot|cu\.?\s?ft|s?cf)\b",
    regex.I,
)
AGREED_PRICE = "Negotiated price"
TAXES = "Taxes and fees"
WEATHER = "Weather normalization"
_AGREED_PRICE = regex.compile(
    r"\b(?:(?:negotiat\w+|agree\s(?:up)?on)\s(?:\w+\s){0,2}(?:price|rate)|(?:price|rate)s?\s(?:\w+\s){1,3}negotiated)",
    regex.I,
)
PRICE_SHEET = "The book's sheet of current prices"
_PRICE_SHEET = regex.compile(r"\b(?:current|effective) (?:net )?(?:billing rates|price sheets?)\b", regex.I)
_LONGEST = 1200


def provisions_in(statements: list[Statement]) -> list[Provision]:
    """The first statement of each provision."""
    found: dict[tuple[TermKind, str], Provision] = {}
    for statement in statements:
        for offset in range(0, len(statement.text), _LONGEST):
            text = statement.text[offset : offset + _LONGEST]
            if not _WORTH_READING.search(text):
                continue
            for provision in _read(text, statement.start + offset, statement.is_heading):
                key = (
                    provision.kind,
                    provision.name.lower() if provision.kind in ("unpriced_rider", "open_ended") else "",
                )
                if key not in found or (provision.months and not found[key].months):
                    found[key] = provision
    return list(found.values())


def is_occasional(sentence: str) -> bool:
    """Whether it prices an overrun, an imbalance or the like, and not the month's gas."""
    return bool(_ONLY_SOMETIMES.search(sentence))


def _read(text: str, start: int, is_heading: bool) -> Iterator[Provision]:
    def provision(kind: TermKind, name: str, at: int = 0, value: Decimal | None = None) -> Provision:
        months = (
            [season for _, _, season in seasons_in(text) if isinstance(season, tuple)]
            if "eather" in name
            else []
        )
        return Provision(
            kind, name, start, start + len(text), start + max(0, at), value, months[0] if months else ()
        )

    cues = cues_in(text)
    gas_cost = cue_phrase(text, "gas_cost")
    if gas_cost and (_BILL_INCLUDES.search(text) or not _GAS_COST_INCLUDED.search(text)):
        yield provision("gas_cost", "Cost of gas", text.find(gas_cost))
    if "index" in cues and _PRICED_AT_INDEX.search(text) and not is_heading and not gas_cost:
        kind: TermKind = "open_ended" if is_occasional(text) else "index_price"
        yield provision(kind, "Index price", text.find(cue_phrase(text, "index")))
    if (
        "retention" in cues
        and "%" not in text
        and regex.search(r"(?i)\b(?:gas|fuel)\b", text)
        and not is_heading
    ):
        yield provision("fuel_retention", "Fuel retention")
    if agreed := _AGREED_PRICE.search(text):
        yield provision("unpriced_rider", AGREED_PRICE, agreed.start())
    if (elsewhere := _PRICE_SHEET.search(text)) and "Schedule " in text:
        yield provision("unpriced_rider", PRICE_SHEET, elsewhere.start())
    if heat := _HEAT.search(text):
        yield provision("heat_content", "Heat content", heat.start("btu"), read_number(heat["btu"]))
    if open_ended := _OPEN_ENDED.search(text):
        yield provision("open_ended", TAXES if "tax" in text.lower() else "Other riders", open_ended.start())
    if _NOT_CHARGED.search(text):
        return
    if weather := _WEATHER.search(text):
        yield provision("unpriced_rider", WEATHER, weather.start())
    for rider in _RIDER.finditer(text) if _IS_CHARGED.search(text) else ():
        around = text[max(0, rider.start() - 45) : rider.end() + 25]
        if (
            _GENERIC.fullmatch(rider[0])
            or _WEATHER.search(around)
            or {"gas_cost", "retention", "base_gas"} & set(cues_in(around))
        ):
            continue
        noted = _NOT_MONTHLY.search(text) or "tax" in cues_in(around)
        yield provision("open_ended" if noted else "unpriced_rider", rider[0], rider.start())
