import csv
import io
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from fieldqa.model.errors import InputError
from tests.sheets.files import read

NOTES = st.text("ab ,;\"'=é植", max_size=8).map(lambda text: f"n{text}n")
PIECES = [
    *',,,;\t\n\n"-/.',
    "tag",
    "detail",
    "Date",
    "set",
    "size",
    "expiry",
    "hef (mm)",
    "1",
    "27",
    "Jun",
    "9:00",
    "é",
]


@given(
    st.lists(st.tuples(NOTES, st.integers(250, 9999)), min_size=1, max_size=5),
    st.permutations(range(4)),
    st.sampled_from(",;\t"),
    st.sampled_from(".,"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_a_table_is_read_exactly_however_it_is_saved(records, order, delimiter, mark, encoding, quoting):
    rows = [["tag", "detail", "notes", "embedment (mm)"]]
    rows += [
        [f"{n:03}", "A1", notes, f"{tenths // 10}{mark}{tenths % 10}"] for n, (notes, tenths) in enumerate(records)
    ]
    csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting).writerows(
        [row[i] for i in order] for row in rows
    )
    readings = read(text.getvalue().encode(encoding)).readings
    assert [(reading.notes, round(reading.embedment.si * 10)) for reading in readings] == records


@given(st.binary(max_size=200) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join).map("tag,detail,".__add__))
def test_any_file_is_read_or_refused(data):
    with suppress(InputError):
        read(data)
