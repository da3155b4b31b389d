"""Tell a price in force from an old one, a proposal and an example."""

from functools import lru_cache
from typing import Literal

import regex

from extract.rates.phrases import Lexicon, any_of, ending, opening, without_figures, words, words_in
from extract.rates.text.mentions import Mention

Status = Literal["example", "proposed", "old_price", "current", "new"]

_RATES = any_of("""
    rates? | (?:sur)?charges? | prices? | fees? | schedule | tariff | ordinance | minimum | amount | credit
""")
_STATUSES: dict[Status, str] = {
    "example": r"""
        examples?(?! (?:gas (?:co|util)|city|utilit|company|county|town)) | for instance | e\.g\.
        sample(?=(?: \w+){0,3} (?:bill|calculat|comput|only|custom|month)| ?:|\s*$)
        illustrat\w+ | hypothetical | imagin\w+ | made-up | pretend | fictitious | fictional
        suppose | supposed to cost | say(?=,| a\b| that| the| you)
        (?:typical|average) (?:\w+ ){0,2}(?:bill|customer|home|household|user|residence)s?
            (?! (?:charge|fee|service))
        (?:spends?|pays?|runs?|comes? to|costs?|averages?) (?:about|around|roughly|approximately)
        (?:using|uses|burning|burns|consuming|consumes) [\d,.]+ \w+ (?:(?:an?|per|in a) month )?
            (?:will )?(?:pays?|owes?|is billed)(?=\s*$)
        (?:old|new|present|proposed|current|total monthly) bills?(?=\W*$)
        would (?:pay|owe|see|come|be billed|total)(?! (?:to )?(?:under|less|below))
        how (?:a|your|the|to) [\w/ ]{0,40}(?:calculate|figure|compute)d?
    """,
    "proposed": r"""
        propos\w+ | recommend\w+ | sought | wanted | seek(?:s|ing) | ask(?:s|ed|ing) | applied for | pending
        bid for | turned down | ought to be(?=\W*$)
        request(?:ed|s)(?= (?:rate|charge|increase|authority|approval|to (?:raise|increase)))
        request(?:ed|s)(?= an? (?:\w+ ){0,2}(?:charge|rate|increase)|(?: an?)?\W*$)
        (?:company|utility)(?:'s)? request | examiners?'?s?(?=\W*$)
        (?:if|not(?: yet)?(?: been)?) (?:approved|adopted|granted) | denied | rejected | withdrawn | suspended
        would(?! like| (?:\w+ ){1,3}(?:under|less|below|short)\b)
    """,
    "old_price": rf"""
        old(?=\W*$|\sper\b| (?:\w+ ){{0,2}}(?:{_RATES}|figure|one)\b| \() | former(?:ly)? | previously
        earlier | heretofore
        (?:previous|prior)(?=\W*$|\sper(?:centage)?\b| (?:\w+ ){{0,3}}{_RATES}\b)
            (?! (?:to|month|period|billing)\b)
        past(?= (?:\w+ )?(?:rates|prices|adjustments)) | test[ -]year(?=\W*$)
        before(?=\W*$| (?:the|this) (?:order|vote|increase|change))
        repeal\w+ | supersed\w+(?! (?:\w+ )?(?:revis|sheet|page|leaf))
        rescind\w+ | expired | cancell?ed(?= (?:rate|price|charge)) | striking
        struck | deleted? | no longer
        (?:was|were)(?=\s*(?:an? |billed |charged |priced )?(?:at )?(?:\W*$|monthly|customer))
        had (?:been|paid) | used to(?= (?:be|pay|cost)) | stood at | until (?:now|today)
        (?<=(?:homes|customers|they|residents|users|accounts|who) )paid | last (?:year|winter)(?:'s)?
        (?:up|down) from | replac(?:es|ing) | in (?:place|lieu) of(?=\s*(?:the\s*)?$) | instead of
        rather than
    """,
    "current": "current(?:ly)? | present(?:ly)? | existing | today | (?:was|were) set",
    "new": r"""
        new(?=\W*$|\sper\b| (?:\w+ ){0,2}(?:rates?|charges?|prices?|schedule)) | final(?=\W*$| rates?)
        approved | adopted | revised | amended | settled | settlement | granted | authori[sz]ed(?=\W*$)
        now | henceforth | hereafter | going forward | after(?=\W*$) | instead(?! of)
        remains? | stays? | becomes | inserting | substituting | in (?:effect|force)
    """,
}
_LEXICON = Lexicon(_STATUSES)
_GRANTED = regex.compile(
    r"(?<!\bnot (?:yet )?(?:been )?)(?:approv|adopt|grant)|agreed|therefore|ordered", regex.I
)
_STATES_A_RULE = {"is", "are", "shall", "will", "pay", "pays"}
_LISTS_INSTANCES = regex.compile(r"\((?:for example|for instance|e\.g\.)[^()$]*\)", regex.I)
# A heading takes all that follows out of force, so only plain words count there.
_PLAINLY_NOT_IN_FORCE = words(r"""
    old | former | previous | prior | past | earlier | before | last (?:year|winter) | no longer
    repealed | superseded(?! (?:sheet|by)) | rescinded | expired | denied | rejected | withdrawn
    propos\w+ | requested | recommended | sought | pending | if approved | would
""")

_TIMES = any_of("[x×*] | times | multiplied by")
# `112 x $0.93 = $104.16`
_ARITHMETIC = opening(rf"""
    \d[^=\n]{{0,20}} {_TIMES} \(?\$? ?[\d.][^=\n]{{0,60}}=
    \s{_TIMES} \$?[\d.]+ (?:is|equals|makes|comes to) \$
    \d ?\w* @ \$?\s*[\d.]+\s*(?:=|\$)
""")
_FROM = ending(r"from(?: the (?:\w+ ){0,2})?")
_THEN_TO = regex.compile(r"[^$;]{0,50}\bto\b[^$;]{0,25}[$\d.]", regex.I)
_TO_PRICE = regex.compile(r"\bto\s[$\d.][^$]{0,60}$", regex.I)
_TO = regex.compile(r"\bto\b[^$;]{0,25}$", regex.I)
_UNDONE = any_of(r"""
    struck | stricken | deleted | repealed | rescinded | superseded | replaced | abolished | eliminated
    (?:changed|amended|raised|increased|reduced|lowered) to (?:read )?"?\$
""")
_GIVES_WAY = opening(rf'[\s,"]*(?:[\w-]+ ){{0,6}}(?:is|are|be|was|were|been) (?:hereby )?{_UNDONE}')
_ALL_GIVE_WAY = words(r"""
    (?:those|they|which) (?:\w+ )?are (?:hereby |now )?(?:withdrawn|repealed|superseded|void|denied|rejected)
""")
_MARKED = opening(r"""
    \s*\((?P<mark>[^()]{1,40})\) | \s*(?P<mark>proposed|previously|formerly|now|today)\b
    \s*(?P<mark>before)(?=\W*$| the (?:vote|increase|change|order))
    ,? which (?:is|was) (?:hereby )?(?P<mark>repealed|superseded)
""")


def status_in(text: str) -> Status | None:
    """Whether the text speaks of prices in force. An example or a proposal outweighs later words."""
    names = _statuses(without_figures(text))
    if "example" in names:
        return "example"
    if names[-1:] != ("current",) and _speaks_of_proposal(text):
        return "proposed"
    return names[-1] if names else None


def heading_status(text: str) -> Status | None:
    """None for a table's header, which names several."""
    if len({status_in(word) for word in text.split()} - {None}) > 1:
        return None
    status = status_in(text)
    return None if status in ("old_price", "proposed") and not _PLAINLY_NOT_IN_FORCE.search(text) else status


@lru_cache(maxsize=8192)
def _statuses(text: str) -> tuple[Status, ...]:
    text = _LISTS_INSTANCES.sub("", text)
    return tuple(
        status
        for status, found in _LEXICON.find(text)
        if status not in ("old_price", "proposed") or not _is_incidental(found, text)
    )


def _is_incidental(found: regex.Match[str], text: str) -> bool:
    """`Ordinance 12 is repealed and the rate is`: a later verb states a rule of its own."""
    return bool(_STATES_A_RULE & words_in(text[found.end() :]))


def _speaks_of_proposal(text: str) -> bool:
    return "proposed" in _statuses(without_figures(text)) and not _GRANTED.search(text)


def standing(mention: Mention, earlier: Status | None, heading: Status | None) -> Status | None:
    """Whether the figure is in force, given the figure before it in the statement and the heading."""
    if own := status_in(mention.column):
        return "example" if "example" in (heading, status_in(mention.label)) else own
    is_instance = mention.tail.lower().startswith((", for instance", ", for example,"))
    if (
        "example" in (earlier, heading, status_in(mention.before))
        or is_instance
        or _is_in_arithmetic(mention)
    ):
        return "example"
    marked = _MARKED.match(mention.tail)
    if marked and (status := status_in(marked["mark"])):
        return status
    if _gives_way(mention):
        return "old_price"
    proposed = heading == "proposed" or _speaks_of_proposal(mention.before)
    if _is_changed_from(mention):
        return "current" if proposed else "old_price"
    if earlier in ("old_price", "current") and _TO.search(mention.head) and "from" in mention.before.lower():
        return "proposed" if proposed else "new"
    if earlier == "proposed" and _GRANTED.search(mention.head):
        earlier = None
    if earlier == "old_price" and _closes_aside(mention):
        earlier = None
    if status_in(mention.head) == "current" and "replaces" in mention.before:
        return "old_price"
    return status_in(mention.head) or earlier or heading


def _is_in_arithmetic(mention: Mention) -> bool:
    whole = f"{mention.before}{abs(mention.figure.value)}{mention.after}"
    return mention.before.endswith(" x ") or bool(_ARITHMETIC.search(whole))


def _gives_way(mention: Mention) -> bool:
    """`[$10.00] $12.00`, `$7.25 is struck out`"""
    if mention.before.endswith("[") and mention.after.startswith(("]$", "] $")):
        return True
    return bool(_GIVES_WAY.match(mention.after, len(mention.attached)) or _ALL_GIVE_WAY.search(mention.after))


def _is_changed_from(mention: Mention) -> bool:
    """The $10 of `from $10 to $12` and of `to $12 from $10`."""
    if _FROM.match(mention.head) and _THEN_TO.match(mention.after):
        return True
    follows_price = mention.figure is not mention.statement.figures[0]
    return follows_price and bool(_FROM.match(mention.before) and _TO_PRICE.search(mention.before))


def _closes_aside(mention: Mention) -> bool:
    """`$12 (formerly $10) and $4 per Mcf`: the old price's standing ends with its bracket or clause."""
    earlier = mention.before[: len(mention.before) - len(mention.head)]
    lead = earlier[: max(0, earlier.find("$"))]
    return status_in(lead) != "old_price"
