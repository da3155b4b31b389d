"""The sheets that go by town: franchise fees, the gross receipts tax, and the list of towns."""

from tests.generated.arithmetic import tax_percent
from tests.generated.sheet import Heading, Sheet, Table
from tests.generated.utility import TAX_TIERS


def town_sheets(writer):
    utility = writer.utility
    if utility.has_franchise_fees:
        yield _franchise_sheet(writer)
    if utility.has_tax:
        yield _tax_sheet(writer)
    facts = {}
    if writer.taxes_by_tier and utility.states_populations:
        facts["Population"] = lambda town: f"{town.population:,}"
    if utility.has_pressure_bases:
        facts["Pressure Base (psia)"] = lambda town: town.pressure_base
    if utility.weather:
        facts["Weather Station"] = lambda town: town.station
    if facts:
        blocks = ["The Company serves these towns and their environs.", _by_town(writer, "towns", facts)]
        if utility.has_pressure_bases or utility.weather:
            blocks.append("Gas used in the environs of a town is measured and adjusted as in that town.")
        yield Sheet("", "Towns Served", blocks)


def _by_town(writer, name, facts):
    towns = writer.utility.towns
    figures = [[fact(town) for fact in facts.values()] for town in towns]
    title = writer.pick("town", "City", "Town", "Municipality")
    return writer.laid_out(name, Table(title, [(t.name,) for t in towns], [(f,) for f in facts], figures))


def _franchise_sheet(writer):
    blocks = [
        Heading("Applicability"),
        writer.pick(
            "who pays the fee",
            "This rider applies to all rate schedules, inside the city limits only.",
            "Every customer within the corporate limits of a city named below pays that city's fee.",
            "Applicable to all classes of service, other than in unincorporated areas.",
        ),
        Heading("Fee"),
        writer.pick(
            "base of the fee",
            "The Company adds the fee of the customer's city, as a percentage of the total bill before taxes "
            "and franchise fees.",
            "Each city charges the Company for the use of its streets. The city's percentage is applied to "
            "all charges for gas service, riders and the cost of gas included, but not to any tax.",
        ),
    ]
    if writer.chance("fees in a sentence", 0.2):
        fees = "; ".join(f"{town.name}, {town.franchise_fee}%" for town in writer.utility.towns)
        blocks.append(f"The franchise fees are: {fees}.")
    else:
        blocks.append(_by_town(writer, "fees", {"Franchise Fee": lambda town: f"{town.franchise_fee}%"}))
    return Sheet("Rider FF", "Municipal Franchise Fee", blocks)


def _tax_sheet(writer):
    blocks = [
        Heading("Applicability"),
        "This rider applies to all rate schedules within incorporated cities. No tax is due in the environs.",
        Heading("Tax"),
        "The state's gross receipts tax is added as a percentage of the total bill before taxes and "
        "franchise fees.",
    ]
    if writer.taxes_by_tier:
        starts = [least for least, _ in TAX_TIERS]
        tiers = [f"{least:,} to {above - 1:,}" for least, above in zip(starts, starts[1:], strict=False)]
        tiers = [f"{starts[0] - 1:,} or fewer", *tiers, f"{starts[-1]:,} or more"]
        figures = [["None"], *([f"{percent}%"] for _, percent in TAX_TIERS)]
        table = Table("Population of City", [(tier,) for tier in tiers], [("Tax Rate",)], figures)
        source = (
            "shown under Towns Served" if writer.utility.states_populations else "that of the last census"
        )
        blocks += [writer.laid_out("tiers", table), f"Each city's population is {source}."]
    else:
        blocks.append(_by_town(writer, "taxes", {"Tax Rate": lambda town: f"{tax_percent(town):.3f}%"}))
    return Sheet("Rider GRT", "Gross Receipts Tax", blocks)
