"""The headings that rows take from above: section rows, indents, and labels that are merged down."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from extract.tables.lines import Line
from extract.tables.table import Cell

_LEAST_INDENT = {"page": 3, "characters": 0.5, "cells": 0.5}


class _Section(NamedTuple):
    text: str
    left: float | None
    """Its edge, if it holds only for the rows that are indented under it."""


def section_paths(body: Sequence[Line], is_row: Sequence[bool]) -> Iterator[tuple[str, ...]]:
    """The sections of each row. The other lines of `body` are section rows."""
    open_sections: list[_Section] = []
    pending: list[Line] = []
    for line, row in zip(body, is_row, strict=True):
        if not row:
            pending.append(line)
            continue
        left = line.cells[0].left - _LEAST_INDENT[line.measure]
        open_sections = [each for each in open_sections if each.left is None or each.left < left]
        if pending:
            open_sections = _opened(open_sections, pending, left, line)
            pending = []
        yield tuple(section.text for section in open_sections)


def _opened(earlier: list[_Section], titles: list[Line], left: float, row: Line) -> list[_Section]:
    """The last title is a section of its own if the row is indented under it. The others are one title."""
    inner: list[_Section] = []
    if titles[-1].measure == row.measure and titles[-1].cells[0].left < left:
        *titles, last = titles
        inner = [_Section(last.text, last.cells[0].left)]
        earlier = [each for each in earlier if each.left is None or each.left < last.cells[0].left]
    if titles:
        earlier = [_Section(" ".join(title.text for title in titles), None)]
    return earlier + inner


def merged_down(labels: Sequence[Sequence[Cell]], groups: Sequence[int]) -> list[tuple[str, ...]]:
    """Each row's labels, with the first of two columns filled in where it is printed once for several rows.

    `groups` numbers the stretches between rules or gaps. Such a label may stand anywhere in its stretch,
    and be spread over several of its rows.
    """
    pairs = [row for row in labels if len(row) > 1]
    if not pairs:
        return [tuple(cell.text for cell in row) for row in labels]
    edge = min(row[1].left for row in pairs)
    stubs = [row[0].text if row and row[0].right <= edge else "" for row in labels]
    rests = [tuple(cell.text for cell in row[bool(stub) :]) for row, stub in zip(labels, stubs, strict=True)]
    filled: list[str] = []
    for _, members in groupby(range(len(labels)), key=groups.__getitem__):
        indexes = list(members)
        own = [stubs[n] for n in indexes]
        if len(set(groups)) > 1 and len({rests[n] for n in indexes}) == len(indexes) and _is_one_label(own):
            filled += [" ".join(dict.fromkeys(filter(None, own)))] * len(own)
            continue
        for n in indexes:
            filled.append(stubs[n] or (filled[-1] if n > indexes[0] and rests[n] else ""))
    return [(stub, *rest) if stub else rest for stub, rest in zip(filled, rests, strict=True)]


def _is_one_label(stubs: Sequence[str]) -> bool:
    """Whether a stretch's first column holds a code and a name at most, and so names one thing."""
    distinct = set(filter(None, stubs))
    return len(distinct) == 1 or (len(distinct) <= 3 and sum(stub[0].isdigit() for stub in distinct) == 1)
