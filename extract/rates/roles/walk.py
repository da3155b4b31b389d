"""Walk a schedule from top to bottom, and give each figure a first role and its qualifiers."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

import regex

from extract.rates.headings.dimensions import Whom
from extract.rates.phrases import ending, opening, words
from extract.rates.quantities.bounds import bounds_in
from extract.rates.quantities.qualifiers import Facets, facets_in, nth_meter
from extract.rates.quantities.units import GAS_UNIT, GAS_UNITS, Measure, measure_of, per_phrases
from extract.rates.roles.conditions import find_condition
from extract.rates.roles.drafts import BASE_KINDS, FEE_KINDS, Draft
from extract.rates.roles.names import name_of
from extract.rates.roles.noncharges import evident_role, follows_cost, is_priced_at_cost
from extract.rates.roles.percentages import place_percentage
from extract.rates.roles.prices import place_price
from extract.rates.roles.scope import Scope
from extract.rates.roles.standing import Status, standing, status_in
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import SheetText
from extract.rates.text.statements import Statement
from extract.rates.vocabulary import cues_in
from extract.tables.values import PRESSURE_BASE

_SURE_STANDING = words(r"""
    (?:propos|former|previous|repeal|supersed|rescind)\w* | heretofore | old | prior(?! to)
    last year(?:'s)?
    (?:from|was|were|rather than|instead of|replac\w+ \w+)(?=\s+\$|\s\s)
""")
_OPENS_EXAMPLE = opening(r"""
    \W*(?:(?:for|as an?|to|by way of) )?(?:example|instance|illustrat|sample|suppose|say\b|imagine|assume a\b)
""")
_PRESENT_TENSE = regex.compile(r"\b(?:is|are|remains?|stays?)\b")
_THE = ending("the | that | this | said", " ")
_A_VERB = opening(
    r"\s*(?:(?:rate|price|figure) )?(?:already|is|was|has|holds|includes|contains|reflects|above)\b"
)
# How many characters a class, area or date is taken to hold for: a long text moves on without saying so.
_BASE_REACH, _REACH = 5000, 900
_NEXT_ROW, _PRESSURE_REACH = 100, 24
_DEFINES_UNIT = regex.compile(r"\bunit\b[^.$]{0,15}?\b(1,?000?\s(?:cubic|cu\.?)\s\w+)", regex.I)
_UNITS = regex.compile(rf"\b{GAS_UNIT}", regex.I)


class _Walk:
    def __init__(self, text: str, title: str, whom: Mapping[Mention, Whom], is_shared: bool) -> None:
        self.scope = Scope(is_shared=is_shared)
        self.whom = whom
        self.others: list[Draft] = []
        """The figures for other schedules, which say nothing of the rest."""
        self.scope.read_heading(title)
        self.scope.section, self.scope.status = "", None
        self.scope.title = title.lower() if " " in title else ""
        self.text = text
        self.drafts: list[Draft] = []
        self.only_measure = _only_measure(text)
        self.in_example = False
        """An example told in a sentence runs on to the end of its paragraph."""

    def read(self, statement: Statement, mentions: Sequence[Mention]) -> None:
        self.scope.position = statement.start
        self.in_example &= not statement.opens_line
        if not statement.figures:
            self.scope.note(statement)
            sets_a_case = not statement.is_heading and any(map(str.isdigit, statement.text))
            self.in_example |= sets_a_case and _OPENS_EXAMPLE.match(statement.text) is not None
            return
        by_column = any(status_in(mention.column) for mention in mentions)
        if self.scope.status == "old_price" and (by_column or _PRESENT_TENSE.search(statement.text)):
            self.scope.status = None
        status: Status | None = "example" if self.in_example else None
        carried: Facets = {}
        for mention in mentions:
            draft = Draft(
                mention,
                mention.figure.value,
                section=self.scope.section,
                headings_read=self.scope.headings_read,
                whom=self.whom[mention],
                topic=self.scope.topic,
            )
            if draft.whom.claim in ("others", "unclear"):
                draft.role = "other_schedule" if draft.whom.claim == "others" else "unread"
                self.others.append(draft)
                continue
            draft.status = standing(mention, status, self.scope.status)
            status = None if mention.column else draft.status
            self._place(draft)
            self._qualify(draft, carried)
            draft.name = (
                self.drafts[-1].name
                if self.drafts and follows_cost(mention)
                else name_of(draft, self.scope.topic)
            )
            self.drafts.append(draft)
        self.in_example, self.scope.last_figure = status == "example", statement.start
        self.scope.status_unused = self.scope.heading_unused = False
        if self.in_example and statement.text.rstrip().endswith(":"):
            self.scope.status = "example"

    def _place(self, draft: Draft) -> None:
        mention = draft.mention
        previous = self.drafts[-1] if self.drafts else None
        draft.cues = frozenset(cues_in(f"{mention.label} {mention.column}") + cues_in(mention.near_tail))
        if mention.figure.shape == "garbled":
            return
        if self.scope.is_about_other_service(mention.label):
            draft.role = "background"
        elif self._refers_back(mention):
            draft.role = "restated"
        elif role := evident_role(mention):
            draft.role = role
        elif mention.figure.shape == "percent":
            place_percentage(draft, self.scope.topic, previous)
        elif mention.figure.shape == "at_cost":
            cues = set(cues_in(mention.sentence))
            about_fees = {"service", "fee"} & {*cues, *cues_in(self.scope.topic)} and "gas_cost" not in cues
            if about_fees and is_priced_at_cost(mention):
                draft.charge("service_fee", "once")
        else:
            place_price(draft, self.scope, previous, self.only_measure or self._next_measure(mention))
        if draft.status in ("example", "proposed", "old_price") and not self._only_describes_fee(draft):
            draft.role = draft.status
        find_condition(draft)
        if draft.kind == "customer_charge":
            draft.meters = nth_meter(f"{mention.label} {mention.attached} {mention.near_tail}")

    def _next_measure(self, mention: Mention) -> Measure | None:
        """For a first block with no unit of its own, that of the price in the row below."""
        below = (
            per_phrases(self.text[mention.end : mention.end + _NEXT_ROW])
            if bounds_in(f"{mention.label} {mention.tail}")
            else ()
        )
        return measure_of(below[0].per or "") if below else None

    def _refers_back(self, mention: Mention) -> bool:
        """`The $7.85 already holds a base cost of gas`"""
        if not _THE.match(mention.head) or not _A_VERB.match(mention.tail):
            return False
        return any(draft.is_charge and draft.amount == mention.figure.value for draft in self.drafts[-10:])

    def _only_describes_fee(self, draft: Draft) -> bool:
        """`A meter test sought by the customer`: what a fee is for uses words of standing in other senses."""
        mention = draft.mention
        if draft.kind not in FEE_KINDS or status_in(mention.column):
            return False
        if draft.status == "example":
            return self.in_example and status_in(mention.sentence) != "example"
        return not (self.scope.status or _SURE_STANDING.search(f"{mention.sentence} {mention.column}"))

    def _qualify(self, draft: Draft, carried: Facets) -> None:
        """A label's qualifiers hold for the rest of its statement and, for a base price, beyond it."""
        mention = draft.mention
        column = facets_in(mention.column)
        label = {facet: value for facet, value in facets_in(mention.head).items() if facet not in column}
        own = label | facets_in(mention.tail, True) | column
        if pressure := _pressure_after(mention, self.text):
            own["pressure"] = pressure
        elif label.keys() & facets_in(mention.tail, True).keys() and len(mention.label) < 40:
            own |= label
        # Where any column of its table gives a qualifier, the header's words were that column's alone.
        beside = (" ".join(value.headings) for value in mention.row.values) if mention.row else ()
        for facet in {*column, *(facet for heading in beside for facet in facets_in(heading))}:
            self.scope.forget(facet)
        if draft.kind in BASE_KINDS and draft.is_charge:
            above = self.drafts[-1] if self.drafts else None
            is_exception = (
                above is not None and above.kind == draft.kind and not label.keys() & above.facets.keys()
            )
            self.scope.inherit({} if is_exception and not draft.bound else label)
            if draft.named and {"surcharge", "tax"} & set(cues_in(self.scope.topic)):
                self.scope.topic = ""
        if "total" not in draft.cues and not mention.column:
            self._carry_unit(mention)
        reach = _BASE_REACH if draft.kind in BASE_KINDS else _REACH
        draft.facets = self.scope.near(reach) | carried | own
        if draft.kind not in (*BASE_KINDS, "surcharge", None):
            draft.facets = {f: value for f, value in draft.facets.items() if f != "season" or f in own}
        if draft.whom.claim == "ours":
            draft.facets.pop("classes", None)
        if draft.per not in GAS_UNITS:
            draft.facets.pop("pressure", None)
        draft.inherited = draft.facets.keys() - own.keys()
        carried |= label

    def _carry_unit(self, mention: Mention) -> None:
        gas = [
            priced
            for priced in per_phrases(mention.head + " " + mention.attached)
            if priced.is_gas and priced.per
        ]
        if gas:
            self.scope.priced, self.scope.by_meter = gas[-1], False


def _pressure_after(mention: Mention, text: str) -> Decimal | None:
    """`$1.10 per Mcf @ 14.65 and $1.12 per Mcf @ 14.95`, but not the label of the next price."""
    after = text[mention.end : mention.end + _PRESSURE_REACH]
    own = PRESSURE_BASE.search(after)
    if not own or after[: own.start()].strip(" (") not in ("@", "at"):
        return None
    following = after[own.end() :].lstrip(" \tpsia:-=,").removeprefix(".")[:1]
    return None if following == "$" or following.isdigit() else Decimal(own[0])


def _only_measure(text: str) -> Measure | None:
    """The one unit of gas that the whole schedule uses, if there is just one."""
    measures = {measure_of(name) for name in set(_UNITS.findall(text))} - {"cf"}
    if not measures:
        lots = per_phrases(" per ".join([text[:5000], *_DEFINES_UNIT.findall(text)[:1]]))
        measures = {measure_of(priced.per) for priced in lots if priced.per and priced.is_gas}
    return measures.pop() if len(measures) == 1 else None


def draft_figures(
    sheet: SheetText, title: str, whom: Sequence[Whom], is_shared: bool
) -> tuple[list[Draft], list[Draft]]:
    """The figures that may be this tariff's, and those that stand among other schedules."""
    if not sheet.mentions:
        return [], []
    walk = _Walk(sheet.text, title, dict(zip(sheet.mentions, whom, strict=True)), is_shared)
    for statement, mentions in sheet.statements:
        walk.read(statement, mentions)
    return walk.drafts, walk.others
