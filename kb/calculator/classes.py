"""Which of a tariff's customer classes a user's word for one means."""

from collections.abc import Sequence
from functools import lru_cache

from extract.records import Filing
from kb.calculator.request import snake_case

_SYNONYMS = {
    "res": "residential", "residence": "residential", "domestic": "residential",
    "household": "residential", "home": "residential",
    "com": "commercial", "comm": "commercial", "business": "commercial",
    "non_residential": "commercial", "nonresidential": "commercial",
    "ind": "industrial", "industry": "industrial",
    "public": "public_authority", "government": "public_authority", "governmental": "public_authority",
    "municipal": "public_authority", "transport": "transportation",
    "agricultural": "irrigation", "agriculture": "irrigation",
}  # fmt: skip
_BROAD = frozenset({*_SYNONYMS.values(), "resale"})
_FILLERS = frozenset({"service", "services", "sales", "customer", "customers", "class", "rate"})


@lru_cache(maxsize=1024)
def _canonical(name: str) -> str:
    words = [word for word in snake_case(name).split("_") if word not in _FILLERS]
    whole = "_".join(words)
    if whole in _SYNONYMS or whole in _SYNONYMS.values():
        return _SYNONYMS.get(whole, whole)
    return "_".join(_SYNONYMS.get(word, word) for word in words)


def is_within(name: str, broad: str) -> bool:
    """Whether `name` is a narrower class of `broad`: `small_commercial` of `commercial`."""
    return name.endswith(f"_{broad}") and not name.endswith(f"non_{broad}")


def matching_classes(wanted: str, classes: Sequence[str]) -> list[str]:
    """The exact class, else its synonym, else those within it, else the one that it is within."""
    if wanted in classes:
        return [wanted]
    word = _canonical(wanted)
    names = {name: _canonical(name) for name in classes}
    return (
        [name for name, known in names.items() if known == word]
        or [name for name, known in names.items() if is_within(known, word) or known.startswith(f"{word}_")]
        or [name for name, known in names.items() if is_within(word, known)]
    )


@lru_cache(maxsize=1024)
def broad_classes(text: str) -> frozenset[str]:
    """The broad classes that a title or a description of service names."""
    words = f"_{snake_case(text)}_".replace("_non_residential_", "_commercial_")
    return frozenset(name for name in _BROAD if f"_{name}_" in words)


def serves_class(wanted: str, descriptions: Sequence[str]) -> bool:
    """By the first description that names any class; if none does, the class may be served."""
    for text in descriptions:
        if named := broad_classes(text):
            return bool(matching_classes(wanted, sorted(named)))
    return True


def own_class(filing: Filing) -> str | None:
    """The one class that a tariff is for, by its title or else by its types of service."""
    services = " ".join(service.description or "" for service in filing.services)
    named = broad_classes(filing.title or "") or broad_classes(services)
    named = named - {"transportation"} or named
    return next(iter(named)) if len(named) == 1 else None
