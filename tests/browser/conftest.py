import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.helpers import CHROMIUM_FLAGS, TABLET, Server, sign_in
from tests.conftest import skip_without
from tests.web.conftest import app, compiled_templates  # noqa: F401
from tests.web.people import account_for


def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def chromium_path():
    for name in ("chromium", "chromium-browser", "google-chrome"):
        if path := shutil.which(name):
            return path
    return skip_without("Chromium on PATH")


@pytest.fixture(scope="package")
def playwright(chromium_path):
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="package")
def browser(playwright, chromium_path):
    browser = playwright.chromium.launch(executable_path=chromium_path, args=CHROMIUM_FLAGS)
    yield browser
    browser.close()


@pytest.fixture
def server(app, workspace):  # noqa: F811
    server = Server(app)
    server.start()
    workspace.set_setting("served_at", server.url)
    yield server
    server.stop()


@pytest.fixture
def new_page(browser, server):
    """new_page(size) is a fresh browser at the server. A script error or a broken security policy fails the test."""
    contexts, errors = [], []

    def fresh(size=TABLET, **options):
        contexts.append(browser.new_context(base_url=server.url, viewport=size, **{"locale": "en-US"} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        return page

    yield fresh
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def open_page(new_page, workspace, project):
    """open_page(role, size) is a new page, signed in with that role in the project."""
    account_for(workspace, project.id, "site-admin")

    def signed_in_as(role, size=TABLET, **options):
        page = new_page(size, **options)
        page.goto("/sign-in")
        if role:
            sign_in(page, account_for(workspace, project.id, role).username)
        return page

    return signed_in_as
