"""The choices of wording and layout for one document, and the phrases that its sheets share."""

import calendar
from dataclasses import dataclass, replace
from random import Random

from tests.generated.utility import Utility

AREAS = {"inside": "inside the city limits", "outside": "outside the city limits"}


@dataclass(frozen=True)
class Writer:
    """Each choice is seeded by its own name, so that changing one thing in a document leaves the rest."""

    utility: Utility
    is_report: bool = False
    transposed: bool = False
    reordered: bool = False
    more_rules: bool = False

    def random(self, choice):
        return Random(f"{self.utility.seed} {choice}")

    def pick(self, choice, *options):
        return self.random(choice).choice(options)

    def chance(self, choice, share):
        return self.random(choice).random() < share

    def laid_out(self, name, table):
        """The table in either orientation, with its groups shown in either way, perhaps over two pages."""
        table = replace(
            table,
            sections=self.chance(f"{name} sections", 0.6),
            crosses_pages=self.chance(f"{name} crosses pages", 0.2),
        )
        return table.transposed() if self.chance(f"{name} on its side", 0.3) != self.transposed else table

    @property
    def customer_charge(self):
        names = ("Customer Charge", "Customer Charge", "Monthly Service Charge", "Basic Charge")
        return self.pick("customer charge", *names)

    @property
    def delivery_charge(self):
        names = ("Delivery Charge", "Distribution Charge", "Volumetric Charge", "Commodity Charge")
        return self.pick("delivery charge", *names)

    @property
    def gas_rider(self):
        """Its code and its title."""
        names = ("PGA", "Purchased Gas Adjustment"), ("COG", "Cost of Gas"), ("GCR", "Gas Cost Recovery")
        return self.pick("gas rider", *names)

    @property
    def links(self):
        """Which sheet says who pays a rider. In a report, the rider always does."""
        return self.pick("links", "rider", "both", "both" if self.is_report else "schedule")

    @property
    def has_summary(self):
        return not self.is_report and self.chance("summary", 0.4)

    @property
    def has_rider_chart(self):
        """Whether riders that differ by class are priced side by side on a sheet of their own."""
        return not self.is_report and self.chance("rider chart", 0.3)

    @property
    def has_one_gas_cost(self):
        """Whether it prints one cost of gas, under no date but the book's own."""
        return not self.is_report and len(set(self.utility.gas_costs.values())) == 1

    @property
    def taxes_by_tier(self):
        return self.utility.has_tax and self.chance("tax by tier", 0.6)

    @property
    def marks_prices(self):
        """Whether a footnote's mark follows the price, and not its label."""
        return self.chance("marks prices", 0.4)

    @property
    def heading_form(self):
        return self.pick("heading", "{code} - {title}", "{code}: {title}", "{title} ({code})")

    @property
    def units(self):
        return "therms" if self.utility.unit == "therm" else self.utility.unit

    def months(self, season):
        winter = self.utility.winter
        first, last = (winter[0], winter[-1]) if season == "winter" else (winter[-1] + 1, winter[0] - 1)
        names, word = self.pick(
            "months",
            (calendar.month_name, "through"),
            (calendar.month_name, "through"),
            (calendar.month_abbr, "-"),
        )
        return f"{names[first]} {word} {names[last]}"

    def named(self, schedules):
        """Schedules as another sheet cites them: "Rates R-1 and C-1", or "residential customers"."""
        if self.chance("cited by class", 0.35):
            return f"{listed([class_name(each).lower() for each in schedules])} customers"
        word = self.pick("cited as", "Rate", "Rate Schedule", "Schedule")
        return f"{word}{'s' * (len(schedules) > 1)} {listed([each.code for each in schedules])}"

    def dollars(self, amount):
        """A credit is in brackets."""
        if amount >= 0:
            return f"{self.pick('dollar sign', '$', '$', '$', '$ ')}{amount:,}"
        return self.pick("brackets", "(${})", "$({})", "$ ({})").format(-amount)


def class_name(schedule):
    return schedule.customer_class.replace("_", " ").title()


def listed(names, word="and"):
    *first, last = names
    return f"{', '.join(first)} {word} {last}" if first else last
