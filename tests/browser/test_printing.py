import re

from playwright.sync_api import expect

from tests.browser.helpers import PHONE, assert_usable
from tests.reports.pdfs import codes_in, count_pictures


def test_a_report_is_signed_issued_and_then_checked_by_a_stranger(open_page, project, inspector):
    page = open_page("inspector", PHONE)
    page.goto(f"/p/{project.id}/reports")
    page.get_by_role("link", name="Proof test report").click()
    pad = page.get_by_role("img", name="Sign here").first
    pad.hover(position={"x": 20, "y": 20})
    page.mouse.down()
    pad.hover(position={"x": 200, "y": 70})
    page.mouse.up()
    assert_usable(page)
    page.get_by_role("button", name="Issue the report").click()
    link = page.get_by_role("link", name="Open the PDF")
    link.wait_for()
    assert_usable(page)
    content = page.request.get(link.get_attribute("href")).body()
    assert count_pictures(content) == 1

    stranger = open_page(None, PHONE)
    stranger.goto(codes_in(content, 150)[0])
    expect(stranger.get_by_role("heading", name="Genuine and current")).to_be_visible()
    for data, answer in ((content, "is exactly the report"), (content + b" ", "is not the report")):
        stranger.set_input_files("#pdf", {"name": "report.pdf", "mimeType": "application/pdf", "buffer": data})
        expect(stranger.get_by_text(answer)).to_be_visible()
    assert_usable(stranger)


def test_a_run_is_planned_and_its_labels_are_printed(open_page, project):
    page = open_page("contractor", PHONE)
    page.goto(f"/p/{project.id}/labels")
    page.get_by_role("link", name="Plan installations").click()
    page.get_by_label("First tag").fill("L2-001")
    page.get_by_label("How many").fill("3")
    page.get_by_role("button", name="Plan installations").click()
    expect(page.get_by_label("To tag")).to_have_value("L2-003")
    assert_usable(page)
    with page.expect_response(re.compile("/printed")) as printed:
        page.get_by_role("button", name="Make the PDF").click()
    assert len(codes_in(page.request.get(printed.value.url).body())) == 3
