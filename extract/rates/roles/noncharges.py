"""Tell the figures that are no price: rounding steps, thresholds, limits, changes and background."""

from decimal import Decimal

import regex

from extract.rates.phrases import any_of, ending, has_any, opening, words, words_in
from extract.rates.text.mentions import Mention
from extract.rates.vocabulary import cues_in
from extract.records import Role

_LARGEST_PRICE = Decimal(50_000)
_LARGEST_FEE = Decimal(1_000)

_ROUNDING = ending(r"""
    (?:nearest|round(?:ed|ing)(?: (?:off|up|down))? to|multiples? of|increments? of)(?:[ -][\w/-]+){0,7}
""")

_BEYOND = any_of("""
    over | above | under | below | exceed(?:s|ing)? | excess of | (?:more|less|greater|smaller) than
    first | next | reach(?:es)? | within
""")
_THRESHOLD = ending(rf"(?<!(?:and|or|&|all) ){_BEYOND}(?: the)?", " ")
_IF_BEYOND = ending(
    r"""
    (?:if|should|when|whenever|where|unless|owing|owes?|debt|balances?)\b[^,;:]{0,60}
        \b(?:exceeds?|than|under|below|over|short of)
""",
    r"\s*",
)
_THAT_SUM = words("(?:that|said|such|this) (?:sum|amount|figure) | minimum")
_SHARE_AFTER = opening(r"""
    \s?or (?:more|less|greater)\b | \s?(?:to|-) ?[\d.]+ ?%(?=\s*(?:\t|[ ]{2}|\$|no\b))
    \s?of (?:[\w'-]+ ){0,5}(?:poverty|income|quantit\w+|requirements?|capacity|nominations?|load|MDQ)\b
    \s?of (?:[\w'-]+ ){0,5}(?:use|usage|consumption|volumes?)\b(?! (?:charge|rate|fee|bill))
""")
_EDGE = any_of(r"plus or minus(?: [a-z]+){0,2} | \+/- | [±<>] | ^\W*(?:\w+ ){0,2}[\d.]+ ?%? to")
_BAND_BEFORE = regex.compile(rf"(?r){_EDGE}\s?\(?", regex.I)
KEPT_AS_FUEL = {"fuel", "keep", "keeps", "withhold", "withheld"}

_LIMIT = ending(
    r"""
    not? (?:\w+ ){0,4}(?:exceed(?:ing)?|more than) | (?:maximum|ceiling|cap|limit)(?: \w+){0,3}
    up to | capped at | limited to | at most
""",
    r"(?:\sa\stotal\sof)?[\s(:]*",
)
_CAP = {"ceiling", "cap", "capped", "limit", "limited"}
_NEVER_ABOVE = ending(r"(?:never|at no time) (?:\w+ ){0,3}(?:above|over|exceeds?|more than)")
_BARGAINED = ("between a floor", "between a minimum")

_CHANGED = any_of(r"""
    (?<!(?:never|not|marked) )(?:increas|decreas|ris|rais|reduc|lower|drop|jump|hik|chang|climb|sav)\w*
    rose | fell | cut | down | difference | (?<!(?:and|or|&|marked|puts?|set|hook) )up
""")
_CHANGE = ending(rf"{_CHANGED}(?:(?: \w+){{0,5}} by| of)?(?: (?:about|roughly|approximately|nearly))?")
_CHANGE_AFTER = opening(r"""
    \s?(?:\w+ )?(?:increase|decrease|rise|reduction|higher|lower|cheaper|more|less|change|hike)\b(?! for)
""")
_CHANGE_COLUMN = {"change", "increase", "decrease", "difference", "diff"}
_A_CHANGE = tuple(
    f" {how} {way}" for how in ("average", "monthly", "annual") for way in ("increase", "decrease")
)
_THEN_TO_PRICE = opening(r",? to [$\d.]")

_FOR_EACH = ending("(?<!, )(?:each|every)(?: full| whole)?", " ")
_NO_PRICE_COLUMN = words(r"""
    (?:heat|heating|load|sensitivity|pressure|btu|volume) (?:use )?factor | base ?(?:use|load)
    (?:btu|heat) (?:content|value) | multiplier
    ^therms$ | degree | HDD | HSF | normal | psi[ag]? | number of
    ^(?:ordinance|docket)(?: no\.?| number)?$ | population | census | customers$
""")

_QUANTITY = regex.compile(r"(?<![\d.,])\d[\d,]{0,9}(?:\.\d{1,4})?(?=\s*[A-Za-z]*\s*[@x×]\s*$)")

_BASIS = ending(
    r"""
    based (?:up)?on | derived from | pays the (?:commission|state)
    (?:company|utility|city|it|we) (?:\w+ )?remits?
""",
    r"(?:\s\w+){0,5}[\s(:]*",
)
_BACKGROUND = words(r"""
    # The utility's own finances
    revenues? | invest(?:ed|ment) | budget\w* | bonds? | salary | rate base | fair value | spent | reimbursed
    expenses? (?:of|total\w*|in) | (?:corporate|income) (?:\w+ ){0,2}rate | insurance | liability
    depreciation | dividends? | equity
    # Its customers
    (?:of|all) (?:its|our|the) (?:customers|homes) | income(?= (?:of|below|under)|\s*$) | poverty
    # Meters and the gas
    accura\w+ | toleran\w+ | fast | slow | defective | load factor | efficien\w+ of
    humidity | water vapor | carbon dioxide | nitrogen | oxygen | inerts?
""")
_RECOVERS = ("recover", "recovers", "recovered", "recovery of", "recover a total of")
_UNTIL_REACH = 45
_NOT_FOR_SERVICE = words("a fine | fined | misdemeanor | conviction | (?:pay|send|give|mail) you")
_RANGED = words(r"""
    averaged(?=\s*$)
    (?:run|ran|ranged?|ranges|varie[ds]|fluctuate[ds]?|swung) (?:between|from)(?= [$\d]|\s*$)
""")
_A_CHARGE_OF = ending("(?:deposit|fee|charge) of")
_OF_A_BILL = ("bill", "charge", "rate", "fee", "tax", "price", "add", "pay", "discount", "increas")
_LONG_SENTENCE = 14
_RECURS = ("month", "day", "meter", "customer")


def evident_role(mention: Mention) -> Role | None:
    """The role of a figure that is no price, whatever kind of charge its sentence is about."""
    if _ROUNDING.match(mention.head):
        return "rounding_step"
    if _CHANGE_COLUMN & words_in(mention.column) or mention.after.lower().startswith(_A_CHANGE):
        return "change"
    if _FOR_EACH.match(mention.head):
        return "formula_constant"
    if mention.figure.shape == "percent" and _is_share(mention):
        return "threshold"
    if mention.figure.shape == "bare" and _NO_PRICE_COLUMN.search(mention.column or mention.label[-40:]):
        return "formula_constant"
    if mention.head.endswith("by ") and _THEN_TO_PRICE.match(mention.after, len(mention.attached)):
        return "change"
    plain_sum = (
        mention.figure.shape == "money" and not mention.attached and not _A_CHARGE_OF.match(mention.head)
    )
    if plain_sum and _NOT_FOR_SERVICE.search(mention.before):
        return "background"
    if _is_nominal(mention) or _RANGED.search(mention.before):
        return "background"
    if has_any(mention.head, _BARGAINED) or _NEVER_ABOVE.match(mention.head):
        return "limit"
    if mention.place and _is_product(mention):
        return "example"
    large = abs(mention.figure.value) >= (
        _LARGEST_FEE if is_background(mention) and not _A_CHARGE_OF.match(mention.head) else _LARGEST_PRICE
    )
    if mention.figure.shape == "money" and large and not has_any(mention.attached, _RECURS):
        return "background"
    return None


def _is_nominal(mention: Mention) -> bool:
    """A contract's `$10.00 and other valuable consideration`"""
    return {"other", "consideration"} <= words_in(mention.after[:70])


def _is_share(mention: Mention) -> bool:
    """A percentage of something other than money, or the edge of a band."""
    sentence = mention.sentence
    if set(cues_in(sentence)) & {"retention", "lost_gas"} or KEPT_AS_FUEL & words_in(sentence):
        return False
    return bool(_SHARE_AFTER.match(mention.after) or _BAND_BEFORE.match(mention.before))


def _is_product(mention: Mention) -> bool:
    """The last figure of `422 therms @ $0.47582  $200.80`."""
    rate = mention.statement.figures[0].value
    quantities = _QUANTITY.findall(mention.head[-60:])
    return any(
        number != "1" and round(Decimal(number.replace(",", "")) * rate, 2) == mention.figure.value != 0
        for number in quantities[-1:]
    )


def likely_role(mention: Mention) -> Role | None:
    """The role of a figure that is no price, unless it is a term of payment or a base gas cost."""
    head = mention.head
    if is_own_floor(mention) or (head.endswith("\t") and not mention.figure.value):
        return None  # A row's `$0.00` is its price, whatever words its label was cut at.
    if _IF_BEYOND.match(head) and "minimum" not in cues_in(head)[:-1]:
        return "threshold"
    if "minimum" in cues_in(head)[-1:]:
        return None
    if _LIMIT.match(head):
        follows_price = mention.figure is not mention.statement.figures[0] and not follows_cost(mention)
        caps_price = follows_price and "$" in mention.sentence[:-1] and len(head) < 40
        return "limit" if caps_price or _CAP & words_in(head) else None
    if _THRESHOLD.match(head or mention.before):
        return "threshold"
    if _BASIS.match(head):
        return "background"
    if _CHANGE.match(head) or _CHANGE_AFTER.match(mention.tail) and not head.strip()[-1:].isdigit():
        return "change"
    return None


def is_own_floor(mention: Mention) -> bool:
    """`If the bill comes to less than $3.00, that sum shall be paid`"""
    alone = len(mention.statement.figures) == 1
    return alone and bool(_IF_BEYOND.match(mention.head) and _THAT_SUM.search(mention.tail))


def follows_cost(mention: Mention) -> bool:
    """`Actual cost, up to $26.23` is the price itself."""
    figures = mention.statement.figures
    return len(figures) > 1 and figures[0].shape == "at_cost" and figures[1] is mention.figure


def is_priced_at_cost(mention: Mention) -> bool:
    """Not where a sum is only compared with the cost, or where a price follows as its ceiling."""
    return not (_THRESHOLD.match(mention.head) or mention.after.lower().startswith((" up to $", ", up to $")))


def is_background(mention: Mention) -> bool:
    if mention.before.rstrip().endswith(_RECOVERS) or "until" in words_in(mention.before[-_UNTIL_REACH:]):
        return True  # The sum that a surcharge is to raise
    return bool(_BACKGROUND.search(mention.before) or _BACKGROUND.search(mention.tail[:80]))


def is_far_from_the_bill(mention: Mention) -> bool:
    """A percentage in a long sentence on capacity, returns or imbalances, with no word of a monthly bill."""
    if mention.figure.shape != "percent" or mention.row or len(mention.sentence.split()) < _LONG_SENTENCE:
        return False
    is_occasional = {"penalty", "index", "interest"} & set(cues_in(mention.sentence))
    return bool(is_occasional) or not has_any(mention.sentence, _OF_A_BILL)
