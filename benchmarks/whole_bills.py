"""Score the bills of whole documents against labelled ones.

    python -m benchmarks.whole_bills SUITE.json [--only WORD] [--show]

A suite is {"documents": {PATH: [BILL, ...]}}, with paths relative to the suite. A bill has:

    about        a few words on the customer
    tariff       an id; or a list of prices, in dollars, that the tariff states; or null for any tariff
    title        with prices, a pattern that the tariff's title or id must hold (optional)
    args         the options of `tariffkb bill`, as on the command line
    lines        each line's name and amount; null if the bill must warn or refuse
    optional     lines that may be there or not (optional)
    complete     whether the bill must be complete, or must warn; by default either will do
    may_warn_of  reasons for a warning that are fair even on a bill that must be complete (optional)

Its verdict is one of:

    right      it has the labelled total
    needless   it has it, but warns of a gap that isn't there
    gap        it lacks something and says so, or is refused, or its tariff was not found
    false      it warns, but carries a line that this customer doesn't pay
    silent     it is off, and no warning explains that
"""

import json
import re
import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, NamedTuple, Self, get_args

import click

from kb import KnowledgeBase
from kb.calculator import Bill, OptionError
from kb.calculator.bill import CENT, BillLine
from kb.errors import KnowledgeBaseError

Verdict = Literal["right", "needless", "gap", "false", "silent"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
"""From best to worst."""

_GAS_COST_GAPS = {"gas-cost", "stale-gas-cost"}
_GAS_COST_NAME = re.compile(r"gas|pga|\bgc|\bcog|commodity|supply|fuel", re.IGNORECASE)


@dataclass(frozen=True)
class Wanted:
    """A labelled bill."""

    about: str
    tariff: str | Sequence[str] | None
    args: str
    lines: Mapping[str, Decimal] | None
    optional: Mapping[str, Decimal] = field(default_factory=dict)
    title: str = ""
    complete: bool | None = None
    may_warn_of: Sequence[str] = ()

    @classmethod
    def from_json(cls, label: Mapping[str, Any]) -> Self:
        values = {item.name: label[item.name] for item in fields(cls) if item.name in label}
        for key in ("lines", "optional"):
            if values.get(key):
                values[key] = {name: Decimal(str(amount)) for name, amount in values[key].items()}
        return cls(**values)


class Scored(NamedTuple):
    """`problem` says why there is no bill."""

    wanted: Wanted
    verdict: Verdict
    bill: Bill | None
    problem: str = ""


def judge(wanted: Wanted, bill: Bill | None) -> Verdict:
    """The verdict on one bill. None stands for a tariff that was not found."""
    if bill is None or bill.status == "refused":
        return "right" if wanted.lines is None else "gap"
    warns = bill.status == "partial"
    if wanted.lines is None:
        return "right" if warns else "silent"

    strays, lacking = _unpaired(bill.lines, {**wanted.lines, **wanted.optional})
    required = {name for name in lacking if name in wanted.lines}
    totals = {sum(wanted.lines.values()) + extra for extra in _subset_sums(wanted.optional.values())}
    if bill.total in totals or not (strays or required):
        if warns:
            is_fair = all(gap.reason in wanted.may_warn_of for gap in bill.missing)
            return "needless" if wanted.complete and not is_fair else "right"
        return "silent" if wanted.complete is False else "right"
    if not warns:
        return "silent"

    for line in strays:
        if (name := _percentage_cut_short(line, lacking)) is None:
            return "false"
        required.discard(name)
    only_gas_cost = {gap.reason for gap in bill.missing} <= _GAS_COST_GAPS
    return "silent" if only_gas_cost and not all(map(_GAS_COST_NAME.search, required)) else "gap"


def _unpaired(
    lines: Iterable[BillLine], wanted: Mapping[str, Decimal]
) -> tuple[list[BillLine], dict[str, Decimal]]:
    """The bill's lines and the wanted ones that are left when equal amounts, to a cent, are paired off."""
    strays = [line for line in lines if line.amount]
    lacking = {name: amount for name, amount in wanted.items() if amount}
    for slack in (0, CENT):
        for line in list(strays):
            if name := next((name for name in lacking if abs(lacking[name] - line.amount) <= slack), None):
                strays.remove(line)
                del lacking[name]
    return strays, lacking


def _subset_sums(amounts: Iterable[Decimal]) -> set[Decimal]:
    sums = {Decimal(0)}
    for amount in amounts:
        sums |= {total + amount for total in sums}
    return sums


def _percentage_cut_short(line: BillLine, lacking: Mapping[str, Decimal]) -> str | None:
    """The wanted line that a percentage would equal if the bill had the lines that it lacks."""
    if line.unit != "percent":
        return None
    for name, amount in lacking.items():
        others = [other for key, other in lacking.items() if key != name]
        for extra in _subset_sums(others):
            if abs((line.quantity + extra) * line.rate / 100 - amount) <= CENT:
                return name
    return None


def options_of(args: str) -> dict[str, list[str]]:
    """`--usage 50 --set a=1 --set b=2` as {"usage": ["50"], "set": ["a=1", "b=2"]}."""
    words = shlex.split(args)
    if len(words) % 2 or not all(word.startswith("--") for word in words[::2]):
        raise ValueError(f"{args!r} is not a list of options, each with its value")
    options: dict[str, list[str]] = {}
    for name, value in zip(words[::2], words[1::2], strict=True):
        options.setdefault(name.removeprefix("--"), []).append(value)
    return options


def find_tariffs(tariffs: KnowledgeBase, wanted: Wanted) -> list[str]:
    """The ids that a label means.

    Prices find the tariff that states most of them, and at least half, so that a tariff with one price
    misread is still judged. Of two such tariffs, the one with fewer other prices is taken.
    """
    if isinstance(wanted.tariff, str | int):
        return [str(wanted.tariff)]
    titles = dict(tariffs.connection.execute("select id, title from tariffs order by id").fetchall())
    if wanted.tariff is None:
        return list(titles)
    prices = {abs(Decimal(str(price))) for price in wanted.tariff}
    ranked = []
    for tariff, title in titles.items():
        if re.search(wanted.title, f"{title or ''}\n{tariff}", re.IGNORECASE | re.MULTILINE):
            charges = [charge for stored in tariffs.filings(tariff) for charge in stored.filing.charges]
            stated = {abs(charge.amount) for charge in charges if charge.amount is not None}
            if 2 * len(prices & stated) >= len(prices):
                ranked.append((len(prices - stated), len(stated), tariff))
    return [min(ranked)[-1]] if ranked else []


def score_document(path: Path, bills: Iterable[Wanted]) -> list[Scored]:
    """Ingest a document into a database of its own, and judge each of its bills."""
    with TemporaryDirectory() as folder, KnowledgeBase(Path(folder, "tariffs.db")) as tariffs:
        errors = [outcome.error for outcome in tariffs.ingest(path, jobs=1).files if outcome.error]
        if errors:
            return [Scored(wanted, judge(wanted, None), None, errors[0]) for wanted in bills]
        return [_score_bill(tariffs, wanted) for wanted in bills]


def _score_bill(tariffs: KnowledgeBase, wanted: Wanted) -> Scored:
    try:
        bills = [tariffs.bill(tariff, **options_of(wanted.args)) for tariff in find_tariffs(tariffs, wanted)]
    except (KnowledgeBaseError, OptionError) as error:
        return Scored(wanted, judge(wanted, None), None, str(error))
    if not bills:
        return Scored(wanted, judge(wanted, None), None, f"No tariff states {wanted.tariff}.")
    worst = max(bills, key=lambda bill: VERDICTS.index(judge(wanted, bill)))
    return Scored(wanted, judge(wanted, worst), worst)


def describe_briefly(scored: Scored) -> str:
    """One line: the customer, and only what is amiss on its bill."""
    wanted, bill = scored.wanted, scored.bill
    faults = [scored.problem] if bill is None else []
    if bill is not None and bill.status != "refused" and wanted.lines is not None:
        strays, lacking = _unpaired(bill.lines, {**wanted.lines, **wanted.optional})
        faults += [f"lacks {name} {amount}" for name, amount in lacking.items() if name in wanted.lines]
        faults += [f"extra {line.name} {line.amount}" for line in strays]
    if bill is not None and bill.status != "complete":
        faults.append(f"{bill.status} ({', '.join(dict.fromkeys(gap.reason for gap in bill.missing))})")
    elif bill is not None and scored.verdict == "silent":
        faults.append("no warning")
    return f"{scored.verdict}: {wanted.about}: {'; '.join(faults) or 'as labelled'}"


def describe(scored: Scored) -> str:
    """The wanted lines, then the bill's lines and gaps."""
    return "\n".join(_description(scored))


def _description(scored: Scored) -> Iterator[str]:
    wanted, bill = scored.wanted, scored.bill
    yield f"{scored.verdict}: {wanted.about} [{wanted.args}]"
    if wanted.lines is None or wanted.complete is False:
        yield "  wanted   a warning"
    for label, lines in (("wanted", wanted.lines or {}), ("optional", wanted.optional)):
        yield from (f"  {label:8} {amount:>10}  {name}" for name, amount in lines.items())
    if bill is None:
        yield f"  no bill  {scored.problem}"
        return
    yield f"  tariff   {bill.tariff}: {bill.status}"
    for line in bill.lines:
        yield f"  billed   {line.amount:>10}  {line.name} ({line.rate} {line.unit}, page {line.source.page})"
    yield from (f"  gap      {gap.reason}: {gap.message}" for gap in bill.missing)


def summary(verdicts: Iterable[Verdict]) -> str:
    counts = Counter(verdicts)
    share = counts["right"] / (counts.total() or 1)
    return f"{counts.total()} bills: {', '.join(f'{counts[v]} {v}' for v in VERDICTS)} ({share:.0%} right)"


def load_suite(suite: Path) -> dict[str, list[Wanted]]:
    """Raises ClickException, with the file and the cause, if the suite can't be used."""
    try:
        labels = json.loads(suite.read_text(encoding="utf-8"))["documents"]
        documents = {name: [Wanted.from_json(label) for label in bills] for name, bills in labels.items()}
        for name, bills in documents.items():
            (suite.parent / name).stat()
            for wanted in bills:
                options_of(wanted.args)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as error:
        raise click.ClickException(f"{suite} is not a suite of bills: {error}") from error
    return documents


@click.command()
@click.argument("suite", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--only", default="", metavar="WORD", help="Only the documents whose path holds this word.")
@click.option("--show", is_flag=True, help="Print each bill that is not right.")
def main(suite: Path, only: str, show: bool) -> None:
    """Count the verdicts on a suite's bills, for each document and in all."""
    documents = {name: bills for name, bills in load_suite(suite).items() if only in name}
    if not documents:
        raise click.ClickException(f"{suite} has no document whose path holds {only!r}.")
    verdicts: list[Verdict] = []
    for name, bills in documents.items():
        scores = score_document(suite.parent / name, bills)
        verdicts += [scored.verdict for scored in scores]
        click.echo(f"{name}: {summary(scored.verdict for scored in scores)}")
        for scored in scores:
            if show and scored.verdict != "right":
                click.echo(describe(scored))
    click.echo(summary(verdicts))


if __name__ == "__main__":
    main()
