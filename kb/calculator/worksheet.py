"""The arithmetic of one bill: a plan's rows applied to a usage, line by line."""

from calendar import monthrange
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from kb.calculator.bill import NO_CENTS, BillLine, Gap, Origin, Refusal, cents, grouped, plain
from kb.calculator.choices import noun
from kb.calculator.formula import Lacking, ReadyFormula, several
from kb.calculator.gas_costs import months_in_force
from kb.calculator.plan import Plan, Row
from kb.calculator.prices import DatedPrice
from kb.calculator.request import BillRequest
from kb.calculator.supply import Supply, is_stale
from kb.calculator.units import UNIT_NAMES, alike, convert

_ZERO = Decimal(0)
_ONE = Decimal(1)
_GIVEN = Origin()
_UNIT_PRICES = ("volumetric", "current_charge")
_BASE = ("customer_charge", "minimum_bill", "demand", *_UNIT_PRICES)
_BEFORE_TAX = (*_BASE, "surcharge", "gas_cost")
_BASIS_KINDS: dict[str | None, tuple[str, ...]] = {
    None: _BEFORE_TAX,
    "bill": (*_BEFORE_TAX, "tax"),
    "base": (*_BASE, "surcharge"),
    "gas_cost": ("gas_cost",),
    "volumetric": _UNIT_PRICES,
    "usage": (*_UNIT_PRICES, "gas_cost"),
    "customer_charge": ("customer_charge",),
    "base_rates": _BASE,
    "with_taxes": (*_BEFORE_TAX, "tax"),
}


class Worksheet:
    """Prices a request on construction, or raises Refusal."""

    __slots__ = (
        "_heat_content", "_plan", "_request", "_untaxed", "_usage", "_whole_price", "gaps", "lines", "notes",
    )  # fmt: skip

    def __init__(self, plan: Plan, supply: Supply, request: BillRequest) -> None:
        self._plan = plan
        self._request = request
        self._usage = Decimal(request.usage)
        self._heat_content = request.heat_content
        from_components = request.gas_cost is not None or (plan.index_price and "index" in request.settings)
        self._whole_price = None if from_components else supply.current_charge
        self._untaxed = NO_CENTS
        self.lines: list[BillLine] = []
        self.gaps = [*plan.gaps]
        self.notes = [
            _unknown_note(option, value, plan.choices + supply.choices)
            for option, value in plan.unknown + supply.unknown
        ]
        if self._whole_price:
            self._add_current_charge(self._whole_price)
        else:
            self._add_components(supply)
        on_taxes = [row for row in plan.taxes if row.charge.basis == "with_taxes"]
        taxes = [row for row in plan.taxes if row.charge.basis != "with_taxes"]
        for rows in (plan.percent_riders, taxes, on_taxes, plan.payment, plan.fees):
            if rows:
                self._add_rows(rows)
        if unused := [name for name in request.settings if name not in plan.setting_names]:
            known = ", ".join(sorted(plan.setting_names)) or "none"
            self.notes.append(
                f"No formula uses {', '.join(unused)}. Names that --set can give here: {known}."
            )
        self.notes += plan.notes

    @property
    def total(self) -> Decimal:
        return sum([line.amount for line in self.lines], NO_CENTS)

    def _add_current_charge(self, price: DatedPrice) -> None:
        if price.per is None:
            message = "The current charge has no unit. Pass --gas-cost to bill from the rate components."
            raise Refusal(Gap("no-rate", message, "gas-cost"))
        self._add_rows(self._plan.base)
        self._add_dated_price("current_charge", "Current charge", price, price.per)
        self._add_floor()
        self._add_rows(self._plan.riders)
        self.notes.append(
            f"The current charge ({price.since or 'undated'}) is the whole unit price. "
            "Pass --gas-cost to bill from the rate components instead."
        )

    def _add_components(self, supply: Supply) -> None:
        plan = self._plan
        if plan.lapsed:
            raise Refusal(*plan.lapsed)
        if not plan.base and not plan.index_price:
            raise Refusal(_no_rate(plan, supply), *plan.gaps)
        self.gaps += plan.unpriced
        self.notes += plan.component_notes
        self._check_blocks()
        self._add_rows(plan.base)
        if plan.index_price:
            self._add_index_price()
        if plan.weather:
            self._add_weather()
        self._add_floor()
        self._add_rows(plan.riders)
        self._add_gas_cost(supply)

    def _convert(self, quantity: Decimal, unit: str, to: str) -> Decimal:
        if unit == to:
            return quantity
        if self._heat_content is None and (term := self._plan.heat_content) and not alike(unit, to):
            self._heat_content = term.value
            self.notes.append(
                f"Converted at {term.value} Btu per cubic foot: "
                f'"{term.source.quote}" (page {term.source.page})'
            )
        return convert(quantity, unit, to, self._heat_content)

    def _sum_of(self, kinds: Sequence[str]) -> Decimal:
        return sum([line.amount for line in self.lines if line.kind in kinds], NO_CENTS)

    def _add_rows(self, rows: Sequence[Row]) -> None:
        """Rows that are priced together are not taken of each other: two taxes don't compound."""
        lines = []
        for row in rows:
            quantity = self._quantity(row)
            if quantity is not None:
                amount = quantity * row.rate / 100 if row.per == "percent" else quantity * row.rate
                lines.append(
                    BillLine(
                        row.charge.kind,
                        row.name,
                        quantity,
                        row.per,
                        row.rate,
                        cents(amount),
                        row.source,
                        row.corrected,
                    )
                )
                if row.charge.untaxed and row.charge.kind == "surcharge":
                    self._untaxed += lines[-1].amount
        self.lines += lines

    def _quantity(self, row: Row) -> Decimal | None:
        """How much of a row is billed, or None if it is no line of this bill."""
        if row.per in UNIT_NAMES:
            return self._quantity_in_block(row)
        if row.per == "percent":
            kinds = _BASIS_KINDS[row.charge.basis]
            is_tax_on_riders = row.charge.kind == "tax" and "surcharge" in kinds
            return self._sum_of(kinds) - (self._untaxed if is_tax_on_riders else 0)
        if row.charge.block_unit and not self._in_range(row):
            return None
        return row.times * self._days() if row.per == "day" else row.times

    def _quantity_in_block(self, row: Row) -> Decimal | None:
        charge, request = row.charge, self._request
        if charge.kind == "demand":
            if request.demand is None:
                message = f"{charge.name} is priced on demand. Pass --demand, in {UNIT_NAMES[request.unit]}."
                self.gaps.append(Gap("input", message, "demand"))
                return None
            quantity = self._convert(Decimal(request.demand), request.unit, row.per)
        elif self._whole_price and charge.kind in ("volumetric", "surcharge", "tax"):
            return None
        else:
            quantity = self._convert(self._usage, request.unit, row.per)
        start = charge.block_from or (self._prepaid(row.per) if charge.kind == "volumetric" else _ZERO)
        if charge.block_to is not None and quantity > charge.block_to:
            quantity = charge.block_to
        return None if start and quantity <= start else quantity - start

    def _prepaid(self, unit: str) -> Decimal:
        """The first units, which a flat sum has bought."""
        prepaid = _ZERO
        for row in self._plan.base:
            charge = row.charge
            if charge.kind == "minimum_bill" and charge.block_to:
                prepaid = max(prepaid, self._convert(charge.block_to, charge.block_unit or unit, unit))
        return prepaid

    def _in_range(self, row: Row) -> bool:
        charge = row.charge
        usage = self._convert(self._usage, self._request.unit, charge.block_unit or self._request.unit)
        if charge.block_from and usage <= charge.block_from:
            return False
        return charge.block_to is None or usage <= charge.block_to or charge.kind == "minimum_bill"

    def _days(self) -> int:
        request = self._request
        if request.days is not None:
            return request.days
        days = monthrange(request.date.year, request.date.month)[1]
        self.notes.append(
            f"Daily charges are for the {days} days of {request.date:%B}. Pass --days to change that."
        )
        return days

    def _check_blocks(self) -> None:
        """Refuse a usage that runs past the last block, or into a gap between two."""
        base = self._plan.base
        ladder = [row for row in base if row.charge.kind in ("volumetric", "minimum_bill")]
        if any(row.charge.block_to is not None for row in ladder):
            self._check_ladder(ladder)
        ranged = [row for row in base if row.charge.kind == "customer_charge" and row.charge.block_unit]
        if len(ranged) > 1 and not any(map(self._in_range, ranged)):
            raise Refusal(
                Gap("usage", f"The tariff states no {ranged[0].charge.name} for this usage.", "usage")
            )

    def _check_ladder(self, ladder: Sequence[Row]) -> None:
        unit = self._request.unit
        blocks = []
        for row in ladder:
            start, end = row.charge.block_from or _ZERO, row.charge.block_to
            per = row.per if row.per in UNIT_NAMES else row.charge.block_unit or unit
            blocks.append(
                (
                    self._convert(start, per, unit),
                    self._usage if end is None else self._convert(end, per, unit),
                )
            )
        blocks.sort()
        reach = blocks[0][0]
        for start, end in blocks:
            if start <= reach < end:
                reach = end
        if self._usage > reach:
            message = f"The tariff states no price for usage just past {grouped(reach)} {UNIT_NAMES[unit]}."
            raise Refusal(Gap("usage", message, "usage"))

    def _add_floor(self) -> None:
        for row in self._plan.floors:
            quantity = self._quantity(row)
            if quantity is not None and (short := cents(quantity * row.rate) - self._sum_of(_BASE)) > 0:
                name = f"{row.name} (to make up ${cents(quantity * row.rate)})"
                self.lines.append(
                    BillLine("minimum_bill", name, _ONE, "month", short, short, row.source, row.corrected)
                )

    def _add_unit_price(self, kind: str, name: str, rate: Decimal, per: str, source: Origin) -> None:
        quantity = self._convert(self._usage, self._request.unit, per)
        self.lines.append(BillLine(kind, name, quantity, per, rate, cents(quantity * rate), source))

    def _add_dated_price(self, kind: str, name: str, price: DatedPrice, per: str) -> None:
        self._add_unit_price(kind, name, price.amount, per, price.source)
        if price.corrections:
            self.lines[-1] = self.lines[-1]._replace(corrected=True)
            self.notes += price.corrections

    def _add_index_price(self) -> None:
        plan, request = self._plan, self._request
        if (term := plan.index_price) is None:
            return
        per = term.per if term.per and term.per in UNIT_NAMES else request.unit
        if (index := request.settings.get("index")) is not None:
            rate = index + (term.value or _ZERO)
            self._add_unit_price("volumetric", term.name, rate, per, plan.edition.origin(term.source))
            return
        message = (
            f'The price follows an index: "{term.source.quote}" (page {term.source.page}). '
            f"Pass --set index=PRICE, in dollars per {UNIT_NAMES[per]}."
        )
        if not plan.base:
            raise Refusal(Gap("input", message, "set"))
        self.gaps.append(Gap("input", message, "set"))

    def _add_weather(self) -> None:
        if (weather := self._plan.weather) is None:
            return
        formula = weather.formula
        result = self._evaluate(weather)
        if isinstance(result, Lacking):
            message = f"{formula.name} applies in {self._request.date:%B}. Pass {result.advice()}."
            self.gaps.append(Gap("input", message, "set"))
        elif formula.kind == "weather_rate":
            self._add_formula_price("surcharge", weather, result)
        else:
            self.lines = [_scaled(line, result) if line.kind == "volumetric" else line for line in self.lines]
            self.notes.append(
                f"{formula.name} (page {formula.source.page}) multiplies the rate by {plain(result)}."
            )

    def _evaluate(self, ready: ReadyFormula) -> Decimal | Lacking:
        settings = self._request.settings
        if ready.has_caps:
            self.notes += [
                f"{name} is capped at {plain(cap)} (page {ready.origin.page}), and that is used."
                for name, cap in ready.capped(settings).items()
            ]
        return ready.evaluate({**self._own_values(ready), **settings} if ready.from_bill else settings)

    def _own_values(self, ready: ReadyFormula) -> dict[str, Decimal]:
        """The bill's usage and, unless it runs through several blocks, its rate, in the formula's unit."""
        rates = [line for line in self.lines if line.kind == "volumetric"]
        per = ready.formula.per or (rates[0].unit if rates else self._request.unit)
        values = {"usage": self._convert(self._usage, self._request.unit, per)}
        if len(rates) == 1:
            values["volumetric_rate"] = rates[0].rate * self._convert(_ONE, per, rates[0].unit)
        return {name: values[meaning] for name, meaning in ready.from_bill.items() if meaning in values}

    def _add_formula_price(self, kind: str, ready: ReadyFormula, rate: Decimal) -> None:
        formula = ready.formula
        units = (formula.per, *(row.per for row in self._plan.base), self._request.unit)
        per = next(unit for unit in units if unit and unit in UNIT_NAMES)
        if formula.per is None:
            self.notes.append(f"{formula.name} states no unit, and is taken to be per {UNIT_NAMES[per]}.")
        self._add_unit_price(kind, formula.name, rate, per, ready.origin)

    def _add_costs_on_file(self, costs: Mapping[str, DatedPrice], months: int, advice: str) -> None:
        """`months` is how long after its own month a cost is taken to hold."""
        for name, cost in costs.items():
            if cost.per:
                self._add_dated_price("gas_cost", name, cost, cost.per)
            else:
                message = f"The {name} on page {cost.source.page} has no unit. {advice}."
                self.gaps.append(Gap("gas-cost", message, "gas-cost"))
        name, latest = max(costs.items(), key=lambda cost: cost[1].since or date.min)
        if latest.per and latest.amount and is_stale(latest, self._request.date, months):
            age = f"is from {latest.since}" if latest.since else "has no date"
            self.gaps.append(Gap("stale-gas-cost", f"The latest {name} on file {age}. {advice}.", "gas-cost"))

    def _add_gas_cost(self, supply: Supply) -> None:
        plan, request = self._plan, self._request
        if request.gas_cost is not None:
            self._add_unit_price(
                "gas_cost", "Gas cost, as given", Decimal(request.gas_cost), request.unit, _GIVEN
            )
            return
        advice = f"Pass --gas-cost, in dollars per {UNIT_NAMES[request.unit]}"
        if len(plan.gas_formulas) == 1:
            (ready,) = plan.gas_formulas
            result = self._evaluate(ready)
            asked = not ready.names.isdisjoint(request.settings)
            if isinstance(result, Lacking):
                advice += f", or {result.advice()}"
                if asked:
                    self.gaps.append(
                        Gap("input", f"{ready.formula.name} also needs {result.advice()}.", "set")
                    )
            elif asked or not (supply.pga or plan.gas_costs):
                self._add_formula_price("gas_cost", ready, result)
                return
        elif any(not ready.names.isdisjoint(request.settings) for ready in plan.gas_formulas):
            self.gaps.append(Gap("input", f"{several(plan.gas_formulas)}. {advice}.", "gas-cost"))
        if costs := {"PGA": supply.pga} if supply.pga else plan.gas_costs:
            self._add_costs_on_file(costs, 1 if supply.pga else months_in_force(plan.edition.filing), advice)
        elif supply.has_history or (plan.passes_gas_cost and not plan.index_price):
            message = f"No gas cost is on file for this customer on {request.date}. {advice}."
            self.gaps.append(Gap("gas-cost", message, "gas-cost"))
        elif not plan.index_price:
            self.notes.append("The filing says nothing of a separate gas cost, so none is added.")


def _unknown_note(option: str, value: str, choices: Sequence[tuple[str, str]]) -> str:
    used = dict(choices).get(option)
    outcome = f"This is the bill for {noun(option)} {used}." if used else "Its price doesn't depend on that."
    return f"The tariff names no {noun(option)} {value!r}. {outcome}"


def _scaled(line: BillLine, factor: Decimal) -> BillLine:
    rate = line.rate * factor
    return line._replace(rate=rate, amount=cents(line.quantity * rate))


def _no_rate(plan: Plan, supply: Supply) -> Gap:
    if supply.current_charge:
        return Gap(
            "no-rate",
            "The filing has only a current charge. Leave out --gas-cost to use it.",
            "gas-cost",
        )
    if dates := [
        p.effective_date for p in plan.edition.filing.delivery_points if p.amount and p.effective_date
    ]:
        return Gap("date", f"The only price on file is a current charge from {min(dates)} on.", "date")
    return Gap(
        "no-rate", "The filing states no monthly rate: no customer charge and no price for gas delivered."
    )
