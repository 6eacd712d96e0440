from datetime import UTC, datetime

import pytest
from sqlmodel import select

from fieldqa.model.errors import InputError
from fieldqa.services.errors import Conflict, Forbidden
from fieldqa.services.standing import open_items
from fieldqa.services.submit import submit
from fieldqa.store.tables import Entry, Nonconformance
from tests.samples import DETAIL, correct, decide, minutes_ago, proof_test, record, stored


def still_open(access):
    with access.workspace.read() as session:
        return open_items(access, session, datetime.now(UTC))


def test_findings_open_nonconformances_in_order(inspector):
    rows = [record(inspector, "A", embedment="7"), record(inspector, "B"), record(inspector, "C", cleaning="none")]
    assert [(row.nonconformance, row.standing) for row in rows] == [(1, "queued"), (None, "settled"), (2, "queued")]


def test_a_review_finding_queues_even_an_incomplete_record(inspector):
    row = record(inspector, "A", rebar_hit="yes", lot="")
    assert (row.state, row.standing) == ("incomplete", "queued")


def test_a_decision_stands_beside_the_verdict(inspector, access):
    row = decide(access("engineer"), record(inspector, "A", cleaning="none"))
    assert (row.state, row.decision, row.standing) == ("fail", "accepted", "settled")


@pytest.mark.parametrize("role", ["contractor", "inspector", "viewer", "admin"])
def test_only_the_engineer_decides(inspector, access, role):
    with pytest.raises(Forbidden):
        decide(access(role), record(inspector, "A", cleaning="none"))


def test_a_decision_needs_a_reason(inspector, access):
    with pytest.raises(InputError, match="reason"):
        decide(access("engineer"), record(inspector, "A", cleaning="none"), reason=" ")


def test_a_correction_does_not_take_it_out_of_the_queue(inspector, workspace):
    record(inspector, "A", cleaning="none")
    row = correct(inspector, "A", cleaning="air")
    assert (row.state, row.standing) == ("pass", "queued")
    with workspace.read() as session:
        assert [finding["code"] for finding in session.get(Nonconformance, row.id).findings] == ["cleaning"]


def test_a_decision_reopens_when_its_findings_change(inspector, access):
    decide(access("engineer"), record(inspector, "A", embedment="7"))
    assert correct(inspector, "A", notes="Photographed").decision == "accepted"
    row = correct(inspector, "A", embedment="6-3/4")
    assert (row.decision, row.standing, row.nonconformance) == (None, "queued", 1)


def test_a_decision_on_findings_that_have_changed_is_refused(inspector, access):
    seen = record(inspector, "A", embedment="7")
    correct(inspector, "A", embedment="4")
    with pytest.raises(Conflict):
        decide(access("engineer"), seen)


def test_acceptance_does_not_stand_in_for_a_missing_value(inspector, access):
    row = decide(access("engineer"), record(inspector, "A", rebar_hit="yes", injected_at="", set_at=""))
    assert row.standing == "incomplete"


def test_a_repair_goes_back_to_the_engineer(inspector, access):
    assert decide(access("engineer"), record(inspector, "A", gap_filled="no"), "repair").standing == "repair"
    assert correct(inspector, "A", gap_filled="yes").standing == "queued"


def test_replacing_is_settled_by_the_replacement(inspector, access, workspace):
    assert decide(access("engineer"), record(inspector, "A", cleaning="none"), "replace").standing == "replace"
    record(inspector, "A-R", replaces="A")
    assert (stored(workspace, "A").standing, stored(workspace, "A").replaced_by) == ("settled", "A-R")
    correct(inspector, "A-R", replaces="")
    assert stored(workspace, "A").standing == "replace"


def test_planned_work_can_be_abandoned_but_not_accepted(inspector, access):
    row = submit(inspector, "installation", {"tag": "P", "detail": "A1"}).installation
    with pytest.raises(InputError):
        decide(access("engineer"), row)
    assert decide(access("engineer"), row, "abandoned").standing == "settled"


def test_a_revision_judges_again_and_lists_what_changed(inspector, access, workspace):
    record(inspector, "SHORT", embedment="7")
    submit(access("engineer"), "detail", {"rows": [DETAIL | {"embedment": "7"}], "reason": "Shallower will do"})
    assert (stored(workspace, "SHORT").state, stored(workspace, "SHORT").revision) == ("pass", 2)
    with workspace.read() as session:
        summary = session.exec(select(Entry).where(Entry.kind == "revision")).one().data
    assert summary["judged"] == 2
    assert [(item["tag"], item["was"], item["now"]) for item in summary["changed"]] == [("SHORT", "review", "pass")]


def test_a_heavier_load_reopens_accepted_work(inspector, access, workspace):
    decide(access("engineer"), record(inspector, "A", embedment="7"))
    submit(access("engineer"), "detail", {"rows": [DETAIL | {"tension": "18500"}]})
    assert (stored(workspace, "A").state, stored(workspace, "A").standing) == ("fail", "queued")


def test_the_same_detail_again_is_no_revision(access):
    assert submit(access("engineer"), "detail", {"rows": [DETAIL]}).outcome["revision"] == 1


def test_a_project_is_complete_only_when_nothing_is_open(access):
    inspecting = access("inspector")
    assert not still_open(inspecting).complete
    record(inspecting, "A", witnessed=True)
    assert [progress.outstanding for progress in still_open(inspecting).untested] == [4]
    for anchor in (1, 2, 3, 4):
        proof_test(inspecting, "A", anchor)
    assert still_open(inspecting).complete
    row = record(inspecting, "B", injected_at=minutes_ago(10), set_at=minutes_ago(8))
    assert (still_open(inspecting).curing, still_open(inspecting).complete) == (1, False)
    decide(access("engineer"), row, "abandoned")
    assert still_open(inspecting).complete


@pytest.mark.parametrize("decision", ["abandoned", "replace"])
def test_planned_work_that_was_given_up_and_then_built_goes_back_to_the_engineer(access, inspector, decision):
    planned = submit(inspector, "installation", {"tag": "T", "detail": "A1"}).installation
    assert decide(access("engineer"), planned, decision).decision == decision
    built = record(inspector, "T")
    assert (built.state, built.decision, built.standing, built.testing) == ("pass", None, "queued", "untested")
