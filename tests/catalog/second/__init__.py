"""A second transcription of each approval's tables, and a reader for it.

A line such as `rod: 3/8 1/2` names the columns of the rows below it: sizes, or temperatures.
A row is `table | key | unit | values`. One value holds for every column; `?` is lost and `-` is not printed.
Commas in a key list alternatives that share the row. A steel's key starts with its grade and a colon.
"""

from itertools import product
from pathlib import Path

from fieldqa.model.quantity import Quantity

LOST = "no-data"


def transcription(name):
    """Each cell in SI by (kind, column, grade, key), with its table."""
    cells, kind, columns = {}, "", ""
    for line in (Path(__file__).parent / f"{name}.txt").read_text(encoding="utf-8").splitlines():
        if "|" in line:
            cells |= _row(line, kind, columns.split())
        elif line and not line.startswith("#"):
            kind, columns = line.split(":")
    return cells


def _row(line, kind, columns):
    table, keys, unit, values = (part.strip() for part in line.split("|"))
    grade, _, keys = keys.rpartition(": ")
    values = values.split()
    return {
        (kind, column, grade, " ".join(key)): (_value(value, unit), table)
        for column, value in zip(columns, values * len(columns) if len(values) == 1 else values, strict=True)
        for key in product(*(word.split(",") for word in keys.split()))
        if value != "-"
    }


def _value(text, unit):
    if text == "?":
        return LOST
    return Quantity.of(float(text), unit).si if unit else float(text)
