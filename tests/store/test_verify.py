import pytest
from sqlalchemy import func, select, text

from fieldqa.services.custody import verify
from fieldqa.store.digests import digest, row_digest
from fieldqa.store.tables import STATE_TABLES
from fieldqa.store.verify import audit_projects

TAMPERING = {
    "UPDATE installation SET state = 'pass' WHERE tag = 'L2-002'": "installation L2-002 was changed",
    "UPDATE installation SET observations = '[]' WHERE tag = 'L2-002'": "installation L2-002 was changed",
    "DELETE FROM installation WHERE tag = 'L2-002'": "was removed",
    "UPDATE proof_test SET result = 'fail'": "proof test",
    "DELETE FROM nonconformance WHERE number = 2": "nonconformance",
    "UPDATE detail SET revision = 1": "detail A1 was changed",
    "UPDATE report SET issued_by = 'Someone'": "report 1 was changed",
    "UPDATE entry SET author = 'Someone' WHERE seq = 3": "entry 3 (observation FIRST) was changed",
    "UPDATE entry SET data = '{}' WHERE seq = 3": "entry 3 (observation) was changed",
    "UPDATE entry SET data = '[]' WHERE seq = 3": "damaged",
    "DELETE FROM entry WHERE seq = 4": "entry 4 was removed",
    "DELETE FROM entry WHERE kind = 'report'": "report 1 was added without a journal entry",
    "DELETE FROM head": "does not end where",
    "DELETE FROM project": "was removed",
    "UPDATE blob SET data = (SELECT data FROM blob WHERE id IN (SELECT blob_id FROM attachment WHERE kind = 'plan'))": (
        "of L2-002 was changed"
    ),
    "DELETE FROM blob WHERE id IN (SELECT blob_id FROM attachment WHERE kind = 'report')": "the file of report",
    "UPDATE tally SET count = 0 WHERE first = 'queued'": "counts do not match",
    "DELETE FROM term WHERE term LIKE '=lot=%'": "search and recall",
}


def test_untouched_records_verify(job, run):
    with job.workspace.read() as session:
        assert all(session.scalar(select(func.count()).select_from(model)) for model in STATE_TABLES)
    result = run("verify")
    assert (result.exit_code, result.output.splitlines()[-1]) == (0, "Projects verified: 1. Nothing was changed.")


def test_each_kind_of_tampering_is_named(job):
    for statement, named in TAMPERING.items():
        with job.workspace.database.snapshot() as connection:  # rolled back when it ends
            assert connection.execute(text(statement)).rowcount
            [audit] = audit_projects(connection)
        assert any(named in fault for fault in audit.faults), (statement, audit.faults)


def test_the_command_fails_and_says_what_was_changed(job, run):
    with job.workspace.database.transaction() as connection:
        connection.execute(text("UPDATE installation SET state = 'pass' WHERE tag = 'L2-002'"))
    result = run("verify")
    assert result.exit_code == 1
    assert "installation L2-002 was changed" in result.output


def test_a_head_from_a_report_shows_a_journal_that_was_rewritten(job, run):
    [audit] = verify(job.workspace.database)
    assert run("verify", "--head", audit.head[:16].upper()).exit_code == 0
    assert run("verify", "--head", "0" * 16).exit_code == 1


def test_a_wrong_data_folder_is_not_called_intact(run):
    result = run("verify")
    assert (result.exit_code, "no database" in result.output) == (2, True)


def test_digests_are_sha256_of_sorted_compact_json():
    # printf '%s' '{"a":1.5,"b":"\u690d"}' | sha256sum
    assert digest({"b": "植", "a": 1.5}) == "413f6c437947fb2789163dea79bada5bcd448aeee875e80d06be3b199519ca6c"


@pytest.mark.parametrize("added", [{}, {"later_column": None}])
def test_a_column_added_later_leaves_a_digest_as_it_was(added):
    assert row_digest({"a": 1, **added}) == digest({"a": 1})
