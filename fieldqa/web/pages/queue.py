"""The engineer's queue, and the page on which one nonconformance is decided."""

from collections.abc import Callable
from typing import Any
from uuid import uuid4

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.finding import SEVERITY, TITLES
from fieldqa.model.messages import Message
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.services.access import Access, Permission
from fieldqa.services.details import detail_names
from fieldqa.services.dossier import read_dossier
from fieldqa.services.errors import Conflict
from fieldqa.services.installations import Filter, get_installation, list_installations
from fieldqa.services.queue import Seen, Wanted, decide_all, list_nonconformances, next_waiting
from fieldqa.services.remedies import installation_remedies
from fieldqa.services.worksheet import installation_calculation
from fieldqa.store.tables import Installation, Nonconformance
from fieldqa.store.tallies import read_tallies
from fieldqa.web.context import display
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow

blueprint = Blueprint("queue", __name__, url_prefix="/p/<project_id>/queue")

_QUEUED_IN_VIEW = {"waiting": True, "decided": False, "all": None}


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    return _list_page(access, {})


@blueprint.post("")
@allow(Permission.DECIDE)
def decide_many(access: Access) -> ResponseReturnValue:
    if refused := _decide(access, lambda faults: _list_page(access, faults)):
        return refused
    kept: dict[str, Any] = {name: request.args.get(name) for name in ("view", "search", "cause", "detail_id")}
    return redirect(url_for(".index", **kept))


@blueprint.get("/<code>")
@allow(Permission.VIEW)
def show(access: Access, code: str) -> ResponseReturnValue:
    return _item_page(access, code, {})


@blueprint.post("/<code>")
@allow(Permission.DECIDE)
def decide_one(access: Access, code: str) -> ResponseReturnValue:
    with access.workspace.read() as session:
        row = get_installation(access, session, code)
    if refused := _decide(access, lambda faults: _item_page(access, code, faults)):
        return refused
    following = next_waiting(access, row.nonconformance or 0) if row.standing == "queued" else None
    return redirect(url_for(".show", code=(following or row).id))


def _decide(access: Access, page: Callable[[Faults], str]) -> ResponseReturnValue | None:
    """Store the form's decision, or give its page again with the reason why not."""
    form = request.form
    seen = [_read_mark(mark) for mark in dict.fromkeys(form.getlist("seen"))]
    try:
        decide_all(access, seen, form.get("decision", ""), form.get("reason", ""), form.get("form_id") or uuid4().hex)
    except InputError as error:
        return page(faults_by_field(error)), 422
    except Conflict as error:
        return page({None: [error.message, Message("Nothing was decided.")]}), 409
    decision = display().text(term(form["decision"]))
    if len(seen) == 1:
        flash(_("%(tag)s: %(decision)s.", tag=seen[0].tag, decision=decision))
    else:
        flash(_("%(count)s installations: %(decision)s.", count=len(seen), decision=decision))
    return None


def _mark(row: Installation) -> str:
    """What a form says of an installation, so that the decision answers what its page showed."""
    return f"{row.state}/{row.fingerprint}/{row.tag}"


def _read_mark(mark: str) -> Seen:
    state, fingerprint, tag = (*mark.split("/", 2), "", "")[:3]
    return Seen(tag, fingerprint, planned=state == "planned")


def _list_page(access: Access, faults: Faults) -> str:
    view = request.args.get("view", "")
    view = view if view in (*_QUEUED_IN_VIEW, "planned") else "waiting"
    search, cause, detail_id, after = (request.args.get(name, "") for name in ("search", "cause", "detail_id", "after"))
    items: list[tuple[Nonconformance | None, Installation]]
    with access.workspace.read() as session:
        if view == "planned":
            planned = list_installations(access, session, Filter(search, standing=view, detail_id=detail_id), after)
            items, following = [(None, row) for row in planned.rows], planned.after
        else:
            page = list_nonconformances(access, session, Wanted(_QUEUED_IN_VIEW[view], search, cause, detail_id), after)
            items, following = list(page.rows), page.after
        counts = read_tallies(session, access.project.id, "standing", "decision", "cause")
        names = detail_names(access, session)
    found = {code for code, installer in counts["cause"]}
    return render_template(
        "queue/index.html",
        view=view,
        items=items,
        after=following,
        names=names,
        causes=[(code, Message(TITLES[code])) for code in TITLES if code in found and SEVERITY[code] != "incomplete"],
        waiting=counts["standing"]["queued", ""],
        planned=counts["standing"]["planned", ""],
        decided=counts["decision"].total(),
        mark=_mark,
        form_id=uuid4().hex,
        faults=faults,
    )


def _item_page(access: Access, code: str, faults: Faults) -> str:
    dossier = read_dossier(access, code)
    with access.workspace.read() as session:
        worksheet = installation_calculation(access, session, dossier.row)
    return render_template(
        "queue/show.html",
        dossier=dossier,
        worksheet=worksheet,
        remedies=installation_remedies(access, code),
        columns=columns(Reading),
        mark=_mark,
        form_id=uuid4().hex,
        faults=faults,
    )
