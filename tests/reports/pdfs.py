"""Reading a PDF back with PDFium, which shares no code with what wrote it."""

from io import BytesIO
from itertools import combinations

import pypdfium2 as pdfium
import zxingcpp
from PIL import Image, ImageDraw


def pages_of(content):
    """Each page's text, with its white space evened out."""
    document = pdfium.PdfDocument(content)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def text_of(content):
    return " ".join(pages_of(content))


def images_of(content, dpi=100):
    return [page.render(scale=dpi / 72).to_pil() for page in pdfium.PdfDocument(content)]


def codes_in(content, dpi=200):
    return [code.text for image in images_of(content, dpi) for code in zxingcpp.read_barcodes(image)]


def count_pictures(content):
    kinds = [pdfium.raw.FPDF_PAGEOBJ_IMAGE]
    return sum(len(list(page.get_objects(kinds))) for page in pdfium.PdfDocument(content))


def text_boxes(page):
    """The left, bottom, right and top of every line of text."""
    return [found.get_bounds() for found in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_TEXT])]


def assert_nothing_overlaps(content):
    for number, page in enumerate(pdfium.PdfDocument(content), 1):
        width, height = page.get_size()
        boxes = text_boxes(page)
        assert boxes, f"page {number} has no text"
        for left, bottom, right, top in boxes:
            assert 0 < left <= right < width and 0 < bottom <= top < height, f"off page {number}"
        for a, b in combinations(boxes, 2):
            across = min(a[2], b[2]) - max(a[0], b[0])
            down = min(a[3], b[3]) - max(a[1], b[1])
            assert across < 0.5 or down < 0.5, f"{a} and {b} overlap on page {number}"


def picture(kind="JPEG", size=(400, 300), colour="steelblue"):
    image = Image.new("RGB", size, colour)
    ImageDraw.Draw(image).line([(0, size[1]), (size[0] // 2, 0), size], "black", 5)
    output = BytesIO()
    image.save(output, kind)
    return output.getvalue()
