"""Whether the rows that an ingest stored are those that the generated reports state."""

import hashlib
import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from benchmarks import clauses
from benchmarks.corpus import BILL_DATE, Company, Rates, months
from benchmarks.measuring import Result
from kb import KnowledgeBase
from kb.store.schema import TABLES

_Fact = tuple[object, ...]

_USAGE = Decimal(1500)
_OF_TARIFF = "x join filings f on f.id = x.filing_id where f.tariff_id = :tariff"
_FACTS = (
    "select 'filing', rrc_coid, docket_no from filings where tariff_id = :tariff",
    f"select kind, amount_exact, per, coalesce(block_from, 0), block_to from charges {_OF_TARIFF}",
    f"select 'pga', customer_no, amount_exact, per, x.effective_date from pga_rates {_OF_TARIFF}",
    f"select 'place', place, area from service_areas {_OF_TARIFF}",
    f"select 'formula', kind, evaluable from formulas {_OF_TARIFF}",
    f"select 'finding', rule from findings {_OF_TARIFF}",
)
_QUOTES = """select x.quote, p.text from {} x join filings f on f.id = x.filing_id
left join pages p on p.document_id = f.document_id and p.number = x.page"""


def rows_are_right(name: str, db: Path, companies: Sequence[Company]) -> Result:
    with KnowledgeBase(db) as tariffs:
        faults = [fault for company in companies for fault in _faults(tariffs, company)]
        faults += _misplaced_quotes(tariffs.connection)
        filings, texts, loose = tariffs.connection.execute(
            """select (select count(*) from filings), (select count(*) from texts),
            (select count(*) from findings where filing_id is null)"""
        ).fetchone()
    count = sum(company.tariffs for company in companies)
    if filings != count or loose:
        faults.append(f"{filings:,} filings, and {loose:,} findings outside them")
    measured = (
        f"{len(faults):,} faults; first: {faults[0]}" if faults else f"{count:,} tariffs, {texts:,} texts"
    )
    return Result(f"rows, quotes and bills: {name}", measured, "all right", not faults)


def digest(db: Path) -> str:
    """Stands for every row of a database."""
    hashed = hashlib.sha256()
    with closing(sqlite3.connect(db)) as connection:
        for table in TABLES:
            for row in connection.execute(f"select * from {table} order by 1, 2"):
                hashed.update(repr(row).encode())
    return hashed.hexdigest()


def _faults(tariffs: KnowledgeBase, company: Company) -> Iterator[str]:
    for rates in company.rates():
        tariff = {"tariff": str(rates.number)}
        stored = Counter(row for sql in _FACTS for row in tariffs.connection.execute(sql, tariff))
        stated = Counter(_facts(company, rates))
        if stored != stated:
            yield f"tariff {rates.number} lacks {list(stated - stored)} and has {list(stored - stated)}"
            continue
        bill = tariffs.bill(rates.number, usage=_USAGE, unit="ccf", date=BILL_DATE)
        if (bill.status, bill.total) != ("complete", _total(rates)):
            yield f"tariff {rates.number} has a {bill.status} bill of {bill.total}, not {_total(rates)}"


def _facts(company: Company, rates: Rates) -> Iterator[_Fact]:
    yield "filing", company.coid, str(clauses.docket(rates.wording))
    yield "customer_charge", str(rates.monthly), "month", 0, None
    yield from (("volumetric", str(price), "ccf", low, high) for price, low, high in rates.blocks)
    yield "surcharge", str(clauses.surcharge(rates.wording)), "ccf", 0, None
    yield "late_fee", "5", "percent", 0, None
    for cost, day in zip(rates.gas_costs, months(), strict=True):
        yield "pga", rates.number, str(cost), "ccf", day.isoformat()
    yield "place", rates.town, "inside"
    yield "formula", "gas_cost", 1
    if rates.has_slip:
        yield "finding", "pga-jump"


def _total(rates: Rates) -> Decimal:
    gas_cost = dict(zip(months(), rates.gas_costs, strict=True))[BILL_DATE.replace(day=1)]
    lines = [rates.monthly, _USAGE * gas_cost, _USAGE * clauses.surcharge(rates.wording)]
    lines += [price * ((high or _USAGE) - low) for price, low, high in rates.blocks]
    return sum((line.quantize(Decimal("0.01"), ROUND_HALF_UP) for line in lines), Decimal(0))


def _misplaced_quotes(connection: sqlite3.Connection) -> Iterator[str]:
    for table in ("charges", "pga_rates"):
        for quote, page in connection.execute(_QUOTES.format(table)):
            if " ".join(quote.split()) not in " ".join((page or "").split()):
                yield f"{quote!r} is not on its page"
