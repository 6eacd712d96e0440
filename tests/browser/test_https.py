"""A browser with a throwaway profile goes through the tablet's set-up against the real server."""

import os
import shutil
import subprocess

import pytest
from playwright.sync_api import Error, expect

from tests.browser.field.site import take_offline
from tests.browser.helpers import CHROMIUM_FLAGS, PHONE, assert_usable, sign_in
from tests.conftest import skip_without
from tests.serving import serving
from tests.web.people import account_for


def trust(home, certificate):
    """Chromium on Linux takes the user's authorities from this database."""
    database = home / ".pki/nssdb"
    database.mkdir(parents=True)
    for arguments in (["-N", "--empty-password"], ["-A", "-t", "C,,", "-n", "fieldqa", "-i", certificate]):
        subprocess.run(["certutil", "-d", f"sql:{database}", *arguments], check=True)


def test_after_the_steps_the_browser_trusts_the_server_and_works_offline(
    playwright, chromium_path, workspace, project, tmp_path
):
    if not shutil.which("certutil"):
        skip_without("certutil on PATH (libnss3-tools)")
    account_for(workspace, project.id, "site-admin")

    def start(home):
        return playwright.chromium.launch_persistent_context(
            home / "profile",
            executable_path=chromium_path,
            args=CHROMIUM_FLAGS,
            env=os.environ | {"HOME": str(home), "XDG_DATA_HOME": str(home / "share")},
            base_url=workspace.base_url,
            viewport=PHONE,
            locale="en-US",
        )

    with serving("--lan") as server:
        steps = server.printed(r"or open (\S+)")
        with start(tmp_path / "before") as browser:
            page = browser.pages[0]
            page.goto(steps)
            assert_usable(page)
            page.get_by_text("Android", exact=True).click()
            with page.expect_download() as download:
                page.get_by_role("link", name="Download the certificate").click()
            download.value.save_as(certificate := tmp_path / download.value.suggested_filename)
            assert certificate.suffix == ".crt"
            with pytest.raises(Error, match="ERR_CERT_AUTHORITY_INVALID"):
                page.goto(workspace.base_url)

        trust(tmp_path / "after", certificate)
        with start(tmp_path / "after") as browser:
            page = browser.pages[0]
            # HTTP/2 sends each cookie in a header of its own.
            browser.add_cookies([{"name": "fieldqa-language", "value": "en", "url": workspace.base_url}])
            page.goto(steps)
            page.get_by_role("link", name="Open fieldqa").click()
            page.goto("/sign-in")
            sign_in(page, account_for(workspace, project.id, "inspector").username)
            [session] = [cookie for cookie in browser.cookies() if cookie["name"] == "__Host-fieldqa"]
            assert session["secure"]
            take_offline(page)
            assert page.evaluate("navigator.serviceWorker.ready.then(worker => worker.scope)").startswith("https://")
            server.process.terminate()
            server.process.wait()
            page.reload()
            expect(page.get_by_text("Stored on this device:")).to_be_visible()
