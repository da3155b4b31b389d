"""Readable views over the tables."""

from kb.store.schema.model import Column, View, taken
from kb.store.schema.tables import (
    CHARGES,
    COMPANIES,
    CUSTOMERS,
    DELIVERY_POINTS,
    DOCUMENTS,
    FILING_SCHEDULES,
    FILINGS,
    PAGES,
    PERIODS,
    PGA_RATES,
    TARIFFS,
    TEXTS,
)

_TODAY = "date('now', 'localtime')"

# Given `f`, a filing. Left joins let SQLite skip those that a query doesn't use.
_JOIN_NAMES = """LEFT JOIN tariffs t ON t.id = f.tariff_id
LEFT JOIN companies co ON co.id = t.company_id
LEFT JOIN documents d ON d.id = f.document_id"""
_NAMES = (
    *taken(FILINGS, "f", "tariff_id"),
    *taken(COMPANIES, "co", company="name"),
    *taken(TARIFFS, "t", "title"),
)
_DOCUMENT = (*taken(DOCUMENTS, "d", document="name"), *taken(FILINGS, "f", "document_id"))
_PLACES = (
    "(SELECT group_concat(place, ', ') FROM "
    "(SELECT DISTINCT place FROM service_areas WHERE filing_id = f.id ORDER BY place))",
    Column("places", "text", "The places that the filing serves."),
)
_PER_MCF = (
    "CASE x.per WHEN 'mcf' THEN x.amount WHEN 'ccf' THEN round(x.amount * 10, 10) END",
    Column("per_mcf", "number", "The price per Mcf. NULL unless it was filed per Ccf or Mcf."),
)
_IN_FORCE_TODAY = (
    f"coalesce(p.in_force_from, '') <= {_TODAY} AND coalesce(p.in_force_to, {_TODAY}) >= {_TODAY}"
)
_QUALIFIERS = (
    "block_from", "block_to", "block_unit", "customer_class", "area", "months", "meter_size", "variant",
    "meter_from", "meter_to", "paid",
)  # fmt: skip
_TOWN_QUALIFIERS = ("place", "pressure_base", "population_from", "population_to")
_SAME_CHARGE = " AND ".join(
    f"later.{name} IS x.{name}" for name in ("kind", "name", "per", *_QUALIFIERS, *_TOWN_QUALIFIERS)
)
NOT_DENIED = """x.schedule_id NOT IN (
  SELECT schedule_id FROM tariff_riders WHERE filing_id = x.filing_id AND schedule_id IS NOT NULL
  GROUP BY schedule_id HAVING min(applies = 'no')
)"""
"""True of a charge `x` unless its rider is said not to apply."""

SCHEDULES = View(
    "schedules",
    "A titled passage of a filing, with its text.",
    (
        *taken(FILING_SCHEDULES, "s", "id", "filing_id", "text_id", "page", "last_page"),
        *taken(FILING_SCHEDULES, "s", "section", "code", "title"),
        *taken(TEXTS, "t", "text"),
        *taken(FILING_SCHEDULES, "s", "kind", "effective_date"),
    ),
    "FROM filing_schedules s LEFT JOIN texts t ON t.id = s.text_id",
)

SURCHARGES = View(
    "surcharges",
    "A rider or pass-through fee: a charge of kind `surcharge`.",
    taken(CHARGES, "x"),
    "FROM charges x WHERE x.kind = 'surcharge'",
)

PAGES_WITHOUT_TARIFF = View(
    "pages_without_tariff",
    "A page that belongs to no filing. Search finds these by their own text.",
    taken(PAGES, "p", "id", "document_id", "number", "text"),
    "FROM pages p WHERE NOT p.in_tariff",
)

FILINGS_IN_FORCE = View(
    "filings_in_force",
    "A filing, and the days on which bills of its tariff use it.",
    (
        *_NAMES,
        *taken(PERIODS, "p", "in_force_from", "in_force_to"),
        (_IN_FORCE_TODAY, Column("is_current", "flag", "Whether today is one of those days.")),
        *taken(FILINGS, "f", "form", "effective_date", "amendment_date"),
        _PLACES,
        *taken(PERIODS, "p", "filing_id"),
        *_DOCUMENT,
        *taken(DOCUMENTS, "d", "report_date"),
        *taken(FILINGS, "f", "corrected"),
    ),
    f"FROM periods p JOIN filings f ON f.id = p.filing_id\n{_JOIN_NAMES}",
)

CURRENT_RATES = View(
    "current_rates",
    "A price that holds today, as printed, before any escalator. Riders that don't apply are left out.",
    (
        *_NAMES,
        *taken(CHARGES, "x", "kind", "name", "amount", "per"),
        _PER_MCF,
        *taken(CHARGES, "x", *_QUALIFIERS, "condition", "effective_from", "effective_to"),
        _PLACES,
        *taken(CHARGES, "x", "filing_id", charge_id="id"),
        *_DOCUMENT,
        *taken(CHARGES, "x", "page", "quote", "corrected"),
        *taken(CHARGES, "x", "component", *_TOWN_QUALIFIERS, "included_in", "untaxed"),
    ),
    f"""
FROM periods p JOIN filings f ON f.id = p.filing_id
JOIN charges x ON x.filing_id = f.id
{_JOIN_NAMES}
WHERE {_IN_FORCE_TODAY}
AND coalesce(x.effective_from, '') <= {_TODAY} AND coalesce(x.effective_to, {_TODAY}) >= {_TODAY}
AND NOT EXISTS (
  SELECT 1 FROM charges later WHERE later.filing_id = x.filing_id AND later.schedule_id = x.schedule_id
  AND later.effective_from > coalesce(x.effective_from, '') AND later.effective_from <= {_TODAY}
  AND coalesce(later.effective_to, {_TODAY}) >= {_TODAY} AND {_SAME_CHARGE}
)
AND {NOT_DENIED}""",
)

CURRENT_CONTRACT_PRICES = View(
    "current_contract_prices",
    "A delivery point's charge in the contract filing that is in force today.",
    (
        *_NAMES,
        *taken(DELIVERY_POINTS, "x", "point_no", "amount", "per"),
        _PER_MCF,
        *taken(DELIVERY_POINTS, "x", "effective_date", "filing_id"),
        *_DOCUMENT,
        *taken(DELIVERY_POINTS, "x", "page", "quote", "corrected"),
    ),
    f"""
FROM periods p JOIN filings f ON f.id = p.filing_id
JOIN delivery_points x ON x.filing_id = f.id
{_JOIN_NAMES}
WHERE {_IN_FORCE_TODAY}""",
)

PGA_HISTORY = View(
    "pga_history",
    "A purchased gas adjustment, merged across reports: for each month, the later print wins.",
    (
        *_NAMES,
        *taken(PGA_RATES, "x", "customer_no"),
        (
            "(SELECT name FROM customers WHERE filing_id = f.id AND customer_no = x.customer_no)",
            Column("customer", "text", CUSTOMERS.column("name").description),
        ),
        _PLACES,
        *taken(PGA_RATES, "x", "effective_date", "amount", "per"),
        _PER_MCF,
        *taken(PGA_RATES, "x", "filing_id", pga_rate_id="id"),
        *_DOCUMENT,
        *taken(PGA_RATES, "x", "page", "quote", "corrected", "component", "customer_class", "months"),
    ),
    f"""
FROM filings f JOIN pga_rates x ON x.filing_id = f.id
{_JOIN_NAMES}
WHERE NOT EXISTS (
  SELECT 1 FROM filings later CROSS JOIN pga_rates y ON y.filing_id = later.id
  WHERE later.tariff_id = f.tariff_id AND later.print_order > f.print_order
  AND y.customer_no IS x.customer_no
  AND y.component IS x.component AND y.customer_class IS x.customer_class AND y.months IS x.months
  AND substr(y.effective_date, 1, 7) IS substr(x.effective_date, 1, 7)
)""",
)

VIEWS = {view.name: view for view in (
    CURRENT_RATES, CURRENT_CONTRACT_PRICES, PGA_HISTORY, FILINGS_IN_FORCE, SCHEDULES, SURCHARGES,
    PAGES_WITHOUT_TARIFF,
)}  # fmt: skip
