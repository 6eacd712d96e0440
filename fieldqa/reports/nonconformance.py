"""The nonconformance report: a register, then each case with its findings, strengths, decisions and photos."""

from collections import defaultdict
from datetime import date, datetime

from sqlmodel import col

from fieldqa.design.utilization import percentage
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.parse import parse_values
from fieldqa.model.quantity import computed
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.reports import pins, sections
from fieldqa.reports.kit.tables import Cell, Row
from fieldqa.reports.kit.text import BLACK, RED, SMALL
from fieldqa.reports.wording import disposition, faults_in, force, nonconformance_number, sentence, shown
from fieldqa.reports.writer import Column, Writer
from fieldqa.services.evidence import RECORDED, Condition, Evidence
from fieldqa.services.merge import GROUP
from fieldqa.store.tables import Attachment, Installation, Json, Nonconformance

NUMBERED = col(Installation.nonconformance).is_not(None)
_AS_FOUND = ("lot", "base_temperature", "drilling", "hole", "cleaning", "embedment", "notes")
_UNRESOLVED = ("queued", "repair", "replace")


def write(writer: Writer, evidence: Evidence, day: date | None) -> None:
    standings = {standing: count for standing, count, _ in evidence.count_by(NUMBERED, Installation.standing)}
    total, unresolved = sum(standings.values()), sum(standings.get(standing, 0) for standing in _UNRESOLVED)
    if not total:
        writer.banner(Message("No nonconformances are recorded."), None, "pass")
        sections.details(writer, evidence, RECORDED)
        return
    writer.banner(
        Message("Open nonconformances: {count} of {total}", count=unresolved, total=total),
        writer.joined(
            writer.named(Message("Waiting for the engineer"), standings.get("queued")),
            *(writer.named(term(standing), standings.get(standing)) for standing in ("repair", "replace")),
        ),
        "fail" if unresolved else "pass",
    )
    photos: dict[str | None, list[tuple[Attachment, str | None]]] = defaultdict(list)
    for photo, tag in evidence.attachments("photo", NUMBERED):
        photos[photo.installation_id].append((photo, tag))
    writer.expect(total + sum(map(len, photos.values())))
    register(writer, evidence, Message("Register"), NUMBERED, in_full=False)
    sections.details(writer, evidence, NUMBERED)
    for case, installation in writer.counted(evidence.nonconformances(NUMBERED)):
        _case(writer, evidence, case, installation)
        sections.photos(writer, evidence, photos[installation.id])
    pins.plans(writer, evidence, NUMBERED)


def register(writer: Writer, evidence: Evidence, title: Message, where: Condition, in_full: bool = True) -> None:
    """A row for each nonconformance; in full, with its findings and every decision made on it."""

    def row(case: Nonconformance, installation: Installation) -> Row:
        findings = faults_in(case.findings)
        decisions = [_decision(case, installation, decision) for decision in case.decisions]
        is_open = installation.standing in _UNRESOLVED
        return writer.row(
            Cell(nonconformance_number(case.number), bold=True),
            installation.tag,
            evidence.details[installation.detail_id].name,
            tuple(dict.fromkeys(finding.title for finding in findings)),
            writer.state(installation.state),
            Cell(writer.text(disposition(case, installation)), is_open, RED if is_open else BLACK),
            notes=[*map(sentence, findings), _gone(case, installation), *decisions] if in_full else (),
        )

    columns = (
        ("#", 0.8),
        (label("tag"), 1.2),
        (label("detail"), 1.0),
        (Message("Findings"), 3.0),
        (Message("Verdict"), 1.1),
        (Message("Status"), 2.3),
    )
    writer.table(title, columns, (row(*found) for found in evidence.nonconformances(where)))


def _gone(case: Nonconformance, installation: Installation) -> Message | None:
    gone = case.findings and not installation.fingerprint
    return Message("The record as it now stands no longer has these findings.") if gone else None


def _decision(case: Nonconformance, installation: Installation, decision: Json) -> Message:
    text = Message(
        "Decision of {name}, {time}: {decision}. {reason}",
        decision=term(decision["decision"]),
        name=decision["by"],
        time=datetime.fromisoformat(decision["at"]),
        reason=decision["reason"],
    )
    in_force = installation.decision and decision is case.decisions[-1]
    return text if in_force else Message("No longer in force. {decision}", decision=text)


def _case(writer: Writer, evidence: Evidence, case: Nonconformance, installation: Installation) -> None:
    detail = evidence.details[installation.detail_id]
    found = parse_values(Reading, installation.readings.get(GROUP, {}))
    writer.heading(
        writer.joined(nonconformance_number(case.number), installation.tag, disposition(case, installation)), 130
    )
    writer.facts(
        (label("detail"), sections.revision(detail, installation.revision)),
        (label("location"), installation.location),
        (label("installer"), installation.installer),
        (label("injected_at"), installation.injected_at),
        *((label(name), shown(name, found.get(name))) for name in _AS_FOUND),
        (Message("Opened"), case.opened_at),
    )
    columns = ((Message("Severity"), 1.0), (Message("Finding"), 7.0))
    rows = (writer.row(writer.state(finding.severity), sentence(finding)) for finding in faults_in(case.findings))
    writer.table(None, columns, rows)
    if note := _gone(case, installation):
        writer.paragraph(note)
    if installation.revision == detail.revision:
        _strengths(writer, detail.outcome, installation.outcome)
    for decision in case.decisions:
        writer.paragraph(_decision(case, installation, decision))
    writer.document.y -= 4


def _strengths(writer: Writer, designed: Json, outcome: Json) -> None:
    """The design beside what was built. Where the instructions were broken, no as-built figure is given."""
    valid = outcome.get("capacity_valid")
    design, built = designed["capacity"] or {}, outcome["capacity"] if valid else {}

    def row(name: Message, result: Json, capacity: Json) -> Row:
        length, utilization = capacity.get("required_embedment_mm"), capacity.get("utilization")
        figures: tuple[Value, ...] = (
            (length and computed(length, "length"),)
            if developed
            else (force(capacity.get("tension_kn")), force(capacity.get("shear_kn")))
        )
        ratio = None if utilization is None else percentage(utilization)
        case = result.get("load_case") if capacity else None  # each side has its own governing one
        return writer.row(writer.joined(name, case), *(figure or "–" for figure in (*figures, ratio)))

    developed = "required_embedment_mm" in (design or built)
    titles = (
        (Message("Required embedment"),)
        if developed
        else (Message("Design strength in tension"), Message("Design strength in shear"))
    )
    if design or built:
        writer.document.need(60)
        columns: list[Column] = [(None, 1.0), *((title, 1.0, "right") for title in (*titles, Message("Utilization")))]
        writer.table(
            None, columns, [row(Message("Design"), designed, design), row(Message("As built"), outcome, built)]
        )
    if not valid:
        writer.paragraph(Message("No published strength holds for this installation as it was built."), style=SMALL)
