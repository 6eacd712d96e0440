import re
from datetime import UTC, datetime, timedelta
from io import BytesIO
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect

from fieldqa.model.columns import columns
from fieldqa.model.reading import Reading
from fieldqa.store.tables import Attachment, Blob, StoredTest
from tests.browser.field.site import (
    AS_DESIGNED,
    PACK,
    add_photo,
    confirm,
    draw_signature,
    enter,
    expect_all_sent,
    field,
    record,
    take_offline,
    tap,
    unfold,
    verdict,
    witness,
)
from tests.browser.helpers import PHONE, assert_usable


@pytest.fixture
def codes(job):
    return job.plan(2)


@pytest.fixture
def page(open_page, codes):
    page = open_page("inspector")
    page.goto(f"/i/{codes[0]}")
    return page


def test_every_log_column_can_be_reached_and_nothing_counts_until_someone_says_so(page, job):
    enter(page, lot="L-1")
    for summary in page.locator("section[aria-label] summary").all():
        summary.click()
    on_the_label = {"tag", "detail", "anchor", "witnessed"}
    expect(page.locator("[data-column]")).to_have_count(len(columns(Reading).keys() - on_the_label))
    confirm(page, "embedment")
    enter(page, rebar_hit="yes")
    tap(page, "Save")
    expect(verdict(page)).to_have_text("Incomplete")
    [entry] = job.entries("observation")
    assert entry.data["stage"] == "hole"
    assert entry.data["basis"] == dict.fromkeys(("lot", "rebar_hit", "inspector"), "measured") | {
        "embedment": "confirmed"
    }


def test_a_bad_value_is_marked_at_its_field_and_the_tap_at_injection_is_not_lost(page, job):
    enter(page, embedment="800", lot="L-1")
    tap(page, "Injected now")
    expect(field(page, "embedment")).to_contain_text("800 in is not plausible here")
    expect(page.locator("#field-embedment")).to_be_focused()
    assert job.entries("observation") == []
    enter(page, embedment="8")
    tap(page, "Save")
    expect(verdict(page)).to_have_text("Incomplete")
    assert {"lot", "embedment", "injected_at"} <= job.installation("T-01").readings[""].keys()


def test_a_number_pad_needs_no_minus_key_and_no_slash(page, job):
    enter(page, base_temperature="4", embedment="8")
    field(page, "base_temperature").get_by_label("Change the sign").click()
    field(page, "embedment").get_by_label("Fraction of an inch").select_option("1/4")
    expect(field(page, "base_temperature")).to_contain_text("Concrete temperature must be from")
    tap(page, "Save")
    expect(verdict(page)).to_have_text("Fail")
    values = job.installation("T-01").readings[""]
    assert (values["base_temperature"], values["embedment"]) == ("-4 °F", "8-1/4 in")


def test_the_pack_carries_over_and_the_temperature_only_for_an_hour(page, codes):
    record(page, **PACK)
    page.goto(f"/i/{codes[1]}")
    for column in PACK:
        expect(field(page, column)).to_contain_text("Carried over")
    page.clock.set_system_time(datetime.now(UTC) + timedelta(minutes=61))
    page.reload()
    expect(page.locator("#field-lot")).to_have_value(PACK["lot"])
    expect(page.locator("#field-base_temperature")).to_have_value("")
    enter(page, lot="another")
    expect(page.locator("#field-expiry")).to_have_value("")


def test_countdowns_run_side_by_side_survive_a_reload_and_warn_before_they_end(page, codes):
    for code in codes:
        page.goto(f"/i/{code}")
        enter(page, base_temperature="68")
        tap(page, "Injected now")
        expect(verdict(page)).to_have_text("Incomplete")
    page.reload()
    timers = page.locator("#timers a")
    expect(timers).to_have_text([re.compile(rf"T-0{number}: 2[34]:\d\d left") for number in (1, 2)])
    page.clock.set_system_time(datetime.now(UTC) + timedelta(minutes=23))
    expect(timers.first).to_contain_text("set it now")
    tap(page, "Set now")
    expect(timers).to_have_count(1)
    page.clock.set_system_time(datetime.now(UTC) + timedelta(minutes=26))
    expect(timers).to_have_text("T-01: working time is over")


def test_anchor_by_anchor_the_group_takes_its_worst(page, job):
    record(page, **PACK)
    witness(page)
    expect(verdict(page)).to_have_text("Pass")
    page.get_by_label("Recording").select_option("3")
    expect(field(page, "lot")).to_contain_text("From the group")
    enter(page, embedment="7")
    tap(page, "Save")
    expect(verdict(page)).to_have_text("Review")
    assert job.installation("T-01").readings["3"]["embedment"] == "7 in"


def test_anchor_by_anchor_the_bottom_button_leads_to_the_next(page, job):
    enter(page, **PACK)
    tap(page, "All as designed")
    page.get_by_label("Recording").select_option("1")
    for button in ("Injected now", "Set now", "Anchor 2", "Injected now"):
        tap(page, button)
    expect(field(page, "injected_at").locator(".caption small")).to_have_text("Measured")
    page.reload()
    expect(page.get_by_label("Recording")).to_have_value("2")
    tap(page, "Set now")
    expect(page.get_by_role("button", name="Anchor 3")).to_be_visible()
    expect_all_sent(page)
    assert {anchor for anchor, values in job.installation("T-01").readings.items() if "set_at" in values} == {"1", "2"}


def test_changing_ones_own_value_takes_a_reason_and_keeps_the_first(page, job):
    record(page, **PACK)
    enter(page, lot="14802732")
    tap(page, "Save")
    expect(page.get_by_label("Reason for the correction")).to_be_focused()
    page.get_by_label("Reason for the correction").fill("Misread the pack")
    tap(page, "Save")
    expect(field(page, "lot").locator(".caption small")).to_have_text("Measured")
    expect_all_sent(page)
    assert job.installation("T-01").lot == "14802732"
    assert job.entries("observation")[0].data["values"]["lot"] == PACK["lot"]
    assert job.entries("correction")[0].data["reason"] == "Misread the pack"


def test_only_an_inspector_witnesses_and_only_a_recorder_records(open_page, codes):
    for role, fields in (("contractor", 1), ("viewer", 0)):
        page = open_page(role)
        page.goto(f"/i/{codes[0]}")
        expect(page.get_by_text("What to do")).to_be_visible()
        expect(page.locator("#field-lot")).to_have_count(fields)
        expect(page.get_by_text(re.compile("Sign as witnessed|Record a proof test"))).to_have_count(0)


def test_a_portrait_photo_arrives_upright_and_small(page, job, workspace):
    sideways, exif, file = Image.new("RGB", (4000, 3000), "white"), Image.Exif(), BytesIO()
    sideways.paste("black", (0, 0, 1000, 3000))
    exif[0x0112] = 6  # its left edge is the top
    sideways.save(file, "JPEG", exif=exif)
    add_photo(page, file.getvalue())
    expect(page.get_by_text("Photos: 1.")).to_be_visible()
    add_photo(page, b"no picture")
    expect(page.get_by_text("That file is not a photo.")).to_be_visible()
    expect_all_sent(page)
    [photo] = job.rows(Attachment)
    with workspace.read() as session:
        stored = Image.open(BytesIO(session.get(Blob, photo.blob_id).data)).convert("L")
    assert stored.size == (1200, 1600)
    assert stored.getpixel((600, 100)) < 30 < 220 < stored.getpixel((600, 1500))


def test_a_heic_photo_that_the_browser_cannot_decode_is_converted_by_the_server(page, job):
    add_photo(page, (Path(__file__).parents[2] / "fixtures" / "portrait.heic").read_bytes(), "photo.heic")
    expect(page.get_by_text("Photos: 1.")).to_be_visible()
    expect_all_sent(page)
    [photo] = job.rows(Attachment)
    assert (photo.media_type, photo.width, photo.height) == ("image/jpeg", 64, 96)


def test_a_failed_proof_test_is_told_and_no_later_pass_hides_it(open_page, job, codes):
    job.cured("T-01")
    job.add_jack()
    page = open_page("inspector")
    page.goto(f"/i/{codes[0]}")
    for failure in ("movement", "none"):
        tap(page, "Record a proof test")
        enter(page, jack="J-1", hold="15 s", failure=failure)
        confirm(page, "pressure")
        unfold(page, "Proof test")
        enter(page, readings="4000: 0.01; 8000: 0.03")
        tap(page, "Save the test")
        expect(page.locator("#tests .badge.unchecked")).to_have_count(0)
        expect_all_sent(page)
    expect(page.get_by_text("T-01: the proof test's result is Fail.")).to_be_visible()
    expect(page.locator("#tests .page-head .badge")).to_have_text(["Fail", "Pass"])
    expect(verdict(page)).to_have_text("Fail")
    expect(page.get_by_text("Do not load it unless the engineer accepts it.")).to_be_visible()
    assert job.rows(StoredTest)[0].values["readings"] == "4000 lb: 0.01 in; 8000 lb: 0.03 in"


def test_every_screen_suits_gloves_on_a_phone(open_page, job, codes):
    [blank] = job.blanks()
    job.observe("contractor", "T-01", AS_DESIGNED | {"embedment": "5 in", "notes": "<b>as typed</b>"})
    page = open_page("inspector", PHONE)
    take_offline(page)
    assert_usable(page)
    screens = {
        f"/i/{codes[0]}": "<b>as typed</b>",
        f"/i/{codes[0]}#test": "Start the hold",
        f"/i/{blank}": "Bind this label",
        "/field#scan": "Photo of the label",
        "/field#queue": "Import from a file",
        f"/field#project/{job.project.id}": "T-02",
    }
    for address, text in screens.items():
        page.goto(address)
        expect(page.get_by_text(text)).to_be_visible()
        assert_usable(page)
    tap(page, "Sign for today")
    expect(page.locator("dialog")).to_be_visible()
    assert_usable(page)
    draw_signature(page)
    expect(page.get_by_text("The signature is saved.")).to_be_visible()
    expect_all_sent(page)
    [signature] = job.rows(Attachment)
    assert (signature.caption, signature.capacity, bool(signature.day)) == ("Inspector 1", "inspector", True)
