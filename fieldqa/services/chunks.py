"""Accepted work that is too long for one transaction waits in the database, as the chunks of a job."""

from collections.abc import Mapping

from sqlalchemy import Connection, delete, insert, select, update
from sqlmodel import col

from fieldqa.services.access import Access
from fieldqa.services.workspace import now
from fieldqa.store.ids import new_id
from fieldqa.store.ledger import blank
from fieldqa.store.site_tables import Job, JobChunk
from fieldqa.store.tables import Json


def add_job(
    connection: Connection, access: Access, kind: str, total: int, chunks: Mapping[int, bytes], facts: Json
) -> Job:
    """`chunks` are numbered by how many items come before them. The job keeps its sender, for whoever finishes it."""
    sender = {"name": access.actor.name, "roles": sorted(access.roles)}
    job = blank(Job, id=new_id(), kind=kind, total=total, updated_at=now(), result=sender | facts)
    job.project_id, job.user_id = access.project.id, access.actor.id
    connection.execute(insert(Job), vars(job))
    connection.execute(insert(JobChunk), [{"job_id": job.id, "number": n, "data": data} for n, data in chunks.items()])
    return job


def next_chunk(connection: Connection, job: Job) -> tuple[int, bytes] | None:
    query = select(col(JobChunk.number), col(JobChunk.data)).where(col(JobChunk.job_id) == job.id)
    found = connection.execute(query.order_by(col(JobChunk.number)).limit(1)).first()
    return (found.number, found.data) if found else None


def strike_off(connection: Connection, job: Job, number: int, items: int) -> int:
    """Gives how many of the job's items are done with this chunk's."""
    done = number + items
    progress = {"done": done, "updated_at": now(), "status": "done" if done == job.total else "running"}
    connection.execute(delete(JobChunk).where(col(JobChunk.job_id) == job.id, col(JobChunk.number) == number))
    connection.execute(update(Job).where(col(Job.id) == job.id).values(progress))
    return done
