"""Details: the list, one detail with its revisions, and the form that enters or revises one."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.checks.detail import DetailResult
from fieldqa.model.detail import LOADS, PROOF
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.services import details
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import design_of
from fieldqa.services.entries.backlog import AT_ONCE
from fieldqa.services.jobs import ReportProgress, start_job
from fieldqa.services.submit import submit, submit_all
from fieldqa.store.tables import Json, StoredDetail
from fieldqa.web.context import display
from fieldqa.web.detail_form import GROUPS, DetailForm
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("details", __name__, url_prefix="/p/<project_id>/details")


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    with access.workspace.read() as session:
        rows, states = details.list_details(access, session), details.states_by_detail(access, session)
        outcomes = details.outcomes_with_tests(access, session, rows)
    return render_template("details/index.html", details=rows, states=states, outcomes=outcomes)


@blueprint.get("/<detail_id>")
@allow(Permission.VIEW)
def show(access: Access, detail_id: str) -> ResponseReturnValue:
    with access.workspace.read() as session:
        detail = details.get_detail(access, session, detail_id)
        return render_template(
            "details/show.html",
            detail=detail,
            design=design_of(detail, access.workspace.catalog(session.connection())),
            states=details.states_by_detail(access, session)[detail.id],
            outcome=details.outcomes_with_tests(access, session, [detail])[detail.id],
            revisions=details.revisions_of(session, detail),
            groups=GROUPS,
            LOADS=LOADS,
        )


@blueprint.route("/new", methods=["GET", "POST"])
@allow(Permission.DESIGN)
def create(access: Access) -> ResponseReturnValue:
    """`?like=` starts from another detail's values."""
    if request.method == "POST":
        return _receive(access, None)
    like = request.args.get("like")
    rows = [row | {"detail": ""} for row in _stored(access, like).rows] if like else []
    return _page(DetailForm.of_rows(rows, access.workspace.catalog(), access.context), None)


@blueprint.route("/<detail_id>/revise", methods=["GET", "POST"])
@allow(Permission.DESIGN)
def revise(access: Access, detail_id: str) -> ResponseReturnValue:
    detail = _stored(access, detail_id)
    if request.method == "POST":
        return _receive(access, detail)
    return _page(DetailForm.of_rows(detail.rows, access.workspace.catalog(), access.context), detail)


@blueprint.post("/preview")
@allow(Permission.DESIGN)
def preview(access: Access) -> ResponseReturnValue:
    """The live part of the form. It stores nothing."""
    form = DetailForm(request.form.to_dict(), access.workspace.catalog(), access.context)
    return {
        "html": render_template("details/preview.html", **_previewed(form)),
        "hidden": form.hidden,
        "options": _options_as_text(form),
    }


def _stored(access: Access, detail_id: str) -> StoredDetail:
    with access.workspace.read() as session:
        return details.get_detail(access, session, detail_id)


def _receive(access: Access, detail: StoredDetail | None) -> ResponseReturnValue:
    values = request.form.to_dict() | ({"detail": detail.name} if detail else {})
    form = DetailForm(values, access.workspace.catalog(), access.context)
    if "add_case" in values:
        return _page(form.with_case_added(), detail)
    if "remove_case" in values:
        return _page(form.without_case(values["remove_case"]), detail)

    faults = _objections(access, form, detail)
    try:
        form.check()
        if not faults:
            data = {"rows": form.rows, "reason": values.get("reason", "")}
            if detail and _has_many(access, detail):
                return _revise_with_progress(access, detail, data)
            receipt = submit(access, "detail", data)
            unchanged = detail and receipt.outcome and receipt.outcome["revision"] == detail.revision
            flash(_("Nothing was changed.") if unchanged else _("Saved."))
            return redirect(
                url_for(".show", detail_id=receipt.subject, revised=1 if detail and not unchanged else None)
            )
    except InputError as error:
        faults += error.faults
    return _page(form, detail, faults_by_field(InputError(faults))), 422


def _has_many(access: Access, detail: StoredDetail) -> bool:
    with access.workspace.read() as session:
        return details.states_by_detail(access, session)[detail.id].total() > AT_ONCE


def _revise_with_progress(access: Access, detail: StoredDetail, data: Json) -> ResponseReturnValue:
    shown = url_for(".show", detail_id=detail.id, revised=1)

    def work(report: ReportProgress) -> Json:
        submit_all(access, [{"kind": "detail", "data": data}], report)
        return {"next": shown}

    job_id = start_job(access.workspace, access.actor, "revision", work, access.project.id)
    return redirect(url_for("jobs.show", job_id=job_id))


def _objections(access: Access, form: DetailForm, detail: StoredDetail | None) -> list[Fault]:
    """What is wrong with saving now, whatever the design's values."""
    value = form.values.get
    faults = []
    if detail is None:
        with access.workspace.read() as session:
            if value("detail", "").strip() in details.detail_names(access, session).values():
                faults.append(
                    Fault(Message("A detail has this name already. Revise it, or use another name."), "detail")
                )
    else:
        if not value("reason", "").strip():
            faults.append(Fault(Message("This value is required."), "reason"))
        if value("revision") != str(detail.revision):
            message = Message(
                "{name} revised this detail while your form was open. Saving again replaces their values with yours.",
                name=detail.revised_by,
            )
            faults.append(Fault(message))
    rule = value("proof_rule")
    if rule and rule != (detail and detail.rows[0].get("proof_rule")) and not value("confirmed"):
        faults.append(
            Fault(Message("Confirm the preset, or leave the rule blank and give your own load."), "confirmed")
        )
    return faults


def _page(form: DetailForm, detail: StoredDetail | None, faults: Faults | None = None) -> str:
    return render_template(
        "details/form.html",
        detail=detail,
        groups=GROUPS,
        options=_options_as_text(form),
        faults=faults,
        LOADS=LOADS,
        PROOF=PROOF,
        **_previewed(form),
    )


def _previewed(form: DetailForm) -> dict[str, object]:
    design: DetailResult | None = None
    lacking: Faults = {}
    try:
        # A name changes nothing in the result, so the strength need not wait for one.
        design = DetailForm({**form.values, "detail": "A"}, form.catalog, form.context).check()
    except InputError as error:
        lacking = faults_by_field(error)
    return {"form": form, "design": design, "lacking": lacking}


def _options_as_text(form: DetailForm) -> dict[str, list[tuple[str, str]]]:
    return {name: [(value, display().text(text)) for value, text in options] for name, options in form.options.items()}
