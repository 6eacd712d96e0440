"""A job to record on, and the steps that a user takes in the field app."""

import re
from datetime import date

import qrcode
from PIL import Image
from playwright.sync_api import expect
from sqlmodel import select

from fieldqa.services.submit import submit, submit_all
from fieldqa.store.tables import Entry, Installation

AS_DESIGNED = {"drilling": "hammer", "hole": "dry", "cleaning": "air", "embedment": "8 in"}
PACK = {"base_temperature": "68 °F", "lot": "14802731", "expiry": "06/2037", "installer": "Crew 1"}


class Job:
    """The sample project, whose detail A1 is four 5/8 rods 8 in deep."""

    def __init__(self, access):
        self.access = access
        self.project = access("viewer").project

    def plan(self, count=1):
        """The codes of the labels T-01, T-02 and so on."""
        data = [{"tag": f"T-{number:02}", "detail": "A1"} for number in range(1, count + 1)]
        receipts = submit_all(self.access("inspector"), [{"kind": "installation", "data": each} for each in data])
        return [receipt.subject for receipt in receipts]

    def blanks(self, count=1):
        return submit(self.access("inspector"), "labels", {"count": count}).outcome["codes"]

    def observe(self, role, tag, values):
        submit(self.access(role), "observation", {"tag": tag, "values": values}, device="another")

    def cured(self, tag):
        times = {"injected_at": "2026-03-02T17:00:00Z", "set_at": "2026-03-02T17:02:00Z"}
        self.observe("contractor", tag, AS_DESIGNED | PACK | times)

    def add_jack(self):
        jack = {"serial": "J-1", "capacity": "30 kip", "ram_area": "2 in2", "calibrated_on": f"{date.today():%Y}-01-01"}
        submit(self.access("inspector"), "jack", {"values": jack})

    def rows(self, table, *where):
        with self.access("viewer").workspace.read() as session:
            return session.exec(select(table).where(*where).order_by(table.seq)).all()

    def installation(self, tag):
        [row] = self.rows(Installation, Installation.tag == tag)
        return row

    def entries(self, kind):
        return self.rows(Entry, Entry.kind == kind)


class Camera:
    """Chromium reads this file anew each time that a page opens the camera."""

    def __init__(self, folder):
        self.path = folder / "camera.y4m"
        self.flags = [
            "--use-fake-device-for-media-stream",
            "--use-fake-ui-for-media-stream",
            f"--use-file-for-fake-video-capture={self.path}",
        ]
        self.show("")

    def show(self, text):
        frame = Image.new("L", (320, 240), "white")
        if text:
            frame.paste(qr_image(text).resize((222, 222), Image.NEAREST), (49, 9))
        grey = bytes([128]) * (320 * 240 // 2)
        self.path.write_bytes(b"YUV4MPEG2 W320 H240 F15:1 Ip A1:1 C420jpeg\nFRAME\n" + frame.tobytes() + grey)


def qr_image(text):
    return qrcode.make(text).get_image().convert("L")


def tap(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).click()


def field(page, column):
    return page.locator(f"[data-column={column}]")


def enter(page, **texts):
    for column, text in texts.items():
        control = page.locator(f"#field-{column}")
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(text)
        else:
            control.fill(text)


def confirm(page, column):
    field(page, column).locator("button.confirm").click()


def unfold(page, section):
    page.locator(f"section[aria-label='{section}'] summary").click()


def record(page, **texts):
    """As designed but for `texts`, from the first tap to the last."""
    enter(page, **texts)
    tap(page, "All as designed")
    tap(page, "Injected now")
    tap(page, "Set now")
    expect(field(page, "set_at").locator(".caption small")).to_have_text("Measured")


def witness(page):
    tap(page, "Sign as witnessed")
    expect(page.get_by_text("Signed as witnessed.")).to_be_visible()


def verdict(page):
    return page.locator("#verdict h2")


def expect_all_sent(page):
    expect(page.locator("#link")).to_have_text("All sent", timeout=60_000)


def send_now(page):
    page.evaluate("dispatchEvent(new Event('online'))")


def take_offline(page):
    page.goto("/field")
    tap(page, "Take this project offline")
    expect(page.get_by_text("Stored on this device:")).to_be_visible()


def add_photo(page, content, name="photo.jpg"):
    page.get_by_label("Add a photo").set_input_files({"name": name, "mimeType": "image/jpeg", "buffer": content})


def draw_signature(page):
    box = page.locator("canvas.signature").bounding_box()
    page.mouse.move(box["x"] + 20, box["y"] + 20)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] - 20, steps=6)
    page.mouse.move(box["x"] + box["width"] - 20, box["y"] + 20, steps=6)
    page.mouse.up()
    page.locator("dialog").get_by_role("button", name="Sign", exact=True).click()


def in_module(page, name, function, argument=None):
    """Call `function(module, argument)` in the page, with one of the app's own modules."""
    folder = re.sub("vendor/.*", "js/field", page.evaluate(f"{_DATA}.vendor.detector"))
    return page.evaluate(f"async argument => ({function})(await import('{folder}/{name}.js'), argument)", argument)


def queued(page):
    """Every user's unsent items."""
    return in_module(page, "database", "database => database.read('queue', queue => queue.getAll())")


_DATA = "JSON.parse(document.getElementById('field-data').textContent)"
