"""`fieldqa check`: judge a job's files and store nothing."""

import json
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import UTC
from functools import cache
from pathlib import Path
from typing import Any, Literal
from zoneinfo import ZoneInfo

import click

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks.jack import load_at
from fieldqa.checks.job import JobResult, check_job
from fieldqa.checks.rounding import target
from fieldqa.cli.common import job_options
from fieldqa.design.result import AnchorCapacity, Capacity
from fieldqa.model.display import Display
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.parse import Context
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import Quantity, UnitSystem, computed
from fieldqa.sheets.job import Job, capped, read_job

_COLOURS = {"pass": "green", "review": "yellow", "incomplete": "yellow", "invalid": "yellow", "fail": "red"}

# The cells of one line of a table, the second of them the verdict, and the findings to print under it.
Line = tuple[Sequence[str], Sequence[Finding]]


@click.command()
@job_options
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI units.")
def command(
    schedule: Path,
    log: Path | None,
    tests: Path | None,
    units: UnitSystem | None,
    zone: ZoneInfo | None,
    dates: Literal["mdy", "dmy"] | None,
    as_json: bool,
) -> None:
    """Judge a schedule, log and tests without storing anything.

    Exits 0 if every verdict is pass, 1 if not, and 2 if the input cannot be read.
    """
    job = read_job(schedule, log, tests, Context(units, zone, dates))
    catalog = shipped_catalog()
    if faults := list(_unknown_names(job, catalog)):
        raise InputError(capped(faults))
    for notice in job.notices:
        click.echo(f"fieldqa: note: {notice}", err=True)
    result = check_job(job.details, job.readings, list(_through_jacks(job)), catalog, zone or UTC)
    display = Display(units or "si", zone or UTC)
    if as_json:
        sys.stdout.writelines(_json(result, display))
    else:
        _print_tables(result, display)
    sys.exit(0 if result.passed else 1)


def _unknown_names(job: Job, catalog: Catalog) -> Iterator[Fault]:
    for first, *_ in job.details.values():
        try:
            catalog.find(first.product, first.approval)
        except InputError as error:
            yield from (job.place(first).fault(fault.message, fault.field) for fault in error.faults)
    for reading in job.readings:
        if reading.detail not in job.details:
            message = Message("Detail {detail} is not in the schedule.", detail=reading.detail)
            yield job.place(reading).fault(message, "detail")
    tags = {reading.tag for reading in job.readings}
    for test in job.tests:
        if test.purpose == "proof" and test.tag not in tags:
            yield job.place(test).fault(Message("{tag} is not in the log.", tag=test.tag), "tag")


def _through_jacks(job: Job) -> Iterator[ProofTest]:
    """Where the workbook lists a test's jack, that jack's calibration turns the gauge reading into the load."""
    jacks = {jack.serial: jack for jack in job.jacks}
    for test in job.tests:
        jack = jacks.get(test.jack or "")
        if test.load or not (jack and test.pressure):
            yield test
        elif load := load_at(jack, test.pressure):
            yield replace(test, load=load)
        else:
            message = Message("The gauge reading is outside this jack's calibration.")
            raise InputError([job.place(test).fault(message, "pressure")])


def _json(result: JobResult, display: Display) -> Iterator[str]:
    """One item a line, written as it is made, so that a long job is never held as text."""
    shown = cache(lambda finding: finding.shown(display))
    parts: dict[str, Sequence[Any]] = {
        "details": result.details,
        "installations": result.installations,
        "tests": result.tests,
    }
    for number, (name, items) in enumerate(parts.items()):
        yield f'{"," if number else "{"}\n"{name}": ['
        for index, item in enumerate(items):
            plain = item.to_json() | {"findings": [shown(finding) for finding in item.findings]}
            yield f"{',' if index else ''}\n{json.dumps(plain, allow_nan=False)}"
        yield "\n]"
    yield "\n}\n"


def _print_tables(result: JobResult, display: Display) -> None:
    _print(("Detail", "Verdict", "Product", "Strength", "Proof load", "Tests"), _details(result, display), display)
    headings = ("Installation", "Verdict", "Detail", "Strength as built", "Working", "Load after")
    _print(headings, _installations(result, display), display)
    _print(("Test", "Result", "Applied", "Required"), _tests(result, display), display)
    _print_notes(result, display)
    for name, verdicts in (
        ("Details", [each.verdict for each in result.details]),
        ("Installations", [each.verdict for each in result.installations]),
        ("Tests", [each.result for each in result.tests]),
    ):
        if counts := Counter[str](verdicts):
            click.echo(f"{name}: " + ", ".join(f"{counts[each]} {each}" for each in _COLOURS if counts[each]))
    click.echo("The instructions on the pack govern. An engineer decides on every finding.")


def _details(result: JobResult, display: Display) -> Iterator[Line]:
    for each in result.details:
        design, load = each.design, each.design.proof and each.design.proof.load
        cells = (
            design.cases[0].detail,
            each.verdict,
            f"{design.product.name} ({design.product.citation})",
            _strength(design.capacity, display),
            display.converted(target(load, display.units)) if load else "-",
            f"{each.tests_passed} of {each.tests_required}" if design.proof else "-",
        )
        yield cells, each.findings


def _installations(result: JobResult, display: Display) -> Iterator[Line]:
    for each in result.installations:
        cells = (
            each.tag,
            each.verdict,
            each.governing.detail,
            _strength(each.capacity, display) if each.capacity_valid or not each.capacity else "not valid",
            display.duration(each.working_minutes * 60) if each.working_minutes else "-",
            display.text(each.load_after) or "-",
        )
        yield cells, each.findings


def _tests(result: JobResult, display: Display) -> Iterator[Line]:
    for each in result.tests:
        loads = (display.converted(Quantity(kn, "kN")) if kn else "-" for kn in (each.applied_kn, each.required_kn))
        yield (f"{each.test.tag}/{each.test.anchor}", each.result, *loads), each.findings


def _strength(capacity: Capacity | None, display: Display) -> str:
    if capacity is None:
        return "-"
    if not isinstance(capacity, AnchorCapacity):
        return f"needs {display.text(computed(capacity.required_embedment, 'length'))}"
    tension, shear = (display.text(computed(force, "force")) for force in (capacity.tension, capacity.shear))
    used = "" if capacity.utilization is None else f", {capacity.utilization:.0%} used"
    return f"tension {tension}, shear {shear}{used}"


def _print(headings: Sequence[str], lines: Iterable[Line], display: Display) -> None:
    lines = list(lines)
    if not lines:
        return
    widths = [max(map(len, column)) for column in zip(headings, *(cells for cells, _ in lines), strict=True)]
    click.secho("  ".join(map(str.ljust, headings, widths)).rstrip(), bold=True)
    for cells, findings in lines:
        padded = list(map(str.ljust, cells, widths))
        padded[1] = click.style(padded[1], _COLOURS[cells[1]])
        under = (_sentence(each, display) for each in findings if each.severity != "note")
        click.echo("\n".join(("  ".join(padded).rstrip(), *under)))
    click.echo()


def _print_notes(result: JobResult, display: Display) -> None:
    """Most notes are the same for many details, so each is printed once, under the details that it is for."""
    details_of: dict[Finding, list[str]] = defaultdict(list)
    for detail in result.details:
        for finding in detail.findings:
            if finding.severity == "note":
                details_of[finding].append(detail.design.governing.detail)
    notes_of: dict[str, list[str]] = defaultdict(list)
    for finding, names in details_of.items():
        notes_of[", ".join(names)].append(_sentence(finding, display))
    for heading, notes in notes_of.items():
        click.secho(f"Notes on {heading}", bold=True)
        click.echo("\n".join(notes) + "\n")


def _sentence(finding: Finding, display: Display) -> str:
    anchor = f", anchor {finding.anchor}" if finding.anchor else ""
    source = f" [{display.text(finding.source)}]" if finding.source else ""
    return f"    {finding.code}{anchor}: {display.text(finding.message)}{source}"
