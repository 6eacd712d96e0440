"""New verdicts for all the work that a revision or a certificate bears on.

A few are given in the transaction of their cause. Thousands would hold up everyone who records, so they are listed
in it, and then given part by part. While any part is left, the project cannot be declared complete.
"""

import json
from collections.abc import Sequence

from fieldqa.services.chunks import add_job, next_chunk, strike_off
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE
from fieldqa.services.entries.settle import settle
from fieldqa.store.ledger import blank
from fieldqa.store.site_tables import Job
from fieldqa.store.tables import Entry, Installation

JUDGING = "judging"  # the kind of job
AT_ONCE = 1000  # installations
PART = 200


def judge_again(batch: Batch, cause: Entry, codes: Sequence[str], revision: int | None = None) -> None:
    """With the `revision` of the detail that is the cause's subject, the journal lists the verdicts that change."""
    if len(codes) <= AT_ONCE:
        _judge_part(batch, cause, codes, revision)
        return
    facts = {"revision": revision, "cause": {"id": cause.id, "role": cause.role, "subject": cause.subject}}
    chunks = {start: json.dumps(codes[start : start + PART]).encode() for start in range(0, len(codes), PART)}
    batch.backlog.append(add_job(batch.ledger.connection, batch.access, JUDGING, len(codes), chunks, facts))


def judge_next_part(batch: Batch, job: Job) -> int:
    """How many of the job's installations are done after it."""
    chunk = next_chunk(batch.ledger.connection, job)
    if chunk is None:
        return job.total
    number, codes = chunk[0], json.loads(chunk[1])
    batch.cause_is_stored = True
    _judge_part(batch, blank(Entry, **job.result["cause"]), codes, job.result["revision"])
    return strike_off(batch.ledger.connection, job, number, len(codes))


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
