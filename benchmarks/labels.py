"""A typical job's labels: ours read from its database, the others' handed the same words."""

import io
from collections.abc import Iterator

import pypdfium2
import qrcode
import zxingcpp
from blabel import LabelWriter
from PIL import Image, ImageFilter
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from benchmarks.projects import Options, built
from benchmarks.timing import Figure, median_seconds
from fieldqa.reports.labels.printing import print_labels
from fieldqa.reports.labels.stock import STOCKS, Layout
from fieldqa.services.access import OPERATOR, enter
from fieldqa.services.labels import Selection, select_labels
from fieldqa.services.workspace import connect

_STOCK = STOCKS["letter-10"]
_SCALE = 150 / 72  # dots a point
_TEMPLATE = '<img src="{{ label_tools.qr_code(url) }}" style="height: 1.6in; float: left">{{ lines|join("<br>") }}'


def measure(options: Options) -> Iterator[Figure]:
    project = built(options, options.sizes[0])
    access = enter(connect(project.folder), OPERATOR, project.id)
    base_url = access.workspace.base_url
    labels = [
        {"url": f"{base_url}/i/{each.code}", "lines": [each.tag, "A1 · 5/8 rod", "Bit 3/4", each.code, each.location]}
        for each in select_labels(access, Selection("all"))
    ]

    def ours() -> bytes:
        return print_labels(access, select_labels(access, Selection("all")), Layout(_STOCK)).content

    decoded = sum(read == [label["url"]] for read, label in zip(_read_badly(ours()), labels, strict=False))
    rivals = {"ours": ours, "qrcode and reportlab": lambda: _as_images(labels), "blabel": lambda: _blabel(labels)}
    took = median_seconds(1, rivals)  # the others take long enough for one round to be steady
    own = took.pop("ours")
    for peer, seconds in took.items():
        yield Figure(
            f"{len(labels):,} labels, {peer} to us", f"{seconds:.1f} s and {own:.2f} s", seconds / own, least=5
        )
    share = 100 * decoded / len(labels)
    yield Figure("Codes read when blurred and tilted", f"{decoded:,} of {len(labels):,}", share, "%", least=100)


def _as_images(labels: list[dict]) -> None:
    canvas = Canvas(io.BytesIO(), _STOCK.page)
    for number, label in enumerate(labels):
        x, y = _STOCK.corner(number % _STOCK.per_page)
        canvas.drawImage(ImageReader(qrcode.make(label["url"]).get_image()), x, y + 12, 120, 120)
        for place, line in enumerate(label["lines"]):
            canvas.drawString(x + 125, y + 115 - 20 * place, line)
        if (number + 1) % _STOCK.per_page == 0:
            canvas.showPage()
    canvas.save()


def _blabel(labels: list[dict]) -> None:
    style = io.StringIO("@page { size: 4in 2in; margin: 0.1in }")
    LabelWriter(item_template=_TEMPLATE).write_labels(labels, extra_stylesheets=(style,))


def _read_badly(pdf: bytes) -> Iterator[list[str]]:
    """What is read from each label at 150 dpi, turned, foreshortened by a fifth and blurred."""
    for number, page in enumerate(pypdfium2.PdfDocument(pdf)):
        picture = page.render(scale=_SCALE, grayscale=True).to_pil()
        for place in range(_STOCK.per_page):
            x, y = _STOCK.corner(place)
            side, top = _STOCK.label[1], _STOCK.page[1] - y - _STOCK.label[1]
            seen = picture.crop([round(edge * _SCALE) for edge in (x, top, x + side, top + side)])
            seen = seen.rotate(7 + 11 * place + number, Image.Resampling.BILINEAR, True, fillcolor=255)
            seen = seen.resize((seen.width, seen.height * 4 // 5)).filter(ImageFilter.GaussianBlur(1.5))
            yield [code.text for code in zxingcpp.read_barcodes(seen, zxingcpp.BarcodeFormat.QRCode)]
