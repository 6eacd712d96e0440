"""A project as tables that people can read and that import again with the same verdicts."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import lru_cache
from itertools import count
from typing import Any

from fieldqa.checks.doubts import CLOCK
from fieldqa.model.columns import Column, columns
from fieldqa.model.errors import InputError
from fieldqa.model.finding import Finding
from fieldqa.model.parse import parse_value
from fieldqa.model.parse_quantity import Notation
from fieldqa.model.quantity import SYSTEM_UNITS, Quantity, plain_number
from fieldqa.services.access import Access
from fieldqa.services.details import outcomes_with_tests
from fieldqa.services.exported import count_matching, installations_with_tests
from fieldqa.services.imported import read_registers
from fieldqa.services.installations import Filter
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.merge import GROUP, merge
from fieldqa.sheets.doubts import doubts_of
from fieldqa.sheets.headers import ROW_TYPES
from fieldqa.sheets.table import KEPT_PREFIX, RESULT_PREFIX, is_ours
from fieldqa.sheets.writing import SHEET_NAMES, Sheet, Value, as_csv, as_workbook, header_of, unit_in_header
from fieldqa.store.ids import printed_code
from fieldqa.store.tables import Json

_FROM_DOUBTS = frozenset({"conflict", "time-order", "engineer-check"})
_REPORT_EVERY = 500  # rows
# One row: its values as canonical text, and its results in the order of the table's result headers.
_Record = tuple[dict[str, str], tuple[Value, ...]]


def export_project(access: Access, wanted: Filter, csv_table: str | None, report: ReportProgress) -> bytes:
    """A workbook of every table, or the one table named by `csv_table` as CSV. Progress is in per cent."""
    tables = _Tables(access)
    records = tables.read(wanted, lambda done, total: report(25 * done // total, 100))
    kinds = [csv_table] if csv_table else [kind for kind in SHEET_NAMES if records[kind] or kind in ("schedule", "log")]
    total, written = sum(len(records[kind]) for kind in kinds), count(1)

    def advance() -> None:
        if (done := next(written)) % _REPORT_EVERY == 0:
            report(25 + 75 * done // total, 100)

    sheets = [tables.sheet(kind, records[kind]) for kind in kinds]
    return as_csv(sheets[0], advance) if csv_table else as_workbook(sheets, advance)


class _Tables:
    def __init__(self, access: Access) -> None:
        self.access, self.display = access, access.display()
        self.force, self.length = (SYSTEM_UNITS[self.display.units][each] for each in ("force", "length"))
        self._shared: dict[str, str] = {}

    def read(self, wanted: Filter, report: ReportProgress) -> dict[str, list[_Record]]:
        records: dict[str, list[_Record]] = {kind: [] for kind in SHEET_NAMES}
        with self.access.workspace.read() as session:
            total = count_matching(self.access, session, wanted)
            # Read after the session's moment, the registers hold every detail that its installations name.
            held = read_registers(self.access)
            details = {detail.id: detail for detail in held.details.values()}
            outcomes = outcomes_with_tests(self.access, session, list(details.values()))
            for done, (row, tests) in enumerate(installations_with_tests(self.access, session, wanted), 1):
                detail = details[row.detail_id]
                records["log"] += self._log_rows(row, detail.name, detail.outcome)
                records["tests"] += map(self._test_row, tests)
                if done % _REPORT_EVERY == 0:
                    report(done, total)
        for _, detail in sorted(held.details.items()):
            outcome = outcomes[detail.id]
            results = (outcome["verdict"], self._findings(outcome), *self._strengths(outcome))
            records["schedule"] += [(row, (*results, self._in_units(outcome["proof_load_kn"]))) for row in detail.rows]
        records["people"] = [(person.values, ()) for _, person in sorted(held.people.items())]
        records["jacks"] = [(jack.values, ()) for _, jack in sorted(held.jacks.items())]
        return records

    def _log_rows(self, row: Any, detail: str, design: Json) -> Iterator[_Record]:
        outcome = row.outcome
        load_after = row.load_after and self._local(row.load_after)
        results = (
            *(row.state, self._findings(outcome), *self._strengths(outcome), *self._strengths(design)[:2]),
            *(load_after, row.decision, printed_code(row.id)),
        )
        doubted = any(finding["code"] in _FROM_DOUBTS for finding in outcome.get("findings", ()))
        record = merge(row.observations) if doubted else {}
        for key in sorted(row.readings or [GROUP], key=lambda key: int(key or 0)):
            values = {"tag": row.tag, "detail": detail, "anchor": key, "location": row.location}
            if key and any("location" in each for each in row.readings.values()):
                del values["location"]
            values |= row.readings.get(key, {}) | doubts_of(record.get(key, {}))
            if row.observations:
                values["witnessed"] = "yes" if row.witnessed else "no"
            # A log repeats most of its text; one copy of each keeps a long one small in memory.
            share = self._shared.setdefault
            yield {share(name, name): share(text, text) for name, text in values.items() if text}, results

    def _test_row(self, test: Any) -> _Record:
        loads = (self._in_units(test.outcome.get(name)) for name in ("required_kn", "applied_kn"))
        values = test.values | ({CLOCK: "yes"} if test.clock_doubtful else {})
        return values, (test.result, self._findings(test.outcome), *loads)

    def _result_headers(self, kind: str) -> list[str]:
        force, verdict = f"({self.force})", ["verdict", "findings"]
        strengths = [f"tension {force}", f"shear {force}", f"required_embedment ({self.length})", "utilization"]
        designed = [f"design_tension {force}", f"design_shear {force}"]
        names = {
            "schedule": [*verdict, *strengths, f"proof_load {force}"],
            "log": [*verdict, *strengths, *designed, f"load_after ({self.access.zone})", "decision", "label_code"],
            "tests": [*verdict, f"required {force}", f"applied {force}"],
        }
        return [RESULT_PREFIX + name for name in names.get(kind, ())]

    def _findings(self, outcome: Json) -> str | None:
        findings = (Finding.from_json(each) for each in outcome.get("findings", ()) if each["severity"] != "note")
        text = " | ".join(f"{finding.code}: {self.display.text(finding.message)}" for finding in findings)
        return self._shared.setdefault(text, text) or None

    def _strengths(self, outcome: Json) -> tuple[Value, ...]:
        """Blank where the instructions were broken: such a strength is not valid."""
        capacity = (outcome.get("capacity_valid", True) and outcome.get("capacity")) or {}
        embedment, used = capacity.get("required_embedment_mm"), capacity.get("utilization")
        return (
            self._in_units(capacity.get("tension_kn")),
            self._in_units(capacity.get("shear_kn")),
            embedment and round(Quantity(embedment, "mm").to(self.length), 2),
            used and round(used, 3),
        )

    def _in_units(self, kilonewtons: float | None) -> float | None:
        return kilonewtons and round(Quantity(kilonewtons, "kN").to(self.force), 2 if self.force == "kN" else 0)

    def _local(self, moment: datetime) -> datetime | str:
        """In the project's zone. The hour that comes twice needs its offset, so it is written as text."""
        local = (moment + timedelta(seconds=0.5)).replace(microsecond=0).astimezone(self.access.zone)
        if local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset():
            return local.isoformat(" ")
        return local.replace(tzinfo=None)

    def sheet(self, kind: str, records: Sequence[_Record]) -> Sheet:
        """The columns in use, with the verdict just after the first, and the other results and the findings last."""
        used = dict.fromkeys(name for values, _ in records for name in values)
        known = [column for name, column in columns(ROW_TYPES[kind]).items() if column.required or name in used]
        extra = [name for name in used if name.startswith("extra:")]
        headers = [header_of(column, self.display.units, str(self.access.zone)) for column in known]
        headers += [_kept_header(name.removeprefix("extra:"), kind) for name in extra]
        readers = {column.name: self._reader(column) for column in known} | dict.fromkeys(extra, str)
        results = self._result_headers(kind)
        rows = (_arranged(_cells(values, readers), found) for values, found in records)
        return Sheet(kind, _arranged(headers, results), rows, 1 if results else None)

    def _reader(self, column: Column) -> Callable[[str], Value]:
        unit = unit_in_header(column, self.display.units)

        @lru_cache(maxsize=4096)
        def cell(text: str) -> Value:
            value = parse_value(column, text)
            if isinstance(value, Quantity) and value.unit == unit and not text.startswith("C"):
                # In another unit, or where a bare number would be doubted, it stays as it was typed.
                with suppress(InputError):
                    parse_value(column, plain_number(value.value), notation=Notation(unit))
                    return value.value
            if isinstance(value, datetime):
                return self._local(value)
            return value if isinstance(value, date) or column.kind in ("count", "number") else text

        return str if column.kind in ("text", "choice", "flag") else cell


def _cells(values: Mapping[str, str], readers: Mapping[str, Callable[[str], Value]]) -> list[Value]:
    return [read(values[name]) if name in values else None for name, read in readers.items()]


def _arranged(own: Sequence[Any], results: Sequence[Any]) -> list[Any]:
    return [own[0], *results[:1], *own[1:], *results[2:], *results[1:2]]


def _kept_header(header: str, kind: str) -> str:
    """A column that someone chose to leave unread must not be read when it comes back."""
    return KEPT_PREFIX + header if is_ours(header, kind) else header
