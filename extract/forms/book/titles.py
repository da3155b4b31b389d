"""What a title says of the text under it."""

import re
from typing import Literal

Role = Literal["schedule", "rider", "summary", "rules", "contents", "other_utility", "untitled"]

OTHER_SERVICE = (
    r"(?:water|sewer|wastewater|electric(?:ity)?|garbage|trash|sanitation|solid waste|refuse|drainage)"
)

#: The first role that has a phrase in a title is the title's.
PHRASES: dict[Role, tuple[str, ...]] = {
    "contents": (
        "contents", "(?:list|summary) of (?:changes|modifications|revisions)", "check (?:list|sheet)",
        "^(?:tariff |general )?index(?! pric)",
    ),
    "other_utility": (
        rf"^(?!.*\b(?:gas|heat\w*|generat\w*|pump\w*)\b).{{0,24}}\b{OTHER_SERVICE}\b.{{0,24}}"
        r"\b(?:rates?|charges|fees|services?)$",
        f"^{OTHER_SERVICE}(?: (?:and|&) {OTHER_SERVICE})?(?: collection| utility| system)?$",
    ),
    "summary": (
        "^(?!.*(?:rider|surcharge|adjustment)).*summary", "comparison", "billing rates", "statement of rates",
        "rate (?:components|leaf)",
    ),
    "rules": (
        "terms (?:and|&) conditions", "rules", "regulations", "territory served", "agreement",
        "(?<!full )requirements", "provisions$",
        "curtail(?:ment|ing)", "miscellaneous", "service (?:charges|fees|provisions?)", "schedule of fees",
        "extension policy", "other charges", "deposits", "special conditions$", "glossary", "examples?",
        "history", r"(?:sample|typical|how to \w+ (?:a|your)) bill",
        "(?:towns|cities|communities|areas) served",
    ),
    "rider": (
        "riders?", "adjustments?", "clause", "surcharges?", "recovery", "cost of gas", "gas cost",
        "purchased gas", "normalization", "mechanism", "(?<!load )factor$", "tax", "taxes", "franchise",
        "safety", "incentive", "credit$", r"charge(?: \([\"“]?\w+[\"”]?\))?$", "rate relief",
        "rate case expenses?", "integrity",
    ),
    "schedule": (
        "residential", "commercial", "industrial", "domestic", "public authority", "governmental",
        "irrigation", "transportation", "interruptible", "school", "lighting", "gas (?:service )?rates?",
        "(?:general|sales|volume|gas|firm) service", r"service(?= \([A-Z]{2,5}\)$)", "^(?:natural )?gas$",
        "^firm rate",
    ),
}  # fmt: skip
PATTERNS = {role: re.compile(rf"\b(?:{'|'.join(phrases)})(?!\w)", re.I) for role, phrases in PHRASES.items()}

CLAUSE_QUALIFIER = (
    "special|other|general|billing|rate|monthly|base|net|minimum|late|applicable|customer|service|demand"
    "|commodity|payment|delivery"
)
CLAUSE_NOUN = (
    "adjustments?|conditions|provisions|terms?|charges?|rates?|bills?|riders|taxes|surcharges|character"
    "|type|payment|definitions"
)
#: The heading of a clause that any schedule may have: `MINIMUM BILL`, `Terms of Payment`.
SUBHEADING = re.compile(
    rf"(?!general service)(?:(?:{CLAUSE_QUALIFIER}) ){{0,3}}(?:{CLAUSE_NOUN})"
    r"(?: (?:of|and) (?:service|payment|contract|conditions|fees|riders|surcharges))?",
    re.I,
)


def role_of(title: str) -> Role | None:
    return next((role for role, pattern in PATTERNS.items() if pattern.search(title)), None)
