import csv

from fieldqa.services import recall
from fieldqa.services.submit import submit
from tests import samples
from tests.web.programme.pages import words


def recalled(access, subject, name):
    with access.workspace.read() as session:
        found = recall.Recall(access, session, subject, name)
        anchors = {touched.row.tag: touched.anchors for touched in found}
        assert found.count() == len(anchors)
    return anchors


def test_a_lot_leads_to_every_anchor_that_it_was_ever_recorded_for(client, project, inspector, monkeypatch):
    monkeypatch.setattr(recall, "_AT_A_TIME", 2)
    samples.record(inspector, "WHOLE", lot="BAD-1")
    samples.record(inspector, "CORRECTED", lot="bad-1")
    samples.correct(inspector, "CORRECTED", lot="GOOD")
    samples.record(inspector, "ONE")
    submit(inspector, "observation", {"tag": "ONE", "anchor": 3, "values": {"lot": "BAD-1"}})
    samples.record(inspector, "OTHER", lot="BAD-12")
    assert recalled(inspector, "lot", "BAD-1") == {"CORRECTED": [1, 2, 3, 4], "ONE": [3], "WHOLE": [1, 2, 3, 4]}
    page = words(client("viewer").get(f"/p/{project.id}/recall?by=lot&name=BAD-1"))
    assert "Installations: 3" in page
    assert page.count("The record now says") == page.count("The record now says: GOOD") == 1


def test_an_installer_leads_to_their_work(inspector):
    samples.record(inspector, "THEIRS", installer="Crew 2")
    assert list(recalled(inspector, "installer", "crew 2")) == ["THEIRS"]


def test_a_jack_leads_to_the_anchors_that_it_pulled_however_it_was_spelled(inspector):
    for anchor, jack in ((1, "J-1"), (1, "J-1"), (2, "J-2"), (4, "j-1")):
        samples.proof_test(inspector, "FIRST", anchor, jack=jack)
    assert recalled(inspector, "jack", "J-1") == {"FIRST": [1, 4]}
    assert recalled(inspector, "jack", "J-3") == {}


def test_the_file_has_a_row_for_each_anchor_and_no_formula(client, project, inspector):
    samples.record(inspector, "=1+1", lot="BAD")
    file = client("viewer").get(f"/p/{project.id}/recall/anchors.csv?by=lot&name=BAD")
    _, *rows = csv.reader(file.data.decode("utf-8-sig").splitlines())
    assert rows == [["'=1+1", n, "A1", "Level 2, grid C4", "2026-03-02 09:00", "pass", ""] for n in "1234"]
