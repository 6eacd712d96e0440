"""Runs of ordinary actions that must not close something which is still open."""

import pytest

from fieldqa.services.custody import verify
from fieldqa.services.errors import Forbidden
from fieldqa.services.submit import submit, sync
from tests.samples import DETAIL, READING, TEST, codes, correct, decide, proof_test, record, stored


def entry(kind, **data):
    return {"kind": kind, "data": data, "device": "tablet"}


@pytest.mark.parametrize(
    "second",
    [
        entry("correction", tag="A", values={"embedment": "8"}, reason="Mistyped"),
        entry("observation", tag="A", values={"embedment": "8"}),
        entry("correction", tag="A", values={"embedment": ""}, reason="Mistyped"),
        entry("correction", tag="A", detail="SHALLOW", values={}, reason="Wrong detail"),
    ],
    ids=["corrected", "entered again", "cleared", "moved"],
)
def test_a_finding_that_was_put_right_offline_still_reaches_the_engineer(inspector, workspace, second):
    submit(inspector, "detail", {"rows": [DETAIL | {"detail": "SHALLOW", "embedment": "7"}]})
    sync(inspector, [entry("observation", tag="A", detail="A1", values=READING | {"embedment": "7"}), second])
    assert stored(workspace, "A").standing == "queued"


def test_a_test_whose_time_was_put_right_offline_still_reaches_the_engineer(inspector, workspace):
    first = entry("test", values=TEST | {"tag": "FIRST", "tested_at": "2099-01-01 08:00"})
    first["id"] = "00000000-0000-4000-8000-000000000001"
    sync(inspector, [first, entry("test", values=TEST | {"tag": "FIRST"}, corrects=first["id"])])
    assert (stored(workspace, "FIRST").state, stored(workspace, "FIRST").standing) == ("pass", "queued")


def test_accepting_one_broken_step_does_not_accept_another(inspector, access):
    decide(access("engineer"), record(inspector, "A", element_clean="no"))
    assert correct(inspector, "A", element_clean="yes", initial_discard="no").standing == "queued"


@pytest.mark.parametrize("decision", ["abandoned", "replace"])
def test_work_is_not_replaced_by_work_that_was_given_up(inspector, access, workspace, decision):
    decide(access("engineer"), record(inspector, "A", cleaning="none"), "replace")
    decide(access("engineer"), record(inspector, "A-R", replaces="A", cleaning="none"), decision)
    assert stored(workspace, "A").standing == "replace"
    last = record(inspector, "A-R2", replaces="A-R")
    assert stored(workspace, "A").standing == "settled"
    decide(access("engineer"), last, "abandoned")
    assert stored(workspace, "A").standing == "replace"


def test_an_abandoned_hole_that_is_used_after_all_goes_back_to_the_engineer(inspector, access):
    decide(access("engineer"), record(inspector, "A", rebar_hit="yes", injected_at="", set_at=""), "abandoned")
    assert correct(inspector, "A", notes="Patched").decision == "abandoned"
    row = record(inspector, "A")
    assert (row.standing, row.testing) == ("queued", "untested")


def test_an_abandoned_anchor_that_is_loaded_goes_back_to_the_engineer(inspector, access):
    decide(access("engineer"), record(inspector, "A", cleaning="none"), "abandoned")
    assert correct(inspector, "A", loaded_at="2026-03-09 08:00").standing == "queued"


def test_work_that_returns_to_service_is_judged_by_the_certificates_as_they_are_now(access, inspector):
    submit(inspector, "detail", {"rows": [DETAIL | {"orientation": "horizontal"}]})
    row = record(inspector, "A", rebar_hit="yes", installer_certified="yes", inspection="continuous", piston_plug="yes")
    decide(access("engineer"), row, "abandoned")
    lapsed = {"name": "Crew 1", "role": "installer", "certificate": "AAI-1", "certified_until": "2025-01-31"}
    submit(inspector, "person", {"values": lapsed})
    row = decide(access("engineer"), row)
    assert ("installer-uncertified" in codes(row), row.standing) == (True, "queued")


def test_a_contractor_cannot_move_a_failed_test_to_another_crew(inspector, access):
    record(access("contractor"), "A")
    proof_test(inspector, "A", load="9000", failure="bond")
    with pytest.raises(Forbidden):
        correct(access("contractor"), "A", installer="Crew 9")
    assert correct(access("contractor"), "A", installer="crew 1").installer == "Crew 1"
    assert correct(inspector, "A", installer="Crew 9").installer == "Crew 9"


def test_one_trial_test_does_not_excuse_a_recorded_group_from_proof_tests(inspector):
    assert proof_test(inspector, "FIRST", purpose="preconstruction").installation.testing == "untested"
    for anchor in (2, 3, 4):
        row = proof_test(inspector, "FIRST", anchor, purpose="preconstruction").installation
    assert row.testing == "outside"
    assert proof_test(inspector, "FIRST").installation.testing == "untested"


def test_an_unwitnessed_first_names_its_installer_as_corrected(inspector):
    record(inspector, "A", installer="Crew 2")
    [finding] = [f for f in correct(inspector, "A", installer="Crew 3").outcome["findings"] if f["severity"] == "fail"]
    assert finding["message"]["values"]["installer"] == "Crew 3"


def test_the_cure_does_not_start_before_the_groups_own_injection(inspector, access):
    for anchor in (1, 2, 3, 4):
        record(access("contractor"), "A", anchor=anchor)
    later = {"tag": "A", "values": {"injected_at": "2026-03-02 13:00"}}
    assert submit(inspector, "observation", later).installation.load_after.isoformat() == "2026-03-03T02:30:00+00:00"


@pytest.mark.parametrize(("column", "built", "revised"), [("size", "5/8", "3/4"), ("edge_front", "8", "12")])
def test_a_revision_does_not_rebuild_what_is_already_in_the_concrete(inspector, workspace, column, built, revised):
    record(inspector, "BEFORE")
    submit(inspector, "detail", {"rows": [DETAIL | {column: revised}]})
    assert "engineer-check" in codes(stored(workspace, "BEFORE"))
    assert "engineer-check" not in codes(record(inspector, "AFTER"))
    assert "engineer-check" not in codes(correct(inspector, "BEFORE", **{column: built}))


def test_a_revision_of_the_loads_or_of_a_spelling_asks_nothing(inspector, workspace):
    record(inspector, "BEFORE")
    respelled = {"product": "hit-re 500 v3", "spacing_x": "152.4 mm", "tension": "11000"}
    submit(inspector, "detail", {"rows": [DETAIL | respelled]})
    assert (stored(workspace, "BEFORE").state, stored(workspace, "BEFORE").revision) == ("pass", 2)


def test_a_decision_on_work_that_is_already_replaced_is_stored_whole(inspector, access, workspace):
    row = record(inspector, "A", cleaning="none")
    record(inspector, "A-R", replaces="A")
    decide(access("engineer"), row, "replace")
    assert stored(workspace, "A").standing == "settled"
    assert [audit.faults for audit in verify(workspace.database)] == [[]]
