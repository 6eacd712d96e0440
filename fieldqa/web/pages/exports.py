"""Download the project, or the installations that the list's filter shows, as a workbook or CSV."""

import io

from flask import Blueprint, Response, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.exported import count_matching
from fieldqa.services.jobs import ReportProgress, start_job
from fieldqa.services.temp_files import fetch, keep
from fieldqa.sheets.export import export_project
from fieldqa.sheets.writing import SHEET_NAMES
from fieldqa.store.tables import Json
from fieldqa.web.forms import requested_filter
from fieldqa.web.guard import allow

blueprint = Blueprint("exports", __name__, url_prefix="/p/<project_id>/export")

_WHILE_YOU_WAIT = 2000  # installations
_MEDIA_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


@blueprint.get("")
@allow(Permission.VIEW)
def download(access: Access) -> ResponseReturnValue:
    ending, table = request.args.get("format", "xlsx"), request.args.get("table", "log")
    if ending not in _MEDIA_TYPES or table not in SHEET_NAMES:
        raise NotFound
    csv_table, wanted = table if ending == "csv" else None, requested_filter()
    name = " ".join(f"{access.project.name} {csv_table or ''}".split()) + f".{ending}"
    with access.workspace.read() as session:
        is_short = count_matching(access, session, wanted) <= _WHILE_YOU_WAIT
    if is_short:
        return spreadsheet(name, export_project(access, wanted, csv_table, lambda done, total: None))
    here = url_for(".download")

    def work(report: ReportProgress) -> Json:
        return {"next": f"{here}/{keep(access, name, export_project(access, wanted, csv_table, report))}"}

    job_id = start_job(access.workspace, access.actor, "export", work, access.project.id)
    return redirect(url_for("jobs.show", job_id=job_id))


@blueprint.get("/<file_id>")
@allow(Permission.VIEW)
def finished(access: Access, file_id: str) -> ResponseReturnValue:
    file = fetch(access, file_id)
    return spreadsheet(file.name, file.data)


def spreadsheet(name: str, data: bytes) -> Response:
    media_type = _MEDIA_TYPES.get(name.rpartition(".")[2], "application/octet-stream")
    return send_file(io.BytesIO(data), media_type, as_attachment=True, download_name=name)
