"""Rows put together again as the records of their filings."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from extract import records
from extract.passage import Passage
from kb.store.codec import MonthlyValue, decode

# Each is a table, and the attribute of `Filing` that holds its records.
OF_FILING: dict[str, Callable[..., object]] = {
    "customers": records.Customer,
    "pga_rates": records.PgaRate,
    "delivery_points": records.DeliveryPoint,
    "services": records.Service,
    "service_areas": records.ServiceArea,
    "citations": records.Citation,
    "place_facts": records.PlaceFact,
}
OF_SCHEDULE: dict[str, Callable[..., object]] = {
    "charges": records.Charge,
    "amounts": records.Amount,
    "terms": records.Term,
}

# A row starts with its own id, its filing's, and then its schedule's, formula's or variable's.
_ID, _FILING, _PARENT = range(3)

Rows = Callable[[str], Iterable[Any]]
"""Gives the wanted rows of a table, whole and in the order of their ids."""


def contents_by_filing(rows: Rows, passage_of: Callable[[Any], Passage]) -> dict[int, dict[str, Any]]:
    """For each filing's id, the fields of `Filing` that hold records, except its findings.

    `passage_of` gives the passage for a row of `filing_schedules`.
    """
    found: defaultdict[int, defaultdict[str, list[object]]] = defaultdict(lambda: defaultdict(list))
    index: dict[int, int] = {}
    for row in rows("filing_schedules"):
        schedules = found[row[_FILING]]["schedules"]
        index[row[_ID]] = len(schedules)
        schedules.append(records.Schedule(passage=passage_of(row), **decode("filing_schedules", row)))
    for table, record in OF_FILING.items():
        for row in rows(table):
            found[row[_FILING]][table].append(record(**decode(table, row)))
    for table, record in OF_SCHEDULE.items():
        for row in rows(table):
            found[row[_FILING]][table].append(record(schedule=index[row[_PARENT]], **decode(table, row)))
    for row in rows("tariff_riders"):
        link = records.RiderLink(schedule=index.get(row[_PARENT]), **decode("tariff_riders", row))
        found[row[_FILING]]["riders"].append(link)
    variables = _variables(rows)
    for row in rows("formulas"):
        own = tuple(variables[row[_ID]])
        formula = records.Formula(schedule=index[row[_PARENT]], variables=own, **decode("formulas", row))
        found[row[_FILING]]["formulas"].append(formula)
    return {
        filing_id: {field: tuple(held) for field, held in fields.items()}
        for filing_id, fields in found.items()
    }


def _variables(rows: Rows) -> defaultdict[int, list[records.Variable]]:
    """By the id of their formula."""
    monthly: defaultdict[int, list[MonthlyValue]] = defaultdict(list)
    for row in rows("formula_values"):
        monthly[row[_PARENT]].append(MonthlyValue(**decode("formula_values", row)))
    constants: defaultdict[int, list[records.Constant]] = defaultdict(list)
    for row in rows("formula_constants"):
        constants[row[_PARENT]].append(records.Constant(**decode("formula_constants", row)))
    variables: defaultdict[int, list[records.Variable]] = defaultdict(list)
    for row in rows("formula_variables"):
        fields = decode("formula_variables", row)
        variables[row[_PARENT]].append(
            records.Variable(monthly=tuple(monthly[row[_ID]]), constants=tuple(constants[row[_ID]]), **fields)
        )
    return variables
