import random
from zoneinfo import ZoneInfo

import pypdfium2 as pdfium
import pytest
import zxingcpp
from PIL import Image, ImageFilter

from fieldqa.model.display import Display
from fieldqa.reports.labels.sheet import Label, draw_labels
from fieldqa.reports.labels.stock import STOCKS, Layout
from tests.reports.pdfs import assert_nothing_overlaps, images_of, text_boxes, text_of

DISPLAY = Display("us", ZoneInfo("UTC"), "en")
INSTRUCTIONS = "Bit 3/4 in · Depth 5-1/2 in\nFlush, brush, flush, then blow, brush, blow, twice"
MM = 72 / 25.4


def labels(count, **fields):
    chance = random.Random(1)
    codes = ["".join(chance.choices("23456789ABCDEFGHJKMNPQRSTVWXYZ", k=8)) for _ in range(count)]
    fields = {"tag": "L2-014", "detail": "A1", "instructions": INSTRUCTIONS, **fields}
    return [Label(f"https://anchors.example.com/i/{code}", code, **fields) for code in codes]


def sheet(some, stock="letter-10", **layout):
    return draw_labels(some, Layout(STOCKS[stock], **layout), DISPLAY)


@pytest.mark.parametrize("name", STOCKS)
def test_every_code_decodes_when_blurred_and_tilted(name):
    stock, some, scale = STOCKS[name], labels(30), 200 / 72
    pages = images_of(sheet(some, name).content, 200)
    for index, label in enumerate(some):
        page = pages[index // stock.per_page]
        x, y = stock.corner(index % stock.per_page)
        top = stock.page[1] - y - stock.label[1]
        box = [round(v * scale) for v in (x, top, x + stock.label[0], top + stock.label[1])]
        seen = page.crop(box).convert("L")
        seen = seen.rotate(7 + 11 * index, Image.Resampling.BILINEAR, True, fillcolor=255)
        seen = seen.resize((seen.width, seen.height * 4 // 5)).filter(ImageFilter.GaussianBlur(1.2))
        assert [code.text for code in zxingcpp.read_barcodes(seen)] == [label.url]


@pytest.mark.parametrize(
    ("name", "position", "left", "top"),
    [
        ("letter-10", 0, 0.15625 * 25.4, 12.7),
        ("letter-10", 9, (0.15625 + 4.1875) * 25.4, 8.5 * 25.4),
        ("letter-14", 0, 0.1563 * 25.4, 0.833 * 25.4),
        ("letter-30", 1, (0.1875 + 2.75) * 25.4, 12.7),
        ("a4-21", 0, 7.25, 15.15),
    ],
)
def test_labels_lie_where_the_stock_is_cut(name, position, left, top):
    stock = STOCKS[name]
    x, y = stock.corner(position)
    found = x / MM, (stock.page[1] - y - stock.label[1]) / MM
    assert found == pytest.approx((left, top), abs=0.1)


@pytest.mark.parametrize("name", STOCKS)
def test_long_text_stays_on_its_label_and_instructions_are_whole(name):
    stock = STOCKS[name]
    content = sheet(labels(1, tag="T" * 80, detail="植筋" * 40, place="P" * 200), name).content
    x, y = stock.corner(0)
    for left, bottom, right, top in text_boxes(pdfium.PdfDocument(content)[0]):
        assert x < left < right < x + stock.label[0]
        assert y < bottom < top < y + stock.label[1]
    assert " ".join(INSTRUCTIONS.split()) in text_of(content)
    assert_nothing_overlaps(content)


def test_a_half_used_sheet_starts_at_its_first_free_label():
    pdf = sheet(labels(3), start=9)
    first = images_of(pdf.content)[0]
    assert pdf.pages == 2
    assert [code.position.top_left.y > 850 for code in zxingcpp.read_barcodes(first)] == [True] * 2


def test_an_offset_moves_everything_by_that_much():
    plain, moved = (
        text_boxes(pdfium.PdfDocument(sheet(labels(1), **offset).content)[0])[0]
        for offset in ({}, {"right": 2, "down": -1.5})
    )
    assert (moved[0] - plain[0], moved[1] - plain[1]) == pytest.approx((2 * MM, 1.5 * MM), abs=0.02)


def test_the_viewer_is_told_not_to_scale_the_page():
    assert b"/PrintScaling /None" in sheet(labels(1)).content
