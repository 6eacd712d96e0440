"""Photos and plots, set in captioned rows."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from fieldqa.reports.kit.canvas import Canvas
from fieldqa.reports.kit.document import GAP, Document
from fieldqa.reports.kit.images import shrink
from fieldqa.reports.kit.text import BLUE, GREY, RED, SHADE, Colour, Style, wrap

_CAPTION = Style(7)
_CAPTION_LINES = 12
_AXIS = Style(6.5, colour=GREY)
_PHOTO_PIXELS = 640


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


class Figure(NamedTuple):
    draw: Callable[[Canvas, Box], None]
    caption: str


def gallery(document: Document, figures: Iterable[Figure], width: float, height: float) -> None:
    """Figures of about `width` by `height`, as many across as fit."""
    across = max(1, round(document.width / width))
    width = (document.width - GAP * (across - 1)) / across
    remaining = iter(figures)
    while row := list(islice(remaining, across)):
        captions = [wrap(figure.caption, width, _CAPTION) for figure in row]
        below = min(_CAPTION_LINES, max(map(len, captions))) * _CAPTION.leading + GAP
        y = document.place(height + below) + below
        for index, (figure, lines) in enumerate(zip(row, captions, strict=True)):
            x = document.left + index * (width + GAP)
            figure.draw(document.canvas, Box(x, y, width, height))
            if len(lines) > _CAPTION_LINES:
                lines = (*lines[: _CAPTION_LINES - 1], "…")
            for number, line in enumerate(lines, 1):
                document.canvas.write(x, y - number * _CAPTION.leading, line, _CAPTION)


def photo(image: bytes, caption: str, ground: Colour = SHADE) -> Figure:
    def draw(canvas: Canvas, box: Box) -> None:
        canvas.block(*box, ground)
        canvas.picture(shrink(image, _PHOTO_PIXELS).content, *box)

    return Figure(draw, caption)


def plot(points: Sequence[tuple[float, float]], axes: tuple[str, str], level: float | None, caption: str) -> Figure:
    """Points joined in their order, with a dashed line across at `level`."""
    x_ticks = _ticks([x for x, _ in points])
    y_ticks = _ticks([*(y for _, y in points), level or 0])

    def draw(canvas: Canvas, box: Box) -> None:
        area = Box(box.x + 32, box.y + 22, box.width - 42, box.height - 38)

        def at(x: float, y: float) -> tuple[float, float]:
            return (
                area.x + area.width * (x - x_ticks[0]) / (x_ticks[-1] - x_ticks[0]),
                area.y + area.height * (y - y_ticks[0]) / (y_ticks[-1] - y_ticks[0]),
            )

        for tick in y_ticks:
            y = at(0, tick)[1]
            canvas.rule(area.x, y, area.width)
            canvas.write(area.x - 3, y - 2, f"{tick:.10g}", _AXIS, "right")
        for tick in x_ticks:
            x = at(tick, 0)[0]
            canvas.block(x - 0.2, area.y - 2, 0.4, 2, GREY)
            canvas.write(x, area.y - 9, f"{tick:.10g}", _AXIS, "centre")
        canvas.write(area.x + area.width / 2, box.y + 4, axes[0], _AXIS, "centre")
        canvas.write(box.x, box.y + box.height - 9, axes[1], _AXIS)
        canvas.saveState()
        canvas.setStrokeColor(BLUE)
        canvas.setFillColor(BLUE)
        placed = [at(*point) for point in points]
        canvas.lines([(*a, *b) for a, b in pairwise(placed)])
        for x, y in placed:
            canvas.circle(x, y, 1.6, stroke=0, fill=1)
        if level:
            canvas.setStrokeColor(RED)
            canvas.setDash(3, 2)
            canvas.line(*at(x_ticks[0], level), *at(x_ticks[-1], level))
        canvas.restoreState()

    return Figure(draw, caption)


def _ticks(values: Sequence[float]) -> list[float]:
    """Round numbers that span the values and zero."""
    low, high = min(0, *values), max(0, *values)
    span = high - low or 1.0
    power = 10.0 ** math.floor(math.log10(span / 5))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power * 5 >= span * 0.999)
    first = math.floor(low / step)
    return [index * step for index in range(first, max(first + 1, math.ceil(high / step)) + 1)]
