"""What must hold for any file at all, from reading it to answering from it."""

import json

from extract import UnreadableFile, parse
from extract.passage import QUOTE_LIMIT
from kb import KnowledgeBase
from kb.billing.compare import compare
from kb.calculator import parse_request
from kb.store.schema import TABLES

_BILLS = (
    {"usage": 0, "unit": "mcf", "date": "2024-06-15"},
    {"usage": 1234, "unit": "ccf", "date": "2025-12-15", "paid": "late", "area": "inside"},
    {"usage": 50, "unit": "therm", "date": "2025-01-15", "class": "residential", "gas_cost": "0.5"},
)
_QUOTED = [name for name, table in TABLES.items() if any(column.name == "quote" for column in table.columns)]
_QUOTES = """select x.quote, p.text from {table} x left join pages p on p.number = x.page
where x.quote is not null"""


def check(path):
    """The file is refused with a cause, or stored with every quote on its page. Counts its filings."""
    try:
        document = parse(path)
    except UnreadableFile as error:
        assert path.name in str(error) and error.cause
        return 0
    assert [page.number for page in document.pages] == list(range(1, len(document.pages) + 1))
    with KnowledgeBase(path.with_suffix(".db")) as tariffs:
        (outcome,) = tariffs.ingest(path, jobs=1).files
        assert (outcome.error, outcome.filings) == (None, len(document.filings))
        _check_quotes(tariffs.connection)
        _check_answers(tariffs, {filing.tariff_id for filing in document.filings})
    return len(document.filings)


def _check_quotes(connection):
    for table in _QUOTED:
        for quote, page in connection.execute(_QUOTES.format(table=table)):
            assert len(quote) <= QUOTE_LIMIT, f"a quote in {table} is too long: {quote!r}"
            is_there = "".join(quote.split()) in "".join((page or "").split())
            assert is_there, f"a quote in {table} is not on its page: {quote!r}"


def _check_answers(tariffs, ids):
    for tariff in sorted(ids):
        for options in _BILLS:
            bill = tariffs.bill(tariff, **options)
            total = None if bill.status == "refused" else sum(line.amount for line in bill.lines)
            assert bill.total == total
            assert (bill.status == "complete") == (not bill.missing)
            json.dumps(bill.to_dict())
    compare(tariffs.connection, parse_request(_BILLS[-1]))
    tariffs.search("gas charge")
    tariffs.audit()
