"""The codes of rate schedules, as headings and sentences cite them: `Rate R`, `310, 311 and 315`."""

from collections.abc import Iterator
from collections.abc import Set as AbstractSet
from typing import NamedTuple

import regex

from extract.records import Schedule

# R, 1Z, GS-1, R-2098-I, 41.2, Rg-1
CODE = (
    r"(?<![\w$.-])(?:[A-Z][a-z]-\d\d?[A-Z]?|[A-Z]{1,6}\d{0,4}[A-Z]?|\d{1,4}(?:\.\d\d?)?[A-Z]{0,3})"
    r"(?:-[A-Z\d]{1,5}(?:\.\d)?\b){0,4}(?![\w%'’]|[.,]\d)"
)
_KEYWORD = r"(?i:(?:rates?|schedules?|sch\.?|classifications?|tariffs?|codes?|nos?\.?|numbers?):?\s){1,3}"
_LIST = regex.compile(
    rf"(?P<keyword>\b{_KEYWORD})?[\"“]?(?P<code>{CODE})[\"”]?"
    rf"(?:(?P<joint>\s?[,/&]\s?(?:(?:and|or)\s)?|\s(?i:and|or|through|thru|to)\s|\s?–\s?)"
    rf"(?:{_KEYWORD})?[\"“]?(?P<code>{CODE})[\"”]?)*"
)
_NO_CODES = frozenset(
    """ALL AND ARE AREA AS BASE BY CASE CCF CHARGE CLASS CODE COST DTH FEE FOR GAS IN IS MCF MMBTU NO OF ON OR
    PER RATE RATES RELIEF RIDER SHALL SHEET THE THERM TO TOTAL WILL""".split()  # noqa: SIM905
)
_RANGE_WORDS = ("through", "thru", "to", "–")
_OPENING_LENGTH = 200


class Cited(NamedTuple):
    """One code, or with `last` a run of them: "10 through 30"."""

    code: str
    last: str | None = None


def code_key(code: str) -> str:
    """`G-A` for "G - A", `RG-1` for "Rg 1"."""
    return "-".join(code.upper().replace("-", " ").split())


def own_codes(schedule: Schedule) -> set[str]:
    """A report's id may wrap the code (`Rate R`, `EAST-Res 10`), and its text may open with it."""
    words = [
        word for word in (schedule.code or "").split() if word.upper() not in ("RATE", "SCHEDULE", "NO.")
    ]
    words = [word for word in words if len(words) == 1 or not _is_year(word)]
    codes = {code_key(" ".join(words))} if words else set()
    codes.update(code_key(word) for word in words if word[0].isdigit() or "-" in word and word.isupper())
    last = code_key(schedule.code or "").rpartition("-")[2]
    if last[:1].isdigit() and f"schedule {last.lower()}" in schedule.passage.text[:_OPENING_LENGTH].lower():
        codes.add(last)
    for found in _LIST.finditer(schedule.passage.text, 0, _OPENING_LENGTH):
        is_heading = found["keyword"] and (found.start() == 0 or found["keyword"].isupper())
        is_set_off = (
            not schedule.passage.text[found.end() :].lstrip(" ")[:1].isupper() or not found["code"].isalpha()
        )
        if is_heading and is_set_off and schedule.code and found["code"] not in _NO_CODES:
            return codes | {code_key(found.captures("code")[0])}
    return codes


def cited_codes(text: str, own: AbstractSet[str], others: AbstractSet[str]) -> Iterator[Cited]:
    """The codes in a text. Without "Rate" or "Schedule" ahead, a list must show that it is one of codes."""
    if (whole := code_key(text)) in own or whole in others:
        yield Cited(whole)
        return
    for found in _LIST.finditer(text):
        codes = [code_key(code) for code in found.captures("code")]
        before, after = text[: found.start()].rstrip(), text[found.end() :].lstrip()
        if before.lower().endswith(("rider", "riders", "sheet", "docket", "gud")):
            continue
        if codes == ["A"] and (found["keyword"] or "").isupper() and after[:1].islower():
            continue  # A heading in capitals has run into a sentence: `MONTHLY RATE A surcharge of`.
        stands_alone = before[-1:] in ("", "(", ":") and after[:1] in ("", "(", ")", "-", "–", ":", "*", ".")
        if found["keyword"]:
            is_word = codes[0].isalpha() and len(codes[0]) > 3 and text.isupper()
            is_list = not (is_word or "." in codes[0] or _is_year(codes[0])) or codes[0] in own | others
        else:
            is_list = any(
                _is_bare_code(code, own, others, stands_alone, opens=not before and after[:1].isupper())
                for code in codes
            )
        joints = [joint.strip().lower() for joint in found.captures("joint")]
        for code, joint, last in zip(codes, [*joints, ""], [*codes[1:], None], strict=True):
            is_named = bool(found["keyword"]) and not found["keyword"].isupper() and len(code) == 2
            if is_list and (code not in _NO_CODES or is_named):
                yield Cited(code, last if joint in _RANGE_WORDS else None)


def is_code_of(cited: Cited, own: AbstractSet[str], others: AbstractSet[str]) -> bool:
    """`R-2098` cites `R-2098-I-GRIP`, unless the document has a schedule of just that code."""
    if cited.last:
        return any(
            _shape(code) in (_shape(cited.code), _shape(cited.last))
            and _order(cited.code) <= _order(code) <= _order(cited.last)
            for code in own
        )
    if any(code.replace("-", "") == cited.code.replace("-", "") for code in own):
        return True
    return cited.code not in others and any(code.startswith(f"{cited.code}-") for code in own)


def _is_bare_code(
    code: str, own: AbstractSet[str], others: AbstractSet[str], stands_alone: bool, opens: bool
) -> bool:
    """A number or a lone letter may be anything, so it must stand alone or open a title."""
    is_plain = code.replace(".", "").isdigit() or len(code) == 1
    if code in own or code in others:
        return stands_alone or not is_plain or (opens and len(code) > 1)
    if is_plain or not any(map(str.isdigit, code)):
        return stands_alone and (
            any(known.startswith(f"{code}-") for known in own | others)
            or (
                not others
                and code.isdigit()
                and any(known.isdigit() and len(known) == len(code) > 1 for known in own)
            )
        )
    return (
        code[0].isalpha()
        and "-" in code
        and (stands_alone or opens or is_code_of(Cited(code), own, others))
        or (stands_alone and not _is_year(code[:4]) and any(any(map(str.isdigit, known)) for known in own))
    )


def _is_year(word: str) -> bool:
    return len(word) == 4 and word.isdigit() and word.startswith(("19", "20"))


def _shape(code: str) -> str:
    """The letters, which a run of codes shares: `10 through 30` leaves out `1Z`."""
    return "".join(filter(str.isalpha, code)) if any(map(str.isdigit, code)) else code[:-1]


def _order(code: str) -> tuple[int, str]:
    return int("".join(filter(str.isdigit, code)) or 0), code
