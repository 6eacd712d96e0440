"""The office pages in a real browser."""

import threading

import pytest
from playwright.sync_api import expect

from fieldqa.services.jobs import start_job
from fieldqa.services.links import setup_link
from fieldqa.services.members import set_roles
from fieldqa.services.submit import submit
from tests import samples
from tests.browser.helpers import DESK, PHONE, TABLET, assert_usable, sign_in
from tests.web.people import PASSWORD, account_for


def test_from_an_empty_database_to_a_details_live_strength(new_page, workspace):
    page = new_page(TABLET, timezone_id="America/Denver")
    page.goto(setup_link(workspace))
    assert_usable(page)
    page.get_by_label("Full name").fill("Engineer 1")
    page.get_by_label("User name").fill("engineer")
    for field in page.get_by_label("New password").all():
        field.fill(PASSWORD)
    page.get_by_role("button", name="Save and sign in").click()

    page.get_by_role("link", name="New project").click()
    page.get_by_label("Name", exact=True).fill("Parking garage")
    page.get_by_label("Units").select_option("us")
    expect(page.get_by_label("Time zone")).to_have_value("America/Denver")
    page.get_by_role("button", name="Create the project").click()

    page.get_by_role("link", name="New detail").click()
    preview = page.locator("#preview")
    for name in ("product", "element", "size", "steel", "proof_rule"):
        page.select_option(f"#{name}", samples.DETAIL[name])
    expect(page.locator("#spacing_x")).to_be_hidden()
    for name in (
        "detail",
        "embedment",
        "thickness",
        "concrete_strength",
        "anchors_x",
        "anchors_y",
        "spacing_x",
        "spacing_y",
        "edge_front",
    ):
        page.fill(f"#{name}", samples.DETAIL[name])
    expect(preview).to_contain_text("14,825 lb")
    expect(preview.locator("svg").first.locator("circle")).to_have_count(4)
    page.fill("#case0-tension", "90000")
    expect(preview.locator("h2 .badge")).to_have_text("Fail")
    page.fill("#case0-tension", "12000")

    page.get_by_role("button", name="Add a load case").click()
    page.fill("#case1-tension", "9000")
    page.press("#case1-tension", "Enter")
    expect(page.locator("[name=confirmed]")).to_be_focused()
    assert_usable(page)
    page.check("[name=confirmed]")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("A1 Pass")
    expect(page.get_by_role("heading", name="Load case 2")).to_be_visible()


def test_another_product_takes_away_the_choices_that_it_lacks(open_page, project):
    page = open_page("engineer", DESK)
    page.goto(f"/p/{project.id}/details")
    page.get_by_role("link", name="A1").click()
    page.get_by_role("link", name="Revise").click()
    page.get_by_text("Service conditions").click()
    page.select_option("#temperature_range", "B")
    page.select_option("#product", "HIT-RE 500-SD")
    page.select_option("#approval", "ETA-07/0260")
    expect(page.locator("#temperature_range option[value=III]")).to_be_attached()
    expect(page.locator("#temperature_range")).to_have_value("B")

    page.select_option("#product", "HIT-FP 700 R")
    expect(page.locator("#method")).to_have_value("development-aci")
    expect(page.locator("#element")).to_have_value("rebar")
    expect(page.locator("#size")).to_have_value("")
    expect(page.locator("#fire_profile")).to_be_visible()
    expect(page.locator("#preview")).not_to_contain_text("Design strength")


def test_a_correction_on_a_phone_outlives_the_sign_in(open_page, inspector, project, workspace):
    row = samples.record(inspector, "A-2", base_temperature="5 C", set_at="2026-03-02 09:02:31")
    page = open_page("inspector", PHONE)
    page.get_by_role("link", name=project.name).click()
    page.get_by_role("button", name="Menu").click()
    page.get_by_role("navigation").get_by_role("link", name="Installations").click()
    page.get_by_role("link", name="A-2").click()
    page.get_by_role("link", name="Correct").click()
    page.locator("[data-sign=base_temperature]").click()
    page.get_by_label("Reason").fill("The minus was left out")

    page.context.clear_cookies()
    page.get_by_role("button", name="Save the correction").click()
    sign_in(page, "inspector")
    page.get_by_role("button", name="Send again").click()
    expect(page.get_by_text("The minus was left out")).to_be_visible()
    assert samples.stored(workspace, row.tag).observations[-1]["values"] == {"base_temperature": "-5 °C"}


def test_the_progress_page_goes_on_by_itself(open_page, access, workspace):
    page, finish = open_page("engineer"), threading.Event()
    job_id = start_job(workspace, access("engineer").actor, "test", lambda report: {"waited": finish.wait(30)})
    page.goto(f"/jobs/{job_id}?next=/account")
    expect(page.get_by_role("progressbar")).to_be_visible()
    finish.set()
    page.wait_for_url("**/account")


@pytest.mark.parametrize("size", [PHONE, TABLET], ids=["phone", "tablet"])
def test_every_office_page_is_fit_for_gloves_and_sun(open_page, inspector, access, project, workspace, size):
    tag = "Level-2_" + "W" * 40
    samples.record(inspector, tag, hole="water-filled", cleaning="flush", piston_plug="yes", location="x" * 80)
    row = samples.record(access("contractor"), tag, embedment="7.5")
    samples.proof_test(inspector, tag)
    submit(inspector, "photo", {"tag": tag, "image": samples.picture()})
    set_roles(access("operator"), account_for(workspace, project.id, "site-admin").id, ["inspector", "engineer"])

    page = open_page(None, size)
    assert_usable(page)
    sign_in(page, "site-admin")
    inside = (
        *("/details", f"/details/{row.detail_id}", f"/details/{row.detail_id}/revise", "/members", "/settings"),
        *("/installations", "/installations/plan", f"/installations/{row.id}", f"/installations/{row.id}/correct"),
    )
    outside = ("/", "/account", "/admin/users", "/admin/users/inspector1", "/admin/firm", "/nowhere")
    for address in (*(f"/p/{project.id}{rest}" for rest in inside), *outside):
        page.goto(address)
        page.get_by_role("button", name="Menu").click()
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert_usable(page)

    page.goto(f"/p/{project.id}/installations/{row.id}")
    photo = page.get_by_alt_text("Photo")
    photo.scroll_into_view_if_needed()
    expect(photo).to_have_js_property("naturalWidth", 320)
