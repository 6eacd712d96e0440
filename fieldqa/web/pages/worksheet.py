"""The calculation sheet of a detail or an installation, on screen and as a PDF."""

from flask import Blueprint

from fieldqa.design.sketch import Drawing, sketch
from fieldqa.model.detail import Detail
from fieldqa.web.context import display

blueprint = Blueprint("worksheet", __name__)


@blueprint.app_template_global()
def drawings_of(detail: Detail) -> tuple[Drawing, Drawing]:
    return sketch(detail, display())
