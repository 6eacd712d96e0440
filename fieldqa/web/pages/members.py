"""A project's members and their roles."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services import accounts, links, members
from fieldqa.services.access import Access, Permission
from fieldqa.web.forms import faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("members", __name__, url_prefix="/p/<project_id>/members")


@blueprint.get("")
@allow(Permission.MANAGE)
def index(access: Access) -> ResponseReturnValue:
    return _page(access)


@blueprint.post("")
@allow(Permission.MANAGE)
def add(access: Access) -> ResponseReturnValue:
    """Add a user who has an account, or make one and its invitation."""
    form = request.form
    roles = form.getlist("roles")
    try:
        if not roles:
            raise InputError.at("roles", Message("Choose at least one role."))
        if user_id := form.get("user_id"):
            return _save(access, user_id)
        members.require_known_roles(roles)
        user = accounts.add_user(access.workspace, access.actor, form.get("username", ""), form.get("name", ""))
    except InputError as error:
        return _page(access, faults=faults_by_field(error)), 422
    members.set_roles(access, user.id, roles)
    return _page(access, invited=user, link=links.password_link(access.workspace, access.actor, user.id))


@blueprint.post("/<user_id>")
@allow(Permission.MANAGE)
def change(access: Access, user_id: str) -> ResponseReturnValue:
    return _save(access, user_id)


def _save(access: Access, user_id: str) -> ResponseReturnValue:
    members.set_roles(access, user_id, [] if "remove" in request.form else request.form.getlist("roles"))
    flash(_("Saved."))
    return redirect(url_for(".index"))


def _page(access: Access, **more: object) -> str:
    users = members.users_and_roles(access)
    return render_template(
        "projects/members.html",
        members=[(user, roles) for user, roles in users if roles],
        others=[(user.id, f"{user.name} ({user.username})") for user, roles in users if not roles],
        may_invite=access.actor.is_admin,
        **more,
    )
