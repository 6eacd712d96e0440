"""Between a model's columns and a form's fields."""

import re
from collections import defaultdict
from collections.abc import Mapping

from flask import request, url_for

from fieldqa.model.columns import Column
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import value_to_text
from fieldqa.model.quantity import SYSTEM_UNITS
from fieldqa.model.terms import term
from fieldqa.services.installations import Filter
from fieldqa.web.context import display

Faults = dict[str | None, list[Message]]

# A picker shows only its own format; other text would vanish from it.
_PICKERS = {
    "date": ("date", re.compile(r"(\d{4}-\d\d-\d\d)?")),
    "time": ("datetime-local", re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?)?")),
}
# Browsers read //host and /\host as another site, and drop tabs and line breaks before they do.
_OUR_PATH = re.compile(r"/(?!/)[^\\\x00-\x1f\x7f]*")


def our_path(path: str) -> str:
    """Where a request asks to go next, unless that is off this site."""
    return path if _OUR_PATH.fullmatch(path) else url_for("projects.index")


def requested_filter() -> Filter:
    """The installations that the query asks for, by the names of Filter's fields."""
    texts = {
        name: request.args.get(name, "") for name in ("search", "state", "standing", "detail_id", "area", "installer")
    }
    return Filter(**texts, curing=bool(request.args.get("curing")))


def faults_by_field(error: InputError) -> Faults:
    faults: Faults = defaultdict(list)
    for fault in error.faults:
        if fault.message not in faults[fault.field]:
            faults[fault.field].append(fault.message)
    return dict(faults)


def new_password() -> str:
    """The password that the form asked for twice."""
    password = request.form.get("password", "")
    if password != request.form.get("password_again"):
        raise InputError.at("password_again", Message("The two passwords differ. Type them again."))
    return password


def by_group(columns: Mapping[str, Column]) -> dict[str, list[Column]]:
    groups: dict[str, list[Column]] = {}
    for column in columns.values():
        groups.setdefault(column.group, []).append(column)
    return groups


def choices_of(column: Column) -> list[tuple[str, str | Message]]:
    """A choice or flag's options, led by a blank unless it has a default."""
    blank: list[tuple[str, str | Message]] = [("", "—")] if column.default is None else []
    return blank + [(choice, term(choice)) for choice in column.choices or ("yes", "no")]


def default_text(column: Column) -> str:
    return "" if column.default is None else value_to_text(column, column.default)


def unit_of(column: Column) -> str | None:
    """The unit that a bare number takes in this project."""
    return SYSTEM_UNITS[display().units].get(column.dimension) if column.dimension else None


def keyboard_for(column: Column, text: str, refused: bool) -> dict[str, str]:
    """The attributes that bring up the right keys or picker."""
    if column.kind in _PICKERS:
        picker, pattern = _PICKERS[column.kind]
        # Plain text after a fault: the hour that a clock change repeats needs its offset typed.
        if pattern.fullmatch(text) and not refused:
            return {"type": picker, "step": "1"}
    if column.kind == "count":
        return {"inputmode": "numeric", "autocomplete": "off"}
    # Lengths keep the full keyboard, for fractions.
    if column.kind == "number" or column.dimension in ("temperature", "force", "torque"):
        return {"inputmode": "decimal", "autocomplete": "off"}
    return {"autocomplete": "off"}
