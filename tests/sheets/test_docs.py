import re
from pathlib import Path

import pytest

from fieldqa.model.columns import columns
from fieldqa.model.quantity import UNITS
from fieldqa.sheets import grid
from fieldqa.sheets.headers import ROW_TYPES

DOCS = Path(__file__).parent.parent.parent / "docs"
COLUMNS = (DOCS / "columns.md").read_text("utf-8")


def section(title):
    return re.search(rf"^## {title}\n(.*?)(?=^## |\Z)", COLUMNS, re.DOTALL | re.MULTILINE)[1]


@pytest.mark.parametrize("kind", ROW_TYPES)
def test_every_column_is_documented_and_nothing_else_is(kind):
    table, _, as_built = section(kind.title()).partition("### As built")
    rows = dict(re.findall(r"^\| \**`(\w+)`\** \|(.*)", table, re.MULTILINE))
    listed = set(re.findall(r"`(\w+)`", as_built.strip().rpartition("\n")[2]))
    known = columns(ROW_TYPES[kind])
    assert rows.keys() | listed == known.keys()
    for name, row in rows.items():
        assert [choice for choice in known[name].choices if f"`{choice}`" not in row] == []
        assert (f"| **`{name}`**" in table) == known[name].required


def test_every_unit_is_documented():
    assert set(UNITS) <= set(re.split(r"[|, ]+", section("Units")))


def test_the_limits_are_documented():
    text = (DOCS / "spreadsheets.md").read_text("utf-8")
    sizes = [f"{size // grid.MEGABYTE:,} MB" for size in (grid.MAX_FILE_BYTES, grid.MAX_UNPACKED_BYTES)]
    counts = [f"{grid.MAX_ROWS:,} rows", f"{grid.MAX_COLUMNS} columns", f"{grid.MAX_CELLS:,} cells"]
    assert [limit for limit in sizes + counts if limit not in text] == []
