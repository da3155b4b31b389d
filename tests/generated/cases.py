"""A seed and a layout, as a document with its labelled bills."""

import shlex
from dataclasses import dataclass, replace

from benchmarks.whole_bills import Wanted, score_document
from tests.generated.arithmetic import bill_lines, is_complete, is_weather_adjusted
from tests.generated.drawing import draw_accounts, draw_utility
from tests.generated.printing import markup, pdf, report, text
from tests.generated.utility import YEAR
from tests.generated.wording.document import book
from tests.generated.wording.writer import Writer

LAYOUTS = {
    "report-layout": "txt", "report-converted": "txt", "report-tabbed": "txt", "report-pdf": "pdf",
    "tabbed": "txt", "piped": "txt", "fixed-width": "txt",
    "html": "html", "word": "docx", "ruled-pdf": "pdf", "unruled-pdf": "pdf",
}  # fmt: skip
"""Each layout, and its file's extension."""

CHANGES = ("transposed", "reordered", "another-class", "another-town", "more-rules")
"""What can be done to a document without changing the bill of any customer that it had."""

_TEXT_TABLES = {"tabbed": text.tabbed, "piped": text.piped, "fixed-width": text.fixed_width}


@dataclass(frozen=True)
class Case:
    seed: int
    layout: str
    change: str | None = None

    def __str__(self):
        return "-".join(filter(None, (str(self.seed), self.layout, self.change)))

    @property
    def file_name(self):
        return f"{self}.{LAYOUTS[self.layout]}"

    @property
    def unchanged(self):
        return replace(self, change=None)

    def writer(self):
        utility = draw_utility(self.seed)
        if self.change == "another-class":
            utility = replace(utility, schedules=_with_second(utility.schedules, utility.spare_schedule))
        elif self.change == "another-town":
            utility = replace(utility, towns=_with_second(utility.towns, utility.spare_town))
        return Writer(
            utility,
            is_report=self.layout.startswith("report"),
            transposed=self.change == "transposed",
            reordered=self.change == "reordered",
            more_rules=self.change == "more-rules",
        )

    def write(self, folder):
        """Print the document, and return its path."""
        writer, path = self.writer(), folder / self.file_name
        # Text has no raised digits. A plain one can be told from the word before it, but not from a price.
        mark = writer.pick("footnote mark", "*", " (1)", "*" if writer.marks_prices else "1")
        if writer.is_report:
            report.write_report(writer, path, self.layout.removeprefix("report-"), mark)
        elif self.layout in _TEXT_TABLES:
            text.write_text(book(writer), path, _TEXT_TABLES[self.layout], mark)
        elif self.layout == "html":
            markup.write_html(book(writer), path)
        elif self.layout == "word":
            markup.write_word(book(writer), path)
        else:
            pdf.write_pdf(book(writer), path, ruled=self.layout == "ruled-pdf")
        return path

    def bills(self):
        """The bills of the document as it was before any change."""
        writer = self.unchanged.writer()
        return [_wanted(writer, account) for account in draw_accounts(writer.utility)]

    def score(self, folder):
        return score_document(self.write(folder), self.bills())


QUICK_CASES = [Case(seed, layout) for seed, layout in enumerate([*LAYOUTS] * 3)]
QUICK_CHANGES = [replace(case, change=change) for case, change in zip(QUICK_CASES, CHANGES * 5, strict=False)]
"""The documents that the tests read: each layout three times, and each change five times."""


def _with_second(items, item):
    return (items[0], item, *items[1:])


def _wanted(writer, account):
    utility, schedule = writer.utility, account.schedule
    prices = [schedule.customer_charge, *(rate.amount for rate in schedule.rates)]
    day = f"{YEAR}-{account.month:02}-15"
    args = ["--usage", account.usage, "--unit", utility.unit.lower(), "--date", day, *_who(writer, account)]
    if is_weather_adjusted(utility, account) and account.degree_days:
        args += ["--set", f"ndd={account.degree_days[0]}", "--set", f"add={account.degree_days[1]}"]
    if writer.taxes_by_tier and not utility.states_populations and account.area == "inside":
        args += ["--set", f"population={account.town.population}"]
    lines = bill_lines(utility, account)
    for rider in utility.riders:
        # Asking for a fee that the month's bill already carries must not add it again.
        if rider.month and lines.get(rider.name, 0) > 0 and writer.chance(f"{account.usage} asks", 0.3):
            args += ["--fee", rider.name.lower()]
    return Wanted(
        about=f"Rate {schedule.code}, {account.area} {account.town.name}",
        tariff=str(schedule.number) if writer.is_report else [str(price) for price in prices],
        args=shlex.join(map(str, args)),
        lines=lines,
        complete=is_complete(utility, account),
        # A cost of gas printed in January may well have been replaced by the summer.
        may_warn_of=["stale-gas-cost"] * writer.has_one_gas_cost,
    )


def _who(writer, account):
    """The options by which a customer says who and where it is."""
    utility, choice = writer.utility, f"{account.schedule.code} {account.usage}"
    if writer.is_report and writer.chance(f"{choice} by number", 0.7):
        return ["--customer", report.customer_number(account.town, account.area)]
    args = ["--class", account.schedule.customer_class] * writer.chance(f"{choice} by class", 0.5)
    by_town = utility.has_franchise_fees or utility.has_tax or utility.has_pressure_bases or utility.weather
    if by_town or any(rider.town_amounts or rider.exempt_towns for rider in utility.riders):
        # A place alone means inside its limits.
        return [*args, "--place", account.town.name, *["--area", "outside"] * (account.area == "outside")]
    return [*args, "--area", account.area]
