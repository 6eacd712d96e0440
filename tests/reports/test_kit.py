import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from zoneinfo import ZoneInfo

import pypdfium2 as pdfium
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fieldqa.model.display import Display
from fieldqa.reports.kit.document import Document, Frame
from fieldqa.reports.kit.figures import gallery, photo, plot
from fieldqa.reports.kit.signatures import Signer, signature_blocks
from fieldqa.reports.kit.tables import Heading, Row, facts, table
from fieldqa.reports.kit.text import text_width, wrap
from tests.reports.pdfs import (
    assert_nothing_overlaps,
    count_pictures,
    images_of,
    pages_of,
    picture,
    text_of,
)

DISPLAY = Display("si", ZoneInfo("UTC"), "en")
HEADINGS = [Heading("Tag"), Heading("Remark", 3), Heading("Load", 1, "right")]


def document(**frame):
    return Document(Frame(**{"title": "Report", "number": "PT-001", **frame}), DISPLAY)


def printed(text):
    page = document()
    page.paragraph(text)
    return page.finish()


@pytest.mark.parametrize(
    "text", ["植筋拉拔試驗報告", "Peña, Müller, Łódź", "Анкер", "φ ≤ 0.65 Ø16", "<b>A & B</b> (x) \\"]
)
def test_text_prints_as_typed(text):
    pdf = printed(text)
    assert text in text_of(pdf.content)
    assert pdf.warning is None


def test_every_font_is_embedded():
    content = printed("Anchor 錨栓").content
    fonts = re.findall(rb"/BaseFont /(\S+)", content)
    assert any(b"Noto" in font for font in fonts)
    assert len(fonts) == content.count(b"/FontFile2")


def test_chinese_leaves_ink():
    def ink(text):
        return sum(images_of(printed(text).content)[0].convert("L").histogram()[:128])

    assert ink("試驗試驗試驗") > ink("") + 50


@pytest.mark.parametrize(("character", "code"), [("ก", "U+0E01"), ("א", "U+05D0")])
def test_a_character_that_cannot_be_printed_is_marked_and_warned_of(character, code):
    pdf = printed(f"Crew {character}")
    assert code in DISPLAY.text(pdf.warning)
    assert "Crew \N{REPLACEMENT CHARACTER}" in text_of(pdf.content)
    assert code in text_of(pdf.content)


def test_the_chinese_font_is_read_only_when_needed():
    script = (
        "from reportlab.pdfbase.pdfmetrics import getRegisteredFontNames as names\n"
        "from fieldqa.reports.kit.text import text_width\n"
        "for text in 'Peña φ', '\\u690d':\n"
        "    text_width(text); print(any('Noto' in name for name in names()))"
    )
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert output.stdout.split() == [b"False", b"True"]


@given(st.text("abW é植筋。「」-\n", max_size=120), st.floats(20, 200))
def test_wrapping_keeps_every_character_within_the_width(text, width):
    lines = wrap(text, width)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(text_width(line) <= width + 0.02 for line in lines)


def test_chinese_punctuation_does_not_start_a_line():
    assert wrap("植筋試驗。完成", text_width("植筋試驗")) == ("植筋試", "驗。完成")


@pytest.mark.parametrize(("paper", "size"), [("letter", (612, 792)), ("a4", (595.28, 841.89))])
def test_every_page_has_the_frame_and_the_table_header(paper, size):
    report = document(paper=paper, firm="Testing firm", logo=picture("PNG"))
    table(report, HEADINGS, ([f"T-{n}.", "Held", "22 kN"] for n in range(150)))
    content = report.finish().content
    pages = pages_of(content)
    assert len(pages) > 2
    assert pdfium.PdfDocument(content)[0].get_size() == pytest.approx(size, abs=0.01)
    assert count_pictures(content) == len(pages)
    for number, page in enumerate(pages, 1):
        for expected in ("Testing firm", "PT-001", f"Page {number} of {len(pages)}", "Remark"):
            assert expected in page
    assert re.findall(r"T-(\d+)\.", " ".join(pages)) == [str(n) for n in range(150)]


def test_long_text_wraps_runs_over_pages_and_overlaps_nothing():
    long = " ".join(f"word{n}" for n in range(1500))
    report = document(firm="Firm " * 40, project="工程" * 80, title="Title " * 20, footer=long)
    facts(report, [("Client", "X" * 300), ("Permit", "植筋" * 90), ("Empty", "")])
    table(report, HEADINGS, [["Y" * 90, long, "1"], Row(["A", "B", "2"], "note " * 200)])
    gallery(report, [photo(picture(), "caption " * 90)] * 4, 170, 120)
    gallery(report, [plot([(0, 0), (0.3, 22000)], ("mm", "lb"), 21000, "plot")], 170, 120)
    signature_blocks(report, [Signer("Inspector", "Name " * 30, "2026-03-02", picture("PNG"))] * 3)
    content = report.finish().content
    assert re.findall(r"word(\d+)", text_of(content)).count("1499") == 1
    assert "Empty" not in text_of(content)
    assert_nothing_overlaps(content)


def test_documents_made_at_once_do_not_disturb_each_other():
    texts = [f"第{n}號 {'植筋化學錨栓拉拔試驗'[n:]}" for n in range(6)]
    alone = [images_of(printed(text).content, 50)[0].tobytes() for text in texts]
    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(printed, texts))
    assert [images_of(pdf.content, 50)[0].tobytes() for pdf in together] == alone
