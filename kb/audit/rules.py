"""What a rule is: a function that yields faults, marked with its name and severity."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Generic, Literal, NamedTuple, TypeVar

from extract.passage import Source
from extract.records import Severity

Subject = TypeVar("Subject")

_MOST_REPEATS = 5
"""More findings of one fault than this are a list that nobody works through."""


class Fault(NamedTuple):
    message: str
    where: Source | str | None = None
    """A source, or words to look for on the filing's pages. Failing both, its first page is cited."""
    filing_id: int | None = None
    """Needed only from a rule that is given several filings."""
    origin: Literal["reading", "filing"] = "filing"
    repeats: Hashable = None
    """What it has in common with the same fault for other towns or customers, such as its month."""


Check = Callable[[Subject], Iterator[Fault]]


class Rules(Generic[Subject]):
    """The rules that look at one kind of subject. Calling it gives the decorator that adds one."""

    def __init__(self) -> None:
        self._rules: list[tuple[str, Severity, Check[Subject]]] = []

    def __call__(self, name: str, severity: Severity) -> Callable[[Check[Subject]], Check[Subject]]:
        def add(check: Check[Subject]) -> Check[Subject]:
            self._rules.append((name, severity, check))
            return check

        return add

    def faults(self, subject: Subject) -> Iterator[tuple[str, Severity, Fault]]:
        for name, severity, check in self._rules:
            for fault in _folded(check(subject)):
                yield name, severity, fault


def _folded(faults: Iterable[Fault]) -> Iterator[Fault]:
    """Where a filing has a fault for many towns or customers, the first stands for them all."""
    faults = list(faults)
    counts = Counter((fault.filing_id, fault.repeats) for fault in faults if fault.repeats is not None)
    many = {key for key, count in counts.items() if count > _MOST_REPEATS}
    for fault in faults:
        if (key := (fault.filing_id, fault.repeats)) not in many:
            yield fault
        elif count := counts.pop(key, 0):
            yield fault._replace(message=f"{fault.message} The filing has {count - 1:,} more like it.")
