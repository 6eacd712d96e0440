"""The demo: two invented jobs, entered through the ordinary services and dated back from now."""

import secrets
from typing import NamedTuple

from fieldqa.services.access import OPERATOR, ROLES, Actor, enter
from fieldqa.services.accounts import actor_of, add_user
from fieldqa.services.demo import garage, school
from fieldqa.services.demo.site import Site
from fieldqa.services.firm import set_firm
from fieldqa.services.members import set_roles
from fieldqa.services.projects import create_project
from fieldqa.services.workspace import Workspace

_WORKING_ROLES = ("contractor", "inspector", "engineer")


class SignIn(NamedTuple):
    username: str
    password: str


def build_demo(workspace: Workspace) -> list[SignIn]:
    """Fill an empty workspace. The first sign-in has every role; each other has the one that it is named for."""
    sign_ins = [SignIn(name, secrets.token_urlsafe(12)) for name in ("demo", *_WORKING_ROLES, "viewer")]
    users = {
        name: actor_of(add_user(workspace, OPERATOR, name, f"{name.title()} 1", is_admin=name == "demo", password=word))
        for name, word in sign_ins
    }
    admin = users.pop("demo")
    set_firm(workspace, admin, "Demo Testing and Inspection")
    # Nobody signs in as these: they put Chinese names on the Taiwanese job's records.
    taiwanese = {
        role: actor_of(add_user(workspace, OPERATOR, f"{role}-tw", name)) for role, name in school.TEAM.items()
    }
    garage.build(_open_site(workspace, admin, garage.PROJECT, users))
    school.build(_open_site(workspace, admin, school.PROJECT, users, taiwanese))
    return sign_ins


def _open_site(workspace: Workspace, admin: Actor, settings: dict[str, str], *teams: dict[str, Actor]) -> Site:
    """A new project with these teams as its members. The last does the work."""
    access = create_project(workspace, admin, settings, ROLES)
    for team in teams:
        for role, actor in team.items():
            set_roles(access, actor.id, [role])
    contractor, inspector, engineer = (enter(workspace, teams[-1][role], access.project.id) for role in _WORKING_ROLES)
    return Site(contractor, inspector, engineer)
