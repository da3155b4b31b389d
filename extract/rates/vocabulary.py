"""The words that say what kind of price an amount is. A new wording is a line here, with a test."""

from functools import lru_cache
from typing import Literal

import regex

from extract.rates.phrases import Lexicon, any_of, without_figures, words

Cue = Literal[
    "late", "discount", "deposit", "interim", "base_gas", "gas_cost", "surcharge", "tax", "credit",
    "demand", "minimum", "service", "customer", "volumetric", "total", "retention", "lost_gas",
    "escalator", "index", "interest", "penalty", "fee", "price",
]  # fmt: skip

_CHARGE = any_of("charges? | chg | fees? | rates? | prices? | amount")
_GATE = any_of("(?:city[ -]?)?gate | town[ -]border")
_GAS_COST = any_of(rf"""
    costs? of (?:the )?(?:purchased |natural |wholesale )?(?:gas|fuel)
    # Not the verb of `gas costs $9.00`
    (?:gas|fuel|commodity|supply|wholesale) cost(?:s(?!\s*$| [$\d]| (?:an?|you|about|the)\b))?
    purchased?[ -]gas | (?-i:PGA|PGC|GCA|GCR|COG|CGA|EGC|WACOG|ACA) | gas adjustment | procurement
    (?:gas )?supply (?:charge|rate|price) | gas supply | supplier'?s? (?:\w+ )?(?:price|rate|charge)
    (?:company|city|town|utility|system) (?:buys|purchases) (?:its |the )?gas (?:at|for)
    fuel (?:charge|adjustment|clause|rate) | wholesale (?:gas|price|rate)
    {_GATE} (?:\w+ )?(?:rate|price|charge|cost) | (?:price|cost|rate|gas) (?:\w+ ){{0,4}}at the {_GATE}
""")
# What a rider may be for. These name a charge only in a label, or with a noun after them.
_PURPOSE = any_of("""
    (?:energy )?(?:efficiency|conservation) | infrastructure | recovery | storm | assistance
    low[ -]income | environmental
""")
_FIXED = any_of(r"""
    customer | cust\.? | consumer | service | facilit(?:y|ies) | meter(?:ing)? | access | availability
    account | fixed | flat | admin\w* | standing | member(?:ship)? | system | billing | station
    read(?:y|iness)[ -]to[ -]serve
""")

_CUES: dict[Cue, str] = {
    "late": r"""
        late(?! \d{4}) | delinquen\w+ | past[ -](?:due|maturity) | overdue | unpaid | arrears?
        days in default | (?:open|outstanding|owing) after
        (?:delayed|deferred)[ -]payment(?! (?:plan|agreement)) | forfeited discount
        not (?:so |been |be )?(?:paid|received|settled) | fail(?:s|ure)? to pay
        (?:after|past|miss(?:es|ed)?|beyond) (?:the|its|that|their) (?:due|last) date
        (?:paid|made|received|payments?) (?:after|later|thereafter) | still (?:open|owing|owed|outstanding)
    """,
    "discount": r"""
        discount\w* | prompt(?:ly|[ -]pay\w*)? | early[ -]pay\w*
        paid (?:in full )?(?:within|early|on or before|by(?! (?:the |a )?[a-z]+(?<!due|th|st|nd|rd|the)\b))
    """,
    "deposit": r"""
        deposit(?:s|ed)? | as (?:a )?(?:security|guarant[ey]e?) | security(?: for|(?=\W*$))
        to (?:secure|guarantee) payment
    """,
    "interim": """
        interim(?: (?:rate|cost))?(?: (?:adjustments?|charge))? | (?-i:GRIP|IRA)
        gas reliability infrastructure
    """,
    "base_gas": r"""
        bas(?:e|ic) (?:(?:purchased )?(?:gas|fuel) (?:cost|price)|cost|(?:city[ -]?)?gate)
        base (?:average|wholesale) \w+ | gas (?:at|on) a base
        (?:built|folded|rolled) in(?:to)? | (?:on|around) gas costing | [ei]mbed(?:ded|s)
    """,
    "retention": """
        retention | retain(?:s|ed|age)? | in[ -]kind | shrink(?:age)?
        fuel (?:reimbursement|use|and (?:line )?loss)
    """,
    "lost_gas": "unaccounted | lost (?:and|gas|&) | line loss(?:es)? | (?-i:LUG|LUFG|LAUF|UFG|L&U)",
    "gas_cost": rf"""
        (?:rider )?{_GAS_COST}(?: (?:cost )?(?:recovery|adjustment|rider|tracker|factor|clause)){{0,3}}
            (?:(?<=ment|rge|rate|ice)s)?
    """,
    "credit": """
        credit(?:s|ed)?(?! (?:card|check|rating|history|report|score)) | refunds? | rebates? | decrement
    """,
    "surcharge": rf"""
        sur-?charges? | riders? | assessment(?= for each) | adder | tracker | pass-?through fee
        {_PURPOSE}(?=[^,.;:]{{0,50}}\b(?:{_CHARGE}|program|adjustment|factor|costs?|fund|clause))
        {_PURPOSE}(?=[^,.;:]{{0,30}}\W*$|, (?:per|each))
        rate case(?= (?:exp|sur|rider|cost|recov|fee|charge)|(?<!(?:last|the|a) rate case)\W*$)
        rate relief | securitization | relocation costs? | decoupling | normalization
        pipeline (?:safety|integrity|replacement) | safety (?:fee|charge)
        regulatory (?:fee|assessment|charge|cost) | replacement (?:program|charge|fee)
        (?:system|capital) (?:improvement|integrity|expansion) | compression
        debt (?:service|retirement) | bond (?:retirement|repayment)
        (?:public|societal) (?:purpose|benefits?) | universal service | uncollectible | weatherization
        tax (?:savings?|reform|cuts?|act) | (?:deferred|income) tax(?:es)?
    """,
    "tax": r"""
        tax(?:es|ed)?(?![ -](?:supported|exempt|free|rolls?)) | in lieu of tax\w* | occupation
        franchise(?= (?:fee|tax|charge|payment|rider|surcharge|adjust|requirement)|\)| \()
        (?<=^\W*(?:\w+ )?)franchise(?=\W*$)
        gross receipts | street (?:rental|use) | right[ -]of[ -]way fee
    """,
    "demand": r"""
        # Not the verb of `may demand a fee`
        (?<!\b(?:may|shall|to|can|or|(?:up)?on) (?=demand(?! (?:charge|rate))))
            demand(?! of |,? (?:and|or) (?:collect|receive))
        reservation | (?-i:MDQ|MDCQ|MDDO|MDDV|MDV|DCQ) | maximum daily | peak[ -]day
        (?:contract(?:ed)?|reserved|daily|firm) (?:daily )?capacity | capacity (?:reserved|contracted)
    """,
    "minimum": r"""
        minimum monthly (?:charges?|fees?)
        minimum(?! (?:\w+ )?(?:use|usage|load|term|pressure|volume|quantity) of) | min\b\.? | floor
        (?:no|never|not) (?:[\w']+ ){0,11}(?:less|lower|smaller) than
        (?:no|never|not)(?! claim) (?:[\w']+ ){0,9}(?:below|under)(?=\s*$)
        (?:at )?least(?! \d) | (?:greater|higher|larger) of(?=\W*$)
        (?:smallest|lowest) (?:\w+ ){0,2}(?:bill|billing|charge|amount|payment)
    """,
    "service": r"""
        # Starting and stopping service
        (?:re-?|dis-?)?connect(?:ions?|s|ing)? | (?:re|dis)-?connected | (?:un)?lock(?:s|ed|ing)?
        turn(?:ed|ing)?[ -]?(?:\w+ ){0,2}(?:on|off)s? | (?:shut|cut)[ -]?(?:offs?|on)
        (?:start|begin|stop|resum|commenc|terminat)\w* (?:of |up )?(?:gas )?service | start-?up
        initiat\w+ | restor\w+ | reinstat\w+ | activation | set[ -]?up
        establish(?:ment(?= of| fee| charge)|ing)
        new (?:account|service) | opening an account | application (?:fee|charge) | transfer\w*
        name change | chang\w+ (?:of |the |a )?name
        # Payments
        return(?:ed)? (?:check|payment|item|draft|unpaid)s? | checks? | (?-i:NSF) | insufficient
        dishonou?red | bounc\w+ | (?:the|a|your) bank(?! draft) | convenience | processing | credit card
        collection (?:fee|charge|visit) | to collect(?=\W)(?! (?:an?|the|from)\b) | duplicate | history
        # Visits
        trips? | visits? | (?:service )?call(?:s|-?outs?)? | after[ -]hours? | overtime | labor | crew
        re-?light\w* | pilots? | (?:re-?)?inspection | door ?(?:tag|hanger|notice) | permit fee
        # Meters and lines
        re-?read\w* | special (?:meter )?read\w* | (?:re-?)?test(?:s|ing|ed)?(?![ -](?:year|period))
        meter (?:set|change|removal|move) | (?:set|setting|move|moving) (?:a|the) meter | reset\w* | swap\w*
        (?<!farm )tap(?:s|ping)? | hook(?:ing|ed)?[ -]?(?:ups?|on) | (?:re-?)?install(?!ed\)|ment)\w*
        extensions? | relocat\w+ | repairs? | damaged? | tamper\w* | seals? | excess flow valve
        service lines?(?=\W*$)
        miscellaneous | special service
    """,
    "customer": rf"""
        {_FIXED} (?:monthly |service )?(?:charges?|chg|fees?) | read(?:y|iness)[ -]to[ -]serve
        (?:base|basic|monthly) (?:(?:monthly|service|rate|meter|customer) ){{0,2}}(?:charges?|fees?)
        fixed (?:monthly )?(?:{_CHARGE}|sum) | monthly (?:base|fixed)(?! (?:rate|bill))
        (?:second|additional|first) meter(?=.{{0,40}}month)
    """,
    "volumetric": rf"""
        volumetric | commodity | consumption | usage | volumes? | all (?:gas|[cm]cf|therms?|mmbtu|dth)
        distribution | delivery(?! point) | transport(?:ation)? | throughput | gathering | transmission
        (?:energy|gas|unit|variable|base) {_CHARGE} | margin | cost[ -]of[ -]service
        non-? ?(?:gas|fuel)(?: (?:cost|{_CHARGE}))?
    """,
    "total": r"""
        (?:sub)?total(?:s|ing|ling|ed)? | in all | altogether | combined | all[ -]in | sum(?: of|(?=\W*$))
        (?:adjusted|resulting|effective|billing) (?:\w+ )?(?:rate|charge) | bring(?:s|ing)
    """,
    "escalator": r"escalat\w+",
    "index": """
        index | gas daily | inside ferc | nymex | henry hub | ship channel | waha | midpoint | platts
        spot (?:market )?price | first[ -]of[ -](?:the[ -])?month price
    """,
    "interest": "interest | (?:rate of|an?) return | return (?:on|of) | cost of (?:capital|debt|equity)",
    "penalty": """
        penalt(?:y|ies) | penali[sz]ed | unauthori[sz]ed | overrun | overpull | imbalances? | cash[ -]?out
        curtailment (?:order|notice) | in (?:breach|violation)
    """,
    "fee": "fees?",
    "price": """
        charge[sd]? | rates? | prices?d? | pays? | costs? | sold | sells?
        billed | billing(?= (?:its|the|each))
    """,
}
_LEXICON = Lexicon(_CUES)

_SETS_ASIDE = any_of("""
    exclu(?:ding|des?|sive of) | not (?:counting|including|include) | apart from | aside from | net of
    before(?= (?:the |any )?(?:gas|cost|tax|sales|fuel|rider|purch|credit|discount))
    in addition to | on top of | besides | other than | separate from | as adjusted by
    subject to(?= (?:the|any) ) | regardless of | without | whether or not
""")
_ADD_ON = any_of("(?:the )?cost of gas | gas costs? | fuel | PGA | tax(?:es)? | riders | surcharges")
# `not counting the cost of gas` says nothing of what the price is.
_ASIDE = words(rf"""
    {_SETS_ASIDE}\b(?:(?! (?:is|are|shall|will|an?|there|each|every|discounted) )[^,;:()])*(?:\b|$)
    (?:plus|and) (?:the |any |all |other |applicable ){{1,3}}(?:riders|surcharges|taxes|adjustments)
    (?<=charges )(?:and|and/or|or) credits | charges & credits
    no (?:separate |monthly ){{0,2}}(?:customer|service|minimum|fixed|base|meter|demand) (?:charge|fee|bill)
        (?! (?:shall|will|is to|may))
    {_ADD_ON} (?:is |are |being )?(?:apart|aside|excluded|extra|additional|(?:billed )?separate(?:ly)?)
    {_ADD_ON} (?:(?:is |are )?not )?included(?! (?:in|above|herein))
    inclu(?:des?|ding|sive of) (?:all )?{_ADD_ON}(?=\)|,? (?:is|shall))
    (?<=\()[^()]{{0,60}}\b(?:extra|not (?:shown|included)|separate(?:ly)?|excluded|additional)(?=\))
""")
_ADDS = any_of(r"""
    plus\b(?! or minus) | together with | marked up | (?<=\s)\+(?= )
    (?:with|and|pays) an? (?:mark-?up|margin|adder) | and (?:also|the following)
    (?:above|over|on top of) (?:it|that),
    (?:(?<=, )|and (?:pays? )?)an? (?=(?:\w+ ){0,2}(?:margin|delivery|distribution)\b)
    (?<=(?:cost|cost of gas|paid|pays),? )increased by | added to (?=an?|the) | (?<=\bto\b.{1,60})adds\b
    (?<=\badds? to\b.{1,60})(?:the sum|an? \w+) of
""")
_ADDED_TO_GAS = regex.compile(
    rf"(?r)(?<=\b(?:gas|cost|price|PGA|WACOG|supplier|gate)\b.{{0,60}})(?<!\w){_ADDS}", regex.I
)


@lru_cache(maxsize=8192)
def after_gas_cost(text: str) -> str:
    """The text from where it turns to what is added: `the cost of gas plus $2` is no cost of gas."""
    found = _ADDED_TO_GAS.search(text)
    return text[found.start() :] if found else text


def cues_in(text: str) -> tuple[Cue, ...]:
    """The cues of a label, in printed order."""
    return _cues_in(without_figures(text))


@lru_cache(maxsize=16384)
def _cues_in(text: str) -> tuple[Cue, ...]:
    return tuple(cue for cue, _ in _LEXICON.find(_ASIDE.sub(" ", text)))


def cue_phrase(text: str, cue: Cue) -> str:
    """The last words of the text that give this cue."""
    start, end = _cue_span(without_figures(text), cue)
    return " ".join(text[start:end].split())


@lru_cache(maxsize=8192)
def _cue_span(text: str, cue: Cue) -> tuple[int, int]:
    spans = [found.span() for name, found in _LEXICON.find(text) if name == cue]
    return spans[-1] if spans else (0, 0)
