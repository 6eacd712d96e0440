"""Drafting and issuing a report. It is drawn from one consistent read, with no lock held."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from fieldqa.model.errors import InputError
from fieldqa.model.language import LANGUAGES
from fieldqa.model.messages import Message
from fieldqa.reports.compose import Signatures, compose
from fieldqa.reports.kit.canvas import Pdf
from fieldqa.services.access import Access
from fieldqa.services.errors import NotFound
from fieldqa.services.evidence import Evidence, read_evidence
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.reports import KINDS, Overtaken, get_report, next_number, store_report
from fieldqa.services.workspace import now
from fieldqa.store.ids import named_id, new_id
from fieldqa.store.tables import Report

_ATTEMPTS = 3
_EARLIEST_DAY = date(1970, 1, 1)


@dataclass(frozen=True)
class Order:
    """With no `day`, a daily report is of the latest day with work and any other is of the whole project.

    An order with a `key` that was already issued gives that report again, so a double click issues one.
    """

    kind: str
    day: date | None = None
    language: str | None = None
    signatures: Signatures = field(default_factory=Signatures)
    key: str = field(default_factory=new_id)


class Issued(NamedTuple):
    report: Report
    warning: Message | None = None


def check_order(access: Access, order: Order) -> None:
    for name, value, choices in (("kind", order.kind, KINDS), ("language", order.language or "en", LANGUAGES)):
        if value not in choices:
            raise InputError.at(name, Message("“{text}” is not one of: {choices}.", text=value, choices=tuple(choices)))
    access.require(KINDS[order.kind].permission)
    if order.day and not KINDS[order.kind].by_day:
        raise InputError.at("day", Message("This report covers the whole project. Leave the day out."))
    if order.day and not _EARLIEST_DAY <= order.day <= now().date() + timedelta(days=1):
        raise InputError.at("day", Message("Choose today or an earlier day of the work."))
    if order.signatures.witness_ink and not order.signatures.witness:
        raise InputError.at("witness", Message("Give the name of the witness who signed."))


def draft_report(access: Access, order: Order, progress: ReportProgress | None = None) -> Pdf:
    """The report as it would be now, marked as a draft. Nothing is stored."""
    check_order(access, order)
    with read_evidence(access) as evidence:
        return compose(evidence, _describe(evidence, order), None, progress)


def issue_report(access: Access, order: Order, progress: ReportProgress | None = None) -> Issued:
    check_order(access, order)
    for _ in range(_ATTEMPTS - 1):
        with suppress(Overtaken):
            return _issue(access, order, progress)
    return _issue(access, order, progress)


def _issue(access: Access, order: Order, progress: ReportProgress | None) -> Issued:
    with read_evidence(access) as evidence:
        # Looked for after the read began: one stored any later is caught when this one is stored.
        with suppress(NotFound):
            return Issued(get_report(access, _report_id(access, order)))
        report = _describe(evidence, order)
        pdf = compose(evidence, report, order.signatures, progress)
        covered = evidence.count(evidence.touched_on(report.day))
    return Issued(store_report(access, report, pdf.content, covered), pdf.warning)


def _report_id(access: Access, order: Order) -> str:
    # The project's secret seed keeps the id unguessable, whatever key was chosen.
    return named_id(
        "report", access.project.seed, access.actor.id, order.kind, f"{order.day} {order.language}", order.key
    )


def _describe(evidence: Evidence, order: Order) -> Report:
    access = evidence.access
    day = order.day or (evidence.latest_day() if order.kind == "daily" else None)
    if order.kind == "daily" and day is None:
        raise InputError.at("day", Message("No work is recorded yet. Record some, or name the day."))
    language = order.language or access.project.language
    number, revision = next_number(evidence, order.kind, day, language)
    return Report(
        id=_report_id(access, order),
        project_id=access.project.id,
        kind=order.kind,
        day=day,
        number=number,
        revision=revision,
        language=language,
        complete=order.kind == "final" and evidence.open_items.complete,
        issued_at=evidence.at,
        issued_by=access.actor.name,
        head_seq=evidence.head.seq,
        head_hash=evidence.head.hash,
        attachment_id="",
    )
