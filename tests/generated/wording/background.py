"""Sheets that hold figures, and put nothing on a monthly bill."""

import calendar

from tests.generated.sheet import Heading, Sheet, Table
from tests.generated.utility import YEAR


def background_sheets(writer):
    for make in (_glossary, _example, _service_fees, _measurement, _gas_cost_history):
        if writer.chance(make.__name__, 0.4):
            yield make(writer)
    if writer.more_rules:
        yield _rules()


def contents_sheet(sheets):
    rows = [(f"{sheet.code} {sheet.title}".strip(),) for sheet in sheets]
    numbers = [[str(number)] for number, _ in enumerate(sheets, 2)]
    return Sheet("", "Table of Contents", [Table("Subject", rows, [("Sheet",)], numbers)])


def _glossary(writer):
    blocks = [
        "Ccf: 100 cubic feet of gas. Ten Ccf make one Mcf.",
        f"{writer.customer_charge}: the part of a bill that does not depend on usage. A charge of $9.00 per "
        "month, for instance, would come to $108.00 in a year.",
        "Heating degree day: each degree by which a day's mean temperature falls short of 65 degrees.",
        "Residential customer: one who takes at least 80% of the metered gas for a household.",
        "Therm: 100,000 British thermal units.",
    ]
    return Sheet("", writer.pick("glossary", "Definitions", "Glossary of Terms"), blocks)


def _example(writer):
    unit = writer.utility.unit
    usage, delivery, gas = (4, "3.00", "5.00") if unit == "Mcf" else (40, "0.30", "0.50")
    rows = {
        writer.customer_charge: ["1 month at $10.00", "$10.00"],
        writer.delivery_charge: [f"{usage} {writer.units} at ${delivery} per {unit}", "$12.00"],
        "Cost of Gas": [f"{usage} {writer.units} at ${gas} per {unit}", "$20.00"],
        "Total": ["", "$42.00"],
    }
    table = Table("Line", [(name,) for name in rows], [("Working",), ("Amount",)], list(rows.values()))
    lead = f"Suppose that a home uses {usage} {writer.units}. The prices here are for illustration only."
    return Sheet("", writer.pick("example", "Sample Bill Calculation", "How to Read a Bill"), [lead, table])


def _service_fees(writer):
    fees = {"Reconnection": "$47.00", "Returned check": "$28.00", "Meter test on request": "$36.00"}
    table = Table("Service", [(name,) for name in fees], [("Fee",)], [[fee] for fee in fees.values()])
    lead = "A fee below is charged once, each time that the service is given."
    return Sheet("", "Miscellaneous Service Fees", [lead, writer.laid_out("service fees", table)])


def _measurement(writer):
    table = Table(
        "Elevation (feet)",
        [("0 to 999",), ("1,000 to 1,999",), ("2,000 to 2,999",)],
        [("Air Pressure (psia)",), ("Test Tolerance",)],
        [["14.40", "2.0%"], ["13.95", "2.0%"], ["13.45", "1.5%"]],
    )
    lead = "Meters are set for the air pressure where they stand, and must test within these limits."
    return Sheet("", "Rules for Meter Testing", [lead, writer.laid_out("measurement", table)])


def _gas_cost_history(writer):
    unit, random = writer.utility.unit, writer.random("history")
    months = [(f"{calendar.month_name[month]} {YEAR - 1}",) for month in range(7, 13)]
    costs = [[f"${random.uniform(0.3, 0.9) * (10 if unit == 'Mcf' else 1):.4f}"] for _ in months]
    table = Table("Month", months, [(f"Cost per {unit}",)], costs)
    lead = "For comparison, these are the costs of gas that the Company billed in past months."
    return Sheet("", "History of Gas Costs", [lead, writer.laid_out("history", table)])


def _rules():
    blocks = [
        Heading("Deposits"),
        "The Company pays interest of 3.1% a year on a deposit that it has held for more than 30 days.",
        Heading("Billing Errors"),
        "An overcharge of less than $5.00 is left on the account, and a larger one is refunded by check.",
        Heading("Extension of Mains"),
        "The Company spends up to $850.00 to reach a new customer, where it expects a return of 8.6% on the "
        "outlay. A contractor who digs near a main must carry insurance of $500,000.",
    ]
    return Sheet("", "General Rules and Regulations", blocks)
