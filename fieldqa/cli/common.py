"""What several commands share. Nothing here loads the database until it is called."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar
from zoneinfo import ZoneInfo

import click

from fieldqa.model.errors import InputError
from fieldqa.model.quantity import UNIT_SYSTEMS
from fieldqa.model.zones import find_zone

if TYPE_CHECKING:
    from fieldqa.services.access import Access

Command = TypeVar("Command", bound=Callable[..., Any])

INPUT_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
OUTPUT_FILE = click.Path(dir_okay=False, path_type=Path)


def _zone(ctx: click.Context, param: click.Parameter, name: str | None) -> ZoneInfo | None:
    try:
        return find_zone(name) if name else None
    except InputError as error:
        raise click.BadParameter(str(error.faults[0].message)) from None


def job_options(command: Command) -> Command:
    """The files of a job and how to read them: schedule, log, tests, units, zone and dates."""
    for option in (
        click.option("--dates", type=click.Choice(["mdy", "dmy"]), help="Order of day and month in 03/04/2026."),
        click.option("--timezone", "zone", metavar="ZONE", callback=_zone, help="Zone of times that have no offset."),
        click.option("--units", type=click.Choice(UNIT_SYSTEMS), help="Units of numbers that have none."),
        click.option("--tests", type=INPUT_FILE, help="Proof tests, one a row."),
        click.argument("log", type=INPUT_FILE, required=False),
        click.argument("schedule", type=INPUT_FILE),
    ):
        command = option(command)
    return command


def open_project(name: str) -> "Access":
    """A project by its name or id, for whoever runs the command: they hold the data folder, so they may do anything."""
    from fieldqa.services.access import OPERATOR, enter
    from fieldqa.services.projects import find_project
    from fieldqa.services.workspace import open_workspace

    workspace = open_workspace()
    return enter(workspace, OPERATOR, find_project(workspace, name).id)
