"""A sheet's table, with the meaning of each of its columns settled."""

import difflib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from zoneinfo import ZoneInfo

from fieldqa.checks.doubts import DOUBT_PREFIX
from fieldqa.model.columns import columns
from fieldqa.model.errors import Fault
from fieldqa.model.messages import Message
from fieldqa.model.parse import MOST_CHARACTERS
from fieldqa.sheets.damage import shown
from fieldqa.sheets.grid import Cell, Grid
from fieldqa.sheets.headers import (
    ROW_TYPES,
    Meaning,
    as_chosen,
    header_key,
    header_units,
    is_date_or_time,
    understand,
    vague_between,
    zone_in,
)
from fieldqa.sheets.layout import lay_out

# An export's results stand in columns that begin so. They are worked out again, never read.
RESULT_PREFIX = "result_"
# Kept unread and unreported, as doubts are: a header that would be taken for one of ours.
KEPT_PREFIX = "extra:"
_MAIN_TIME = {"log": "injected_at", "tests": "tested_at"}


@dataclass(frozen=True, slots=True)
class Heading:
    index: int
    header: str
    meaning: Meaning
    sample: str
    chosen: bool = False  # by a person, not by us


@dataclass
class Table:
    """`notices` say what was passed over or kept unread; `faults` stop the import."""

    name: str
    kind: str
    header_row: int
    rows: list[tuple[int, list[Cell]]]
    delimiter: str | None
    headings: list[Heading] = field(default_factory=list)
    notices: list[Fault] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    @property
    def zone(self) -> ZoneInfo | None:
        """The time zone that a header such as "injected_at (Asia/Taipei)" states."""
        return next(filter(None, (zone_in(each.header) for each in self.headings if each.meaning.name)), None)

    @property
    def kept(self) -> dict[str, int]:
        """The index of each column that is kept unread, by the name that it is kept under."""
        kept: dict[str, int] = {}
        for heading in self.headings:
            if heading.meaning.name is None:
                name = heading.header.removeprefix(KEPT_PREFIX)[: MOST_CHARACTERS - 10].strip()
                kept[f"{name} ({heading.index + 1})" if name in kept else name] = heading.index
        return kept

    @property
    def names(self) -> set[str]:
        return {heading.meaning.name for heading in self.headings if heading.meaning.name}


def make_table(grid: Grid, kind: str, chosen: Mapping[str, Meaning]) -> Table:
    """`chosen` holds people's corrections, by `header_key`."""
    layout = lay_out(grid, kind)
    table = Table(grid.name, kind, layout.header_row, layout.rows, grid.delimiter)
    is_export = f"{RESULT_PREFIX}verdict" in layout.headers
    named_up_to = max((index for index, header in enumerate(layout.headers) if header), default=0)
    for index, header in enumerate(layout.headers):
        filled = ((number, text) for number, row in table.rows if row[index] and (text := shown(row[index])))
        number, sample = next(filled, (0, ""))
        if (is_export and header.startswith(RESULT_PREFIX)) or not (header or sample):
            continue
        if grid.delimiter and index > named_up_to:
            message = Message(
                "This row has more cells than the header. Name the column, or put quote marks around a value "
                "that holds “{delimiter}”.",
                delimiter=grid.delimiter,
            )
            table.faults.append(Fault(message, None, number, table.name))
            break
        header = header or f"({_letters(index)})"
        choice = chosen.get(header_key(header))
        meaning = as_chosen(header, kind, choice) if choice else understand(header, kind)
        table.headings.append(Heading(index, header, meaning, sample, choice is not None))
    _place_dates_and_times(table)
    _let_loose_names_give_way(table)
    _take_anchor_for_tag(table)
    _report(table)
    if grid.code_page:
        message = Message(
            "Read as {code_page}. If its words look wrong, save it as “CSV UTF-8”.", code_page=grid.code_page
        )
        table.notices.append(Fault(message, file=table.name))
    if layout.passed_over:
        message = Message(
            "Passed over as titles, totals or remarks: rows {rows}.", rows=tuple(map(str, layout.passed_over[:50]))
        )
        table.notices.append(Fault(message, file=table.name))
    return table


def is_ours(header: str, kind: str) -> bool:
    """Whether a column under this header would be anything but kept as it is."""
    read = understand(header, kind).name or vague_between(header, kind) or is_date_or_time(header)
    return bool(read) or header.startswith((RESULT_PREFIX, KEPT_PREFIX))


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _place_dates_and_times(table: Table) -> None:
    """A bare "Time" belongs to the date just before it; else it and a bare "Date" are the table's main time."""
    known = columns(ROW_TYPES[table.kind])
    before = None
    for position, heading in enumerate(table.headings):
        name = heading.meaning.name
        if name is None and not heading.chosen and is_date_or_time(heading.header):
            is_clock = ":" in heading.sample[:3] or "午" in heading.sample[:2] or heading.sample.startswith("0.")
            name = before if before and is_clock else _MAIN_TIME.get(table.kind)
            table.headings[position] = replace(heading, meaning=Meaning(name))
        before = name if name and known[name].kind == "time" else None


def _let_loose_names_give_way(table: Table) -> None:
    taken = {heading.meaning.name for heading in table.headings if not heading.meaning.loose}
    for position, heading in enumerate(table.headings):
        if heading.meaning.loose and heading.meaning.name in taken:
            table.headings[position] = replace(heading, meaning=Meaning())


def _take_anchor_for_tag(table: Table) -> None:
    """With no other column to name the installation, "Anchor" is its name, not a number within it."""
    if "tag" not in table.names:
        for position, heading in enumerate(table.headings):
            if heading.meaning.name == "anchor" and not heading.chosen:
                table.headings[position] = replace(heading, meaning=Meaning("tag"))


def _report(table: Table) -> None:
    known = columns(ROW_TYPES[table.kind])
    absent = [name for name in known if name not in table.names]
    for heading in table.headings:
        meaning = heading.meaning
        vague = () if meaning.name or heading.chosen else vague_between(heading.header, table.kind)
        if meaning.name and meaning.unread:
            message = Message(
                "“{text}” in this header is not one of these units: {units}. Put the unit there, or nothing.",
                text=meaning.unread,
                units=header_units(known[meaning.name]),
            )
            table.faults.append(Fault(message, heading.header, table.header_row, table.name))
        elif vague and heading.sample and not table.names.intersection(vague):
            message = Message("This header could mean several columns. Name it as one of: {names}.", names=vague)
            table.faults.append(Fault(message, heading.header, table.header_row, table.name))
        elif (
            meaning.name is None
            and heading.sample
            and not (heading.chosen or heading.header.startswith((DOUBT_PREFIX, KEPT_PREFIX)))
        ):
            message = Message("This column is not one that is checked. Its values are kept with the records.")
            if near := difflib.get_close_matches(header_key(heading.header), absent, 1, 0.8):
                message = Message("This column is kept but not checked. If it is {name}, name it so.", name=near[0])
            table.notices.append(Fault(message, heading.header, table.header_row, table.name))
    for name in absent:
        if known[name].required:
            message = Message(
                "This column is required, and no header names it. Add it, or rename the one that holds it."
            )
            table.faults.append(Fault(message, name, table.header_row, table.name))
