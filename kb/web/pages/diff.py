"""What changed between two filings of a tariff."""

from dataclasses import replace
from typing import Any

from kb.calculator import OptionError, parse_request
from kb.calculator.history import StoredFiling, revision_date
from kb.diff import diff, in_order
from kb.errors import KnowledgeBaseError
from kb.web.advice import choices_in_words, in_plain_words
from kb.web.bill_form import given_options
from kb.web.fields import OPTION_FIELDS, Field, read_options
from kb.web.listing import summaries
from kb.web.pages.tariff import named_tariff
from kb.web.visit import Visit
from kb.web.wording import day


def page(visit: Visit) -> Any:
    tariff = named_tariff(visit)
    options, _ = given_options(visit.query)
    if "usage" not in options:
        options.pop("unit", None)
    errors = read_options(options)[1]
    values = {name: visit.get(name) for name in ("from", "to")} | {k: v[-1] for k, v in options.items()}
    changes, used = None, None
    if len(tariff.filings) > 1 and not errors:
        try:
            changes = diff(tariff, values["from"] or None, values["to"] or None, options)
            used = parse_request(changes.effect.options)
            values |= {"from": str(changes.old.id), "to": str(changes.new.id)}
            values |= {"usage": str(used.usage), "unit": used.unit}
        except OptionError as error:
            errors[error.option] = error.problem
        except KnowledgeBaseError as error:
            errors["from" if repr(values["from"]) in str(error) or not values["to"] else "to"] = str(error)
    filings = Field("", "", choices={str(each.id): _described(each) for each in in_order(tariff)}, blank=None)
    fields = [
        replace(filings, name="from", label="From"),
        replace(filings, name="to", label="To"),
        *(
            replace(each, hint="")
            for name, each in OPTION_FIELDS.items()
            if name in {"usage", "unit", *options}
        ),
    ]
    return visit.render(
        "diff.html",
        400 if errors else 200,
        summary=summaries(visit.reader, [tariff.id])[tariff.id],
        tariff=tariff,
        fields=[each.filled(values.get(each.name, ""), errors.get(each.name, "")) for each in fields],
        changes=changes,
        used=used,
        choices=choices_in_words(_stated(changes.effect.options) if changes else {}),
        in_plain_words=in_plain_words,
    )


def _stated(options: dict[str, object]) -> dict[str, object]:
    """The typical bill's gas cost of nothing is put in words of its own."""
    return {name: value for name, value in options.items() if (name, value) != ("gas-cost", "0")}


def _described(stored: StoredFiling) -> str:
    return f"{day(revision_date(stored.filing)) or 'Undated'}: {stored.document}"
