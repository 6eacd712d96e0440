"""A label's page in Chromium, on its "slow 3G" and with its processor slowed four times."""

import shutil
from collections import Counter
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import servers
from benchmarks.pages import sampled
from benchmarks.projects import Options, built
from benchmarks.timing import Figure

_SLOW_3G = {"offline": False, "latency": 2000, "downloadThroughput": 50_000, "uploadThroughput": 50_000}
_OFF_THE_INTERNET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Usable: the first frame after the recording form is in the page.
_NOTE_USABLE = """
new MutationObserver((_, observer) => {
  if (!document.getElementById("field-lot")) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => (window.usableAt = performance.now())));
}).observe(document, { childList: true, subtree: true });
"""


def measure(options: Options) -> Iterator[Figure]:
    project = built(options, options.sizes[1])
    codes = [row.id for row in sampled(project)[: options.rounds]]
    with servers.ours(project) as port, sync_playwright() as playwright:
        program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-gpu", *_OFF_THE_INTERNET])
        cookie = servers.Client(port).sign_in().headers["Cookie"]
        visits = [_visit_twice(browser, f"http://{servers.HOST}:{port}", cookie, code) for code in codes]
        browser.close()
    first, again, own, kept = map(median, zip(*visits, strict=True))
    yield Figure("Field page usable, the first time", "", first, "s", most=3)
    yield Figure("Field page usable, afterwards", "", again, "s", most=0.5)
    yield Figure("Fetched by the page, before the scanner", "", own / 1000, "kB", most=150)
    yield Figure("Fetched afterwards in the background, to work offline", "", kept / 1000, "kB")


def _visit_twice(browser: Browser, address: str, cookie: str, code: str) -> tuple[float, ...]:
    """The seconds of each visit, and the bytes that the page and its worker fetch on a device with nothing stored."""
    context = browser.new_context(viewport={"width": 820, "height": 1180})
    name, value = cookie.split("=", 1)
    context.add_cookies([{"name": name, "value": value, "url": address}])
    context.add_init_script(_NOTE_USABLE)
    finished = []
    context.on("requestfinished", lambda request: finished.append(request))
    page = context.new_page()
    tools = context.new_cdp_session(page)
    tools.send("Network.enable")
    tools.send("Network.emulateNetworkConditions", _SLOW_3G)
    tools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    first = _open(page, f"{address}/i/{code}")
    page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    page.wait_for_timeout(4000)  # it reads the next labels ahead
    sent = Counter()
    for request in list(finished):
        if not request.response().from_service_worker:
            size = request.sizes()
            sent[bool(request.service_worker)] += max(0, size["responseBodySize"]) + size["responseHeadersSize"]
    again = _open(page, f"{address}/i/{code}")
    context.close()
    return first, again, sent[False], sent[True]


def _open(page: Page, address: str) -> float:
    page.goto(address, wait_until="commit")
    usable = "new Promise(function look(done) { window.usableAt ? done(usableAt) : setTimeout(look, 100, done); })"
    return page.evaluate(usable) / 1000
