"""Find the table on a sheet: its header, its rows, and what around them is no record."""

import re
from dataclasses import dataclass, field

from fieldqa.model.parse_quantity import unit_named
from fieldqa.sheets.damage import shown
from fieldqa.sheets.grid import Cell, Grid
from fieldqa.sheets.headers import understand

_MOST_ROWS_ABOVE = 60
_PLAINLY_A_HEADER = 8
_RULES = " \t\n\u00a0\u3000-–—"  # a row of only these holds nothing
_TOTAL = re.compile(
    r"(?:(?:grand |sub-? ?)?total(?:s|es)?|sum|suma|count|average)\b|合計|總計|小計|共計", re.IGNORECASE
)
_REMARK = re.compile(r"# .*|.*[:：](?: .*)?|\S+(?: \S+){3,}|.*：.*", re.DOTALL)


@dataclass
class Layout:
    """Rows are numbered as the spreadsheet numbers them."""

    header_row: int
    headers: list[str]
    rows: list[tuple[int, list[Cell]]] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)  # titles, totals, remarks and repeated headers


def fill_merges(grid: Grid) -> None:
    """A merged cell's value holds for every cell that it covers."""
    width = max(map(len, grid.rows), default=0)
    room = len(grid.rows) * width  # merges cannot overlap, so only a damaged file runs out of it
    for top, left, bottom, right in grid.merges:
        if top >= len(grid.rows) or left >= len(grid.rows[top]) or room < 0:
            continue
        value, end = grid.rows[top][left], min(right + 1, width)
        for row in grid.rows[top : bottom + 1]:
            room -= max(end - left, 1)
            if row:
                row += [""] * (end - len(row))
                row[left:end] = [value] * (end - left)


def find_header(grid: Grid, kind: str) -> tuple[int, set[str]]:
    """The index of the row that names most columns of this kind of table, and those columns."""
    best: tuple[int, set[str]] = (0, set())
    filled = (index for index, row in enumerate(grid.rows) if any(row))
    for _, index in zip(range(_MOST_ROWS_ABOVE), filled, strict=False):
        names = {name for cell in grid.rows[index] if (name := understand(shown(cell), kind).name)}
        if len(names) > len(best[1]):
            best = (index, names)
        if len(names) >= _PLAINLY_A_HEADER:
            break
    if not best[1]:
        return next((index for index, row in enumerate(grid.rows) if sum(map(bool, row)) > 1), 0), set()
    return best


def lay_out(grid: Grid, kind: str) -> Layout:
    index, _ = find_header(grid, kind)
    tall = [merge for merge in grid.merges if merge.top <= index <= merge.bottom < merge.top + 3]
    top, bottom = min([index, *(m.top for m in tall)]), max([index, *(m.bottom for m in tall)])
    width = max(map(len, grid.rows), default=0)
    tiers = [_texts(row, width) for row in grid.rows[top : bottom + 1]]
    headers = [_header(list(dict.fromkeys(filter(None, parts))), kind) for parts in zip(*tiers, strict=True)]
    if bottom + 1 < len(grid.rows) and _holds_units(units := _texts(grid.rows[bottom + 1], width)):
        headers = [
            f"{header} ({unit.strip('()[]')})" if unit.strip("-") else header
            for header, unit in zip(headers, units, strict=True)
        ]
        bottom += 1
    layout = Layout(index + 1, headers)
    layout.passed_over = [number for number, row in enumerate(grid.rows[:top], 1) if any(map(shown, row))]
    banners = {merge.top for merge in grid.merges if merge.right - merge.left >= 2}
    last = max((number for number, row in enumerate(grid.rows, 1) if any(row)), default=0)
    for number, row in enumerate(grid.rows[bottom + 1 :], bottom + 2):
        cells = [cell for cell in row if cell and not (isinstance(cell, str) and not cell.strip(_RULES))]
        if not cells:
            continue
        row += [""] * (width - len(row))
        repeats_header = row[:3] == grid.rows[index][:3] and _texts(row, width) in tiers
        if (
            repeats_header
            or _is_no_record(cells, number - 1 in banners)
            or (number == last and _only_sums(row, headers, kind))
        ):
            layout.passed_over.append(number)
        else:
            layout.rows.append((number, row))
    return layout


def _texts(row: list[Cell], width: int) -> list[str]:
    return [" ".join(shown(cell).split()) for cell in row] + [""] * (width - len(row))


def _header(tiers: list[str], kind: str) -> str:
    """ "Edge" over "left" is one name; "Adhesive" over "Lot" is a heading and a name."""
    whole = " ".join(tiers)
    if len(tiers) > 1 and not understand(whole, kind).name and understand(tiers[-1], kind).name:
        return tiers[-1]
    return whole


def _holds_units(texts: list[str]) -> bool:
    units = [text.strip("()[]") for text in texts if text.strip("-")]
    known = [unit == "%" or unit_named(unit) is not None for unit in units]
    bracketed = [text[0] in "([" for text in texts if text.strip("-")]
    return bool(units) and (all(known) or all(bracketed))


def _is_no_record(cells: list[Cell], merged: bool) -> bool:
    """A total or a remark. Anything less plain than these stays a record, and is refused if it is none."""
    first = cells[0]
    if not isinstance(first, str):
        return False
    if _TOTAL.match(first.strip()):
        words = {text for cell in cells if re.search(r"[^\W\d]|\d[-/:]\d", text := shown(cell))}
        return len(words) == 1 or (len(words) == 2 and not re.search(r"\d", first))
    return cells.count(first) == len(cells) and (merged or bool(_REMARK.fullmatch(first.strip())))


def _only_sums(row: list[Cell], headers: list[str], kind: str) -> bool:
    """A foot of plain numbers with no label, no tag and no detail."""
    filled = [(header, text) for header, cell in zip(headers, row, strict=True) if (text := shown(cell))]
    return all(
        re.fullmatch(r"[\d.,]+", text) and understand(header, kind).name not in ("tag", "detail", "name", "serial")
        for header, text in filled
    )
