"""`tariffkb compare`: the same usage under every tariff."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import click
from rich.console import Console

from kb.billing.compare import Entry, compare
from kb.calculator import parse_request
from kb.cli.bill_options import as_usage_error, bill_options
from kb.cli.bill_table import dollars, new_table, text
from kb.cli.options import db_option, echo_json, json_option
from kb.store.database import connect

_MOST_PLACES = 3


@click.command("compare")
@bill_options("usage", "unit", "date", "class", "area", "gas-cost", "demand", "heat-content", "paid")
@click.option("--place", metavar="PLACE", help="Only tariffs that serve this town or county.")
@click.option(
    "--limit",
    type=click.IntRange(min=1),
    default=50,
    show_default=True,
    metavar="N",
    help="The most rows in each table. JSON has them all.",
)
@db_option
@json_option
def command(place: str | None, limit: int, db: Path, as_json: bool, **options: object) -> None:
    """Rank the tariffs in force by the bill for one usage.

    \b
    Example:
      tariffkb compare --usage 50 --unit ccf --date 2024-01-15 --class residential
    """
    with as_usage_error():
        request = parse_request(options)
    with closing(connect(db)) as connection:
        comparison = compare(connection, request, place)
    if as_json:
        echo_json(comparison.to_dict())
        return
    console = Console()
    groups = {
        "Complete bills, cheapest first": comparison.ranked,
        "Partial bills, not ranked": comparison.partial,
        "Not priced; `tariffkb bill` says why": comparison.refused,
    }
    for heading, entries in groups.items():
        if entries:
            _print_group(console, heading, entries, limit)
    if not any(groups.values()):
        wanted = ", ".join(filter(None, (request.customer_class, request.area, place)))
        console.print(text(f"No tariff is in force on {request.date}{f' for {wanted}' if wanted else ''}."))


def _print_group(console: Console, heading: str, entries: Sequence[Entry], limit: int) -> None:
    columns = {"complete": ("Total",), "partial": ("Known", "Lacks"), "refused": ("Lacks",)}[
        entries[0].bill.status
    ]
    table = new_table("Tariff", "Company", "Serves", *columns, right=("Total", "Known"))
    table.columns[0].no_wrap = True  # an id is copied into the next command
    for entry in entries[:limit]:
        bill = entry.bill
        total = () if bill.total is None else (dollars(bill.total),)
        lacks = ", ".join(
            dict.fromkeys(f"--{g.option}" if g.reason == "choice" else g.reason for g in bill.missing)
        )
        table.add_row(
            *map(text, (bill.tariff, entry.company or "", _serves(entry), *total, *filter(None, [lacks])))
        )
    shown = f"{limit} of {len(entries)}" if len(entries) > limit else len(entries)
    console.print(text(f"{heading} ({shown})", "bold"), table, "")


def _serves(entry: Entry) -> str:
    places = ", ".join(entry.places[:_MOST_PLACES]) + (", ..." if len(entry.places) > _MOST_PLACES else "")
    return ": ".join(filter(None, (entry.title, places)))
