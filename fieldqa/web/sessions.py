"""Staying signed in: a signed cookie that names the user, checked against the database on every request."""

import hmac
from datetime import timedelta

from flask import Flask, request, session
from flask.sessions import SecureCookieSessionInterface, SessionMixin
from flask.wrappers import Response
from flask_login import LoginManager, login_user, logout_user

from fieldqa.services.accounts import enabled_user
from fieldqa.services.workspace import now
from fieldqa.store.site_tables import User
from fieldqa.web.context import workspace

_IDLE_DAYS = 14


class _SignedIn:
    """A user, as flask-login wants one."""

    is_authenticated = is_active = True
    is_anonymous = False

    def __init__(self, user: User) -> None:
        self.user = user

    def get_id(self) -> str:
        return f"{self.user.id}:{self.user.session_key}"


class _Cookies(SecureCookieSessionInterface):
    """One server may be reached over HTTPS and plain HTTP, so each request decides for itself."""

    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure

    def get_cookie_name(self, app: Flask) -> str:
        return "__Host-fieldqa" if request.is_secure else "fieldqa"

    def save_session(self, app: Flask, session: SessionMixin, response: Response) -> None:
        # A static file that varied with the cookie would be fetched again after every sign-in.
        if request.endpoint != "static":
            super().save_session(app, session, response)


def keep_sessions(app: Flask) -> None:
    app.session_interface = _Cookies()
    app.config.update(
        PERMANENT_SESSION_LIFETIME=timedelta(days=_IDLE_DAYS),
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_REFRESH_EACH_REQUEST=False,
        SESSION_PROTECTION=None,  # a tablet changes its address all day
    )
    LoginManager(app, add_context_processor=False).user_loader(_load_user)


def start_session(user: User) -> None:
    session.clear()  # and with it the CSRF token, which someone else may have seen
    session.permanent = True
    login_user(_SignedIn(user))
    _renew_daily()


def end_session() -> None:
    logout_user()
    session.clear()


def _load_user(session_id: str) -> _SignedIn | None:
    user = enabled_user(workspace(), session_id.partition(":")[0])
    if user is None or not hmac.compare_digest(_SignedIn(user).get_id(), session_id):
        return None
    _renew_daily()
    return _SignedIn(user)


def _renew_daily() -> None:
    """A change makes Flask sign the cookie again, which restarts its lifetime."""
    today = now().date().isoformat()
    if session.get("day") != today:
        session["day"] = today
