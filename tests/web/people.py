"""Accounts for tests of the pages, and a client that posts as a browser does."""

import re

from flask.testing import FlaskClient
from werkzeug.security import generate_password_hash

from fieldqa.services.access import ROLES
from fieldqa.store.site_tables import Member, User

PASSWORD = "correct horse battery"
# The real hash is slow by design.
_QUICK_HASH = generate_password_hash(PASSWORD, method="pbkdf2:sha256:1")


def account_for(workspace, project_id, role):
    """The user named after a role in the project. "outsider" is in none; "site-admin" administers the server."""
    with workspace.write() as session:
        user_id = f"{role.replace('-', '')}1"  # the same user as the `access` fixture's
        user = session.get(User, user_id) or User(id=user_id, name=f"{role.capitalize()} 1", session_key="first")
        user.username, user.password_hash, user.is_admin = role, _QUICK_HASH, role == "site-admin"
        session.add(user)
        if role in ROLES:
            session.merge(Member(user_id=user.id, project_id=project_id, role=role))
    return user


class Client(FlaskClient):
    """Sends the CSRF token with every change, unless `csrf=False`."""

    token = None

    def open(self, *args, csrf=True, **kwargs):
        if csrf and kwargs.get("method", "GET") != "GET":
            self.token = self.token or re.search('name="csrf_token" value="(.+?)"', self.get("/sign-in").text)[1]
            kwargs["headers"] = {"X-CSRFToken": self.token, **kwargs.get("headers", {})}
        before = self.get_cookie("fieldqa")
        response = super().open(*args, **kwargs)
        if self.get_cookie("fieldqa") != before:
            self.token = None
        return response

    def sign_in(self, username, password=PASSWORD, **more):
        return self.post("/sign-in", data={"username": username, "password": password, **more})
