"""`tariffkb serve`"""

from pathlib import Path

import click

from kb.cli.options import db_option, jobs_option


@click.command("serve")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@db_option
@jobs_option
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    "-p",
    type=click.IntRange(0, 65535),
    default=8001,
    metavar="N",
    help="The port.  [default: 8001]",
)
@click.option("--open", "open_browser", is_flag=True, help="Open the site in a web browser.")
def command(
    paths: tuple[str, ...], db: Path, jobs: int | None, host: str, port: int, open_browser: bool
) -> None:
    """Ingest any paths given, then serve the database, read-only.

    Filings that are ingested while it runs show up without a restart.

    \b
    Example:
      tariffkb serve raw_reports/ --open
    """
    from kb.cli.progress import ingest_in_view
    from kb.web import serving

    # The port is taken first, so that a busy one is known before a long ingest and not after.
    with serving.listen(host, port) as listener:
        if paths:
            click.echo(ingest_in_view(db, paths, jobs)[1])
        elif not db.exists():
            ingest_in_view(db, (), jobs)
            click.echo(f"Made an empty {db}. Add filings with `tariffkb ingest PATH`.")
        site = serving.make_datasette(db)
        url = serving.url_of(listener)
        click.echo(f"Serving {db} at {url} (Ctrl-C stops it)")
        if open_browser:
            click.launch(url)
        serving.run(site, listener)
