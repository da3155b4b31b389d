"""Rate books: a city's or a utility's sheets, and ordinances or rate pages that have no sheets."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import islice

from extract.dates import DATE, parse_date
from extract.forms.book.ids import tariff_id, with_distinct_ids
from extract.forms.book.issuer import UNNAMED, letterhead, named_in, stand_in, town_in
from extract.forms.book.outline import may_be_title
from extract.forms.book.references import References, cited_sheets
from extract.forms.book.rows import is_title, printed, slug
from extract.forms.book.sections import Section, read_sections
from extract.forms.book.services import GAS, gas_sections, sets_rates
from extract.forms.book.sheets import Sheet, is_amid_text, opens_sheet, read_sheets
from extract.forms.book.summaries import Summaries
from extract.forms.book.titles import role_of
from extract.forms.kinds import kind_of, lists_towns
from extract.forms.opening import readable
from extract.pages import Line, Page
from extract.records import Filing, Schedule, SheetKind

LINES_SEARCHED_FOR_A_NAME = 1500
LINES_SEARCHED_FOR_AN_ORDINANCE = 40
FEWEST_RIDER_WORDS = 5
GENERAL_TERMS = "General terms and fees"
IN_SENTENCE = r"(?:[^.$]|(?<=\bNo)\.|(?<=\d)\.(?=\d)){0,90}?"
TAKES_EFFECT = re.compile(
    rf"(?:^\W{{0,9}}|\d\. {{1,4}}|\b(?:ordinance|resolution|rates|schedule|tariffs?)\b{IN_SENTENCE})"
    rf"\b(?:effective|takes? effect|in (?:full )?force|into effect)\b{IN_SENTENCE}({DATE})",
    re.I | re.M,
)
ORDINANCE = re.compile(
    r"^\W{0,80}ordinance (?:no\.?|number|#) ?([A-Z]{0,3}-?\d[\w-]{0,16})\W{0,9}$", re.I | re.M
)


def starts(lines: Sequence[Line], index: int) -> bool:
    """A book's first title block, where it follows another document on one page of a text file.

    A page that no other form claims is a book's anyway, and its later sheets start nothing new.
    """
    if not opens_sheet(lines, index) or not is_amid_text(lines, index):
        return False
    return not any(opens_sheet(lines, earlier) for earlier in range(index - 1, -1, -1))


def read(pages: Sequence[Page]) -> Iterator[Filing]:
    """One filing for each rate schedule. Pages that set no gas rate give none."""
    if not any(GAS.search(page.text) for page in pages):
        return
    sheets = list(read_sheets(pages))
    sections = read_sections(sheets, cited_sheets(row.text for sheet in sheets for row in sheet.body))
    sections = _marked(gas_sections(sections))
    rates = dict.fromkeys(filter(sets_rates, sections))
    if not rates:
        return
    book = Book(pages, sheets, sections)
    has_codes = any(section.code for section in rates)
    tariffs = [
        tariff
        for section in sections
        for tariff in book.tariffs_of(section, section in rates and _is_tariff(section, has_codes))
    ]
    filings = {section: book.filing(section) for section in tariffs}
    left = (section for section in sections if section.is_priced or section in rates)
    filings |= book.remainder([section for section in left if section not in filings], bool(filings))
    in_order = sorted(filings, key=lambda section: section.sheets[0].page)
    yield from with_distinct_ids([(section, filings[section]) for section in in_order])


def _is_tariff(section: Section, has_codes: bool) -> bool:
    """An ordinance that adopts a utility's schedules only recites figures ahead of them."""
    is_preamble = has_codes and not section.code and "whereas" in section.passage.text.lower()
    return section.role not in ("rider", "rules") and not is_preamble


def _marked(sections: list[Section]) -> list[Section]:
    """Beside coded schedules, untitled text that prices adjustments is no schedule, and may bear on any."""
    if any(section.code and section.role == "schedule" for section in sections):
        for section in sections:
            if section.role == "untitled" and section.is_priced and _prices_riders(section.passage.text):
                section.role = "rider"
    return sections


def _prices_riders(text: str) -> bool:
    lowered = text.lower()
    return "whereas" not in lowered and sum(map(lowered.count, ("rider", "adjustment"))) >= FEWEST_RIDER_WORDS


class Book:
    """What a book's schedules share: its publisher, its riders and the ordinance that enacts it."""

    def __init__(self, pages: Sequence[Page], sheets: list[Sheet], sections: list[Section]) -> None:
        self._attached: set[Section] = set()
        self._references = References(sections)
        self._summaries = Summaries(sections)
        charted = (entry for entries in self._summaries.unsheeted.values() for entry in entries)
        self._names = tuple((s.code, s.title) for s in (*sections, *charted) if s.role == "schedule")
        self._about_towns = [s for s in sections if s.role == "rules" and lists_towns(s.title)]
        names = [sheet.company for sheet in sheets if sheet.company]
        self._counts = Counter(map(slug, names))
        self._spellings = {slug(name): name for name in reversed(names)}
        lines = list(islice((line.text for page in pages for line in page.lines), LINES_SEARCHED_FOR_A_NAME))
        ordinance = ORDINANCE.search("\n".join(lines[:LINES_SEARCHED_FOR_AN_ORDINANCE]))
        self._ordinance = ordinance[1] if ordinance else None
        self._company = self._spellings[self._counts.most_common(1)[0][0]] if names else None
        if len(names) < max(2, len(sheets) / 4) and (ordinance or not sheets[0].company):
            self._company = named_in(lines) or sheets[0].company or letterhead(lines[:3])
        self._town = town_in(lines[:LINES_SEARCHED_FOR_AN_ORDINANCE]) if ordinance else None
        self._stand_in = stand_in(pages[0].text)
        self._enacted = stated_date("\n".join(lines)) if ordinance or len(pages) == 1 else None

    def tariffs_of(self, section: Section, sets_own_rates: bool) -> list[Section]:
        """A summary yields the schedules that have no sheet of their own, and is no tariff beside them."""
        if section.role == "summary" and self._summaries.is_shared_out(section):
            return self._summaries.unsheeted.get(section, [])
        is_summarized = section.role == "schedule" and self._summaries.part_for(section) is not None
        return [section] if sets_own_rates or is_summarized else []

    def filing(self, section: Section) -> Filing:
        """A section as a tariff, with its part of a summary and all the riders that may bear on it."""
        cited, findings = self._references.resolve(section) if section.rows else ([], [])
        self._attached.update(cited)
        is_schedule = section.role in ("schedule", "untitled", "summary")
        riders = self._references.beside(section, cited) if is_schedule else []
        company = self._company_of(section)
        riders = [rider for rider in riders if rider in cited or self._company_of(rider) == company]
        part = self._summaries.part_for(section) if section.role == "schedule" else None
        own = list(dict.fromkeys(each for each in (section, part) if each and each.rows))
        filing = self._filing(*_name_and_title(section), own, "rate_schedule", section)
        shared = (*map(_adjustment, riders), *map(_about_towns, self._about_towns if is_schedule else ()))
        return replace(
            filing,
            last_page=section.sheets[-1].page,
            description=section.scope,
            schedule_names=((section.code, section.title), *self._names),
            schedules=(*filing.schedules, *shared),
            findings=(*findings, *filing.findings),
        )

    def remainder(self, sections: list[Section], has_schedules: bool) -> dict[Section, Filing]:
        """So that no price is lost: the chapters of rules, and riders that no schedule cites, as one filing.

        Beside rate schedules, rules set fees and no monthly rate.
        """
        filings: dict[Section, Filing] = {}
        chapters: dict[tuple[str | None, ...], list[Section]] = defaultdict(list)
        for section in sections:
            is_placed = section in self._attached or self._summaries.is_shared_out(section)
            if section.role not in ("rules", "summary", "rider") or (is_placed and section.role != "rules"):
                continue
            if section.role == "rider" and not has_schedules or section.role == "rules" and section.code:
                filings[section] = self.filing(section)
            elif section.role != "rider" or not self._references.is_for_schedules(section):
                chapters[self._company_of(section), section.sheets[0].division].append(section)
        kind = "service_charge" if has_schedules else "rate_schedule"
        for rules in chapters.values():
            if any(kind_of(section.title) not in ("example", "other") for section in rules):
                filings[rules[0]] = self._filing("general-terms", GENERAL_TERMS, rules, kind, rules[0])
        return filings

    def _company_of(self, section: Section) -> str | None:
        """The sheet's own letterhead where others share it, as one file may hold several books."""
        name = slug(section.sheets[0].company)
        return self._spellings[name] if self._counts[name] > 1 else self._company

    def _filing(self, name: str, title: str, parts: list[Section], kind: str, named: Section) -> Filing:
        first = parts[0].sheets[0]
        company = self._company_of(parts[0])
        dated = max((sheet for part in parts for sheet in part.sheets), key=lambda s: s.effective or date.min)
        if not named.code and self._town and slug(self._town) != slug(company):
            name = slug(self._town, name)  # each city that a firm serves sets its own rates
        return Filing(
            tariff_id=tariff_id(company or self._stand_in, name, named),
            form="rate_book",
            company=company,
            first_page=first.page,
            last_page=parts[-1].sheets[-1].page,
            title=title,
            effective_date=dated.effective or stated_date(parts[0].passage.text) or self._enacted,
            supersedes_date=dated.supersedes,
            ordinance_no=self._ordinance,
            schedules=tuple(
                Schedule(kind, part.code, part.passage, part.title, _kind(part, named, kind))
                for part in parts
            ),
            findings=() if company else (replace(UNNAMED, page=first.page),),
        )


def _kind(part: Section, tariff: Section, section: str) -> SheetKind:
    if (kind := kind_of(part.title)) in ("example", "other") and part.role == "rules":
        return kind
    if section == "service_charge":
        return "fees"
    return "base" if part is tariff or section != "rate_schedule" or tariff.role != "schedule" else "summary"


def _adjustment(rider: Section) -> Schedule:
    kind = kind_of(rider.title) or kind_of(
        " ".join(row.text for row in printed(rider.rows)[:2] if is_title(row.text))
    )
    dates = [sheet.effective for sheet in rider.sheets if sheet.effective]
    return Schedule(
        "rate_adjustment",
        _rider_code(rider),
        rider.passage,
        rider.title and readable(rider.title, rider.code),
        kind if kind in ("gas_cost", "weather", "tax", "other") else "rider",
        min(dates, default=None),
        tuple(sheet.number for sheet in rider.sheets if sheet.number),
    )


def _about_towns(section: Section) -> Schedule:
    return Schedule("rate_adjustment", section.code, section.passage, section.title, "other")


def _name_and_title(section: Section) -> tuple[str, str]:
    """A sheet with no heading may have its title in the running header, and is known by its number."""
    if section.name:
        return section.name, section.title or f"Rate schedule {section.code}"
    first = section.sheets[0]
    captions = (text for text in first.captions if may_be_title(text))
    title = next((text for text in captions if role_of(text) in ("schedule", "summary")), "Gas rates")
    return slug("sheet", first.number) if first.number else slug(title), title


def _rider_code(rider: Section) -> str | None:
    number = rider.sheets[0].number
    return rider.code or (f"Sheet No. {number}" if number else None)


def stated_date(text: str) -> date | None:
    """The day on which the text says that its rates begin: the first, if they rise in steps."""
    text = re.sub(r"(?im)^.{0,9}\b(?:whereas|supersed|cancel).*$", "", text)
    return min(filter(None, (parse_date(match[1]) for match in TAKES_EFFECT.finditer(text))), default=None)
