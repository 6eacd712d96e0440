"""A field is declared once, as a column; the forms, the importer and the API follow from that."""

from dataclasses import MISSING, dataclass, fields, replace
from functools import cache
from typing import Any, Literal, get_type_hints

from fieldqa.model.quantity import Dimension

Kind = Literal[
    "text",
    "choice",
    "flag",  # yes or no
    "count",  # a whole number
    "number",
    "rate",  # a share of the whole: 50 %, 1 in 40
    "quantity",
    "edge",  # a length, or `far`
    "concrete",  # a stress, or a class such as C20/25
    "time",
    "date",
    "month",
    "pairs",  # `50 mm: 725 F; 60 mm: 620 F`
]
Sign = Literal["positive", "not-negative", "any"]


@dataclass(frozen=True, slots=True, eq=False)  # caches hash it, and by identity that is quick
class Column:
    """What a field holds. `name`, `default` and `required` are read off the field itself."""

    label: str
    kind: Kind = "text"
    group: str = ""
    dimension: Dimension | None = None
    second_dimension: Dimension | None = None  # of pairs
    choices: tuple[str, ...] = ()
    sign: Sign = "positive"
    most: float | None = None  # past this, in SI, the unit or the typing must be wrong
    needed: bool = False  # a blank is taken, but leaves the record incomplete
    help: str = ""
    name: str = ""
    default: Any = None
    required: bool = False


def choice(label: str, group: str, *choices: str, needed: bool = False, help: str = "") -> Column:
    return Column(label, "choice", group, choices=choices, needed=needed, help=help)


def flag(label: str, group: str, help: str = "") -> Column:
    return Column(label, "flag", group, help=help)


def length(
    label: str, group: str, most: float = 30_000, *, sign: Sign = "positive", needed: bool = False, help: str = ""
) -> Column:
    return Column(label, "quantity", group, "length", sign=sign, most=most, needed=needed, help=help)


def edge(label: str, group: str, help: str = "") -> Column:
    return Column(label, "edge", group, "length", most=100_000, help=help)


def force(label: str, group: str, *, sign: Sign = "not-negative", help: str = "") -> Column:
    return Column(label, "quantity", group, "force", sign=sign, most=100_000_000, help=help)


def temperature(label: str, group: str, *, needed: bool = False, help: str = "") -> Column:
    return Column(label, "quantity", group, "temperature", sign="any", most=120, needed=needed, help=help)


@cache
def columns(row_type: type) -> dict[str, Column]:
    """The columns of a row type, by name, in the order of their declaration."""
    hints = get_type_hints(row_type, include_extras=True)
    found = {}
    for field in fields(row_type):
        for column in getattr(hints[field.name], "__metadata__", ()):
            required = field.default is MISSING
            default = None if required else field.default
            found[field.name] = replace(column, name=field.name, required=required, default=default)
    return found
