"""The blocks of one tariff, gathered sheet by sheet, as a filing."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from extract.forms.gsd import labels as form
from extract.forms.gsd.blocks import Block
from extract.forms.gsd.header import CONTRACT_FIELDS, FLAG_FIELDS, Header, read_header, unreadable_header
from extract.forms.gsd.labels import Section
from extract.forms.gsd.names import Names
from extract.forms.gsd.rows import Row, plain, trimmed
from extract.forms.gsd.scattered import in_row_order, is_scattered, scattered_text
from extract.forms.gsd.schedules import read_schedules
from extract.forms.gsd.services import read_services
from extract.forms.gsd.sheets import Identity, Sheet
from extract.forms.gsd.tables import (
    CustomerTable,
    is_name_line,
    read_contract_customers,
    read_customers,
    read_points,
)
from extract.forms.kinds import outlined
from extract.records import Filing, Finding, Form, Schedule

_RULES_TITLE = "Service rules and charges"


@dataclass
class Tariff:
    """A tariff being read; or, if no sheet names one, the rules that a company files once for all."""

    first_page: int
    last_page: int
    identities: list[Identity] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    titled_form: Form | None = None

    def add(self, sheet: Sheet, blocks: Sequence[Block]) -> None:
        self.last_page = sheet.page
        self.titled_form = self.titled_form or sheet.form
        if sheet.identity:
            self.identities.append(sheet.identity)
        if blocks and blocks[0].section is form.UNKNOWN and blocks[0].title is None:
            self._drop_repeated_title(blocks[0])
        self.blocks += blocks

    def _drop_repeated_title(self, block: Block) -> None:
        """A section that we don't know repeats its heading on each page, like any other."""
        block.title = self.blocks[-1].title if self.blocks else None
        block.rows = trimmed(block.rows)
        if block.rows and plain(block.rows[0].text).rstrip(":") == block.title:
            del block.rows[0]

    @property
    def identity(self) -> Identity:
        """Each value as most of the sheets give it, which outvotes OCR slips."""
        columns = zip(*self.identities, strict=True)
        stated = ([value for value in column if value] for column in columns)
        return Identity(*(max(dict.fromkeys(values), key=values.count, default=None) for values in stated))  # type: ignore[arg-type]

    @property
    def open_section(self) -> Section:
        return self.blocks[-1].section if self.blocks else form.UNKNOWN

    def has(self, *sections: Section) -> bool:
        return any(block.section in sections for block in self.blocks)

    def rows(self, section: Section) -> list[Row]:
        return [row for block in self.blocks if block.section is section for row in block.rows]

    def filing(self) -> Filing:
        identity = self.identity
        drawn = any(block.drawn for block in self.blocks)
        scattered = not drawn and is_scattered(self.blocks)
        header = read_header(self.rows(form.HEADER), self.rows(form.REASONS), drawn, scattered)
        kind = self._form(header)
        is_rules = not identity.names_tariff and not self.has(form.HEADER, *form.RATE_TABLES)
        findings = [] if is_rules else self._identity_findings() + header.findings(kind, self.first_page)
        findings += [scattered_text(self.first_page)] if scattered else []
        schedules: list[Schedule] = []
        for run in self._text_runs():
            read, doubts = read_schedules(run)
            schedules += read
            findings += doubts
        table = self._customers(kind)
        points, unread_points = read_points(self.rows(form.POINTS))
        return Filing(
            tariff_id=str(identity.rrc_tariff_no or self._made_id(is_rules, schedules)),
            form=kind,
            company=identity.company,
            first_page=self.first_page,
            last_page=self.last_page,
            rrc_coid=identity.rrc_coid,
            rrc_tariff_no=identity.rrc_tariff_no,
            title=_RULES_TITLE if is_rules else None,
            tariff_code=identity.tariff_code,
            schedules=outlined(schedules),
            customers=tuple(table.customers),
            pga_rates=tuple(table.pga_rates),
            delivery_points=tuple(points),
            services=tuple(read_services(self.rows(form.SERVICES))),
            findings=(*findings, *table.findings, *unread_points),
            **header.values,
        )

    def _form(self, header: Header) -> Form:
        """The labels tell the form; the title, which can be missing or misread, only breaks a tie."""
        if header.labels & CONTRACT_FIELDS or self.has(form.RATE_COMPONENT, form.POINTS):
            return "gsd2"
        if header.labels.intersection(FLAG_FIELDS) or self.has(form.RATE_SCHEDULE):
            return "gsd1"
        return self.titled_form or "gsd1"

    def _identity_findings(self) -> list[Finding]:
        identity = self.identity
        values = {
            "company name": identity.company,
            "company number": identity.rrc_coid,
            "tariff code": identity.tariff_code,
            "tariff number": identity.rrc_tariff_no,
        }
        lacking = ", ".join(name for name, value in values.items() if value is None)
        return (
            [unreadable_header(f"No value could be read for: {lacking}.", self.first_page)] if lacking else []
        )

    def _made_id(self, is_rules: bool, schedules: Sequence[Schedule]) -> str:
        identity = self.identity
        code = next((schedule.code for schedule in schedules if schedule.code), "")
        own = "service rules" if is_rules else f"{code} page {self.first_page}"
        return "-".join(
            re.findall(r"[a-z\d]+", f"{identity.company or identity.rrc_coid or ''} {own}".lower())
        )

    def _text_runs(self) -> Iterator[list[Block]]:
        """The blocks of each section of text, across page breaks."""
        run: list[Block] = []
        for block in self.blocks:
            if run and (block.section is not run[0].section or block.title not in (None, run[0].title)):
                yield run
                run = []
            if block.section.prose:
                run.append(block)
        if run:
            yield run

    def _customers(self, kind: Form) -> CustomerTable:
        rows = self.rows(form.CUSTOMERS)
        if kind == "gsd2" and not any(is_name_line(row.text) for row in rows):
            labels = [row for block in self.blocks if block.section is form.CUSTOMERS for row in block.labels]
            return read_contract_customers(rows, labels)
        prose = (row for block in self.blocks if block.section.prose for row in block.rows)
        return read_customers(list(in_row_order(rows)), Names(prose))
