import pytest

from fieldqa.model.errors import InputError
from fieldqa.sheets.job import read_job
from tests.sheets.files import SCHEDULE, US, csv, log_rows, read, refusal, xlsx

LOG = [["Tag", "Detail", "Embedment"], ["1", "A1", "8"], ["2", "A1", "7"]]
CLEAN = [{"tag": "1", "detail": "A1", "embedment": "8 in"}, {"tag": "2", "detail": "A1", "embedment": "7 in"}]


@pytest.mark.parametrize("save", [csv, xlsx])
@pytest.mark.parametrize(
    "rows",
    [
        [["Anchor log, level 2"], ["Inspector", "Inspector 1"], [], *LOG],
        [[], LOG[0], [], LOG[1], ["", " ", ""], LOG[2], []],
        [["", tag, "", *rest] for tag, *rest in LOG],
        [*LOG, ["Total", "", "15"]],
        [*LOG, ["合計", "2", ""], [], ["Prepared by: Crew 1"]],
        [*LOG, ["", "", "15"]],
        [*LOG[:2], LOG[0], LOG[2]],
        [LOG[0], ["", "", "(in)"], *LOG[1:]],
        [LOG[0], ["-", "---", "-"], *LOG[1:]],
    ],
    ids=["title", "empty rows", "empty columns", "total", "footer", "bare sum", "header again", "row of units", "rule"],
)
def test_what_surrounds_the_records_changes_nothing(save, rows):
    assert log_rows(save(rows)) == CLEAN


def test_rows_passed_over_are_reported():
    assert "rows 1, 5" in str(read(csv([["Log"], *LOG, ["Total", "", "15"]])).notices[0])


def test_a_half_filled_record_is_refused_not_taken_for_a_footer():
    assert "row 4, column Detail: This value is required" in refusal(csv([*LOG, ["3"]]))
    assert len(log_rows(csv([*LOG, ["Total-1", "A1", "8"]]))) == 3


def test_merged_cells_hold_for_every_row_and_a_banner_is_no_record():
    rows = [["Log"], LOG[0], ["North"], LOG[1], ["2", None, "7"]]
    assert log_rows(xlsx(rows, ["A1:C1", "A3:C3", "B4:B5"])) == CLEAN


def test_a_header_in_two_merged_tiers():
    rows = [["Tag", "Detail", "Edge", None, "Pack"], [None, None, "left", "right", "Lot"], ["1", "A1", 4, 5, "77"]]
    [row] = log_rows(xlsx(rows, ["A1:A2", "B1:B2", "C1:D1"]))
    assert (row["edge_left"], row["edge_right"], row["lot"]) == ("4 in", "5 in", "77")


def test_every_sheet_of_records_is_read_and_the_others_are_reported():
    job = read(xlsx({"Cover": [["Project", "Depot"]], "Monday": LOG[:2], "Blank": [], "Tuesday": LOG[::2]}))
    assert [(reading.tag, *job.place(reading)) for reading in job.readings] == [
        ("1", "log [Monday]", 2),
        ("2", "log [Tuesday]", 2),
    ]
    assert [notice.file for notice in job.notices] == ["log [Cover]"]


def test_one_workbook_can_hold_the_whole_job(tmp_path):
    tests = [
        ["tag", "tested_at", "load", "hold", "failure", "calibrated_on"],
        ["1", "2026-03-03 10:00", 9000, "15 s", "none", "2026-01-05"],
    ]
    (path := tmp_path / "job.xlsx").write_bytes(xlsx({"a": LOG, "b": tests, "c": SCHEDULE}))
    for job in (read_job(path, None, None, US), read_job(path, path, path, US)):
        assert (list(job.details), len(job.readings), len(job.tests), job.notices) == (["A1"], 2, 1, [])


def test_a_file_that_is_not_there_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.csv: The file cannot be read"):
        read_job(tmp_path / "gone.csv", None, None, US)


def test_a_missing_column_is_named_once():
    assert refusal(csv([row[:4] + row[5:] for row in SCHEDULE]), kind="schedule").splitlines() == [
        "schedule, row 1, column steel: This column is required, and no header names it. "
        "Add it, or rename the one that holds it."
    ]


def test_a_tag_twice_or_under_two_details_is_refused():
    assert "row 4, column tag: 1 is also in row 2" in refusal(csv([*LOG, LOG[1]]))
    assert "has one detail" in refusal("tag,anchor,detail\n1,1,A1\n1,2,A2\n")


def test_rows_of_one_detail_must_be_one_design():
    other = [*SCHEDULE[1][:5], "9", *SCHEDULE[1][6:]]
    assert "row 3, column embedment" in refusal(csv([*SCHEDULE, other]), kind="schedule")


def test_a_file_with_no_records_says_so():
    assert "no records" in str(read(csv(LOG[:1])).notices[0])
