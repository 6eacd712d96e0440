"""The proof-test report."""

from datetime import date

from fieldqa.checks.rounding import load_to_reach
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import SYSTEM_UNITS
from fieldqa.model.terms import term
from fieldqa.reports import pins, proof_tables, sections
from fieldqa.reports.kit.figures import Figure, gallery, plot
from fieldqa.reports.kit.text import SMALL, STRONG
from fieldqa.reports.nonconformance import register
from fieldqa.reports.proof_tables import Tested
from fieldqa.reports.wording import author, faults_in, force, sentence
from fieldqa.reports.writer import Writer
from fieldqa.services.access import ROLES
from fieldqa.services.evidence import Evidence
from fieldqa.store.tables import StoredDetail

_PLOT = (230.0, 140.0)


def write(writer: Writer, evidence: Evidence, day: date | None) -> None:
    tests, where = proof_tables.numbered(evidence.tests(day)), evidence.tested_on(day)
    names = {each.stored.id: each.name for each in tests}
    photos, signatures = (evidence.attachments(kind, evidence.of_tests_on(day)) for kind in ("photo", "signature"))
    writer.expect(len(tests) + len(photos) + len(signatures))
    tested = {each.stored.detail_id for each in tests}
    details = [row for row in evidence.details.values() if row.id in tested or (row.outcome["proof"] and not day)]
    need_photo = {row.id for row in details if row.outcome["proof"] and row.outcome["proof"]["photo"]}
    lacking_photo = {each.stored.id for each in tests if each.stored.detail_id in need_photo}
    lacking_photo -= {photo.test_id for photo, _ in photos}

    proof_tables.summary(writer, evidence, tests, len(lacking_photo))
    proof_tables.made_against_required(writer, evidence)
    if day and evidence.populations:
        writer.paragraph(Message("These counts are for the whole project, to the date of this report."), style=SMALL)
    register(writer, evidence, Message("Failures and decisions"), evidence.tested_on(day, gave_way=True))
    if details:
        writer.heading(Message("Test plans"), keep=130)
    for detail in details:
        _plan(writer, evidence, detail)
    proof_tables.jacks(writer, evidence, tests)
    proof_tables.results(writer, evidence, tests, lacking_photo)
    if plotted := [each for each in tests if each.test.readings]:
        writer.heading(Message("Load and displacement"), keep=_PLOT[1] + 40)
        gallery(writer.document, (_plot(writer, each) for each in plotted), *_PLOT)
    sections.photo_section(writer, evidence, photos, names)
    pins.plans(writer, evidence, where)
    sections.site_signatures(writer, evidence, signatures, names)


def _plan(writer: Writer, evidence: Evidence, detail: StoredDetail) -> None:
    design = evidence.design(detail)
    plan, role = design.proof, evidence.author_role(detail)
    writer.document.need(110)
    writer.paragraph(writer.named(label("detail"), sections.revision(detail)), style=STRONG)
    writer.facts(
        (label("product"), sections.product(evidence, detail.product_id)),
        (label("element"), sections.element(writer, evidence, detail)),
        (label("concrete_strength"), design.governing.concrete_strength),
        (label("embedment"), design.governing.embedment),
        (label("proof_rule"), plan.source if plan else term("none")),
        (
            Message("Set by"),
            writer.joined(author(detail.revised_by), term(role) if role in ROLES else None, detail.revised_at),
        ),
        (Message("Required load"), (plan and load_to_reach(plan.load, writer.document.display.units)) or term("none")),
        (label("hold"), (plan and plan.hold) or term("none")),
    )
    if plan:
        writer.paragraph(*plan.derivation)
        writer.paragraph(plan.sample, plan.after_failure)
    for finding in faults_in(detail.outcome["findings"]):
        writer.paragraph(writer.named(term(finding.severity), sentence(finding)))
    writer.document.y -= 6


def _plot(writer: Writer, each: Tested) -> Figure:
    units = SYSTEM_UNITS[writer.document.display.units]
    points = [(moved.to(units["length"]), load.to(units["force"])) for load, moved in each.test.readings or ()]
    axes = (
        f"{writer.text(label('displacement'))} ({units['length']})",
        f"{writer.text(label('load'))} ({units['force']})",
    )
    required = load_to_reach(force(each.stored.outcome["required_kn"]), writer.document.display.units)
    caption = writer.lines(
        writer.joined(each.name, term(each.stored.result)),
        required and Message("The dashed line is the required load, {load}.", load=required),
    )
    return plot(points, axes, required.to(units["force"]) if required else None, caption)
