"""A utility as a GSD-1 report: a tariff for each schedule, with its tables run on as prose."""

from datetime import date

from scripts import printer
from tests.generated.printing.text import marked
from tests.generated.sheet import Heading, Table
from tests.generated.utility import YEAR
from tests.generated.wording.document import tariff_sheets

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
    line_end = writer.pick("line ends", " ", " ", "\n")
    tariffs = [
        printer.Tariff(
            schedule.number,
            effective=date(YEAR, 1, 1),
            schedules=[
                (sheet.code or sheet.title.split()[-1].upper(), line_end.join(_lines(sheet, mark)))
                for sheet in tariff_sheets(writer, schedule)
            ],
            unit=utility.unit.upper(),
            customers=customers,
            pga=pga,
            services=[_SERVICES[schedule.customer_class]],
        )
        for schedule in utility.schedules
    ]
    printer.write_text(printer.Report(f"{utility.name} (invented)".upper(), 9950, tariffs), path, style)


def _lines(sheet, mark):
    yield sheet.heading
    for block in sheet.blocks:
        if isinstance(block, Table):
            for row in block.head() + block.body():
                yield " ".join(marked(cell.text, mark) for cell in row if cell.text)
        else:
            yield block.upper() if isinstance(block, Heading) else marked(block, mark)
