"""Small files for the tests, built in memory."""

import io
from datetime import UTC

import openpyxl
import pytest

from fieldqa.model.errors import InputError
from fieldqa.model.parse import Context, to_text
from fieldqa.sheets.files import SheetFile, read_tables
from fieldqa.sheets.job import gather

US = Context("us", UTC)
SCHEDULE = [
    ["detail", "product", "element", "size", "steel", "embedment", "thickness", "concrete_strength"],
    ["A1", "HIT-RE 500 V3", "rod", "5/8", "A193 B7", "8", "12", "4000"],
]


def csv(rows, delimiter=",", line_end="\n"):
    return "".join(delimiter.join(row) + line_end for row in rows)


def xlsx(sheets, merges=()):
    """A cell given as (value, number format) is stored so. Merges are on the first sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(title)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(number, column, value[0] if isinstance(value, tuple) else value)
                if isinstance(value, tuple):
                    cell.number_format = value[1]
    for cells in merges:
        book.worksheets[0].merge_cells(cells)
    book.save(data := io.BytesIO())
    return data.getvalue()


def read(data, kind="log", context=US, choices=None):
    file = SheetFile(kind, data.encode() if isinstance(data, str) else data, kind)
    tables, notices = read_tables([file], choices or {})
    job, faults = gather(tables, context)
    if faults:
        raise InputError(faults)
    job.notices += notices
    return job


def log_rows(data, **options):
    return [to_text(reading) for reading in read(data, **options).readings]


def refusal(data, **options):
    with pytest.raises(InputError) as error:
        read(data, **options)
    return str(error.value)
