"""The `fieldqa` command. Each subcommand is a module, imported only when it runs."""

import gc
import importlib
import sys
from typing import Any

import click

COMMANDS = {
    "serve": "Run the web app.",
    "check": "Judge a schedule, log and tests without storing anything.",
    "import": "Store a schedule, log and tests in a project.",
    "export": "Write a project to a workbook or CSV file.",
    "labels": "Print a project's QR labels as a PDF.",
    "report": "Issue a report as a PDF.",
    "products": "List the products, or check a product file.",
    "user": "Add, list, disable and reset users.",
    "token": "Make an API token for a user.",
    "verify": "Check that no stored record has been changed.",
    "backup": "Write everything to one backup file.",
    "restore": "Check a backup file and restore it.",
}
_MODULES = {"import": "import_"}  # a Python keyword


class LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"fieldqa.cli.{_MODULES.get(cmd_name, cmd_name)}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(COMMANDS.items())

    def invoke(self, ctx: click.Context) -> Any:
        from fieldqa.model.errors import InputError, Refused

        gc.set_threshold(20_000)  # at the default of 700, a long file is searched for garbage over and over
        try:
            return super().invoke(ctx)
        except (InputError, Refused) as error:
            click.echo(f"fieldqa: {error}", err=True)
        except BrokenPipeError:
            raise  # click ends quietly when the reader has left
        except OSError as error:
            click.echo(f"fieldqa: {error.filename or 'system error'}: {error.strerror or error}", err=True)
        except Exception as error:
            if not type(error).__module__.startswith("sqlalchemy") or not hasattr(error, "orig"):
                raise
            click.echo(f"fieldqa: the database failed: {error.orig}", err=True)
        sys.exit(2)


@click.group(cls=LazyGroup)
@click.version_option(package_name="fieldqa")
def main() -> None:
    """Field records, checks and proof tests for adhesive anchors and post-installed rebar."""
