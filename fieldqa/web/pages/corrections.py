"""Correct a record, or settle two that disagree. Only what the user changed or confirmed is sent."""

from datetime import datetime

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.reading import Reading
from fieldqa.services.access import Access, Permission
from fieldqa.services.details import detail_names
from fieldqa.services.errors import Forbidden
from fieldqa.services.installations import get_installation
from fieldqa.services.merge import GROUP, TIME_COLUMNS, Merged, merge
from fieldqa.services.submit import submit
from fieldqa.web.forms import Faults, by_group, faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("corrections", __name__)

_COLUMNS = {name: column for name, column in columns(Reading).items() if name not in ("tag", "detail", "anchor")}


@blueprint.route("/p/<project_id>/installations/<code>/correct", methods=["GET", "POST"])
@allow(Permission.CORRECT)
def correct(access: Access, code: str) -> ResponseReturnValue:
    """`?anchor=` corrects one anchor's values, not the group's."""
    anchor = request.args.get("anchor", type=int)
    with access.workspace.read() as session:
        row, names = get_installation(access, session, code), detail_names(access, session)
    merged = merge(row.observations)
    anchors = sorted({*range(1, row.anchors + 1), *(int(key) for key in merged if key)})
    if anchor is not None and anchor not in anchors:
        abort(404)
    record = merged.get(str(anchor or GROUP), {})
    stored = {name: _form_text(access, name, value.text) for name, value in record.items() if name in _COLUMNS}
    stored["detail"] = names[row.detail_id]
    if anchor is None:
        stored.setdefault("location", row.location or "")
    # What the form first showed, so that a value which someone else has changed since is not put back.
    shown = {name: request.form.get(f"was-{name}", stored.get(name, "")) for name in (*_COLUMNS, "detail")}

    faults: Faults = {}
    if request.method == "POST":
        try:
            _save(access, row.tag, anchor, shown)
            flash(_("Saved. The earlier values stay in the history."))
            return redirect(url_for("installations.show", code=row.id))
        except InputError as error:
            faults = faults_by_field(error)
        except Forbidden as error:
            faults = {None: [error.message]}
    page = render_template(
        "installations/correct.html",
        row=row,
        anchor=anchor,
        anchors=anchors,
        names=list(names.values()),
        groups=by_group(_COLUMNS),
        shown=shown,
        values=shown | request.form.to_dict(),
        doubted=[name for name, value in record.items() if _is_doubted(name, value)],
        faults=faults,
    )
    return page, 422 if faults else 200


def _save(access: Access, tag: str, anchor: int | None, shown: dict[str, str]) -> None:
    form = request.form
    confirmed = form.getlist("confirm")
    values = {
        name: form[name]
        for name, was in shown.items()
        if name in form and (form[name].split() != was.split() or name in confirmed)
    }
    if not values:
        raise InputError.at(None, Message("Nothing was changed."))
    detail = values.pop("detail", None)
    data = {"tag": tag, "detail": detail, "anchor": anchor, "values": values, "reason": form.get("reason", "")}
    submit(access, "correction", data)


def _form_text(access: Access, name: str, text: str) -> str:
    if name not in TIME_COLUMNS:
        return text
    local = datetime.fromisoformat(text).astimezone(access.zone).replace(tzinfo=None)
    # As a browser's picker writes it, or an untouched time would look changed.
    return local.isoformat(timespec="seconds" if local.second else "minutes")


def _is_doubted(name: str, value: Merged) -> bool:
    """A value that may be right as it stands, and only needs someone to say so."""
    doubtful_clock = name in TIME_COLUMNS and value.standing.observation["clock_doubtful"]
    return bool(value.rivals or doubtful_clock or value.standing.basis == "assumed")
