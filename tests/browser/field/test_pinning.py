import pytest
from playwright.sync_api import expect

from fieldqa.services.submit import submit
from tests import samples
from tests.browser.field.site import enter, expect_all_sent, send_now, take_offline, tap
from tests.browser.helpers import PHONE, assert_usable
from tests.browser.test_plans import at


def test_a_label_bound_offline_is_pinned_and_found_by_its_pin_before_the_server_knows(open_page, job, server):
    plan = submit(job.access("inspector"), "plan", {"name": "Level 2", "image": samples.picture((2000, 1500), "white")})
    [code] = job.blanks()
    page = open_page("contractor", PHONE)
    take_offline(page)
    server.stop()
    page.goto(f"/i/{code}")
    enter(page, tag="N-1")
    tap(page, "Bind this label")
    tap(page, "Pin on a plan")
    page.mouse.click(*at(page, 0.8, 0.2))
    page.mouse.click(*at(page, 0.25, 0.6))
    assert_usable(page)
    tap(page, "Save")
    expect(page.get_by_role("link", name="Show on the plan")).to_be_visible()

    page.goto(f"/field#project/{job.project.id}")
    expect(page.get_by_role("link", name="N-1")).to_be_visible()
    tap(page, "Level 2")
    page.mouse.click(*at(page, 0.25, 0.6))
    expect(page.locator("h1")).to_have_text("N-1")

    server.start()
    send_now(page)
    expect_all_sent(page)
    row = job.installation("N-1")
    assert (row.plan_id, len(job.entries("pin"))) == (plan.subject, 1)
    assert (row.pin_x, row.pin_y) == pytest.approx((0.25, 0.6), abs=0.01)
