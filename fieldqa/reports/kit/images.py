"""Stored images, cut down to what a page needs so that a report stays small."""

from io import BytesIO
from typing import NamedTuple

from PIL import Image


class Picture(NamedTuple):
    content: bytes
    width: int
    height: int


def shrink(content: bytes, pixels: int) -> Picture:
    """At most `pixels` each way, on white. A photo stays a JPEG; line art stays lossless."""
    with Image.open(BytesIO(content)) as image:
        photo = image.format == "JPEG"
        image.draft("RGB", (pixels, pixels))
        scaled = image.convert("RGB" if photo else "RGBA")
    scaled.thumbnail((pixels, pixels))
    output = BytesIO()
    if photo:
        scaled.save(output, "JPEG", quality=75)
    else:
        paper = Image.new("RGB", scaled.size, "white")
        paper.paste(scaled, mask=scaled)
        paper.save(output, "PNG", compress_level=1)
    return Picture(output.getvalue(), *scaled.size)
