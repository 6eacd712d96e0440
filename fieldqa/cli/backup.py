"""fieldqa backup"""

from pathlib import Path

import click

from fieldqa.cli.common import OUTPUT_FILE
from fieldqa.cli.progress import progress_bar
from fieldqa.services.custody import back_up
from fieldqa.services.workspace import existing_workspace


@click.command()
@click.argument("file", type=OUTPUT_FILE)
def command(file: Path) -> None:
    """Write every project, photo, report and account to FILE. The server can keep running."""
    workspace = existing_workspace()
    with progress_bar("Backing up") as report:
        back_up(workspace, file, report)
    click.echo(f"Wrote {file} ({file.stat().st_size / 1e6:.1f} MB). It holds the accounts too, so keep it private.")
