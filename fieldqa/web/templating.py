"""What every template can use."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from flask import Flask, request
from werkzeug.local import LocalProxy

from fieldqa.checks.common import worst_first
from fieldqa.checks.rounding import load_reached, load_to_reach
from fieldqa.design.result import MODES
from fieldqa.design.utilization import percentage
from fieldqa.model.citation import cite
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.language import LANGUAGES
from fieldqa.model.quantity import Quantity
from fieldqa.model.terms import term
from fieldqa.services.access import ROLES, Permission
from fieldqa.services.links import LINK_DAYS
from fieldqa.services.passwords import SHORTEST_PASSWORD
from fieldqa.services.workspace import now
from fieldqa.store.ids import printed_code
from fieldqa.web import context, forms, navigation, values
from fieldqa.web.headers import csp_nonce


def equip_templates(app: Flask) -> None:
    jinja = app.jinja_env
    jinja.trim_blocks = jinja.lstrip_blocks = True
    jinja.filters.update(
        as_options=lambda names: [(name, name) for name in names],
        show=_show,
        cite=lambda source: _show(cite(source)),
        minutes=values.minutes,
        instant=datetime.fromisoformat,
        readable=values.readable,
        kilonewtons=values.kilonewtons,
        millimetres=values.millimetres,
        percentage=percentage,
        rounded_up=lambda load: load_to_reach(load, context.display().units),
        load_reached=_load_reached,
        worst_first=_worst_first,
    )
    jinja.globals.update(
        LANGUAGES=LANGUAGES,
        LINK_DAYS=LINK_DAYS,
        MODES=MODES,
        ROLES=ROLES,
        SHORTEST_PASSWORD=SHORTEST_PASSWORD,
        can=_can,
        choices_of=forms.choices_of,
        csp_nonce=LocalProxy(csp_nonce),
        current_project=context.current_project,
        default_text=forms.default_text,
        display=context.display,
        keyboard_for=forms.keyboard_for,
        label=label,
        language=context.language,
        navigation=navigation.navigation,
        now=now,
        printed_code=printed_code,
        term=term,
        translate=lambda text: context.display().gettext(text),
        unit_of=forms.unit_of,
        url_with=_url_with,
    )


def _show(value: Any) -> str:
    # Markup is a str, so a macro's output passes through unescaped and anyone's text does not.
    return context.display().text(value)


def _load_reached(test: dict[str, Any]) -> Quantity | None:
    applied, required = values.kilonewtons(test["applied_kn"]), values.kilonewtons(test["required_kn"])
    return load_reached(applied, required, context.display().units)


def _worst_first(items: Iterable[Finding | dict[str, Any]]) -> list[Finding]:
    return list(worst_first(item if isinstance(item, Finding) else Finding.from_json(item) for item in items))


def _can(permission: str) -> bool:
    access = context.current_access()
    return access is not None and access.can(Permission[permission])


def _url_with(changes: Mapping[str, object]) -> str:
    """This page's address with some of its query changed; None drops a parameter."""
    query = {name: value for name, value in (request.args.to_dict() | dict(changes)).items() if value not in (None, "")}
    return f"{request.script_root}{request.path}?{urlencode(query)}"
