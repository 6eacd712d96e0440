"""New verdicts for all the work that a revision or a certificate bears on.

A few are given in the transaction of their cause. Thousands would hold up everyone who records, so they are listed
in it, and then given part by part. While any part is left, the project cannot be declared complete.
"""

import json
from collections.abc import Sequence

from sqlalchemy import delete, insert, select, update
from sqlmodel import col

from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE
from fieldqa.services.entries.settle import settle
from fieldqa.store.ids import new_id
from fieldqa.store.ledger import blank
from fieldqa.store.site_tables import Job, JobChunk
from fieldqa.store.tables import Entry, Installation, Json

JUDGING = "judging"  # the kind of job
AT_ONCE = 1000  # installations
PART = 200


def judge_again(batch: Batch, cause: Entry, codes: Sequence[str], revision: int | None = None) -> None:
    """With the `revision` of the detail that is the cause's subject, the journal lists the verdicts that change."""
    if len(codes) <= AT_ONCE:
        _judge_part(batch, cause, codes, revision)
        return
    access = batch.access
    facts: Json = {"name": access.actor.name, "roles": sorted(access.roles), "revision": revision}
    facts["cause"] = {"id": cause.id, "role": cause.role, "subject": cause.subject}
    job = blank(Job, id=new_id(), kind=JUDGING, total=len(codes), updated_at=batch.now, result=facts)
    job.project_id, job.user_id = access.project.id, access.actor.id
    parts = [
        {"job_id": job.id, "number": start, "data": json.dumps(codes[start : start + PART]).encode()}
        for start in range(0, len(codes), PART)
    ]
    batch.ledger.connection.execute(insert(Job), vars(job))
    batch.ledger.connection.execute(insert(JobChunk), parts)
    batch.backlog.append(job)


def judge_next_part(batch: Batch, job: Job) -> int:
    """How many of the job's installations are done after it."""
    connection, of_job = batch.ledger.connection, col(JobChunk.job_id) == job.id
    query = select(col(JobChunk.number), col(JobChunk.data)).where(of_job).order_by(col(JobChunk.number))
    part = connection.execute(query.limit(1)).first()
    if part is None:
        return job.total
    codes = json.loads(part.data)
    batch.cause_is_stored = True
    _judge_part(batch, blank(Entry, **job.result["cause"]), codes, job.result["revision"])
    done: int = part.number + len(codes)
    progress = {"done": done, "updated_at": batch.now, "status": "done" if done == job.total else "running"}
    connection.execute(delete(JobChunk).where(of_job, col(JobChunk.number) == part.number))
    connection.execute(update(Job).where(col(Job.id) == job.id).values(progress))
    return done


def _judge_part(batch: Batch, cause: Entry, codes: Sequence[str], revision: int | None) -> None:
    """Work that is out of service keeps its verdict."""
    rows = batch.ledger.having(Installation, "id", codes)
    was = {row.id: row.state for row in rows if row.decision not in OUT_OF_SERVICE}
    batch.unjudged |= dict.fromkeys(was, cause)
    settle(batch)
    changed = [
        {"code": row.id, "tag": row.tag, "was": was[row.id], "now": row.state}
        for row in sorted(rows, key=lambda row: row.sort_key)
        if was.get(row.id, row.state) != row.state
    ]
    if codes:
        if revision:
            batch.follow(cause, "revision", cause.subject, revision=revision, judged=len(codes), changed=changed)
        batch.write()
