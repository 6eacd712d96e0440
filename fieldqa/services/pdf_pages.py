"""Pages of an uploaded PDF as pictures.

PDFium is not thread-safe, and a bad file can hang or crash it, so each file is drawn in a process of its own.
"""

import json
import subprocess
import sys
import threading
from dataclasses import dataclass
from pathlib import Path

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.images import MOST_BYTES

MOST_PDF_BYTES = 100_000_000
MOST_SECONDS = 60
_WORKER = Path(__file__).with_name("pdf_worker.py")
_AT_ONCE = threading.BoundedSemaphore(2)


@dataclass(frozen=True, slots=True)
class Pages:
    total: int
    images: dict[int, str]  # base64, by page number from 1


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def draw_pages(data: bytes, first: int, count: int, side: int) -> Pages:
    """Up to `count` pages from number `first`, each `side` pixels along its longer edge whatever its paper."""
    if len(data) > MOST_PDF_BYTES:
        raise _refusal(Message("The file is larger than {most} MB.", most=MOST_PDF_BYTES // 1_000_000))
    command = [sys.executable, "-P", str(_WORKER), *map(str, (first, count, side, MOST_BYTES))]
    try:
        with _AT_ONCE:
            done = subprocess.run(command, input=data, capture_output=True, timeout=MOST_SECONDS, check=True)
    except subprocess.TimeoutExpired:
        raise _refusal(Message("This PDF takes too long to draw. Save the sheet as a PNG and upload that.")) from None
    except subprocess.CalledProcessError:
        raise _refusal(Message("This PDF cannot be drawn. Export it again, or save the sheet as a PNG.")) from None
    answer = json.loads(done.stdout)
    if answer.get("locked"):
        raise _refusal(Message("This PDF needs a password. Upload a copy that has none."))
    if not 1 <= first <= answer["total"]:
        raise InputError.at("page", Message("Choose a page from 1 to {last}.", last=answer["total"]))
    return Pages(answer["total"], dict(enumerate(answer["images"], first)))


def _refusal(message: Message) -> InputError:
    return InputError.at("image", message)
