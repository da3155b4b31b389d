"""CSV cells that a spreadsheet won't run as formulas."""

import re

# Some spreadsheets trim a cell first, and some take the full-width signs for the plain ones.
_FORMULA_START = re.compile(r"[\t\r\n]|\s*[-=+@－＝＋＠]")
_NEGATIVE_NUMBER = re.compile(r"-(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def inert_cell(text: str) -> str:
    """The text, after an apostrophe if it could run as a formula. A negative number stays a number."""
    return f"'{text}" if _FORMULA_START.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text
