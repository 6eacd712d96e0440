"""A table's cells to typed rows, by what the whole table shows of its decimal mark and order of dates."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from typing import Any

from fieldqa.model.columns import Column, columns
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import MOST_CHARACTERS, MOST_IN_NOTES, Context, clean_text, is_blank, parse_value
from fieldqa.model.parse_number import DecimalMark, decimal_marks
from fieldqa.model.parse_quantity import Notation
from fieldqa.model.parse_time import DateOrder, date_readings, parse_date, split_clock
from fieldqa.sheets.damage import shown, typed_text
from fieldqa.sheets.grid import Cell, Stored
from fieldqa.sheets.headers import ROW_TYPES, zone_in
from fieldqa.sheets.table import Heading, Table

_NUMERIC = ("quantity", "edge", "concrete", "number", "rate", "pairs")
_DATED = ("time", "date", "month")
_MOST_REMEMBERED = 20_000
_UNREAD = object()


@dataclass
class _Source:
    """The sheet's columns that give one of ours: usually one, or a date and a time."""

    column: Column
    headings: list[Heading]
    context: Context
    decimal: DecimalMark
    seen: dict[Any, Any] = field(default_factory=dict)

    def read(self, row: list[Cell], values: dict[str, Any]) -> Any:
        cells = tuple([row[heading.index] for heading in self.headings])
        if self.column.name == "set_at" and (value := self._on_day_of(cells, values.get("injected_at"))):
            return value
        value = self.seen.get(cells, _UNREAD)
        if value is _UNREAD:
            value = self._time(cells) if self.column.kind == "time" else self._value(cells)
            if len(self.seen) < _MOST_REMEMBERED:
                self.seen[cells] = value
        return value

    def _value(self, cells: tuple[Cell, ...]) -> Any:
        found = []
        for heading, cell in zip(self.headings, cells, strict=True):
            notation = Notation(heading.meaning.unit, "certain point" if isinstance(cell, Stored) else self.decimal)
            value = parse_value(self.column, typed_text(cell, self.column), self.context, notation)
            if value is not None and value not in found:
                found.append(value)
        return self._only(found)

    def _time(self, cells: tuple[Cell, ...]) -> Any:
        texts = self._texts(cells)
        if len(texts) < 2:
            return parse_value(self.column, "".join(texts), self.context)
        parts = [split_clock(text) for text in texts]
        day = self._only(list({parse_date(day, self.context.dates) for day, _ in parts if day}))
        # A date cell often shows a midnight that nobody typed.
        clocks = {clock for day, clock in parts if clock and not (day and clock.isoformat() == "00:00:00")}
        return parse_value(self.column, f"{day or ''} {self._only(list(clocks)) or ''}", self.context)

    def _texts(self, cells: tuple[Cell, ...]) -> list[str]:
        texts = (_clock_text(typed_text(cell, self.column)) for cell in cells)
        return list(dict.fromkeys(text for text in texts if not is_blank(self.column, text)))

    def _on_day_of(self, cells: tuple[Cell, ...], injected: datetime | None) -> Any:
        """A set time without a date is on the day of the injection."""
        texts = self._texts(cells)
        if injected is None or len(texts) != 1 or re.match(r"\d{4}-", texts[0]) or split_clock(texts[0])[0]:
            return None
        day = injected.astimezone(self.context.zone or UTC).date()
        moment = parse_value(self.column, f"{day} {texts[0]}", self.context)
        if moment < injected:
            message = Message("“{text}” is earlier in the day than the injection. Give its date too.", text=texts[0])
            raise InputError.at(None, message)
        return moment

    def _only(self, found: list[Any]) -> Any:
        if len(found) > 1:
            headers = tuple(heading.header for heading in self.headings)
            message = Message("The columns {headers} give different values. Keep one, or rename it.", headers=headers)
            raise InputError.at(None, message)
        return found[0] if found else None


def _clock_text(text: str) -> str:
    """A time that lost its format is a fraction of a day; one typed as 0930 has lost its colon."""
    if re.fullmatch(r"0[.,](?:\d{3,}|[27]?5)", text, re.ASCII):
        return str(timedelta(seconds=round(float(text.replace(",", ".")) * 86400)))
    return re.sub(r"^([01]?\d|2[0-3])([0-5]\d)$", r"\1:\2", text) if len(text) < 5 else text


def read_rows(table: Table, context: Context) -> Iterator[tuple[int, Any, list[Fault]]]:
    """Each row's number with its typed row, or with None and its faults."""
    row_type = ROW_TYPES[table.kind]
    sources = _sources(table, context)
    kept = table.kept if hasattr(row_type, "extra") else {}
    for number, row in table.rows:
        values: dict[str, Any] = {}
        faults: list[Fault] = []
        for name, source in sources.items():
            try:
                if (value := source.read(row, values)) is not None:
                    values[name] = value
                elif source.column.required:
                    faults.append(Fault(Message("This value is required."), name))
            except InputError as error:
                faults += [Fault(fault.message, name) for fault in error.faults]
        typed = None
        try:
            if kept:
                values["extra"] = _extra(kept, row)
            typed = None if faults else row_type(**values)
        except InputError as error:
            faults += error.faults
        yield number, typed, [_as_headed(fault, sources, number, table.name) for fault in faults]


def _as_headed(fault: Fault, sources: dict[str, _Source], number: int, file: str) -> Fault:
    """People look for a column by the header that they gave it."""
    source = sources.get(fault.field or "")
    return Fault(fault.message, source.headings[0].header if source else fault.field, number, file)


def _extra(kept: dict[str, int], row: list[Cell]) -> tuple[tuple[str, str], ...]:
    extra = []
    for name, index in kept.items():
        try:
            if text := clean_text(shown(row[index]), MOST_IN_NOTES):
                extra.append((clean_text(name), text))
        except InputError as error:
            raise InputError(Fault(fault.message, name) for fault in error.faults) from None
    return tuple(extra)


def _sources(table: Table, context: Context) -> dict[str, _Source]:
    """In the order of our own columns, so that the injection is read before the set time."""
    sources = {
        name: _Source(column, headings, context, None)
        for name, column in columns(ROW_TYPES[table.kind]).items()
        if (headings := [heading for heading in table.headings if heading.meaning.name == name])
    }
    marks = {
        name: {mark for text in _typed_cells(table, source) for mark in decimal_marks(text)}
        for name, source in sources.items()
        if source.column.kind in _NUMERIC
    }
    dated = [source for source in sources.values() if source.column.kind in _DATED]
    orders = set() if context.dates else {order for source in dated for order in _orders(table, source)}
    for name, source in sources.items():
        source.decimal = _decimal(marks.get(name, set()), set().union(*marks.values()), table.delimiter)
        if len(orders) == 1:
            source.context = replace(context, dates=next(iter(orders)))
        # A time with no zone of its own takes that of the table's other times.
        stated = (zone_in(heading.header) for heading in source.headings)
        source.context = replace(source.context, zone=next(filter(None, stated), None) or table.zone or context.zone)
    return sources


def _typed_cells(table: Table, source: _Source) -> Iterable[str]:
    """Only text shows how its writer spells numbers and dates; a stored value has no spelling."""
    cells = {row[heading.index] for heading in source.headings for _, row in table.rows}
    return (cell for cell in cells if isinstance(cell, str) and len(cell) <= MOST_CHARACTERS)


def _decimal(in_column: set[str], in_table: set[str], delimiter: str | None) -> DecimalMark:
    marks = in_column or in_table
    if marks == {"."}:
        return "certain point" if in_column else "."
    if marks == {","}:
        return ","
    # Spreadsheets save with semicolons where the comma is the decimal mark.
    return "either" if marks or delimiter == ";" else None


def _orders(table: Table, source: _Source) -> set[DateOrder]:
    """The orders of day and month that a header states or a date such as 25/03/2026 proves."""
    headers = " ".join(heading.header.lower() for heading in source.headings)
    orders: set[DateOrder] = set()
    if re.search(r"\bdd?\W?mm?\W?[ya]", headers):
        orders.add("dmy")
    if re.search(r"\bmm?\W?dd?\W?[ya]", headers):
        orders.add("mdy")
    for day in {split_clock(text)[0] for text in _typed_cells(table, source) if not re.match(r"\d{4}-", text)}:
        if len(readings := date_readings(day)) == 1:
            orders.update(readings)
    return orders
