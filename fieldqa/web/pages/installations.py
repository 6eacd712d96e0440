"""Installations: the list, planning new ones, and one installation's whole record."""

from dataclasses import asdict

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.columns import Column, columns
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.services.access import Access, Permission
from fieldqa.services.details import detail_names
from fieldqa.services.dossier import read_dossier
from fieldqa.services.installations import list_installations
from fieldqa.services.labels import plan_run, plan_tags
from fieldqa.services.remedies import installation_remedies
from fieldqa.services.standing import OPEN_STANDINGS
from fieldqa.store.tallies import read_tallies
from fieldqa.web.forms import Faults, faults_by_field, requested_filter
from fieldqa.web.guard import allow
from fieldqa.web.printing import typed

blueprint = Blueprint("installations", __name__, url_prefix="/p/<project_id>/installations")

_COUNT = Column("", "count")


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    wanted = requested_filter()
    with access.workspace.read() as session:
        page = list_installations(access, session, wanted, request.args.get("after", ""))
        names = detail_names(access, session)
        counts = read_tallies(session, access.project.id, "area", "installer")
    return render_template(
        "installations/index.html",
        page=page,
        wanted=wanted,
        query={name: value for name, value in asdict(wanted).items() if value},
        verdicts=[(state, term(state)) for state in ("fail", "incomplete", "review", "pass", "planned")],
        names=names,
        total=counts["area"].total(),
        areas=sorted({area for area, state in counts["area"] if area}),
        installers=sorted(installer for installer, blank in counts["installer"]),
        standings=[(name, Message(text)) for name, text in OPEN_STANDINGS.items()],
    )


@blueprint.route("/plan", methods=["GET", "POST"])
@allow(Permission.PREPARE)
def plan(access: Access) -> ResponseReturnValue:
    faults: Faults = {}
    if request.method == "POST":
        try:
            return _plan(access)
        except InputError as error:
            faults = faults_by_field(error)
    with access.workspace.read() as session:
        names = list(detail_names(access, session).values())
    return render_template("installations/plan.html", names=names, faults=faults), 422 if faults else 200


@blueprint.get("/<code>")
@allow(Permission.VIEW)
def show(access: Access, code: str) -> ResponseReturnValue:
    dossier = read_dossier(access, code)
    remedies = installation_remedies(access, code) if dossier.row.nonconformance else []
    return render_template("installations/show.html", dossier=dossier, remedies=remedies, columns=columns(Reading))


def _plan(access: Access) -> ResponseReturnValue:
    """Plan the list that was pasted, or else a numbered run, and go on to print the labels."""
    detail, location, first, pasted = (request.form.get(name, "") for name in ("detail", "location", "first", "tag"))
    if not pasted.strip():
        tags = plan_run(access, detail, first, typed("count", _COUNT), location)
        first, last = tags[0], tags[-1]
    elif first.strip():
        raise InputError.at("first", Message("Give a first tag or a list of tags, not both."))
    else:
        tags, last = plan_tags(access, detail, pasted.splitlines(), location), ""
    flash(_("Installations planned: %(count)s. Their labels are ready to print.", count=len(tags)))
    return redirect(url_for("labels.index", which="planned", detail=detail, first=first, last=last))
