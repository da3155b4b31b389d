"""Whom a rider's sheet gives a price, which is evidence of whom it applies to."""

from collections.abc import Iterator

from extract.passage import Passage
from extract.rates.audience import Audience
from extract.rates.headings.schedules import Claim, claims
from extract.rates.links.sentences import Span
from extract.rates.text.mentions import Mention
from extract.rates.text.sheet import sheet_text
from extract.tables import find_tables
from extract.tables.values import is_empty_value

_LARGEST_PRICE = 1000


def prices_by_claim(passage: Passage, audience: Audience) -> dict[Claim, Span]:
    """The first price in a sentence for this tariff, for others, and for no one in particular."""
    sheet = sheet_text(passage)
    found: dict[Claim, Span] = {}
    for mention, claim in zip(sheet.mentions, claims(sheet, audience, by_code_only=False), strict=True):
        if _is_a_price(mention):
            start, end, anchor = map(
                sheet.clean.printed, (mention.statement.start, mention.statement.end, mention.figure.start)
            )
            found.setdefault(claim, (start, end, anchor))
    return found


def lone_price(passage: Passage, priced: dict[Claim, Span]) -> Span | None:
    """A rider with one price is for those whom that price is for."""
    is_lone = set(priced) == {"others"} and sum(map(_is_a_price, sheet_text(passage).mentions)) == 1
    return priced["others"] if is_lone else None


def _is_a_price(mention: Mention) -> bool:
    """A budget or a rebate is large, or in whole dollars."""
    figure = mention.figure
    return figure.shape == "money" and bool(figure.value % 1) and abs(figure.value) < _LARGEST_PRICE


def blank_entry(passage: Passage, audience: Audience) -> Span | None:
    """The row or the column for this tariff, if it is there and says `None` or `N/A` throughout."""
    own = [
        (row, value)
        for table in find_tables(passage)
        for row in table.rows
        for value in row.values
        if any(audience.is_named_in(heading) for heading in (row.label, *value.headings))
    ]
    is_blank = bool(own) and all(is_empty_value(value.cell.text) for _, value in own)
    return (own[0][0].start, own[0][0].end, own[0][0].start) if is_blank else None


def row_verdicts(passage: Passage, audience: Audience) -> Iterator[tuple[bool | None, Span]]:
    """Whom each row is for, in the tables that name any schedule. None is a row for anyone."""
    for table in find_tables(passage):
        found = []
        for row in table.rows:
            headings = (
                *row.labels,
                *row.sections,
                *(text for value in row.values for text in value.headings),
            )
            verdicts = {audience.is_named_in(heading) for heading in headings} - {None}
            found.append((any(verdicts) if verdicts else None, (row.start, row.end, row.start)))
        if any(verdict is not None for verdict, _ in found):
            yield from found
