"""Import spreadsheets: upload, check how the columns were understood, preview, confirm."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import MOST_CHARACTERS
from fieldqa.model.project import ProjectSettings
from fieldqa.model.quantity import SYSTEM_UNITS, UNIT_SYSTEMS
from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.jobs import ReportProgress, start_job
from fieldqa.sheets.drafts import new_draft, open_draft, review_draft
from fieldqa.sheets.grid import MAX_FILE_BYTES, MAX_ROWS, MEGABYTE
from fieldqa.sheets.headers import ROW_TYPES, Meaning, header_key, header_units
from fieldqa.sheets.importing import remember_choices
from fieldqa.sheets.template import template_workbook
from fieldqa.store.tables import Json
from fieldqa.web.context import display
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow
from fieldqa.web.pages.exports import spreadsheet

blueprint = Blueprint("imports", __name__, url_prefix="/p/<project_id>/import")

_TABLES = ("schedule", "log", "tests")
_WHILE_YOU_WAIT = 60_000  # bytes


@blueprint.route("", methods=["GET", "POST"])
@allow(Permission.PREPARE)
def start(access: Access) -> ResponseReturnValue:
    faults: Faults = {}
    if request.method == "POST":
        sent = {kind: file for kind in _TABLES if (file := request.files.get(kind))}
        if sent:
            uploads = {kind: (_file_name(file.filename or kind), file.read()) for kind, file in sent.items()}
            return _review(access, new_draft(access, uploads))
        faults = faults_by_field(InputError.at(None, Message("Choose at least one file.")))
    page = render_template("imports/start.html", faults=faults, rows=MAX_ROWS, megabytes=MAX_FILE_BYTES // MEGABYTE)
    return page, 422 if faults else 200


@blueprint.get("/templates/<table>")
@allow(Permission.PREPARE)
def template(access: Access, table: str) -> ResponseReturnValue:
    if table not in (*_TABLES, "job"):
        raise NotFound
    return spreadsheet(f"{table}.xlsx", template_workbook(access, _TABLES if table == "job" else [table], display()))


@blueprint.get("/<draft_id>")
@allow(Permission.PREPARE)
def preview(access: Access, draft_id: str) -> ResponseReturnValue:
    draft = open_draft(access, draft_id)
    return render_template(
        "imports/stored.html" if draft["preview"].get("stored") else "imports/preview.html",
        draft=draft,
        preview=draft["preview"],
        known={kind: columns(row_type) for kind, row_type in ROW_TYPES.items()},
        settings=columns(ProjectSettings),
        header_units=header_units,
        unit_in=lambda column: SYSTEM_UNITS[draft["units"]].get(column.dimension),
        message=Message.from_json,
    )


@blueprint.post("/<draft_id>")
@allow(Permission.PREPARE)
def revise(access: Access, draft_id: str) -> ResponseReturnValue:
    """Only what was previewed can be confirmed: after any change the preview is shown again."""
    draft = open_draft(access, draft_id)
    choices = _changed_meanings(draft["preview"].get("tables", []))
    if choices:
        remember_choices(access, choices)
    allowed = {"units": UNIT_SYSTEMS, "dates": ("mdy", "dmy", "")}
    revised = draft | {name: request.form[name] for name in allowed if request.form.get(name) in allowed[name]}
    return _review(access, revised, confirmed="confirm" in request.form and revised == draft and not choices)


def _file_name(sent: str) -> str:
    name = sent.replace("\\", "/").rpartition("/")[2]
    return "".join(filter(str.isprintable, name))[-MOST_CHARACTERS:]


def _changed_meanings(tables: list[Json]) -> dict[str, dict[str, Meaning]]:
    changed: dict[str, dict[str, Meaning]] = {}
    for number, table in enumerate(tables):
        known = columns(ROW_TYPES[table["kind"]])
        for index, heading in enumerate(table["headings"]):
            name, unit = (request.form.get(f"{part}-{number}-{index}", heading[part]) for part in ("name", "unit"))
            if (name, unit) != (heading["name"], heading["unit"]):
                column = known.get(name)
                meaning = Meaning(name, unit if unit in header_units(column) else None) if column else Meaning()
                changed.setdefault(table["kind"], {})[header_key(heading["header"])] = meaning
    return changed


def _review(access: Access, draft: Json, *, confirmed: bool = False) -> ResponseReturnValue:
    here = url_for(".start")

    def work(report: ReportProgress) -> Json:
        return {"next": f"{here}/{review_draft(access, draft, report, confirmed=confirmed)}"}

    if draft["bytes"] <= _WHILE_YOU_WAIT:
        return redirect(work(lambda done, total: None)["next"])
    job_id = start_job(access.workspace, access.actor, "import", work, access.project.id)
    return redirect(url_for("jobs.show", job_id=job_id))
