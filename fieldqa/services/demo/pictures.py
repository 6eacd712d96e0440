"""Drawn stand-ins for the demo's photos, signatures and plans, each in base64."""

import base64
import io
import math
import random
from typing import Literal

from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

Scene = Literal["hole", "rebar", "rod", "pulled", "gauge"]

GRID_LETTERS, GRID_NUMBERS = "ABCDEF", "1234"
_PLAN, _BAY, _MARGIN = (1600, 1120), 240, 200
_PHOTO = (640, 480)
_STEEL, _INK = "#aab1b8", "#14202e"


def photo(scene: Scene, tag: str) -> str:
    grain = Image.frombytes("L", (160, 120), random.Random(tag).randbytes(160 * 120))
    image = ImageOps.colorize(grain.resize(_PHOTO).filter(ImageFilter.GaussianBlur(1.5)), "#8a8780", "#c9c5bc")
    draw = ImageDraw.Draw(image)
    if scene in ("hole", "rebar"):
        draw.circle((320, 230), 110, "#24211e", "#dedad2", 10)
        if scene == "rebar":
            draw.chord((220, 130, 420, 330), 20, 160, "#8a5a3c", _STEEL, 4)
    elif scene == "gauge":
        _gauge(draw)
    else:
        _rod(draw, pulled=scene == "pulled")
    draw.rectangle((0, 436, *_PHOTO), _INK)
    draw.text((16, 458), f"{tag}   Demo drawing, not a photograph", "white", ImageFont.load_default(22), "lm")
    return _encoded(image, "JPEG")


def _rod(draw: ImageDraw.ImageDraw, *, pulled: bool) -> None:
    if pulled:
        for end in ((120, 380), (210, 250), (500, 280), (470, 420)):
            draw.line((320, 340, *end), "#3a3632", 4)
    draw.ellipse((240, 305, 400, 375), "#24211e" if pulled else "#9c2f3a")
    draw.rounded_rectangle((290, 60, 350, 350), 12, _STEEL, "#555c63", 2)
    for y in range(72, 335, 12):
        draw.line((291, y + 6, 349, y), "#555c63", 3)
    if pulled:
        draw.rectangle((286, 280, 354, 345), "#9c2f3a")


def _gauge(draw: ImageDraw.ImageDraw) -> None:
    def dial(degrees: float, radius: float) -> tuple[float, float]:
        return 320 + radius * math.cos(math.radians(degrees)), 200 + radius * math.sin(math.radians(degrees))

    draw.rectangle((295, 330, 345, 440), "#b8892f")
    draw.circle((320, 200), 150, "white", _INK, 12)
    for degrees in range(135, 406, 27):
        draw.line((dial(degrees, 108), dial(degrees, 130)), _INK, 4)
    draw.line((dial(0, 0), dial(305, 115)), "#c22531", 6)
    draw.circle((320, 200), 12, _INK)


def signature(name: str) -> str:
    """A scribble that is always the same for one name."""
    chance = random.Random(name)
    loops, swell = chance.uniform(0.16, 0.24), chance.uniform(0.03, 0.06)
    points = [
        (
            50 + step * 2.1 + 22 * math.cos(step * loops),
            90 + math.sin(step * loops) * (32 + 24 * math.cos(step * swell)),
        )
        for step in range(230)
    ]
    image = Image.new("RGB", (600, 180), "white")
    ImageDraw.Draw(image).line(points, "#12283f", 4, "curve")
    return _encoded(image, "PNG")


def plan() -> str:
    """A floor with a column wherever two grid lines cross."""
    image = Image.new("RGB", _PLAN, "white")
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(34)
    xs = [_MARGIN + _BAY * bay for bay in range(len(GRID_LETTERS))]
    ys = [_MARGIN + _BAY * bay for bay in range(len(GRID_NUMBERS))]
    draw.rectangle((xs[0] - 60, ys[0] - 60, xs[-1] + 60, ys[-1] + 60), "#f4f5f7", _INK, 6)
    lines = [(name, (x, 70), (x, ys[-1] + 110)) for name, x in zip(GRID_LETTERS, xs, strict=True)]
    lines += [(name, (70, y), (xs[-1] + 110, y)) for name, y in zip(GRID_NUMBERS, ys, strict=True)]
    for name, start, end in lines:
        draw.line((start, end), "#9aa5b1", 2)
        draw.circle(start, 32, "white", _INK, 3)
        draw.text(start, name, _INK, font, "mm")
    for x in xs:
        for y in ys:
            draw.rectangle((x - 18, y - 18, x + 18, y + 18), "#66768a")
    return _encoded(image, "PNG")


def on_plan(across: float, down: float) -> dict[str, float]:
    return {"x": (_MARGIN + _BAY * across) / _PLAN[0], "y": (_MARGIN + _BAY * down) / _PLAN[1]}


def _encoded(image: Image.Image, file_format: str) -> str:
    encoded = io.BytesIO()
    image.save(encoded, file_format)
    return base64.b64encode(encoded.getvalue()).decode()
