"""`fieldqa import`: store a job's files in a project, all of them or none."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

import click

from fieldqa.cli.common import job_options
from fieldqa.cli.progress import progress_bar
from fieldqa.model.errors import InputError
from fieldqa.model.parse import Context
from fieldqa.model.parse_time import DateOrder
from fieldqa.model.quantity import SYSTEM_UNITS, UnitSystem
from fieldqa.services.access import OPERATOR, enter
from fieldqa.services.errors import NotFound
from fieldqa.services.projects import create_project, find_project
from fieldqa.services.workspace import open_workspace
from fieldqa.sheets.importing import prepare_import, store_import
from fieldqa.sheets.job import Job, open_files
from fieldqa.sheets.preview import counts_of


@click.command()
@click.argument("project")
@job_options
def command(
    project: str,
    schedule: Path,
    log: Path | None,
    tests: Path | None,
    units: UnitSystem | None,
    zone: ZoneInfo | None,
    dates: DateOrder | None,
) -> None:
    """Store a schedule, log and tests in a project, which is made if it is new.

    SCHEDULE may be one workbook that holds all three. Rows that are already there add nothing, and a changed row
    becomes a correction. With any fault nothing is stored.
    """
    workspace, access, context = open_workspace(), None, Context(units, zone, dates)
    with suppress(NotFound):
        access = enter(workspace, OPERATOR, find_project(workspace, project).id)
        own = access.context
        context = replace(own, units=units or own.units, zone=zone or own.zone, dates=dates or own.dates)
    with progress_bar("Checking") as report:
        prepared = prepare_import(workspace, access, open_files(schedule, log, tests), context, report)
    if prepared.faults:
        raise InputError(prepared.faults)
    job = prepared.plan.job
    for notice in job.notices:
        click.echo(f"fieldqa: note: {notice}", err=True)
    if access is None:
        units = units or _units_of(job)
        settings = {"name": project, "units": units, "timezone": str(zone or job.zone or "UTC"), "dates": dates or ""}
        access = create_project(workspace, OPERATOR, settings | {"paper": "letter" if units == "us" else "a4"})
        click.echo(f"Made project {access.project.name}: {units} units, time zone {access.zone}.")
    with progress_bar("Storing") as report:
        store_import(access, prepared, report)
    for kind, counts in counts_of(prepared.plan).items():
        click.echo(f"{kind.title()}: {counts['new']} new, {counts['changed']} changed, {counts['same']} already there.")


def _units_of(job: Job) -> UnitSystem:
    """The system that a new project shows its results in: the one that its concrete strengths were written in."""
    written = {cases[0].concrete_strength.unit.replace("ksi", "psi") for cases in job.details.values()}
    systems = [system for system, units in SYSTEM_UNITS.items() if units["stress"] in written]
    if not systems:
        raise click.UsageError("A new project needs --units.")
    return systems[0]
