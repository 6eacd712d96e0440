"""The caller, and their projects."""

from flask import Response, request
from flask_wtf.csrf import generate_csrf
from pydantic import Field

from fieldqa.services.access import Access, Actor, Permission, enter
from fieldqa.services.entries.shapes import ValuesData
from fieldqa.services.journal import project_of_entry
from fieldqa.services.paging import page_of
from fieldqa.services.projects import create_project, list_projects, settings_of
from fieldqa.services.submit import submit
from fieldqa.store.tables import Json, Project
from fieldqa.web import context
from fieldqa.web.api import answers
from fieldqa.web.api.operations import idempotency_key, json_response, operation
from fieldqa.web.api.views import Paging, show_page


class NewProject(ValuesData):
    roles: list[answers.Role] = Field(default_factory=list, description="The caller's own roles in it")


def _show(project: Project) -> Json:
    return {"id": project.id, "values": settings_of(project)}


@operation("GET /session", None, answers.Session)
def get_session(actor: Actor) -> Json:
    """Say who is calling."""
    token = None if "Authorization" in request.headers else generate_csrf()
    return {"user": {"id": actor.id, "name": actor.name}, "csrf_token": token}


@operation("GET /projects", None, answers.Page[answers.Project], query=Paging)
def get_projects(actor: Actor, query: Paging) -> Json:
    """List the caller's projects, by name."""
    projects = sorted(list_projects(context.workspace(), actor), key=lambda project: project.name)
    later = [project for project in projects if project.name > query.after]
    return show_page(page_of(later, lambda project: project.name, query.limit), _show)


@operation("POST /projects", None, answers.Project, body=NewProject, creates=True)
def add_project(actor: Actor, body: NewProject) -> Response:
    """Create a project. Only a site administrator can."""
    workspace, key = context.workspace(), idempotency_key()
    if key and (made := project_of_entry(workspace, key)):
        access = enter(workspace, actor, made)
        submit(access, "project", {"values": body.values}, key)  # refuses other content under the same key
        return json_response(_show(access.project))
    return json_response(_show(create_project(workspace, actor, body.values, body.roles, entry_id=key).project), 201)


@operation("GET /projects/<project_id>", Permission.VIEW, answers.Project)
def get_project(access: Access) -> Json:
    """Get a project's settings."""
    return _show(access.project)
