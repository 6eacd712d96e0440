"""A calculation sheet as a PDF, for an engineer to check line by line and to file."""

from collections.abc import Sequence
from dataclasses import replace

from fieldqa.design.comparison import Comparison, Entry, Mode, Side
from fieldqa.design.sketch import Drawing, sketch
from fieldqa.model.citation import cite
from fieldqa.model.display import Display
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.terms import term
from fieldqa.reports.kit.canvas import Canvas, Pdf
from fieldqa.reports.kit.document import GAP, Document
from fieldqa.reports.kit.tables import Cell, Heading, facts, table
from fieldqa.reports.kit.text import AMBER, BLACK, RED, SHADE, SMALL, Colour, Style, fit
from fieldqa.reports.letterhead import letterhead
from fieldqa.reports.worksheet_steps import CHANGED, draw_steps
from fieldqa.services.access import Access
from fieldqa.services.worksheet import Calculation
from fieldqa.services.workspace import now

_DESIGN_BAR: Colour = (0.56, 0.64, 0.73)
_BUILT_BAR: Colour = (0.25, 0.51, 0.81)
_BAR_ROW = 11.0
_SKETCH_SCALE = 0.62


def worksheet_pdf(access: Access, display: Display, calculation: Calculation) -> Pdf:
    show = display.text
    frame = letterhead(access, show(Message("Worksheet")), calculation.name)
    # A later correction or revision changes the sheet, so a printed one says when it was made.
    document = Document(replace(frame, footer=show(Message("Worked out on {time}", time=now()))), display)
    listed = (*calculation.facts, (Message("Verdict"), term(calculation.verdict)))
    facts(document, ((show(name), show(value)) for name, value in listed))
    document.paragraph(show(calculation.caution), SMALL)
    _findings(document, Message("Findings"), [each for each in calculation.findings if each.severity != "note"])
    for index, (title, comparison) in enumerate(calculation.load_cases):
        if index:
            document.new_page()
        if title:
            governs = [Message("Governs")] if index == 0 and len(calculation.load_cases) > 1 else []
            document.need(160)
            document.paragraph(" · ".join(map(show, [title, *governs])), Style(12, bold=True))
        _load_case(document, comparison)
    notes = [each for each in calculation.findings if each.severity == "note"]
    _findings(document, Message("Assumptions and conditions of use"), notes)
    return document.finish()


def _findings(document: Document, title: Message, findings: Sequence[Finding]) -> None:
    if findings:
        show = document.display.text
        document.heading(show(title))
        rows = (
            (Cell(show(term(each.severity)), each.severity != "note"), show(each.message), show(cite(each.source)))
            for each in findings
        )
        table(document, [Heading("", 1), Heading("", 6), Heading("", 3)], rows)


def _load_case(document: Document, comparison: Comparison) -> None:
    show, sides = document.display.text, comparison.sides
    for side in sides:
        if side.refusal:
            document.banner(show(side.title), show(side.refusal), RED)
    if comparison.results:
        document.heading(show(Message("Result")))
        _entries(document, sides, comparison.results)
        for mode in comparison.modes:
            _bars(document, sides, mode)
        legend = Message("A bar is what the anchorage provides; the line across it is what is asked of it.")
        document.y -= GAP / 2
        document.paragraph(show(legend), SMALL)
    drawings = sketch(sides[-1].detail, document.display)
    height = _SKETCH_SCALE * max(drawing.height for drawing in drawings)
    document.heading(show(sides[-1].title), keep=height + 20)
    middle = document.place(height) + height / 2
    for drawing, share in zip(drawings, (0.3, 0.75), strict=True):
        _draw(document.canvas, drawing, document.left + share * document.width, middle)
    document.paragraph(show(Message("Not to scale. A dashed edge is far.")), SMALL)
    if comparison.changes:
        _entries(document, sides, comparison.changes)
    facts(document, ((show(name), show(value)) for name, value in comparison.unchanged), across=3)
    if comparison.parts:
        draw_steps(document, comparison)


def _entries(document: Document, sides: Sequence[Side], entries: Sequence[Entry]) -> None:
    show = document.display.text
    if len(sides) == 1:
        facts(document, ((show(entry.name), show(entry.values[0])) for entry in entries))
        return
    rows: list[list[str | Cell]] = []
    for entry in entries:
        designed, built = (show(value) or "—" for value in entry.values)
        marked = entry.changed and entry.values[1] is not None
        rows.append([show(entry.name), designed, Cell(CHANGED + built, True, AMBER) if marked else built])
    table(document, [Heading(""), *(Heading(show(side.title)) for side in sides)], rows)


def _bars(document: Document, sides: Sequence[Side], mode: Mode) -> None:
    canvas, show, left, width = document.canvas, document.display.text, document.left, document.width
    bars = [(side, bar) for side, bar in zip(sides, mode.bars, strict=True) if bar]
    y = document.place(len(bars) * _BAR_ROW + GAP / 2) + len(bars) * _BAR_ROW
    canvas.write(left + 3, y - 8, *fit(show(mode.name), 0.28 * width, Style(7.5), 5))
    start, room = left + 0.3 * width, 0.36 * width
    for side, bar in bars:
        y -= _BAR_ROW
        colour = RED if bar.exceeded else _BUILT_BAR if side is sides[-1] else _DESIGN_BAR
        canvas.block(start, y + 2, room, 7, SHADE)
        canvas.block(start, y + 2, room * bar.length, 7, colour)
        if bar.mark:
            canvas.block(start + room * bar.mark - 0.75, y + 0.5, 1.5, 10, BLACK)
        figures = " · ".join(map(show, [side.title] * (len(sides) > 1) + bar.figures))
        style = Style(7.5, bar.governs, RED if bar.exceeded else BLACK)
        canvas.write(start + room + GAP, y + 3, *fit(figures, 0.34 * width - GAP, style, 5))


def _draw(canvas: Canvas, drawing: Drawing, centre: float, middle: float) -> None:
    def at(point: tuple[float, float]) -> tuple[float, float]:
        x, y = point
        return centre + (x - drawing.width / 2) * _SKETCH_SCALE, middle - (y - drawing.height / 2) * _SKETCH_SCALE

    colours = {role: _rgb(code) for role, code in drawing.colours.items()}
    canvas.saveState()
    for polygon in drawing.polygons:
        path = canvas.beginPath()
        path.moveTo(*at(polygon.points[-1]))
        for point in polygon.points:
            path.lineTo(*at(point))
        canvas.setFillColor(colours[polygon.role])
        canvas.drawPath(path, stroke=0, fill=1)
    for line in drawing.lines:
        canvas.setStrokeColor(colours[line.role])
        canvas.setLineWidth(line.width * _SKETCH_SCALE)
        canvas.setDash([3, 2.5] if line.role == "far" else [])
        canvas.line(*at(line.start), *at(line.end))
    for circle in drawing.circles:
        canvas.setFillColor(colours[circle.role])
        canvas.circle(*at(circle.centre), circle.radius * _SKETCH_SCALE, stroke=0, fill=1)
    canvas.restoreState()
    size = 0.9 * drawing.font_size * _SKETCH_SCALE  # DejaVu is wider than a screen's type
    for text in drawing.texts:
        x, y = at(text.middle)
        canvas.write(x, y - 0.35 * size, text.text, Style(size, colour=colours[text.role]), text.align)


def _rgb(code: str) -> Colour:
    red, green, blue = (round(channel / 255, 3) for channel in bytes.fromhex(code[1:]))
    return red, green, blue
