"""A live server on loopback, and what every browser test asks of a page."""

import threading

from axe_playwright_python.sync_playwright import Axe
from werkzeug.serving import WSGIRequestHandler, make_server

from tests.web.people import PASSWORD

PHONE = {"width": 360, "height": 740}
TABLET = {"width": 820, "height": 1180}
DESK = {"width": 1440, "height": 900}

# Without these, Chromium keeps calling its maker's hosts.
CHROMIUM_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)

_SMALL_TARGETS = """() => [
        ...document.querySelectorAll('button, .button, input, select, textarea, summary, nav a, th > a, td > a')
    ]
    .filter(control => control.checkVisibility({visibilityProperty: true}) && !control.closest('.visually-hidden'))
    .map(control => control.closest('label') ?? control)
    .filter(target => { const box = target.getBoundingClientRect(); return Math.min(box.width, box.height) < 47.5; })
    .map(target => target.outerHTML.slice(0, 120))"""


class _Quiet(WSGIRequestHandler):
    def log_request(self, *args):
        pass


class Server:
    """It can be stopped and started again at the same address, which is how a test goes offline."""

    def __init__(self, app):
        self.app = app
        self.port = 0
        self._server = None

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def start(self):
        self._server = make_server("127.0.0.1", self.port, self.app, threaded=True, request_handler=_Quiet)
        self.port = self._server.port
        threading.Thread(target=self._server.serve_forever, args=(0.05,), daemon=True).start()

    def stop(self):
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None


def sign_in(page, username, password=PASSWORD):
    """From the sign-in page, in any language."""
    page.fill("[name=username]", username)
    page.fill("[name=password]", password)
    with page.expect_navigation():
        page.press("[name=password]", "Enter")


def assert_usable(page):
    """No sideways scrolling, no serious axe finding, and on a phone or tablet no target under 48 px."""
    assert page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth"), page.url
    if page.viewport_size != DESK:
        assert page.evaluate(_SMALL_TARGETS) == [], page.url
    violations = Axe().run(page).response["violations"]
    serious = [
        (violation["id"], node["html"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
    assert serious == [], page.url
