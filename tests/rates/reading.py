"""An invented utility's residential tariff, with whatever sheets a test adds to it."""

from datetime import date

from extract.passage import Passage
from extract.rates import read_rates
from extract.records import Customer, Filing, Schedule
from kb.calculator import Tariff, parse_request
from kb.calculator.history import StoredFiling

RATES = "Customer charge: $14.00 per month\nAll gas: $0.40 per Ccf"
NAMES = ("Alder, Inc.", "Birch Creek, Inc.", "Cedar, Inc.", "Alder Environs")


def sheet(text, title="Pipe Renewal Rider", kind="rider", code=None):
    return Schedule("rate_adjustment", code, Passage(text), title, kind)


def filing(*sheets, rates=RATES, code="110", title="Residential Service", form="gsd1"):
    return read_rates(
        Filing(
            tariff_id="t",
            form=form,
            company="Invented Gas Co",
            first_page=1,
            last_page=1,
            effective_date=date(2024, 1, 1),
            schedules=(Schedule("rate_schedule", code, Passage(rates), title, "base"), *sheets),
            customers=tuple(Customer(number, name, False) for number, name in enumerate(NAMES, 1)),
        )
    )


def bill(read, date="2024-06-15", place="Alder", **options):
    request = parse_request({"usage": 100, "unit": "ccf", "date": date, "place": place, **options})
    return Tariff([StoredFiling(1, 1, "invented.txt", None, read)]).bill(request)


def added(read, **options):
    """The lines of a bill for 100 Ccf past its base rates of $54.00, and the reasons that it is partial."""
    priced = bill(read, **options)
    lines = {line.name: str(line.amount) for line in priced.lines if line.kind in ("surcharge", "tax")}
    return lines, [gap.reason for gap in priced.missing]
