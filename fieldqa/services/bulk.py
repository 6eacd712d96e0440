"""Store more entries than one short transaction can hold, all or none, while inspectors go on recording.

One commit accepts them all, as chunks. Each chunk then enters the journal in a transaction of its own. If the
process stops part way, whoever next opens the workspace finishes the rest.
"""

import json
import logging
import time
import zlib
from collections.abc import Iterable
from itertools import chain, islice
from typing import Any

from sqlmodel import col, select

from fieldqa.services.access import Access, Actor
from fieldqa.services.chunks import add_job, next_chunk, strike_off
from fieldqa.services.entries.backlog import JUDGING
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.submit import PAUSE, Receipt, Sent, catch_up, check_entry, submit_all, sync
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.site_tables import Job, JobChunk
from fieldqa.store.tables import Project

ONE_TRANSACTION = 1000  # entries
CHUNK = 250
_ABANDONED_AFTER = 3  # seconds without progress

_log = logging.getLogger(__name__)


def submit_bulk(access: Access, submissions: Iterable[Sent], report: ReportProgress | None = None) -> list[Receipt]:
    """Store entries that the caller has validated as a whole.

    Returns the receipts of any that were refused all the same, because someone changed the project meanwhile.
    """
    pending = iter(submissions)
    first = list(islice(pending, ONE_TRANSACTION + 1))
    if len(first) <= ONE_TRANSACTION:
        submit_all(access, first, report)
        return []

    chunks, total = {}, 0
    pending = chain(first, pending)
    while part := [check_entry(access, sent).submission.model_dump(mode="json") for sent in islice(pending, CHUNK)]:
        chunks[total] = zlib.compress(json.dumps(part).encode(), 1)
        total += len(part)
    with access.workspace.database.transaction() as connection:
        job = add_job(connection, access, "bulk", total, chunks, {})
    return _work_through(access, job, report)


def finish_abandoned(workspace: Workspace) -> None:
    """Finish accepted entries, and runs of new verdicts, that nobody is working on."""
    for job in _unfinished(workspace):
        time.sleep(max(0, min(_ABANDONED_AFTER, _ABANDONED_AFTER - (now() - job.updated_at).total_seconds())))
        if not any((same.id, same.done) == (job.id, job.done) for same in _unfinished(workspace)):
            continue
        with workspace.read() as session:
            project = session.exec(select(Project).where(Project.id == job.project_id)).one()
        _log.warning("finishing an import or a revision in %s that was cut short", project.name)
        access = Access(workspace, Actor(job.user_id, job.result["name"]), project, frozenset(job.result["roles"]))
        if job.kind == JUDGING:
            catch_up(access, job)
            continue
        for receipt in _work_through(access, job, None):
            _log.error("an entry of that import was refused: %s", receipt.error)


def _unfinished(workspace: Workspace) -> list[Job]:
    with workspace.read() as session:
        return list(session.exec(select(Job).where(col(Job.id).in_(select(JobChunk.job_id)))))


def _work_through(access: Access, job: Job, report: ReportProgress | None) -> list[Receipt]:
    refused: list[Receipt] = []
    while True:
        with access.workspace.database.snapshot() as connection:
            chunk = next_chunk(connection, job)
        if chunk is None:
            return refused
        number, data = chunk
        entries: list[dict[str, Any]] = json.loads(zlib.decompress(data))
        # Each entry has its id, so a chunk that is stored but not yet struck off does no harm when it comes again.
        refused += [receipt for receipt in sync(access, entries) if receipt.error]
        with access.workspace.database.transaction() as connection:
            done = strike_off(connection, job, number, len(entries))
        if report:
            report(done, job.total)
        time.sleep(PAUSE)
