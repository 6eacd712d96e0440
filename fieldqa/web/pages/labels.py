"""Making blank labels, and printing those or the labels of installations."""

from collections.abc import Mapping
from dataclasses import replace

from flask import Blueprint, flash, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.model.columns import Column
from fieldqa.model.errors import InputError
from fieldqa.model.language import LANGUAGES
from fieldqa.reports.labels.stock import STOCKS, USUAL_STOCK, Layout
from fieldqa.services.access import Access, Permission
from fieldqa.services.entries.shapes import MOST_LABELS
from fieldqa.services.labels import Selection, address_warning, label_stocktake, select_labels
from fieldqa.services.submit import submit
from fieldqa.web.forms import faults_by_field
from fieldqa.web.guard import allow
from fieldqa.web.printing import chosen, pdf_job, typed

blueprint = Blueprint("labels", __name__, url_prefix="/p/<project_id>/labels")

_OF_THE_PRINTER = ("stock", "right", "down")  # remembered for the next print from this browser
_COUNT = Column("", "count", most=MOST_LABELS)
_OFFSET = Column("", "number", sign="any")


@blueprint.get("")
@allow(Permission.PREPARE)
def index(access: Access) -> ResponseReturnValue:
    return _page(access, "print", request.args)


@blueprint.post("/blank")
@allow(Permission.PREPARE)
def blank(access: Access) -> ResponseReturnValue:
    try:
        submit(access, "labels", {"count": typed("count", _COUNT)})
    except InputError as error:
        return _page(access, "blank", request.form, error), 422
    flash(_("The blank labels are made, and chosen below."))
    return redirect(url_for(".index", which="new-blank"))


@blueprint.post("/print")
@allow(Permission.PREPARE)
def sheet(access: Access) -> ResponseReturnValue:
    from fieldqa.reports.labels.printing import print_labels

    form = request.form
    try:
        stock = STOCKS[chosen("stock", STOCKS, USUAL_STOCK[access.project.paper])]
        layout = Layout(stock, typed("start", _COUNT, 1), typed("right", _OFFSET, 0), typed("down", _OFFSET, 0))
        language = chosen("language", LANGUAGES, access.project.language)
        which = chosen("which", ("planned", "all", "blank", "new-blank"), "all")
        wanted = Selection(which, form.get("detail", ""), form.get("first", ""), form.get("last", ""))
        if tags := [line for line in form.get("tags", "").splitlines() if line.strip()]:
            wanted = replace(wanted, which="all", tags=tags)
        subjects = select_labels(access, wanted)
    except InputError as error:
        return _page(access, "print", form, error), 422
    session["printer"] = {name: form.get(name, "")[:20] for name in _OF_THE_PRINTER}
    return pdf_job(access, "labels.pdf", lambda progress: print_labels(access, subjects, layout, language, progress))


def _page(access: Access, sent: str, values: Mapping[str, str], error: InputError | None = None) -> str:
    """`sent` names the one of the two forms that `values` and the faults belong to."""
    details, counts = label_stocktake(access)
    usual = {
        "which": next((which for which in ("planned", "all", "blank") if counts[which]), "all"),
        "stock": USUAL_STOCK[access.project.paper],
        "language": access.project.language,
    }
    filled: dict[str, dict[str, str]] = {"print": usual | session.get("printer", {}), "blank": {}}
    filled[sent].update(values.items())
    return render_template(
        "labels.html",
        details=[(name, name) for name in details],
        counts=counts,
        stocks=[(key, stock.name) for key, stock in STOCKS.items()],
        values=filled,
        faults={sent: faults_by_field(error)} if error else {},
        warning=address_warning(access.workspace),
    )
