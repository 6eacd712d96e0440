"""Write tables as a workbook or as CSV. Whatever a cell's text begins with, it stays text."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from fieldqa.model.columns import Column
from fieldqa.model.quantity import SYSTEM_UNITS, UnitSystem, plain_number
from fieldqa.sheets.grid import FORMULA_START

Value = str | float | date | None

SHEET_NAMES = {"schedule": "Schedule", "log": "Log", "tests": "Tests", "people": "People", "jacks": "Jacks"}
TIME_FORMAT, DATE_FORMAT = "yyyy-mm-dd hh:mm", "yyyy-mm-dd"
HEADER_STYLE = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#12283F"}
_MOST_IN_A_CELL = 32_000
_STATE_COLOURS = {
    "pass": ("#0B5D2E", "#DDF3E4"),
    "review": ("#6B4700", "#FFEFC2"),
    "fail": ("#8F1616", "#FDE0DE"),
    "incomplete": ("#3B3F8F", "#E4E6FA"),
    "invalid": ("#3B3F8F", "#E4E6FA"),
    "planned": ("#444444", "#ECECEC"),
}


@dataclass
class Sheet:
    """`state_column` is the index of the column that holds each row's verdict."""

    kind: str
    headers: Sequence[str]
    rows: Iterable[Sequence[Value]]
    state_column: int | None = None


def unit_in_header(column: Column, units: UnitSystem) -> str | None:
    """The unit of the bare numbers in this column of a sheet that we write."""
    if column.name in ("hold", "proof_hold"):
        return "s"
    return SYSTEM_UNITS[units].get(column.dimension) if column.dimension and column.kind != "pairs" else None


def header_of(column: Column, units: UnitSystem, zone: str) -> str:
    aside = zone if column.kind == "time" else unit_in_header(column, units)
    return f"{column.name} ({aside})" if aside else column.name


def new_workbook(output: io.BytesIO) -> Any:
    import xlsxwriter

    return xlsxwriter.Workbook(output, {"constant_memory": True})


def as_workbook(sheets: Iterable[Sheet], advance: Callable[[], None]) -> bytes:
    book = new_workbook(output := io.BytesIO())
    header = book.add_format(HEADER_STYLE)
    dated = {datetime: book.add_format({"num_format": TIME_FORMAT}), date: book.add_format({"num_format": DATE_FORMAT})}
    states = {
        state: book.add_format({"font_color": ink, "bg_color": paper, "bold": True})
        for state, (ink, paper) in _STATE_COLOURS.items()
    }
    for sheet in sheets:
        page = book.add_worksheet(SHEET_NAMES[sheet.kind])
        page.freeze_panes(1, 1)
        for index, text in enumerate(sheet.headers):
            page.set_column(
                index, index, 60 if text.endswith(("findings", "notes")) else min(max(len(text) + 4, 15), 34)
            )
            page.write_string(0, index, _cell_text(text), header)
        number = 0
        for number, row in enumerate(sheet.rows, 1):
            for index, value in enumerate(row):
                if isinstance(value, str):
                    style = states.get(value) if index == sheet.state_column else None
                    page.write_string(number, index, _cell_text(value), style)
                elif isinstance(value, date):
                    page.write_datetime(number, index, value, dated[type(value)])
                elif value is not None:
                    page.write_number(number, index, value)
            advance()
        page.autofilter(0, 0, number, len(sheet.headers) - 1)
    book.close()
    return output.getvalue()


def _cell_text(text: str) -> str:
    # XlsxWriter takes text between <r> and </r> for markup of its own, and would not escape it.
    return f"{text} " if text.endswith("</r>") else text[:_MOST_IN_A_CELL]


def as_csv(sheet: Sheet, advance: Callable[[], None]) -> bytes:
    """With a byte-order mark, without which Excel takes UTF-8 for the local code page."""
    output = io.BytesIO()
    text = io.TextIOWrapper(output, "utf-8-sig", newline="")
    writer = csv.writer(text)
    writer.writerow(map(_csv_text, sheet.headers))
    for row in sheet.rows:
        writer.writerow(map(_csv_text, row))
        advance()
    text.flush()
    return output.getvalue()


def _csv_text(value: Value) -> str:
    if isinstance(value, str):
        return f"'{value}" if FORMULA_START.match(value) else value
    if value is None:
        return ""
    return str(value) if isinstance(value, date) else plain_number(value)
