"""Previewing, issuing, listing and downloading reports, and the public page that a report's QR code opens."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldqa.model.columns import Column
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.access import Access, Permission
from fieldqa.services.attachments import get_attachment
from fieldqa.services.errors import NotFound
from fieldqa.services.evidence import read_evidence
from fieldqa.services.images import decode_base64, read_picture
from fieldqa.services.jobs import ReportProgress, start_job
from fieldqa.services.reports import KINDS, PAGE_SIZE, authenticate, get_report, list_reports, open_counts, reference
from fieldqa.services.temp_files import fetch
from fieldqa.store.ids import new_id
from fieldqa.store.tables import Json
from fieldqa.web.context import workspace
from fieldqa.web.forms import faults_by_field
from fieldqa.web.guard import allow, public
from fieldqa.web.printing import pdf_job, send_pdf, typed

if TYPE_CHECKING:
    from fieldqa.reports.issue import Order

blueprint = Blueprint("reports", __name__)
blueprint.add_app_template_global(reference, "report_reference")

_LIST = "/p/<project_id>/reports"
_PURPOSES = {
    "daily": Message("What was installed, found and tested on one day."),
    "proof": Message("Each test with its rule, jack and result, and tests made against tests required."),
    "nonconformance": Message("Each deviation, with the engineer's decision."),
    "log": Message("Every installation as it was recorded."),
    "final": Message("Closes the project, or lists what is still open."),
}


@blueprint.get(_LIST)
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    before = request.args.get("after", 0, type=int)
    with access.workspace.read() as session:
        rows = list_reports(access, session, before if 0 < before < 2**31 else None)
    # A statement stays on file as it was issued, but must not go on reading as the project's state.
    closing = (report for report, superseded in rows if report.kind == "final" and report.complete and not superseded)
    return render_template(
        "reports/index.html",
        overtaken={report.id for report in closing if authenticate(access.workspace, report.id).status != "current"},
        kinds=KINDS,
        offered={name: purpose for name, purpose in _PURPOSES.items() if access.can(KINDS[name].permission)},
        rows=rows,
        issued=next((report for report, _ in rows if report.id == request.args.get("issued")), None),
        after=rows[-1][0].seq if len(rows) == PAGE_SIZE else None,
    )


@blueprint.get(f"{_LIST}/new/<kind>")
@allow(Permission.ISSUE_LOG)
def new(access: Access, kind: str) -> ResponseReturnValue:
    return _form(access, kind, {"language": access.project.language, "key": new_id()})


@blueprint.post(f"{_LIST}/new/<kind>")
@allow(Permission.ISSUE_LOG)
def make(access: Access, kind: str) -> ResponseReturnValue:
    from fieldqa.reports.issue import check_order, draft_report, issue_report

    try:
        check_order(access, order := _order(kind))
    except InputError as error:
        return _form(access, kind, request.form, error), 422
    if "preview" in request.form:
        return pdf_job(access, f"{kind}-draft.pdf", lambda progress: draft_report(access, order, progress))
    listing = url_for(".index")

    def work(progress: ReportProgress) -> Json:
        report, warning = issue_report(access, order, progress)
        return {"next": f"{listing}?issued={report.id}", "message": warning and warning.to_json()}

    job_id = start_job(access.workspace, access.actor, "report", work, access.project.id)
    return redirect(url_for("jobs.show", job_id=job_id))


@blueprint.get(f"{_LIST}/<report_id>.pdf")
@allow(Permission.VIEW)
def download(access: Access, report_id: str) -> ResponseReturnValue:
    report = get_report(access, report_id)
    name = f"{KINDS[report.kind].prefix}-{report.number:03}-r{report.revision}.pdf"
    return send_pdf(get_attachment(access, report.attachment_id)[1], name)


@blueprint.get("/p/<project_id>/printed")
@allow(Permission.VIEW)
def printed(access: Access) -> ResponseReturnValue:
    """A draft or a sheet of labels, for whoever asked for it."""
    file = fetch(access, request.args.get("file", ""))
    return send_pdf(file.data, file.name)


@blueprint.get("/r/<report_id>")
@public
def check(report_id: str) -> ResponseReturnValue:
    try:
        found = authenticate(workspace(), report_id)
    except NotFound:
        return render_template("reports/check.html", found=None), 404
    return render_template("reports/check.html", found=found, kind=KINDS[found.report.kind])


def _order(kind: str) -> "Order":
    from fieldqa.reports.compose import Signatures
    from fieldqa.reports.issue import Order

    form = request.form
    issuer, witness = (
        read_picture(decode_base64(form[name]), "signature").data if form.get(name) else None
        for name in ("issuer_ink", "witness_ink")
    )
    signatures = Signatures(issuer, typed("witness", Column(""), ""), witness)
    day = typed("day", Column("", "date"), "") or None
    return Order(kind, day, form.get("language"), signatures, form.get("key") or new_id())


def _form(access: Access, kind: str, values: Mapping[str, str], error: InputError | None = None) -> str:
    if kind not in KINDS:
        raise NotFound
    access.require(KINDS[kind].permission)
    with read_evidence(access) as evidence:
        latest_day = evidence.latest_day() if kind == "daily" else None
        open_items = evidence.open_items if kind == "final" else None
    return render_template(
        "reports/new.html",
        name=kind,
        kind=KINDS[kind],
        purpose=_PURPOSES[kind],
        values={"day": str(latest_day or ""), **dict(values.items())},
        faults=faults_by_field(error) if error else None,
        firm=access.workspace.setting("firm"),
        open_counts=open_items and open_counts(open_items),
    )
