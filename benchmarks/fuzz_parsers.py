"""Coverage-guided fuzzing of the quantity, date and sheet parsers. Needs `pip install atheris`.

    python benchmarks/fuzz_parsers.py quantity|date|sheet|workbook [-max_total_time=60]

Input may be refused with an InputError and in no other way. A value that is taken must come back the same from its
canonical text, and a plain number must equal what Python's own `float` makes of it.
"""

import io
import math
import re
import sys
import tempfile
import zipfile
from contextlib import suppress
from datetime import date, time
from pathlib import Path
from zoneinfo import ZoneInfo

import atheris
import openpyxl

with atheris.instrument_imports(include=["fieldqa"]):
    from fieldqa.model.columns import columns
    from fieldqa.model.errors import InputError
    from fieldqa.model.parse import Context, parse_row, parse_value, to_text, value_to_text
    from fieldqa.model.quantity import Quantity
    from fieldqa.sheets import delimited, workbook  # noqa: F401
    from fieldqa.sheets.files import SheetFile, read_tables
    from fieldqa.sheets.headers import ROW_TYPES
    from fieldqa.sheets.job import gather

CONTEXT = Context("us", ZoneInfo("America/Denver"))
ONE_OF_EACH = {(c.kind, c.dimension): c for row in ROW_TYPES.values() for c in columns(row).values()}.values()
DATED = [column for column in ONE_OF_EACH if column.kind in ("time", "date", "month")]
NUMERIC = [column for column in ONE_OF_EACH if column.dimension or column.kind in ("count", "number", "rate")]
HEADERS = ["tag", "detail", "size", "hef (mm)", "Date", "Time", "set", "expiry", "lot", "bit"]
SHEET_XML = "xl/worksheets/sheet1.xml"


def check_values(some_columns, data):
    text = data.decode(errors="ignore")
    for column in some_columns:
        try:
            value = parse_value(column, text, CONTEXT)
        except InputError:
            continue
        if value is None:
            continue
        again = parse_value(column, value_to_text(column, value))
        assert again == value or math.isclose(again, value, rel_tol=1e-6), (column.name, text, value, again)
        if isinstance(value, Quantity) and re.fullmatch(r"-?\d+(\.\d+)?", text, re.ASCII):
            assert value.value == float(text), (column.name, text, value)


def check_file(data):
    with suppress(InputError):
        tables, _ = read_tables([SheetFile("log", data, "log")], {})
        for reading in gather(tables, CONTEXT)[0].readings:
            try:
                assert parse_row(type(reading), to_text(reading)) == reading, reading
            except InputError as error:
                raise AssertionError(reading) from error


def workbook_parts():
    book = openpyxl.Workbook()
    book.active.append(HEADERS)
    book.active.append([7, "A1", date(2026, 5, 8), 140.5, date(2026, 3, 2), time(9), 0.38, 46539, 14802731, 0.75])
    book.active.append([8])
    book.active.merge_cells("B2:B3")
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


PARTS = workbook_parts()


def check_sheet_xml(data):
    """Fuzzed bytes would hardly ever be a valid archive, so they become the sheet inside one."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in (PARTS | {SHEET_XML: data}).items():
            archive.writestr(name, part)
    check_file(packed.getvalue())


TARGETS = {
    "quantity": (
        lambda data: check_values(NUMERIC, data),
        ["5-1/2", "1'-6½\"", "1.250,5 kN", "−5 °C", "1 in 40", "1 h 30 min", "0:00:15", "50 mm: 725 F", "1.2E+04"],
    ),
    "date": (
        lambda data: check_values(DATED, data),
        ["2026-03-02T09:00:00.5-07:00", "3/25/26 2:30 PM", "民國115年3月2日 下午2時30分", "Jun-27", "2 March 2026"],
    ),
    "sheet": (
        check_file,
        [
            mark.join(HEADERS)
            + "\n"
            + mark.join(["7", "A1", "8-May", '"1,5e2"', "46083", "0.375", "0902", "27-Jun", "1.4E+1", "4-Mar"])
            for mark in ",;"
        ],
    ),
    "workbook": (check_sheet_xml, [PARTS[SHEET_XML].decode()]),
}

if __name__ == "__main__":
    target, seeds = TARGETS[sys.argv[1]]
    corpus = Path(tempfile.mkdtemp(prefix="fieldqa-fuzz-"))
    for number, seed in enumerate(seeds):
        (corpus / str(number)).write_text(seed, "utf-8")
    options = ["-seed=1", "-max_total_time=60", f"-artifact_prefix={corpus}/", *sys.argv[2:]]
    atheris.Setup([sys.argv[0], str(corpus), *options], target)
    atheris.Fuzz()
