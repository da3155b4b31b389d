"""Which of a rider's prices add up, and which are alternatives of one line."""

from collections import defaultdict

from extract.rates.phrases import words_in
from extract.rates.quantities.qualifiers import facets_in
from extract.rates.quantities.units import GAS_UNITS
from extract.rates.roles.drafts import Draft, charges_of
from extract.rates.roles.names import STATE_TAX_RATES, levy_named, noun_phrase, plain_heading
from extract.rates.text.sheet import SheetText
from extract.rates.vocabulary import cues_in

_SAYS_NOTHING = frozenset(
    """a all amount approved base ccf ccfs charge charges class credit current customer each factor fee fixed
    mcf mcfs monthly new per rate rates recovery refund schedule surcharge the this total usage
    volumetric""".split()  # noqa: SIM905
)
_ONLY_FOR_SOME = {"however", "if", "who", "except", "provided", "qualifying"}
_LONGEST_CONDITION = 200


def name_components(drafts: list[Draft], sheet: SheetText, title: str) -> None:
    """A line is named for the sheet, unless the sheet prices several things that each have a name."""
    is_state_tax = any(each.figure.value in STATE_TAX_RATES for each in sheet.mentions)
    unnamed = "Gross receipts tax" if is_state_tax else title or "Tax"
    for draft in charges_of(drafts, "tax"):
        draft.component = draft.name = levy_named(draft, sheet, title) or unnamed
    riders = charges_of(drafts, "surcharge")
    columns = [_own_name(draft.mention.column, draft, title) for draft in riders]
    labels = [_own_name(_label(draft, sheet), draft, title) for draft in riders]
    names = next((names for names in (columns, labels) if _tell_apart(riders, names)), [""] * len(riders))
    for draft, name in zip(riders, names, strict=True):
        draft.component = draft.name = name or title or "Surcharge"


def _label(draft: Draft, sheet: SheetText) -> str:
    """The name in its row or its sentence, or else the last one above it."""
    mention = draft.mention
    is_for_someone = draft.whom.claim or draft.whom.locality.places or draft.bound
    if mention.row and not is_for_someone:
        return mention.row.label
    own = "" if mention.row else noun_phrase(mention.head)
    return own if words_in(own) - _SAYS_NOTHING else noun_phrase(sheet.lead_in(mention))


def _own_name(heading: str, draft: Draft, title: str) -> str:
    name = plain_heading(heading)
    name = name.removeprefix("Schedule ").removeprefix("Class ")
    is_named = (
        (noun_phrase(name) or "surcharge" in cues_in(name))
        and words_in(name) - _SAYS_NOTHING
        and not facets_in(name)
    )
    return name if is_named else ""


def _tell_apart(drafts: list[Draft], names: list[str]) -> bool:
    """Whether some prices meet on one bill, differ, and each have a name of their own."""
    met: dict[object, dict[str, object]] = defaultdict(dict)
    for draft, name in zip(drafts, names, strict=True):
        met[draft.audience[:3], draft.whom.locality, draft.per in GAS_UNITS][name.lower()] = draft.price
    return all(names) and any(len(set(prices.values())) > 1 for prices in met.values())


def settle_rivals(drafts: list[Draft]) -> None:
    """Two prices for one line and one customer stand under headings that were not understood."""
    groups: dict[object, list[Draft]] = defaultdict(list)
    for draft in charges_of(drafts, "surcharge", "tax"):
        key = (
            draft.component,
            draft.audience,
            draft.months,
            draft.start,
            draft.per in (*GAS_UNITS, "percent"),
        )
        groups[key, draft.condition].append(draft)
    for group in groups.values():
        first, *others = _without_exceptions(group)
        if all(other.price == first.price for other in others):
            for other in others:
                other.role = "restated"
        else:
            for rival in (first, *others):
                rival.role = "unread"


def _without_exceptions(rivals: list[Draft]) -> list[Draft]:
    """Beside a table, a sentence that gives another price gives it to the few whom it describes."""
    tabled = [draft for draft in rivals if draft.mention.row]
    told = [
        draft for draft in rivals if not draft.mention.row and _ONLY_FOR_SOME & words_in(draft.mention.before)
    ]
    if not tabled:
        return rivals
    for draft in told:
        draft.condition = " ".join(draft.mention.statement.text.split())[:_LONGEST_CONDITION]
    return [draft for draft in rivals if draft not in told]


def drop_equivalents(drafts: list[Draft]) -> None:
    """A sentence may give a price again for another unit: `$1.10 per Mcf, or $0.11 per Ccf`."""
    units: dict[object, object] = {}
    for draft in charges_of(drafts, "surcharge"):
        if draft.per in GAS_UNITS and draft.amount and units.setdefault(draft.price, draft.per) != draft.per:
            draft.role = "restated"
