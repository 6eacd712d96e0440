import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlmodel import select

from fieldqa.model.errors import InputError
from fieldqa.services import submit as submitting
from fieldqa.store.tables import Entry, Installation
from tests.samples import record
from tests.serving import wait_until


@pytest.fixture
def at_once(monkeypatch):
    """Runs these while another's transaction is open, so that they wait in one group. Gives the groups' sizes too."""
    together, sizes, release = submitting._TOGETHER, [], threading.Event()
    store = together._store

    def held(requests):
        sizes.append(len(requests))
        release.wait()
        return store(requests)

    def run(first, *others):
        monkeypatch.setattr(together, "_store", held)
        with ThreadPoolExecutor(1 + len(others)) as pool:
            pool.submit(first)
            wait_until(lambda: sizes)
            futures = [pool.submit(other) for other in others]
            wait_until(lambda: sum(len(group.requests) for group in list(together._open.values())) == len(others))
            release.set()
        return futures, sizes

    return run


def test_waiting_writers_share_a_transaction_and_keep_their_own_names(at_once, access, inspector, workspace):
    contractor = access("contractor")
    futures, sizes = at_once(
        lambda: record(inspector, "1"), lambda: record(contractor, "2", cleaning="none"), lambda: record(inspector, "3")
    )
    assert sizes == [1, 2]
    assert [(each.result().tag, each.result().state) for each in futures] == [("2", "fail"), ("3", "pass")]
    with workspace.read() as session:
        entries = session.exec(select(Entry).where(Entry.kind == "observation"))
        authors = {entry.data["tag"]: (entry.author, entry.role) for entry in entries}
    assert (authors["2"], authors["3"]) == (("Contractor 1", "contractor"), ("Inspector 1", "inspector"))


def test_one_writers_fault_refuses_nobody_else(at_once, inspector, workspace):
    (bad, good), _ = at_once(
        lambda: record(inspector, "1"), lambda: record(inspector, "2", embedment="deep"), lambda: record(inspector, "3")
    )
    assert isinstance(bad.exception(), InputError)
    assert good.result().state == "pass"
    with workspace.read() as session:
        assert sorted(session.exec(select(Installation.tag))) == ["1", "3", "FIRST"]
