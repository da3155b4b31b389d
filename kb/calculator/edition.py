"""A stored filing as the calculator cites it."""

from dataclasses import dataclass
from functools import cached_property

from extract.passage import Source
from extract.records import Filing
from kb.calculator.bill import Origin
from kb.calculator.history import StoredFiling
from kb.calculator.towns import Territory


def origin(stored: StoredFiling, source: Source) -> Origin:
    return Origin(stored.document, stored.document_id, source.page, source.quote)


@dataclass(frozen=True, eq=False)
class Edition:
    stored: StoredFiling

    @property
    def filing(self) -> Filing:
        return self.stored.filing

    @cached_property
    def territory(self) -> Territory:
        return Territory(self.filing)

    def origin(self, source: Source) -> Origin:
        return origin(self.stored, source)

    def schedule_label(self, index: int) -> str:
        """What --schedule calls a schedule: its code, with its number where that isn't enough."""
        labels = [schedule.code or schedule.title or "" for schedule in self.filing.schedules]
        label = labels[index] if index < len(labels) else ""
        return label if label and labels.count(label) == 1 else f"{label} #{index + 1}".strip()
