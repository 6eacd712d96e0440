"""Signature blocks: drawn on a screen, or left blank for a pen."""

from collections.abc import Sequence
from typing import NamedTuple

from fieldqa.reports.kit.document import GAP, Document
from fieldqa.reports.kit.images import shrink
from fieldqa.reports.kit.text import BLACK, SMALL, STRONG, Style, wrap

_ACROSS = 2
_INK_HEIGHT = 40.0
SIGNATURE_HEIGHT = 90.0


class Signer(NamedTuple):
    capacity: str
    name: str = ""
    signed_at: str = ""
    image: bytes | None = None


def signature_blocks(document: Document, signers: Sequence[Signer]) -> None:
    canvas, gettext = document.canvas, document.display.gettext
    width = (document.width - 3 * GAP * (_ACROSS - 1)) / _ACROSS
    for start in range(0, len(signers), _ACROSS):
        row = signers[start : start + _ACROSS]
        names = [wrap(signer.name, width * 0.58) for signer in row]
        name_height = max(1, *map(len, names)) * STRONG.leading
        height = _INK_HEIGHT + name_height + 38
        top = document.place(height) + height
        for index, signer in enumerate(row):
            x, y = document.left + index * (width + 3 * GAP), top - 12 - _INK_HEIGHT
            canvas.write(x, top - 9, signer.capacity, STRONG)
            if signer.image:
                ink = shrink(signer.image, 600).content
                canvas.picture(ink, x, y + 1, width * 0.8, _INK_HEIGHT - 2, "sw")
            canvas.rule(x, y, width, BLACK, 0.6)
            for number, line in enumerate(names[index]):
                canvas.write(x, y - 14 - number * STRONG.leading, line)
            canvas.write(x + width * 0.62, y - 14, signer.signed_at, Style(8))
            y -= name_height + 7
            canvas.rule(x, y, width * 0.58)
            canvas.rule(x + width * 0.62, y, width * 0.38)
            canvas.write(x, y - 8, gettext("Full name"), SMALL)
            canvas.write(x + width * 0.62, y - 8, gettext("Date"), SMALL)
