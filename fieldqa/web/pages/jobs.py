"""The progress of long work. When it is done the page goes on to the result's `next`, else the query's."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from fieldqa.model.messages import Message
from fieldqa.services.jobs import get_job, job_errors
from fieldqa.web.context import actor, enter_project, workspace
from fieldqa.web.forms import our_path
from fieldqa.web.guard import signed_in

blueprint = Blueprint("jobs", __name__)


@blueprint.get("/jobs/<job_id>")
@signed_in
def show(job_id: str) -> ResponseReturnValue:
    job = get_job(workspace(), actor(), job_id)
    if job.project_id:
        enter_project(job.project_id)
    message = job.result.get("message")
    return render_template(
        "job.html",
        job=job,
        errors=job_errors(job),
        message=message and Message.from_json(message),
        next=our_path(job.result.get("next") or request.args.get("next", "")),
    )
