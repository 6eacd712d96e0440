"""A drawing with its installations pinned on it."""

import math
from collections.abc import Sequence

from fieldqa.model.messages import Message
from fieldqa.model.terms import term
from fieldqa.reports.kit.canvas import Canvas
from fieldqa.reports.kit.figures import Box
from fieldqa.reports.kit.images import shrink
from fieldqa.reports.kit.text import RULE, SMALL, WHITE, Style, fit, text_width
from fieldqa.reports.writer import STATE_COLOURS, Writer
from fieldqa.services.evidence import Condition, Evidence, Pin

# A state is told by shape as well as colour: its sign in the key, its corners, and the angle of the first.
_SHAPES = {
    "pass": ("●", 16, 0),
    "review": ("▲", 3, 90),
    "incomplete": ("◆", 4, 0),
    "fail": ("■", 4, 45),
    "planned": ("▼", 3, 270),
}
_RADIUS = 3.6
_CELL = 2.0
_PLAN_PIXELS = 2000


def plans(writer: Writer, evidence: Evidence, where: Condition) -> None:
    document = writer.document
    for plan, image, pins in evidence.plans(where):
        drawing = shrink(evidence.content(image), _PLAN_PIXELS)
        scale = min(document.width / drawing.width, (document.top - document.bottom - 70) / drawing.height)
        width, height = drawing.width * scale, drawing.height * scale
        writer.heading(writer.named(Message("Plan"), plan.name), keep=height + 30)
        box = Box(document.left, document.place(height), width, height)
        document.canvas.block(box.x - 1, box.y - 1, width + 2, height + 2, RULE)
        document.canvas.picture(drawing.content, *box)
        all_named = _draw_pins(document.canvas, box, [_with_decision(writer, pin) for pin in pins])
        document.y -= 5
        present = {pin.state for pin in pins}
        key = [f"{sign} {writer.text(term(state))}" for state, (sign, *_) in _SHAPES.items() if state in present]
        crowded = None if all_named else Message("Where pins crowd, some tags are left off.")
        writer.paragraph(writer.joined(*key, crowded, by="     "), style=SMALL)


def _with_decision(writer: Writer, pin: Pin) -> Pin:
    return pin._replace(tag=writer.joined(pin.tag, term(pin.decision))) if pin.decision else pin


def _draw_pins(canvas: Canvas, box: Box, pins: Sequence[Pin]) -> bool:
    """Draw every pin, and each tag that has room. Say whether all had."""
    # The worst are drawn last, on top, and are the first to be given their tags.
    order = ("planned", "pass", "incomplete", "review", "fail")
    placed = [
        (pin, box.x + pin.x * box.width, box.y + (1 - pin.y) * box.height)
        for pin in sorted(pins, key=lambda pin: order.index(pin.state))
    ]
    taken: set[tuple[int, int]] = set()
    canvas.saveState()
    canvas.setStrokeColor(WHITE)
    canvas.setLineWidth(0.5)
    for pin, x, y in placed:
        _, corners, first = _SHAPES[pin.state]
        radius = _RADIUS * (0.8 if pin.state == "pass" else 1.1)
        path = canvas.beginPath()
        for corner in range(corners):
            angle = math.radians(first + 360 * corner / corners)
            (path.lineTo if corner else path.moveTo)(x + radius * math.cos(angle), y + radius * math.sin(angle))
        path.close()
        canvas.setFillColor(STATE_COLOURS[pin.state])
        canvas.drawPath(path, fill=1)
        taken |= _cells(Box(x - _RADIUS, y - _RADIUS, 2 * _RADIUS, 2 * _RADIUS))
    canvas.restoreState()
    named = [_draw_tag(canvas, box, pin, x, y, taken) for pin, x, y in reversed(placed)]
    return all(named)


def _draw_tag(canvas: Canvas, box: Box, pin: Pin, x: float, y: float, taken: set[tuple[int, int]]) -> bool:
    tag, style = fit(pin.tag, 120, Style(6, True, STATE_COLOURS[pin.state]), 6)
    width, height, away = text_width(tag, style) + 2, 7.0, _RADIUS + _CELL
    for left, bottom in (
        (x + away, y - height / 2),
        (x - away - width, y - height / 2),
        (x - width / 2, y + away),
        (x - width / 2, y - away - height),
    ):
        inside = box.x <= left <= box.x + box.width - width and box.y <= bottom <= box.y + box.height - height
        if inside and taken.isdisjoint(cells := _cells(Box(left, bottom, width, height))):
            taken |= cells
            canvas.block(left, bottom, width, height, WHITE)
            canvas.write(left + 1, bottom + 1.4, tag, style)
            return True
    return False


def _cells(box: Box) -> set[tuple[int, int]]:
    return {
        (column, row)
        for column in range(int(box.x / _CELL), int((box.x + box.width) / _CELL) + 1)
        for row in range(int(box.y / _CELL), int((box.y + box.height) / _CELL) + 1)
    }
