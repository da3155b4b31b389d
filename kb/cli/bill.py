"""`tariffkb bill`: one itemised bill, or a CSV of accounts."""

import sys
from contextlib import closing
from pathlib import Path

import click

from kb.billing import load_tariff
from kb.billing.batch import PricedRow, price_accounts, write_results
from kb.calculator import parse_request
from kb.calculator.request import OPTIONS, parse_options
from kb.cli.bill_options import as_usage_error, bill_options
from kb.cli.options import db_option, echo_json, json_option
from kb.store.database import connect


@click.command("bill")
@click.argument("tariff", required=False)
@bill_options(*OPTIONS)
@click.option(
    "--batch",
    type=click.Path(path_type=Path, readable=False),
    metavar="CSV",
    help="Price each row of a CSV whose columns are `tariff` and these options.",
)
@db_option
@json_option
def command(tariff: str | None, batch: Path | None, db: Path, as_json: bool, **options: object) -> None:
    """Compute a bill, with the page that each line comes from.

    \b
    Examples:
      tariffkb bill 90101 --usage 50 --unit ccf --date 2024-01-15
      tariffkb bill --batch accounts.csv --unit ccf > bills.csv
    """
    if batch is not None:
        _bill_batch(db, batch, {**options, "tariff": tariff}, as_json)
    elif tariff is None:
        raise click.UsageError("Name a TARIFF, or pass --batch.")
    else:
        _bill_one(db, tariff, options, as_json)


def _bill_one(db: Path, tariff: str, options: dict[str, object], as_json: bool) -> None:
    with as_usage_error():
        request = parse_request(options)
    with closing(connect(db)) as connection:
        bill = load_tariff(connection, tariff).bill(request)
    if as_json:
        echo_json(bill.to_dict())
    else:
        # Scripts that ask for JSON don't wait for rich to load.
        from rich.console import Console

        from kb.cli.bill_table import print_bill

        print_bill(Console(), bill)
    if bill.status == "refused":
        sys.exit(1)


def _bill_batch(db: Path, path: Path, defaults: dict[str, object], as_json: bool) -> None:
    with as_usage_error():
        parse_options({name: value for name, value in defaults.items() if name != "tariff"})
    with closing(connect(db)) as connection:
        rows = list(price_accounts(connection, path, defaults))
    if as_json:
        echo_json([row.to_dict() for row in rows])
    else:
        write_results(rows, sys.stdout)
    failed = [row for row in rows if row.status in ("error", "refused")]
    for row in failed:
        click.echo(_printable(f"{path.name}, line {row.line}: {row.problems}"), err=True)
    click.echo(_summary(rows), err=True)
    if failed:
        sys.exit(1)


def _printable(message: str) -> str:
    return "".join(char if char.isprintable() else " " for char in message)


def _summary(rows: list[PricedRow]) -> str:
    statuses = [row.status for row in rows]
    counts = (f"{statuses.count(status)} {status}" for status in sorted(set(statuses)))
    return f"{len(rows)} {'row' if len(rows) == 1 else 'rows'}: {', '.join(counts)}"
