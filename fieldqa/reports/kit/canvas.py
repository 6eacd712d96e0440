"""A reportlab canvas that writes in the embedded fonts and remembers what it could not print."""

from dataclasses import dataclass
from io import BytesIO

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen import canvas

from fieldqa.model.messages import Message
from fieldqa.reports.kit.fonts import NO_GLYPH, font_for, main_font, runs
from fieldqa.reports.kit.text import BODY, RULE, Align, Colour, Style, printable, text_width

# ASCII85 makes every stream a quarter larger, and encoding it takes longer than drawing it.
rl_config.useA85 = 0

_SHARE_LEFT_OF_X = {"left": 0.0, "centre": 0.5, "right": 1.0}


@dataclass(frozen=True)
class Pdf:
    content: bytes
    pages: int
    warning: Message | None


class Canvas(canvas.Canvas):
    """Coordinates are points from the bottom left. Write text with `write`, not `drawString`."""

    def __init__(self, size: tuple[float, float], title: str, language: str) -> None:
        super().__init__(
            BytesIO(),
            pagesize=size,
            pageCompression=1,
            initialFontName=main_font().fontName,  # type: ignore[arg-type]
            lang=language.replace("_", "-"),
        )
        self.setTitle(printable(title))
        self.setCreator("fieldqa")
        self.setAuthor("")
        self.setSubject("")
        self._encoded: dict[tuple[str, Style], tuple[str, float]] = {}
        self._unprintable: set[str] = set()

    def write(self, x: float, y: float, text: str, style: Style = BODY, align: Align = "left") -> None:
        """One line of text with its baseline at `y`."""
        if (text, style) not in self._encoded:
            self._encoded[text, style] = self._encode(printable(text), style)
        operators, width = self._encoded[text, style]
        self.addLiteral(f"q BT {x - width * _SHARE_LEFT_OF_X[align]:.2f} {y:.2f} Td {operators} ET Q")

    def _encode(self, text: str, style: Style) -> tuple[str, float]:
        """The operators that show a line, and its width. A reportlab text object for each cell is far slower."""
        if not text.isascii():
            self._unprintable.update(c for c in text if font_for(c, style.bold) is None)
        document = self._doc  # type: ignore[attr-defined]
        shown = " ".join(
            f"{font.getSubsetInternalName(subset, document)} {style.size:.2f} Tf <{codes.hex()}> Tj"
            for font, run in runs(text, style.bold)
            for subset, codes in font.splitString(run, document)
        )
        red, green, blue = style.colour
        return f"{red} {green} {blue} rg {shown}", text_width(text, style)

    def rule(self, x: float, y: float, width: float, colour: Colour = RULE, thick: float = 0.4) -> None:
        self.block(x, y - thick / 2, width, thick, colour)

    def block(self, x: float, y: float, width: float, height: float, colour: Colour) -> None:
        red, green, blue = colour
        self.addLiteral(f"q {red} {green} {blue} rg {x:.2f} {y:.2f} {width:.2f} {height:.2f} re f Q")

    def picture(self, image: bytes, x: float, y: float, width: float, height: float, anchor: str = "c") -> None:
        """An image, undistorted, as large as fits the box. `anchor` is a compass point."""
        reader = ImageReader(BytesIO(image))
        self.drawImage(reader, x, y, width, height, mask="auto", preserveAspectRatio=True, anchor=anchor)

    def glyph_warning(self) -> Message | None:
        if not self._unprintable:
            return None
        return Message(
            "The fonts lack some characters, which print as {mark}: {characters}.",
            mark=NO_GLYPH,
            characters=tuple(f"U+{ord(c):04X}" for c in sorted(self._unprintable)[:20]),
        )

    def finish(self) -> Pdf:
        """The PDF of the pages shown so far."""
        pages = self.getPageNumber() - 1
        return Pdf(self.getpdfdata(), pages, self.glyph_warning())  # type: ignore[no-untyped-call]
