import socket
from collections import Counter

from playwright.sync_api import expect

from fieldqa.store.tables import Attachment, Entry, Installation, StoredTest
from tests.browser.field.site import (
    PACK,
    add_photo,
    confirm,
    draw_signature,
    enter,
    expect_all_sent,
    queued,
    record,
    send_now,
    take_offline,
    tap,
    verdict,
    witness,
)
from tests.browser.helpers import sign_in
from tests.reports.pdfs import picture


def cut_after_storing(app, batches):
    """The server stores each batch, and the connection drops before the answer: the worst moment for it."""
    serve = app.wsgi_app

    def cutting(environ, start_response):
        answer = serve(environ, start_response)
        if environ["PATH_INFO"].endswith("/entries"):
            batches.append(environ["CONTENT_LENGTH"])
            if len(batches) == 2:
                environ["werkzeug.socket"].shutdown(socket.SHUT_RDWR)
        return answer

    app.wsgi_app = cutting


def test_a_day_with_no_signal_ends_with_every_entry_stored_once(start_tablet, camera, server, job):
    old, *planned = job.plan(50)
    [blank] = job.blanks()
    job.cured("T-01")
    job.add_jack()
    page = start_tablet("inspector")
    take_offline(page)
    server.stop()
    page.reload()

    def scan(code):
        camera.show(f"{server.url}/i/{code}")
        page.locator("a.scan").click()
        page.wait_for_url(f"**/i/{code}")

    for number, code in enumerate([*planned, blank]):
        scan(code)
        if code == blank:
            enter(page, tag="T-51")
            tap(page, "Bind this label")
        add_photo(page, picture(size=(40 + number, 30)))
        expect(page.get_by_text("Photos: 1.")).to_be_visible()
        record(page, **({} if number else PACK))
        if number == 0:
            witness(page)
    expect(verdict(page)).to_have_text("Pass (provisional)")

    page.goto(f"/field#project/{job.project.id}")
    page.get_by_text("Next due for a proof test").click()
    page.get_by_role("link", name="T-01 / 1, 2, 3, 4").click()
    enter(page, jack="J-1", hold="15 s")
    confirm(page, "pressure")
    confirm(page, "failure")
    add_photo(page, picture())
    expect(page.locator(".photos img")).to_be_visible()
    tap(page, "Save the test")
    expect(page.get_by_text("Due for a proof test: anchor 2, 3, 4")).to_be_visible()
    tap(page, "Sign the test")
    draw_signature(page)
    expect(page.get_by_text("Signatures: 1.")).to_be_visible()

    page = start_tablet()
    page.context.clear_cookies()
    page.goto("/field")
    made = [item["entry"]["id"] for item in queued(page)]
    assert len(made) == 50 * 3 + 6  # three each; one binding, two to witness, and a test with its photo and signature
    expect(page.locator("#link")).to_have_text(f"Offline · {len(made)} unsent")

    batches = []
    cut_after_storing(server.app, batches)
    server.start()
    send_now(page)
    page.get_by_text("sign in to send them").click()
    sign_in(page, "inspector")
    expect(page.locator("#link")).to_have_text(f"Offline · {len(made) - 100} unsent", timeout=60_000)
    assert len(job.rows(Entry, Entry.id.in_(made))) > 100
    send_now(page)
    expect_all_sent(page)

    from_the_tablet = job.rows(Entry, Entry.device.is_not(None), Entry.device != "another")
    assert Counter(entry.id for entry in from_the_tablet) == Counter(made)
    assert Counter(row.kind for row in job.rows(Attachment)) == {"photo": 51, "signature": 1}
    assert [test.result for test in job.rows(StoredTest)] == ["pass"]
    assert Counter(row.state for row in job.rows(Installation, Installation.id != old)) == {"pass": 50}
    expect(page.locator("#banners")).to_be_empty()
