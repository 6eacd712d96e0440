"""Read an .xlsx workbook into grids.

This goes to openpyxl, pandas' own engine, because a data frame loses what decides a cell's
meaning: its number format (`007`, `10%`, `5/8` turned into a date), merges and failed formulas.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time
from typing import IO, Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.sheets.grid import (
    LISTS_SHEET,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    Cell,
    Grid,
    Merge,
    Stored,
    check_extent,
    refusal,
)

# Stands for a formula that was saved without its result; refused like Excel's own error values.
UNCALCULATED = "#FORMULA!"

_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+):([A-Z]+\d+)"')
_FORMULA_ALONE = re.compile(rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
_LAST_FILLED_ROW = re.compile(rb'(?s:.*)<c r="[A-Z]+(\d+)"[^>/]*>')
_CHUNK, _OVERLAP = 4 * MEGABYTE, 10_000


def read_workbook(file: str, data: bytes) -> list[Grid]:
    try:
        _check_unpacked_size(file, data)
        with warnings.catch_warnings():
            # openpyxl warns of every Excel feature that it skips; none of them holds a value.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return [_read_sheet(file, sheet) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # A damaged archive or XML part can raise nearly anything.
        raise unreadable_workbook(file) from error


def unreadable_workbook(file: str) -> InputError:
    message = Message(
        "The file is damaged, protected by a password or not an .xlsx workbook. "
        "Open it in your spreadsheet program and save it as .xlsx or CSV."
    )
    return refusal(file, message)


def _check_unpacked_size(file: str, data: bytes) -> None:
    # zipfile never reads past a member's stated size, so the statement can be trusted.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > MAX_UNPACKED_BYTES:
        message = Message(
            "The workbook unpacks to more than {limit} MB. Split it and import the parts.",
            limit=MAX_UNPACKED_BYTES // MEGABYTE,
        )
        raise refusal(file, message)


def _read_sheet(file: str, sheet: Any) -> Grid:
    grid = Grid(file, sheet.title, [], is_lists=(sheet.title, sheet.sheet_state) == (LISTS_SHEET, "hidden"))
    with sheet._get_source() as source:
        grid.merges, uncalculated = _survey(grid.name, source)
    # The stated dimensions are often wrong, and would cut rows off.
    sheet.reset_dimensions()
    shared: dict[Stored, Stored] = {}
    from_1904 = sheet.parent.epoch.year == 1904
    width = 0
    for index, cells in enumerate(sheet.iter_rows()):
        row = [_cell(cell, shared, from_1904) for cell in cells]
        for column in uncalculated.get(index, ()):
            row += [""] * (column + 1 - len(row))
            row[column] = UNCALCULATED
        while row and row[-1] == "":
            row.pop()
        if row:
            width = max(width, len(row))
            check_extent(grid.name, index + 1, width)
            grid.rows += [[] for _ in range(index - len(grid.rows))]
            grid.rows.append(row)
    return grid


def _cell(cell: Any, shared: dict[Stored, Stored], from_1904: bool) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if type(value) is date:
        value = datetime.combine(value, time())
    stored = Stored(value, cell.number_format, from_1904)
    # A log repeats most of its values; one copy of each keeps a long file small in memory.
    return shared.setdefault(stored, stored)


def _survey(name: str, source: IO[bytes]) -> tuple[list[Merge], dict[int, list[int]]]:
    """The merges and result-less formulas, which openpyxl's streaming reader leaves out."""
    merges: set[Merge] = set()
    uncalculated: dict[int, list[int]] = {}
    for chunk in _chunks(source):
        if last := _LAST_FILLED_ROW.match(chunk):
            check_extent(name, int(last[1]), 1)
        for first_cell, last_cell in _MERGE.findall(chunk):
            merges.add(Merge(*_position(first_cell), *_position(last_cell)))
        if b"<f" in chunk:
            for reference in _FORMULA_ALONE.findall(chunk):
                row, column = _position(reference)
                uncalculated.setdefault(row, []).append(column)
    return sorted(merges), uncalculated


def _chunks(source: IO[bytes]) -> Iterator[bytes]:
    tail = b""
    while chunk := source.read(_CHUNK):
        yield tail + chunk
        tail = chunk[-_OVERLAP:]


def _position(reference: bytes) -> tuple[int, int]:
    row, column = coordinate_to_tuple(reference.decode())
    return row - 1, column - 1
