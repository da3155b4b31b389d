"""Bringing a knowledge base in line with its corrections file."""

import os
from pathlib import Path

from kb.corrections.file import DEFAULT_NAME, FORMAT, find_file, read_corrections
from kb.corrections.report import CorrectionOutcome, outcomes
from kb.errors import KnowledgeBaseError
from kb.ingest.upkeep import replace_corrections, settle
from kb.store.database import connect, transaction, writing


def correct(path: Path, named: str | os.PathLike[str] | None) -> tuple[CorrectionOutcome, ...]:
    connect(path).close()  # refuses a missing database, which `writing` would make
    if (file := find_file(path, named)) is None:
        raise KnowledgeBaseError(
            f"{path.parent / DEFAULT_NAME}: no such file. Make it with the first line `format = {FORMAT}`, "
            "and add entries from `tariffkb correct --draft TARIFF`. With none, it undoes all corrections."
        )
    corrections = read_corrections(file)
    with writing(path) as connection, transaction(connection):
        replace_corrections(connection, corrections)
        settle(connection)
        return outcomes(connection)
