"""API tokens. One acts as its user, is stored only as a hash, and can be revoked."""

from sqlalchemy import bindparam
from sqlmodel import col, select

from fieldqa.model.messages import Message
from fieldqa.services.access import Actor
from fieldqa.services.accounts import require_admin, required_name, user_in
from fieldqa.services.errors import Conflict, NotFound
from fieldqa.services.passwords import digest, new_secret
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.ids import new_id
from fieldqa.store.prepared import Prepared
from fieldqa.store.site_tables import Token, User

_PREFIX = "fqa_"  # lets a scanner for leaked secrets recognise one
_OWNER = Prepared(
    select(User.id, User.name, User.is_admin)
    .join(Token, col(Token.user_id) == User.id)
    .where(Token.digest == bindparam("digest"), col(Token.revoked_at).is_(None), ~col(User.disabled))
)


def actor_for_token(workspace: Workspace, token: str) -> Actor | None:
    """None for a token that is unknown or revoked, or whose user is disabled."""
    with workspace.database.engine.connect() as connection:
        rows = _OWNER.rows(connection, digest=digest(token))
    return Actor(**rows[0]) if rows else None


def create_token(workspace: Workspace, actor: Actor, user_id: str, name: str) -> str:
    """The token itself, which cannot be read again."""
    _require_owner(actor, user_id)
    token = _PREFIX + new_secret()
    row = Token(id=new_id(), user_id=user_id, name=required_name(name), digest=digest(token), created_at=now())
    with workspace.write() as session:
        if user_in(session, user_id).disabled:
            raise Conflict(Message("This user is disabled. Enable the user first."))
        session.add(row)
    return token


def list_tokens(workspace: Workspace, actor: Actor, user_id: str) -> list[Token]:
    _require_owner(actor, user_id)
    query = select(Token).where(Token.user_id == user_id, col(Token.revoked_at).is_(None))
    with workspace.read() as session:
        return list(session.exec(query.order_by(col(Token.created_at))))


def revoke_token(workspace: Workspace, actor: Actor, user_id: str, token_id: str) -> None:
    _require_owner(actor, user_id)
    with workspace.write() as session:
        token = session.get(Token, token_id) if token_id.isalnum() else None
        if token is None or token.user_id != user_id:
            raise NotFound(Message("This user has no such token."))
        token.revoked_at = token.revoked_at or now()


def _require_owner(actor: Actor, user_id: str) -> None:
    if actor.id != user_id:
        require_admin(actor)
