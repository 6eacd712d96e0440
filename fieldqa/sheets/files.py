"""Files to tables: tell a workbook from text, and which kind of table each sheet holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from fieldqa.model.columns import columns
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.sheets.damage import shown
from fieldqa.sheets.grid import Grid, check_file_size, refusal
from fieldqa.sheets.headers import ROW_TYPES, Meaning, header_key
from fieldqa.sheets.layout import fill_merges, find_header
from fieldqa.sheets.table import Table, make_table

# People's corrections of what headers mean: by kind of table, then by `header_key`.
Choices = Mapping[str, Mapping[str, Meaning]]

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class SheetFile:
    """A file, and the kind of table that it was handed in as."""

    name: str
    data: bytes
    kind: str

    @classmethod
    def at(cls, path: Path, kind: str) -> "SheetFile":
        try:
            check_file_size(str(path), path.stat().st_size)
            return cls(str(path), path.read_bytes(), kind)
        except OSError as error:
            message = Message("The file cannot be read: {reason}.", reason=error.strerror)
            raise refusal(str(path), message) from error


def read_tables(files: Sequence[SheetFile], choices: Choices) -> tuple[list[Table], list[Fault]]:
    """Every table, and a notice for each sheet that holds none.

    A file gives the kind that it was handed in as. The schedule's also gives the kinds that no other file does,
    so one workbook can hold a whole job.
    """
    tables: list[Table] = []
    notices: list[Fault] = []
    faults: list[Fault] = []
    for file in files:
        others = {other.kind for other in files if other is not file}
        wanted = {file.kind} | (set(ROW_TYPES) - others if file.kind == "schedule" else set())
        try:
            grids = [grid for grid in _read_grids(file) if any(map(any, grid.rows)) and not grid.is_lists]
            if not grids:
                raise refusal(file.name, Message("The file is empty. It needs a row of headers and a row a record."))
        except InputError as error:
            faults += error.faults
            continue
        kinds = [_kind_of(grid, file.kind, choices) for grid in grids]
        if not wanted.intersection(kinds):
            # Take the likeliest sheet as what it was handed in as; its faults then say what it lacks.
            scores = [len(_named(grid, file.kind, choices)) for grid in grids]
            kinds[scores.index(max(scores))] = file.kind
        found = len(tables)
        for grid, kind in zip(grids, kinds, strict=True):
            if kind is not None and kind in wanted:
                tables.append(make_table(grid, kind, choices.get(kind, {})))
            elif kind not in others:
                message = Message("This sheet was passed over: its headers are not those of the table asked for.")
                notices.append(Fault(message, file=grid.name))
        if not any(table.rows for table in tables[found:]):
            notices.append(Fault(Message("The file has headers but no records."), file=file.name))
    if faults:
        raise InputError(faults)
    return tables, notices


def _read_grids(file: SheetFile) -> list[Grid]:
    check_file_size(file.name, len(file.data))
    # Each reader's library is slow to load, so only the one that is needed is.
    if not file.data.startswith((_ZIP, _OLD_OFFICE)):
        from fieldqa.sheets.delimited import read_delimited

        return [read_delimited(file.name, file.data)]
    from fieldqa.sheets.workbook import read_workbook

    grids = read_workbook(file.name, file.data)
    for grid in grids:
        fill_merges(grid)
    return grids


def _named(grid: Grid, kind: str, choices: Choices) -> set[str]:
    index, names = find_header(grid, kind)
    chosen = (choices.get(kind, {}).get(header_key(shown(cell))) for cell in grid.rows[index])
    return names | {meaning.name for meaning in chosen if meaning and meaning.name}


def _kind_of(grid: Grid, expected: str, choices: Choices) -> str | None:
    """The kind that explains most headers. A sheet of records that lacks a column is kept, to be refused."""
    scores = {}
    for kind, row_type in ROW_TYPES.items():
        names = _named(grid, kind, choices)
        lacking = [name for name, column in columns(row_type).items() if column.required and name not in names]
        if kind in ("people", "jacks"):
            fits = not lacking and (grid.sheet or "").casefold() in (kind, "") and len(names) > 2
        else:
            fits = not lacking or len(names) >= 5 + len(lacking)
        if fits:
            scores[kind] = len(names) - len(lacking) + (kind == expected) * 0.5
    return max(scores, key=lambda kind: scores[kind], default=None)
