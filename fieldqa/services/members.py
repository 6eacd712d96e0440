"""Who is in a project, and in which roles."""

from collections import defaultdict
from collections.abc import Collection

from sqlmodel import col, delete, select

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.access import ROLES, Access, Permission
from fieldqa.services.accounts import user_in
from fieldqa.store.site_tables import Member, User


def users_and_roles(access: Access) -> list[tuple[User, set[str]]]:
    """The project's members, and with no roles the users who could be added."""
    access.require(Permission.MANAGE)
    roles: dict[str, set[str]] = defaultdict(set)
    with access.workspace.read() as session:
        for member in session.exec(select(Member).where(Member.project_id == access.project.id)):
            roles[member.user_id].add(member.role)
        users = sorted(session.exec(select(User)), key=lambda user: user.name.casefold())
    return [(user, roles[user.id]) for user in users if roles[user.id] or not user.disabled]


def set_roles(access: Access, user_id: str, roles: Collection[str]) -> None:
    """Replace a user's roles. With none, they leave the project; what they recorded stays."""
    access.require(Permission.MANAGE)
    require_known_roles(roles)
    if user_id == access.actor.id and "admin" not in roles and not access.actor.is_admin:
        raise InputError.at(None, Message("You cannot take away your own access. Ask another administrator."))
    project_id = access.project.id
    with access.workspace.write() as session:
        user_in(session, user_id)
        session.exec(delete(Member).where(col(Member.project_id) == project_id, col(Member.user_id) == user_id))
        session.add_all(Member(user_id=user_id, project_id=project_id, role=role) for role in set(roles))


def require_known_roles(roles: Collection[str]) -> None:
    for role in roles:
        if role not in ROLES:
            raise InputError.at("roles", Message("“{text}” is not one of: {choices}.", text=role, choices=ROLES))
