"""The administrator's page for the firm's name and logo."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.errors import InputError
from fieldqa.services.firm import set_firm
from fieldqa.web.context import actor, workspace
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import site_admin

blueprint = Blueprint("firm", __name__)


@blueprint.route("/admin/firm", methods=["GET", "POST"])
@site_admin
def edit() -> ResponseReturnValue:
    name = request.form.get("name", workspace().setting("firm") or "")
    faults: Faults = {}
    if request.method == "POST":
        upload = request.files.get("image")
        logo = (upload and upload.read()) or (b"" if "remove_logo" in request.form else None)
        try:
            set_firm(workspace(), actor(), name, logo)
            flash(_("Saved."))
            return redirect(url_for(".edit"))
        except InputError as error:
            faults = faults_by_field(error)
    page = render_template("admin/firm.html", name=name, logo=workspace().setting("logo"), faults=faults)
    return page, 422 if faults else 200
