"""The daily inspection report: what was installed, found, tested and photographed on one day."""

from datetime import date

from sqlalchemy import and_, or_
from sqlmodel import col

from fieldqa.model.messages import Message
from fieldqa.reports import pins, proof_tables, sections
from fieldqa.reports.installations import installation_table
from fieldqa.reports.nonconformance import register
from fieldqa.reports.writer import Writer
from fieldqa.services.evidence import Evidence
from fieldqa.store.tables import Attachment


def write(writer: Writer, evidence: Evidence, day: date | None) -> None:
    installed = evidence.worked_on(day)
    touched = evidence.touched_on(day)
    tests = proof_tables.numbered(evidence.tests(day))
    names = {each.stored.id: each.name for each in tests}
    # A photo may have been added later, at a desk; it belongs with the work that it shows.
    of_the_day = or_(
        and_(or_(installed, col(Attachment.day) == day), col(Attachment.test_id).is_(None)),
        evidence.of_tests_on(day),
    )
    photos = evidence.attachments("photo", of_the_day)
    signatures = evidence.attachments("signature", and_(of_the_day, col(Attachment.installation_id).is_not(None)))

    count = sections.verdicts(writer, evidence, installed, Message("No installations are recorded for this day."))
    writer.expect(count + len(tests) + len(photos) + len(signatures))
    if tests:
        proof_tables.summary(writer, evidence, tests)
    sections.details(writer, evidence, touched)
    inspectors = installation_table(writer, evidence, installed)
    proof_tables.results(writer, evidence, tests)
    proof_tables.jacks(writer, evidence, tests)
    register(writer, evidence, Message("Nonconformances"), touched, in_full=False)
    sections.people(writer, evidence, installed, inspectors | {each.test.tester for each in tests if each.test.tester})
    sections.photo_section(writer, evidence, photos, names)
    pins.plans(writer, evidence, touched)
    sections.site_signatures(writer, evidence, signatures, names)
