"""A detail in plan and in section, as plain shapes that a page and a PDF both draw.

x runs right and y down. Proportions are kept as far as the figures stay legible, so nothing may be scaled off it.
"""

from dataclasses import dataclass, field
from itertools import accumulate, product
from math import inf
from typing import ClassVar, Literal, NamedTuple

from fieldqa.design.geometry import Group, group_of
from fieldqa.model.detail import Detail
from fieldqa.model.display import Display
from fieldqa.model.messages import Message
from fieldqa.model.quantity import computed
from fieldqa.model.terms import term

_PLAN_WIDTH, _PLAN_DEPTH = 196.0, 170.0
_LEAST_GAP = 34.0  # room for a dimension's text
_MOST_DRAWN = 10  # anchors in a row; a longer row is drawn with a break
_DIRECTIONS = {"left": (-1, 0), "right": (1, 0), "front": (0, 1), "back": (0, -1)}

Role = Literal["concrete", "edge", "far", "steel", "dimension", "load", "number"]
Point = tuple[float, float]


class Polygon(NamedTuple):
    role: Role
    points: tuple[Point, ...]


class Line(NamedTuple):
    role: Role
    start: Point
    end: Point

    @property
    def width(self) -> float:
        return 2 if self.role in ("edge", "load") else 1


class Circle(NamedTuple):
    role: Role
    centre: Point
    radius: float


class Text(NamedTuple):
    role: Role
    middle: Point  # halfway up the letters
    text: str
    align: Literal["left", "centre"] = "centre"


@dataclass
class Drawing:
    """Draw the polygons first, then the lines, the circles and the texts. A far edge is dashed."""

    font_size: ClassVar[int] = 13
    colours: ClassVar[dict[Role, str]] = {
        "concrete": "#e4e8ee",
        "edge": "#14202e",
        "far": "#8794a5",
        "steel": "#0a4f9c",
        "dimension": "#33435a",
        "load": "#9e1420",
        "number": "#ffffff",
    }

    title: str
    width: float
    height: float
    polygons: list[Polygon] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)


def sketch(detail: Detail, display: Display) -> tuple[Drawing, Drawing]:
    """The plan, with its front at the bottom and anchors numbered as the log numbers them, and the section."""
    group = group_of(detail)
    return _plan(detail, group, display), _section(detail, group, display)


def _plan(detail: Detail, group: Group, display: Display) -> Drawing:
    drawing = Drawing(display.text(Message("Plan view")), 360, 246)
    across = (group.left, (group.n_x - 1) * group.s_x, group.right)
    down = (group.back, (group.n_y - 1) * group.s_y, group.front)
    far = 0.6 * max(length for length in (*across, *down, group.h_ef) if length != inf)
    wide, deep = ([far if length == inf else length for length in lengths] for lengths in (across, down))
    scale = min(_PLAN_WIDTH / sum(wide), _PLAN_DEPTH / sum(deep))
    xs, ys = _stations(wide, scale, 36, _PLAN_WIDTH), _stations(deep, scale, 22, _PLAN_DEPTH)
    corners = ((xs[0], ys[0]), (xs[3], ys[0]), (xs[3], ys[3]), (xs[0], ys[3]))
    drawing.polygons.append(Polygon("concrete", corners))
    for n, edge in enumerate((group.back, group.right, group.front, group.left)):
        drawing.lines.append(Line("far" if edge == inf else "edge", corners[n], corners[(n + 1) % 4]))
    drawing.texts.append(Text("dimension", ((xs[0] + xs[3]) / 2, ys[0] - 11), display.text(term("back"))))

    below, beside = ys[3] + 14, xs[3] + 14
    for n in range(3):
        if text := _span_text(across[n], group.n_x - 1 if n == 1 else 1, display):
            # The spacing stands a line below the edges' figures, so that they never meet in a small group.
            lower = 16 if n == 1 and min(group.left, group.right) != inf else 0
            outward = (n - 1) * max(0.0, 4 * len(text) - (xs[n + 1] - xs[n]) / 2)
            _dimension(drawing, (xs[n], below), (xs[n + 1], below))
            drawing.texts.append(Text("dimension", ((xs[n] + xs[n + 1]) / 2 + outward, below + 13 + lower), text))
        if text := _span_text(down[n], group.n_y - 1 if n == 1 else 1, display):
            _dimension(drawing, (beside, ys[n]), (beside, ys[n + 1]))
            drawing.texts.append(Text("dimension", (beside + 7, (ys[n] + ys[n + 1]) / 2), text, "left"))
    _draw_anchors(drawing, group, xs, ys)
    _draw_loads(drawing, detail, xs, ys)
    return drawing


def _stations(lengths: list[float], scale: float, start: float, room: float) -> list[float]:
    """Where the first edge, the first and last anchors and the other edge fall along one axis."""
    least = [_LEAST_GAP if length else 0 for length in lengths]
    extra = [max(0.0, length * scale - floor) for length, floor in zip(lengths, least, strict=True)]
    squeeze = min(1.0, (room - sum(least)) / (sum(extra) or 1))
    gaps = [floor + more * squeeze for floor, more in zip(least, extra, strict=True)]
    return list(accumulate(gaps, initial=start + (room - sum(gaps)) / 2))


def _span_text(length: float, count: int, display: Display) -> str:
    if length in (0, inf):
        return ""
    each = display.text(computed(length / count, "length"))
    return f"{count} × {each}" if count > 1 else each


def _dimension(drawing: Drawing, start: Point, end: Point) -> None:
    drawing.lines.append(Line("dimension", start, end))
    drawing.lines += [Line("dimension", (x - 3, y + 3), (x + 3, y - 3)) for x, y in (start, end)]


def _draw_anchors(drawing: Drawing, group: Group, xs: list[float], ys: list[float]) -> None:
    columns, step_x = _places(group.n_x, xs[1], xs[2])
    rows, step_y = _places(group.n_y, ys[2], ys[1])
    radius = min(9.0, 0.42 * step_x, 0.42 * step_y)
    for (row, y), (column, x) in product(rows, columns):
        drawing.circles.append(Circle("steel", (x, y), radius))
        if radius > 8 and group.n < 100:
            drawing.texts.append(Text("number", (x, y), str(row * group.n_x + column + 1)))


def _places(count: int, first: float, last: float) -> tuple[list[tuple[int, float]], float]:
    """Each drawn anchor's index and position, and the distance between two."""
    if count == 1:
        return [(0, first)], inf
    slots = min(count, _MOST_DRAWN)
    step = (last - first) / (slots - 1)
    inner = slots - 1 if count == slots else slots - 3
    return [*((n, first + n * step) for n in range(inner)), (count - 1, last)], abs(step)


def _draw_loads(drawing: Drawing, detail: Detail, xs: list[float], ys: list[float]) -> None:
    x, y = (xs[1] + xs[2]) / 2, (ys[1] + ys[2]) / 2
    if detail.shear_toward:
        dx, dy = _DIRECTIONS[detail.shear_toward]
        tail = (x + dx * ((xs[2] - xs[1]) / 2 + 11), y + dy * ((ys[2] - ys[1]) / 2 + 11))
        neck, tip = ((tail[0] + dx * length, tail[1] + dy * length) for length in (12, 21))
        barbs = tuple((neck[0] + side * dy, neck[1] + side * dx) for side in (-5, 5))
        drawing.lines.append(Line("load", tail, neck))
        drawing.polygons.append(Polygon("load", (tip, *barbs)))
        drawing.texts.append(Text("load", (neck[0] + 12 * abs(dy), neck[1] - 13 * abs(dx)), "V"))
    offsets = (detail.eccentricity_x, detail.eccentricity_y)
    if any(offset and offset.si for offset in offsets):
        shifts = []
        for offset, spacing, count, stations in zip(
            offsets, (detail.spacing_x, detail.spacing_y), (detail.anchors_x, detail.anchors_y), (xs, ys), strict=True
        ):
            span = spacing.si * (count - 1) if spacing else 0
            shifts.append(max(-0.5, min(0.5, offset.si / span)) * (stations[2] - stations[1]) if offset and span else 0)
        x, y = x + shifts[0], y - shifts[1]
        drawing.lines += [Line("load", (x - 4, y - lean), (x + 4, y + lean)) for lean in (-4, 4)]
        drawing.texts.append(Text("load", (x + 12, y), "N"))


def _section(detail: Detail, group: Group, display: Display) -> Drawing:
    drawing = Drawing(display.text(Message("Section: {orientation}", orientation=term(detail.orientation))), 240, 200)
    sideways = detail.orientation == "horizontal"

    def at(along: float, depth: float) -> Point:
        if sideways:
            return 60 + depth, 15 + along
        return along, 150 - depth if detail.orientation == "up" else 50 + depth

    def box(role: Role, first: float, last: float, top: float, bottom: float) -> Polygon:
        return Polygon(role, (at(first, top), at(last, top), at(last, bottom), at(first, bottom)))

    thick = 120.0
    deep = 95.0 if group.h == inf else thick * max(0.15, min(1.15, group.h_ef / group.h))
    drawing.polygons += [box("concrete", 8, 140, 0, thick), box("steel", 33, 43, -30, deep)]
    drawing.lines += [
        Line("edge", at(8, 0), at(140, 0)),
        Line("far" if group.h == inf else "edge", at(8, thick), at(140, thick)),
    ]
    for along, depth, length in ((58, deep, group.h_ef), (152, thick, group.h)):
        if text := _span_text(length, 1, display):
            _dimension(drawing, at(along, 0), at(along, depth))
            if sideways:
                drawing.texts.append(Text("dimension", at(along + 13, 6), text, "left"))
            else:
                drawing.texts.append(Text("dimension", at(along + 6, depth / 2), text, "left"))
    return drawing
