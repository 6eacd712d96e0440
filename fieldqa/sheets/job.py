"""A whole job read from its files: details, readings and tests, each with the place that it came from."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from fieldqa.model.detail import Detail, require_one_design
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.parse import Context
from fieldqa.model.person import Person
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.sheets.files import SheetFile, read_tables
from fieldqa.sheets.rows import read_rows
from fieldqa.sheets.table import Table

MOST_FAULTS = 200
_REPORT_EVERY = 1000  # rows


class Place(NamedTuple):
    file: str
    row: int

    def fault(self, message: Message, column: str | None = None) -> Fault:
        return Fault(message, column, self.row, self.file)

    @property
    def reason(self) -> str:
        """For the journal, which has no one language."""
        return f"{''.join(filter(str.isprintable, Path(self.file).name))}:{self.row}"


@dataclass
class Job:
    """`notices` say what was passed over, or kept without being checked."""

    details: dict[str, tuple[Detail, ...]] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)
    tests: list[ProofTest] = field(default_factory=list)
    people: list[Person] = field(default_factory=list)
    jacks: list[Jack] = field(default_factory=list)
    notices: list[Fault] = field(default_factory=list)
    zone: ZoneInfo | None = None  # that the headers state
    _columns: dict[str, set[str]] = field(default_factory=dict)
    # By identity: two rows can be equal, and hashing one is slow.
    _places: dict[int, Place] = field(default_factory=dict)

    def place(self, row: object) -> Place:
        """Where one of this job's rows came from."""
        return self._places[id(row)]

    def columns_beside(self, row: object) -> set[str]:
        """The columns of the table that a row came from, filled or not."""
        return self._columns[self.place(row).file]

    def add(self, row: Any, table: Table, number: int) -> None:
        self._places[id(row)] = Place(table.name, number)
        if table.name not in self._columns:
            self._columns[table.name] = table.names | {f"extra:{name}" for name in table.kept}
            self.zone = self.zone or table.zone
        if isinstance(row, Detail):
            self.details[row.detail] = (*self.details.get(row.detail, ()), row)
        else:
            lists: dict[type, list[Any]] = {
                Reading: self.readings,
                ProofTest: self.tests,
                Person: self.people,
                Jack: self.jacks,
            }
            lists[type(row)].append(row)


def open_files(schedule: Path | str, log: Path | str | None, tests: Path | str | None) -> list[SheetFile]:
    paths = {"schedule": schedule, "log": log, "tests": tests}
    return [SheetFile.at(Path(path), kind) for kind, path in paths.items() if path is not None]


def read_job(schedule: Path | str, log: Path | str | None, tests: Path | str | None, context: Context) -> Job:
    """The job, or an InputError whose faults name file, row and column. `schedule` may be a workbook of all three."""
    tables, notices = read_tables(open_files(schedule, log, tests), {})
    job, faults = gather(tables, context)
    if faults:
        raise InputError(faults)
    job.notices += notices
    return job


def gather(
    tables: Sequence[Table], context: Context, report: Callable[[int], None] | None = None
) -> tuple[Job, list[Fault]]:
    """The rows that can be read, and the faults of those that cannot."""
    job = Job(notices=[notice for table in tables for notice in table.notices])
    faults = [fault for table in tables for fault in table.faults]
    done = count(1)
    for table in tables:
        for number, row, row_faults in () if table.faults else read_rows(table, context):
            if row is not None:
                job.add(row, table, number)
            faults += row_faults
            if report and (so_far := next(done)) % _REPORT_EVERY == 0:
                report(so_far)
            if len(faults) > MOST_FAULTS:
                return job, capped(faults)
    return job, capped([*faults, *_mixed_designs(job), *_repeated_rows(job)])


def capped(faults: list[Fault]) -> list[Fault]:
    if len(faults) <= MOST_FAULTS:
        return faults
    return [*faults[:MOST_FAULTS], Fault(Message("There are more faults. Mend these first, then try again."))]


def _mixed_designs(job: Job) -> Iterator[Fault]:
    for cases in job.details.values():
        for case in cases[1:]:
            try:
                require_one_design((cases[0], case))
            except InputError as error:
                yield from (job.place(case).fault(fault.message, fault.field) for fault in error.faults)


def _repeated_rows(job: Job) -> Iterator[Fault]:
    first_of_anchor: dict[tuple[str, int | None], Reading] = {}
    first_of_tag: dict[str, Reading] = {}
    for reading in job.readings:
        twin = first_of_anchor.setdefault((reading.tag, reading.anchor), reading)
        first = first_of_tag.setdefault(reading.tag, reading)
        if twin is not reading:
            message = Message(
                "{tag} is also in row {row}. Give each installation its own tag, or number its anchors.",
                tag=reading.tag,
                row=str(job.place(twin).row),
            )
            yield job.place(reading).fault(message, "tag")
        elif first.detail != reading.detail:
            message = Message(
                "{tag} is of detail {detail} in row {row}. An installation has one detail.",
                tag=reading.tag,
                detail=first.detail,
                row=str(job.place(first).row),
            )
            yield job.place(reading).fault(message, "detail")
