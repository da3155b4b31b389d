"""Whether a rider's price raises the bill or lowers it."""

from extract.rates.phrases import words
from extract.rates.roles.drafts import Draft, charges_of

_LOWERS = words(r"""
    credit(?:s|ed)? | refund(?:s|ed)? | reduce[sd]? | decrease[sd]? | lowered | rebates? | decrements?
    deduct\w+ | subtracted
""")
_EITHER_WAY = words(r"(?:sur)?charge[sd]?(?: (?:or|and) |\s?/\s?|\s)\(?(?:sur)?(?:credit|refund)\w*")


def is_credit(draft: Draft, lead_in: str, title: str) -> bool:
    mention = draft.mention
    if draft.kind == "tax" and draft.per == "percent" and not mention.figure.value < 0:
        return False
    if mention.figure.bracketed and mention.row or draft.amount < 0:
        return True
    if mention.figure.bracketed and not mention.head.strip(" \t|").endswith(("cf", "therm")):
        return draft.kind != "tax"
    if draft.kind == "tax" or _EITHER_WAY.search(f"{title} {lead_in} {mention.column}"):
        return False
    for text in (mention.column, mention.head[-80:], mention.near_tail[:30], lead_in, title):
        if _LOWERS.search(text):
            return True
        if "surcharge" in text.lower():
            return False
    return False


def keep_printed_signs(drafts: list[Draft]) -> None:
    """In a table that brackets its credits, a figure without brackets is a charge."""
    rows = [draft for draft in charges_of(drafts, "surcharge") if draft.mention.table]
    for draft in rows:
        mention = draft.mention
        assert mention.table
        cells = [value.cell.text for row in mention.table.rows for value in row.values]
        is_marked = mention.figure.bracketed or mention.figure.value < 0
        if not is_marked and not _LOWERS.search(mention.column) and any("(" in cell for cell in cells):
            draft.amount = abs(draft.amount)
