"""Compare a job with a project: what is new, changed or already there, and whether all of it can be stored."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import tzinfo
from itertools import islice
from typing import Any

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.detail import DetailResult, check_detail
from fieldqa.model.detail import Detail
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import to_text
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import design_of
from fieldqa.services.entries.kinds import KINDS
from fieldqa.services.entries.shapes import MOST_LOAD_CASES
from fieldqa.services.imported import Registers, read_registers, read_tagged
from fieldqa.services.jobs import ReportProgress
from fieldqa.sheets.job import MOST_FAULTS, Job
from fieldqa.sheets.plan_installation import InstallationPlanner
from fieldqa.sheets.steps import Step, same_row
from fieldqa.store.tables import Json

_TAGS_AT_A_TIME = 500


@dataclass
class Plan:
    """`steps` are in the order in which they are stored."""

    job: Job
    steps: list[Step] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def entries(self, project_id: str) -> Iterator[Json]:
        for step in self.steps:
            yield from step.entries(project_id)

    def refuse(self, row: object, error: InputError) -> None:
        self.faults += [self.job.place(row).fault(fault.message, fault.field) for fault in error.faults]


def plan_import(job: Job, access: Access | None, catalog: Catalog, zone: tzinfo, report: ReportProgress) -> Plan:
    """With no `access` the project is yet to be made."""
    plan = Plan(job)
    held = read_registers(access) if access else Registers()
    for person in job.people:
        plan.steps.append(_register_step(person, "person", held.people.get(person.name.casefold()), held))
    for jack in job.jacks:
        plan.steps.append(_register_step(jack, "jack", held.jacks.get(jack.serial.casefold()), held))
    designs = {name: design_of(detail, catalog) for name, detail in held.details.items()}
    for cases in job.details.values():
        try:
            plan.steps.append(_detail_step(job, cases, held, catalog, designs))
        except InputError as error:
            plan.refuse(cases[0], error)
    planner = InstallationPlanner(job, access, held, designs, catalog, zone)
    _plan_installations(plan, planner, (lambda tags: read_tagged(access, tags)) if access else lambda tags: {}, report)
    if access:
        _refuse_forbidden(plan, access)
    return plan


def _register_step(row: Any, kind: str, stored: Any, held: Registers) -> Step:
    if stored is None:
        return Step(row, kind)
    known = (stored.values, held.last_imported.get(stored.id, {}).get("values", {}))
    same = any(same_row(type(row), to_text(row), values) for values in known)
    return Step(row, kind, "same" if same else "changed", version=stored.seq)


def _detail_step(
    job: Job, cases: Sequence[Detail], held: Registers, catalog: Catalog, designs: dict[str, DetailResult]
) -> Step:
    if len(cases) > MOST_LOAD_CASES:
        raise InputError.at("load_case", Message("A detail can have {most} load cases.", most=MOST_LOAD_CASES))
    name, rows = cases[0].detail, [to_text(case) for case in cases]
    step = Step(cases[0], "detail", data={"rows": rows, "reason": job.place(cases[0]).reason})
    if stored := held.details.get(name):
        step.action, step.version = "changed", stored.revision
        if _same_rows(rows, stored.rows):
            step.action = "same"
        elif _same_rows(rows, held.last_imported.get(stored.id, {}).get("rows", [])):
            # An old schedule, sent again with today's log, must not undo the engineer's revision.
            step.action = "same"
            message = Message(
                "Detail {detail} has been revised since this row was imported. The revision stays.", detail=name
            )
            job.notices.append(job.place(cases[0]).fault(message))
    if step.action != "same":
        designs[name] = check_detail(cases, catalog)
    step.verdict, step.findings = designs[name].verdict, designs[name].findings
    return step


def _same_rows(some: Sequence[dict[str, str]], others: Sequence[dict[str, str]]) -> bool:
    return len(some) == len(others) and all(same_row(Detail, a, b) for a, b in zip(some, others, strict=True))


def _plan_installations(
    plan: Plan, planner: InstallationPlanner, find: Callable[[list[str]], dict[str, Any]], report: ReportProgress
) -> None:
    readings: dict[str, list[Reading]] = defaultdict(list)
    tests: dict[str, list[ProofTest]] = defaultdict(list)
    for reading in plan.job.readings:
        readings[reading.tag].append(reading)
    for test in plan.job.tests:
        tests[test.tag].append(test)
    # Whether work is an installer's first depends on what came before it.
    tags = [*sorted(readings, key=lambda tag: _order(readings[tag])), *(tag for tag in tests if tag not in readings)]
    recorded: list[Step] = []
    tested: list[Step] = []
    for start in range(0, len(tags), _TAGS_AT_A_TIME):
        some = tags[start : start + _TAGS_AT_A_TIME]
        stored = find(some)
        for tag in some:
            for step in planner.steps(readings.get(tag, []), tests.get(tag, []), *stored.get(tag, (None, []))):
                (tested if step.kind == "test" else recorded).append(step)
        report(start + len(some), len(tags))
        if len(planner.faults) > MOST_FAULTS:
            break
    plan.faults += planner.faults
    plan.steps += _replaced_first(plan, recorded, find)
    plan.steps += sorted(tested, key=lambda step: step.row.tested_at)


def _order(rows: list[Reading]) -> tuple[float, bool]:
    times = [row.injected_at.timestamp() for row in rows if row.injected_at]
    return min(times, default=0), not rows[0].witnessed


def _replaced_first(plan: Plan, steps: list[Step], find: Callable[[list[str]], dict[str, Any]]) -> Iterator[Step]:
    """An installation must exist before another can replace it, whatever their times say."""
    replacing = {step.row.tag: step.row.replaces for step in steps if step.row.replaces}
    wanted = set(replacing.values())
    in_job = {reading.tag: reading for reading in plan.job.readings if reading.tag in wanted}
    existing: set[str] = set()
    pending = iter(wanted)
    while some := list(islice(pending, _TAGS_AT_A_TIME)):
        existing.update(find(some))
    for step in steps:
        tag = step.row.replaces
        if tag and (tag == step.row.tag or replacing.get(tag) == step.row.tag):
            message = Message("An installation cannot replace itself or its own replacement.")
            plan.refuse(step.row, InputError.at("replaces", message))
        elif tag and tag not in existing and tag not in in_job:
            plan.refuse(step.row, InputError.at("replaces", Message("No installation has the tag {tag}.", tag=tag)))
        elif tag and tag not in existing:
            yield Step(in_job[tag], "installation", data={"tag": tag, "detail": in_job[tag].detail}, ahead=True)
            existing.add(tag)
        existing.add(step.row.tag)
        yield step


def _refuse_forbidden(plan: Plan, access: Access) -> None:
    first: dict[Permission, Step] = {}
    for step in plan.steps:
        if step.action != "same":
            first.setdefault(KINDS[step.kind].permission, step)
    message = Message("Your role cannot add or change rows like this one. Leave them out, or ask the inspector.")
    plan.faults += [plan.job.place(step.row).fault(message) for need, step in first.items() if not access.can(need)]
