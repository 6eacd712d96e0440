"""Read CSV and TSV files, whatever their delimiter, into a grid of text."""

import io
import re

import pandas as pd

from fieldqa.model.messages import Message
from fieldqa.sheets.encoding import decode
from fieldqa.sheets.grid import FORMULA_START, Cell, Grid, check_extent, refusal
from fieldqa.sheets.headers import is_column_name

_DELIMITERS = ",;\t|"
_SEP_LINE = re.compile(r'"?sep=([,;\t|])"?[,;\t|]*\n', re.IGNORECASE)
_LETTER = re.compile(r"[^\W\d_]")
_GUARD = re.compile("'[-=+@]|=\"")
_SAMPLE_LINES = 60


def read_delimited(file: str, data: bytes) -> Grid:
    text, code_page = decode(file, data)
    if declared := _SEP_LINE.match(text):
        # Excel hides this line, so the rows are numbered without it.
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _likeliest_delimiter(text)
    width = _width(file, text, delimiter)
    try:
        frame = pd.read_csv(
            # A first line of full width lets the rows above the header be shorter than the rest.
            io.BytesIO((delimiter * width + "\n" + text).encode()),
            sep=delimiter,
            header=None,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError:
        raise refusal(file, _open_quote()) from None
    rows: list[list[Cell]] = frame.to_numpy()[1:].tolist()
    if _GUARD.search(text):
        rows = [[_unguarded(str(cell)) for cell in row] for row in rows]
    return Grid(file, None, rows, delimiter=delimiter, code_page=code_page)


def _unguarded(cell: str) -> str:
    """`'=x` and `="007"` are the two ways in which a CSV file keeps text from being worked out."""
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell) else cell


def _likeliest_delimiter(text: str) -> str:
    """The one that sets most of our column names apart in a line; failing that, most words."""
    lines = text[:200_000].split("\n")[:_SAMPLE_LINES]

    def score(delimiter: str) -> tuple[int, int]:
        rows = [line.split(delimiter)[:100] for line in lines if delimiter in line]
        names = max((sum(map(is_column_name, row)) for row in rows), default=0)
        return names, sum(bool(_LETTER.search(cell)) for row in rows for cell in row[1:])

    return max(_DELIMITERS, key=score)


def _width(file: str, text: str, delimiter: str) -> int:
    """The widest row's cells. Refuses a stray quote mark, which would swallow the rows after it."""
    mark = re.escape(delimiter)
    quoted = re.compile(rf'(?<![^{mark}\n]) *+"(?:[^"]++|"")*+(")? *+([^{mark}\n])?')
    swallowed = []

    def blank_out(cell: re.Match[str]) -> str:
        spans_rows = "\n" in cell[0]
        if not cell[1] or (spans_rows and cell[2]):
            raise refusal(file, _open_quote(), text.count("\n", 0, cell.start()) + 1)
        if spans_rows:
            swallowed.append((cell[0].count(delimiter), cell.start()))
        return ""

    lines = (quoted.sub(blank_out, text) if '"' in text else text).split("\n")
    width = max(line.count(delimiter) for line in lines) + 1
    check_extent(file, len(lines) - 1, width)
    for delimiters, start in swallowed:
        if delimiters >= max(width - 1, 3):
            raise refusal(file, _open_quote(), text.count("\n", 0, start) + 1)
    return width


def _open_quote() -> Message:
    return Message(
        "A quote mark opens a cell and is not closed in its row. "
        "Remove it, or save the file again from your spreadsheet program."
    )
