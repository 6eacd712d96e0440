from datetime import UTC, date, datetime, time

import pytest

from fieldqa.model.parse import Context
from tests.sheets.files import log_rows, refusal, xlsx

TIMES = ("2026-03-02T09:00:00Z", "2026-03-02T09:02:00Z")


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        (["injected_at", "set_at"], [datetime(2026, 3, 2, 8, 59, 59, 999000), datetime(2026, 3, 2, 9, 2)]),
        (["injected_at", "set_at"], [46083.375, "46083.37638889"]),
        (["Date", "Time", "Set time"], [date(2026, 3, 2), time(9), time(9, 2)]),
        (["Date", "Time", "Set time"], [date(2026, 3, 2), datetime(1900, 1, 1, 9), 902]),
        (["Date", "Injected", "Set"], [datetime(2026, 3, 2), "9 AM", "0902"]),
        (["Date", "Time injected", "Set at"], ["115/03/02", 0.375, "2026-03-02 09:02"]),
        (["Injection date", "Time", "Set date", "Time"], ["2 Mar 2026", "9:00", "2 Mar 2026", "9:02"]),
        (["injected_at (dd/mm/yyyy)", "set_at"], ["02/03/2026 09:00", "02/03/2026 09:02"]),
    ],
)
def test_times_as_excel_stores_them_and_in_two_columns(headers, cells):
    [row] = log_rows(xlsx([["tag", "detail", *headers], ["1", "A1", *cells]]))
    assert (row["injected_at"], row["set_at"]) == TIMES


def test_one_plain_date_settles_the_order_for_the_sheet():
    rows = log_rows("tag,detail,injected_at,concrete_cast\n1,A1,03/04/2026 9:00,\n2,A1,,25/01/2026\n")
    assert rows[0]["injected_at"] == "2026-04-03T09:00:00Z"


def test_an_order_that_nothing_settles_is_refused_unless_the_project_has_one():
    text = "tag,detail,concrete_cast\n1,A1,03/04/2026\n"
    assert "row 2, column concrete_cast: “03/04/2026” is ambiguous" in refusal(text)
    assert "row 2" in refusal(text + "2,A1,25/01/2026\n3,A1,01/25/2026\n")
    assert log_rows(text, context=Context("us", UTC, "mdy"))[0]["concrete_cast"] == "2026-03-04"


def test_a_date_alone_is_not_taken_for_midnight():
    assert "not a date with a time" in refusal(xlsx([["tag", "detail", "injected_at"], [1, "A1", date(2026, 3, 2)]]))


def test_a_set_time_past_midnight_needs_its_date():
    assert "Give its date too" in refusal("tag,detail,Date,Injected,Set\n1,A1,2026-03-02,23:58,00:01\n")
