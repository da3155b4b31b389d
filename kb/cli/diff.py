"""`tariffkb diff`: what changed between two filings of a tariff."""

from contextlib import closing
from pathlib import Path

import click
from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from extract.records import Charge
from kb.billing import load_tariff
from kb.calculator import Bill, Tariff
from kb.calculator.fees import price_text
from kb.calculator.history import revision_date
from kb.calculator.request import OPTIONS
from kb.cli.bill_options import as_usage_error, bill_options
from kb.cli.bill_table import dollars, new_table, print_list, text
from kb.cli.options import db_option, echo_json, json_option
from kb.diff import FilingDiff, diff, in_order
from kb.diff.charges import qualifiers
from kb.diff.effect import Effect
from kb.diff.wording import Edit
from kb.store.database import connect

_LONGEST_EDIT = 400


@click.command("diff")
@click.argument("tariff")
@click.option(
    "--from", "old", metavar="FILING", help="A filing's number or document.  [default: the last that differs]"
)
@click.option("--to", "new", metavar="FILING", help="A filing's number or document.  [default: the latest]")
@bill_options(*OPTIONS)
@db_option
@json_option
def command(
    tariff: str, old: str | None, new: str | None, db: Path, as_json: bool, **options: object
) -> None:
    """Show what changed between two filings: charges, wording and a typical bill.

    The options of `bill` replace those of the typical bill.

    \b
    Example:
      tariffkb diff 90101 --from 1 --to 2 --usage 80 --unit ccf
    """
    with closing(connect(db)) as connection:
        loaded = load_tariff(connection, tariff)
    with as_usage_error():
        changes = diff(loaded, old, new, options)
    if as_json:
        echo_json(changes.to_dict())
        return
    console = Console()
    _print_filings(console, loaded, changes)
    _print_tables(console, changes)
    _print_wording(console, changes)
    _print_effect(console, changes.effect)


def _print_filings(console: Console, tariff: Tariff, changes: FilingDiff) -> None:
    table = new_table("Filing", "Revised", "Document", "Compared")
    for number, stored in enumerate(in_order(tariff), 1):
        role = "new" if stored is changes.new else "old" if stored is changes.old else ""
        table.add_row(*map(text, (number, revision_date(stored.filing) or "", stored.document, role)))
    console.print(text(f"Tariff {tariff.id}", "bold"), table)


def _print_tables(console: Console, changes: FilingDiff) -> None:
    header = new_table("Header", "Old", "New")
    for field in changes.header:
        header.add_row(*(text(cell or "") for cell in field))
    charges = new_table("Charge", "Old", "New", "Change", right=("Change",))
    for change in changes.charges:
        moved = change.change if change.percent is None else f"{change.percent:+}%"
        charges.add_row(*map(text, (change.charge.name, _price(change.old), _price(change.new), moved)))
    if changes.header:
        console.print("", header)
    console.print("", charges if changes.charges else "No charge changed.", sep="\n")


def _price(charge: Charge | None) -> str:
    if charge is None:
        return ""
    return f"{', '.join(filter(None, (price_text(charge), qualifiers(charge))))} (page {charge.source.page})"


def _print_wording(console: Console, changes: FilingDiff) -> None:
    if not changes.wording:
        console.print("\nNo wording changed.")
    for change in changes.wording:
        console.print()
        console.print(
            text(
                f"Wording {change.change}: {change.schedule} (page {change.new_page or change.old_page})",
                "bold",
            )
        )
        for edit in change.edits:
            console.print(Padding(_marked(edit), (0, 0, 0, 2), expand=False))


def _marked(edit: Edit) -> Text:
    """In the marks of `git diff --word-diff`, which still show without colour."""
    removed, added = (
        w if len(w) <= _LONGEST_EDIT else f"{w[:_LONGEST_EDIT]}..." for w in (edit.removed, edit.added)
    )
    parts = (
        text(edit.before),
        text(removed and f"[-{removed}-]", "red"),
        text(added and f"{{+{added}+}}", "green"),
        text(edit.after),
    )
    return Text(" ").join(part for part in parts if part)


def _print_effect(console: Console, effect: Effect) -> None:
    given = {name: value if isinstance(value, tuple) else (value,) for name, value in effect.options.items()}
    options = " ".join(f"--{name} {value}" for name, values in given.items() for value in values)
    outcome = f"{_total(effect.old)} before, {_total(effect.new)} after"
    if effect.change is not None:
        outcome += f": {'+' if effect.change > 0 else ''}{dollars(effect.change)}"
    if effect.percent is not None:
        outcome += f" ({effect.percent:+}%)"
    console.print()
    console.print(text("Typical bill ", "bold") + text(f"({options})"))
    console.print(text(f"  {outcome}"))
    print_list(
        console, "Missing", dict.fromkeys(gap.message for gap in effect.old.missing + effect.new.missing)
    )


def _total(bill: Bill) -> str:
    if bill.total is None:
        return "no bill"
    return dollars(bill.total) + (" (partial)" if bill.status == "partial" else "")
