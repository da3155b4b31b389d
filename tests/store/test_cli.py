import subprocess
import sys
from pathlib import Path

import pytest

from kb.cli import COMMANDS, main
from tests.store.samples import cli, filing, store, write_report

DOCS = Path(__file__).parents[2] / "docs"
HEAVY = {"spacy", "datasette", "pypdfium2", "pdfplumber", "sqlite_utils", "numpy"}


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_an_example_in_its_help(name):
    assert f"  tariffkb {name} " in cli(name, "--help").stdout.partition("Example")[2]


@pytest.mark.parametrize("name", ["ingest", "serve", "search", "audit", "correct", "parse", "remove"])
def test_the_manual_names_every_option(name):
    manual = (DOCS / "commands.md").read_text("utf-8")
    shared, section = manual.split("\n## ")[0], manual.partition(f"\n## {name}\n")[2].split("\n## ")[0]
    options = [option for parameter in main.get_command(None, name).params for option in parameter.opts]
    assert [option for option in options if option.startswith("--") and option not in shared + section] == []


@pytest.mark.parametrize("arguments", [["ingest"], ["nonsense"], ["ingest", "a.txt", "--jobs", "0"]])
def test_wrong_usage_is_exit_status_2(arguments):
    assert cli(*arguments).exit_code == 2


@pytest.mark.parametrize("arguments", [["--help"], ["search", "weather"]])
def test_quick_commands_import_nothing_heavy(tmp_path, db, arguments):
    store(db, "a.txt", filing())
    command = [sys.executable, "-X", "importtime", "-m", "kb", *arguments]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "click" in imported
    assert imported & HEAVY == set()


@pytest.mark.parametrize("arguments", [["ingest", "report.txt"], ["correct"], ["remove", "report.txt"]])
def test_changes_that_read_no_document_import_no_parser(tmp_path, db, arguments):
    cli("ingest", write_report(tmp_path / "report.txt", 90001), "--db", db)
    (tmp_path / "corrections.toml").write_text("format = 1")
    command = [sys.executable, "-X", "importtime", "-m", "kb", *arguments, "--db", db]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "kb.ingest.upkeep" in imported
    assert imported & {"spacy", "pypdfium2", "regex", "extract.forms", "extract.rates"} == set()
