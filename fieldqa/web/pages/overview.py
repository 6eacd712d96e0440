"""A project's front page."""

from collections import Counter

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from fieldqa.model.finding import SEVERITY, TITLES
from fieldqa.services.access import Access, Permission
from fieldqa.services.overview import read_overview
from fieldqa.services.standing import OPEN_STANDINGS
from fieldqa.web.guard import allow

blueprint = Blueprint("overview", __name__)

_STATES = ("pass", "review", "incomplete", "fail", "planned")


@blueprint.get("/p/<project_id>")
@allow(Permission.VIEW)
def show(access: Access) -> ResponseReturnValue:
    return render_template(
        "overview/show.html",
        overview=read_overview(access),
        by_state=_by_state,
        by_severity=_by_severity,
        STATES=_STATES,
        SEVERITY=SEVERITY,
        TITLES=TITLES,
        OPEN_STANDINGS=OPEN_STANDINGS,
    )


def _by_state(counts: Counter[str]) -> list[tuple[str, int]]:
    """The parts of a bar, in the order in which every bar has them."""
    return [(state, counts[state]) for state in _STATES if counts[state]]


def _by_severity(causes: Counter[str]) -> list[tuple[str, int]]:
    severities: Counter[str] = Counter()
    for code, count in causes.items():
        severities[SEVERITY[code]] += count
    return _by_state(severities)
