"""Tables that wrap their text, repeat their header and take time in proportion to their rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, NamedTuple

from fieldqa.reports.kit.document import GAP, Document
from fieldqa.reports.kit.text import BLACK, GREY, SHADE, Align, Colour, Style, text_width, wrap

_PAD_X, _PAD_Y = 3.0, 2.5
_NAME_SHARES = {2: 0.19, 3: 0.17}  # of the width, by how many facts are on a line


class Heading(NamedTuple):
    """A column: its title and its share of the table's width."""

    title: str
    share: float = 1
    align: Align = "left"


class Cell(NamedTuple):
    text: str
    bold: bool = False
    colour: Colour = BLACK


@dataclass(frozen=True, slots=True)
class Row:
    """A row with a note beneath it, as wide as all its columns but the first."""

    cells: Sequence[str | Cell]
    note: str = ""


class _Block(NamedTuple):
    """Wrapped text within a row, starting `first` lines below the row's top."""

    x: float
    align: Align
    style: Style
    lines: Sequence[str]
    first: int = 0


def table(
    document: Document,
    headings: Sequence[Heading],
    rows: Iterable[Row | Sequence[str | Cell]],
    size: float = 7.5,
) -> None:
    """Draw rows as they come. There is no header row where every title is empty."""
    grid = _Grid(document, headings, size)
    for row in rows:
        grid.add(row if isinstance(row, Row) else Row(row))
    document.y -= GAP


def facts(document: Document, pairs: Iterable[tuple[str, str]], across: Literal[2, 3] = 2) -> None:
    """Named values, `across` to a line. A pair with no value is left out."""
    cells: list[str | Cell] = []
    for name, value in pairs:
        if value:
            cells += [Cell(name, colour=GREY), value]
    step = 2 * across
    cells += [""] * (-len(cells) % step)
    headings = [Heading("", _NAME_SHARES[across]), Heading("", 1 / across - _NAME_SHARES[across])] * across
    table(document, headings, (cells[i : i + step] for i in range(0, len(cells), step)), size=8)


class _Grid:
    def __init__(self, document: Document, headings: Sequence[Heading], size: float) -> None:
        self.document = document
        self.headings = headings
        self.style = Style(size)
        self.widths = self._column_widths()
        self.lefts = list(accumulate(self.widths, initial=document.left))
        self.header = self._blocks(Row([Cell(heading.title, True) for heading in headings]))
        self.header_height = self._height(_line_count(self.header)) if self.header else 0.0
        self.header_page = 0

    def add(self, row: Row) -> None:
        document, blocks = self.document, self._blocks(row)
        count, done = max(1, _line_count(blocks)), 0
        # A row moves whole to the next page, unless it is so long that it would leave a gap.
        whole = self._height(count) < (document.top - document.bottom) / 2
        while done < count:
            due = self.header_page != document.canvas.getPageNumber()
            least = count if whole else min(3, count - done)
            document.need(self._height(least) + self.header_height * due)
            self._repeat_header()
            room = int((document.y - document.bottom - 2 * _PAD_Y) / self.style.leading)
            end = min(count, done + max(least, room))
            self._draw(blocks, done, end)
            done = end

    def _column_widths(self) -> list[float]:
        """The shares asked for, evened out until no title, in any language, breaks in a word."""
        bold = self.style._replace(bold=True)
        total, width = sum(heading.share for heading in self.headings), self.document.width
        asked = [width * heading.share / total for heading in self.headings]
        least = [
            2 * _PAD_X + max((text_width(w, bold) for w in h.title.split() if w < "\u2e80"), default=0)
            for h in self.headings
        ]
        if sum(least) >= width:
            return asked
        spare = [max(0.0, a - b) for a, b in zip(asked, least, strict=True)]
        scale = (width - sum(least)) / sum(spare)
        return [a + b * scale for a, b in zip(least, spare, strict=True)]

    def _blocks(self, row: Row) -> list[_Block]:
        blocks = []
        for index, (heading, given) in enumerate(zip(self.headings, row.cells, strict=True)):
            cell = Cell(given) if isinstance(given, str) else given
            if cell.text:
                style = Style(self.style.size, cell.bold, cell.colour)
                room = self.widths[index] - 2 * _PAD_X
                inset = {"left": 0, "centre": room / 2, "right": room}[heading.align]
                x = self.lefts[index] + _PAD_X + inset
                blocks.append(_Block(x, heading.align, style, wrap(cell.text, room, style)))
        if row.note:
            style, x = self.style._replace(colour=GREY), self.lefts[1] + _PAD_X
            lines = wrap(row.note, self.lefts[-1] - _PAD_X - x, style)
            blocks.append(_Block(x, "left", style, lines, _line_count(blocks)))
        return blocks

    def _height(self, lines: int) -> float:
        return lines * self.style.leading + 2 * _PAD_Y

    def _repeat_header(self) -> None:
        document = self.document
        if self.header and self.header_page != document.canvas.getPageNumber():
            height = self.header_height
            document.canvas.block(document.left, document.y - height, document.width, height, SHADE)
            self._draw(self.header, 0, _line_count(self.header))
        self.header_page = document.canvas.getPageNumber()

    def _draw(self, blocks: Sequence[_Block], start: int, end: int) -> None:
        document, leading = self.document, self.style.leading
        baseline = document.y - _PAD_Y - self.style.size
        for block in blocks:
            for number, line in enumerate(block.lines, block.first):
                if start <= number < end:
                    y = baseline - (number - start) * leading
                    document.canvas.write(block.x, y, line, block.style, block.align)
        document.y -= self._height(end - start)
        document.canvas.rule(document.left, document.y, document.width)


def _line_count(blocks: Sequence[_Block]) -> int:
    return max((block.first + len(block.lines) for block in blocks), default=0)
