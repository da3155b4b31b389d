"""The tables, parents before children. The order of a table's columns is that of its rows."""

from typing import get_args

from extract.pages import Method
from extract.records import Basis, Form, Kind, Paid, Per, Role, Severity, SheetKind, TermKind, Unit
from kb.store.schema.model import Column, Table, exact, link, stated


def _one_of(choices: object) -> str:
    return ", ".join(f"`{choice}`" for choice in get_args(choices))


_ID = Column("id", "integer", "Identifies the row. The same documents always give the same ids.")
_DOCUMENT = link("document_id", "documents", "The document.")
_TARIFF = Column("tariff_id", "text", "The tariff.", references="tariffs", required=True)
_FILING = link("filing_id", "filings", "The filing that states it.")
_OF_FILING = (_ID, _FILING)
_OF_SCHEDULE = (_ID, _FILING, link("schedule_id", "filing_schedules", "The schedule that states it."))
_SOURCE = (
    stated("page", "integer", "The page of the document that it was read from.", "source.page"),
    stated("quote", "text", "The words that it was read from, as they stand on that page.", "source.quote"),
)
_MONTHS = stated("months", "months", "The months in which it holds (`11,12,1`). NULL: all year.")
_CLASSES = stated("customer_class", "words", "The classes served, joined by commas. NULL: all.", "classes")
_AREA = stated("area", "text", "`inside` or `outside` the city limits. NULL: both.")
_PER = stated("per", "text", f"What the figure is per: {_one_of(Per)}.")
_PER_UNIT = stated("per", "text", f"The unit of gas that the amount is per: {_one_of(Unit)}.")
_CUSTOMER_NO = stated("customer_no", "integer", "The Commission's number for the customer.")
_CONFIDENTIAL = stated("confidential", "flag", "Whether the filing marks it confidential.")
_EFFECTIVE = stated("effective_date", "date", "The first day on which the amount holds.")
_CORRECTED = Column(
    "corrected", "flag", "Whether a correction changed or added it. `corrected_values` has what was read.",
    required=True, default="0",
)  # fmt: skip

DOCUMENTS = Table("documents", "A file that was ingested.", (
    _ID,
    Column("name", "text", "The file's name.", required=True),
    Column("sha256", "text", "The SHA-256 hash of the file's bytes.", required=True),
    Column("parser_version", "integer", "The version of the parser that read it.", required=True),
    Column("source", "text", "The URL that the file was downloaded from, if any."),
    Column("path", "text", "Where the original was on the machine that read it, for page images."),
    Column("page_count", "integer", "The number of pages."),
    Column("report_date", "date", "The date on which the report says that it was printed."),
), indexes=(("sha256",),))  # fmt: skip

PAGES = Table("pages", "A page's text as read, with markup and preparers' details removed.", (
    _ID,
    _DOCUMENT,
    Column("in_tariff", "flag", "Whether the page is among those of a filing.", required=True),
    stated("number", "integer", "The page's number in the document, from 1."),
    stated("method", "text", f"How the page was read: {_one_of(Method)}."),
    stated("text", "text", "The page's text. Tabs part the cells of a line."),
), indexes=(("document_id", "number"),))  # fmt: skip

COMPANIES = Table("companies", "A utility.", (
    Column("id", "integer", "The Commission's company id, else a number made from the name."),
    Column("name", "text", "The company's name in its latest print."),
    Column("rrc_coid", "integer", "The Commission's company id (COID)."),
))  # fmt: skip

TARIFFS = Table("tariffs", "A tariff through time.", (
    Column("id", "text", "The Commission's tariff number, else the company and schedule.", required=True),
    link("company_id", "companies", "The company, by the latest print that names one.", required=False),
    Column("rrc_tariff_no", "integer", "The Commission's tariff number."),
    Column("title", "text", "The title in its latest print, else its type of service or description."),
))  # fmt: skip

FILINGS = Table("filings", "A tariff as one document states it.", (
    _ID,
    _DOCUMENT,
    link("company_id", "companies", "The company that the filing names.", required=False),
    Column("print_order", "integer", "Its place among the tariff's filings, from 1 for the oldest print."),
    Column("tariff_id", "text", "The tariff.", "tariff_id", "tariffs", required=True),
    stated("form", "text", f"The kind of document: {_one_of(Form)}."),
    stated("company_name", "text", "The company's name as printed here.", "company"),
    stated("rrc_coid", "integer", "The Commission's company id as printed here."),
    stated("rrc_tariff_no", "integer", "The Commission's tariff number as printed here."),
    stated("title", "text", "The tariff's title in this filing."),
    stated("tariff_code", "text", "The Commission's code for the kind of tariff, such as `DS`."),
    stated("description", "text", "The header's description of the tariff."),
    stated("status", "text", "The header's status code, such as `A`."),
    stated("operator_no", "text", "The Commission's operator number, with its leading zeros."),
    stated("effective_date", "date", "The date on which the tariff took effect."),
    stated("supersedes_date", "date", "The date of the sheet that this one replaces."),
    stated("original_contract_date", "date", "The date of the original contract."),
    stated("initial_service_date", "date", "The date on which service began."),
    stated("contract_term_date", "date", "The date on which the contract's term ends."),
    stated("contract_comment", "text", "The header's comment on the contract."),
    stated("amendment_date", "date", "The date of the latest amendment."),
    stated("received_date", "date", "The date on which the Commission received the filing."),
    stated("inactive_date", "date", "The last day on which the tariff was in force."),
    stated("gas_consumed", "flag", "The header's GAS CONSUMED flag."),
    stated("bills_rendered", "flag", "The header's BILLS RENDERED flag."),
    stated("is_new", "flag", "Whether the reasons for filing call it a new filing."),
    stated("docket_no", "text", "The docket number among the reasons for filing."),
    stated("ordinance_no", "text", "The city ordinance among the reasons for filing."),
    stated("amendment_reason", "text", "The explanation of an amendment."),
    stated("other_reason", "text", "Any other reason for filing."),
    stated("first_page", "integer", "The filing's first page in the document."),
    stated("last_page", "integer", "The filing's last page in the document."),
    _CORRECTED,
), indexes=(("tariff_id", "print_order"),))  # fmt: skip

PERIODS = Table("periods", "A stretch of days on which one filing of a tariff is the one in force.", (
    _TARIFF,
    Column("number", "integer", "The period's place in the tariff's life, from 1.", required=True),
    link("filing_id", "filings", "The filing in force."),
    Column("in_force_from", "date", "The first day. NULL: the filing states no start."),
    Column("in_force_to", "date", "The last day. NULL: no end is known."),
), key=("tariff_id", "number"))  # fmt: skip

TEXTS = Table("texts", "A schedule's wording, stored once however many tariffs repeat it.", (
    Column("id", "integer", "A number made from the text."),
    Column("text", "text", "The wording, without page headers.", required=True),
))  # fmt: skip

FILING_SCHEDULES = Table("filing_schedules", "A titled passage of a filing. `schedules` adds its text.", (
    *_OF_FILING,
    link("text_id", "texts", "Its wording."),
    Column("page", "integer", "The page on which it starts.", required=True),
    Column("last_page", "integer", "The page on which it ends.", required=True),
    stated("section", "text", "The part of the form: `rate_schedule`, `rate_component` and so on."),
    stated("code", "text", "Its id or number as printed."),
    stated("title", "text", "Its title."),
    stated("kind", "text", f"What kind of sheet it is: {_one_of(SheetKind)}."),
    stated("effective_date", "date", "The sheet's own date, where it has one apart from the filing's."),
))  # fmt: skip

CHARGES = Table("charges", "A price, once however often the filing restates it.", (
    *_OF_SCHEDULE,
    stated("kind", "text", f"What the price is for: {_one_of(Kind)}."),
    stated("name", "text", "What the filing calls it."),
    *exact("amount", "Dollars as filed, or a percentage. A credit is negative. NULL: at actual cost."),
    _PER,
    stated("block_from", "number", "The month's usage above which it holds, in the unit of `per`."),
    stated("block_to", "number", "The month's usage up to which it holds. NULL: no limit."),
    stated("block_unit", "text", "The unit of the block, where `per` is not a unit of gas."),
    _CLASSES,
    _AREA,
    _MONTHS,
    stated("effective_from", "date", "The first day on which it holds, if it has its own."),
    stated("effective_to", "date", "The last day on which it holds, if it has its own."),
    stated("meter_size", "text", "The size of meter that it is for."),
    stated("variant", "text", "The name of one among alternative rates that nothing else tells apart."),
    stated("meter_from", "integer", "The first of a customer's meters that a fixed charge is for."),
    stated("meter_to", "integer", "The last of a customer's meters that a fixed charge is for."),
    stated("paid", "words", f"When paid, where gross and net prices are printed: {_one_of(Paid)}."),
    stated("basis", "text", f"What a percentage is taken of: {_one_of(Basis)}."),
    stated("condition", "text", "A condition that a bill can't know, in the filing's words."),
    *_SOURCE,
    _CORRECTED,
    stated("component", "text", "The bill line that it prices. Alternatives and a ladder's blocks share it."),
    stated("place", "text", "The town that it holds for. NULL: any town without a price of its own."),
    *exact("pressure_base", "The pressure base that it holds for, in psia. NULL: any."),
    stated("included_in", "text", "The component, or `gas_cost`, that already holds it. Never add it again."),
    stated("evidence", "text", "The headings and the rule by which it was read as this price."),
    stated("population_from", "integer", "The least population of the towns that it holds for."),
    stated("population_to", "integer", "The greatest population of the towns that it holds for."),
    Column("untaxed", "flag", "Whether the filing exempts it from taxes and franchise fees.", "untaxed",
           required=True, default="0"),
), indexes=(("filing_id", "kind"),))  # fmt: skip

AMOUNTS = Table("amounts", "A sum of money or a percentage in a schedule, and what became of it.", (
    *_OF_SCHEDULE,
    *exact("value", "Dollars, or a percentage."),
    stated("is_percent", "flag", "Whether the value is a percentage."),
    stated("role", "text", f"What it was read as: {_one_of(Role)}."),
    *_SOURCE,
    stated("customer_class", "words", "The classes that its headings name, joined by commas.", "classes"),
    stated("area", "text", "`inside` or `outside` the city limits, if its headings say."),
    stated("place", "text", "The town that its headings name."),
))  # fmt: skip

TERMS = Table("terms", "A provision that bears on a bill but is no price.", (
    *_OF_SCHEDULE,
    stated("kind", "text", f"What it provides: {_one_of(TermKind)}."),
    stated("name", "text", "What the filing calls it."),
    *exact("value", "A percentage; Btu per cubic foot for heat content; dollars added to an index price."),
    _PER,
    _MONTHS,
    stated("effective_from", "date", "The first day on which it holds, if it has its own."),
    *_SOURCE,
    _CORRECTED,
))  # fmt: skip

FORMULAS = Table("formulas", "An adjustment formula.", (
    *_OF_SCHEDULE,
    stated("name", "text", "What the filing calls it."),
    stated("kind", "text", "What it gives: `gas_cost`, `weather_factor`, `weather_rate` or `other`."),
    stated("expression", "text", "The formula in the names of its variables, or else as printed."),
    stated("evaluable", "flag", "Whether it was read well enough for a bill to use it."),
    _PER,
    stated("decimals", "integer", "The number of decimals to which its result is rounded."),
    _MONTHS,
    *_SOURCE,
))  # fmt: skip

FORMULA_VARIABLES = Table("formula_variables", "A name in a formula.", (
    *_OF_FILING,
    link("formula_id", "formulas", "The formula."),
    stated("name", "text", "The name in the expression, and for `bill --set`."),
    stated("label", "text", "The name as printed."),
    stated("description", "text", "The filing's definition."),
    stated("expression", "text", "Its value or its own formula. NULL: an input, or given in a table."),
    stated("stands_for", "text", "What the bill itself gives it: `volumetric_rate` or `usage`."),
))  # fmt: skip

FORMULA_VALUES = Table("formula_values", "A variable's value for a month, such as normal degree days.", (
    *_OF_FILING,
    link("variable_id", "formula_variables", "The variable."),
    stated("month", "integer", "The month, from 1 for January."),
    *exact("value", "The value in that month."),
))  # fmt: skip

FORMULA_CONSTANTS = Table("formula_constants", "A variable's value by weather station, class or month.", (
    *_OF_FILING,
    link("variable_id", "formula_variables", "The variable."),
    stated("station", "text", "The weather station that it holds for. NULL: all."),
    _CLASSES,
    _MONTHS,
    *exact("value", "The value for those customers."),
    *_SOURCE,
))  # fmt: skip

TARIFF_RIDERS = Table("tariff_riders", "Whether a rider applies to a filing, with the deciding words.", (
    *_OF_FILING,
    link("schedule_id", "filing_schedules", "The rider's own text, if the filing has it.", required=False),
    stated("code", "text", "The rider's id or number as printed."),
    stated("name", "text", "What the document calls it."),
    stated("applies", "text", "`yes`, `no`, or `unknown` where the document doesn't settle it."),
    _CLASSES,
    _AREA,
    *_SOURCE,
    _CORRECTED,
))  # fmt: skip

PLACE_FACTS = Table("place_facts", "A fact about a town that picks among a filing's prices.", (
    *_OF_FILING,
    stated("place", "text", "The town. NULL: all other towns."),
    stated("name", "text", "`pressure_base` (in psia), `station` (for weather) or `population`."),
    stated("value", "text", "The fact as plain text, such as `14.65`."),
    *_SOURCE,
))  # fmt: skip

CUSTOMERS = Table("customers", "A customer of a filing: in a GSD-1, usually a town or its environs.", (
    *_OF_FILING,
    _CUSTOMER_NO,
    stated("name", "text", "The customer's name. NULL if withheld."),
    _CONFIDENTIAL,
    stated("place", "text", "The town that its name gives."),
    stated("area", "text", "`inside` or `outside` that town's limits, if its name says."),
), indexes=(("filing_id", "customer_no"),))  # fmt: skip

PGA_RATES = Table("pga_rates", "A cost of gas as one filing prints it. A rate book's is for no customer.", (
    *_OF_FILING,
    _CUSTOMER_NO,
    *exact("amount", "The cost of gas, in dollars as filed."),
    _PER_UNIT,
    _EFFECTIVE,
    *_SOURCE,
    _CORRECTED,
    stated("component", "text", "Its name in a rate book. Costs of different components add up."),
    _CLASSES,
    _MONTHS,
), indexes=(("filing_id", "customer_no", "effective_date"),))  # fmt: skip

DELIVERY_POINTS = Table("delivery_points", "A contract's delivery point and its current charge.", (
    *_OF_FILING,
    stated("point_no", "integer", "The Commission's number for the point."),
    stated("type", "text", "The point's type code, such as `D`."),
    *exact("amount", "The current charge, in dollars as filed."),
    _PER_UNIT,
    _EFFECTIVE,
    _CONFIDENTIAL,
    stated("description", "text", "The point's description."),
    _CUSTOMER_NO,
    *_SOURCE,
    _CORRECTED,
))  # fmt: skip

SERVICES = Table("services", "A type of service given under a filing.", (
    *_OF_FILING,
    stated("code", "text", "The Commission's code for it, such as `A`."),
    stated("description", "text", "The service in words."),
    stated("other_description", "text", "The filer's own description of a service of another type."),
))  # fmt: skip

SERVICE_AREAS = Table("service_areas", "A place served, by the filing's narrowest statement.", (
    *_OF_FILING,
    stated("place", "text", "The name of the town, county or other place."),
    stated("area", "text", "`inside` or `outside` the city limits. NULL: not stated."),
    *_SOURCE,
), indexes=(("place",),))  # fmt: skip

CITATIONS = Table("citations", "An authority that a filing cites.", (
    *_OF_FILING,
    stated("kind", "text", "`docket`, `tac` (Texas Administrative Code), `statute` or `ordinance`."),
    stated("reference", "text", "Its number, such as `16 TAC 7.315`."),
    *_SOURCE,
), indexes=(("reference",),))  # fmt: skip

FINDINGS = Table("findings", "Something to look at, in our reading or in the filing.", (
    _ID,
    _DOCUMENT,
    link("filing_id", "filings", "The filing. NULL if it concerns the document.", required=False),
    Column("raised_by", "text", "`parser`, or the check: `audit`, `history` or `peers`.", required=True),
    stated("rule", "text", "The kind of finding, such as `unread-amount`."),
    stated("severity", "text", f"How much it matters: {_one_of(Severity)}."),
    stated("origin", "text", "Whose fault it is: our `reading` or the `filing`."),
    stated("message", "text", "What is wrong, in plain words."),
    stated("page", "integer", "The page that it concerns."),
    stated("quote", "text", "The words that it concerns."),
    Column("dismissed", "flag", "Whether a correction dismissed or settled it.", required=True, default="0"),
    Column("dismissal_reason", "text", "That correction's reason.", default="NULL"),
), indexes=(("rule",), ("document_id", "rule")))  # fmt: skip

CORRECTIONS = Table("corrections", "An entry of the corrections file, once for each tariff that it names.", (
    Column("id", "integer", "Identifies the row, in the order of the file."),
    Column("number", "integer", "The entry's place in the file, from 1.", required=True),
    Column("action", "text", "`change`, `add`, `reject` or `dismiss`.", required=True),
    Column("subject", "text", "`charge`, `header`, `pga`, `point`, `term`, `rider` or `finding`.",
           required=True),
    Column("tariff", "text", "The id of the tariff that it names, which may not be stored."),
    Column("reason", "text", "Why the correction was made.", required=True),
    Column("entry", "text", "The whole entry, as JSON.", required=True),
    Column("problem", "text", "What kept it from applying, such as no match. NULL: it is applied."),
), indexes=(("tariff",),))  # fmt: skip

CORRECTED_VALUES = Table("corrected_values", "A value that a correction set, and the value as read.", (
    link("correction_id", "corrections", "The correction."),
    link("filing_id", "filings", "The filing that was corrected."),
    Column("table_name", "text", "The row's table: `filings` for a header value.", required=True),
    Column("row_id", "integer", "The row's id. A rejected row is no longer in its table.", required=True),
    Column("field", "text", "The column.", required=True),
    Column("as_read", "text", "The value as read. NULL: none was read."),
    Column("value", "text", "The corrected value. NULL: the value or its row was rejected."),
), key=("table_name", "row_id", "field"))  # fmt: skip

TABLES = {table.name: table for table in (
    DOCUMENTS, PAGES, COMPANIES, TARIFFS, FILINGS, PERIODS, TEXTS, FILING_SCHEDULES, CHARGES, AMOUNTS,
    TERMS, FORMULAS, FORMULA_VARIABLES, FORMULA_VALUES, FORMULA_CONSTANTS, TARIFF_RIDERS, PLACE_FACTS,
    CUSTOMERS, PGA_RATES, DELIVERY_POINTS, SERVICES, SERVICE_AREAS, CITATIONS, FINDINGS, CORRECTIONS,
    CORRECTED_VALUES,
)}  # fmt: skip
