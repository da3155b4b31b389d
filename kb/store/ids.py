"""Ids made from content, so that neither the order of ingest nor the number of jobs changes them.

All are below 2**53, which JSON and spreadsheets hold exactly. A row's id is its document's id
followed by seven digits that count the document's rows, so a document's rows are written side by
side, in the order printed.
"""

import hashlib
import re

from extract.records import Filing

ROWS_PER_DOCUMENT = 10**7
_DOCUMENT_IDS = 9 * 10**8
_CONTENT_HEX_DIGITS = 13
_LEGAL_PUNCTUATION = re.compile(r"[.,'’]")


def document_id(sha256: str) -> int:
    return int(sha256, 16) % _DOCUMENT_IDS + 1


def content_id(text: str) -> int:
    """A number of 16 digits that stands for a text."""
    digest = hashlib.sha256(text.encode()).hexdigest()
    return int("1" + digest[:_CONTENT_HEX_DIGITS], 16)


def company_id(filing: Filing) -> int | None:
    if filing.rrc_coid is not None:
        return filing.rrc_coid
    if not filing.company:
        return None
    return content_id(" ".join(_LEGAL_PUNCTUATION.sub("", filing.company).casefold().split()))
