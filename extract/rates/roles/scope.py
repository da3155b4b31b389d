"""What the headings and labels read so far say about the prices that follow."""

from dataclasses import dataclass, field

import regex

from extract.rates.quantities.qualifiers import METER_CAPACITY, Facet, Facets, facets_in
from extract.rates.quantities.units import GAS_UNIT, Measure, Priced, measure_of, per_phrases
from extract.rates.roles.standing import Status, heading_status, status_in
from extract.rates.text.statements import CELL_BREAK, Statement
from extract.rates.vocabulary import cues_in

_APPLIES_TO = regex.compile(
    r"\b(?:appl(?:ies|icable|y)|available|offered|following|below|rates?\sfor)\b|^\W*for\b", regex.I
)
_LEADS_IN = regex.compile(r"\b(?:following|follows|below|these)\b", regex.I)
_PART_OF_ANY_RATE = regex.compile(
    r"""\W*(?:\w{1,3}[.)]\s*)?(?:applica\w+|availab\w+|definitions?|payments?|terms|character|territory|purpose|
    (?:\w+\s){1,3}(?:charge|fee)\W*$|conditions|notes?|(?:net\s|gross\s)?(?:monthly\s)?(?:rates?|charges?|bills?)\W*$|effective|issued|page)\b""",
    regex.I | regex.X,
)
_IN_CENTS = regex.compile(r"¢|\bcents\b", regex.I)
_GAS = regex.compile(
    rf"\b(?:gas\b|{GAS_UNIT}|all\s(?:utilities|services|accounts)|fees|deposits|miscellaneous|other\scharges)",
    regex.I,
)
_OTHER_SERVICE = regex.compile(
    r"""^\W*(?:\w+\W+){0,2}(?:water|sewer|wastewater|garbage|trash|sanitation|solid\swaste|refuse|electric(?:ity)?)
    (?=\W*$|\s*[:(-]|\s(?:rates?|service|charges?|fees?|deposit|tap|base|minimum|and|&)\b)""",
    regex.I | regex.X,
)
_TWO_COLUMNS = ({"customer", "volumetric"}, {"minimum", "volumetric"}, {"late", "discount"})
_SHORT_LABEL = 60
_SHORT_TITLE = 4
_LONGEST = 400
_TITLE_ENDS = 200


@dataclass(slots=True)
class Scope:
    facets: Facets = field(default_factory=dict)
    given_at: dict[Facet, int] = field(default_factory=dict)
    position: int = 0
    last_figure: int = -1
    status: Status | None = None
    status_unused: bool = False
    """Whether no figure has stood under the heading that gave the status, so that it outlasts others."""
    topic: str = ""
    """The latest heading that names a kind of charge."""
    topic_has_season: bool = False
    heading: str = ""
    heading_unused: bool = False
    section: str = ""
    """The latest heading that names no kind of charge, and so may name a rate."""
    priced: Priced | None = None
    measure: Measure | None = None
    in_cents: bool = False
    other_service: bool = False
    by_meter: bool = False
    """Whether the quantities in the rows below are capacities of meters, and not blocks."""
    headings_read: int = 0
    title: str = ""
    """The sheet's own, in lower case, once it has been read."""
    is_shared: bool = False
    """True on a rider's sheet, where a sentence on whom it applies to bears on the link, not on a price."""

    def inherit(self, facets: Facets) -> None:
        """A new value ends the qualifiers that were given under the old one, as an outline does."""
        known = list(self.facets)
        changed = [facet for facet in known if facet in facets and facets[facet] != self.facets[facet]]
        for inner in known[known.index(changed[0]) + 1 :] if changed else ():
            if (inner != "dates" or changed[0] == "dates") and self.given_at[inner] <= self.last_figure:
                del self.facets[inner]
        self.facets.update(facets)
        self.given_at.update(dict.fromkeys(facets, self.position))

    def near(self, reach: int) -> Facets:
        """The qualifiers given within `reach` characters, and those of the schedule's title."""
        given = self.given_at
        return {
            facet: value
            for facet, value in self.facets.items()
            if self.position - given[facet] <= reach or given[facet] <= _TITLE_ENDS
        }

    def is_about_other_service(self, label: str) -> bool:
        """A city prints its water, sewer and garbage rates beside those for gas."""
        own = _service_named(label) if len(label) < _SHORT_LABEL else None
        return self.other_service if own is None else own

    def forget(self, facet: Facet) -> None:
        self.facets.pop(facet, None)

    def note(self, statement: Statement) -> None:
        """Take in a statement with no figures."""
        text = statement.text.strip()[-_LONGEST:]
        is_sentence = self.is_shared and text.endswith(".") and len(text.split()) >= _SHORT_TITLE
        if (statement.is_heading and not is_sentence) or METER_CAPACITY.search(text):
            self.read_heading(text)
            return
        self.status_unused = False
        if _LEADS_IN.search(text) and status_in(text) in ("example", "proposed"):
            self.status = status_in(text) if "these" not in text.lower() else self.status
        elif not self.is_shared and _APPLIES_TO.search(text) and not self.facets.get("classes"):
            self.inherit(
                {facet: value for facet, value in _agreed(text).items() if facet in ("classes", "area")}
            )

    def read_heading(self, text: str) -> None:
        in_cells = len([cell for cell in CELL_BREAK.split(text) if cell]) > 1
        facets = _agreed(text)
        status = None if in_cells else heading_status(text)
        names_kind = bool(
            set(cues_in(text)) - {"price", "fee" if in_cells and self.heading_unused else "price"}
        )
        if (
            names_kind
            and self.topic_has_season
            and not in_cells
            and self.last_figure > self.given_at["season"]
        ):
            self.forget("season")  # `Demand charge (winter only)` says nothing of the next charge.
        if (names_kind and not in_cells) or "season" in facets:
            self.topic_has_season = names_kind and bool(facets.get("season"))
        self.inherit(facets)
        ends_example = self.status == "example" and not text.endswith(":")
        if status or (not self.status_unused and (in_cells or not (facets or names_kind) or ends_example)):
            self.status, self.status_unused = status, status in ("example", "proposed")
        if names_kind or not (facets or ((in_cells or facets != facets_in(text)) and self.heading_unused)):
            is_title_block = bool(self.title) and not self.is_shared and self.title in text.lower()
            self.topic = "" if is_title_block or _names_several_kinds(text, in_cells) else text
        if not names_kind and not in_cells and not _PART_OF_ANY_RATE.match(text):
            self.section = text
        if len(text) < _SHORT_LABEL and (other := _service_named(text)) is not None:
            self.other_service = other
        self.by_meter = bool(METER_CAPACITY.search(text)) or (self.by_meter and self.heading_unused)
        self.heading, self.heading_unused = text, True
        self.headings_read += 1
        if phrases := per_phrases(text):
            self.priced = next((priced for priced in phrases if priced.is_gas), phrases[0])
            self.in_cents = bool(_IN_CENTS.search(text))
        self.measure = measure_of(text) or self.measure


def _service_named(text: str) -> bool | None:
    """Whether the words name another utility service (True), gas (False) or neither."""
    return False if _GAS.search(text) else True if _OTHER_SERVICE.search(text) else None


def _agreed(text: str) -> Facets:
    """A heading that names two classes, areas or seasons is a table's header, and sets none."""
    first, last = facets_in(text, True), facets_in(text)
    return {facet: value for facet, value in last.items() if first.get(facet) == value}


def _names_several_kinds(text: str, in_cells: bool) -> bool:
    cues = set(cues_in(text)) - {"price", "fee"}
    return len(cues) > (1 if in_cells else 2) or any(pair <= cues for pair in _TWO_COLUMNS)
