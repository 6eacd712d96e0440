"""`fieldqa export`: a project as a workbook, or one of its tables as CSV."""

from pathlib import Path

import click

from fieldqa.cli.common import OUTPUT_FILE, open_project
from fieldqa.cli.progress import progress_bar
from fieldqa.services.installations import Filter
from fieldqa.sheets.export import export_project
from fieldqa.sheets.writing import SHEET_NAMES


@click.command()
@click.argument("project")
@click.option("-o", "--output", type=OUTPUT_FILE, required=True, help="The .xlsx or .csv file to write.")
@click.option("--table", type=click.Choice(list(SHEET_NAMES)), help="What a .csv file holds.  [default: log]")
def command(project: str, output: Path, table: str | None) -> None:
    """Write a project's schedule, log and tests, with verdicts, findings and strengths."""
    ending = output.suffix.lower()
    if ending not in (".xlsx", ".csv"):
        raise click.BadParameter("The file's name must end in .xlsx or .csv.", param_hint="--output")
    if table and ending == ".xlsx":
        raise click.BadParameter("A workbook holds every table; choose one only for a .csv file.", param_hint="--table")
    access = open_project(project)
    with progress_bar("Exporting") as report:
        data = export_project(access, Filter(), (table or "log") if ending == ".csv" else None, report)
    output.write_bytes(data)
    click.echo(f"Wrote {output}.")
