"""The ways in which such apps have failed on site."""

import json
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from playwright.sync_api import expect

from fieldqa.services.submit import submit
from fieldqa.store.tables import Attachment
from tests import samples
from tests.browser.field.site import (
    PACK,
    add_photo,
    enter,
    expect_all_sent,
    field,
    in_module,
    queued,
    record,
    send_now,
    take_offline,
    tap,
    unfold,
    verdict,
    witness,
)
from tests.browser.helpers import sign_in
from tests.reports.pdfs import picture
from tests.web.people import account_for

FORMAT_1 = Path(__file__).parents[2] / "fixtures" / "queue-format-1.json"


@pytest.fixture
def codes(job):
    return job.plan(3)


@pytest.fixture
def page(open_page, codes, job, server):
    """At T-01's label, with the project stored and the server stopped."""
    job.blank_codes = job.blanks(2)
    page = open_page("inspector")
    take_offline(page)
    server.stop()
    page.goto(f"/i/{codes[0]}")
    return page


def reconnect(page, server):
    server.start()
    send_now(page)


def save_lot(page, lot):
    enter(page, lot=lot)
    tap(page, "Save")
    expect(field(page, "lot").locator(".caption small")).to_have_text("Measured")


def sign_out(page):
    page.goto("/")
    tap(page, "Menu")
    tap(page, "Sign out")
    page.wait_for_function("() => location.search.includes('signed_out') && !localStorage.getItem('fieldqa-owner')")


DRAFT_IS_STORED = """async (text) => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const [{ name }] = await indexedDB.databases();
    const database = await result(indexedDB.open(name));
    let found = false;
    for (let tries = 0; tries < 200 && !found; tries++) {
        await new Promise((done) => setTimeout(done, 100));
        const drafts = await result(database.transaction('drafts').objectStore('drafts').getAll());
        found = JSON.stringify(drafts).includes(text);
    }
    database.close();
    return found;
}"""


def test_a_draft_outlives_the_page_and_shows_only_to_its_user_on_its_label(page, codes, server, job, workspace):
    enter(page, lot="half typed")
    assert page.evaluate(DRAFT_IS_STORED, "half typed")  # a script leaves a page sooner than any finger could
    page.goto(f"/i/{codes[1]}")
    expect(page.locator("#field-lot")).to_have_value("")
    expect(page.get_by_text("T-01 has values that are not saved.")).to_be_visible()
    server.start()
    for role, draft in (("contractor", ""), ("inspector", "half typed")):
        sign_out(page)
        sign_in(page, account_for(workspace, job.project.id, role).username)
        page.goto(f"/i/{codes[0]}")
        expect(page.locator("#field-lot")).to_have_value(draft)


def test_a_closed_database_is_opened_again(page):
    page.evaluate("""() => {
        const transaction = IDBDatabase.prototype.transaction;
        IDBDatabase.prototype.transaction = function (...given) {
            if (given[0].includes('images')) { this.close(); IDBDatabase.prototype.transaction = transaction; }
            return transaction.apply(this, given);
        };
    }""")
    save_lot(page, "L-1")
    assert len(queued(page)) == 1


def test_it_does_not_say_saved_when_the_commit_fails(page):
    page.evaluate("""() => {
        const add = IDBObjectStore.prototype.add;
        IDBObjectStore.prototype.add = function (item) {
            add.call(this, item).onsuccess = () => this.transaction.abort();
        };
        addEventListener('unhandledrejection', event => event.preventDefault());
    }""")
    enter(page, lot="L-1")
    tap(page, "Save")
    expect(page.get_by_text("That did not work, so it may not be saved")).to_be_visible()
    expect(field(page, "lot")).to_contain_text("not saved")
    assert queued(page) == []


def test_offline_and_signed_out_are_told_apart_and_a_new_sign_in_brings_a_new_token(page, server, job):
    save_lot(page, "L-1")
    expect(page.locator("#link")).to_have_text("Offline · 1 unsent")
    page.context.clear_cookies()
    reconnect(page, server)
    expect(page.locator("#link")).to_have_text("Signed out · 1 unsent")
    page.get_by_text("sign in to send them").click()
    sign_in(page, "inspector")
    expect_all_sent(page)
    assert job.installation("T-01").lot == "L-1"


def test_signing_out_clears_the_project_and_keeps_the_entries_for_their_author(page, server, job, workspace):
    save_lot(page, "L-1")
    page.goto("about:blank")
    server.start()
    sign_out(page)
    assert not any("page" in name for name in page.evaluate("caches.keys()"))
    sign_in(page, account_for(workspace, job.project.id, "contractor").username)
    page.goto("/field#queue")
    expect(page.get_by_text("Entries of other users on this device: 1.")).to_be_visible()
    assert in_module(page, "database", "database => database.read('labels', labels => labels.count())") == 0
    assert job.entries("observation") == []
    sign_out(page)
    sign_in(page, "inspector")
    page.goto("/field")
    expect_all_sent(page)
    assert [entry.author for entry in job.entries("observation")] == ["Inspector 1"]


def test_an_open_page_sends_nothing_under_the_next_users_sign_in(page, server, job, workspace):
    save_lot(page, "L-1")
    page.context.clear_cookies()
    server.start()
    other = page.context.new_page()
    other.goto("/sign-in")
    sign_in(other, account_for(workspace, job.project.id, "contractor").username)
    with page.expect_response(lambda response: response.url.endswith("/session") and response.ok):
        send_now(page)
    expect(page.locator("#link")).to_have_text("Signed out · 1 unsent")
    assert job.entries("observation") == []


def test_a_rejected_entry_is_set_aside_for_repair_and_the_rest_go(page, codes, server, job):
    unfold(page, "Identity")
    enter(page, replaces="T-99")
    save_lot(page, "L-1")
    page.goto(f"/i/{codes[1]}")
    save_lot(page, "L-2")
    reconnect(page, server)
    page.get_by_text("Rejected by the server: 1.").click()
    assert job.installation("T-02").lot == "L-2"
    page.get_by_text("Repair", exact=True).click()
    expect(field(page, "replaces")).to_contain_text("T-99")
    enter(page, replaces="T-03")
    tap(page, "Send again")
    expect_all_sent(page)
    assert (job.installation("T-01").lot, job.installation("T-03").replaced_by) == ("L-1", "T-01")


def test_what_was_recorded_on_a_refused_binding_waits_and_follows_its_repair(page, server, job):
    page.goto(f"/i/{job.blank_codes[0]}")
    enter(page, tag="N-09")
    tap(page, "Bind this label")
    save_lot(page, "L-1")
    page.goto(f"/i/{job.blank_codes[1]}")
    expect(page.locator("#field-tag")).to_have_value("N-10")
    submit(job.access("engineer"), "detail", {"rows": [samples.DETAIL | {"detail": "A2"}]})
    submit(job.access("engineer"), "installation", {"tag": "N-09", "detail": "A2"})
    reconnect(page, server)
    page.get_by_text("Rejected by the server: 1.").click()
    page.get_by_text("Repair", exact=True).click()
    enter(page, tag="N-11")
    tap(page, "Send again")
    expect_all_sent(page)
    assert job.installation("N-09").lot is None
    assert (job.installation("N-11").id, job.installation("N-11").lot) == (job.blank_codes[0], "L-1")


def test_two_devices_values_are_both_kept_the_user_is_told_and_a_person_settles_it(page, server, job):
    record(page, **PACK)
    witness(page)
    expect(verdict(page)).to_have_text("Pass (provisional)")
    job.observe("contractor", "T-01", {"lot": "999"})
    reconnect(page, server)
    expect(page.get_by_text("T-01: the server's verdict is Incomplete, not Pass.")).to_be_visible()
    page.get_by_role("button", name="999 · ").click()
    page.get_by_label("Reason for the correction").fill("Read the empty pack")
    tap(page, "Save")
    expect(verdict(page)).to_have_text("Pass")
    assert job.installation("T-01").lot == "999"


def test_an_installers_first_is_no_provisional_pass_unless_witnessed(page, codes, server, job):
    record(page, **PACK)
    expect(verdict(page)).to_have_text("Will be checked at sync")
    page.goto(f"/i/{codes[1]}")
    record(page)
    expect(verdict(page)).to_have_text("Pass (provisional)")
    reconnect(page, server)
    expect(page.locator("#banners a")).to_have_text(["T-01: the server's verdict is Fail."])
    assert job.installation("T-02").state == "pass"


def test_work_that_the_server_has_seen_witnessed_lets_the_next_pass_provisionally(open_page, job, codes, server):
    samples.record(job.access("inspector"), "FIRST", witnessed=True)
    page = open_page("contractor")
    take_offline(page)
    server.stop()
    page.goto(f"/i/{codes[0]}")
    record(page, **PACK)
    expect(verdict(page)).to_have_text("Pass (provisional)")


def test_a_clock_that_has_reset_never_gives_cured_and_becomes_a_finding(open_page, job, codes, server):
    job.cured("T-01")
    page = open_page("inspector")
    take_offline(page)
    server.stop()
    page.goto(f"/i/{codes[0]}")
    expect(page.locator(".cure")).to_contain_text("Cured since")
    page.clock.set_system_time(datetime.now(UTC) - timedelta(hours=9))
    page.reload()
    expect(page.locator(".cure")).to_have_text("Do not load: the cure is not known.")
    page.goto(f"/i/{codes[1]}")
    record(page, **PACK)
    page.clock.set_system_time(datetime.now(UTC))
    reconnect(page, server)
    expect_all_sent(page)
    expect(page.locator("#verdict")).to_contain_text("a clock that cannot be trusted")
    expect(page.locator(".cure")).to_have_text("Do not load: the cure is not known.")


def test_times_show_in_the_projects_zone_whatever_the_devices(open_page, job, codes):
    job.cured("T-01")
    page = open_page("inspector", timezone_id="Asia/Taipei")
    page.goto(f"/i/{codes[0]}")
    expect(page.locator("#field-injected_at")).to_have_value("2026-03-02T10:00")


def test_the_queue_shows_its_age_and_moves_to_another_device_as_a_file(page, open_page, server, job):
    page.evaluate("navigator.storage.persist = () => { window.askedToPersist = true }, null")
    save_lot(page, "L-1")
    add_photo(page, picture())
    page.get_by_text("2 unsent").click()
    expect(page.get_by_text(re.compile(r"Unsent entries: 2\. The oldest has waited \d min"))).to_be_visible()
    assert page.evaluate("askedToPersist")
    with page.expect_download() as download:
        tap(page, "Export to a file")
    file = download.value.path()
    page.goto("about:blank")
    server.start()
    other = open_page("inspector")
    other.goto("/field#queue")
    other.get_by_label("Import from a file").set_input_files(file)
    expect(other.get_by_text("Entries added: 2")).to_be_visible()
    expect_all_sent(other)
    page.goto("/field")
    expect_all_sent(page)
    assert (len(job.entries("observation")), len(job.rows(Attachment))) == (1, 1)


def test_a_queue_file_of_format_1_is_imported_and_any_other_file_is_not(open_page, job, codes, workspace):
    page = open_page("inspector")
    page.goto("/field#queue")
    text = FORMAT_1.read_text(encoding="utf-8").replace("PROJECT", job.project.id).replace("LABEL", codes[0])
    text = text.replace("USER", account_for(workspace, job.project.id, "inspector").id)
    outcomes = {
        text[:-20]: "Nothing was added.",
        json.dumps(json.loads(text) | {"format": 2}): "Nothing was added.",
        text: "Entries added: 4",
    }
    for content, outcome in outcomes.items():
        file = {"name": "queue.json", "mimeType": "application/json", "buffer": content.encode()}
        page.get_by_label("Import from a file").set_input_files(file)
        expect(page.get_by_text(outcome)).to_be_visible()
    expect_all_sent(page)
    row = job.installation("T-01")
    assert (row.lot, row.tests, [each.kind for each in job.rows(Attachment)]) == ("14802731", 1, ["photo", "signature"])
