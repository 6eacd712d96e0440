import base64
import hashlib
import html
import re
import threading

import pytest

from tests import samples
from tests.reports.pdfs import codes_in, count_pictures, text_of
from tests.reports.site import ink, issue
from tests.web.reading import Page


def result_of(client, response):
    """Wait for the job that a form started, and open what it leads to."""
    assert response.status_code == 302, response.text
    for thread in threading.enumerate():
        if thread.name.startswith("job "):
            thread.join()
    page = client.get(response.location).text
    return client.get(html.unescape(re.search(r'class="button primary" href="([^"]+)"', page)[1]))


def test_a_report_is_previewed_signed_issued_and_downloaded(client, project, inspector):
    user, form = client("inspector"), f"/p/{project.id}/reports/new/daily"
    assert 'value="2026-03-02"' in user.get(form).text
    assert "DRAFT" in text_of(result_of(user, user.post(form, data={"preview": "yes"})).data)
    signature = "data:image/png;base64," + base64.b64encode(ink()).decode()
    listing = result_of(user, user.post(form, data={"issuer_ink": signature, "key": "k"})).text
    assert "DR-001, revision 1 is issued" in listing
    download = client("viewer").get(re.search(r'href="([^"]+\.pdf)"', listing)[1])
    assert download.mimetype == "application/pdf"
    assert count_pictures(download.data) == 1


def test_a_contractor_is_offered_only_the_log(client, project, inspector):
    user, base = client("contractor"), f"/p/{project.id}/reports"
    assert re.findall(r'/reports/new/(\w+)"', user.get(base).text) == ["log"]
    assert user.get(f"{base}/new/final").status_code == user.post(f"{base}/new/final", data={}).status_code == 403
    assert user.get(f"{base}/new/weekly").status_code == user.post(f"{base}/new/weekly", data={}).status_code == 404


@pytest.mark.parametrize("bad", [{"day": "soon"}, {"language": "xx"}, {"issuer_ink": "not a picture"}])
def test_a_refused_report_form_keeps_what_was_typed(client, project, inspector, bad):
    response = client("inspector").post(f"/p/{project.id}/reports/new/proof", data={"witness": "Witness 1"} | bad)
    assert response.status_code == 422
    assert 'value="Witness 1"' in response.text


def test_the_final_form_says_what_is_open(client, project, inspector):
    assert "Tests outstanding: 4" in client("engineer").get(f"/p/{project.id}/reports/new/final").text


def test_a_complete_statement_is_marked_once_the_records_change(client, project, inspector):
    for anchor in (1, 2, 3, 4):
        samples.proof_test(inspector, "FIRST", anchor)
    issue(inspector, "final")
    viewer, listing = client("viewer"), f"/p/{project.id}/reports"
    assert ">Complete<" in viewer.get(listing).text
    samples.record(inspector, "DIRTY", cleaning="none")
    page = viewer.get(listing).text
    assert ">Complete<" not in page
    assert "Records changed since" in page


@pytest.mark.parametrize(("load", "shown"), [("14825 lb", "Invalid 14,825 lb"), ("14825.3 lb", "Pass 14,826 lb")])
def test_a_load_reads_as_short_only_if_it_was(client, project, inspector, load, shown):
    samples.proof_test(inspector, "FIRST", load=load)
    result, figure = shown.split(" ", 1)
    text = Page(client("viewer").get(f"/p/{project.id}/proof/tests")).text
    assert re.search(f"FIRST.*{result}.*{figure} ?Required: 14,826 lb", text)


def test_the_public_page_vouches_for_a_report_and_tells_nothing_else(client, project, inspector):
    report, content = issue(inspector, "final")
    page = client(None).get(f"/r/{report.id}").text
    for shown in ("Genuine and current", "FS-001, revision 1", report.head_hash, hashlib.sha256(content).hexdigest()):
        assert shown in page
    for secret in (project.name, project.id, "Inspector 1", "FIRST", "omplete", report.attachment_id):
        assert secret not in page
    assert client(None).get("/r/" + "0" * 24).status_code == 404
    assert client("outsider").get(f"/p/{project.id}/reports/{report.id}.pdf").status_code == 404


def test_a_run_is_planned_and_its_labels_printed(client, project, workspace):
    user, base = client("contractor"), f"/p/{project.id}/labels"
    run, plan = {"detail": "A1", "first": "L2-009", "count": "3"}, f"/p/{project.id}/installations/plan"
    assert "not both" in user.post(plan, data=run | {"tag": "Roof"}).text
    planned = user.post(plan, data=run, follow_redirects=True)
    assert 'value="L2-011"' in planned.text
    chosen = {"which": "planned", "first": "L2-010", "stock": "a4-21", "start": "21", "down": "-1.5"}
    codes = codes_in(result_of(user, user.post(f"{base}/print", data=chosen)).data)
    assert [code.rpartition("/")[2] for code in codes] == [samples.stored(workspace, f"L2-01{n}").id for n in (0, 1)]
    assert 'value="a4-21" selected' in user.get(base).text


def test_blank_labels_are_made_and_printed(client, project):
    user, base = client("contractor"), f"/p/{project.id}/labels"
    assert 'value="new-blank" selected' in user.post(f"{base}/blank", data={"count": "4"}, follow_redirects=True).text
    assert len(set(codes_in(result_of(user, user.post(f"{base}/print", data={"which": "new-blank"})).data))) == 4


@pytest.mark.parametrize(
    ("form", "data", "field"),
    [
        ("installations/plan", {"detail": "A1", "first": "Roof", "count": "2"}, "first"),
        ("labels/blank", {"count": "many"}, "count"),
        ("labels/print", {"start": "99"}, "start"),
        ("labels/print", {"right": "300"}, "right"),
        ("labels/print", {"tags": "T-99"}, "tags"),
    ],
)
def test_a_refused_label_form_marks_its_field(client, project, form, data, field):
    response = client("contractor").post(f"/p/{project.id}/{form}", data=data)
    assert response.status_code == 422
    assert re.search(rf'name="{field}"[^>]*aria-invalid="true"', response.text)
    assert data[field] in response.text
