"""Recall: every anchor that a lot, an installer or a jack touched."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from fieldqa.services.access import Access, Permission
from fieldqa.services.details import detail_names
from fieldqa.services.errors import NotFound
from fieldqa.services.recall import SUBJECTS, Recall, suggestions
from fieldqa.sheets.writing import Sheet, as_csv
from fieldqa.web.guard import allow
from fieldqa.web.pages.exports import spreadsheet

blueprint = Blueprint("recall", __name__, url_prefix="/p/<project_id>/recall")


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    subject, name = _asked()
    with access.workspace.read() as session:
        recall = Recall(access, session, subject, name) if name else None
        return render_template(
            "recall/index.html",
            subjects=SUBJECTS,
            subject=subject,
            name=name,
            suggestions=suggestions(access, session, subject),
            names=detail_names(access, session),
            count=recall and recall.count(),
            page=recall and recall.page(request.args.get("after", "")),
        )


@blueprint.get("/anchors.csv")
@allow(Permission.VIEW)
def download(access: Access) -> ResponseReturnValue:
    """One row for each anchor."""
    subject, name = _asked()
    if not name:
        raise NotFound
    text = access.display().text
    headers = ("tag", "anchor", "detail", "location", f"injected_at ({access.project.timezone})", "verdict", "decision")
    with access.workspace.read() as session:
        details = detail_names(access, session)
        rows = (
            (row.tag, anchor, details[row.detail_id], row.location, text(row.injected_at), row.state, row.decision)
            for row, anchors, _ in Recall(access, session, subject, name)
            for anchor in anchors
        )
        return spreadsheet(f"recall-{subject}.csv", as_csv(Sheet("log", headers, rows), lambda: None))


def _asked() -> tuple[str, str]:
    subject = request.args.get("by", "")
    return subject if subject in SUBJECTS else SUBJECTS[0], request.args.get("name", "").strip()
