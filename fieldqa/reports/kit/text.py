"""Measuring and wrapping plain text. There is no markup, so a user's text prints as typed."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from fieldqa.reports.kit.fonts import character_widths

Colour = tuple[float, float, float]
Align = Literal["left", "centre", "right"]

BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)
GREY: Colour = (0.33, 0.36, 0.4)
RULE: Colour = (0.72, 0.75, 0.78)
SHADE: Colour = (0.92, 0.935, 0.95)
BLUE: Colour = (0.07, 0.22, 0.38)
GREEN: Colour = (0.04, 0.4, 0.18)
AMBER: Colour = (0.58, 0.33, 0)
RED: Colour = (0.7, 0.08, 0.08)


class Style(NamedTuple):
    size: float = 8.5
    bold: bool = False
    colour: Colour = BLACK

    @property
    def leading(self) -> float:
        return self.size * 1.3


BODY = Style()
STRONG = Style(bold=True)
SMALL = Style(7, colour=GREY)

_CHINESE = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff"
_OPENING, _CLOSING = "（「『《", "，。、；：！？）」』》"
# A line may end after a space or between Chinese characters, but punctuation stays with its word.
_WORD = re.compile(f"[{_OPENING}]*(?:[{_CHINESE}]|[^ {_CHINESE}]+)[{_CLOSING}]* *| +")
_NO_BREAK = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}"
_ROUNDING = 0.01


def printable(text: str) -> str:
    """One line with its accents composed, and without control or invisible characters."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(
        character if character.isprintable() or character in _NO_BREAK else " "
        for character in unicodedata.normalize("NFC", text)
        if unicodedata.category(character) != "Cf"
    )


def text_width(text: str, style: Style = BODY) -> float:
    return style.size * sum(map(character_widths(style.bold).__getitem__, text))


@lru_cache(maxsize=4096)
def wrap(text: str, width: float, style: Style = BODY) -> tuple[str, ...]:
    """The lines of `text`, none wider than `width`. A word too long for a line is cut."""
    return tuple(line for typed in text.splitlines() for line in _lines(printable(typed), width, style))


def _lines(text: str, width: float, style: Style) -> Iterator[str]:
    width += _ROUNDING
    if text_width(text, style) <= width:
        yield text
        return
    line, used = "", 0.0
    for word in _WORD.findall(text):
        needed = text_width(word.rstrip(" "), style)
        for piece in (word,) if needed <= width else word:
            if line and used + text_width(piece.rstrip(" "), style) > width:
                yield line.rstrip(" ")
                line, used = "", 0.0
            line += piece
            used += text_width(piece, style)
    yield line.rstrip(" ")


def fit(text: str, width: float, style: Style, smallest: float) -> tuple[str, Style]:
    """One line within `width`: in smaller type if need be, and past that cut with an ellipsis."""
    text = printable(text)
    needed = text_width(text, style)
    if needed <= width:
        return text, style
    size = style.size * width / needed
    if size >= smallest:
        return text, style._replace(size=size)
    style = style._replace(size=smallest)
    line, used = "", text_width("…", style)
    for character in text:
        used += text_width(character, style)
        if used > width:
            break
        line += character
    return line + "…", style
