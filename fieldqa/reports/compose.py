"""What every report has around its body: the frame, its particulars with a QR code, and its signatures."""

from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import and_
from sqlmodel import col

from fieldqa.model.messages import Message
from fieldqa.model.terms import term
from fieldqa.reports import daily, final, log, nonconformance, proof
from fieldqa.reports.kit.canvas import Pdf
from fieldqa.reports.kit.document import GAP, Document
from fieldqa.reports.kit.qr import draw_qr
from fieldqa.reports.kit.signatures import SIGNATURE_HEIGHT, Signer, signature_blocks
from fieldqa.reports.kit.text import SMALL, wrap
from fieldqa.reports.letterhead import letterhead
from fieldqa.reports.wording import author
from fieldqa.reports.writer import Writer
from fieldqa.services.evidence import Evidence
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.reports import KINDS, reference
from fieldqa.store.tables import Attachment, Report

_BODIES = {
    "daily": daily.write,
    "proof": proof.write,
    "nonconformance": nonconformance.write,
    "log": log.write,
    "final": final.write,
}
_WIDE = {"daily", "proof", "log"}
_QR_SIDE = 76.0


@dataclass(frozen=True)
class Signatures:
    """Drawn at issue, as images: the issuer's own, and that of a witness who is with them."""

    issuer_ink: bytes | None = None
    witness: str = ""
    witness_ink: bytes | None = None


def compose(evidence: Evidence, report: Report, signatures: Signatures | None, progress: ReportProgress | None) -> Pdf:
    """With no `signatures` it is a draft: it has no number and no QR code, and says so on every page."""
    display = evidence.access.display(report.language)
    is_draft = signatures is None
    stamps = (
        Message("DRAFT") if is_draft else None,
        Message("Not complete") if report.kind == "final" and not report.complete else None,
    )
    head = Message("Journal entry {number}: {hash}", number=str(report.head_seq), hash=report.head_hash)
    frame = replace(
        letterhead(evidence.access, display.text(KINDS[report.kind].title)),
        number="" if is_draft else display.text(reference(report)),
        stamp=display.text(tuple(filter(None, stamps))),
        footer=display.text(head),
        landscape=report.kind in _WIDE,
    )
    writer = Writer(Document(frame, display), progress)
    _particulars(writer, evidence, report, is_draft)
    _BODIES[report.kind](writer, evidence, report.day)
    writer.heading(Message("Signatures"), keep=SIGNATURE_HEIGHT + 20)
    writer.paragraph(Message("The software computes and flags. Only the people who sign accept the work."), style=SMALL)
    signature_blocks(writer.document, _signers(writer, evidence, report, signatures))
    return writer.document.finish()


def _particulars(writer: Writer, evidence: Evidence, report: Report, is_draft: bool) -> None:
    document, project = writer.document, evidence.access.project
    full_width, top = document.width, document.y
    if not is_draft:
        left = document.left + full_width - _QR_SIDE
        address = f"{evidence.access.workspace.base_url}/r/{report.id}"
        draw_qr(document.canvas, address, left, top + 6 - _QR_SIDE, _QR_SIDE)
        document.canvas.linkURL(address, (left, top + 6 - _QR_SIDE, left + _QR_SIDE, top + 6))
        caption = wrap(writer.text(Message("Scan to check this report")), _QR_SIDE, SMALL)
        for number, line in enumerate(caption):
            document.canvas.write(left + _QR_SIDE / 2, top - _QR_SIDE - number * SMALL.leading, line, SMALL, "centre")
        document.width -= _QR_SIDE + GAP
    earlier = report.revision - 1
    writer.facts(
        (Message("Project"), project.name),
        (Message("Report number"), Message("Draft, not issued") if is_draft else reference(report)),
        (Message("Client"), project.client),
        (Message("Permit"), project.permit),
        (Message("Address"), project.address),
        (Message("Covers"), report.day or Message("The whole project")),
        (
            Message("Printed") if is_draft else Message("Issued"),
            writer.joined(report.issued_at, author(report.issued_by)),
        ),
        (Message("Time zone"), project.timezone),
        (Message("Supersedes"), reference(report, earlier) if earlier and not is_draft else None),
    )
    document.width = full_width
    if not is_draft:
        document.y = min(document.y, top - _QR_SIDE - len(caption) * SMALL.leading)


def _signers(writer: Writer, evidence: Evidence, report: Report, signatures: Signatures | None) -> list[Signer]:
    """A block for each capacity that the report calls for. One that nobody signed on screen is left for a pen."""
    access, kind = evidence.access, KINDS[report.kind]
    signed: dict[tuple[str, str], Signer] = {}

    def add(capacity: str, name: str, ink: bytes | None, at: datetime) -> None:
        if ink or (capacity, name) not in signed:
            signed[capacity, name] = Signer(writer.text(term(capacity)), name, writer.text(at) if ink else "", ink)

    if report.kind == "daily":
        for_the_day = and_(col(Attachment.day) == report.day, col(Attachment.installation_id).is_(None))
        for drawn, _ in evidence.attachments("signature", for_the_day):
            add(drawn.capacity or "", drawn.caption or "", evidence.content(drawn), drawn.made_at)
    if signatures:
        role = next((each for each in kind.signers if each in access.roles), access.role_for(kind.permission))
        if role != "operator":
            add(role, access.actor.name, signatures.issuer_ink, report.issued_at)
        if signatures.witness and "witness" in kind.signers:
            add("witness", signatures.witness, signatures.witness_ink, report.issued_at)
    for capacity in set(kind.signers) - {capacity for capacity, _ in signed}:
        add(capacity, "", None, report.issued_at)
    order = (*kind.signers, *(capacity for capacity, _ in signed))
    return [signed[key] for key in sorted(signed, key=lambda key: order.index(key[0]))]
