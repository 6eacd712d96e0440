"""fieldqa verify"""

import re
import sys

import click

from fieldqa.cli.progress import progress_bar
from fieldqa.services.custody import has_entry, verify
from fieldqa.services.workspace import existing_workspace
from fieldqa.store.verify import Audit


def _hash(ctx: click.Context, param: click.Parameter, typed: str | None) -> str | None:
    head = typed and re.sub(r"\s", "", typed).lower()
    if head is not None and not re.fullmatch("[0-9a-f]{16,64}", head):
        raise click.BadParameter("give at least the first 16 characters of the hash")
    return head


@click.command()
@click.option("--head", metavar="HASH", callback=_hash, help="A journal head from a report, which must still be there.")
def command(head: str | None) -> None:
    """Check every project's journal, current state, photos and reports.

    Exits 0 if all is intact, and 1 after naming what was changed.
    """
    workspace = existing_workspace()
    with progress_bar("Verifying") as report:
        audits = verify(workspace.database, report)
    for audit in audits:
        click.echo(describe(audit))
    intact = not any(audit.faults for audit in audits)
    if head and not has_entry(workspace, head):
        click.echo(f"No journal holds the head {head}: it was rewritten, or cut short before that entry.")
        intact = False
    click.echo(f"Projects verified: {len(audits)}. Nothing was changed." if intact else "Verification FAILED.")
    sys.exit(0 if intact else 1)


def describe(audit: Audit) -> str:
    summary = f"{audit.name}: {audit.entries} entries, {audit.files} files, head {audit.head}"
    return "\n  ".join([summary, *audit.faults])
