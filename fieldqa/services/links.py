"""One-time links, which make the first administrator, invite a user or reset a password. No mail is sent."""

from datetime import timedelta

from sqlalchemy import ColumnElement
from sqlmodel import Session, col, delete

from fieldqa.model.messages import Message
from fieldqa.services.access import Actor
from fieldqa.services.accounts import has_admin, new_user, require_admin, store_user, user_in
from fieldqa.services.errors import Conflict, NotFound
from fieldqa.services.passwords import digest, hash_password, new_secret
from fieldqa.services.sign_in import store_password
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.site_tables import OneTimeLink, User

LINK_DAYS = 7


class LinkSpent(NotFound):
    def __init__(self) -> None:
        super().__init__(Message("This link has been used or has expired. Ask your administrator for a new one."))


def needs_setup(workspace: Workspace) -> bool:
    with workspace.read() as session:
        return not has_admin(session)


def setup_link(workspace: Workspace) -> str | None:
    """The address at which to make the first administrator, or None once there is one."""
    if not needs_setup(workspace):
        return None
    with workspace.write() as session:
        secret = _add_link(session, None)
    return _address(workspace, secret)


def password_link(workspace: Workspace, actor: Actor, user_id: str) -> str:
    """The address at which a user chooses a password. It replaces any earlier link of theirs."""
    require_admin(actor)
    with workspace.write() as session:
        if user_in(session, user_id).disabled:
            raise Conflict(Message("This user is disabled. Enable the user first."))
        session.exec(delete(OneTimeLink).where(col(OneTimeLink.user_id) == user_id))
        secret = _add_link(session, user_id)
    return _address(workspace, secret)


def link_owner(workspace: Workspace, secret: str) -> User | None:
    """Whose link this is: None for the first start's. Looking does not spend it, as chat apps open links to preview."""
    with workspace.read() as session:
        link = session.get(OneTimeLink, digest(secret))
        if link is None or link.expires_at <= now() or (link.user_id is None and has_admin(session)):
            raise LinkSpent
        return user_in(session, link.user_id) if link.user_id else None


def follow_link(workspace: Workspace, secret: str, password: str, *, username: str = "", name: str = "") -> User:
    """Spend a link on a password. The names are for the first administrator only."""
    owner = link_owner(workspace, secret)
    if owner is None:
        admin = new_user(username, name, is_admin=True, password=password)
        with workspace.write() as session:
            # Each start printed its own link; all of them go, and only one request can be the one to remove them.
            _spend(session, col(OneTimeLink.user_id).is_(None))
            store_user(session, admin)
        return admin
    hashed = hash_password(password)
    with workspace.write() as session:
        _spend(session, col(OneTimeLink.digest) == digest(secret))
        user = user_in(session, owner.id)
        store_password(session, user, hashed)
    return user


def _add_link(session: Session, user_id: str | None) -> str:
    secret = new_secret()
    session.add(OneTimeLink(digest=digest(secret), user_id=user_id, expires_at=now() + timedelta(days=LINK_DAYS)))
    return secret


def _spend(session: Session, which: ColumnElement[bool]) -> None:
    if not session.exec(delete(OneTimeLink).where(which)).rowcount:
        raise LinkSpent


def _address(workspace: Workspace, secret: str) -> str:
    return f"{workspace.base_url}/welcome/{secret}"
