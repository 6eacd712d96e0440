"""A calculation's steps on the page: equations with their subscripts and powers, design beside as built."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fieldqa.design.comparison import Comparison, Line
from fieldqa.design.notation import runs
from fieldqa.design.worksheet import Step
from fieldqa.model.messages import Message
from fieldqa.reports.kit.document import GAP, Document
from fieldqa.reports.kit.text import AMBER, BLUE, GREY, SHADE, SMALL, Colour, Style, fit, text_width, wrap

CHANGED = "◆ "
_EQUATION, _NUMBERS, _RESULT = Style(8), Style(7.5, colour=GREY), Style(7.5, bold=True)
_BASIS, _TITLE = Style(6, colour=GREY), Style(8, True, BLUE)
_HIGHLIGHT: Colour = (1, 0.95, 0.82)
_LEADING, _PAD, _TITLE_HEIGHT = 10.0, 3.0, 14.0
_RISE = {"base": 0.0, "sub": -1.8, "sup": 3.0}


class _Piece(NamedTuple):
    text: str
    style: Style
    rise: float = 0


_Word = list[_Piece]
_Cell = list[list[_Piece]]  # its lines


def draw_steps(document: Document, comparison: Comparison) -> None:
    show, sides = document.display.text, comparison.worked
    document.heading(show(Message("Calculation, step by step")), keep=90)
    notes = [Message("Equations are in the units that their code is written for.")]
    notes += [Message("◆ marks what differs from the design.")] if len(sides) > 1 else []
    document.paragraph(" ".join(map(show, notes)), SMALL)
    shares = [0.4, 0.3, 0.3] if len(sides) > 1 else [0.55, 0.45]
    widths = [share * document.width for share in shares]
    titles = [show(side.title) if len(comparison.sides) > 1 else "" for side in sides]
    for part in comparison.parts:
        titled_page = 0
        for number, line in enumerate(part.lines):
            cells = _cells(document, line, widths)
            height = max(map(len, cells)) * _LEADING + _PAD
            document.need(height if number else height + 2 * _TITLE_HEIGHT)
            if titled_page != document.canvas.getPageNumber():
                _draw_titles(document, [show(part.title), *titles], widths)
                titled_page = document.canvas.getPageNumber()
            _draw_row(document, cells, widths, height, changed=line.changed)
        document.y -= GAP / 2


def _cells(document: Document, line: Line, widths: Sequence[float]) -> list[_Cell]:
    first = line.first

    def basis(step: Step, width: float) -> _Cell:
        text = " · ".join(map(document.display.text, step.basis))
        return [[_Piece(each, _BASIS)] for each in wrap(text, width, _BASIS)]

    rooms = [width - 2 * _PAD for width in widths]
    statement, note = _lines(_words(first.statement, _EQUATION), rooms[0]), basis(first, rooms[0])
    if len(note) == 1 and _width([*statement[-1], *note[0]]) + GAP < rooms[0]:
        statement[-1] += [_Piece("  ", _EQUATION), *note.pop()]
    cells = [statement + note]
    for index, (step, room) in enumerate(zip(line.steps, rooms[1:], strict=True)):
        if step is None:
            cells.append([[_Piece("—", _NUMBERS)]])
            continue
        cell = _lines(_words(step.statement, _EQUATION), room) if step.equation != first.equation else []
        words = _words(f"{step.working} =", _NUMBERS) if step.working else []
        marked = line.changed and index > 0
        result = (
            _Piece(CHANGED + step.result, _RESULT._replace(colour=AMBER)) if marked else _Piece(step.result, _RESULT)
        )
        cell += _lines([*words, [result]], room)
        cells.append(cell + (basis(step, room) if step.basis != first.basis else []))
    return cells


def _words(text: str, style: Style) -> list[_Word]:
    small = style._replace(size=0.75 * style.size)
    words: list[_Word] = [[]]
    for run in runs(text):
        if run.level != "base":
            words[-1].append(_Piece(run.text, small, _RISE[run.level]))
            continue
        *ended, rest = run.text.split(" ")
        for each in ended:
            words[-1].append(_Piece(each + " ", style))
            words.append([])
        words[-1].append(_Piece(rest, style))
    words[-1].append(_Piece(" ", style))
    return words


def _width(pieces: Iterable[_Piece]) -> float:
    return sum(text_width(piece.text, piece.style) for piece in pieces)


def _lines(words: Iterable[_Word], width: float) -> _Cell:
    lines: _Cell = [[]]
    for word in words:
        if lines[-1] and _width(lines[-1]) + _width(word) > width:
            lines.append([])
        lines[-1] += word
    return lines


def _draw_titles(document: Document, titles: Sequence[str], widths: Sequence[float]) -> None:
    x, y = document.left, document.place(_TITLE_HEIGHT)
    document.canvas.block(x, y, document.width, _TITLE_HEIGHT, SHADE)
    for title, width in zip(titles, widths, strict=True):
        document.canvas.write(x + _PAD, y + 4, *fit(title, width - 2 * _PAD, _TITLE, 5.5))
        x += width


def _draw_row(
    document: Document, cells: Sequence[_Cell], widths: Sequence[float], height: float, *, changed: bool
) -> None:
    canvas, left, bottom = document.canvas, document.left, document.place(height)
    if changed:
        canvas.block(left + document.width - widths[-1], bottom, widths[-1], height, _HIGHLIGHT)
    canvas.rule(left, bottom, document.width)
    for cell, width in zip(cells, widths, strict=True):
        for number, pieces in enumerate(cell, 1):
            x, y = left + _PAD, bottom + height - number * _LEADING + 1
            for text, style, rise in pieces:
                if text.strip():
                    canvas.write(x, y + rise, text, style)
                x += text_width(text, style)
        left += width
