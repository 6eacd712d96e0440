"""Drawings: upload one, see its pins, and pin installations on it."""

import math
from pathlib import PureWindowsPath
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldqa import paths
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import MOST_CHARACTERS
from fieldqa.model.terms import term
from fieldqa.services import plans, temp_files
from fieldqa.services.access import Access, Permission
from fieldqa.services.images import MOST_BYTES
from fieldqa.services.pdf_pages import MOST_PDF_BYTES, is_pdf
from fieldqa.web.context import display
from fieldqa.web.forms import Faults, faults_by_field
from fieldqa.web.guard import allow
from fieldqa.web.inline import script_strings

blueprint = Blueprint("plans", __name__, url_prefix="/p/<project_id>/plans")

_SCRIPTS = (paths.STATIC / "js/plan-view.js", paths.STATIC / "js/pinning.js")


@blueprint.get("")
@allow(Permission.VIEW)
def index(access: Access) -> ResponseReturnValue:
    return _list(access, {})


@blueprint.post("")
@allow(Permission.PREPARE)
def upload(access: Access) -> ResponseReturnValue:
    file = request.files.get("image")
    try:
        if not file:
            raise InputError.at("image", Message("This value is required."))
        content = file.read()
        # Some browsers send the whole path.
        name = request.form.get("name", "").strip() or _printable(PureWindowsPath(file.filename or "").stem)
        if is_pdf(content) and plans.count_pages(access, content) > 1:
            return redirect(url_for(".choose_page", file_id=temp_files.keep(access, _printable(name), content)))
        return redirect(url_for(".show", plan_id=plans.add_plan(access, name, content)))
    except InputError as error:
        return _list(access, faults_by_field(error)), 422


@blueprint.route("/pages/<file_id>", methods=["GET", "POST"])
@allow(Permission.PREPARE)
def choose_page(access: Access, file_id: str) -> ResponseReturnValue:
    file = temp_files.fetch(access, file_id)
    faults: Faults = {}
    if request.method == "POST":
        page = _page_number(request.form.get("page", ""))
        name = request.form.get("name", "").strip() or f"{file.name[: MOST_CHARACTERS - 10]} ({page})"
        once = uuid5(NAMESPACE_URL, ascii((file_id, page, name)))  # drawing is slow enough to invite a second tap
        try:
            return redirect(url_for(".show", plan_id=plans.add_plan(access, name, file.data, page, once)))
        except InputError as error:
            faults = faults_by_field(error)
    first = _page_number(request.args.get("first", "1"))
    pages = plans.preview_pages(access, file.data, first)
    after = first + plans.PAGES_SHOWN if first + plans.PAGES_SHOWN <= pages.total else None
    html = render_template("plans/pages.html", name=file.name, pages=pages, after=after, faults=faults)
    return html, 422 if faults else 200


@blueprint.get("/<plan_id>")
@allow(Permission.VIEW)
def show(access: Access, plan_id: str) -> ResponseReturnValue:
    plan, pins = plans.plan_with_pins(access, plan_id)
    data = {
        "plan": plan.id,
        "imageUrl": url_for("attachments.show", attachment_id=plan.id),
        "installationsUrl": url_for("installations.index"),
        "pinUrl": url_for(".pin"),
        "nextUrl": url_for(".unpinned"),
        "pins": [pin._asdict() for pin in pins],
        "states": {state: display().text(term(state)) for state in ("planned", "pass", "review", "incomplete", "fail")},
        "strings": {text: display().gettext(text) for text in script_strings(*_SCRIPTS)},
    }
    return render_template("plans/show.html", plan=plan, data=data)


@blueprint.get("/unpinned")
@allow(Permission.VIEW)
def unpinned(access: Access) -> ResponseReturnValue:
    try:
        return {"next": _json(plans.next_unpinned(access, request.args.get("after", "")))}
    except InputError as error:
        return _refusal(error)


@blueprint.post("/pin")
@allow(Permission.PREPARE)
def pin(access: Access) -> ResponseReturnValue:
    form = request.form
    x, y = (form.get(name, math.nan, float) if form.get("plan") else 0 for name in "xy")
    try:
        before, after = plans.move_pin(access, form.get("tag", ""), form.get("plan") or None, x, y)
    except InputError as error:
        return _refusal(error)
    return {"before": _json(before), "after": _json(after), "next": _json(plans.next_unpinned(access, after.tag))}


def _list(access: Access, faults: Faults) -> str:
    megabytes = {"pdf": MOST_PDF_BYTES // 1_000_000, "picture": MOST_BYTES // 1_000_000}
    return render_template("plans/index.html", plans=plans.list_plans(access), faults=faults, megabytes=megabytes)


def _printable(name: str) -> str:
    return "".join(filter(str.isprintable, name))[:MOST_CHARACTERS]


def _page_number(text: str) -> int:
    """0, which no PDF has, for anything but a number."""
    return int(text) if text.isdecimal() and len(text) < 7 else 0


def _json(pin: plans.Pin | None) -> dict[str, Any] | None:
    return pin._asdict() if pin else None


def _refusal(error: InputError) -> ResponseReturnValue:
    return {"error": " ".join(display().text(fault.message) for fault in error.faults)}, 422
