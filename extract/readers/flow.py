"""Collect the paragraphs and tables of HTML and Word files as lines of tab-separated cells."""

from dataclasses import dataclass, field

from extract.readers.characters import raised

_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))
_WIDEST_SPAN = 50
#: A cell with more text than this holds a passage, whose line ends matter, and not a wrapped label.
_LABEL_LENGTH = 120


def list_label(number: int, style: str) -> str:
    """An item's number in one of Word's styles, such as `lowerLetter` or `upperRoman`."""
    label = str(number)
    if style.endswith("Letter") and 0 < number < 400:
        label = chr(ord("a") + (number - 1) % 26) * ((number + 25) // 26)
    elif style.endswith("Roman") and 0 < number < 400:
        label = ""
        for value, letters in _ROMAN:
            count, number = divmod(number, value)
            label += letters * count
    return label.upper() if style.startswith("upper") else label


@dataclass
class _Table:
    outside: list[str]
    rows: list[list[list[str]]] = field(default_factory=list)
    #: For a column, the last row that a cell from above reaches down to.
    covered: dict[int, int] = field(default_factory=dict)


class Flow:
    def __init__(self) -> None:
        self._parts: list[str] = []
        self._tables: list[_Table] = []
        self._breaks = 0
        self._after_label = False
        self._in_superscript = False

    def write(self, text: str) -> None:
        if not text:
            return
        if self._breaks and self._parts and not self._after_label:
            self._parts.append("\n" * self._breaks)
        # A footnote's number must not become the last digit of a price.
        if self._in_superscript and text[0].isdigit() and self._last_character().isdigit():
            text = raised(text) if text.strip().isdigit() else f" {text}"
        self._parts.append(text)
        self._breaks, self._after_label, self._in_superscript = 0, False, False

    def write_words(self, text: str) -> None:
        """Write text whose spaces count only between words."""
        self.write(text.lstrip(" ") if self._breaks or self._last_character() in " \n\f" else text)

    def write_label(self, label: str) -> None:
        self.write(f"{label} ")
        self._after_label = True

    def start_superscript(self) -> None:
        self._in_superscript = True

    def break_lines(self, count: int) -> None:
        self._breaks = max(self._breaks, count)

    def break_page(self) -> None:
        if not self._tables and self._last_character() not in "\f":
            self._parts.append("\f")

    def start_table(self) -> None:
        self._tables.append(_Table(self._parts))

    def start_row(self) -> None:
        if self._tables:
            self._tables[-1].rows.append([])

    def start_cell(self, columns: int = 1, rows: int = 1) -> None:
        if not self._tables:
            return
        table = self._tables[-1]
        if not table.rows:
            self.start_row()
        row = table.rows[-1]
        while table.covered.get(len(row), 0) >= len(table.rows):
            row.append([])
        self._parts = []
        for offset in range(max(1, min(columns, _WIDEST_SPAN))):
            table.covered[len(row)] = len(table.rows) + min(rows, _WIDEST_SPAN) - 1
            row.append([] if offset else self._parts)

    def end_table(self) -> None:
        table = self._tables.pop()
        self._parts = table.outside
        self.break_lines(2)
        self.write("\n".join(_row_text(row) for row in table.rows))
        self.break_lines(2)

    def text(self) -> str:
        while self._tables:
            self.end_table()
        return "".join(self._parts)

    def _last_character(self) -> str:
        return self._parts[-1][-1] if self._parts else ""


def _row_text(row: list[list[str]]) -> str:
    cells = ["".join(parts).strip() for parts in row]
    stacks = [[line.strip() for line in cell.split("\n") if line.strip()] for cell in cells]
    if _is_stacked(stacks):
        depth = max(map(len, stacks))
        return "\n".join("\t".join(stack[i] if stack else "" for stack in stacks) for i in range(depth))
    texts = []
    for index, cell in enumerate(cells):
        is_passage = (len(cell) > _LABEL_LENGTH or "\t" in cell) and not any(cells[index + 1 :])
        texts.append(cell.replace("\n", "\n" + "\t" * index) if is_passage else " ".join(cell.split()))
    return "\t".join(texts)


def _is_stacked(stacks: list[list[str]]) -> bool:
    """Whether one row holds several: a list of labels beside as long a list of figures."""
    filled = [stack for stack in stacks if stack]
    return (
        len(filled) > 1
        and len({len(stack) for stack in filled}) == 1
        and all(any(map(str.isdigit, line)) for line in filled[-1])
    )
