from playwright.sync_api import expect

from fieldqa.services.submit import submit
from tests import samples
from tests.browser.field.site import AS_DESIGNED, PACK, confirm, enter, expect_all_sent, tap, unfold, verdict
from tests.browser.helpers import PHONE, assert_usable
from tests.reports.pdfs import text_of

expect.set_options(timeout=20_000)

# Single anchors under BS 8539: three are tested, and six after one failure. 1.5 × 4000 lb on 2 in² is 3000 psi.
SINGLE = samples.DETAIL | {"detail": "B1", "anchors_x": "1", "anchors_y": "1", "tension": "5000", "shear": ""}
SINGLE |= {"proof_rule": "bs-8539", "service_tension": "4000"}
JACK = {"serial": "J-1", "capacity": "30 kip", "ram_area": "2 in2", "calibrated_on": samples.minutes_ago(5000)[:10]}


def pull_next(page, home, failure):
    """Test the first anchor on the work list, and give its tag."""
    page.goto(f"{home}/proof")
    row = page.get_by_role("row").filter(has_text="Record the test").first
    expect(row).to_contain_text("3000 psi")
    tag = row.get_by_role("link").first.inner_text()
    row.get_by_role("link", name="Record the test").click()
    enter(page, jack="J-1", hold="10 s", failure=failure)
    confirm(page, "pressure")
    tap(page, "Save the test")
    expect(page.locator("#tests .page-head .badge")).to_have_text(["Pass" if failure == "none" else "Fail"])
    expect_all_sent(page)
    return tag


def test_a_failed_proof_test_through_the_larger_sample_a_decision_and_a_replacement_to_a_complete_statement(
    open_page, access, project
):
    recorder, home = access("inspector"), f"/p/{project.id}"
    submit(access("engineer"), "detail", {"rows": [SINGLE]})
    submit(recorder, "jack", {"values": JACK})
    for number in range(1, 11):
        samples.record(recorder, f"B-{number}", "B1", witnessed=number == 1)
    inspector, engineer = open_page("inspector"), open_page("engineer")
    work_list = inspector.get_by_role("link", name="Record the test")

    inspector.goto(home)
    inspector.get_by_role("link", name="Still to be drawn at random: 3").click()
    tap(inspector, "Draw the sample")
    expect(work_list).to_have_count(3)
    failed = pull_next(inspector, home, "bond")
    inspector.goto(f"{home}/proof")
    expect(work_list).to_have_count(6)
    expect(inspector.get_by_text("Up from 3 after a failure")).to_be_visible()
    assert failed not in {pull_next(inspector, home, "none") for _ in range(6)}

    engineer.goto(home)
    expect(engineer.locator("#final")).to_contain_text("Cannot be complete yet")
    engineer.get_by_role("link", name="Waiting for the engineer").click()
    tap(engineer, f"NC-1 · {failed}")
    expect(engineer.get_by_text("it had to hold 6,000 lb").first).to_be_visible()
    engineer.get_by_role("radio", name="To be replaced").check()
    engineer.get_by_label("Reason").fill("Bond failure. Set a new anchor beside it.")
    tap(engineer, "Sign the decision")
    expect(engineer.get_by_text(f"enter {failed} under “Replaces”")).to_be_visible()
    engineer.goto(home)
    expect(engineer.locator("#final")).to_contain_text("To be replaced")

    label = submit(recorder, "installation", {"tag": "B-NEW", "detail": "B1"}).subject
    inspector.goto(f"/i/{label}")
    unfold(inspector, "Identity")
    enter(inspector, **PACK, **AS_DESIGNED, replaces=failed, injected_at="2026-03-05T09:00", set_at="2026-03-05T09:02")
    tap(inspector, "Save")
    expect(verdict(inspector)).to_have_text("Pass")
    expect_all_sent(inspector)

    engineer.reload()
    expect(engineer.locator("#final")).to_contain_text("Can be complete")
    engineer.locator("#final").get_by_role("link", name="Reports").click()
    engineer.get_by_role("link", name="Final statement").click()
    tap(engineer, "Issue the report")
    address = engineer.get_by_role("link", name="Open the PDF").get_attribute("href")
    expect(engineer.locator("td .badge")).to_have_text("Complete")
    statement = text_of(engineer.request.get(address).body())
    assert all(text in statement for text in ("Nothing is open.", failed, "Set a new anchor beside it."))


def test_the_pages_fit_a_phone_and_a_page_of_the_queue_is_decided_at_once(open_page, inspector, project):
    submit(inspector, "jack", {"values": JACK})
    short = samples.record(inspector, "SHORT", embedment="7")
    samples.record(inspector, "DIRTY", cleaning="none")
    samples.proof_test(inspector, "FIRST")
    page = open_page("engineer", PHONE)
    for address in (
        *("", "/proof", "/proof/plans", "/proof/tests", "/people", "/people/jack"),
        *("/recall?by=installer&name=Crew 1", f"/queue/{short.id}", "/queue"),
    ):
        page.goto(f"/p/{project.id}{address}")
        assert_usable(page)

    page.get_by_label("Tick all on this page").check()
    expect(page.locator("[data-ticked]")).to_have_text("2")
    page.get_by_role("radio", name="Accepted").check()
    page.get_by_label("Reason").fill("Lightly loaded.")
    tap(page, "Sign the decision")
    expect(page.get_by_text("Nothing is waiting for the engineer")).to_be_visible()
