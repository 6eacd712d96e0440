"""Issued reports: numbering and storing them, listing them, and saying whether one is genuine and current."""

import hashlib
from dataclasses import dataclass
from datetime import date
from typing import Literal

from sqlalchemy import and_, func, true
from sqlmodel import Session, col, select

from fieldqa.model.messages import Message
from fieldqa.services.access import OPERATOR, Access, Permission, enter
from fieldqa.services.errors import Conflict, NotFound
from fieldqa.services.evidence import Evidence, read_evidence
from fieldqa.services.standing import OPEN_STANDINGS, OpenItems
from fieldqa.services.submit import writing
from fieldqa.services.workspace import Workspace
from fieldqa.store.digests import entry_hash, row_digest
from fieldqa.store.tables import Attachment, Blob, Entry, Installation, Report, StoredDetail

PAGE_SIZE = 30


@dataclass(frozen=True, slots=True)
class Kind:
    """`by_day` kinds can be limited to one day. `signers` are the capacities of its signature blocks."""

    title: Message
    prefix: str
    permission: Permission
    signers: tuple[str, ...]
    by_day: bool = False


_INSPECTORS = Permission.ISSUE_REPORT
KINDS = {
    "daily": Kind(Message("Daily inspection report"), "DR", _INSPECTORS, ("inspector", "contractor"), by_day=True),
    "proof": Kind(Message("Proof test report"), "PT", _INSPECTORS, ("inspector", "witness"), by_day=True),
    "nonconformance": Kind(Message("Nonconformance report"), "NR", _INSPECTORS, ("inspector", "engineer")),
    "log": Kind(Message("Contractor's log"), "CL", Permission.ISSUE_LOG, ("contractor", "inspector"), by_day=True),
    "final": Kind(Message("Final statement"), "FS", _INSPECTORS, ("inspector", "engineer")),
}


class Overtaken(Conflict):
    """Something was stored while the report was being drawn, so it must be drawn again."""

    def __init__(self) -> None:
        super().__init__(Message("The project changed while the report was being made. Issue it again."))


@dataclass(frozen=True, slots=True)
class Authenticity:
    """All that is told to someone who holds a report's QR code. `digest` is the SHA-256 of its PDF."""

    status: Literal["current", "outdated", "superseded", "altered"]
    report: Report
    digest: str


def reference(report: Report, revision: int | None = None) -> Message:
    number = f"{KINDS[report.kind].prefix}-{report.number:03}"
    return Message("{name}, revision {revision}", name=number, revision=revision or report.revision)


def open_counts(items: OpenItems) -> list[Message]:
    """What keeps a final statement from being complete, in a line for each cause."""
    counts = {Message(OPEN_STANDINGS[standing]): count for standing, count in items.standings.items()}
    counts[Message("Curing")] = items.curing
    counts[Message("Tests outstanding")] = sum(each.outstanding for each in items.untested)
    lines = [Message("{name}: {value}", name=name, value=count) for name, count in counts.items() if count]
    if items.storing:
        lines.append(Message("An import or a revision is still being stored."))
    return lines if items.recorded else [Message("No installations are recorded."), *lines]


def next_number(evidence: Evidence, kind: str, day: date | None, language: str) -> tuple[int, int]:
    """The same kind, day and language again is a revision; anything else takes the next number of its kind."""
    of_kind = and_(col(Report.project_id) == evidence.project_id, col(Report.kind) == kind)
    same = select(Report.number, Report.revision).where(of_kind, Report.day == day, Report.language == language)
    if earlier := evidence.session.exec(same.order_by(col(Report.revision).desc())).first():
        return earlier[0], earlier[1] + 1
    return (evidence.session.scalar(select(func.max(Report.number)).where(of_kind)) or 0) + 1, 1


def store_report(access: Access, report: Report, content: bytes, installations: int) -> Report:
    """Add a finished PDF to the journal, with how many installations it covers. Only this takes the write lock."""
    role = access.role_for(KINDS[report.kind].permission)
    with writing(access) as batch:
        ledger = batch.ledger
        since = select(Entry.seq).where(Entry.project_id == report.project_id, Entry.seq > report.head_seq)
        # What was complete a moment ago may not be now.
        reopened = report.complete and ledger.connection.scalar(since.where(Entry.kind != "report").limit(1))
        issued_since = ledger.where(Report, col(Report.kind) == report.kind, col(Report.seq) > report.head_seq)
        same = (report.day, report.language)
        if reopened or any(
            other.number == report.number or (other.day, other.language) == same for other in issued_since
        ):
            raise Overtaken
        blob_id = ledger.add_blob(content)
        facts = report.model_dump(mode="json", include={"kind", "day", "number", "revision", "language", "complete"})
        entry = batch.append(
            "report", role, facts | {"pdf": blob_id, "installations": installations}, subject=report.id
        )
        file = {"kind": "report", "blob_id": blob_id, "media_type": "application/pdf"}
        ledger.add(Attachment, entry, id=entry.id, author=entry.author, made_at=entry.made_at, **file)
        values = report.model_dump(exclude={"project_id", "seq"}) | {"attachment_id": entry.id}
        return ledger.add(Report, entry, **values)


def get_report(access: Access, report_id: str) -> Report:
    access.require(Permission.VIEW)
    report = _find(access.workspace, report_id)
    if report.project_id != access.project.id:
        raise NotFound
    return report


def list_reports(access: Access, session: Session, before: int | None = None) -> list[tuple[Report, bool]]:
    """A page of reports, the newest first, each with whether a later revision supersedes it."""
    access.require(Permission.VIEW)
    own = col(Report.project_id) == access.project.id
    query = select(Report).where(own, col(Report.seq) < before if before else true())
    page = session.exec(query.order_by(col(Report.seq).desc()).limit(PAGE_SIZE)).all()
    latest = select(Report.kind, Report.number, func.max(Report.revision))
    latest = latest.where(own, col(Report.number).in_({report.number for report in page}))
    revisions = {
        (kind, number): last for kind, number, last in session.exec(latest.group_by(Report.kind, col(Report.number)))
    }
    return [(report, report.revision < revisions[report.kind, report.number]) for report in page]


def authenticate(workspace: Workspace, report_id: str) -> Authenticity:
    """For anyone who has a report's id, which cannot be guessed and is printed only on the report."""
    report = _find(workspace, report_id)
    with read_evidence(enter(workspace, OPERATOR, report.project_id)) as evidence:
        session = evidence.session
        entry = session.get(Entry, (report.project_id, report.seq))
        digest = entry.data.get("pdf", "") if entry else ""
        later = select(Report.id).where(
            Report.project_id == report.project_id,
            Report.kind == report.kind,
            Report.number == report.number,
            Report.revision > report.revision,
        )
        if not (entry and _is_intact(session, report, entry)):
            return Authenticity("altered", report, digest)
        if session.exec(later).first():
            return Authenticity("superseded", report, digest)
        return Authenticity("outdated" if _records_changed(evidence, report, entry) else "current", report, digest)


def _find(workspace: Workspace, report_id: str) -> Report:
    with workspace.read() as session:
        report = session.get(Report, report_id) if report_id.isalnum() else None
    if report is None:
        raise NotFound
    return report


def _is_intact(session: Session, report: Report, entry: Entry) -> bool:
    """The report's row, its PDF and the head that it prints are as its journal entry vouches."""
    head = session.get(Entry, (report.project_id, report.head_seq))
    stored = select(Blob.data).join(Attachment, col(Attachment.blob_id) == Blob.id)
    content = session.exec(stored.where(Attachment.id == report.attachment_id)).first()
    return (
        entry_hash(entry.model_dump()) == entry.hash
        and entry.rows.get(f"report/{report.id}") == row_digest(report.model_dump())
        and head is not None
        and entry_hash(head.model_dump()) == report.head_hash
        and hashlib.sha256(content or b"").hexdigest() == entry.data["pdf"]
    )


def _records_changed(evidence: Evidence, report: Report, entry: Entry) -> bool:
    """Whether anything that the report covers has an entry later than the head that it prints."""
    changed = select(Installation.id).where(
        Installation.project_id == report.project_id, Installation.seq > report.head_seq
    )
    if report.day:
        # A correction may move work off its day, so the entry keeps how much the day had.
        covered = evidence.touched_on(report.day)
        moved = entry.data["installations"] != evidence.count(covered)
        return moved or evidence.session.exec(changed.where(covered).limit(1)).first() is not None
    revised = select(StoredDetail.id).where(
        StoredDetail.project_id == report.project_id, StoredDetail.seq > report.head_seq
    )
    return any(evidence.session.exec(query.limit(1)).first() for query in (changed, revised))
