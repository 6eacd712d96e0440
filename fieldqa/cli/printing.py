"""What the commands that write a PDF share."""

import os
from pathlib import Path

import click

from fieldqa.model.language import LANGUAGES
from fieldqa.model.messages import Message

LANGUAGE = click.option("--language", type=click.Choice(list(LANGUAGES)), help="Default: the project's.")


def require_writable(output: Path) -> None:
    """Asked first, so that nothing is stored for a file that cannot be written."""
    if not (output.parent.is_dir() and os.access(output if output.exists() else output.parent, os.W_OK)):
        raise click.BadParameter(f"{output} cannot be written. Choose a folder that exists.", param_hint="--output")


def warn(warning: Message | None) -> None:
    if warning:
        click.echo(f"fieldqa: warning: {warning}", err=True)
