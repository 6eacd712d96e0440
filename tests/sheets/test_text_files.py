import pytest

from fieldqa.sheets import grid
from tests.sheets.files import csv, log_rows, read, refusal


def rows(location):
    return [["tag", "detail", "location", "embedment"], ["007", "A1", location, '5-1/2"']]


def expected(location):
    return [{"tag": "007", "detail": "A1", "location": location, "embedment": "5-1/2 in"}]


@pytest.mark.parametrize(
    ("encoding", "location"),
    [
        *[(name, "二樓 Sección") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")],
        *[("cp1252", text) for text in ("Sección B", "68°F", "Año 2 – ½", "¿Dónde?", "Ø16", "Nº2", "20°C")],
        *[("big5", text) for text in ("二樓東側", "3樓", "是", "乾", "B1 柱", "水下", "地下室")],
    ],
)
def test_encodings(encoding, location):
    assert log_rows(csv(rows(location)).encode(encoding)) == expected(location)


@pytest.mark.parametrize(("encoding", "location"), [("cp1251", "Второй этаж"), ("gbk", "植筋位置混凝土柱")])
def test_another_code_page_is_refused_rather_than_garbled(encoding, location):
    assert "CSV UTF-8" in refusal(csv(rows(location)).encode(encoding))


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("declared", [False, True])
def test_delimiters_line_ends_and_a_sep_line(delimiter, line_end, declared):
    start = f"sep={delimiter}{line_end}" if declared else ""
    assert log_rows(start + csv(rows("L2"), delimiter, line_end)) == expected("L2")


def test_a_quoted_cell_may_hold_delimiters_and_line_breaks_and_counts_as_one_row():
    text = 'tag,detail,notes,embedment\n1,A1,"one, two\nthree",8\n2,A1,,deep\n'
    assert refusal(text).startswith("log, row 3, column embedment: “deep” is not a number")
    assert read(text.replace("deep", "8")).readings[0].notes == "one, two\nthree"


@pytest.mark.parametrize("last", ["x", '"'])
def test_a_stray_quote_mark_never_swallows_rows(last):
    text = f'tag,detail,lot,notes\n1,A1,",x\n2,A1,5,x\n3,A1,{last},x\n'
    assert refusal(text).startswith("log, row 2: A quote mark")


def test_an_unquoted_thousands_comma_that_shifts_a_row_is_refused():
    assert "row 2: This row has more cells" in refusal("tag,detail,concrete_strength\n1,A1,4,000\n")


def test_text_guarded_against_excel_is_read_without_its_guard():
    assert log_rows('tag,detail,notes\n="007",A1,\'=1+1\n') == [{"tag": "007", "detail": "A1", "notes": "=1+1"}]


def test_decimal_commas_elsewhere_in_the_file_settle_a_thousands_point():
    [row] = log_rows("tag;detail;embedment (in);edge_left (mm)\n1;A1;5,5;1.250\n")
    assert (row["embedment"], row["edge_left"]) == ("5.5 in", "1250 mm")


def test_a_column_that_could_be_either_is_refused():
    assert "could be 1250 or 1.25" in refusal('tag,detail,edge_left (mm)\n1,A1,"1,250"\n')
    assert "could be 1250 or 1.25" in refusal("tag;detail;edge_left (mm)\n1;A1;1.250\n")


@pytest.mark.parametrize(
    ("data", "cause"), [(b"", "is empty"), (b"\n,,\n", "is empty"), (b"%PDF\x01\x02", "not plain text")]
)
def test_a_file_without_a_table_is_refused(data, cause):
    assert cause in refusal(data)


def test_too_many_rows_are_refused():
    assert grid.MAX_ROWS >= 200_000
    assert "250,000 rows" in refusal("tag,detail\n" + "1,A\n" * grid.MAX_ROWS)


def test_too_large_a_file_is_refused(monkeypatch):
    monkeypatch.setattr(grid, "MAX_FILE_BYTES", grid.MEGABYTE)
    assert "larger than 1 MB" in refusal(b"x" * (grid.MEGABYTE + 1))


def test_an_inferred_code_page_is_reported():
    assert "Read as Big5" in str(read(csv(rows("二樓")).encode("big5")).notices[0])
