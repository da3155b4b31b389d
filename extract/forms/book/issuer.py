"""Whose rates a book, an ordinance or an exhibit sets out."""

import re
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

from extract.forms.book.rows import bare, cells_of, slug, word_set
from extract.records import Finding

NOT_IN_A_NAME = word_set(
    """a adjustment agreement all an applicable approving between by charge charges commercial commission
    contents cost customer customers department effective exhibit firm for from general hereby if in index
    industrial interruptible issued large monthly no other our president mechanism purchased railroad rate
    rates recovery regulations residential rider rules sales schedule schedules settlement sheet small
    summary tariff tariffs terms that this to total transportation under welcome whereas with your"""
)
COMMON_WORDS = word_set(
    """& and co company corp corporation distribution electric energy fuel gas inc llc municipal natural of
    pipeline power propane public service services system the utilities utility works"""
)
WORD = r"[A-Z][\w&'’‘.-]{0,24}"
LEGAL_FORM = r"(?i:,? (?:(?:inc|l\.?l\.?c|ltd|l\.?p|corp|co)\b\.?|(?:incorporated|corporation|company)\b))"
TRADE = r"(?i:gas|energy|utilities|utility|propane|pipeline|light|power|fuel|electric|resources)"
BODY = r"(?i:services?|works|system|distribution|delivery|district|authority|cooperative|association)"
OF_PLACE = rf" (?i:of) {WORD}(?: {WORD})?"
FIRM = re.compile(
    rf"\b(?:{WORD} (?:(?:and|&) )?){{1,5}}(?=[A-Z]){TRADE}\b(?: (?=[A-Z]){BODY}\b)?"
    rf"(?:{OF_PLACE}(?={LEGAL_FORM}))?(?P<legal>{LEGAL_FORM}{{1,2}})?(?:{OF_PLACE}$)?"
)
OTHER_FIRM = re.compile(rf"(?:{WORD} (?:(?:and|&|of) )?){{0,7}}{WORD}(?<!,){LEGAL_FORM}(?:{OF_PLACE}$)?")
NOT_IN_A_TOWN = (
    r"(?i:texas|tx|gas|natural|municipal|ordinance|code|rates?|utilit\w+|and|that|to|is|shall|hereby|for"
    r"|(?:amend|establish|provid|sett|adopt|approv|fix|repeal|authoriz|regulat|revis|increas)ing)"
)
TOWN_WORD = rf"(?!{NOT_IN_A_TOWN}\b)(?:(?i:mt|ft|st)\.|[A-Z][\w'’-]{{1,20}})"
CITY_BODY = r"(?i:city (?:code|council|hall|limits))"
TOWN = re.compile(
    rf"\b(?=[A-Z])(?i:city|town|village) (?i:of) {TOWN_WORD}(?: (?!{CITY_BODY}){TOWN_WORD}){{0,2}}"
)
AFTER_A_NAME = re.compile(
    r"$|\s?[,(–—-]|\s(?:d/?b/?a|tariffs?|rates?|gas|natural|municipal|utilit|schedule|code|an?)\b", re.I
)
NAME_LABEL = re.compile(r"^(?:company|utility)(?: name)?: ?", re.I)
SIDE = r"(?i:(?:un)?incorporated|environs)"
DIVISION = re.compile(rf"((?:{WORD} ){{1,4}})(?i:division|service area)(?: ?[-–] ?(?P<side>{SIDE}))?$")
LONGEST_LINE = 2000
BRANDS_TRIED = 5
UNNAMED = Finding(
    "unreadable-header", "warning", "The document does not name the utility whose rates these are."
)


def letterhead(lines: Iterable[str]) -> str | None:
    """The utility named at the start of a line or a cell of its own."""
    for line in lines:
        for cell in (NAME_LABEL.sub("", bare(cell)) for cell in cells_of(line[:LONGEST_LINE])):
            for pattern in (TOWN, FIRM, OTHER_FIRM):
                match = pattern.match(cell)
                if match and AFTER_A_NAME.match(cell, match.end()) and _is_proper(match[0], cell):
                    return match[0]
    return None


def is_legal_name(line: str) -> bool:
    """Whether a line names a firm or a city beyond doubt. "Vehicle Fuel Service" may be a schedule."""
    name = letterhead([line])
    return name is not None and bool(TOWN.match(name) or re.search(LEGAL_FORM, name))


def named_in(lines: Iterable[str]) -> str | None:
    """The utility that running text names most. A firm comes before the city that sets its rates."""
    firms: Counter[str] = Counter()
    towns: Counter[str] = Counter()
    brands: Counter[str] = Counter()
    text = "\n".join(line[:LONGEST_LINE] for line in lines)
    for line in text.split("\n"):
        towns.update(match[0] for match in TOWN.finditer(line))
        for match in FIRM.finditer(line):
            name = _trimmed(match[0])
            if _is_proper(name, name):
                (firms if match["legal"] else brands)[name] += 1
    repeated = Counter(
        {
            name: count
            for name, count in brands.most_common(BRANDS_TRIED)
            if count > 1 and _is_brand(name, text)
        }
    )
    return next((names.most_common(1)[0][0] for names in (firms, towns, repeated) if names), None)


def town_in(lines: Iterable[str]) -> str | None:
    return next((match[0] for line in lines if (match := TOWN.search(line[:LONGEST_LINE]))), None)


def division_in(lines: Iterable[str]) -> str | None:
    """The part of a company that a letterhead names, as each part numbers its schedules alike."""
    for line in lines:
        for cell in cells_of(line[:LONGEST_LINE]):
            match = DIVISION.match(cell.rpartition(", ")[2])
            if match and _is_proper(match[1], ""):
                return " ".join(filter(None, (match[1].strip(), match["side"])))
    return None


def stand_in(text: str) -> str:
    """What takes the company's place in an id, so that two unnamed utilities never share a tariff."""
    return f"unnamed-{sha256(slug(text).encode()).hexdigest()[:8]}"


def _is_brand(name: str, text: str) -> bool:
    """A name with no legal form must speak of the trade, and never be written as common words are."""
    return bool(re.search(r"(?i)\b(?:gas|energy|(?<!public )utilit)", name)) and name.lower() not in text


def _trimmed(name: str) -> str:
    """Without the capitalised words of the sentence that ran into it."""
    words = name.split()
    before = [
        i
        for i, word in enumerate(words[:-1])
        if slug(word) in NOT_IN_A_NAME or word == "OF" or (word.endswith(".") and len(word) > 4)
    ]
    return " ".join(words[before[-1] + 1 :] if before else words).removeprefix("and ")


def _is_proper(name: str, line: str) -> bool:
    """Whether a name is more than the trade's common words. "The Gas Company, LLC" is, by its legal form."""
    words = set(slug(name).split("-"))
    if words & NOT_IN_A_NAME:
        return False
    return bool(words - COMMON_WORDS) or (
        len(words) > 3 and bool(words & {"llc", "inc", "company"}) and line.startswith(name)
    )
