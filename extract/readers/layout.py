"""Rebuild lines and cells from where words stand, for PDFs and scans alike."""

import re
from collections.abc import Iterable
from functools import partial
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from extract.pages import Line
from extract.readers.characters import normalise, raised


class Ems:
    """Tolerances as multiples of the font size, so that none depends on a layout."""

    SAME_LINE = 0.45
    SUPERSCRIPT = 0.62
    #: How far off text is drawn again, for bold: less than the narrowest letter.
    REDRAWN = 0.15
    WORD_GAP = 0.125
    #: Less will do where the file has a space character; padding spaces take no room at all.
    TYPED_GAP = 0.06
    COLUMN_GAP = 0.9
    WIDEST_JUSTIFIED_GAP = 3.0
    ALIGNED = 0.12
    #: Lines closer than this overlap, so they stand in different columns of one row.
    INTERLEAVED = 0.8
    TIGHTEST_PITCH = 1.1
    WIDEST_PITCH = 2.4


#: Two spaces end a sentence; a column gap is wider.
_COLUMN_SPACES = 2.4
_NEIGHBOURS = 3
#: Footnote marks: the characters in one and over one line, and their size beside their text.
_LONGEST_MARK, _MOST_MARKS, _SMALLER = 4, 10, 0.9
_NEVER = 3  # more votes than the lines above and below can give
_FIGURE = re.compile(r"[(-]? ?\.?\d|-(?: |$)")


class Run(NamedTuple):
    """Text with no gap in it, in points from the top left of the upright page."""

    baseline: float
    left: float
    right: float
    size: float
    text: str
    space: float  # the width of a space in its font
    after_space: bool = False
    start: int = 0  # where it stands among the page's characters


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Row(NamedTuple):
    """A line, with the first and last baseline of its text."""

    top: float
    bottom: float
    size: float
    line: Line


# Built from a tuple of all their fields, these take half the time, and there are several to each line.
new_run = partial(tuple.__new__, Run)
_new_row = partial(tuple.__new__, Row)
_new_line = partial(tuple.__new__, Line)


def group_by_baseline(runs: Iterable[Run]) -> list[list[Run]]:
    """Runs as lines from the top down, each from left to right."""
    groups: list[list[Run]] = []
    baseline, size = float("-inf"), 0.0
    for run in sorted(runs):
        drop = run.baseline - baseline
        # A large heading must not swallow two small lines beside it.
        if drop > size or drop > Ems.SAME_LINE * min(max(size, run.size), 1.6 * min(size, run.size)):
            if drop < Ems.SUPERSCRIPT * run.size and _are_marks(groups[-1], run):
                groups[-1].append(run)
            else:
                groups.append([run])
            baseline, size = run.baseline, run.size
        else:
            groups[-1].append(run)
            if run.size > size * 1.2:  # the line began with a superscript
                baseline, size = run.baseline, run.size
    return [group if len(group) == 1 else _left_to_right(group) for group in groups]


def _are_marks(above: list[Run], run: Run) -> bool:
    """Whether what seemed a line of its own is the footnote marks of the line that `run` is on."""
    return sum(len(mark.text) for mark in above) <= _MOST_MARKS and all(
        len(mark.text) <= _LONGEST_MARK and mark.size < _SMALLER * run.size for mark in above
    )


def _left_to_right(group: list[Run]) -> list[Run]:
    group.sort(key=lambda run: (run.left, -run.right))
    kept = group[:1]
    for run in group[1:]:
        last = kept[-1]
        overlap = last.right - run.left
        is_redrawn = run.text == last.text and run.left - last.left < min(Ems.REDRAWN * run.size, 2 * overlap)
        if not is_redrawn and overlap <= min(run.right - run.left, last.right - last.left) * 0.6:
            kept.append(run)
        elif run.text.startswith(last.text):  # drawn twice, for bold
            kept[-1] = run
        elif run.text not in last.text:
            kept.append(run)
    return kept


def build_rows(runs: Iterable[Run]) -> list[Row]:
    groups = group_by_baseline(runs)
    cells = [[group] if len(group) == 1 else _split_at_gaps(group) for group in groups]
    for index, group in enumerate(groups):
        if len(group) > len(cells[index]):
            cells[index] = [part for cell in cells[index] for part in _split_at_columns(cell, cells, index)]
    return list(map(_row, cells))


def _split_at_gaps(group: list[Run]) -> list[list[Run]]:
    stretch = _justified_gap(group)
    cells = [group[:1]]
    right = group[0].right
    for before, run in pairwise(group):
        gap = run.left - right
        if gap > _COLUMN_SPACES * before.space and gap > max(
            Ems.COLUMN_GAP * min(before.size, run.size), stretch
        ):
            cells.append([run])
        else:
            cells[-1].append(run)
        right = max(right, run.right)
    return cells


def _justified_gap(group: list[Run]) -> float:
    """How wide a gap can be and still be a space, if the line is stretched prose."""
    if len(group) < 4 or sum(run.text[0].islower() for run in group) < max(2, len(group) // 3):
        return 0.0
    gaps = [after.left - before.right for before, after in pairwise(group)]
    gaps += [0.0] * sum(run.text.count(" ") for run in group)
    return min(_COLUMN_SPACES * median(gaps), Ems.WIDEST_JUSTIFIED_GAP * group[0].size)


def _split_at_columns(cell: list[Run], lines: list[list[list[Run]]], index: int) -> list[list[Run]]:
    """Part text that nearly touches the next column, which shows in the lines around it."""
    if len(cell) == 1:
        return [cell]
    above, below = (
        lines[max(0, index - _NEIGHBOURS) : index][::-1],
        lines[index + 1 : index + 1 + _NEIGHBOURS],
    )
    starts = [
        other[0].left
        for line in above + below
        for other in line
        if other[0].left > cell[0].right - cell[0].size
    ]
    if not starts:
        return [cell]
    parts = [cell[:1]]
    for before, run in pairwise(cell):
        reach = Ems.ALIGNED * run.size
        apart = run.left - before.right > reach or run.start != before.start + len(before.text)
        if apart and before.text != "$" and any(abs(run.left - start) <= reach for start in starts):
            votes = _column_vote(run.left, reach, above) + _column_vote(run.left, reach, below)
            if votes >= _votes_needed(run, in_margin=cell is lines[index][0]):
                parts.append([])
        parts[-1].append(run)
    return parts


def _votes_needed(run: Run, in_margin: bool) -> int:
    """Words of prose line up by chance, so text after a space needs more evidence."""
    if not run.after_space:
        return 0
    if not in_margin:
        return _NEVER
    return 2 if run.text[0].islower() else 1


def _column_vote(left: float, reach: float, lines: list[list[list[Run]]]) -> int:
    """1 if the nearest text at `left` starts there, -1 if it runs across, 0 if there is none."""
    for line in lines:
        for cell in line:
            if abs(cell[0].left - left) <= reach:
                return 1
            if cell[0].left < left < cell[-1].right:
                return -1
    return 0


def _row(cells: list[list[Run]]) -> Row:
    baseline, left, right, size, text = cells[0][0][:5]
    if len(cells) == 1 == len(cells[0]):
        line = _new_line((normalise(text), ((left, right),)))
    else:
        texts, edges = list(map(_cell_text, cells)), [(cell[0].left, cell[-1].right) for cell in cells]
        text = "\t".join(texts)
        line = _join_dollar_signs(texts, edges, size) if "$\t" in text else _new_line((text, tuple(edges)))
    return _new_row((baseline, baseline, size, line))


def _cell_text(cell: list[Run]) -> str:
    if len(cell) == 1:
        return normalise(cell[0].text)
    parts = [cell[0].text]
    for before, run in pairwise(cell):
        gap = (run.left - before.right) / max(before.size, run.size)
        is_spaced = gap > (Ems.TYPED_GAP if run.after_space else Ems.WORD_GAP)
        if _is_footnote_mark(run, before) and before.text[-1].isdigit() and run.text.isdigit():
            parts.append(raised(run.text))
            continue
        if is_spaced or gap < -0.5 or _is_footnote_mark(run, before) or _is_footnote_mark(before, run):
            parts.append(" ")
        parts.append(run.text)
    return normalise("".join(parts))


def _is_footnote_mark(mark: Run, beside: Run) -> bool:
    """A raised digit must not become a digit of the price beside it."""
    rise = (beside.baseline - mark.baseline) / beside.size
    return rise > (0.1 if mark.size < _SMALLER * beside.size else 0.2) and mark.text[0].isdigit()


def _join_dollar_signs(texts: list[str], edges: list[tuple[float, float]], size: float) -> Line:
    """Accountants set `$` at the far left of a column, often nearer to the figure before than its own."""
    for index in range(len(texts) - 1, 0, -1):
        before = texts[index - 1]
        if before.endswith("$") and _FIGURE.match(texts[index]):
            rest = before[:-1].rstrip()
            if rest.isalpha() and not before.endswith(" $"):  # US$
                continue
            left, right = edges[index - 1]
            texts[index] = f"${texts[index]}"
            edges[index] = (max(left, right - size / 2), edges[index][1])
            if rest:
                texts[index - 1], edges[index - 1] = rest, (left, max(left, right - size))
            else:
                del texts[index - 1], edges[index - 1]
    return Line("\t".join(texts), tuple(edges))
