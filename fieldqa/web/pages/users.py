"""The administrator's pages for users: invite, rename, reset and disable."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.errors import InputError
from fieldqa.services import accounts, links, tokens
from fieldqa.web.context import actor, workspace
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import site_admin

blueprint = Blueprint("users", __name__, url_prefix="/admin/users")


@blueprint.route("", methods=["GET", "POST"])
@site_admin
def index() -> ResponseReturnValue:
    faults: Faults = {}
    if request.method == "POST":
        form = request.form
        try:
            user = accounts.add_user(
                workspace(), actor(), form.get("username", ""), form.get("name", ""), is_admin="is_admin" in form
            )
            return _user_page(user.id, link=links.password_link(workspace(), actor(), user.id))
        except InputError as error:
            faults = faults_by_field(error)
    users = accounts.list_users(workspace(), actor())
    return render_template("admin/users.html", users=users, faults=faults), 422 if faults else 200


@blueprint.route("/<user_id>", methods=["GET", "POST"])
@site_admin
def edit(user_id: str) -> ResponseReturnValue:
    if request.method != "POST":
        return _user_page(user_id)
    try:
        name = request.form.get("name", "")
        accounts.change_user(workspace(), actor(), user_id, name=name, is_admin="is_admin" in request.form)
    except InputError as error:
        return _user_page(user_id, faults=faults_by_field(error)), 422
    flash(_("Saved."))
    return redirect(url_for(".edit", user_id=user_id))


@blueprint.post("/<user_id>/link")
@site_admin
def make_link(user_id: str) -> ResponseReturnValue:
    return _user_page(user_id, link=links.password_link(workspace(), actor(), user_id))


@blueprint.post("/<user_id>/disabled")
@site_admin
def set_disabled(user_id: str) -> ResponseReturnValue:
    accounts.set_disabled(workspace(), actor(), user_id, request.form.get("disabled") == "yes")
    flash(_("Saved."))
    return redirect(url_for(".edit", user_id=user_id))


@blueprint.post("/<user_id>/tokens/<token_id>/revoke")
@site_admin
def revoke_token(user_id: str, token_id: str) -> ResponseReturnValue:
    tokens.revoke_token(workspace(), actor(), user_id, token_id)
    flash(_("The token is revoked."))
    return redirect(url_for(".edit", user_id=user_id))


def _user_page(user_id: str, *, link: str | None = None, faults: Faults | None = None) -> str:
    return render_template(
        "admin/user.html",
        user=accounts.get_user(workspace(), actor(), user_id),
        is_self=user_id == actor().id,
        tokens=tokens.list_tokens(workspace(), actor(), user_id),
        link=link,
        faults=faults,
    )
