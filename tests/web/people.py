"""Accounts for tests of the pages, and a client that posts as a browser does."""

import re

from flask.testing import FlaskClient
from werkzeug.security import generate_password_hash

from fieldqa.services.access import ROLES
from fieldqa.services.accounts import new_user, user_named
from fieldqa.store.site_tables import Member

PASSWORD = "correct horse battery"
# The real hash is slow by design.
_QUICK_HASH = generate_password_hash(PASSWORD, method="pbkdf2:sha256:1")


def account_for(workspace, project_id, role):
    """The user named after a role in the project. "outsider" is in none; "site-admin" administers the server."""
    with workspace.write() as session:
        user = user_named(session, role)
        if user is None:
            user = new_user(role, f"{role.capitalize()} 1", is_admin=role == "site-admin", password=None)
            session.add(user)
        user.password_hash = _QUICK_HASH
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
