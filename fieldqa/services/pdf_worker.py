"""A program that draws pages of the PDF on its standard input. See `pdf_pages`, which runs it."""

import base64
import io
import json
import sys
from contextlib import suppress
from typing import Any

import pypdfium2

_MOST_MEMORY = 2 * 2**30


def _draw(page: Any, side: int, most_bytes: int) -> str:
    # Half a pixel short, since the size is rounded up.
    image = page.render(scale=(side - 0.5) / max(page.get_size())).to_pil()
    encoded = io.BytesIO()
    image.save(encoded, "PNG", compress_level=1)
    if encoded.tell() > most_bytes:  # a scan
        encoded = io.BytesIO()
        image.convert("RGB").save(encoded, "JPEG", quality=85)
    return base64.b64encode(encoded.getvalue()).decode()


def _answer(first: int, count: int, side: int, most_bytes: int) -> dict[str, Any]:
    try:
        document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
    except pypdfium2.PdfiumError as error:
        if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
            return {"locked": True}
        raise
    wanted = range(len(document))[first - 1 : first - 1 + count]
    return {"total": len(document), "images": [_draw(document[index], side, most_bytes) for index in wanted]}


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # the limit is lower already
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    json.dump(_answer(*map(int, sys.argv[1:])), sys.stdout)
