"""The list of projects, a new one, and a project's settings."""

from collections.abc import Mapping
from functools import cache
from zoneinfo import available_timezones

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.project import ProjectSettings
from fieldqa.services.access import Access, Permission
from fieldqa.services.portfolio import projects_with_standings
from fieldqa.services.projects import create_project, settings_of
from fieldqa.services.submit import submit
from fieldqa.web.context import actor, workspace
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow, signed_in, site_admin

blueprint = Blueprint("projects", __name__)


@blueprint.get("/")
@signed_in
def index() -> ResponseReturnValue:
    projects = projects_with_standings(workspace(), actor())
    return render_template("projects/index.html", projects=projects, may_create=actor().is_admin)


@blueprint.route("/projects/new", methods=["GET", "POST"])
@site_admin
def create() -> ResponseReturnValue:
    if request.method != "POST":
        return _form({}, roles=["inspector"])
    roles = request.form.getlist("roles")
    try:
        access = create_project(workspace(), actor(), _typed(), roles)
    except InputError as error:
        return _form(request.form, faults_by_field(error), roles), 422
    flash(_("The project is ready. Next, enter or import its details."))
    return redirect(url_for("overview.show", project_id=access.project.id))


@blueprint.route("/p/<project_id>/settings", methods=["GET", "POST"])
@allow(Permission.MANAGE)
def settings(access: Access) -> ResponseReturnValue:
    if request.method != "POST":
        return _form(settings_of(access.project))
    try:
        submit(access, "project", {"values": _typed()})
    except InputError as error:
        return _form(request.form, faults_by_field(error)), 422
    flash(_("Saved."))
    return redirect(url_for(".settings"))


def _typed() -> dict[str, str]:
    return {name: request.form.get(name, "") for name in columns(ProjectSettings)}


def _form(values: Mapping[str, str], faults: Faults | None = None, roles: list[str] | None = None) -> str:
    return render_template(
        "projects/form.html",
        columns=columns(ProjectSettings),
        zones=_zones(),
        values=values,
        faults=faults,
        roles=roles,
    )


@cache
def _zones() -> list[tuple[str, str]]:
    regions = (
        "Africa/",
        "America/",
        "Antarctica/",
        "Asia/",
        "Atlantic/",
        "Australia/",
        "Europe/",
        "Indian/",
        "Pacific/",
    )
    names = sorted(name for name in available_timezones() if name.startswith(regions))
    return [("", "—"), ("UTC", "UTC"), *((name, name.replace("_", " ")) for name in names)]
