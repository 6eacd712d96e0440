from io import BytesIO

from playwright.sync_api import expect

from fieldqa.store.ids import printed_code
from tests.browser.field.site import PACK, expect_all_sent, qr_image, record, tap, verdict, witness

_COUNT_TAPS = """() => {
    window.taps = window.keys = 0;
    addEventListener('pointerdown', () => taps++, true);
    addEventListener('input', () => keys++, true);
}"""
_WITH_A_TORCH = """() => {
    MediaStreamTrack.prototype.getCapabilities = () => ({torch: true});
    MediaStreamTrack.prototype.applyConstraints = async wish => { window.torch = wish.advanced[0].torch };
}"""


def photograph(page, text):
    file = BytesIO()
    qr_image(text).rotate(12, expand=True, fillcolor="white").resize((2400, 2400)).save(file, "JPEG")
    photo = {"name": "label.jpg", "mimeType": "image/jpeg", "buffer": file.getvalue()}
    page.get_by_label("Photo of the label").set_input_files(photo)


def test_the_next_anchor_takes_at_most_six_taps_and_no_typing(start_tablet, camera, job):
    first, second = job.plan(2)
    page = start_tablet("inspector")
    page.goto(f"/i/{first}")
    record(page, **PACK)
    witness(page)
    camera.show(f"https://where-it-used-to-be.example/i/{second}")
    page.evaluate(_COUNT_TAPS)
    tap(page, "Scan next")
    expect(page.locator("h1")).to_have_text("T-02")
    record(page)
    witness(page)
    expect(verdict(page)).to_have_text("Pass")
    taps, keys = page.evaluate("[taps, keys]")
    assert 0 < taps <= 6
    assert keys == 0
    assert job.installation("T-02").witnessed
    assert job.installation("T-02").observations[0]["basis"]["lot"] == "carried"

    camera.show("https://example.org/menu")
    page.evaluate(_WITH_A_TORCH)
    tap(page, "Scan next")
    tap(page, "Torch")
    expect(page.get_by_text("No fieldqa label was found.")).to_be_visible()
    assert page.evaluate("torch") is True


def test_over_plain_http_it_says_what_is_missing_and_still_records(start_tablet, server, job):
    first, second = job.plan(2)
    # Browsers trust 127.0.0.1 as if it were HTTPS, but not a name that leads there.
    flags = ["--host-resolver-rules=MAP site.test 127.0.0.1", "--no-proxy-server"]
    page = start_tablet("inspector", f"http://site.test:{server.port}", flags)
    page.goto("/field")
    assert page.evaluate("[isSecureContext, 'randomUUID' in crypto]") == [False, False]
    expect(page.get_by_text("This address is plain HTTP")).to_be_visible()
    tap(page, "Scan a label")
    expect(page.get_by_text("The camera needs HTTPS")).to_be_visible()
    photograph(page, f"HTTP://ELSEWHERE.EXAMPLE/I/{first}")
    record(page, **PACK)
    expect_all_sent(page)
    assert job.installation("T-01").lot == PACK["lot"]

    for typed, text in (("ZZZZ-ZZZZ", "No label in your projects"), (printed_code(second).lower(), "T-02")):
        tap(page, "Scan next")
        page.get_by_label("Code on the label").fill(typed.replace("0", "o").replace("1", "l"))
        tap(page, "Open")
        expect(page.locator("#screen")).to_contain_text(text)
