"""The printable field card of a detail."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.errors import InputError
from fieldqa.services.access import Access, Permission
from fieldqa.services.cards import before_drilling, detail_card
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("cards", __name__, url_prefix="/p/<project_id>")


@blueprint.get("/details/<detail_id>/card")
@allow(Permission.VIEW)
def show(access: Access, detail_id: str) -> ResponseReturnValue:
    card = detail_card(access, detail_id)
    asked = {name: request.args.get(name) or getattr(card.design.governing, name) for name in ("drilling", "hole")}
    answer = None
    faults: Faults = {}
    try:
        if "hole" in request.args:
            answer = before_drilling(card, **asked)
    except InputError as error:
        faults = faults_by_field(error)
    fields = [columns(Detail)[name] for name in asked]
    page = render_template(
        "cards/show.html", card=card, detail_id=detail_id, fields=fields, asked=asked, answer=answer, faults=faults
    )
    return page, 422 if faults else 200
