import sqlite3
import threading
from contextlib import closing

import pytest
from sqlalchemy import text

from fieldqa.services.custody import verify
from fieldqa.services.workspace import open_workspace
from fieldqa.store.migrate import METADATA
from tests.samples import record


def contents(workspace):
    with workspace.database.snapshot() as connection:
        return {
            table.name: sorted(
                connection.execute(table.select()), key=lambda row: [row._mapping[key] for key in table.primary_key]
            )
            for table in METADATA.sorted_tables
        }


@pytest.fixture
def backup(job, run, tmp_path):
    assert run("backup", tmp_path / "job.backup").exit_code == 0
    return tmp_path / "job.backup"


@pytest.fixture
def elsewhere(tmp_path):
    """The environment of another, empty installation."""
    return {"FIELDQA_DATA": str(tmp_path / "elsewhere"), "FIELDQA_DATABASE_URL": None}


def test_a_backup_restores_whole(job, backup, run, elsewhere, tmp_path):
    assert run("restore", backup, env=elsewhere).exit_code == 0
    assert contents(open_workspace(tmp_path / "elsewhere")) == contents(job.workspace)
    assert run("verify", env=elsewhere).exit_code == 0


@pytest.mark.postgres
def test_a_backup_restores_into_postgresql(job, backup, run, elsewhere, tmp_path, new_postgres_url):
    url = new_postgres_url()
    assert run("restore", backup, env=elsewhere | {"FIELDQA_DATABASE_URL": url}).exit_code == 0
    restored = open_workspace(tmp_path / "elsewhere", url)
    assert contents(restored) == contents(job.workspace)
    assert [audit.faults for audit in verify(restored.database)] == [[]]
    restored.database.close()


def test_a_backup_made_during_writes_is_consistent(inspector, run, elsewhere, tmp_path):
    stop = threading.Event()

    def keep_recording():
        for number in range(5000):
            if not stop.is_set():
                record(inspector, f"A-{number}")

    writer = threading.Thread(target=keep_recording)
    writer.start()
    result = run("backup", tmp_path / "busy.backup")
    stop.set()
    writer.join()
    assert result.exit_code == 0
    assert run("restore", tmp_path / "busy.backup", env=elsewhere).exit_code == 0  # which verifies it


def test_restore_never_overwrites_unasked_and_keeps_what_it_replaces(job, backup, run, elsewhere, tmp_path):
    before = contents(job.workspace)
    record(job, "LATER")
    later = contents(job.workspace)
    assert (run("restore", backup).exit_code, contents(job.workspace)) == (2, later)
    assert (run("restore", backup, "--replace").exit_code, contents(job.workspace)) == (0, before)
    [kept] = job.workspace.folder.glob("replaced-*.backup")
    run("restore", kept, env=elsewhere)
    assert contents(open_workspace(tmp_path / "elsewhere")) == later


def test_a_backup_never_replaces_a_file(backup, run):
    assert "exists" in run("backup", backup).output


def test_a_damaged_backup_is_refused(backup, run, elsewhere, tmp_path):
    whole = backup.read_bytes()
    assert b"inspector1" in whole
    for damaged in (whole[: len(whole) // 2], whole.replace(b"inspector1", b"inspector7"), b"", b"tag,detail\n" * 99):
        backup.write_bytes(damaged)
        result = run("restore", backup, env=elsewhere)
        assert (result.exit_code, "damaged" in result.output) == (2, True)
    assert verify(open_workspace(tmp_path / "elsewhere").database) == []


def test_a_backup_of_a_newer_format_is_refused(backup, run, elsewhere):
    with closing(sqlite3.connect(backup)) as file, file:
        file.execute("UPDATE fieldqa_backup SET format = 2")
    assert "newer fieldqa" in run("restore", backup, env=elsewhere).output


def test_tampered_records_are_restored_only_when_asked(job, run, elsewhere, tmp_path):
    with job.workspace.database.transaction() as connection:
        connection.execute(text("UPDATE installation SET state = 'pass'"))
    run("backup", tmp_path / "tampered.backup")
    assert "fail verification" in run("restore", tmp_path / "tampered.backup", env=elsewhere).output
    assert run("restore", tmp_path / "tampered.backup", "--despite-faults", env=elsewhere).exit_code == 0
    assert run("verify", env=elsewhere).exit_code == 1
