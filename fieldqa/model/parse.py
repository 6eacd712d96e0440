"""Rows of text to typed rows, and back to canonical text, which needs no context to read."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from datetime import UTC, date, datetime, tzinfo
from functools import cache, lru_cache
from typing import Any, TypeVar

from fieldqa.model.columns import Column, columns
from fieldqa.model.detail import FAR
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse_choice import find_choice, parse_choice
from fieldqa.model.parse_limits import require_usual, require_within
from fieldqa.model.parse_number import parse_number, parse_rate
from fieldqa.model.parse_quantity import UNSTATED, Notation, names_its_unit, parse_concrete, parse_pairs, parse_quantity
from fieldqa.model.parse_time import DateOrder, parse_date, parse_month, parse_time
from fieldqa.model.quantity import Quantity, UnitSystem, plain_number

Row = TypeVar("Row")

MOST_CHARACTERS = 200
MOST_IN_NOTES = 4000
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")) | {0xA0: " ", 0x202F: " "}
_BLANK_TEXT = re.compile(r"[-–—−－]*|n/a|n\.a\.", re.IGNORECASE)
_BLANK_VALUE = re.compile(r"na|n\.a|n / a|null|not applicable|no aplica|不適用|/", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Context:
    """What settles a value that does not say: its units, its zone, its order of day and month."""

    units: UnitSystem | None = None
    zone: tzinfo | None = None
    dates: DateOrder | None = None


CANONICAL = Context()


def parse_row(row_type: type[Row], texts: Mapping[str, str], context: Context = CANONICAL) -> Row:
    """A typed row, or an InputError with a fault for each bad column."""
    values = parse_values(row_type, texts, context, required=True)
    return row_type(**values)


def parse_values(
    row_type: type, texts: Mapping[str, str], context: Context = CANONICAL, *, required: bool = False
) -> dict[str, Any]:
    """The typed value of each column that is not blank. A name that begins `extra:` is a column to keep as it is."""
    known, read = columns(row_type), _reader(row_type, context)
    values: dict[str, Any] = {}
    faults = []
    for name, text in texts.items():
        try:
            if name in known:
                if (value := read(name, text)) is not None:
                    values[name] = value
            elif name.startswith("extra:") and any(field.name == "extra" for field in fields(row_type)):
                if kept := clean_text(text, MOST_IN_NOTES):
                    values["extra"] = (*values.get("extra", ()), (clean_text(name.removeprefix("extra:")), kept))
            else:
                raise InputError.at(None, Message("There is no such column."))
        except InputError as error:
            faults += [Fault(fault.message, name) for fault in error.faults]
    if required:
        named = values.keys() | {fault.field for fault in faults}
        faults += [Fault(Message("This value is required."), name) for name in _required(row_type) if name not in named]
    if faults:
        raise InputError(faults)
    return values


@lru_cache(maxsize=32)
def _reader(row_type: type, context: Context) -> Callable[[str, str], Any]:
    """Most values recur from row to row. Finding one by its column's name spares hashing the column and the context."""
    known = columns(row_type)
    return lru_cache(maxsize=4096)(lambda name, text: parse_value(known[name], text, context))


@cache
def _required(row_type: type) -> list[str]:
    return [name for name, column in columns(row_type).items() if column.required]


def parse_value(column: Column, text: str, context: Context = CANONICAL, notation: Notation = UNSTATED) -> Any:
    """One typed value, or None for a blank."""
    return _parse_value(column, text, context, notation)


@lru_cache(maxsize=8192)
def _parse_value(column: Column, text: str, context: Context, notation: Notation) -> Any:
    text = clean_text(text, MOST_IN_NOTES if column.name == "notes" or column.kind == "pairs" else MOST_CHARACTERS)
    if is_blank(column, text):
        return None
    match column.kind:
        case "text":
            return text
        case "choice":
            return parse_choice(text, column.name, column.choices)
        case "flag":
            return parse_choice(text, column.name, ("yes", "no")) == "yes"
        case "count" | "number" | "rate":
            return _number(column, text, notation)
        case "quantity" | "edge" | "concrete":
            return _quantity(column, text, context, notation)
        case "time":
            return parse_time(text, context.zone, context.dates)
        case "date":
            return parse_date(text, context.dates)
        case "month":
            return parse_month(text, context.dates)
        case "pairs":
            assert column.dimension and column.second_dimension
            return parse_pairs(text, column.dimension, column.second_dimension, context.units, notation)


def is_blank(column: Column, text: str) -> bool:
    """`N/A` and a dash are blanks anywhere; `NA` could be somebody's initials."""
    return bool(_BLANK_TEXT.fullmatch(text) or (column.kind != "text" and _BLANK_VALUE.fullmatch(text)))


def _number(column: Column, text: str, notation: Notation) -> float:
    if notation.unit and not names_its_unit(text):
        text = f"{text} {notation.unit}"
    number = (parse_rate if column.kind == "rate" else parse_number)(text, notation.decimal)
    require_within(column, number, text)
    if column.kind != "count":
        return number
    if number != int(number) or "%" in text:
        raise InputError.at(None, Message("“{text}” is not a whole number.", text=text))
    return int(number)


def _quantity(column: Column, text: str, context: Context, notation: Notation) -> Quantity:
    assert column.dimension
    if column.kind == "edge" and find_choice(text, column.name, ("far",)):
        return FAR
    quantity = parse_concrete(text) if column.kind == "concrete" else None
    quantity = quantity or parse_quantity(text, column.dimension, context.units, notation)
    require_within(column, quantity.si, quantity.text)
    if not names_its_unit(text):
        require_usual(column, quantity)
    return quantity


def clean_text(text: str, most: int = MOST_CHARACTERS) -> str:
    """Somebody's text, trimmed, and fit for any database, sheet or PDF."""
    text = (text if text.isascii() else text.translate(_INVISIBLE)).strip()
    if len(text) > most:
        raise InputError.at(None, Message("This is longer than {most} characters.", most=most))
    if _UNPRINTABLE.search(text):
        raise InputError.at(None, Message("This holds a character that cannot be printed. Type it again."))
    return text


def to_text(row: Any) -> dict[str, str]:
    """A row's values that are not blank, as canonical text."""
    row_type: type = type(row)
    values = {name: getattr(row, name) for name in columns(row_type)}
    return values_to_text(values | {"extra": getattr(row, "extra", ())}, row_type)


def values_to_text(values: Mapping[str, Any], row_type: type) -> dict[str, str]:
    known = columns(row_type)
    texts = {
        name: value_to_text(known[name], value) for name, value in values.items() if name in known and value is not None
    }
    return texts | {f"extra:{name}": text for name, text in values.get("extra", ())}


def value_to_text(column: Column, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat().replace("+00:00", "Z")
    if isinstance(value, date):
        return value.isoformat()
    if column.kind == "rate":
        return f"{plain_number(value * 100)} %" if round(value, 4) == value else f"1 in {plain_number(1 / value)}"
    if column.kind == "pairs":
        return "; ".join(f"{first}: {second}" for first, second in value)
    if isinstance(value, Quantity | str):
        return str(value)
    return plain_number(value) if isinstance(value, float) else str(value)
