"""The menu: the pages that this user may open, here."""

from typing import NamedTuple

from flask import request, url_for

from fieldqa.model.messages import N_
from fieldqa.web import context
from fieldqa.web.guard import may_open


class Link(NamedTuple):
    text: str
    url: str
    current: bool


_Pages = tuple[tuple[str, str], ...]

_PROJECT: tuple[_Pages, ...] = (
    (
        ("overview.show", N_("Overview")),
        ("field.home", N_("Record on site")),
        ("installations.index", N_("Installations")),
        ("details.index", N_("Details")),
        ("queue.index", N_("Engineer's queue")),
        ("proof.index", N_("Proof tests")),
        ("plans.index", N_("Plans")),
        ("reports.index", N_("Reports")),
    ),
    (
        ("labels.index", N_("Labels")),
        ("imports.start", N_("Import and export")),
        ("people.index", N_("People and jacks")),
        ("recall.index", N_("Recall")),
        ("members.index", N_("Members")),
        ("projects.settings", N_("Settings")),
    ),
    (
        ("projects.index", N_("Projects")),
        ("products.index", N_("Products")),
        ("account.show", N_("Account")),
    ),
)
_SITE: tuple[_Pages, ...] = (
    (
        ("projects.index", N_("Projects")),
        ("field.home", N_("Record on site")),
        ("products.index", N_("Products")),
    ),
    (
        ("users.index", N_("Users")),
        ("firm.edit", N_("Firm")),
        ("account.show", N_("Account")),
    ),
)
_SECTIONS = {"corrections": "installations", "cards": "details"}  # pages with no menu item of their own


def navigation() -> list[list[Link]]:
    if not context.is_signed_in():
        return []
    groups = _PROJECT if context.current_project() else _SITE
    display = context.display()
    return [
        [
            Link(display.gettext(text), url_for(endpoint), _is_current(endpoint))
            for endpoint, text in group
            if may_open(endpoint)
        ]
        for group in groups
    ]


def _is_current(endpoint: str) -> bool:
    section = _SECTIONS.get(request.blueprint or "", request.blueprint)
    return endpoint == request.endpoint or endpoint.partition(".")[0] == section != "projects"
