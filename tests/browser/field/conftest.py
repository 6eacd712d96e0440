import pytest
from playwright.sync_api import expect

from tests.browser.field.site import Camera, Job
from tests.browser.helpers import CHROMIUM_FLAGS, TABLET, sign_in
from tests.web.people import account_for

expect.set_options(timeout=20_000)


@pytest.fixture
def job(access):
    return Job(access)


@pytest.fixture
def camera(tmp_path):
    return Camera(tmp_path)


@pytest.fixture
def start_tablet(playwright, chromium_path, server, workspace, project, camera, tmp_path):
    """start_tablet() closes the tablet's browser if it is open, and starts it on the same storage and fake camera."""
    account_for(workspace, project.id, "site-admin")
    running, errors = [], []

    def start(role=None, url=None, flags=()):
        while running:
            running.pop().close()
        context = playwright.chromium.launch_persistent_context(
            tmp_path / "profile",
            executable_path=chromium_path,
            args=[*CHROMIUM_FLAGS, *camera.flags, *flags],
            base_url=url or server.url,
            viewport=TABLET,
            locale="en-US",
        )
        running.append(context)
        page = context.pages[0]
        page.on("pageerror", lambda error: errors.append(str(error)))
        if role:
            page.goto("/sign-in")
            sign_in(page, account_for(workspace, project.id, role).username)
        return page

    yield start
    for context in running:
        context.close()
    assert errors == []
