"""The register of people with their certificates, and of jacks with their calibrations."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from sqlmodel import Session

from fieldqa.catalog.names import name_key
from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.parse import to_text
from fieldqa.model.person import Person
from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.register import Registered, list_jacks, list_people, unregistered_installers
from fieldqa.services.submit import submit
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("people", __name__, url_prefix="/p/<project_id>/people")


class _Kind(NamedTuple):
    row_type: type
    identity: str  # the column by which the records name it
    read: Callable[[Access, Session], Sequence[Registered[Any]]]


_KINDS = {"person": _Kind(Person, "name", list_people), "jack": _Kind(Jack, "serial", list_jacks)}


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    with access.workspace.read() as session:
        people, jacks = list_people(access, session), list_jacks(access, session)
        unregistered = unregistered_installers(access, session, people)
    return render_template("people/index.html", people=people, jacks=jacks, unregistered=unregistered)


@blueprint.route("/<any(person, jack):kind>", methods=["GET", "POST"])
@blueprint.route("/<any(person, jack):kind>/<record_id>", methods=["GET", "POST"])
@allow(Permission.REGISTER)
def edit(access: Access, kind: str, record_id: str | None = None) -> ResponseReturnValue:
    row_type, identity, read = _KINDS[kind]
    with access.workspace.read() as session:
        register = read(access, session)
    current = next((each for each in register if each.id == record_id), None)
    if record_id and not current:
        raise NotFound
    values = to_text(current.record) if current else {identity: request.args.get(identity, "")}
    faults: Faults = {}
    if request.method == "POST":
        values = {name: request.form.get(name, "") for name in columns(row_type)}
        try:
            if current:
                values[identity] = current.name
            elif name_key(values[identity]) in {name_key(each.name) for each in register}:
                raise InputError.at(identity, Message("This is in the register already. Open it there to change it."))
            submit(access, kind, {"values": values})
            flash(_("%(name)s is saved.", name=values[identity]))
            return redirect(url_for(".index"))
        except InputError as error:
            faults = faults_by_field(error)
    page = render_template(
        "people/form.html",
        kind=kind,
        current=current,
        columns=columns(row_type),
        identity=identity,
        values=values,
        faults=faults,
    )
    return page, 422 if faults else 200
