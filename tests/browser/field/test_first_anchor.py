import re

from playwright.sync_api import expect

from tests.browser.field.site import PACK, confirm, enter, expect_all_sent, field, tap, verdict, witness
from tests.browser.helpers import TABLET, sign_in
from tests.reports.pdfs import codes_in, text_of


def pdf_behind(page, action):
    """Headless Chromium has no viewer, so the PDF that `action` leads to is fetched by its address."""
    with page.expect_response(lambda response: response.headers.get("content-type") == "application/pdf") as found:
        action()
    return page.request.get(found.value.url).body()


def test_from_sign_in_through_a_printed_label_and_a_wet_hole_to_the_proof_report(open_page, job):
    job.plan()
    job.add_jack()
    page = open_page("inspector", TABLET)
    page.goto(f"/p/{job.project.id}/labels")
    [url] = codes_in(pdf_behind(page, lambda: tap(page, "Make the PDF")))

    page.context.clear_cookies()
    page.goto(url)
    sign_in(page, "inspector")
    expect(page.locator("h1")).to_have_text("T-01")
    expect(page.get_by_text("3/4 in").first).to_be_visible()
    enter(page, **PACK, hole="water-filled")
    expect(page.get_by_text("Use a piston plug.")).to_be_visible()
    page.get_by_role("region", name="Hole").get_by_role("button", name="All as designed").click()
    confirm(page, "piston_plug")
    enter(page, injected_at="2026-03-02T09:00", set_at="2026-03-02T09:02")
    witness(page)
    expect(verdict(page)).to_have_text("Review")
    cells = page.locator("#verdict").get_by_role("row", name="Tension").locator("td b").all_inner_texts()
    design, built = (int(re.sub(r"\D", "", cell)) for cell in cells)
    assert abs(design - 85.7 / 0.0044482) < 20  # tests/cases/first-job
    assert 12_000 < built < 0.9 * design
    expect(page.locator("#verdict")).to_contain_text("What would make it pass")
    expect(page.locator("#verdict")).to_contain_text("ESR-3814, January 2021. The instructions on the pack govern.")
    expect(page.locator(".cure")).to_have_text("Cured since Mon, Mar 2, 22:02")  # twice 6.5 h in a wet hole

    tap(page, "Record a proof test")
    enter(page, jack="J-1")
    expect(page.get_by_role("definition").filter(has_text="7413 psi")).to_be_visible()
    page.clock.install()
    tap(page, "Start the hold")
    page.clock.fast_forward(16_000)
    expect(page.get_by_text("Held long enough")).to_be_visible()
    tap(page, "Stop the hold")
    expect(field(page, "hold").locator("input")).to_have_value(re.compile(r"\d\d s"))
    confirm(page, "pressure")
    confirm(page, "failure")
    tap(page, "Save the test")
    expect(page.locator("#tests .page-head .badge")).to_have_text("Pass")
    expect_all_sent(page)

    page.goto(f"/p/{job.project.id}/reports/new/proof")
    tap(page, "Issue the report")
    report = text_of(page.request.get(page.get_by_role("link", name="Open the PDF").get_attribute("href")).body())
    assert all(text in report for text in ("T-01", "J-1", "7413 psi", "14,826 lb", PACK["lot"]))
