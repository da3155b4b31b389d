"""When a price holds: its season, and the dates that it starts and ends."""

from datetime import date, timedelta
from typing import NamedTuple

import regex

from extract.dates import DATE, MONTHS, parse_date
from extract.rates.phrases import any_of, named_groups, opening, words

_MONTH = (
    r"\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|(?-i:May|MAY)|june?|july?|aug(?:ust)?|"
    r"sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b\.?"
)
_DAY = r"(?:\s\d{1,2}(?:st|nd|rd|th)?\b)?"
_CYCLE = r"(?:\s(?:billing|revenue|bills?)(?:\s(?:cycle|month|period)s?)?)?"
_NO_YEAR = r"(?!\.?(?:\s\d{1,2})?,?\s(?:19|20)\d\d)"
# `November through April`, `Nov. 1 - Mar. 31`, `June, July and August`
_MONTH_SPAN = (
    rf"(?:(?P<month>{_MONTH}){_DAY}{_CYCLE}\s?(?:-|to|through|thru|until)\s?(?:the\s(?:(?:end|last\sday)\sof\s)?)?(?P<last>{_MONTH}){_DAY}"
    rf"|(?P<month>{_MONTH})\sand\send(?:s|ing)?\s(?:with|in)\s(?P<last>{_MONTH})"
    rf"|between\s(?P<month>{_MONTH}){_DAY}\sand\s(?P<last>{_MONTH}){_DAY}"
    rf"|(?P<month>{_MONTH})(?:(?:,\s?|,?\s(?:and|or|&)\s)(?P<month>{_MONTH})){{1,11}}){_NO_YEAR}"
)
_SEASON_NAMES = {
    "summer": "summer | off[ -](?:peak|season) | non-? ?(?:heating|winter) (?:season|months|period)",
    "winter": "winter | (?:on[ -])?peak (?:season|months|period) | on[ -]peak | heating (?:season|months)",
    "other": r"""
        (?:all |the |any |every )?(?:other|remaining) (?:\w+ )?months? | (?:all )?other times
        (?:rest|remainder|balance) of the year
    """,
}
_SEASON = regex.compile(rf"\m(?:{_MONTH_SPAN}|{named_groups(_SEASON_NAMES)}\b)", regex.I)
ALL_YEAR = words("year[ -]round | all (?:year|months|seasons) | (?:both|either|every) seasons?")

_WHEN = rf"(?:{DATE}|{_MONTH},?\s(?:of\s)?(?:19|20)\d\d\b)"
_ENDS = any_of("""
    through | thru | until | ending | ends | expir(?:es|ing|ed) | (?:terminat|ceas)e[sd]?
    (?P<before>before|prior to)
""")
_STARTS = any_of(r"""
    effective | eff\. | takes? effect | beginning | begins | starting | starts? | commencing
    as of | from | since | after | dated
""")
_FILLER = any_of("on | in | with | for | the | date | billing | bills | rendered | issued | of")
_DATED = opening(rf"""
    (?P<start>{_WHEN}) ?(?:-|to|through|thru|until|and (?:ending|before)) ?(?P<end>{_WHEN})
    between (?P<start>{_WHEN}),? and (?P<end>{_WHEN})
    \b{_ENDS}(?: (?:after|{_FILLER})){{0,4}}:? (?P<end>{_WHEN})
    \b{_STARTS}(?: {_FILLER}){{0,4}}:? (?P<start>{_WHEN})(?: ?(?:-|to) ?(?P<end>{_WHEN}))?
    (?:^[^\w(]*|\bon )(?P<start>{_WHEN})
    (?:^\W*|\b(?:(?<!\bof (?:\w+ )?)year|in|for|during|effective|beginning|starting|from) )
        (?P<year>20\d\d)(?:\W*$|,| (?:rates?|and|the)\b)
""")
DATE_OR_YEAR = regex.compile(rf"{_WHEN}|\b20\d\d\b", regex.I)
_LONE_MONTH = regex.compile(rf"({_MONTH})(?:,?\s(?:of\s)?(\d{{4}})\b|(?!\s\d))", regex.I)
_MONTH_AND_YEAR = regex.compile(rf"({_MONTH}),?\s(?:of\s)?(\d{{4}})", regex.I)


class Dates(NamedTuple):
    start: date | None
    end: date | None


def seasons_in(text: str) -> list[tuple[int, int, tuple[int, ...] | str]]:
    """Each season with its span: its months, or its name where only that is printed."""
    seasons: list[tuple[int, int, tuple[int, ...] | str]] = []
    for found in _SEASON.finditer(text):
        months = tuple(MONTHS[name[:3].lower()] for name in found.captures("month"))
        if found["last"]:
            count = (MONTHS[found["last"][:3].lower()] - months[0]) % 12 + 1
            months = tuple((months[0] + step - 1) % 12 + 1 for step in range(count))
        if len(months) < 12:
            seasons.append((*found.span(), tuple(sorted(months)) or str(found.lastgroup)))
    return seasons


def dates_in(text: str) -> Dates | None:
    start = end = None
    for found in _DATED.finditer(text) if any(map(str.isdigit, text)) else ():
        if found["year"]:
            start = date(int(found["year"]), 1, 1)
        if found["start"]:
            start, end = _date(found["start"]), None
        if found["end"] and (last := _date(found["end"], month_end=not found["before"])):
            end = last - timedelta(days=1) if found["before"] else last
    return Dates(start, end) if start or end else None


def billing_month(text: str) -> Dates | int | None:
    """The one month that a text names: its days, or its number where no year is given."""
    if (dates := dates_in(text)) and dates.start and dates.end:
        return dates
    named = {(MONTHS[found[1][:3].lower()], found[2]): found[0] for found in _LONE_MONTH.finditer(text)}
    if len(named) != 1:
        return None
    ((month, year), printed), *_ = named.items()
    return Dates(_date(printed), _date(printed, month_end=True)) if year else month


def _date(text: str, month_end: bool = False) -> date | None:
    found = _MONTH_AND_YEAR.fullmatch(text)
    if not found:
        return parse_date(text)
    first = date(int(found[2]), MONTHS[found[1][:3].lower()], 1)
    return (first + timedelta(days=31)).replace(day=1) - timedelta(days=1) if month_end else first
