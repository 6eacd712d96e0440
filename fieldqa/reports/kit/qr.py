"""QR codes as vector runs, which are sharp on any printer and far quicker than images."""

import re

import qrcode

from fieldqa.reports.kit.canvas import Canvas

# Trying all eight masks takes most of the time, and any of them is a valid code.
_MASK = 2
_DARK_RUN = re.compile(b"\x01+")


def draw_qr(canvas: Canvas, text: str, x: float, y: float, side: float, quiet: int = 4) -> None:
    """A code in the square at (x, y), which includes `quiet` blank modules on every side."""
    code = qrcode.QRCode(error_correction=qrcode.ERROR_CORRECT_M, mask_pattern=_MASK)
    code.add_data(text, optimize=0)
    code.make()
    module = side / (code.modules_count + 2 * quiet)
    rectangles = "\n".join(
        f"{run.start()} {row} {run.end() - run.start()} 1 re"
        for row, modules in enumerate(code.modules)
        for run in _DARK_RUN.finditer(bytes(map(bool, modules)))
    )
    left, top = x + quiet * module, y + side - quiet * module
    canvas.addLiteral(f"q 0 g {module:.4f} 0 0 {-module:.4f} {left:.2f} {top:.2f} cm\n{rectangles}\nf Q")
