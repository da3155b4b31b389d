"""Score the reader on generated documents.

python -m tests.generated [--seeds 100-119] [--layout html] [--show | --quiet] [--write FOLDER]
"""

import json
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.whole_bills import VERDICTS, describe, describe_briefly, summary
from tests.generated.cases import CHANGES, LAYOUTS, Case


def _seeds(context, option, text):
    first, _, last = text.partition("-")
    last = last or first
    if not (first.isdecimal() and last.isdecimal() and int(first) <= int(last)):
        raise click.BadParameter(f"{text!r} is neither a seed, such as 7, nor a range, such as 0-19.")
    return range(int(first), int(last) + 1)


@click.command()
@click.option("--seeds", default="0-4", show_default=True, callback=_seeds, help="One seed, or a range.")
@click.option("--layout", "layouts", type=click.Choice(list(LAYOUTS)), multiple=True, help="By default, all.")
@click.option("--change", type=click.Choice(CHANGES), help="A change to make in every document.")
@click.option("--show", is_flag=True, help="Print each miss in full, with the options that bill it.")
@click.option("--quiet", is_flag=True, help="Print only the counts.")
@click.option(
    "--only", type=click.Choice(VERDICTS), multiple=True, help="Print only bills with this verdict."
)
@click.option(
    "--write",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep the documents in this folder, with their bills in a suite.json for benchmarks.whole_bills.",
)
def main(seeds, layouts, change, show, quiet, only, folder):
    """Print each seed's utility in each layout, give a line to each bill missed, and count the verdicts."""
    verdicts = {layout: [] for layout in layouts or LAYOUTS}
    cases = [Case(seed, layout, change) for seed in seeds for layout in verdicts]
    shown = () if quiet else only or VERDICTS[1:]
    description = describe if show else describe_briefly
    if folder:
        _write_suite(cases, folder)
    with TemporaryDirectory() as scratch:
        for case in cases:
            scores = case.score(folder or Path(scratch))
            verdicts[case.layout] += [scored.verdict for scored in scores]
            if described := [description(scored) for scored in scores if scored.verdict in shown]:
                click.echo("\n".join([case.file_name, *described, ""]))
    for layout, found in verdicts.items():
        click.echo(f"{layout:17}{summary(found)}")
    click.echo(f"{'all':17}{summary(verdict for found in verdicts.values() for verdict in found)}")


def _write_suite(cases, folder):
    documents = {case.file_name: [asdict(wanted) for wanted in case.bills()] for case in cases}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        suite = json.dumps({"documents": documents}, indent=1, default=str)
        (folder / "suite.json").write_text(suite, encoding="utf-8")
    except OSError as error:
        raise click.ClickException(f"Can't write to {folder}: {error.strerror}.") from error


if __name__ == "__main__":
    main()
