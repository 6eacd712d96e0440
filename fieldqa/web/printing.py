"""What the pages that make a PDF share: reading their forms, and drawing it beside the requests."""

from collections.abc import Callable, Collection
from io import BytesIO
from typing import TYPE_CHECKING, Any

from flask import Response, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from fieldqa.model.columns import Column
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_value
from fieldqa.services.access import Access
from fieldqa.services.jobs import ReportProgress, start_job
from fieldqa.services.temp_files import keep
from fieldqa.store.tables import Json

if TYPE_CHECKING:
    from fieldqa.reports.kit.canvas import Pdf


def typed(name: str, column: Column, blank: Any = None) -> Any:
    """A field of the form that was sent. It is required unless `blank` says what a blank stands for."""
    try:
        value = parse_value(column, request.form.get(name, ""))
    except InputError as error:
        raise InputError.at(name, error.faults[0].message) from None
    if value is None and blank is None:
        raise InputError.at(name, Message("This value is required."))
    return blank if value is None else value


def chosen(name: str, choices: Collection[str], blank: str) -> str:
    value = request.form.get(name) or blank
    if value not in choices:
        raise InputError.at(name, Message("“{text}” is not one of: {choices}.", text=value, choices=tuple(choices)))
    return value


def send_pdf(content: bytes, name: str) -> Response:
    response = send_file(BytesIO(content), "application/pdf", download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response


def pdf_job(access: Access, name: str, draw: Callable[[ReportProgress], "Pdf"]) -> ResponseReturnValue:
    """Show the progress, then the PDF. A warning holds the page until it has been read."""
    address = url_for("reports.printed")

    def work(progress: ReportProgress) -> Json:
        pdf = draw(progress)
        file_id = keep(access, name, pdf.content)
        return {"next": f"{address}?file={file_id}", "message": pdf.warning and pdf.warning.to_json()}

    job_id = start_job(access.workspace, access.actor, "print", work, access.project.id)
    return redirect(url_for("jobs.show", job_id=job_id))
