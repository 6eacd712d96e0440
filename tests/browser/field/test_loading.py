"""The label shows green only where nothing stands against loading the anchor."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from fieldqa.services.submit import submit
from tests import samples
from tests.browser.field.site import (
    PACK,
    confirm,
    enter,
    expect_all_sent,
    field,
    in_module,
    take_offline,
    tap,
    unfold,
    verdict,
)

HELD = "Do not load it unless the engineer accepts it."
NOT_PASSED = "Do not load it yet: it has not passed."
CURED = "Cured since Mon, Mar 2, 15:32"  # 6.5 h at 68 °F


@pytest.fixture
def passed(inspector):
    return samples.record(inspector, "T-01", witnessed=True).id


def expect_answer(page, text):
    expect(page.locator(".loading > :first-child")).to_have_text(text)
    expect(page.locator(".loading.cured")).to_have_count(1 if text == CURED else 0)


def decide(job, tag, decision):
    data = {"tag": tag, "decision": decision, "reason": "Checked", "fingerprint": job.installation(tag).fingerprint}
    submit(job.access("engineer"), "decision", data)


def save_note(page):
    if not page.locator("#field-notes").count():
        unfold(page, "Identity")
    enter(page, notes="Seen again")
    tap(page, "Save")
    expect(page.locator("#link")).to_contain_text("Offline")


def test_the_answer_follows_the_engineer_and_no_unsent_entry_lifts_a_hold(open_page, job, inspector, passed, server):
    short = {tag: samples.record(inspector, tag, witnessed=True, embedment="7.5").id for tag in ("A", "B", "C")}
    decide(job, "B", "accepted")
    decide(job, "C", "abandoned")
    submit(inspector, "test", {"values": samples.TEST | {"tag": "T-01", "failure": "bond"}})
    lacking = samples.record(inspector, "D", lot="").id
    page = open_page("inspector")
    take_offline(page)
    server.stop()
    out_of_service = "Do not load it: it is out of service."
    for code, before, after in (
        (short["A"], HELD, HELD),
        (short["B"], CURED, HELD),
        (short["C"], out_of_service, out_of_service),
        (lacking, NOT_PASSED, NOT_PASSED),
        (passed, HELD, HELD),
    ):
        page.goto(f"/i/{code}")
        expect_answer(page, before)
        save_note(page)
        expect(page.get_by_text("Saved on this device.")).to_be_visible()
        expect_answer(page, after)
    expect(verdict(page)).to_have_text("Fail (provisional)")


def test_an_unsaved_value_or_an_unsent_failed_test_takes_the_green_away(open_page, job, passed, server):
    job.add_jack()
    page = open_page("inspector")
    take_offline(page)
    server.stop()
    page.goto(f"/i/{passed}")
    expect_answer(page, CURED)
    enter(page, hole="water-filled")
    expect_answer(page, NOT_PASSED)
    enter(page, hole="dry")
    expect_answer(page, CURED)
    tap(page, "Record a proof test")
    tap(page, "J-1")
    enter(page, hold="3 s", failure="bond")
    confirm(page, "pressure")
    tap(page, "Save the test")
    expect(verdict(page)).to_have_text("Will be checked at sync")
    expect_answer(page, HELD)


def test_a_rejected_reading_takes_the_pass_away(open_page, passed):
    page = open_page("inspector")
    page.goto(f"/i/{passed}")
    unfold(page, "Identity")
    enter(page, replaces="No such tag")
    tap(page, "Save")
    expect(page.get_by_text("Rejected by the server: 1.")).to_be_visible()
    expect(verdict(page)).to_have_text("Will be checked at sync")
    expect_answer(page, "Do not load: the cure is not known.")


def test_a_pass_does_not_outlive_a_revision_that_the_device_has_heard_of(open_page, job, passed, server):
    [other] = job.blanks()
    page = open_page("inspector")
    take_offline(page)
    submit(job.access("engineer"), "detail", {"rows": [samples.DETAIL | {"embedment": "9"}], "reason": "Deeper"})
    page.goto(f"/i/{other}")
    enter(page, tag="T-02")
    tap(page, "Bind this label")
    expect(page.get_by_role("definition").filter(has_text="9 in").first).to_be_visible()
    server.stop()
    page.goto(f"/i/{passed}")
    expect(verdict(page)).to_have_text("Review (provisional)")
    expect_answer(page, HELD)
    server.start()
    page.reload()
    expect(verdict(page)).to_have_text("Review")


def test_a_clock_a_little_fast_ends_no_cure_early(open_page):
    page = open_page("inspector")
    page.clock.set_system_time(datetime.now(UTC) + timedelta(minutes=4))
    with page.expect_response("**/field/projects"):
        page.goto("/field")
    expect(page.get_by_text("Take this project offline")).to_be_visible()
    assert in_module(page, "loading", "loading => loading.cureOf(Date.now() - 60_000, 'UTC').tone") == "curing"


def test_a_wet_hole_and_a_slip_of_the_thumb_are_told_at_their_fields(open_page, job):
    [code] = job.plan()
    page = open_page("contractor")
    page.goto(f"/i/{code}")
    enter(page, hole="water-filled", embedment="80")
    expect(field(page, "hole").locator(".notice")).to_contain_text("Water-filled")
    expect(field(page, "embedment")).to_contain_text("far more than the design's 8 in")


def test_an_expired_pack_is_told_at_the_button_before_it_is_injected(open_page, job):
    [code] = job.plan()
    page = open_page("contractor")
    page.goto(f"/i/{code}")
    enter(page, **PACK | {"expiry": "06/2020"})
    expect(field(page, "expiry")).to_contain_text("expired")
    expect(page.locator(".bar")).to_contain_text("expired")
    enter(page, expiry=PACK["expiry"])
    expect(page.locator(".bar")).not_to_contain_text("expired")
    tap(page, "Save")
    expect(field(page, "lot").locator(".caption small")).to_have_text("Measured")
    expect_all_sent(page)
    assert job.installation("T-01").injected_at is None


def test_an_installers_first_asks_for_a_witness_before_it_is_injected(open_page, job):
    _, code = job.plan(2)
    job.cured("T-01")
    page = open_page("contractor")
    page.goto(f"/i/{code}")
    enter(page, **PACK | {"installer": "Crew 2"})
    expect(page.locator(".bar")).to_contain_text("must sign as witness")
    enter(page, installer="Crew 1")
    expect(page.locator(".bar .notice")).to_be_hidden()
