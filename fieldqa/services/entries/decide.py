"""The engineer's decision. It stands beside the verdict and never rewrites it."""

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE, for_the_engineer, open_nonconformance
from fieldqa.services.entries.settle import settle
from fieldqa.services.entries.shapes import DecisionData
from fieldqa.services.errors import Conflict
from fieldqa.store.tables import Entry


def decide(batch: Batch, entry: Entry, data: DecisionData) -> None:
    if batch.unjudged:
        settle(batch)
    row = batch.tagged(data.tag)
    if data.fingerprint != row.fingerprint:
        raise Conflict(Message("The findings of {tag} have changed since you read them. Read them again.", tag=row.tag))
    if data.decision not in OUT_OF_SERVICE:
        if not row.nonconformance or row.state == "planned":
            raise InputError.at("decision", Message("{tag} has no finding to accept or repair.", tag=row.tag))
        if row.decision in OUT_OF_SERVICE or row.revision != batch.detail(row.detail_id).revision:
            batch.unjudged[row.id] = entry  # it may have missed a revision or a certificate
    entry.subject = row.id
    nonconformance = open_nonconformance(batch, row, entry)
    decision = {
        "entry": entry.id,
        "decision": data.decision,
        "reason": data.reason,
        "by": entry.author,
        "at": batch.now.isoformat(),
        "fingerprint": row.fingerprint,
        "findings": for_the_engineer(row) or nonconformance.findings,
    }
    nonconformance.decisions = [*nonconformance.decisions, decision]
    nonconformance.queued, row.decision = False, data.decision
    batch.touch(row, entry)
