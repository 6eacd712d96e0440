"""The contractor's log: every installation as it was recorded."""

from datetime import date

from sqlalchemy import and_
from sqlmodel import col

from fieldqa.model.messages import Message
from fieldqa.reports import pins, sections
from fieldqa.reports.installations import installation_table
from fieldqa.reports.writer import Writer
from fieldqa.services.evidence import Evidence
from fieldqa.store.tables import Attachment


def write(writer: Writer, evidence: Evidence, day: date | None) -> None:
    where = evidence.worked_on(day)
    of_the_work = and_(where, col(Attachment.test_id).is_(None))
    signatures = evidence.attachments("signature", and_(of_the_work, col(Attachment.capacity) == "contractor"))
    # A whole job's photos would outweigh its log many times over; a day's log carries that day's.
    photos = evidence.attachments("photo", of_the_work) if day else ()
    count = sections.verdicts(writer, evidence, where, Message("No installations are recorded."))
    writer.expect(count + len(photos) + len(signatures))
    sections.details(writer, evidence, where)
    installation_table(writer, evidence, where)
    sections.people(writer, evidence, where, ())
    sections.photo_section(writer, evidence, photos)
    pins.plans(writer, evidence, where)
    sections.site_signatures(writer, evidence, signatures)
