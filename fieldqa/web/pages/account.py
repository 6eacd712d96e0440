"""A user's own page: language, password and API tokens."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.errors import InputError
from fieldqa.services import sign_in, tokens
from fieldqa.web.context import actor, user, workspace
from fieldqa.web.forms import Faults, faults_by_field, new_password
from fieldqa.web.guard import signed_in
from fieldqa.web.sessions import start_session

blueprint = Blueprint("account", __name__, url_prefix="/account")


@blueprint.get("")
@signed_in
def show() -> ResponseReturnValue:
    return _page()


@blueprint.post("/password")
@signed_in
def change_password() -> ResponseReturnValue:
    current = request.form.get("current_password", "")
    try:
        start_session(sign_in.change_password(workspace(), actor(), current, new_password(), request.remote_addr or ""))
    except InputError as error:
        return _page(faults_by_field(error)), 422
    flash(_("Your password is changed, and your other devices are signed out."))
    return redirect(url_for(".show"))


@blueprint.post("/tokens")
@signed_in
def create_token() -> ResponseReturnValue:
    try:
        token = tokens.create_token(workspace(), actor(), actor().id, request.form.get("name", ""))
    except InputError as error:
        return _page(faults_by_field(error)), 422
    return _page(token=token)


@blueprint.post("/tokens/<token_id>/revoke")
@signed_in
def revoke_token(token_id: str) -> ResponseReturnValue:
    tokens.revoke_token(workspace(), actor(), actor().id, token_id)
    flash(_("The token is revoked."))
    return redirect(url_for(".show"))


def _page(faults: Faults | None = None, token: str | None = None) -> str:
    own = tokens.list_tokens(workspace(), actor(), actor().id)
    return render_template("account/show.html", user=user(), tokens=own, new_token=token, faults=faults)
