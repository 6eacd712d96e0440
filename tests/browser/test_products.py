from tests import samples
from tests.browser.helpers import PHONE, assert_usable
from tests.catalog.products import next_edition


def upload(page, text):
    page.set_input_files("[name=file]", {"name": "mine.toml", "mimeType": "text/plain", "buffer": text.encode()})
    with page.expect_navigation():
        page.get_by_role("button", name="Check and add").click()


def test_an_administrator_adds_an_edition_and_sees_what_it_would_change(open_page, inspector):
    samples.record(inspector, "L2-014", loaded_at="2026-03-02 17:00")
    page = open_page("site-admin", PHONE)
    page.goto("/products")
    assert_usable(page)
    page.get_by_role("link", name="Add a product file").click()
    upload(page, next_edition("ESR-3814", ('full = "6.5 h"', 'full = "12"')))
    assert "cure.rows[6].full" in page.get_by_role("alert").inner_text()
    assert_usable(page)
    upload(page, next_edition("ESR-3814", ('full = "6.5 h"', 'full = "12 h"')))
    page.get_by_role("heading", name="Taiwanese reinforcing bar").click()
    assert_usable(page)
    page.get_by_role("button", name="Compare Parking garage").click()
    page.get_by_role("link", name="L2-014").wait_for()
    assert_usable(page)
