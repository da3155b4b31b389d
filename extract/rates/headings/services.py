"""Where a text names a class or a schedule: `Residential`, `Rate C`, `General Service-Small`."""

import regex

from extract.rates.quantities.qualifiers import class_spans

_SIZE = r"(?:small|medium|large)(?:\svolume)?"
_SERVICE = regex.compile(
    r"\b(?:(?-i:(?:Rate|Schedule)s?\s(?:No\.\s)?[A-Z\d]{1,4}(?:-\w+)*\b(?![.,]\d))"
    rf"|general\sservice(?:\s?[-,]\s?|\s(?!{_SIZE}\sgeneral)){_SIZE}|(?:{_SIZE}\s)?general\sservice"
    r"|(?:small|large)\svolume(?!\s(?:comm|ind|pub))|transport(?:ation)?\b)",
    regex.I,
)
_ONE_NAME = ("/", "&", "and", "or", "(", "-", "–")


def services_in(text: str) -> list[tuple[int, int]]:
    """The span of each. Names that share a heading, as in `Industrial and Rate T`, are one."""
    spans: list[tuple[int, int]] = []
    for start, end in sorted([*class_spans(text), *(found.span() for found in _SERVICE.finditer(text))]):
        if spans and (start < spans[-1][1] or text[spans[-1][1] : start].strip() in _ONE_NAME):
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        else:
            spans.append((start, end))
    return spans
