import re

import pytest
from playwright.sync_api import expect

from fieldqa.services.submit import submit, submit_all
from tests import samples
from tests.browser.field.site import take_offline
from tests.browser.helpers import DESK, PHONE, TABLET, assert_usable
from tests.web.test_plans import BLUE, RED, pdf


@pytest.fixture
def plan_id(inspector):
    """FIRST has passed; A-1 to A-3 are planned. None is pinned."""
    submit_all(inspector, [{"kind": "installation", "data": {"tag": f"A-{n}", "detail": "A1"}} for n in (1, 2, 3)])
    return submit(inspector, "plan", {"name": "Level 2", "image": samples.picture((2000, 1500), "white")}).subject


@pytest.fixture
def pin(inspector, plan_id):
    return lambda tag, x, y: submit(inspector, "pin", {"tag": tag, "plan": plan_id, "x": x, "y": y}).subject


@pytest.fixture
def open_plan(open_page, project, plan_id):
    def opened(role="contractor", size=TABLET, query=""):
        page = open_page(role, size, has_touch=True)
        page.goto(f"/p/{project.id}/plans/{plan_id}{query}")
        return page

    return opened


def drawing(page):
    """Where the drawing is on the screen, once all that was asked for has been painted."""
    image = page.locator("main img")
    expect(image).to_be_visible()
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return image.bounding_box()


def at(page, x, y):
    box = drawing(page)
    return box["x"] + x * box["width"], box["y"] + y * box["height"]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def slide(page, starts, ends):
    """Real touches: each finger goes from its start to its end."""
    devtools = page.context.new_cdp_session(page)
    for step in range(6):
        points = [
            {"id": finger, "x": x + (end_x - x) * step / 5, "y": y + (end_y - y) * step / 5}
            for finger, ((x, y), (end_x, end_y)) in enumerate(zip(starts, ends, strict=True))
        ]
        devtools.send(
            "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points}
        )
    devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def place_of(workspace, tag):
    row = samples.stored(workspace, tag)
    return row.plan_id and pytest.approx((row.pin_x, row.pin_y), abs=0.003)


def colour_at(page, x, y):
    """Of the layer that the pins are drawn on."""
    return page.get_by_role("application").evaluate(
        """(canvas, [x, y]) => {
            const box = canvas.getBoundingClientRect();
            return [...canvas.getContext("2d").getImageData(x - box.left, y - box.top, 1, 1).data];
        }""",
        [x, y],
    )


def test_a_page_of_a_pdf_becomes_a_plan_on_a_phone(open_page, project):
    page = open_page("contractor", PHONE)
    page.goto(f"/p/{project.id}/plans")
    assert_usable(page)
    page.set_input_files("[name=image]", {"name": "Set.pdf", "mimeType": "application/pdf", "buffer": pdf(RED, BLUE)})
    press(page, "Upload")
    page.get_by_label("Page 2 of 2").check()
    assert_usable(page)
    press(page, "Add a plan")
    expect(page.get_by_role("heading", name="Set (2)")).to_be_visible(timeout=60_000)
    assert drawing(page)["width"] < PHONE["width"]
    assert_usable(page)


def test_two_fingers_zoom_about_their_middle_and_pan_and_never_place_a_pin(open_plan, workspace):
    page = open_plan()
    press(page, "Pin installations")
    expect(page.get_by_text("Tap the plan where A-1 is.")).to_be_visible()
    whole, (x, y) = drawing(page), at(page, 0.3, 0.4)

    slide(page, [(x - 40, y), (x + 40, y)], [(x - 120, y + 30), (x + 120, y + 30)])
    assert drawing(page)["width"] == pytest.approx(3 * whole["width"], rel=0.01)
    assert at(page, 0.3, 0.4) == pytest.approx((x, y + 30), abs=2)
    slide(page, [(x, y)], [(x + 100, y + 50)])
    assert at(page, 0.3, 0.4) == pytest.approx((x + 100, y + 80), abs=2)
    assert page.evaluate("[visualViewport.scale, scrollY]") == [1, 0]

    page.touchscreen.tap(x + 100, y + 80)
    expect(page.get_by_text("Tap the plan where A-2 is.")).to_be_visible()
    assert place_of(workspace, "A-1") == (0.3, 0.4)
    assert place_of(workspace, "A-2") is None


def test_the_wheel_the_buttons_and_the_keyboard_do_it_too(open_plan, workspace):
    page = open_plan(size=DESK)
    whole, point = drawing(page), at(page, 0.7, 0.3)
    page.mouse.move(*point)
    page.mouse.wheel(0, -200)
    page.wait_for_function(
        "width => document.querySelector('main img').getBoundingClientRect().width > width", arg=whole["width"] + 1
    )
    assert at(page, 0.7, 0.3) == pytest.approx(point, abs=2)
    press(page, "Show the whole plan")
    assert drawing(page) == pytest.approx(whole)
    press(page, "Zoom in")
    assert drawing(page)["width"] > whole["width"]

    press(page, "Pin installations")
    expect(page.get_by_label("Tag")).to_have_value("A-1")
    page.get_by_label("Tag").fill("A-3")
    for key in ("Enter", "0", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_label("Tag")).to_have_value("FIRST")
    assert place_of(workspace, "A-3") == (0.5 + 80 / whole["width"], 0.5)


def test_one_tap_pins_each_tag_and_a_pin_is_undone_moved_and_removed(open_plan, workspace):
    page = open_plan(size=PHONE)
    press(page, "Pin installations")
    press(page, "Skip")
    expect(page.get_by_label("Tag")).to_have_value("A-2")
    before = drawing(page)
    for point in [at(page, x, 0.5) for x in (0.2, 0.4, 0.6)]:
        page.touchscreen.tap(*point)
    expect(page.get_by_label("Tag")).to_have_value("A-1")
    assert [place_of(workspace, tag) for tag in ("A-2", "A-3", "FIRST")] == [(0.2, 0.5), (0.4, 0.5), (0.6, 0.5)]
    press(page, "Undo")
    expect(page.get_by_label("Tag")).to_have_value("FIRST")
    assert place_of(workspace, "FIRST") is None

    press(page, "Done")
    expect(page.get_by_text("Tap a pin to see")).to_be_visible()
    page.touchscreen.tap(*at(page, 0.2, 0.5))
    expect(page.get_by_label("Tag")).to_have_value("A-2")
    assert drawing(page) == before
    assert_usable(page)
    press(page, "Move")
    expect(page.get_by_text("Tap the plan where A-2 is.")).to_be_visible()
    page.touchscreen.tap(*at(page, 0.1, 0.9))
    expect(page.get_by_role("link", name="Open", exact=True)).to_be_visible()
    assert place_of(workspace, "A-2") == (0.1, 0.9)
    press(page, "Unpin")
    expect(page.get_by_text("Tap a pin to see")).to_be_visible()
    assert place_of(workspace, "A-2") is None


def test_a_pin_that_was_not_stored_is_not_shown_and_its_tag_is_offered_still(open_plan):
    page = open_plan()
    press(page, "Pin installations")
    expect(page.get_by_label("Tag")).to_have_value("A-1")
    point = at(page, 0.5, 0.5)
    page.context.set_offline(True)
    page.touchscreen.tap(*point)
    expect(page.get_by_text("This may not be saved.")).to_be_visible()
    expect(page.get_by_label("Tag")).to_have_value("A-1")
    assert colour_at(page, *point) == [0, 0, 0, 0]


def test_a_failure_is_never_hidden_under_a_pass_and_neighbours_are_offered_by_name(open_plan, inspector, pin):
    assert samples.record(inspector, "BAD", expiry="01/2020").state == "fail"
    code = pin("BAD", 0.5, 0.5)
    pin("FIRST", 0.5, 0.5)
    page = open_plan("viewer")
    x, y = at(page, 0.5, 0.5)
    red, green, *_ = colour_at(page, x - 8, y)
    assert red > 3 * green
    expect(page.locator("#plan li")).to_have_text(["Fail 1", "Pass 1"])

    page.touchscreen.tap(x + 23, y - 23)
    expect(page.get_by_role("button", name="FIRST Pass")).to_be_visible()
    press(page, "BAD Fail")
    expect(page.get_by_role("button", name=re.compile("Move|Unpin|Pin installations"))).to_have_count(0)
    page.get_by_role("link", name="Open", exact=True).click()
    expect(page).to_have_url(re.compile(f"/installations/{code}$"))


def test_a_link_with_a_tag_goes_to_its_pin(open_plan, pin):
    pin("A-2", 0.9, 0.1)
    page = open_plan(query="?tag=a-2")
    expect(page.get_by_role("status")).to_contain_text("A-2 Planned")
    point, frame = at(page, 0.9, 0.1), page.get_by_role("application").bounding_box()
    assert point == pytest.approx((frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] / 2), abs=2)


def test_the_field_app_opens_a_label_from_its_pin_with_the_server_stopped(open_page, server, pin):
    code = pin("A-1", 0.25, 0.75)
    page = open_page("contractor", PHONE, has_touch=True)
    take_offline(page)
    page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    server.stop()
    page.reload()
    page.get_by_role("link", name="Installations and plans").click()
    page.get_by_role("link", name="Level 2", exact=True).click()
    drawing(page)
    assert_usable(page)
    page.touchscreen.tap(*at(page, 0.25, 0.75))
    expect(page).to_have_url(re.compile(f"/i/{code}$"))
