"""A paged document: the frame of every page, and text that flows down it."""

from dataclasses import dataclass

from reportlab.lib.pagesizes import A4, LETTER

from fieldqa.model.display import Display
from fieldqa.model.messages import Message
from fieldqa.reports.kit.canvas import Canvas, Pdf
from fieldqa.reports.kit.images import shrink
from fieldqa.reports.kit.text import (
    BLUE,
    BODY,
    RED,
    SHADE,
    SMALL,
    Colour,
    Style,
    fit,
    text_width,
    wrap,
)

PAPERS = {"letter": LETTER, "a4": A4}
GAP = 8.0
_MARGIN = 40.0
_HEADING = Style(10.5, True, BLUE)
_LOGO_WIDTH, _LOGO_HEIGHT = 110.0, 34.0


@dataclass(frozen=True)
class Frame:
    """What every page carries. The texts are already in the document's language."""

    title: str
    project: str = ""
    number: str = ""
    firm: str = ""
    logo: bytes | None = None
    footer: str = ""
    stamp: str = ""
    paper: str = "letter"
    landscape: bool = False


class Document:
    """Content goes between `left` and `left + width`, from `y` down to `bottom`.

    To draw a figure, take its place with `place(height)` and use `canvas`.
    """

    def __init__(self, frame: Frame, display: Display) -> None:
        short, long = PAPERS[frame.paper]
        page_width, self._page_height = (long, short) if frame.landscape else (short, long)
        self.frame = frame
        self.display = display
        self.canvas = Canvas(
            (page_width, self._page_height),
            f"{frame.title} {frame.number}".strip(),
            display.language,
        )
        self.left = _MARGIN
        self.width = page_width - 2 * _MARGIN
        self.top = self._page_height - 86
        self.bottom = 50.0
        self.y = self.top
        self._draw_frame()
        self._start_page()

    def new_page(self) -> None:
        self.canvas.showPage()
        self._start_page()

    def need(self, height: float) -> None:
        """Go to a new page unless `height` fits on this one."""
        if self.y - height < self.bottom and self.y < self.top:
            self.new_page()

    def place(self, height: float) -> float:
        """Take a band of the page and return the y of its bottom."""
        self.need(height)
        self.y -= height
        return self.y

    def heading(self, text: str, keep: float = 48) -> None:
        """A section's title, on the same page as the next `keep` points of content."""
        lines = wrap(text, self.width, _HEADING)
        self.need(GAP + len(lines) * _HEADING.leading + keep)
        if self.y < self.top:
            self.y -= GAP
        key = f"{self.canvas.getPageNumber()}-{self.y:.0f}"
        self.canvas.bookmarkHorizontalAbsolute(key, self.y)
        self.canvas.addOutlineEntry(" ".join(lines), key)
        self.paragraph(text, _HEADING, after=4)

    def paragraph(self, text: str, style: Style = BODY, after: float = GAP / 2) -> None:
        for line in wrap(text, self.width, style):
            self.canvas.write(self.left, self.place(style.leading) + style.size * 0.3, line, style)
        self.y -= after

    def banner(self, title: str, text: str, colour: Colour) -> None:
        """A conclusion that the reader must not miss."""
        strong = Style(11, True, colour)
        lines = [(line, strong) for line in wrap(title, self.width - 24, strong)]
        lines += [(line, BODY) for line in wrap(text, self.width - 24)]
        height = sum(style.leading for _, style in lines) + 14
        bottom = self.place(height)
        self.canvas.block(self.left, bottom, self.width, height, SHADE)
        self.canvas.block(self.left, bottom, 4, height, colour)
        y = bottom + height - 7
        for line, style in lines:
            y -= style.leading
            self.canvas.write(self.left + 14, y + style.size * 0.3, line, style)
        self.y -= GAP

    def finish(self) -> Pdf:
        if warning := self.canvas.glyph_warning():
            self.paragraph(self.display.text(warning), Style(7, colour=RED))
        pages = self.canvas.getPageNumber()
        self.canvas.showPage()
        # Each page refers to a form for its number, so the total need not be known in advance.
        for page in range(1, pages + 1):
            text = self.display.text(Message("Page {page} of {pages}", page=page, pages=pages))
            self.canvas.beginForm(f"page{page}")
            self.canvas.write(self.left + self.width, 30, text, SMALL, "right")
            self.canvas.endForm()
        return self.canvas.finish()

    def _start_page(self) -> None:
        self.canvas.doForm("frame")
        self.canvas.doForm(f"page{self.canvas.getPageNumber()}")
        self.y = self.top

    def _draw_frame(self) -> None:
        frame, canvas = self.frame, self.canvas
        left, right, top = self.left, self.left + self.width, self._page_height - 34
        canvas.beginForm("frame")
        if frame.logo:
            logo = shrink(frame.logo, 600)
            width = min(_LOGO_WIDTH, _LOGO_HEIGHT * logo.width / logo.height)
            canvas.picture(logo.content, left, top - _LOGO_HEIGHT, width, _LOGO_HEIGHT, "w")
            left += width + GAP
        title = fit(frame.title, self.width * 0.45, Style(14, True, BLUE), 8)
        number = fit(
            "  ·  ".join(filter(None, (frame.stamp, frame.number))),
            self.width * 0.45,
            Style(9, bool(frame.stamp), RED) if frame.stamp else Style(9),
            6,
        )
        canvas.write(right, top - 15, *title, "right")
        canvas.write(right, top - 29, *number, "right")
        room = right - left - max(text_width(*title), text_width(*number)) - 2 * GAP
        canvas.write(left, top - 15, *fit(frame.firm, room, Style(11, True), 6.5))
        canvas.write(left, top - 29, *fit(frame.project, room, Style(9), 6.5))
        canvas.rule(self.left, top - 40, self.width, BLUE, 1.2)
        canvas.rule(self.left, 41, self.width)
        canvas.write(self.left, 30, *fit(frame.footer, self.width - 100, SMALL, 5))
        canvas.endForm()
