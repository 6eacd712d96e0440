import io
from datetime import date, time

import openpyxl
import pytest
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from fieldqa.model.columns import columns
from fieldqa.model.reading import Reading
from fieldqa.sheets import workbook
from fieldqa.sheets.damage import typed_text
from fieldqa.sheets.workbook import read_workbook
from tests.sheets.files import SCHEDULE, log_rows, read, refusal, xlsx


def sheet(name, cell):
    row = {"tag": "1", "detail": "A1", name: cell}
    return xlsx([list(row), list(row.values())])


@pytest.mark.parametrize(
    ("name", "cell", "text"),
    [
        ("size", (date(2026, 5, 8), "d-mmm"), "5/8"),
        ("size", (date(2026, 8, 5), "d-mmm"), "5/8"),
        ("size", "8-May", "5/8"),
        ("size", date(2004, 1, 1), "1-1/4"),
        ("size", (0.625, "# ?/?"), "5/8"),
        ("size", 1.0, "1"),
        ("bit_diameter", "4-Mar", "3/4 in"),
        ("embedment", date(2002, 5, 1), "5-1/2 in"),
        ("embedment", (140, '0" mm"'), "140 mm"),
        ("embedment", 5.125, "5.125 in"),
        ("expiry", (date(2026, 6, 27), "d-mmm"), "06/2027"),
        ("expiry", "27-Jun", "06/2027"),
        ("expiry", (date(2027, 6, 1), "mmm-yy"), "06/2027"),
        ("lot", 14802731.0, "14802731"),
        ("lot", "14,802,731", "14802731"),
        ("location", "Level\u00a02", "Level 2"),
        ("lot", "14802731.0", "14802731"),
        ("lot", "1.4802731E+07", "14802731"),
        ("tag", (7, "000"), "007"),
        ("tag", (1.1, "0.00"), "1.10"),
        ("steel", 8.8, "8.8"),
        ("piston_plug", True, "yes"),
        ("temporary_load_ratio", (0.5, "0%"), "0.5"),
    ],
)
def test_what_was_typed_is_recovered(name, cell, text):
    assert log_rows(sheet(name, cell))[0][name] == text


@pytest.mark.parametrize(
    ("name", "cell", "cause"),
    [
        ("lot", "1.48E+07", "Format the column as text"),
        ("tag", date(2026, 1, 2), "Format the column as text"),
        ("embedment", date(2004, 3, 1), "Format the column as text"),  # 3-1/4 or 1-3/4
        ("size", date(2026, 5, 9), "Format the column as text"),
        ("expiry", "30-Jun", "Format the column as text"),
        ("expiry", date(2026, 6, 27), "month and year"),
        ("edge_left", "#REF!", "Mend its formula"),
        ("lot", "#N/A", "Mend its formula"),
        ("edge_left", "=2*3", "Mend its formula"),
    ],
)
def test_what_cannot_be_recovered_is_refused(name, cell, cause):
    assert cause in refusal(sheet(name, cell))


def test_a_hold_stored_as_a_time_counts_only_if_it_shows_seconds():
    def schedule(cell):
        return xlsx([[*SCHEDULE[0], "proof_hold"], [*SCHEDULE[1], cell]])

    assert read(schedule((time(0, 0, 15), "h:mm:ss")), "schedule").details["A1"][0].proof_hold.si == 15
    assert "units" in refusal(schedule((time(0, 15), "h:mm")), kind="schedule")


@pytest.mark.parametrize("data", [sheet("lot", "1")[:900], b"\xd0\xcf\x11\xe0" + bytes(600)], ids=["cut short", "xls"])
def test_a_workbook_that_cannot_be_opened_says_how_to_save_it(data):
    assert "save it as .xlsx or CSV" in refusal(data)


def test_a_workbook_that_unpacks_too_large_is_refused_unopened(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more than" in refusal(sheet("lot", "1"))


@pytest.mark.parametrize(("epoch", "days"), [(WINDOWS_EPOCH, 46083), (MAC_EPOCH, 44621)])
def test_a_date_that_lost_its_format_counts_from_its_workbooks_first_day(epoch, days):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.epoch, book.active["A1"] = epoch, days
    book.save(saved)
    [grid] = read_workbook("log.xlsx", saved.getvalue())
    assert typed_text(grid.rows[0][0], columns(Reading)["concrete_cast"]) == "2026-03-02"
