"""Sections that several reports share."""

from collections.abc import Iterable, Mapping, Sequence

from sqlalchemy import and_
from sqlmodel import col

from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.person import Person
from fieldqa.model.terms import term
from fieldqa.reports.kit.figures import Figure, gallery, photo
from fieldqa.reports.kit.tables import Row
from fieldqa.reports.kit.text import SMALL, WHITE
from fieldqa.reports.wording import faults_in, sentence
from fieldqa.reports.writer import Writer
from fieldqa.services.evidence import RECORDED, Condition, Evidence
from fieldqa.store.tables import Attachment, Installation, StoredDetail

Attachments = Sequence[tuple[Attachment, str | None]]
VERDICTS = ("pass", "review", "incomplete", "fail")
PHOTO = (176.0, 132.0)


def verdicts(writer: Writer, evidence: Evidence, where: Condition, nothing: Message) -> int:
    """How the installations stand, in a banner. Returns how many there are."""
    found = evidence.count_by(where, Installation.state)
    counts = {state: count for state, count, _ in found}
    total: int = sum(counts.values())
    if not total:
        writer.banner(nothing, None, "planned")
        return 0
    worst = next((state for state in reversed(VERDICTS) if state in counts), "planned")
    title = writer.joined(*(writer.named(term(state), counts.get(state)) for state in (*VERDICTS, "planned")))
    sizes = (
        writer.named(Message("Installations"), total),
        writer.named(Message("Anchors"), sum(anchors for *_, anchors in found)),
    )
    as_of = Message("Verdicts are as they stand at the date of this report.")
    writer.banner(title, writer.lines(writer.joined(*sizes), as_of), worst)
    return total


def element(writer: Writer, evidence: Evidence, detail: StoredDetail) -> str:
    design = evidence.design(detail).governing
    return writer.joined(term(design.element), design.size, design.steel)


def revision(detail: StoredDetail, number: int | None = None) -> Message:
    return Message("{name}, revision {revision}", name=detail.name, revision=number or detail.revision)


def product(evidence: Evidence, product_id: str) -> Message | str:
    found = evidence.catalog.get(product_id)
    return found.title if found else product_id


def details(writer: Writer, evidence: Evidence, where: Condition) -> None:
    """What was designed, with the edition of every product that a verdict rests on."""
    editions: dict[str, list[str]] = {}
    for detail_id, product_id, *_ in evidence.count_by(where, Installation.detail_id, Installation.product_id):
        editions.setdefault(detail_id, []).extend(filter(None, [product_id]))

    def row(detail: StoredDetail) -> Row:
        design = evidence.design(detail).governing
        products = dict.fromkeys([detail.product_id, *editions[detail.id]])
        return writer.row(
            revision(detail),
            writer.lines(*(product(evidence, product_id) for product_id in products)),
            element(writer, evidence, detail),
            design.embedment,
            design.anchors,
            writer.state(detail.verdict),
            notes=map(sentence, faults_in(detail.outcome["findings"])),
        )

    columns = (
        (label("detail"), 1.5),
        (Message("Product and edition"), 3.2),
        (label("element"), 2.2),
        (label("embedment"), 1.1),
        (Message("Anchors"), 0.8),
        (Message("Design"), 1.0),
    )
    rows = (row(detail) for detail in evidence.details.values() if detail.id in editions)
    writer.table(Message("Details and products"), columns, rows)
    if editions:
        caution = Message("Checked against the editions named. The instructions on the pack govern.")
        writer.paragraph(caution, style=SMALL)


def people(writer: Writer, evidence: Evidence, where: Condition, inspectors: Iterable[str]) -> None:
    """The installers of this work and its inspectors, with the certificates on record."""
    installers = [name for name, *_ in evidence.count_by(and_(RECORDED, where), col(Installation.installer)) if name]
    known = {(person.role, person.name.casefold()): person for person in evidence.people()}

    def row(role: str, name: str) -> Row:
        person = known.get((role, name.casefold())) or Person(name=name)
        certificate = person.certificate or Message("None on record")
        return writer.row(name, term(role), person.company, certificate, person.certified_until)

    columns = [(label(name), 1.0) for name in ("name", "role", "company", "certificate", "certified_until")]
    rows = [row("inspector", name) for name in sorted(inspectors)] + [row("installer", name) for name in installers]
    writer.table(Message("People"), columns, rows)


def photos(writer: Writer, evidence: Evidence, found: Attachments, subjects: Mapping[str, Value] | None = None) -> None:
    """`subjects` names the tests that photos may be of."""

    def figure(item: Attachment, tag: str | None) -> Figure:
        subject = (subjects or {}).get(item.test_id or "", tag)
        return photo(
            evidence.content(item), writer.lines(subject, item.caption, writer.joined(item.made_at, item.author))
        )

    gallery(writer.document, (figure(*each) for each in writer.counted(found)), *PHOTO)


def photo_section(
    writer: Writer, evidence: Evidence, found: Attachments, subjects: Mapping[str, Value] | None = None
) -> None:
    if found:
        writer.heading(Message("Photos"), keep=PHOTO[1] + 50)
        photos(writer, evidence, found, subjects)


def site_signatures(
    writer: Writer, evidence: Evidence, found: Attachments, subjects: Mapping[str, Value] | None = None
) -> None:
    """Each is shown with what it was given for: signing one test is not signing the report."""

    def figure(item: Attachment, tag: str | None) -> Figure:
        subject = (subjects or {}).get(item.test_id or "", tag)
        caption = writer.lines(
            writer.joined(item.caption, term(item.capacity or "")),
            subject,
            item.made_at,
        )
        return photo(evidence.content(item), caption, WHITE)

    if found:
        writer.heading(Message("Signed on site"), keep=90)
        gallery(writer.document, (figure(*each) for each in writer.counted(found)), 132, 40)
