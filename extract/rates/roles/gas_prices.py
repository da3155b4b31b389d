"""Tell the sums that belong to the price of the gas itself: a base cost, and an adder to an index."""

import regex

from extract.rates.phrases import any_of, has_any, opening
from extract.rates.quantities.units import Priced, measure_of
from extract.rates.text.mentions import Mention
from extract.rates.vocabulary import Cue, cues_in

# A gas cost that the rates already hold: `based on a city gate rate of`, `more (less) than`.
_INSIDE_THE_RATE = opening(
    r"\b"
    + any_of(r"""
    base[ds]?\b(?! (?:rates?|charges?)\b(?! of)) | benchmark | baseline | allowance | allows? for
    built | embed | e(?:m|rn)bod | contains? | includ(?:es?|ing|ed in)\b | reflects? | of which | already
    predicated | premised | rests? on | assum | contemplat | presum | presuppos | in arriving at
    (?:figured|computed|calculated|set|founded|fixed|designed) (?:up)?on
    in (?:this|these|those|said|each|the (?:above|foregoing)) (?:schedule|rates?|prices?)
    any (?:\w+ )?(?:increase|change|rise|movement|variation|difference)
    (?:above|over|more|greater|higher|increases?|rises?|exceeds?) (?:than )?\(?(?:or )?(?:falls? |is )?
        (?:below|under|less|lower|decreases?|short)
    (?:departs?|var(?:y|ies)|differs?|deviates?|moves?) (?:\w+ )?from
    exceeds? | in excess of | (?:above|below|over)\s*$
""")
)
# `The schedule was drawn on a gate cost of`: whatever the verb, the rates are its subject.
_SAID_OF_RATES = opening(r"""
    \W*(?:sec\w*\W+[\d.-]+\W+)?(?:the|these|this|those|all|said|each|our)\s
        (?:(?!gas|fuel|wholesale|supply|city|gate|purchased|current)\w+ ){0,2}
        (?:rates?|prices?|schedule|charges|foregoing|above|figures) (?!(?:of|for) (?:the )?(?:gas|fuel))
        (?:(?!plus|added|addition|exclu|not\b|subject|separate|currently|this month)[^$;:]){10,}$
""")
_INDEX_ADDER = regex.compile(
    r"\b(?:plus|less|minus|adder|premium|above|below|over|under|discount|basis)\b|[+-]\s*$", regex.I
)


def is_base_gas_cost(mention: Mention, cue: Cue | None, priced: Priced | None) -> bool:
    if priced is not None and not priced.is_gas:
        return False
    if cue in (None, "volumetric") and priced and not mention.column:
        # `these rates include $4.00 per Mcf for the cost of gas`
        head = cues_in(mention.addend[-90:])
        near = [name for name in head if name in ("gas_cost", "volumetric")][-1:] == ["gas_cost"]
        cue = "gas_cost" if near or (cue is None and "gas_cost" in cues_in(mention.near_tail)) else cue
    return cue == "base_gas" or (cue == "gas_cost" and _is_inside_the_rate(mention))


def _is_inside_the_rate(mention: Mention) -> bool:
    before = mention.before[-150:]
    return bool(
        _INSIDE_THE_RATE.search(before)
        or (_INSIDE_THE_RATE.search(mention.tail) and not has_any(mention.tail, ("filed", "factor")))
        or _SAID_OF_RATES.match(before)
    )


def is_index_adder(mention: Mention, priced: Priced | None) -> bool:
    words = f"{mention.head} {mention.near_tail}"
    return bool(
        (priced.is_gas if priced else measure_of(mention.head))
        and "index" in cues_in(words)
        and _INDEX_ADDER.search(f"{mention.head[-40:]} {mention.tail[:20]}")
    )
