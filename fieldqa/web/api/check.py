"""Judging a job without storing it."""

from collections import defaultdict
from dataclasses import replace
from datetime import UTC
from typing import Annotated, Literal, TypeVar

from pydantic import Field

from fieldqa.checks.job import check_job
from fieldqa.model.detail import Detail
from fieldqa.model.display import Display
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.finding import shown_result
from fieldqa.model.parse import Context, parse_row
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import UnitSystem
from fieldqa.model.reading import Reading
from fieldqa.model.zones import find_zone
from fieldqa.services.access import Actor
from fieldqa.services.entries.shapes import Row, Shape, Text
from fieldqa.store.tables import Json
from fieldqa.web import context
from fieldqa.web.api import answers
from fieldqa.web.api.operations import operation

MOST_ROWS = 10_000
Rows = Annotated[list[Row], Field(max_length=MOST_ROWS)]
Typed = TypeVar("Typed")


class Job(Shape):
    schedule: Rows
    log: Rows = Field(default_factory=list)
    tests: Rows = Field(default_factory=list)
    units: UnitSystem | None = None
    timezone: Text | None = None
    dates: Literal["mdy", "dmy"] | None = None


@operation("POST /check", None, answers.Check, body=Job)
def check(actor: Actor, body: Job) -> Json:
    """Judge a schedule, log and tests as `fieldqa check --json` does. Nothing is stored."""
    zone = find_zone(body.timezone) if body.timezone else None
    reading = Context(body.units, zone, body.dates)
    faults: list[Fault] = []

    def parse(part: str, row_type: type[Typed]) -> list[Typed]:
        parsed = []
        for number, row in enumerate(getattr(body, part), 1):
            try:
                parsed.append(parse_row(row_type, row, reading))
            except InputError as error:
                faults.extend(replace(fault, field=f"{part}.{fault.field}", row=number) for fault in error.faults)
        return parsed

    details = defaultdict(list)
    for case in parse("schedule", Detail):
        details[case.detail].append(case)
    log, tests = parse("log", Reading), parse("tests", ProofTest)
    if faults:
        raise InputError(faults)
    result = check_job(details, log, tests, context.workspace().catalog(), zone or UTC)
    display = Display(body.units or "si", zone or UTC, context.language())
    return {
        part: [shown_result(item.to_json(), display) for item in getattr(result, part)]
        for part in answers.Check.model_fields
    }
