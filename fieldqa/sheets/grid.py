"""What every kind of file is read into, and the limits that every kind is held to."""

import re
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import NamedTuple

from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_ROWS = 250_000
MAX_COLUMNS = 500
MAX_CELLS = 30_000_000

LISTS_SHEET = "Lists"
# Text that a spreadsheet would work out on opening a CSV file, with any apostrophes that already guard it.
FORMULA_START = re.compile("'*[-=+@]")


class Stored(NamedTuple):
    """A number or date as a workbook holds it, with the format that it is shown in."""

    value: int | float | datetime | time | timedelta
    format: str
    from_1904: bool = False  # its workbook counts days as Excel for the Mac once did


Cell = str | Stored


class Merge(NamedTuple):
    """A block of merged cells, counted from zero, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """One sheet, or a whole text file. `rows[0]` is the row that a spreadsheet numbers 1."""

    file: str
    sheet: str | None
    rows: list[list[Cell]]
    merges: list[Merge] = field(default_factory=list)
    delimiter: str | None = None
    code_page: str | None = None  # where the file did not say, and it had to be inferred
    is_lists: bool = False  # the hidden sheet behind a template's drop-downs

    @property
    def name(self) -> str:
        return self.file if self.sheet is None else f"{self.file} [{self.sheet}]"


def refusal(file: str, message: Message, row: int | None = None) -> InputError:
    return InputError([Fault(message, file=file, row=row)])


def check_file_size(file: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        message = Message(
            "The file is larger than {limit} MB. Split it and import the parts.",
            limit=MAX_FILE_BYTES // MEGABYTE,
        )
        raise refusal(file, message)


def check_extent(file: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        message = Message(
            "A sheet can hold {rows} rows, {columns} columns and {cells} cells, and this one has "
            "more. Split it and import the parts.",
            rows=MAX_ROWS,
            columns=MAX_COLUMNS,
            cells=MAX_CELLS,
        )
        raise refusal(file, message)
