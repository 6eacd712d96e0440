import io
import threading

import pytest

from fieldqa.services.jobs import get_job
from fieldqa.web.pages import exports, imports
from tests import samples
from tests.sheets.projects import logged, table, verdicts


@pytest.fixture
def start(project):
    return f"/p/{project.id}/import"


def upload(client, start, rows):
    return client.post(start, data={"log": (io.BytesIO(table(rows)), "<b>log.csv")})


def when_done(access, response):
    for thread in threading.enumerate():
        if thread.name.startswith("job "):
            thread.join()
    return get_job(access.workspace, access.actor, response.location.rpartition("/")[2]).result["next"]


def test_nothing_is_stored_until_the_preview_is_confirmed(client, access, start):
    inspector = client("inspector")
    draft = upload(inspector, start, [logged("1"), logged("2", cleaning="none")]).location
    page = inspector.get(draft).text
    assert "Fail 1" in page
    assert "&lt;b&gt;log.csv" in page
    assert verdicts(access("inspector")) == {}
    assert "Saved." in inspector.post(draft, data={"confirm": "yes"}, follow_redirects=True).text
    assert {tag: found[0] for tag, found in verdicts(access("inspector")).items()} == {"1": "pass", "2": "fail"}


def test_a_file_with_a_fault_cannot_be_confirmed(client, access, start):
    inspector = client("inspector")
    draft = upload(inspector, start, [logged("1"), logged("2", embedment="140")]).location
    page = inspector.post(draft, data={"confirm": "yes"}, follow_redirects=True).text
    assert "Row 3 · embedment" in page
    assert 'name="confirm"' not in page
    assert verdicts(access("inspector")) == {}


def test_a_corrected_column_is_previewed_before_it_is_stored_and_is_remembered(client, workspace, access, start):
    inspector = client("inspector")
    draft = upload(inspector, start, [{"Depth": "203.2"} | logged("1", embedment="")]).location
    inspector.post(draft, data={"name-0-0": "embedment", "unit-0-0": "mm", "confirm": "yes"})
    assert verdicts(access("inspector")) == {}
    draft = upload(inspector, start, [{"DEPTH": "203.2"} | logged("2", embedment="")]).location
    inspector.post(draft, data={"confirm": "yes"})
    assert samples.stored(workspace, "2").readings[""]["embedment"] == "203.2 mm"


def test_the_order_of_dates_can_be_set_for_one_import(client, start):
    inspector = client("inspector")
    draft = upload(inspector, start, [logged("1", concrete_cast="03/01/2026")]).location
    assert "is ambiguous" in inspector.get(draft).text
    assert 'name="confirm"' in inspector.post(draft, data={"dates": "dmy"}, follow_redirects=True).text


def test_an_unreadable_file_or_none_says_so(client, start):
    inspector = client("inspector")
    assert inspector.post(start).status_code == 422
    sent = {"log": (io.BytesIO(b"PK\x03\x04"), "log.xlsx")}
    assert "save it as .xlsx" in inspector.post(start, data=sent, follow_redirects=True).text


def test_a_draft_is_its_senders_alone_and_a_viewer_only_exports(client, project, start):
    draft = upload(client("inspector"), start, [logged("1")]).location
    assert client("contractor").get(draft).status_code == 404
    assert client("viewer").get(start).status_code == 403
    assert client("viewer").get(f"/p/{project.id}/export?format=csv").mimetype == "text/csv"
    assert client("outsider").get(f"/p/{project.id}/export").status_code == 404


def test_long_work_runs_as_a_job(client, access, project, start, monkeypatch):
    monkeypatch.setattr(imports, "_WHILE_YOU_WAIT", 0)
    monkeypatch.setattr(exports, "_WHILE_YOU_WAIT", 0)
    browser, inspector = client("inspector"), access("inspector")
    draft = when_done(inspector, upload(browser, start, [logged("T-1"), logged("T-2", cleaning="none")]))
    when_done(inspector, browser.post(draft, data={"confirm": "yes"}))
    file = browser.get(when_done(inspector, browser.get(f"/p/{project.id}/export?format=csv&state=fail")))
    assert [line[:8] for line in file.text.splitlines()[1:]] == ["T-2,fail"]


def test_templates_download(client, start):
    contractor = client("contractor")
    assert contractor.get(f"{start}/templates/log").data.startswith(b"PK")
    assert contractor.get(f"{start}/templates/other").status_code == 404
