"""Make, find and list projects."""

import secrets
from collections.abc import Iterable, Mapping, Sequence
from uuid import UUID, uuid4

from sqlalchemy import insert
from sqlmodel import col, select

from fieldqa.model.columns import columns
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row
from fieldqa.model.project import ProjectSettings
from fieldqa.services.access import OPERATOR, ROLES, Access, Actor
from fieldqa.services.entries.batch import Batch
from fieldqa.services.errors import Forbidden, NotFound
from fieldqa.services.submit import Sent, apply_entries, check_entry
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.ids import new_id
from fieldqa.store.ledger import blank
from fieldqa.store.site_tables import Member
from fieldqa.store.tables import Head, Project


def create_project(
    workspace: Workspace,
    actor: Actor,
    values: Mapping[str, str],
    roles: Iterable[str] = (),
    then: Sequence[Sent] = (),
    entry_id: UUID | None = None,
) -> Access:
    """A new project with the `values` of ProjectSettings, in which its maker has `roles`.

    The entries in `then` are stored with it, so a refused one leaves no empty project behind.
    """
    if not actor.is_admin:
        raise Forbidden(Message("Only an administrator can create a project."))
    settings = parse_row(ProjectSettings, values)
    facts = {name: getattr(settings, name) for name in columns(ProjectSettings)}
    project_id = new_id()
    project = blank(
        Project, id=project_id, project_id=project_id, seed=secrets.token_hex(16), created_at=now(), **facts
    )
    own = set() if actor == OPERATOR else set(roles) & set(ROLES)
    access = Access(workspace, actor, project, frozenset(own | {"operator" if actor == OPERATOR else "admin"}))
    first = {"id": entry_id or uuid4(), "kind": "project", "data": {"values": dict(values)}}
    entries = [check_entry(access, sent) for sent in (first, *then)]
    with workspace.database.transaction() as connection:
        connection.execute(insert(Head).values(vars(blank(Head, project_id=project_id))))
        for role in own:
            connection.execute(insert(Member).values(user_id=actor.id, project_id=project_id, role=role))
        batch = Batch(access, connection)
        apply_entries(batch, entries)
        batch.write()
    return access


def settings_of(project: Project) -> dict[str, str]:
    """The values that a `project` entry takes."""
    return {name: value for name in columns(ProjectSettings) if (value := getattr(project, name)) is not None}


def list_projects(workspace: Workspace, actor: Actor) -> list[Project]:
    query = select(Project).order_by(Project.name)
    if not actor.is_admin:
        query = query.where(col(Project.id).in_(select(Member.project_id).where(Member.user_id == actor.id)))
    with workspace.read() as session:
        return list(session.exec(query))


def find_project(workspace: Workspace, name: str) -> Project:
    """By name or id, for the command line."""
    projects = list_projects(workspace, OPERATOR)
    for project in projects:
        if name.strip() in (project.name, project.id):
            return project
    if not projects:
        raise NotFound(Message("There is no project yet. `fieldqa import` or the web app makes one."))
    names = tuple(project.name for project in projects)
    raise NotFound(Message("There is no project {name}. The projects are: {names}.", name=name, names=names))
