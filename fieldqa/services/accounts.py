"""Users. They are disabled and never deleted, because the journal names them."""

import re
import unicodedata

from sqlalchemy import bindparam
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, delete, select

from fieldqa.model.errors import Fault, InputError
from fieldqa.model.language import LANGUAGES
from fieldqa.model.messages import Message
from fieldqa.model.parse import clean_text
from fieldqa.services.access import Actor
from fieldqa.services.errors import Forbidden, NotFound
from fieldqa.services.passwords import hash_password, new_secret
from fieldqa.services.workspace import Workspace
from fieldqa.store.ids import new_id
from fieldqa.store.ledger import plain, table_of
from fieldqa.store.prepared import Prepared
from fieldqa.store.site_tables import OneTimeLink, User

_USERNAME = re.compile(r"\w[\w.@+-]{0,99}")
_USERS = table_of(User)
_ENABLED_USER = Prepared(_USERS.select().where(_USERS.c.id == bindparam("id"), ~_USERS.c.disabled))


def actor_of(user: User) -> Actor:
    return Actor(user.id, user.name, user.is_admin)


def require_admin(actor: Actor) -> None:
    if not actor.is_admin:
        raise Forbidden(Message("Only an administrator of this server can do this."))


def has_admin(session: Session) -> bool:
    return session.exec(select(User.id).where(col(User.is_admin)).limit(1)).first() is not None


def enabled_user(workspace: Workspace, user_id: str) -> User | None:
    """Read afresh for every request, so that a disabled user is out at once."""
    with workspace.database.engine.connect() as connection:
        rows = _ENABLED_USER.rows(connection, id=user_id)
    return plain(User, rows[0]) if rows else None


def user_named(session: Session, username: str) -> User | None:
    username = normal_username(username)
    if not _USERNAME.fullmatch(username):
        return None
    return session.exec(select(User).where(User.username == username)).first()


def find_user(workspace: Workspace, username: str) -> User:
    with workspace.read() as session:
        if user := user_named(session, username):
            return user
    raise NotFound(Message("There is no user named {name}.", name=username))


def user_in(session: Session, user_id: str) -> User:
    if user_id.isalnum() and (user := session.get(User, user_id)):
        return user
    raise NotFound


def get_user(workspace: Workspace, actor: Actor, user_id: str) -> User:
    require_admin(actor)
    with workspace.read() as session:
        return user_in(session, user_id)


def list_users(workspace: Workspace, actor: Actor) -> list[User]:
    require_admin(actor)
    with workspace.read() as session:
        return sorted(session.exec(select(User)), key=lambda user: (user.disabled, user.name.casefold()))


def add_user(
    workspace: Workspace, actor: Actor, username: str, name: str, *, is_admin: bool = False, password: str | None = None
) -> User:
    """With no password the user cannot sign in until they have followed a link."""
    require_admin(actor)
    user = new_user(username, name, is_admin=is_admin, password=password)
    with workspace.write() as session:
        store_user(session, user)
    return user


def new_user(username: str, name: str, *, is_admin: bool, password: str | None) -> User:
    """A user not stored yet. Hashing is slow by design, so it is done before any write begins."""
    user = User(id=new_id(), username=normal_username(username), name="", is_admin=is_admin, session_key=new_secret())
    faults = []
    if not _USERNAME.fullmatch(user.username):
        message = Message("A user name has up to 100 letters, digits and the signs . - _ + @, and no spaces.")
        faults.append(Fault(message, "username"))
    try:
        user.name = required_name(name)
    except InputError as error:
        faults += error.faults
    try:
        user.password_hash = None if password is None else hash_password(password)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults)
    return user


def store_user(session: Session, user: User) -> None:
    session.add(user)
    try:
        session.flush()
    except IntegrityError:
        raise InputError.at("username", Message("This user name is taken. Choose another.")) from None


def change_user(workspace: Workspace, actor: Actor, user_id: str, *, name: str, is_admin: bool) -> None:
    """Only an administrator renames: a user who could would be able to sign records as someone else."""
    require_admin(actor)
    name = required_name(name)
    if not is_admin:
        _refuse_self(actor, user_id)
    with workspace.write() as session:
        user = user_in(session, user_id)
        user.name, user.is_admin = name, is_admin


def set_disabled(workspace: Workspace, actor: Actor, user_id: str, disabled: bool) -> None:
    require_admin(actor)
    _refuse_self(actor, user_id)
    with workspace.write() as session:
        user = user_in(session, user_id)
        user.disabled = disabled
        if disabled:
            end_sessions(session, user)


def set_language(workspace: Workspace, actor: Actor, language: str) -> None:
    """Any other value, such as a blank, goes back to the browser's language."""
    with workspace.write() as session:
        user_in(session, actor.id).language = language if language in LANGUAGES else None


def end_sessions(session: Session, user: User) -> None:
    """Sign the user out everywhere, and withdraw any link that would let someone back in."""
    user.session_key = new_secret()
    session.exec(delete(OneTimeLink).where(col(OneTimeLink.user_id) == user.id))


def normal_username(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).strip().casefold()


def required_name(typed: str) -> str:
    try:
        name = clean_text(" ".join(typed.split()))
    except InputError as error:
        raise InputError.at("name", error.faults[0].message) from None
    if not name:
        raise InputError.at("name", Message("This value is required."))
    return name


def _refuse_self(actor: Actor, user_id: str) -> None:
    """So that the last administrator cannot lock everyone out."""
    if actor.id == user_id:
        raise InputError.at(None, Message("You cannot take away your own access. Ask another administrator."))
