"""A user's projects, each with what is open in it."""

from collections import Counter, defaultdict

from sqlmodel import col, select

from fieldqa.services.access import Actor
from fieldqa.services.projects import list_projects
from fieldqa.services.workspace import Workspace
from fieldqa.store.tables import Project
from fieldqa.store.tallies import Tally


def projects_with_standings(workspace: Workspace, actor: Actor) -> list[tuple[Project, Counter[str]]]:
    projects = list_projects(workspace, actor)
    query = select(Tally).where(col(Tally.project_id).in_([each.id for each in projects]), Tally.kind == "standing")
    standings: dict[str, Counter[str]] = defaultdict(Counter)
    with workspace.read() as session:
        for tally in session.exec(query):
            standings[tally.project_id][tally.first] = tally.count
    return [(project, standings[project.id]) for project in projects]
