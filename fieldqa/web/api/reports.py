"""Issuing and fetching reports."""

from datetime import date
from typing import Literal

from flask import Response
from pydantic import BaseModel, Field

from fieldqa.services.access import Access, Permission
from fieldqa.services.attachments import get_attachment
from fieldqa.services.entries.shapes import Shape, Text
from fieldqa.services.reports import PAGE_SIZE, get_report, list_reports
from fieldqa.services.workspace import now
from fieldqa.store.ids import new_id
from fieldqa.store.tables import Json, Report
from fieldqa.web.api import answers
from fieldqa.web.api.operations import idempotency_key, json_response, operation
from fieldqa.web.api.views import Place, picked


class NewReport(Shape):
    kind: Literal["daily", "proof", "nonconformance", "log", "final"]
    day: date | None = Field(None, description="A daily report with none is of the latest day with work")
    language: Text | None = Field(None, description="The project's if none")


class ReportPaging(BaseModel):
    after: Place = 0


def _show(report: Report) -> Json:
    return picked(report, *answers.Report.model_fields)


@operation("GET /projects/<project_id>/reports", Permission.VIEW, answers.Page[answers.Report], query=ReportPaging)
def get_reports(access: Access, query: ReportPaging) -> Json:
    """List the issued reports, the newest first."""
    with access.workspace.read() as session:
        reports = [report for report, _ in list_reports(access, session, query.after)]
    following = str(reports[-1].seq) if len(reports) == PAGE_SIZE else None
    return {"items": [_show(report) for report in reports], "next": following}


@operation("POST /projects/<project_id>/reports", Permission.ISSUE_LOG, answers.Report, body=NewReport, creates=True)
def add_report(access: Access, body: NewReport) -> Response:
    """Issue a report. It is stored and never changes; issuing it again makes a revision."""
    from fieldqa.reports.issue import Order, issue_report

    began = now()
    order = Order(body.kind, body.day, body.language, key=str(idempotency_key() or new_id()))
    report = issue_report(access, order).report
    return json_response(_show(report), 201 if report.issued_at >= began else 200)


@operation("GET /projects/<project_id>/reports/<report_id>/pdf", Permission.VIEW, None)
def get_report_pdf(access: Access, report_id: str) -> Response:
    """Download an issued report."""
    _, content = get_attachment(access, get_report(access, report_id).attachment_id)
    return Response(content, mimetype="application/pdf")
