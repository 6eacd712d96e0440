"""No acknowledged entry is lost or doubled, none is half stored, and the journal verifies."""

import http.client
import json
import os
import random
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from uuid import uuid4

import pytest
from sqlalchemy import text
from sqlmodel import select

from fieldqa.services.access import OPERATOR
from fieldqa.services.custody import verify
from fieldqa.services.tokens import create_token
from fieldqa.store.tables import Entry, Installation
from tests.samples import READING
from tests.store.servers import Servers, call

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")

POSTGRES_FULL = """
CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE 'could not extend file' USING ERRCODE = 'disk_full'; END $$;
CREATE TRIGGER full_disk BEFORE INSERT ON entry EXECUTE FUNCTION full_disk()
"""


@pytest.fixture
def servers(inspector, tmp_path):
    with closing(Servers(tmp_path / "server.log")) as servers:
        yield servers


@pytest.fixture
def token(inspector):
    return create_token(inspector.workspace, OPERATOR, inspector.actor.id, "Tablet")


@pytest.fixture
def send(inspector, token):
    """The status of each entry, or None if the server did not acknowledge them."""

    def send(port, entries):
        try:
            status, body = call(port, f"/api/v1/projects/{inspector.project.id}/entries", token, {"entries": entries})
        except (OSError, http.client.HTTPException):
            return None
        return [receipt["status"] for receipt in json.loads(body)["receipts"]] if status == 200 else None

    return send


def new_entry(**values):
    name = str(uuid4())
    return {"id": name, "kind": "observation", "data": {"tag": name, "detail": "A1", "values": READING | values}}


def assert_stored_exactly(workspace, entries):
    with workspace.read() as session:
        ids = session.exec(select(Entry.id).where(Entry.kind == "observation", Entry.seq > 3)).all()
        rows = session.exec(select(Installation).where(Installation.tag != "FIRST")).all()
    assert sorted(ids) == sorted(row.tag for row in rows) == sorted(entry["id"] for entry in entries)
    assert all(len(row.observations) == 1 and row.outcome for row in rows)
    assert [audit.faults for audit in verify(workspace.database)] == [[]]


def test_the_server_is_killed_fifty_times_during_writes(workspace, servers, send):
    chance = random.Random(7)
    acknowledged, unanswered = [], [[] for _ in range(4)]
    resent = Counter()

    def tablet(port, queue, busy):
        for _ in range(500):
            queue[:] = queue or [new_entry(embedment=chance.choice("78")) for _ in range(chance.choice((1, 1, 5)))]
            if not (statuses := send(port, queue)):
                return
            resent.update(statuses)
            acknowledged.extend(queue)
            queue.clear()
            busy.set()

    with ThreadPoolExecutor(4) as pool:
        for _ in range(50):
            group, port = servers.start()
            busy = threading.Event()
            tablets = [pool.submit(tablet, port, queue, busy) for queue in unanswered]
            assert busy.wait(120)
            time.sleep(chance.uniform(0, 0.06))
            servers.kill(group)
            for each in tablets:
                each.result()

    _, port = servers.start()
    for queue in filter(None, unanswered):
        assert len(set(send(port, queue))) == 1  # a batch was stored whole or not at all
        acknowledged += queue
    assert resent.keys() <= {"stored", "duplicate"}
    assert_stored_exactly(workspace, acknowledged)


def test_one_entry_from_many_clients_of_two_servers_is_stored_once(workspace, servers, send):
    ports = [servers.start()[1] for _ in range(2)]
    entries = [new_entry() for _ in range(5)]
    with ThreadPoolExecutor(16) as pool:
        for entry in entries:
            statuses = pool.map(lambda port, entry=entry: send(port, [entry])[0], ports * 8)
            assert Counter(statuses) == {"stored": 1, "duplicate": 15}
    assert_stored_exactly(workspace, entries)


def test_two_servers_write_to_one_project(workspace, servers, send):
    ports = [servers.start()[1] for _ in range(2)]
    entries = [new_entry(cleaning="none") for _ in range(60)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda port, entry: send(port, [entry]), ports * 30, entries)) == [["stored"]] * 60
    assert_stored_exactly(workspace, entries)
    with workspace.read() as session:
        numbers = session.exec(select(Installation.nonconformance).where(Installation.tag != "FIRST")).all()
    assert sorted(numbers) == list(range(1, 61))


def test_the_disk_fills_and_is_freed(workspace, servers, send, token):
    """SQLite's files hit a real size limit. PostgreSQL's disk is not ours to fill, so a trigger raises its error."""
    group, port = servers.start(most_bytes=1_500_000)
    entries = [new_entry() for _ in range(5)]
    assert send(port, entries) == ["stored"] * 5
    if not workspace.database.is_sqlite:
        with workspace.database.transaction() as connection:
            connection.execute(text(POSTGRES_FULL))
    for _ in range(200):
        if not send(port, waiting := [new_entry() for _ in range(5)]):
            break
        entries += waiting
    assert waiting[0] not in entries
    assert call(port, "/api/v1/projects", token)[0] == 200  # it still reads
    assert_stored_exactly(workspace, entries)
    log = servers.log.read_text()
    assert "OperationalError" in log
    assert token not in log and READING["lot"] not in log

    servers.kill(group)
    if not workspace.database.is_sqlite:
        with workspace.database.transaction() as connection:
            connection.execute(text("DROP TRIGGER full_disk ON entry"))
    assert send(servers.start()[1], waiting) == ["stored"] * 5
    assert_stored_exactly(workspace, entries + waiting)
