"""fieldqa restore"""

from pathlib import Path

import click

from fieldqa.cli.common import INPUT_FILE
from fieldqa.cli.progress import progress_bar
from fieldqa.cli.verify import describe
from fieldqa.services.custody import restore
from fieldqa.services.workspace import open_workspace


@click.command()
@click.argument("file", type=INPUT_FILE)
@click.option("--replace", is_flag=True, help="Replace the data that is here, after backing it up.")
@click.option("--despite-faults", is_flag=True, help="Restore records that fail verification, as they are.")
def command(file: Path, replace: bool, despite_faults: bool) -> None:
    """Check the backup FILE and restore it, into SQLite or PostgreSQL. Stop the server first."""
    workspace = open_workspace()
    with progress_bar("Restoring") as report:
        audits, replaced = restore(workspace, file, replace=replace, despite_faults=despite_faults, report=report)
    for audit in audits:
        click.echo(describe(audit))
    click.echo(f"Restored {file}." + (f" What it replaced is in {replaced}." if replaced else ""))
