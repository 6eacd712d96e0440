"""Who may do what in a project. Every service that touches one takes an `Access` and asks it first."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Any, cast
from zoneinfo import ZoneInfo

from sqlalchemy import and_, bindparam, select
from sqlmodel import col

from fieldqa.model.display import Display
from fieldqa.model.parse import Context
from fieldqa.model.quantity import UnitSystem
from fieldqa.services.errors import Forbidden, NotFound
from fieldqa.services.workspace import Workspace
from fieldqa.store.ledger import plain, table_of
from fieldqa.store.prepared import Prepared
from fieldqa.store.site_tables import Member
from fieldqa.store.tables import Project

ROLES = ("contractor", "inspector", "engineer", "viewer", "admin")


class Permission(Enum):
    VIEW = "view"
    RECORD = "record"  # observations and imported logs
    CORRECT = "correct"
    PREPARE = "prepare"  # labels, planned installations, plans, pins, photos and signatures
    INSPECT = "inspect"  # witness, draw the sample, record proof tests
    REGISTER = "register"  # people's certificates and jacks
    DESIGN = "design"  # details and their revisions
    DECIDE = "decide"
    ISSUE_LOG = "issue-log"  # the contractor's log
    ISSUE_REPORT = "issue-report"  # every other report
    MANAGE = "manage"  # settings and members


_GRANTS = {
    Permission.VIEW: set(ROLES),
    Permission.RECORD: {"contractor", "inspector"},
    Permission.CORRECT: {"contractor", "inspector", "engineer"},
    Permission.PREPARE: {"contractor", "inspector", "engineer", "admin"},
    Permission.INSPECT: {"inspector"},
    Permission.REGISTER: {"inspector", "engineer", "admin"},
    Permission.DESIGN: {"inspector", "engineer", "admin"},
    Permission.DECIDE: {"engineer"},
    Permission.ISSUE_LOG: {"contractor", "inspector", "engineer"},
    Permission.ISSUE_REPORT: {"inspector", "engineer"},
    Permission.MANAGE: {"admin"},
}


@dataclass(frozen=True, slots=True)
class Actor:
    id: str
    name: str
    is_admin: bool = False  # of the site, and so of every project


# Whoever runs a command holds the data folder itself, so no role could bind them.
OPERATOR = Actor("operator", "Command line", is_admin=True)


@dataclass(frozen=True)
class Access:
    """One actor in one project."""

    workspace: Workspace
    actor: Actor
    project: Project
    roles: frozenset[str]

    def can(self, permission: Permission) -> bool:
        return "operator" in self.roles or not self.roles.isdisjoint(_GRANTS[permission])

    def require(self, permission: Permission) -> None:
        if not self.can(permission):
            raise Forbidden

    def role_for(self, permission: Permission) -> str:
        """The role in which the actor does this: the weightiest of those that allow it."""
        self.require(permission)
        allowed = self.roles & (_GRANTS[permission] | {"operator"})
        order = ("engineer", "inspector") if permission is Permission.DESIGN else ("inspector", "engineer")
        return next(role for role in ("operator", *order, "contractor", "admin", "viewer") if role in allowed)

    @cached_property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.project.timezone)

    @cached_property
    def context(self) -> Context:
        return Context(cast(UnitSystem, self.project.units), self.zone, cast(Any, self.project.dates))

    def display(self, language: str = "en") -> Display:
        return Display(cast(UnitSystem, self.project.units), self.zone, language)


_PROJECT_WITH_ROLES = Prepared(
    select(table_of(Project), col(Member.role))
    .outerjoin(table_of(Member), and_(col(Member.project_id) == Project.id, col(Member.user_id) == bindparam("user")))
    .where(col(Project.id) == bindparam("project"))
)


def enter(workspace: Workspace, actor: Actor, project_id: str) -> Access:
    """The actor's access to a project. One that they are not in is not found."""
    if not project_id.isalnum():
        raise NotFound
    with workspace.database.engine.connect() as connection:
        rows = _PROJECT_WITH_ROLES.rows(connection, user=actor.id, project=project_id)
    roles = {row["role"] for row in rows if row["role"]}
    if actor.is_admin:
        roles.add("operator" if actor == OPERATOR else "admin")
    if not rows or not roles:
        raise NotFound
    project = plain(Project, {name: value for name, value in rows[0].items() if name != "role"})
    return Access(workspace, actor, project, frozenset(roles))
