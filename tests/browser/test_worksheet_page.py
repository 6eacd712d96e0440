import pytest
from playwright.sync_api import expect

from tests import samples
from tests.browser.helpers import PHONE, TABLET, assert_usable


@pytest.mark.parametrize("size", [PHONE, TABLET], ids=["phone", "tablet"])
def test_the_worksheet_is_usable_and_marks_what_changed(open_page, project, inspector, size):
    row = samples.record(inspector, "L2-009", hole="water-filled", cleaning="flush", piston_plug="yes")
    page = open_page("engineer", size)
    page.goto(f"/p/{project.id}/installations/{row.id}/worksheet")
    expect(page.locator("td.changed", has_text="Water-filled")).to_be_visible()
    expect(page.get_by_role("img", name="Plan view")).to_be_visible()
    assert_usable(page)
