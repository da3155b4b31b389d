"""A sheet's text made ready for reading: mended, cut into statements, each figure under its headings."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from extract.limits import SCHEDULE_FIGURES
from extract.passage import Edges, Passage
from extract.rates.headings.cells import Cells
from extract.rates.headings.uncut import UncutHeaders
from extract.rates.quantities.figures import Figure, find_figures
from extract.rates.text.cleanup import CleanText, clean
from extract.rates.text.mentions import Mention, runs_in
from extract.rates.text.statements import CELL_BREAK, WRAP, Statement, rejoin, statements
from extract.tables import Table, locator, tables_in

_WIDEST_PRINTED_LINE = 200
_MOST_ABOVE = 8


@dataclass(frozen=True, slots=True, eq=False)
class SheetText:
    """It is shared by all tariffs that print the same text, so nothing in it may be changed."""

    clean: CleanText
    statements: tuple[tuple[Statement, tuple[Mention, ...]], ...]
    mentions: tuple[Mention, ...]
    tables: tuple[Table, ...]
    excess: tuple[Figure, ...]
    """The figures past the most that one sheet is read for."""

    @property
    def text(self) -> str:
        return self.clean.text

    def by_table(self) -> Iterator[tuple[Table, list[Mention]]]:
        for _, group in groupby(self.mentions, lambda mention: id(mention.table)):
            mentions = list(group)
            if table := mentions[0].table:
                yield table, mentions

    def before(self, mention: Mention) -> list[str]:
        """The statements without figures above a figure's table or sentence, nearest first."""
        start = mention.table.rows[0].start if mention.table else mention.statement.start
        index = bisect_left(self.statements, start, key=lambda pair: pair[0].start)
        above = self.statements[max(0, index - _MOST_ABOVE) : index]
        return [statement.text for statement, own in reversed(above) if not own]

    def lead_in(self, mention: Mention) -> str:
        """The words that open a figure's table or list: its caption and header, back to a whole sentence."""
        start = mention.table.rows[0].start if mention.table else mention.statement.start
        index = bisect_right(self.statements, start, key=lambda pair: pair[0].start) - 1
        while not mention.table and index > 0 and _is_listed(*self.statements[index - 1 : index + 1]):
            index -= 1
        _, own = self.statements[max(0, index)]
        words = [own[0].head if own and (own[0] is not mention or mention.table) else ""]
        for statement, figures in reversed(self.statements[max(0, index - _MOST_ABOVE) : max(0, index)]):
            if figures or ":" in words[0] or len(words) > 1 and words[0].rstrip().endswith("."):
                break
            words.insert(0, statement.text)
        return " ".join(words)


def _is_listed(*pair: tuple[Statement, tuple[Mention, ...]]) -> bool:
    """Whether a statement is one more item of a list of prices."""
    (above, figures), (own, _) = pair
    return bool(figures) and not above.text.rstrip().endswith(".") and len(own.text) < _WIDEST_PRINTED_LINE


def sheet_text(passage: Passage) -> SheetText:
    return _sheet_text(_without_page_breaks(passage), passage.edges)


def _without_page_breaks(passage: Passage) -> str:
    """Where each paragraph is one line, a line that ends in mid-sentence was cut by the end of a page."""
    text = passage.text
    if len(passage.runs) == 1:
        return text
    lines = text.split("\n")
    is_flowing = max(map(len, lines)) > _WIDEST_PRINTED_LINE or len(lines) == len(passage.runs)
    characters = list(text)
    for earlier, run in zip(passage.runs, passage.runs[1:], strict=False):
        above = text[text.rfind("\n", 0, run.start - 1) + 1 : run.start - 1].strip()
        below = text[run.start :].partition("\n")[0]
        is_cut = above and below.strip() and not CELL_BREAK.search(f"{above} {below.strip()}")
        is_carried_over = is_flowing or (below[:1] == "\t" and below.lstrip()[:1].islower())
        if run.page != earlier.page and is_cut and is_carried_over:
            indent = len(below) - len(below.lstrip())
            characters[run.start - 1 : run.start + indent] = WRAP * (indent + 1)
    return "".join(characters)


@lru_cache(maxsize=512)
def _sheet_text(printed: str, edges: tuple[Edges, ...]) -> SheetText:
    cleaned = rejoin(clean(printed))
    text = cleaned.text
    figures = find_figures(text)
    excess = figures[SCHEDULE_FIGURES:]
    text = text[: excess[0].start] if excess else text
    tables = tables_in(text, locator(Passage(printed, edges=edges), cleaned.printed)) if figures else ()
    cells, headers = Cells(tables), UncutHeaders()
    figures = [figure for figure in figures[:SCHEDULE_FIGURES] if not cells.is_label(figure)]
    read = []
    for statement in statements(text, figures, tables):
        runs = runs_in(statement) if statement.figures else []
        mentions = tuple(mention for run in runs for mention in run)
        for mention in mentions:
            cells.place(mention)
        if runs:
            headers.label(runs)
        else:
            headers.note(statement)
        read.append((statement, mentions))
    every = tuple(mention for _, mentions in read for mention in mentions)
    return SheetText(cleaned, tuple(read), every, tables, tuple(excess))
