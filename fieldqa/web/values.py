"""Stored text and numbers as values that `Display` can show."""

from datetime import date, datetime

from fieldqa.model.columns import columns
from fieldqa.model.detail import FAR, Detail
from fieldqa.model.messages import Value
from fieldqa.model.parse import parse_value
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import Quantity, computed
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term

_COLUMNS = columns(ProofTest) | columns(Detail) | columns(Reading)


def readable(text: str | None, name: str) -> Value:
    """A column's canonical text: a choice as its label, a time in the project's zone, a length in its units."""
    column = _COLUMNS.get(name)
    if not text or column is None:
        return text or None
    if column.kind in ("choice", "flag"):
        return term(text)
    value = parse_value(column, text)
    if value == FAR:
        return term("far")
    return value if isinstance(value, Quantity | datetime | date) else text


def kilonewtons(value: float | None) -> Quantity | None:
    return None if value is None else computed(value * 1000, "force")


def millimetres(value: float | None) -> Quantity | None:
    return None if value is None else computed(value, "length")


def minutes(value: float | None) -> Quantity | None:
    return None if value is None else computed(value * 60, "duration")
