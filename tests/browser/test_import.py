import pytest
from playwright.sync_api import expect

from tests.browser.helpers import PHONE, TABLET, assert_usable
from tests.sheets.projects import logged, table


@pytest.mark.parametrize("size", [PHONE, TABLET], ids=["phone", "tablet"])
def test_a_log_is_uploaded_put_right_and_confirmed(open_page, project, size):
    page = open_page("inspector", size)
    page.goto(f"/p/{project.id}/import")
    assert_usable(page)
    rows = [logged("L2-001"), logged("L2-002", cleaning="none", Weather="Rain", **{"Edge distance": "8"})]
    page.set_input_files("[name=log]", {"name": "log.tsv", "mimeType": "text/plain", "buffer": table(rows)})
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("alert")).to_contain_text("could mean several columns")
    assert_usable(page)
    page.get_by_label("Edge distance").first.select_option("edge_front")
    page.get_by_role("button", name="Preview again").click()
    expect(page.get_by_role("row", name="L2-002")).to_contain_text("Fail")
    assert_usable(page)
    page.get_by_role("button", name="Confirm the import").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")
    assert_usable(page)
