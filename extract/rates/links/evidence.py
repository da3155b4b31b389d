"""What one rider's own sheet says about one tariff."""

from dataclasses import dataclass
from functools import lru_cache

from extract.areas import WORD, area_of
from extract.passage import Passage
from extract.rates.audience import Audience, districts_in
from extract.rates.links.priced import blank_entry, lone_price, prices_by_claim, row_verdicts
from extract.rates.links.scope import Clause, only_area, scope_of
from extract.rates.links.sentences import Span, one_line, sentence_at, sentences
from extract.rates.phrases import Lexicon, has_any, words, words_in
from extract.rates.quantities.qualifiers import classes_in, facets_in
from extract.records import Area, SheetKind

_WORDING = Lexicon(
    {
        "sales": r"(?:all|any|every|each) (?:\w+ ){0,2}sales(?! (?:and|or|&) transport)",
        "everyone": r"""
            generally
            (?:all|any|every|each) (?:[\w'’]+ ){0,4}?
                (?:customers?|consumers?|schedules?|bills?|volumes|rates|class(?:es|ifications)|services?)
        """,
        # A rider that customers must ask or qualify for is not on an ordinary bill.
        "elective": r"""
            elect(?:s|ing)? | optional | voluntary | enroll\w* | opts? in | upon (?:request|application)
            who (?:requests?|qualif\w+|installs?|choose\w*|signs?|executes?)
            qualifying | eligible customers?
        """,
        "named": r"""
            (?:that|which) (?:so |specifically |expressly )?
                (?:names?|references?|refers?|incorporates?|lists?|cites?)
        """,
        "some": """
            responsible for
            who(?:se)? | that | which | if | when(?:ever)? | where | with | using | purchasing | cost of
        """,
    }
)
#: Riders with these words in their titles price a special use of gas.
_SPECIAL_USES = frozenset(
    """conditioning cooling standby vehicle compressed emergency unauthorized optional voluntary
    senior pilot""".split()  # noqa: SIM905
)
_ON_REQUEST = words(
    "is (?:voluntary|optional) | (?:who|that) (?:so )?elects? | may (?:ask|elect|choose|enroll)(?= to| in)"
)
_DENIES = {"not", "no", "never", "except", "excluded"}
_TITLE_LINES = 4
_OPENING_LENGTH = 1200
"""A rider says whom it is for near its start. Further on, "applies to" is said of its parts."""


@dataclass(frozen=True, slots=True)
class Evidence:
    """Each span is the words that say so, or None."""

    shuts_out: Span | None = None
    elective: Span | None = None
    names_it: Span | None = None
    """It lists the tariff among those that it applies to, or gives it a price."""
    lists_other_codes: Span | None = None
    lists_other_classes: Span | None = None
    waits_to_be_named: Span | None = None
    for_everyone: Span | None = None
    prices_only_others: Span | None = None
    classes: tuple[str, ...] = ()
    area: Area | None = None


@lru_cache(maxsize=4096)
def evidence_in(passage: Passage, title: str, kind: SheetKind | None, audience: Audience) -> Evidence:
    text = passage.text
    clauses = scope_of(text, kind == "tax" and "tax" in title.lower())
    stated = [clause for clause in clauses if clause.cue in ("applies", "offers")]
    first = _main_clause(stated, audience) or (_weather_clause(text, audience) if kind == "weather" else None)
    coded = [
        clause for clause in filter(None, (*stated, first)) if audience.has_code_in(clause.whom) is not None
    ]
    verdict = _verdict(first, audience)
    rows = dict(reversed(list(row_verdicts(passage, audience))))
    priced = prices_by_claim(passage, audience) if kind == "rider" else {}
    area, area_span = _area(title, first, clauses)
    if (
        area is None
        and area_span == (0, len(title), 0)
        and kind == "rider"
        and len(set(priced) & {None, "ours"}) == 1
    ):
        area, area_span = only_area(text)
    is_elsewhere = area and audience.area and area != audience.area
    naming = next((clause for clause in coded if audience.has_code_in(clause.whom)), None)
    listed = _span(naming or (first if verdict else None))
    listing = next((clause for clause in coded if clause.anchor < _OPENING_LENGTH), None)
    own_price = priced.get("ours") or priced.get("our_class")
    by_code = own_price if own_price and audience.has_code_in(text[own_price[0] : own_price[1]]) else None
    said = _wording(first.whom) if first else set()
    is_for_all = bool({"everyone", "sales"} & said) and not {"some", "named"} & said
    return Evidence(
        shuts_out=_span(next((clause for clause in clauses if _shuts_out(clause, audience)), None))
        or (area_span if is_elsewhere else None)
        or blank_entry(passage, audience),
        elective=_elective(text, title, stated) if kind == "rider" else _special_supply(text, kind),
        names_it=listed or by_code or (None if listing else rows.get(True) or own_price),
        lists_other_codes=_span(listing)
        if audience.is_named_in(listing.whom if listing else "") is False
        else None,
        lists_other_classes=(_span(first) if verdict is False and not listing else None)
        or lone_price(passage, priced),
        waits_to_be_named=_span(first) if "named" in said else None,
        for_everyone=_span(first if is_for_all else _exception(clauses, audience) if not first else None),
        prices_only_others=None
        if True in rows or None in rows
        else rows.get(False) or (priced.get("others") if len(priced) == 1 else None),
        classes=_classes(first, clauses, audience) if not naming and "ours" not in priced else (),
        area=area,
    )


def _span(clause: Clause | None) -> Span | None:
    return (clause.start, clause.end, clause.anchor) if clause else None


def _exception(clauses: tuple[Clause, ...], audience: Audience) -> Clause | None:
    """A rider that says only whom it leaves out is for all the rest."""
    denials = (clause for clause in clauses if clause.cue == "denies")
    return next((clause for clause in denials if audience.is_named_in(clause.whom) is False), None)


def _wording(text: str) -> set[str]:
    return {name for name, _ in _WORDING.find(text)}


def _main_clause(stated: list[Clause], audience: Audience) -> Clause | None:
    """The first that names anyone."""
    for clause in stated:
        if clause.anchor < _OPENING_LENGTH and (
            _wording(clause.whom) - {"some"}
            or classes_in(clause.whom)
            or facets_in(clause.whom).get("area")
            or audience.is_named_in(_head(clause.whom)) is not None
        ):
            return clause
    return None


def _weather_clause(text: str, audience: Audience) -> Clause | None:
    """A weather clause names a class only to adjust its bills. Another rider may name whom it benefits."""
    for start, end in sentences(text)[:2]:
        sentence = one_line(text[start:end])
        listed = sentence.partition(", but")[0]
        if not _DENIES & words_in(listed) and "=" not in listed and audience.has_code_in(listed) is not None:
            return Clause("applies", listed, start, end, start)
        if classes_in(sentence) and not any(map(str.isdigit, sentence)):
            return Clause(
                "applies", ", ".join(_listed_classes(sentence)).replace("_", " "), start, end, start
            )
    return None


def _listed_classes(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for listed in classes_in(text) for name in listed))


def _head(whom: str) -> str:
    """The customers named, without the clause that goes on to describe them."""
    return whom[: next((found.start() for name, found in _WORDING.find(whom) if name == "some"), None)]


def _verdict(clause: Clause | None, audience: Audience) -> bool | None:
    if clause is None:
        return None
    if "sales" in _wording(clause.whom) and "transport" not in clause.whom.lower() and audience.is_transport:
        return False
    head = _head(clause.whom)
    if "general service" in head.lower() and "everyone" in _wording(head) and not classes_in(head):
        return None  # "all general service schedules" takes in the residential ones
    verdict = audience.is_named_in(head)
    names_only_services = not classes_in(head) and "everyone" in _wording(head)
    return None if verdict is False and names_only_services else verdict


def _shuts_out(clause: Clause, audience: Audience) -> bool:
    """An exception for some of a tariff's customers, such as those "who transport", leaves the rest in."""
    districts = districts_in(clause.whom)
    if clause.cue != "denies":
        is_elsewhere = bool(districts and audience.districts) and not districts & audience.districts
        return clause.cue == "withdrawn" or (is_elsewhere and clause.anchor < _OPENING_LENGTH)
    if districts and not classes_in(clause.whom) and not facets_in(clause.whom).get("area"):
        return bool(districts & audience.districts)
    if "some" in _wording(clause.whom):
        return False
    if (by_code := audience.has_code_in(clause.whom)) is not None:
        return by_code
    if classes := _listed_classes(clause.whom):
        return audience.is_within(classes) and not facets_in(clause.whom).get("area")
    return bool(audience.is_named_in(clause.whom))


def _special_supply(text: str, kind: SheetKind | None) -> Span | None:
    """A cost of gas whose title block is for off-peak or standby use is not the ordinary one."""
    opening = "\n".join(text.split("\n")[:_TITLE_LINES])[: _OPENING_LENGTH // 6]
    is_special = kind == "gas_cost" and has_any(opening, ("off-peak", "off peak", "standby", "emergency"))
    return (0, len(opening), 0) if is_special else None


def _elective(text: str, title: str, stated: list[Clause]) -> Span | None:
    is_incentive = "economic" in title.lower() and has_any(text, ("qualif", "eligib", "contract", "discount"))
    if is_incentive or _SPECIAL_USES & set(WORD.findall(title.lower())):
        return 0, min(len(text), len(title)), 0
    if len(text) < _OPENING_LENGTH and (asked := _ON_REQUEST.search(text)):
        return *sentence_at(text, asked.start()), asked.start()
    for clause in stated[:1]:
        is_offer = clause.cue == "offers" and "some" in _wording(clause.whom)
        if clause.anchor < _OPENING_LENGTH and (is_offer or "elective" in _wording(clause.whom)):
            return _span(clause)
    return None


def _area(title: str, first: Clause | None, clauses: tuple[Clause, ...]) -> tuple[Area | None, Span | None]:
    """A denial that names towns leaves the rest of that side of the limits in."""
    limits = (c for c in clauses if c.cue == "applies" and c.anchor < _OPENING_LENGTH)
    for clause in (*filter(None, [first]), *limits):
        facets = facets_in(clause.whom)
        if "area" in facets:
            return facets["area"], _span(clause)
        if has_any(clause.whom, ("city of", "cities of")) and not has_any(clause.whom, ("environ", "area")):
            return "inside", _span(clause)
    for clause in clauses:
        area = facets_in(clause.whom).get("area") if clause.cue == "denies" else None
        if area and not classes_in(clause.whom) and not _names_town(clause.whom):
            return "inside" if area == "outside" else "outside", _span(clause)
    return area_of(title), (0, len(title), 0)


def _names_town(whom: str) -> bool:
    """`inside the limits of Barlow`, and not `of the Coastal Division`."""
    return bool({"its", "their", "other"} & words_in(whom)) or any(
        part[:1].isupper() for part in whom.split(" of ")[1:]
    )


def _classes(first: Clause | None, clauses: tuple[Clause, ...], audience: Audience) -> tuple[str, ...]:
    """The classes that it is limited to, where the tariff may serve others too."""
    head = _head(first.whom) if first else ""
    classes = () if {"general", "other"} & set(WORD.findall(head.lower())) else _listed_classes(head)
    denials = (clause.whom for clause in clauses if clause.cue == "denies")
    denied = {name for whom in denials if "some" not in _wording(whom) for name in _listed_classes(whom)}
    classes = tuple(name for name in classes or (audience.classes if denied else ()) if name not in denied)
    return () if audience.is_within(classes) else classes
