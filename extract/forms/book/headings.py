"""The lines that head a rate schedule, a rider or another part of a book."""

import re
from functools import lru_cache
from typing import NamedTuple

from extract.forms.book.issuer import division_in, is_legal_name
from extract.forms.book.marks import NUMBER_SIGN, is_mark
from extract.forms.book.rows import LONGEST_TITLE, PRICE, bare, cells_of, is_title, word_set
from extract.forms.book.titles import SUBHEADING, Role, role_of

MOST_CELLS = 4
"""A line of more cells is a row of a table."""
DASH = r"[-–—]"
KEYWORD = (
    r"(?P<keyword>(?i:(?:(?:gas )?(?:rates?|service|tariff) )?(?:schedule|classification|rider|rate code)"
    r"|rate|sch\b\.?))"
)
# R, 1Z, R-2096-I, G - A, Rg 1, GS-Small, 41.2; NOT_CODES and length tell a word in capitals from a code.
BARE_CODE = (
    rf"(?:[A-Z]{{1,3}} ?{DASH} ?(?:[A-Z]|\d{{1,4}})(?= ?$| {DASH}|\W? ?\()"
    r"|(?!No)[A-Z][a-z][ -]\d\d?[A-Z]?|[A-Z]{1,4}-[A-Z][A-Za-z]{2,7}$"
    r"|[A-Z]{0,5}\d{1,5}(?:\.\d{1,2})?[A-Za-z]{0,3}|[A-Z]{1,5})(?:[-/][A-Z0-9]{1,5}\b){0,4}(?![\w'’])"
)
CODE = rf"(?P<code>{BARE_CODE})"
CODE_WORD = re.compile(rf"(?<![\w-]){CODE}")
LABELLED_CODE = rf"{KEYWORD} ?(?P<sign>{NUMBER_SIGN})? ?:? ?[\"“”(]?(?<![A-Za-z]){CODE}[\"”)]?"
REVISED = r"(?i:(?:\w+ revised|original) )?"
CODE_FIRST = re.compile(
    rf"{REVISED}(?:(?P<before>[A-Z][A-Za-z]{{2,14}}) )??{LABELLED_CODE}(?: (?:19|20)\d\d$)?"
    rf"(?: ?(?:{DASH}|[:.]))? ?(?P<title>.*)"
)
CODE_LAST = re.compile(rf"(?P<title>.{{4,}}?)(?: ?{DASH}|[,:])? \(?{LABELLED_CODE}\)?$")
CODE_IN_BRACKETS = re.compile(
    rf"(?P<title>.{{4,}}?) \( ?[\"“]?(?P<code>[A-Z]{{1,6}}(?: ?{DASH} ?[A-Z\d,]{{1,7}}){{0,3}})[\"”]?\)$"
)
NAMED_SCHEDULE = re.compile(r"(?P<keyword>(?i:rate schedule|rider)) ?: ?(?P<title>[A-Z].{5,})")
NOT_CODES = word_set(
    """AND ARE AREA AS BASE BASIS BOOK BY CASE CITY CLASS CODE CODES COST DATE FEE FEES FIRM FOR FORM GAS IN
    INDEX IS LARGE LEAF MCF CCF NAME NO OF ON OR PAGE PER PLAN RATE RATES RIDER SALES SHALL SHEET SMALL TABLE
    TERMS THE TITLE TO TYPE WILL WITH YEAR ZONE"""
)
NOT_BEFORE_A_CODE = word_set(
    "and by cancels canceling cancelling for in of or per plus see superseding supersedes the to under with"
)
CONTINUED = re.compile(rf"(?: ?{DASH} ?)?\(?\bcont(?:inued|['’]?d|\.)\.?\)?", re.I)
NUMBERING = re.compile(
    r"(?:(?i:sec(?:tion|\.)|article|part|§) ?[\dIVX][\d.IVX-]{0,11}"
    r"|\d\d?(?:\.\d{1,3}){1,2}|\(?(?:\d\d?|[A-Za-z]|[IVX]{2,4})[.)])[ .:–—-]{1,4}"
)
OPENING = re.compile(
    r"\W{0,200}(?:\w{1,3}[.)]\d{0,2}\s+)?(?=[A-Z])(?i:applicab(?:ility|le)\b(?! to:)|availab(?:ility|le)\b"
    r"|(?:application(?: of (?:schedule|rates?))?|territory)\s*(?:$|[:.]))"
)


class Heading(NamedTuple):
    role: Role
    code: str | None
    title: str | None


@lru_cache(maxsize=1024)
def coded_heading(text: str) -> Heading | None:
    """`RATE SCHEDULE NO. R-1`, `RIDER: GCR - GAS COST RECOVERY`, `General Service - Rate GS`."""
    if len(text) > 4 * LONGEST_TITLE or not re.search("sch|rate|rider|classif", text.lower()):
        return None
    if PRICE.search(text):
        return None
    cells = [words for cell in cells_of(text) if not _is_margin(cell) and (words := without_numbering(cell))]
    found = [heading for cell in cells if (heading := _coded(cell))]
    if len(found) > 1 or len(cells) > MOST_CELLS:
        return None
    # Beside a code stands its title, or the first line of its text.
    joined = _coded(" ".join(cells)) if len(cells) > 1 else None
    return joined or (found[0] if found and len(cells) <= 2 else None)


def _is_margin(cell: str) -> bool:
    return is_mark(cell) or (not _coded(cell) and bool(is_legal_name(cell) or division_in([cell])))


def titled_heading(text: str) -> Heading | None:
    """A title that says what follows it, such as `GAS COST ADJUSTMENT` or `Residential Service (RS-1)`."""
    if not is_title(text) or len(cells_of(text)) > 2:
        return None
    title = without_numbering(text).rstrip(".")
    role = role_of(title)
    if role is None or SUBHEADING.fullmatch(title) or is_opening(title) or title.endswith((":", ",")):
        return None
    return named_heading(role, title)


def named_heading(role: Role, title: str) -> Heading:
    match = CODE_IN_BRACKETS.match(title)
    return Heading(role, _tidy(match["code"]), match["title"]) if match else Heading(role, None, title)


def is_opening(text: str) -> bool:
    """Whether a line begins as a schedule does, by saying whom it is for."""
    return bool(OPENING.match(text))


def without_numbering(text: str) -> str:
    words = CONTINUED.sub("", bare(text)).strip()
    numbering = NUMBERING.match(words + " ")
    return words[numbering.end() :] if numbering else words


def _coded(text: str) -> Heading | None:
    for pattern in (CODE_FIRST, CODE_LAST):
        match = pattern.match(text)
        if not match or _is_word(match):
            continue
        title = match["title"].strip(" -–—()")
        words = (match.groupdict().get("before") or "") if pattern is CODE_FIRST else title.rpartition(" ")[2]
        if words.lower() in NOT_BEFORE_A_CODE or (title and not _is_name(title)) or _is_figure(match):
            continue
        return _heading(match, title)
    if (match := NAMED_SCHEDULE.match(text)) and _is_name(match["title"]):
        return Heading(_role(match["keyword"]), None, match["title"])
    return None


def _heading(match: re.Match[str], title: str) -> Heading:
    """What stands beside a code is its title, unless it is more of the code or is the page's heading."""
    role, code = _role(match["keyword"]), _tidy(match["code"])
    if re.fullmatch(r"[A-Z]{1,3}(?:-\w{1,3}){0,2}", title) and role_of(title) is None:
        return Heading(role, f"{code}-{_tidy(title)}", None)
    is_own = title and not is_legal_name(title) and not title.lower().startswith("effective")
    return Heading(role, code, title if is_own else None)


def _is_word(match: re.Match[str]) -> bool:
    """Whether the code is only a word in capitals, as in "RATE BASED ON READINGS"."""
    code = match["code"]
    runs_on = bool(re.match(r" [A-Z]", match.string[match.end("code") :]))
    is_set_off = len(code) == 2 and match.string[match.end("code") :].startswith((":", ")", " -", " –"))
    return (code in NOT_CODES and not is_set_off) or (
        runs_on and code.isalpha() and len(re.findall("[AEIOU]", code)) >= 2 and len(code) > 3
    )


def _is_name(title: str) -> bool:
    return (
        is_title(title)
        and not title.startswith((",", "&", "and ", "AND ", "or "))
        and not title.endswith(",")
    )


def _is_figure(match: re.Match[str]) -> bool:
    """Whether "Rate 5.25" or "Tax Rate 5" is a price with its label."""
    return (
        match["keyword"].lower() == "rate"
        and not match["sign"]
        and ("." in match["code"] or (match.groupdict().get("before") or "").lower() not in ("", "standard"))
    )


def _role(keyword: str) -> Role:
    return "rider" if keyword.lower().endswith("rider") else "schedule"


def _tidy(code: str) -> str:
    return re.sub(rf" ?{DASH} ?", "-", code).replace(",", "")
