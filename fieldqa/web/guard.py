"""Who may open a page. Every view names one rule; a view that names none is refused to all."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Literal

from flask import abort, current_app, request
from flask.typing import ResponseReturnValue

from fieldqa.services.access import Permission
from fieldqa.services.accounts import require_admin
from fieldqa.web import context

View = Callable[..., ResponseReturnValue]
Rule = Permission | Literal["public", "signed-in", "site-admin"]


def public(view: View) -> View:
    return _guarded(view, "public")


def signed_in(view: View) -> View:
    return _guarded(view, "signed-in")


def site_admin(view: View) -> View:
    return _guarded(view, "site-admin")


def allow(permission: Permission) -> Callable[[View], View]:
    """For a route under /p/<project_id>. The view takes `access` in place of `project_id`."""
    return lambda view: _guarded(view, permission)


def rule_of(endpoint: str | None) -> Rule | None:
    return getattr(current_app.view_functions.get(endpoint or ""), "access_rule", None)


def may_open(endpoint: str) -> bool:
    """Whether to offer the signed-in user a link to this page."""
    rule = rule_of(endpoint)
    if isinstance(rule, Permission):
        access = context.current_access()
        return access is not None and access.can(rule)
    return context.user().is_admin if rule == "site-admin" else rule is not None


def refuse_unguarded() -> None:
    if request.endpoint and rule_of(request.endpoint) is None:
        raise RuntimeError(f"The view {request.endpoint} has no access rule.")


def _guarded(view: View, rule: Rule) -> View:
    @wraps(view)
    def guarded(**arguments: Any) -> ResponseReturnValue:
        if rule != "public" and not context.is_signed_in():
            abort(401)
        if rule == "site-admin":
            require_admin(context.actor())
        if isinstance(rule, Permission):
            access = context.enter_project(arguments.pop("project_id"))
            access.require(rule)
            return view(access, **arguments)
        return view(**arguments)

    guarded.__dict__["access_rule"] = rule
    return guarded
