from datetime import UTC, datetime

import pytest
from sqlmodel import select

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services import bulk
from fieldqa.services.details import revisions_of
from fieldqa.services.entries import backlog, settle
from fieldqa.services.standing import open_items
from fieldqa.services.submit import submit_all
from fieldqa.store.tables import Installation, StoredDetail
from tests.samples import DETAIL, codes, record, stored

HEAVIER = [{"kind": "detail", "data": {"rows": [DETAIL | {"tension": "40000"}], "reason": "Heavier rail"}}]


@pytest.fixture(autouse=True)
def five_passes_in_parts_of_two(monkeypatch, inspector):
    monkeypatch.setattr(backlog, "AT_ONCE", 2)
    monkeypatch.setattr(backlog, "PART", 2)
    for number in range(4):
        record(inspector, f"T{number}")


def states(workspace):
    with workspace.read() as session:
        return sorted(session.exec(select(Installation.state)))


def unfinished(access):
    with access.workspace.read() as session:
        return open_items(access, session, datetime.now(UTC)).storing


def test_a_long_revision_reports_progress_and_lets_others_record_between_its_parts(access, inspector, workspace):
    seen = []

    def report(done, total):
        seen.append((done, total, unfinished(inspector), record(inspector, f"NEW{done}").state))

    submit_all(access("engineer"), HEAVIER, report)
    assert seen == [(2, 5, True, "fail"), (4, 5, True, "fail"), (5, 5, False, "fail")]
    assert states(workspace) == ["fail"] * 8
    with workspace.read() as session:
        latest = revisions_of(session, session.exec(select(StoredDetail)).one())[0]
    assert (latest.judged, [each["tag"] for each in latest.verdicts]) == (5, ["FIRST", "T0", "T1", "T2", "T3"])


def test_a_revision_that_was_cut_short_keeps_the_project_open_until_it_is_finished(access, workspace, monkeypatch):
    def stop(done, total):
        raise SystemExit

    with pytest.raises(SystemExit):
        submit_all(access("engineer"), HEAVIER, stop)
    assert (states(workspace).count("pass"), unfinished(access("engineer"))) == (3, True)
    monkeypatch.setattr(bulk, "_ABANDONED_AFTER", 0)
    bulk.finish_abandoned(workspace)
    assert (states(workspace), unfinished(access("engineer"))) == (["fail"] * 5, False)


def test_work_that_cannot_be_judged_after_a_stored_revision_loses_its_pass(access, workspace, monkeypatch):
    def refuse(batch, row, cause):
        raise InputError.at(None, Message("This value is required."))

    monkeypatch.setattr(settle, "judge", refuse)
    submit_all(access("engineer"), HEAVIER)
    row = stored(workspace, "T3")
    assert (row.state, row.standing, row.outcome["capacity"]) == ("review", "queued", None)
    assert codes(row) == {"engineer-check"}
