"""Drawing labels on a stock, at their exact size."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from fieldqa.model.display import Display
from fieldqa.reports.kit.canvas import Canvas, Pdf
from fieldqa.reports.kit.qr import draw_qr
from fieldqa.reports.kit.text import Style, fit, wrap
from fieldqa.reports.labels.stock import Layout, mm

# Printers drift and cannot reach a label's edge. The margin also completes the code's quiet zone.
_MARGIN = 1.5 * mm
_QUIET_MODULES = 3
_SMALLEST_TYPE = 4.5


@dataclass(frozen=True)
class Label:
    """A blank label has only its address and code. All is black, for thermal printers."""

    url: str
    code: str
    tag: str = ""
    detail: str = ""
    place: str = ""
    instructions: str = ""


def draw_labels(labels: Iterable[Label], layout: Layout, display: Display) -> Pdf:
    stock = layout.stock
    canvas = Canvas(stock.page, display.gettext("Labels"), display.language)
    canvas.setViewerPreference("PrintScaling", "None")
    for slot, label in enumerate(labels, layout.start - 1):
        if slot and slot % stock.per_page == 0:
            canvas.showPage()
        x, y = stock.corner(slot % stock.per_page)
        _draw(canvas, label, x + layout.right * mm, y - layout.down * mm, *stock.label)
    canvas.showPage()
    return canvas.finish()


def _draw(canvas: Canvas, label: Label, x: float, y: float, width: float, height: float) -> None:
    side = min(height - 2 * _MARGIN, width * 0.42)
    draw_qr(canvas, label.url, x + _MARGIN, y + (height - side) / 2, side, _QUIET_MODULES)
    left = x + _MARGIN + side + 1 * mm
    room = x + width - 1.5 * _MARGIN - left
    unit = min((height - 3 * _MARGIN) / 9, room / 13)
    top, bottom = y + height / 2 + 4.5 * unit, y + height / 2 - 4.5 * unit

    def line(baseline: float, text: str, size: float, bold: bool = False) -> None:
        canvas.write(left, baseline, *fit(text, room, Style(size * unit, bold), _SMALLEST_TYPE))

    line(bottom + 0.15 * unit, label.place, 0.7)
    line(bottom + 1.2 * unit, label.code, 1.35, bold=True)
    if not label.tag:
        # Lines on which to write the tag and the detail once the label is bound.
        for level in (3, 5.6):
            canvas.rule(left, top - level * unit, room, (0, 0, 0))
        return
    line(top - 1.4 * unit, label.tag, 1.6, bold=True)
    line(top - 2.65 * unit, label.detail, 0.9, bold=True)
    lines, style = _set_whole(label.instructions, round(room, 1), round(3.6 * unit, 1), 0.8 * unit)
    for number, text in enumerate(lines):
        canvas.write(left, top - 2.85 * unit - style.size - number * style.leading, text, style)


@lru_cache(maxsize=256)
def _set_whole(text: str, width: float, height: float, size: float) -> tuple[tuple[str, ...], Style]:
    """The largest type in which all of `text` fits: an instruction is never cut short."""
    style = Style(size)
    while len(lines := wrap(text, width, style)) * style.leading > height:
        style = Style(style.size * 0.95)
    return lines, style
