"""Score the rate reader on labelled schedules, and list what a change to it gained, lost or changed.

    python -m benchmarks.accuracy score [CASES.jsonl ...] [--show]
    python -m benchmarks.accuracy snapshot before.json [FILE ...]     then change the reader, and
    python -m benchmarks.accuracy changes before.json [FILE ...]

The files default to tests/corpus. A snapshot takes documents as well as labelled schedules.
"""

import json
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import click

from extract import parse
from extract.passage import Passage
from extract.rates import read_rates
from extract.readers.markup import remove_markup
from extract.records import Charge, Filing, Schedule
from kb.calculator import Bill, Tariff, parse_request
from kb.calculator.history import StoredFiling

CORPUS = sorted((Path(__file__).parent.parent / "tests" / "corpus").glob("*.jsonl"))
Case = dict[str, Any]
_ANY_BILL = {"usage": "50", "unit": "mcf", "date": "2019-01-15"}
_DETAILS = (
    "block_from",
    "block_to",
    "classes",
    "area",
    "months",
    "effective_from",
    "effective_to",
    "variant",
    "meter_size",
    "condition",
)


def load_cases(paths: list[Path]) -> list[Case]:
    return [json.loads(line) for path in paths for line in path.read_text(encoding="utf-8").splitlines()]


def read_case(text: str) -> Filing:
    schedule = Schedule("rate_schedule", None, Passage(remove_markup(text)))
    return read_rates(
        Filing(tariff_id="case", form="gsd1", company=None, first_page=1, last_page=1, schedules=(schedule,))
    )


def judge(case: Case) -> tuple[Counter[str], list[str]]:
    """The counts of charges and bills by outcome, and a line for each miss."""
    filing = read_case(case["text"])
    got = {(c.kind, c.amount, c.per) for c in filing.charges if c.amount is not None}
    wanted, optional = (
        {(c["kind"], Decimal(c["amount"]), c["per"]) for c in case.get(key, [])}
        for key in ("charges", "optional_charges")
    )
    extra = got - wanted - optional
    counts = Counter(found=len(got & wanted), wanted=len(wanted), extra=len(extra))
    misses = [
        f"{word} {kind} {amount} per {per}"
        for word, rows in (("lacks", wanted - got), ("extra", extra))
        for kind, amount, per in rows
    ]
    for verdict, detail in _bill_verdicts(case, Tariff([StoredFiling(0, 0, case["id"], None, filing)])):
        counts[verdict] += 1
        misses += [f"bill {verdict}: {detail}"] * (verdict != "right")
    return counts, misses


def _bill_verdicts(case: Case, tariff: Tariff) -> Iterator[tuple[str, str]]:
    """A bill is wrong when its total is off and it neither refused nor reported an unread amount."""

    def bill(options: dict[str, str]) -> Bill:
        return tariff.bill(
            parse_request({k: v for k, v in options.items() if k != "total"} | {"gas-cost": "0"})
        )

    if case.get("no_bill"):
        yield (
            "wrong" if bill(_ANY_BILL).status == "complete" else "right",
            "complete, where no bill can be fixed",
        )
    for want in case.get("bills", []):
        got = bill(want)
        total = sum(line.amount for line in got.lines if line.kind not in ("gas_cost", "tax"))
        warned = got.status == "refused" or any(gap.reason == "unread-amount" for gap in got.missing)
        verdict = (
            "right" if got.lines and total == Decimal(want["total"]) else "declined" if warned else "wrong"
        )
        yield (
            verdict,
            f"{' '.join(want.values())}: got {total} {' '.join(gap.message[:70] for gap in got.missing)}",
        )


def figures(counts: Counter[str]) -> dict[str, float]:
    bills = max(1, counts["right"] + counts["declined"] + counts["wrong"])
    return {
        "precision": counts["found"] / max(1, counts["found"] + counts["extra"]),
        "recall": counts["found"] / max(1, counts["wanted"]),
        "right": counts["right"] / bills,
        "wrong": counts["wrong"] / bills,
    }


def values(paths: list[Path]) -> dict[str, str]:
    """What became of each amount, keyed by where it stands."""
    filings = [
        (case["id"], read_case(case["text"]))
        for case in load_cases([p for p in paths if p.suffix == ".jsonl"])
    ]
    filings += [
        (f"{p.name} {f.tariff_id}", f) for p in paths if p.suffix != ".jsonl" for f in parse(p).filings
    ]
    found: dict[str, str] = {}
    seen: Counter[str] = Counter()
    for name, filing in filings:
        rows = [(c.source, c.amount, _describe(c)) for c in filing.charges]
        rows += [(a.source, a.value, a.role) for a in filing.amounts if a.role != "charge"]
        for source, amount, reading in rows:
            key = f"{name} page {source.page}: {amount}"
            seen[key] += 1
            found[key if seen[key] == 1 else f"{key} ({seen[key]})"] = reading
    return found


def _describe(charge: Charge) -> str:
    details = (f"{name}={value}" for name in _DETAILS if (value := getattr(charge, name)) not in (None, ()))
    return " ".join((f"{charge.kind} per {charge.per}", *details))


@click.group(help=__doc__)
def main() -> None:
    pass


_FILES = click.argument("files", nargs=-1, type=click.Path(exists=True, path_type=Path))


@main.command()
@_FILES
@click.option("--show", is_flag=True, help="Print each missed schedule and how it was read.")
def score(files: tuple[Path, ...], show: bool) -> None:
    """Precision and recall of charges, and the shares of bills right and wrong."""
    pooled: Counter[str] = Counter()
    for path in files or CORPUS:
        counts: Counter[str] = Counter()
        for case in load_cases([path]):
            own, misses = judge(case)
            counts += own
            if misses and show:
                filing = read_case(case["text"])
                read = [f"{c.amount} {_describe(c)}" for c in filing.charges] + [
                    f"{a.value} {a.role}" for a in filing.amounts if a.role != "charge"
                ]
                click.echo(
                    f"== {case['id']}\n{case['text']}\n  read: {'; '.join(read)}\n  {'; '.join(misses)}"
                )
        pooled += counts
        click.echo(f"{path.name}: {_summary(counts)}")
    if len(files) != 1:
        click.echo(f"all: {_summary(pooled)}")


def _summary(counts: Counter[str]) -> str:
    shares = ", ".join(f"{name} {share:.1%}" for name, share in figures(counts).items())
    bills = counts["right"] + counts["declined"] + counts["wrong"]
    return f"{counts['wanted']} charges, {bills} bills: {shares}"


@main.command()
@click.argument("saved", type=click.Path(path_type=Path))
@_FILES
def snapshot(saved: Path, files: tuple[Path, ...]) -> None:
    """Save how every amount is read now."""
    saved.write_text(json.dumps(values(list(files) or CORPUS), indent=0), encoding="utf-8")


@main.command()
@click.argument("saved", type=click.Path(exists=True, path_type=Path))
@_FILES
def changes(saved: Path, files: tuple[Path, ...]) -> None:
    """List the values gained, lost and changed since a snapshot."""
    old, new = json.loads(saved.read_text(encoding="utf-8")), values(list(files) or CORPUS)
    counts: Counter[str] = Counter()
    for key in dict.fromkeys([*old, *new]):
        if old.get(key) != new.get(key):
            change = "gained" if key not in old else "lost" if key not in new else "changed"
            counts[change] += 1
            click.echo(f"{change:8}{key}: {' -> '.join(filter(None, (old.get(key), new.get(key))))}")
    click.echo(", ".join(f"{counts[change]} {change}" for change in ("gained", "lost", "changed")))


if __name__ == "__main__":
    main()
