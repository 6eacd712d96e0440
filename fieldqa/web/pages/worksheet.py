"""The calculation sheet of a detail or an installation, on screen and as a PDF."""

from io import BytesIO

from flask import Blueprint, render_template, send_file, url_for
from flask.typing import ResponseReturnValue

from fieldqa.design.notation import runs
from fieldqa.design.sketch import Drawing, sketch
from fieldqa.model.detail import Detail
from fieldqa.services.access import Access, Permission
from fieldqa.services.installations import get_installation
from fieldqa.services.worksheet import Calculation, detail_calculation, installation_calculation
from fieldqa.web.context import display
from fieldqa.web.guard import allow

blueprint = Blueprint("worksheet", __name__, url_prefix="/p/<project_id>")
blueprint.add_app_template_filter(runs, "notation")


@blueprint.app_template_global()
def drawings_of(detail: Detail) -> tuple[Drawing, Drawing]:
    return sketch(detail, display())


@blueprint.get("/details/<detail_id>/worksheet")
@allow(Permission.VIEW)
def detail(access: Access, detail_id: str) -> ResponseReturnValue:
    return _page(_of_detail(access, detail_id), url_for(".detail_pdf", detail_id=detail_id), detail_id=detail_id)


@blueprint.get("/details/<detail_id>/worksheet.pdf")
@allow(Permission.VIEW)
def detail_pdf(access: Access, detail_id: str) -> ResponseReturnValue:
    return _pdf(access, _of_detail(access, detail_id))


@blueprint.get("/installations/<code>/worksheet")
@allow(Permission.VIEW)
def installation(access: Access, code: str) -> ResponseReturnValue:
    return _page(_of_installation(access, code), url_for(".installation_pdf", code=code), code=code)


@blueprint.get("/installations/<code>/worksheet.pdf")
@allow(Permission.VIEW)
def installation_pdf(access: Access, code: str) -> ResponseReturnValue:
    return _pdf(access, _of_installation(access, code))


def _of_detail(access: Access, detail_id: str) -> Calculation:
    with access.workspace.read() as session:
        return detail_calculation(access, session, detail_id)


def _of_installation(access: Access, code: str) -> Calculation:
    with access.workspace.read() as session:
        return installation_calculation(access, session, get_installation(access, session, code))


def _page(calculation: Calculation, pdf_url: str, **subject: str) -> str:
    return render_template("worksheet/page.html", worksheet=calculation, pdf_url=pdf_url, **subject)


def _pdf(access: Access, calculation: Calculation) -> ResponseReturnValue:
    from fieldqa.reports.worksheet import worksheet_pdf  # reportlab is slow to load

    name = "".join(character if character.isalnum() else "-" for character in calculation.name)
    content = worksheet_pdf(access, display(), calculation).content
    return send_file(BytesIO(content), "application/pdf", download_name=f"worksheet-{name}.pdf")
