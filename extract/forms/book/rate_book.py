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
from extract.forms.book.rows import passage_of, slug
from extract.forms.book.sections import Section, read_sections
from extract.forms.book.services import GAS, gas_sections, sets_rates
from extract.forms.book.sheets import Sheet, is_amid_text, opens_sheet, read_sheets
from extract.forms.book.tables import Tables
from extract.forms.book.titles import role_of
from extract.forms.kinds import kind_of
from extract.pages import Line, Page
from extract.records import Filing, Schedule

LINES_SEARCHED_FOR_A_NAME = 1500
LINES_SEARCHED_FOR_AN_ORDINANCE = 40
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
    sections = gas_sections(sections)
    rates = dict.fromkeys(filter(sets_rates, sections))
    if not rates:
        return
    book = Book(pages, sheets, sections)
    has_codes = any(section.code for section in rates)
    filings = {section: book.filing(section) for section in rates if _is_tariff(section, has_codes)}
    left = (section for section in sections if section.is_priced or section in rates)
    filings |= book.remainder([section for section in left if section not in filings], bool(filings))
    yield from with_distinct_ids([(section, filings[section]) for section in sections if section in filings])


def _is_tariff(section: Section, has_codes: bool) -> bool:
    """An ordinance that adopts a utility's schedules only recites figures ahead of them."""
    is_preamble = has_codes and not section.code and "whereas" in section.passage.text.lower()
    return section.role not in ("rider", "rules") and not is_preamble


class Book:
    """What a book's schedules share: its publisher, its riders and the ordinance that enacts it."""

    def __init__(self, pages: Sequence[Page], sheets: list[Sheet], sections: list[Section]) -> None:
        self._attached: set[Section] = set()
        self._references = References(sections)
        self._tables = Tables(sections)
        self._names = tuple((s.code, s.title) for s in sections if s.role == "schedule")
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

    def filing(self, section: Section) -> Filing:
        """A section as a tariff, with its rates from the sheet of rates and with the riders that it cites."""
        riders, findings = self._references.resolve(section)
        if section.role not in ("schedule", "untitled"):
            riders = []
        self._attached.update(riders)
        entry = self._tables.rates_of(section)
        own = [section, entry] if entry else [section]
        filing = self._filing(*_name_and_title(section), own, "rate_schedule")
        adjustments = (self._adjustment(section, rider) for rider in riders)
        return replace(
            filing,
            last_page=section.sheets[-1].page,
            description=section.scope,
            schedule_names=((section.code, section.title), *self._names),
            schedules=(*filing.schedules, *adjustments),
            findings=(*findings, *filing.findings),
        )

    def remainder(self, sections: list[Section], has_schedules: bool) -> dict[Section, Filing]:
        """So that no price is lost: each rider that no schedule cites, and the chapters of rules as one.

        Beside rate schedules, rules set fees and no monthly rate.
        """
        filings: dict[Section, Filing] = {}
        chapters: dict[tuple[str | None, ...], list[Section]] = defaultdict(list)
        for section in sections:
            if section.role in ("rules", "summary") and not section.code:
                chapters[self._company_of(section), section.sheets[0].division].append(section)
            elif section.role in ("rider", "rules") and section not in self._attached:
                filings[section] = self.filing(section)
        kind = "service_charge" if has_schedules else "rate_schedule"
        for rules in chapters.values():
            filings[rules[0]] = self._filing("general-terms", GENERAL_TERMS, rules, kind)
        return filings

    def _adjustment(self, section: Section, rider: Section) -> Schedule:
        passage = passage_of(self._tables.rows_for(section, rider))
        return Schedule(
            "rate_adjustment", _rider_code(rider), passage, rider.title, kind_of(rider.title) or "rider"
        )

    def _company_of(self, section: Section) -> str | None:
        """The sheet's own letterhead where others share it, as one file may hold several books."""
        name = slug(section.sheets[0].company)
        return self._spellings[name] if self._counts[name] > 1 else self._company

    def _filing(self, name: str, title: str, parts: list[Section], kind: str) -> Filing:
        first = parts[0].sheets[0]
        company = self._company_of(parts[0])
        dated = max((sheet for part in parts for sheet in part.sheets), key=lambda s: s.effective or date.min)
        if not parts[0].code and self._town and slug(self._town) != slug(company):
            name = slug(self._town, name)  # each city that a firm serves sets its own rates
        return Filing(
            tariff_id=tariff_id(company or self._stand_in, name, parts[0]),
            form="rate_book",
            company=company,
            first_page=first.page,
            last_page=parts[-1].sheets[-1].page,
            title=title,
            effective_date=dated.effective or stated_date(parts[0].passage.text) or self._enacted,
            supersedes_date=dated.supersedes,
            ordinance_no=self._ordinance,
            schedules=tuple(
                Schedule(
                    kind, part.code, part.passage, part.title, "fees" if kind == "service_charge" else "base"
                )
                for part in parts
            ),
            findings=() if company else (replace(UNNAMED, page=first.page),),
        )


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
