"""What a percentage is taken of."""

from extract.rates.phrases import Lexicon, words
from extract.records import Basis

_TAKEN_OF = words(r"""
    (?:%|percent(?:age)?s?|cent)\)? (?:\w+ ){0,3}?(?:of|on|to|off) | multipl\w+ (?:\w+ ){0,4}by | times
    (?:appl(?:y|ies|ied)|added|figured|computed|calculated|levied|assessed|billed|based)
        \s(?:\w+ ){0,2}?(?:to|on|upon)
""")
_PARTS = Lexicon(
    {
        "without": r"""
            exclu\w+(?: of)? | before | not (?:on|to|of|including|counting) | less | other than
            except | net of
        """,
        "with": "(?<!not )including | inclusive of | together with",
        "tax": r"tax(?:es)? | franchise",
        "base": r"""
            (?:base|basic|non-?gas|margin|cost[ -]of[ -]service) (?:\w+ )?
                (?:rate|bill|charge|revenue|amount)s?
            distribution (?:revenues?|rates|charges|portion)
        """,
        "gas": "cost of gas | gas costs? | purchased gas | PGA | fuel | gas supply",
        "riders": "riders? | surcharges? | adjustments",
        "fixed": "(?:customer|facilit(?:y|ies)|basic|service)(?= (?:charge|and ))",
        "usage": "(?:usage|consumption) charges?",
        "unit": "(?:volumetric|commodity|distribution|delivery) (?:charges?|rates?|fees?)",
        "whole": r"""
            (?:total|entire|whole|net|gross|monthly|each|the|customer'?s'?) bill | all (?:\w+ )?charges
            charges for gas | (?:total|same) (?:\w+ )?(?:charges|amount) | amounts? billed
            gross (?:receipts|revenues?)
        """,
    }
)


def _parts(text: str) -> tuple[set[str], set[str]]:
    """The parts of a bill that follow "of" or "applied to": those counted in, and those left out."""
    start = _TAKEN_OF.search(f"_ {text.replace('%', ' percent')}")
    counted: set[str] = set()
    left_out: set[str] = set()
    side = counted
    words = start.string[start.end() :] if start else text
    for name, found in _PARTS.find(words):
        if name in ("without", "with"):
            side = left_out if name == "without" else counted
        elif name != "tax":
            side.add(name)
        elif words.startswith(",", found.end()) and " included" in words[found.end() :]:
            side = counted  # `before taxes, gas cost included`
    return counted if start else set(), left_out


def states_basis(text: str) -> bool:
    counted, left_out = _parts(text)
    return bool(counted - {"riders"}) or "gas" in left_out


def basis_in(text: str) -> Basis | None:
    """None for the whole bill before tax, and where the text doesn't say."""
    counted, left_out = _parts(text)
    if "gas" in counted:
        return "gas_cost" if counted == {"gas"} else "usage" if counted <= {"gas", "unit", "usage"} else None
    if "base" in counted or ("fixed" in counted and counted & {"unit", "usage"}):
        return "base" if "riders" in counted else "base_rates"
    if "gas" in left_out:
        return "base_rates" if "riders" in left_out else "base"
    lone: dict[str, Basis] = {"fixed": "customer_charge", "usage": "usage", "unit": "volumetric"}
    return next((basis for name, basis in lone.items() if name in counted), None)
