"""What the request in hand is about: its workspace, user, project and language."""

from flask import current_app, g, request
from flask_login import current_user

from fieldqa.model.display import Display
from fieldqa.model.language import LANGUAGES
from fieldqa.services.access import Access, Actor, enter
from fieldqa.services.accounts import actor_of
from fieldqa.services.workspace import Workspace
from fieldqa.store.site_tables import User
from fieldqa.store.tables import Project

LANGUAGE_COOKIE = "fieldqa-language"
_BY_PRIMARY_TAG = {code.partition("_")[0]: code for code in LANGUAGES}


def workspace() -> Workspace:
    found: Workspace = current_app.extensions["workspace"]
    return found


def is_signed_in() -> bool:
    return bool(current_user.is_authenticated)


def user() -> User:
    """The signed-in user. A view's rule has made sure that there is one."""
    found: User = current_user.user
    return found


def actor() -> Actor:
    return actor_of(user())


def enter_project(project_id: str) -> Access:
    """The user's access to a project, whose menu, units and time zone the page then takes."""
    access = g.access = enter(workspace(), actor(), project_id)
    g.pop("display", None)
    return access


def current_access() -> Access | None:
    access: Access | None = g.get("access")
    return access


def current_project() -> Project | None:
    return access.project if (access := current_access()) else None


def language() -> str:
    """The user's choice, else the last one made on this device, else the browser's."""
    chosen = (is_signed_in() and user().language) or request.cookies.get(LANGUAGE_COOKIE)
    if chosen in LANGUAGES:
        return str(chosen)
    primary_tags = (
        tag.replace("_", "-").partition("-")[0].lower() for tag, weight in request.accept_languages if weight
    )
    return next((_BY_PRIMARY_TAG[tag] for tag in primary_tags if tag in _BY_PRIMARY_TAG), "en")


def display() -> Display:
    if "display" not in g:
        access = current_access()
        g.display = access.display(language()) if access else Display(language=language())
    found: Display = g.display
    return found
