"""The title in the opening words of a schedule whose heading and text run on as one paragraph."""

import re
from itertools import takewhile

from extract.forms.book.rows import MINOR_WORDS, word_set

OPENING_LENGTH = 320
MOST_WORDS = 14
CODE = r"[A-Z\d][A-Za-z\d./]{0,7}(?:-[A-Z\d.]{1,6}){0,4}"
#: A letterhead, and the code ahead of a title: `RIDER: FF - `, `Rate Schedule 10 `, `RIDER: `.
AHEAD_OF_TITLE = re.compile(
    r"(?:[^a-z$]{0,200}?\b(?:RATE SHEET|TARIFF FOR GAS SERVICE)\s+)?"
    r"(?:(?i:(?:rate )?schedule(?! of)|(?:tariff )?sheet|rider|rate(?= \w{1,3}\b))\b:?\s*(?i:no\.\s*)?"
    rf"(?:{CODE}\s*[-–—:]\s+|(?:[A-Z]{{1,2}}|[A-Z-]*\d[\w.-]*)\s+)?)?"
)
#: Where a title ends: at its code, a clause's heading or number, or the end of its sentence or line.
TITLE_END = re.compile(
    r"\b(?i:rate schedule|schedule no|applica(?:bility|ble|tion)|availab(?:ility|le)|purpose|effective"
    r"|provisions? for|monthly (?:base )?rates?|territory|who (?:pays|may|is))\b"
    r"|\s\(?(?:[A-Z]|\d\d?|[IVX]+)[.)]\s"
    r"|(?<!\bNo)(?<!\bNO)[.:;](?:\s|$)|[\n\t$]"
)
SENTENCE_OPENERS = word_set("A All An Any Each For If In The This Under")
ORDINARY_WORDS = word_set("act ad all and fee for gas law low new non of oil out tax the use")
LONGEST_ACRONYM = 3
LONGEST_CODE = 6
CHARGE_NAME = re.compile(
    r"(?:\b(?!(?:a|an|the|of|for|on|this|monthly|one|time)\b)[a-z]+\s){2,4}(?:surcharge|fee|rider|credit)\b",
    re.I,
)


def opening_title(text: str, code: str | None) -> str | None:
    """`Franchise Fee Adjustment`, from "RIDER: FF - FRANCHISE FEE ADJUSTMENT Application For ..."."""
    opening = text[:OPENING_LENGTH].lstrip(" \t\n#*")
    opening = re.sub(r"(?<=[A-Z,-])\n(?=[A-Z]{2})", " ", opening)  # capitals wrap like any text
    ahead = AHEAD_OF_TITLE.match(opening)
    rest = opening[ahead.end() if ahead else 0 :]
    end = TITLE_END.search(rest)
    words = _title_words(rest[: end.start() if end else None].split(), is_priced=bool(end and end[0] == "$"))
    if ahead and ahead[0] and len(words) > 2 and words[0] == (code or "").rpartition("-")[2]:
        del words[0]  # `SCHEDULE CAP CONSERVATION ...`
    title = re.sub(rf" \((?i:rider|rate|schedule) {CODE}\)$", "", " ".join(words))
    return readable(title.strip(" ,-–—*"), code) or None


def charge_name(text: str, code: str | None) -> str | None:
    """For a rider with no heading: its id if that is in words, or the charge that its text first names."""
    if code and _is_in_words(code):
        return readable(code)
    named = CHARGE_NAME.search(text, 0, OPENING_LENGTH)
    return readable(" ".join(named[0].upper().split())) if named else None


def readable(title: str, code: str | None = None) -> str:
    """A title in capitals as a person would write it. Codes and abbreviations stay as they are."""
    if not title.isupper():
        return title
    kept = set(re.findall(r"\((\w{1,5})\)", title))
    kept.update(word for word in re.findall(r"\w+", code or "") if len(word) <= 4 and not _is_in_words(code))

    def written(match: re.Match[str]) -> str:
        word = match[0].lower()
        if word in MINOR_WORDS and match.start() and len(word) > 1:
            return word
        is_short = len(word) <= LONGEST_ACRONYM or match[0] in kept or not re.search("[aeiouy]", word)
        return (
            match[0]
            if (is_short and word not in ORDINARY_WORDS) or not word[0].isalpha()
            else word.capitalize()
        )

    return re.sub(r"\w+(?:['’]S)?", written, title)


def _title_words(words: list[str], is_priced: bool) -> list[str]:
    """The words in capitals at the start; or all of them, if they are capitalised as a title is."""
    capitals = list(takewhile(lambda word: word == word.upper(), words))
    if len(capitals) < len(words) and capitals[-1:] == ["A"]:
        capitals.pop()
    letters = [word for word in capitals if word.isalpha()]
    if (len(letters) >= 2 or len("".join(letters)) > LONGEST_CODE) and len(capitals) <= MOST_WORDS:
        return [] if is_priced and capitals == words else capitals
    title = words[:1] + list(takewhile(lambda word: word not in SENTENCE_OPENERS, words[1:]))
    is_label = is_priced and title == words
    if is_label or len(title) > MOST_WORDS or not title or title[0] in SENTENCE_OPENERS:
        return []
    is_title = all(not word[0].islower() or word in MINOR_WORDS for word in title)
    return title if is_title and any(len(word) > LONGEST_ACRONYM and word.isalpha() for word in title) else []


def _is_in_words(code: str | None) -> bool:
    """Whether a filer gave a schedule a name for its id: `Rate Case Surcharge`, `TAXES`."""
    return bool(
        code and re.fullmatch(r"(?i)(?!rider|rate \w{1,4}$|schedule)(?=.*[a-z]{4}[^\W\d])[a-z .]+", code)
    )
