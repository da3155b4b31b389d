"""A utility as a GSD-1 report: a tariff for each schedule, with its tables run on as prose or tabbed."""

import textwrap
from datetime import date

from scripts import printer
from tests.generated.printing.text import marked
from tests.generated.sheet import Heading, Table
from tests.generated.utility import YEAR
from tests.generated.wording.document import tariff_sheets

_LONGEST_ID = 20
_SERVICES = {
    "residential": ("A", "Residential Sales"),
    "commercial": ("B", "Commercial Sales"),
    "industrial": ("C", "Industrial Sales"),
    "public_authority": ("D", "Public Authority Sales"),
    "irrigation": ("F", "Irrigation Sales"),
}


def customer_number(town, area):
    return town.number + (area == "outside")


def write_report(writer, path, style, mark):
    """`style` is "layout" or "converted", as the printer's, or "tabbed" or "pdf"."""
    utility = writer.utility
    inside, outside = writer.pick(
        "customer names",
        ("{}, Inc.", "{}, Environs"),
        ("City of {}", "{} Environs"),
        ("{}", "{} (Unincorporated)"),
    )
    case = writer.pick("customer case", str, str.upper)
    customers = [
        printer.Customer(customer_number(town, area), case(name.format(town.name)))
        for town in utility.towns
        for area, name in (("inside", inside), ("outside", outside))
    ]
    pga = [
        printer.Pga(customer.number, str(cost), date(YEAR, month, 1))
        for customer in customers
        for month, cost in utility.gas_costs.items()
    ]
    # Some filers keep a line for each paragraph and row, and some lose every line end.
    line_end = "\n" if style == "tabbed" else writer.pick("line ends", " ", " ", "\n")

    def entry(sheet):
        lines = [sheet.heading(writer.heading_form), *_lines(sheet, mark, style == "tabbed")]
        return sheet.code or textwrap.wrap(sheet.title, _LONGEST_ID)[0], line_end.join(lines)

    tariffs = [
        printer.Tariff(
            schedule.number,
            effective=date(YEAR, 1, 1),
            schedules=[entry(sheet) for sheet in tariff_sheets(writer, schedule)],
            unit=utility.unit.upper(),
            customers=customers,
            pga=pga,
            services=[_SERVICES[schedule.customer_class]],
        )
        for schedule in utility.schedules
    ]
    report = printer.Report(f"{utility.name} (invented)".upper(), 9950, tariffs)
    if style == "pdf":
        printer.write_pdf(report, path, printer.Layout(font=writer.pick("font", "Courier", "Helvetica")))
    else:
        printer.write_text(report, path, "layout" if style == "layout" else "converted")


def _lines(sheet, mark, is_tabbed):
    for block in sheet.blocks:
        if isinstance(block, Table):
            for row in block.head() + block.body():
                texts = [marked(cell.text, mark) for cell in row]
                yield "\t".join(texts).rstrip() if is_tabbed else " ".join(filter(None, texts))
        else:
            yield block.upper() if isinstance(block, Heading) else marked(block, mark)
