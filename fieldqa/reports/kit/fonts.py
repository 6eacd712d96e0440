"""The embedded fonts: DejaVu Sans, with Noto Sans TC for the characters that it lacks."""

import threading
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from fieldqa.paths import STATIC

NO_GLYPH = "\N{REPLACEMENT CHARACTER}"
_LATIN = {False: "dejavu/DejaVuSans.ttf", True: "dejavu/DejaVuSans-Bold.ttf"}
_CHINESE = {False: "noto-sans-tc/NotoSansTC_400Regular.ttf", True: "noto-sans-tc/NotoSansTC_700Bold.ttf"}
_font_files = threading.Lock()
_loaded: dict[str, TTFont] = {}


class _SharedFont(TTFont):
    """A font that several threads may embed: making a subset moves a cursor in its file."""

    def addObjects(self, doc: Any) -> None:
        with _font_files:
            super().addObjects(doc)


def _load(file: str) -> TTFont:
    with _font_files:
        if file not in _loaded:
            path = STATIC / "vendor" / file
            _loaded[file] = _SharedFont(path.stem, str(path))
            pdfmetrics.registerFont(_loaded[file])
        return _loaded[file]


def main_font(bold: bool = False) -> TTFont:
    return _load(_LATIN[bold])


@lru_cache(maxsize=16_384)
def font_for(character: str, bold: bool) -> TTFont | None:
    """The first font with this character. The large Chinese one is read only when it is needed."""
    # Hebrew and Arabic need shaping and reordering; without them a name would print backwards.
    if unicodedata.bidirectional(character) in ("R", "AL"):
        return None
    for file in (_LATIN[bold], _LATIN[False], _CHINESE[bold]):
        font = _load(file)
        if ord(character) in font.face.charToGlyph:
            return font
    return None


def runs(text: str, bold: bool) -> list[tuple[TTFont, str]]:
    """Split a line where its font changes, with a visible mark for what no font has."""
    if text.isascii():
        return [(main_font(bold), text)]
    pieces = [(font, "".join(run)) for font, run in groupby(text, lambda c: font_for(c, bold))]
    return [(font, run) if font else (main_font(bold), NO_GLYPH * len(run)) for font, run in pieces]


class _Widths(dict[str, float]):
    def __init__(self, bold: bool) -> None:
        self.bold = bold

    def __missing__(self, character: str) -> float:
        ((font, shown),) = runs(character, self.bold)
        self[character] = font.stringWidth(shown, 1)
        return self[character]


@cache
def character_widths(bold: bool) -> dict[str, float]:
    """Each character's width at a size of one point."""
    return _Widths(bold)
