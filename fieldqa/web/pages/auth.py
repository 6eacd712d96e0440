"""Signing in and out, and the one-time links that lead to a password."""

from datetime import timedelta

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldqa.model.errors import InputError
from fieldqa.model.language import LANGUAGES
from fieldqa.model.messages import Message
from fieldqa.services import links
from fieldqa.services import sign_in as passwords
from fieldqa.services.accounts import set_language
from fieldqa.web import context
from fieldqa.web.forms import Faults, faults_by_field, new_password, our_path
from fieldqa.web.guard import public
from fieldqa.web.resend import KeptForm
from fieldqa.web.sessions import end_session, start_session

blueprint = Blueprint("auth", __name__)


@blueprint.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    destination = our_path(request.values.get("next", ""))
    if request.method != "POST":
        if links.needs_setup(context.workspace()):
            return render_template("auth/first_start.html")
        return sign_in_page(destination)

    kept = KeptForm.from_text(request.form.get("kept", ""))
    username, password = request.form.get("username", ""), request.form.get("password", "")
    try:
        user = passwords.sign_in(context.workspace(), username, password, request.remote_addr or "")
    except InputError as error:
        return sign_in_page(destination, kept, error.faults[0].message), 422
    except passwords.TooManyAttempts as error:
        return sign_in_page(destination, kept, error.message), 429
    start_session(user)
    return render_template("resend.html", action=destination, kept=kept) if kept else redirect(destination)


def sign_in_page(destination: str, kept: KeptForm | None = None, fault: Message | None = None) -> str:
    username = request.form.get("username", "") if request.endpoint == "auth.sign_in" else ""
    faults = {None: [fault]} if fault else {}
    return render_template("auth/sign_in.html", next=destination, kept=kept, username=username, faults=faults)


@blueprint.post("/sign-out")
@public
def sign_out() -> ResponseReturnValue:
    end_session()
    # That page clears the tablet's cached projects. A Clear-Site-Data header would take its unsent entries too.
    return redirect(url_for("auth.sign_in", signed_out=1))


@blueprint.route("/welcome/<secret>", methods=["GET", "POST"])
@public
def welcome(secret: str) -> ResponseReturnValue:
    owner = links.link_owner(context.workspace(), secret)
    faults: Faults = {}
    if request.method == "POST":
        names = {field: request.form.get(field, "") for field in ("username", "name")}
        try:
            start_session(links.follow_link(context.workspace(), secret, new_password(), **names))
            return redirect(url_for("projects.index"))
        except InputError as error:
            faults = faults_by_field(error)
    return render_template("auth/password.html", user=owner, faults=faults), 422 if faults else 200


@blueprint.post("/language")
@public
def choose_language() -> ResponseReturnValue:
    language = request.form.get("language", "")
    response = redirect(our_path(request.form.get("next", "")))
    if context.is_signed_in():
        set_language(context.workspace(), context.actor(), language)
    if language in LANGUAGES:
        year = timedelta(days=365)
        response.set_cookie(context.LANGUAGE_COOKIE, language, year, secure=request.is_secure, samesite="Lax")
    else:
        response.delete_cookie(context.LANGUAGE_COOKIE)
    return response
