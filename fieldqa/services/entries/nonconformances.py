"""A review or fail finding queues an installation for the engineer. Only a decision takes it out again."""

from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.replacements import successors
from fieldqa.store.digests import canonical_json, digest
from fieldqa.store.tables import Entry, Installation, Json, Nonconformance

OUT_OF_SERVICE = ("replace", "abandoned")


def for_the_engineer(row: Installation) -> list[Json]:
    return [finding for finding in row.outcome.get("findings", ()) if finding["severity"] in ("review", "fail")]


def fingerprint_of(findings: list[Json]) -> str:
    """Of what was found, not of its wording, which a later release may improve, unless the wording is all there is."""
    facts = [[item["code"], item.get("anchor"), item["message"].get("values", item["message"])] for item in findings]
    return digest(sorted(map(canonical_json, facts)))[:16] if findings else ""


def open_nonconformance(batch: Batch, row: Installation, entry: Entry) -> Nonconformance:
    if found := row.nonconformance and batch.ledger.get(Nonconformance, row.id):
        batch.ledger.changed(Nonconformance, found, entry)
        return found
    batch.ledger.head.nonconformances += 1
    row.nonconformance = batch.ledger.head.nonconformances
    return batch.ledger.add(Nonconformance, entry, id=row.id, number=row.nonconformance, opened_at=batch.now)


def reopen_if_given_up(batch: Batch, row: Installation, entry: Entry) -> None:
    """Work that was given up, and is built or loaded after all, must not stay out of service unseen."""
    if row.decision in OUT_OF_SERVICE:
        open_nonconformance(batch, row, entry).queued, row.decision = True, None


def review_findings(batch: Batch, row: Installation, entry: Entry) -> None:
    """Open or reopen the nonconformance if the findings are not the ones that were last seen."""
    findings = for_the_engineer(row)
    fingerprint = fingerprint_of(findings)
    if fingerprint == row.fingerprint:
        return
    row.fingerprint = fingerprint
    if not findings and row.decision in ("accepted", *OUT_OF_SERVICE):
        return
    nonconformance = open_nonconformance(batch, row, entry)
    nonconformance.queued, row.decision = True, None
    nonconformance.findings = findings or nonconformance.findings


def standing_of(batch: Batch, row: Installation) -> str:
    """What keeps an installation open, or "settled". Acceptance never stands in for a missing value."""
    if row.nonconformance and row.decision is None:
        return "queued"
    if row.decision == "abandoned" or (row.decision == "replace" and _is_replaced(batch, row)):
        return "settled"
    if row.decision in ("repair", "replace"):
        return row.decision
    if row.state == "planned":
        return "planned"
    unrecorded_trial = row.trial and not row.observations
    lacking = any(finding["severity"] == "incomplete" for finding in row.outcome["findings"])
    return "incomplete" if lacking and not unrecorded_trial else "settled"


def _is_replaced(batch: Batch, row: Installation) -> bool:
    return any(later.decision not in OUT_OF_SERVICE for later in successors(batch, row))
