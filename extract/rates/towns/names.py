"""A document's own town names, and where a text mentions them."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from extract.areas import WORD, place_key, word_key
from extract.records import Filing

LARGER_THAN_A_TOWN = frozenset({"county", "counties", "division", "texas"})
"""After these, a town's name names something else: Barlow County, West Texas."""


class Mention(NamedTuple):
    place: str
    start: int
    end: int


class Towns:
    """A set of towns. Equal sets are equal and hash alike, so one can be part of a cache's key."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._by_words: dict[tuple[str, ...], str] = {}
        for name in names:
            if words := tuple(place_key(name).split()):
                self._by_words.setdefault(words, name)
        self.names = frozenset(self._by_words.values())
        self._openings = {words[:length] for words in self._by_words for length in range(1, len(words) + 1)}

    @staticmethod
    def of(filing: Filing) -> "Towns":
        """The towns of a filing that `read_places` has read. Tariffs with the same towns share one set."""
        # Customers' names are surer than names picked out of a sentence.
        is_listed = len({customer.place for customer in filing.customers} - {None}) > 1
        records = (filing.customers, () if is_listed else filing.service_areas, filing.place_facts)
        return _shared(tuple(dict.fromkeys(each.place for group in records for each in group if each.place)))

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Towns) and self.names == other.names)

    def __hash__(self) -> int:
        return hash(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def get(self, name: str) -> str | None:
        """The town that a whole name, such as a table's cell, stands for."""
        return self._by_words.get(tuple(place_key(name).split()))

    def named_in(self, text: str) -> tuple[Mention, ...]:
        """The towns in a text, in order; of two that overlap, the longer.

        Letter case doesn't matter, except that "early" or "center" in a text that has capitals is
        a plain word.
        """
        words = list(WORD.finditer(text)) if self.names else []
        has_capitals = not text.islower()
        found: list[Mention] = []
        for first, word in enumerate(words):
            if (found and word.start() < found[-1].end) or not (longest := self._longest(text, words, first)):
                continue
            place, last = longest
            is_plain_word = last == first and has_capitals and word[0].islower()
            if not is_plain_word and _word_after(text, words, last) not in LARGER_THAN_A_TOWN:
                found.append(Mention(place, word.start(), words[last].end()))
        return tuple(found)

    def _longest(self, text: str, words: list[re.Match[str]], first: int) -> tuple[str, int] | None:
        """The longest name that starts at a word, and the index of its last word."""
        longest = None
        last, run = first, tuple[str, ...]([word_key(words[first][0])])
        while run in self._openings:
            if run in self._by_words:
                longest = self._by_words[run], last
            if last + 1 == len(words) or text[words[last].end() : words[last + 1].start()].strip(" \n.-&"):
                break
            last += 1
            run += (word_key(words[last][0]),)
        return longest


@lru_cache(maxsize=64)
def _shared(names: tuple[str, ...]) -> Towns:
    return Towns(names)


def _word_after(text: str, words: list[re.Match[str]], index: int) -> str:
    """The next word, if only a space parts it from this one and it doesn't start `Texas City`."""
    if index + 1 == len(words) or text[words[index].end() : words[index + 1].start()] != " ":
        return ""
    if index + 2 < len(words) and (words[index + 1][0] + words[index + 2][0]).lower() == "texascity":
        return ""
    return words[index + 1][0].lower()


def spelled(name: str) -> str:
    """A name in capitals as it is usually written, so that both spellings are one place."""
    if not name.isupper():
        return name
    return re.sub(r"\bMc([a-z])", lambda match: f"Mc{match[1].upper()}", name.title()).replace("'S ", "'s ")
