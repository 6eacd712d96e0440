"""Checking a password. Wrong guesses are counted in the database, so the limit holds across servers."""

from datetime import timedelta

from sqlalchemy import func
from sqlmodel import Session, col, delete, select

from fieldqa.model.errors import InputError, Refused
from fieldqa.model.messages import Message
from fieldqa.services.access import Actor
from fieldqa.services.accounts import end_sessions, normal_username, user_in, user_named
from fieldqa.services.passwords import digest, hash_password, password_matches
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.ids import new_id
from fieldqa.store.site_tables import SignInAttempt, User

_WINDOW_MINUTES = 15
# The tightest limit is on the pair, so that a stranger's few guesses do not lock the owner out.
_MOST_FOR_USER_AT_ADDRESS = 8
_MOST_FOR_USER = 40
_MOST_AT_ADDRESS = 60


class TooManyAttempts(Refused):
    def __init__(self) -> None:
        super().__init__(
            Message(
                "Too many wrong passwords. Wait {minutes} minutes, or ask your administrator for a new link.",
                minutes=_WINDOW_MINUTES,
            )
        )


def sign_in(workspace: Workspace, username: str, password: str, address: str) -> User:
    """The user whose password this is. `address` is where the attempt came from."""
    attempts = _count_attempt(workspace, username, address)
    with workspace.read() as session:
        user = user_named(session, username)
    if not password_matches(user.password_hash if user else None, password) or user is None or user.disabled:
        raise InputError.at(None, Message("The user name or the password is wrong, or the account is disabled."))
    with workspace.write() as session:
        session.exec(delete(SignInAttempt).where(col(SignInAttempt.id).in_(attempts)))
    return user


def change_password(workspace: Workspace, actor: Actor, current: str, new: str, address: str) -> User:
    """Every session of the user ends; the caller starts a new one for the user returned."""
    with workspace.read() as session:
        username = user_in(session, actor.id).username
    try:
        sign_in(workspace, username, current, address)
    except InputError:
        raise InputError.at("current_password", Message("This is not your current password.")) from None
    hashed = hash_password(new)
    with workspace.write() as session:
        user = user_in(session, actor.id)
        store_password(session, user, hashed)
    return user


def store_password(session: Session, user: User, hashed: str) -> None:
    user.password_hash = hashed
    end_sessions(session, user)
    session.exec(delete(SignInAttempt).where(col(SignInAttempt.key).startswith(_user_key(user.username))))


def _count_attempt(workspace: Workspace, username: str, address: str) -> list[str]:
    """Count it before the password is tried, so that guesses sent all at once are each counted."""
    user = _user_key(username)
    place = digest(address)
    limits = {f"{user}:{place}": _MOST_FOR_USER_AT_ADDRESS, user: _MOST_FOR_USER, f"from:{place}": _MOST_AT_ADDRESS}
    since = now() - timedelta(minutes=_WINDOW_MINUTES)
    counts = (
        select(SignInAttempt.key, func.count())
        .where(col(SignInAttempt.key).in_(limits), SignInAttempt.at > since)
        .group_by(SignInAttempt.key)
    )

    def refuse_past_limit(still_to_count: int) -> None:
        with workspace.read() as session:
            if any(count + still_to_count > limits[key] for key, count in session.exec(counts)):
                raise TooManyAttempts

    refuse_past_limit(1)
    attempts = [SignInAttempt(id=new_id(), key=key, at=now()) for key in limits]
    with workspace.write() as session:
        session.exec(delete(SignInAttempt).where(col(SignInAttempt.at) <= since))
        session.add_all(attempts)
    refuse_past_limit(0)
    return [attempt.id for attempt in attempts]


def _user_key(username: str) -> str:
    # Hashed, because people type passwords into the wrong box.
    return f"user:{digest(normal_username(username))}"
