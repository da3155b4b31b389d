"""A readable way to list phrases, which the vocabulary of the other modules is written in.

A list has a phrase on each line, or several parted by ` | `. A phrase is a regular expression in
which a space stands for any white space, and letter case is ignored. A line that is indented
further carries on the one above it, and a line that starts with `#` is a comment.
"""

from collections.abc import Iterable, Iterator, Mapping
from string import punctuation
from textwrap import dedent
from typing import Generic, TypeVar

import regex

Name = TypeVar("Name", bound=str)
_ONE_DIGIT = str.maketrans("023456789", "1" * 9)
_NO_PUNCTUATION = str.maketrans(punctuation, " " * len(punctuation))
_SPACE = regex.compile(r"(?:\\.|\[(?:\\.|[^\]\\])*\])(*SKIP)(*FAIL)| ")


def any_of(phrases: str) -> str:
    """The list as one group of a pattern."""
    lines = [line for line in dedent(phrases).splitlines() if line.strip() and not line.startswith("#")]
    joined = "".join(line.strip() if line[0] == " " else f"|{line.rstrip()}" for line in lines)
    return "(?:" + _SPACE.sub(r"\\s", joined[1:].replace(" | ", "|")) + ")"


def named_groups(lists: Mapping[Name, str]) -> str:
    """Several lists as one group, in which each is a group of its name."""
    return "(?:" + "|".join(f"(?P<{name}>{any_of(phrases)})" for name, phrases in lists.items()) + ")"


def words(phrases: str) -> regex.Pattern[str]:
    """Finds any of the phrases as whole words."""
    return regex.compile(rf"\b{any_of(phrases)}(?!\w)", regex.I)


def opening(phrases: str) -> regex.Pattern[str]:
    """With `match`, tells whether a text starts with one of the phrases."""
    return regex.compile(any_of(phrases), regex.I)


def ending(phrases: str, then: str = r"[\s(:]*") -> regex.Pattern[str]:
    """With `match`, tells whether a text ends with one of the phrases, and then only with `then`."""
    return regex.compile(rf"(?r)\b{any_of(phrases)}{then}", regex.I)


def words_in(text: str) -> set[str]:
    """The text's words in lower case, to compare with a plain set of words."""
    return set(text.lower().translate(_NO_PUNCTUATION).split())


def has_any(text: str, stems: Iterable[str]) -> bool:
    """Whether one of the lower-case stems is in the text, as a word or as part of one."""
    lowered = text.lower()
    return any(stem in lowered for stem in stems)


def without_figures(text: str) -> str:
    """The text with every digit the same. Tariffs that differ only in their prices then share a cache."""
    return text.translate(_ONE_DIGIT)


class Lexicon(Generic[Name]):
    """Named lists. Where two phrases start at one place the earlier list wins, and uses up its words."""

    def __init__(self, lists: Mapping[Name, str]) -> None:
        self._names = {str(name): name for name in lists}
        self._pattern = regex.compile(rf"\m{named_groups(lists)}(?!\w)", regex.I)

    def find(self, text: str) -> Iterator[tuple[Name, regex.Match[str]]]:
        return ((self._names[str(found.lastgroup)], found) for found in self._pattern.finditer(text))
