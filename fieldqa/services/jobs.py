"""Long work, run beside the requests, with its progress in the database where any app server can read it."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import Any

from sqlalchemy import update
from sqlalchemy.exc import OperationalError
from sqlmodel import col

from fieldqa.model.errors import InputError, Refused
from fieldqa.model.messages import Message
from fieldqa.services.access import Actor
from fieldqa.services.errors import NotFound
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.ids import new_id
from fieldqa.store.site_tables import Job
from fieldqa.store.tables import Json

ReportProgress = Callable[[int, int], None]  # done, total; never call it inside a write transaction
Work = Callable[[ReportProgress], Json]

_log = logging.getLogger(__name__)
_BETWEEN_REPORTS = 0.5  # seconds
_GIVEN_UP_AFTER = timedelta(minutes=10)  # without a word, the server that ran it must have stopped


def start_job(workspace: Workspace, actor: Actor, kind: str, work: Work, project_id: str | None = None) -> str:
    """Run `work` in a thread. What it returns, or why it failed, becomes the job's result."""
    job = Job(id=new_id(), project_id=project_id, user_id=actor.id, kind=kind, updated_at=now())
    with workspace.write() as session:
        session.add(job)
    threading.Thread(target=_run, args=(workspace, job.id, work), name=f"job {kind}", daemon=True).start()
    return job.id


def get_job(workspace: Workspace, actor: Actor, job_id: str) -> Job:
    """Only whoever started a job sees it."""
    with workspace.read() as session:
        job = session.get(Job, job_id) if job_id.isalnum() else None
    if job is None or job.user_id != actor.id:
        raise NotFound
    if job.status == "running" and now() - job.updated_at > _GIVEN_UP_AFTER:
        job.status, job.result = "failed", _failure(Message("The server stopped before this was finished. Try again."))
    return job


def job_errors(job: Job) -> list[Message]:
    return [Message.from_json(stored) for stored in job.result.get("errors", ())]


def _run(workspace: Workspace, job_id: str, work: Work) -> None:
    reported = 0.0

    def report(done: int, total: int) -> None:
        nonlocal reported
        if time.monotonic() - reported > _BETWEEN_REPORTS:
            reported = time.monotonic()
            _update(workspace, job_id, done=done, total=total)

    status = "failed"
    try:
        status, result = "done", work(report)
    except InputError as error:
        result = _failure(*(fault.message for fault in error.faults))
    except Refused as error:
        result = _failure(error.message)
    except Exception:
        _log.exception("job %s failed", job_id)
        result = _failure(Message("Something went wrong on the server. Its log has the cause."))
    with suppress(OperationalError):  # with the database away, the job is given up for its silence
        _update(workspace, job_id, status=status, result=result)


def _failure(*messages: Message) -> Json:
    return {"errors": [message.to_json() for message in messages]}


def _update(workspace: Workspace, job_id: str, **values: Any) -> None:
    with workspace.database.transaction() as connection:
        connection.execute(update(Job).where(col(Job.id) == job_id).values(updated_at=now(), **values))
