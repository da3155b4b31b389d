"""What changed between two filings of a tariff: header, charges, wording and a typical bill."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

from kb.calculator import Tariff
from kb.calculator.history import StoredFiling, revision_date
from kb.diff.charges import ChargeChange, charge_changes
from kb.diff.effect import Effect, typical_effect
from kb.diff.header import FieldChange, field_changes
from kb.diff.wording import WordingChange, wording_changes
from kb.errors import KnowledgeBaseError

__all__ = ["FilingDiff", "diff", "in_order"]


@dataclass(frozen=True, slots=True)
class FilingDiff:
    old: StoredFiling
    new: StoredFiling
    header: tuple[FieldChange, ...]
    charges: tuple[ChargeChange, ...]
    wording: tuple[WordingChange, ...]
    effect: Effect

    def to_dict(self) -> dict[str, Any]:
        return {
            "tariff": self.new.filing.tariff_id,
            "old": _described(self.old),
            "new": _described(self.new),
            "header": [change._asdict() for change in self.header],
            "charges": [change.to_dict() for change in self.charges],
            "wording": [asdict(change) for change in self.wording],
            "effect": self.effect.to_dict(),
        }


def _described(stored: StoredFiling) -> dict[str, Any]:
    revised = revision_date(stored.filing)
    return {
        "filing_id": stored.id,
        "document": stored.document,
        "document_id": stored.document_id,
        "revised": revised and revised.isoformat(),
    }


def in_order(tariff: Tariff) -> list[StoredFiling]:
    """A tariff's filings by the date of their revision, then of their print."""
    return sorted(tariff.filings, key=lambda stored: revision_date(stored.filing) or date.min)


def diff(
    tariff: Tariff,
    old: str | int | None = None,
    new: str | int | None = None,
    options: Mapping[str, object] | None = None,
) -> FilingDiff:
    """Compare two filings, each given by its number in `in_order` (from 1), its id or its document.

    `new` defaults to the latest, and `old` to the last before it that is not a mere reprint.
    `options` are those of a bill, and replace the typical bill's. Raises KnowledgeBaseError, or
    OptionError for a bad option.
    """
    filings = in_order(tariff)
    if len(filings) == 1:
        raise KnowledgeBaseError(
            f"Tariff {tariff.id} has one filing, in {filings[0].document}. Ingest another report to compare."
        )
    after = filings[-1] if new is None else _find(filings, str(new))
    before = _previous(filings, after) if old is None else _find(filings, str(old))
    return FilingDiff(
        before,
        after,
        field_changes(before.filing, after.filing),
        charge_changes(before.filing.charges, after.filing.charges),
        wording_changes(before.filing.schedules, after.filing.schedules),
        typical_effect(before, after, options or {}),
    )


def _find(filings: Sequence[StoredFiling], wanted: str) -> StoredFiling:
    numbered = {str(number): stored for number, stored in enumerate(filings, 1)}
    found = (
        [numbered[wanted]]
        if wanted in numbered
        else [s for s in filings if wanted in (str(s.id), s.document)]
    )
    if len(found) == 1:
        return found[0]
    known = "; ".join(f"{number} ({stored.document})" for number, stored in numbered.items())
    problem = "Several filings match" if found else "There is no filing"
    raise KnowledgeBaseError(f"{problem} {wanted[:80]!r}. Give one by its number: {known}.")


def _previous(filings: Sequence[StoredFiling], after: StoredFiling) -> StoredFiling:
    earlier = filings[: filings.index(after)]
    if not earlier:
        raise KnowledgeBaseError(f"The filing in {after.document} is the first, so none comes before it.")
    new = after.filing
    for stored in reversed(earlier):
        old = stored.filing
        if (
            field_changes(old, new)
            or charge_changes(old.charges, new.charges)
            or wording_changes(old.schedules, new.schedules)
        ):
            return stored
    return earlier[-1]
