"""Builders for the records of an invented utility."""

from datetime import date
from decimal import Decimal
from itertools import pairwise

from extract.passage import Passage, Source
from extract.records import Charge, DeliveryPoint, Filing, Formula, PgaRate, Schedule, Term
from kb.calculator import Tariff, parse_request
from kb.calculator.history import StoredFiling

SOURCE = Source(2, "invented words")


def number(value):
    return None if value is None else Decimal(str(value))


def charge(kind, amount, per, block=(None, None), name=None, schedule=0, **fields):
    return Charge(
        kind=kind,
        name=name or kind.replace("_", " ").capitalize(),
        amount=number(amount),
        per=per,
        source=Source(1, f"{amount} per {per}"),
        schedule=schedule,
        block_from=number(block[0]),
        block_to=number(block[1]),
        **fields,
    )


def fixed(amount, **fields):
    return charge("customer_charge", amount, "month", **fields)


def rate(amount, per="ccf", block=(None, None), **fields):
    return charge("volumetric", amount, per, block, **fields)


def term(kind, value=None, name="Clause", schedule=0, **fields):
    return Term(kind=kind, name=name, source=SOURCE, schedule=schedule, value=number(value), **fields)


def formula(kind, expression, evaluable=True, **fields):
    return Formula(
        name="Adjustment",
        kind=kind,
        expression=expression,
        evaluable=evaluable,
        source=SOURCE,
        schedule=0,
        **fields,
    )


def pga(amount, day, customer=1, per="ccf"):
    return PgaRate(customer, number(amount), per, date.fromisoformat(day), Source(3, f"{amount} {day}"))


def point(point_no, amount, day="2024-01-01", type="D", **fields):
    return DeliveryPoint(
        point_no=point_no, type=type, amount=number(amount), per="mcf",
        effective_date=date.fromisoformat(day), confidential=False, source=SOURCE, **fields,
    )  # fmt: skip


def filing(*charges, **fields):
    defaults = {
        "tariff_id": "70001",
        "form": "gsd1",
        "company": "Invented Gas Co",
        "first_page": 1,
        "last_page": 3,
        "effective_date": date(2020, 1, 1),
        "schedules": tuple(Schedule("rate_schedule", code, Passage("invented")) for code in "ABC"),
    }
    return Filing(charges=charges, **defaults | fields)


def stored(*filings):
    return [StoredFiling(n, n, f"report-{n}.txt", None, each) for n, each in enumerate(filings, 1)]


def tariff(*charges, **fields):
    return Tariff(stored(filing(*charges, **fields)))


def bill(priced, usage=50, unit="ccf", date="2024-01-15", **options):
    return priced.bill(parse_request({"usage": usage, "unit": unit, "date": date, **options}))


def total(priced, usage=50, unit="ccf", **options):
    return bill(priced, usage, unit, **options).to_dict()["total"]


def reasons(result):
    return (result.status, *(gap.reason for gap in result.missing))


def price(chance, most, places=4):
    return Decimal(chance.randint(1, most * 10**places)).scaleb(-places)


def ladder(chance):
    edges = [0, *sorted(chance.sample(range(1, 900), chance.randint(0, 4))), None]
    return [rate(price(chance, 2), block=block) for block in pairwise(edges)]
