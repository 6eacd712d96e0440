"""Any product's tables laid out for reading, with assumed and missing cells marked."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from fieldqa.catalog.key_labels import key_label, qualified
from fieldqa.catalog.product import Product
from fieldqa.catalog.table import Section, SizedTable, Table
from fieldqa.catalog.values import Gap, Row
from fieldqa.model.citation import cite
from fieldqa.model.messages import Message, Value
from fieldqa.model.terms import TERMS, term

# Shown as a table's heading, columns or footnotes instead.
_FRAME = frozenset({"source", "note", "assumed", "sizes", "name", "grade"})
# A dash in these rows says that the rule does not apply to the size, not that the size is refused.
_OPTIONAL_RULES = frozenset(
    {
        "bit_max",
        "other_bit",
        "deep_bit",
        "deep_from",
        "torque",
        "thickness_min",
        "thickness_extra",
        "thickness_extra_bits",
    }
)


@dataclass(frozen=True)
class Cell:
    """`value` is None where there is a `gap`, or where nothing applies."""

    value: Value
    gap: Gap | None = None
    assumed: bool = False


@dataclass(frozen=True)
class Line:
    """`key` is the line's key in the file. A line of a list, such as a cure row, has no label."""

    key: str
    label: Value
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Layout:
    """One cited table: `facts` of one cell each, then `lines` with a cell for each of `columns`.

    `group` is the family that it belongs to, or None for the product as a whole.
    """

    group: str | None
    title: Value
    source: str
    note: str | None
    assumed: tuple[str, ...]
    facts: tuple[Line, ...]
    columns: tuple[Value, ...]
    lines: tuple[Line, ...]


def product_tables(product: Product) -> tuple[Layout, ...]:
    """Every cited table, in the order of the format."""
    return tuple(_tables_in(product, product, None))


def _tables_in(product: Product, section: Section, group: str | None) -> Iterator[Layout]:
    for key, value in section:
        for child in value if isinstance(value, tuple) else (value,):
            if isinstance(child, Table):
                name = getattr(child, "name", None) or getattr(child, "grade", None)
                inner = name if key == "family" else group or _family_of(product, child)
                title = qualified(key_label(key), name) if name and key != "family" else key_label(key)
                yield _layout(child, inner, title)
                yield from _tables_in(product, child, inner)


def _family_of(product: Product, table: Table) -> str | None:
    """A method's table belongs with the family that has all of its sizes."""
    if not isinstance(table, SizedTable):
        return None
    element = getattr(table, "element", "rebar")
    return next((f.name for f in product.family if f.element == element and set(table.sizes) <= set(f.sizes)), None)


def _layout(table: Table, group: str | None, title: Value) -> Layout:
    sizes: tuple[str, ...] = getattr(table, "sizes", ())
    columns: tuple[Value, ...] = sizes
    facts, lines = [], []
    for key, label, value in _entries(table):
        if isinstance(value, Row):
            cells = (_sized_cell(table, key, value, index, size) for index, size in enumerate(sizes))
            lines.append(Line(key, label, tuple(cells)))
        elif _is_records(value) and not sizes and not lines:
            columns, lines = _records(table, key, value)
        else:
            facts.append(Line(key, label, (Cell(_plain(value), assumed=bool(table.reasons(key))),)))
    reasons = tuple(dict.fromkeys(table.reasons()))
    return Layout(group, title, table.source, table.note, reasons, tuple(facts), columns if lines else (), tuple(lines))


def _entries(table: Table) -> Iterator[tuple[str, Value, Any]]:
    """What the file gives, with tables inside tables left to have their own layout."""
    for key, value in table:
        first = value[0] if isinstance(value, tuple) and value else value
        if key in table.model_fields_set and key not in _FRAME and not isinstance(first, Table):
            yield from _flattened(key, key_label(key), value)


def _flattened(key: str, label: Value, value: object) -> Iterator[tuple[str, Value, Any]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flattened(
                f"{key}.{name}", qualified(label, name.upper() if key == "strength_cap" else _plain(name)), inner
            )
    else:
        yield key, label, value


def _sized_cell(table: Table, key: str, row: Row[Any], index: int, size: str) -> Cell:
    cell = row.cell(index)
    assumed = bool(table.reasons(key, size))
    if cell is Gap.NOT_APPROVED and key in _OPTIONAL_RULES:
        return Cell(None)
    return Cell(None, cell, assumed) if isinstance(cell, Gap) else Cell(cell, None, assumed)


def _is_records(value: object) -> bool:
    return isinstance(value, tuple) and bool(value) and isinstance(value[0], Section)


def _records(table: Table, key: str, records: tuple[Section, ...]) -> tuple[tuple[Value, ...], list[Line]]:
    """A list such as the cure rows: a line each, under the keys that any of them gives."""
    names = [name for name, _ in records[0] if any(name in each.model_fields_set for each in records)]
    lines = [
        Line(
            f"{key}[{number}]",
            None,
            tuple(Cell(_plain(getattr(each, name)), assumed=bool(table.reasons(f"{key}.{name}"))) for name in names),
        )
        for number, each in enumerate(records, 1)
    ]
    return tuple(key_label(name) for name in names), lines


def _plain(value: Any) -> Value:
    if isinstance(value, bool):
        return term("yes" if value else "no")
    if isinstance(value, str):
        # A choice, the name of a key or of a rule, or else a citation or a name.
        word = term(value) if value in TERMS else key_label(value)
        return word if isinstance(word, Message) else cite(value)
    if isinstance(value, Section):
        given = tuple(_plain(inner) for key, inner in value if key in value.model_fields_set)
        return Message("({text})", text=given)
    if isinstance(value, tuple):
        items = tuple(_plain(each) for each in value)
        # "Blow, brush, blow" would run into its neighbours in a list.
        if len(items) > 1 and any(isinstance(each, Message) and "," in each.template for each in items):
            return tuple(Message("({text})", text=each) for each in items)
        return items or term("none")
    shown: Value = value
    return shown
