import pypdfium2
import pytest

from tests.browser.helpers import PHONE, TABLET, assert_usable
from tests.web.test_cards import card_url


@pytest.mark.parametrize("size", [PHONE, TABLET])
def test_a_crew_asks_how_deep_to_go_in_a_wet_hole(open_page, access, size):
    page = open_page("contractor", size)
    page.goto(card_url(access))
    page.get_by_label("Hole condition").select_option("water-filled")
    page.get_by_role("button", name="Show the depth").click()
    page.get_by_text("A depth of 7-5/8 in carries the load").wait_for()
    assert_usable(page)


def test_the_card_prints_on_one_sheet(open_page, access):
    page = open_page("contractor")
    page.goto(card_url(access, "B", cracked="no", orientation="up"))
    for paper in ("Letter", "A4"):
        assert len(pypdfium2.PdfDocument(page.pdf(format=paper))) == 1
