"""Uploaded pictures: known by their content, bounded, turned upright and encoded afresh."""

import base64
import io
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_BYTES = 25_000_000
MOST_PIXELS = 80_000_000
LONGEST_SIDE = {"photo": 2048, "signature": 1200, "plan": 5000, "logo": 800}
_FORMATS = ("JPEG", "PNG", "WEBP", "HEIF")


@dataclass(frozen=True, slots=True)
class Picture:
    data: bytes
    media_type: str
    width: int
    height: int


def decode_base64(text: str) -> bytes:
    """Plain base64, or a data: URL."""
    try:
        return base64.b64decode(text.partition(",")[2] if text.startswith("data:") else text, validate=True)
    except ValueError:
        raise InputError.at("image", Message("The picture is not in base64.")) from None


def read_picture(data: bytes, kind: str) -> Picture:
    """A photo as JPEG; a signature, plan or logo as PNG, which keeps lines sharp."""
    if len(data) > MOST_BYTES:
        raise InputError.at("image", Message("The file is larger than {most} MB.", most=MOST_BYTES // 1_000_000))
    image = _decode(data, LONGEST_SIDE[kind])
    encoded = io.BytesIO()
    if kind == "photo":
        image.save(encoded, "JPEG", quality=85)
    else:
        image.save(encoded, "PNG")
    return Picture(encoded.getvalue(), "image/jpeg" if kind == "photo" else "image/png", *image.size)


def _decode(data: bytes, side: int) -> "Image":
    from pi_heif import register_heif_opener
    from PIL import Image, ImageOps

    register_heif_opener()
    too_large = Message("The picture has more than {most} million pixels.", most=MOST_PIXELS // 1_000_000)
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            opened = Image.open(io.BytesIO(data), formats=_FORMATS)
        if opened.width * opened.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        opened.draft("RGB", (side, side))
        image = ImageOps.exif_transpose(opened)
        image = image.convert("RGBA" if image.has_transparency_data else "RGB")
        image.thumbnail((side, side))
    except Image.DecompressionBombError:
        raise InputError.at("image", too_large) from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise InputError.at("image", Message("This is not a whole JPEG, PNG, WebP or HEIC picture.")) from None
    page = Image.new("RGB", image.size, "white")  # a new image also leaves the camera's metadata behind
    page.paste(image, mask=image if image.mode == "RGBA" else None)
    return page
