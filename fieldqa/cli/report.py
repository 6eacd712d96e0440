"""`fieldqa report`: issue one of a project's reports, or preview it."""

from datetime import datetime
from pathlib import Path

import click

from fieldqa.cli.common import OUTPUT_FILE, open_project
from fieldqa.cli.printing import LANGUAGE, require_writable, warn
from fieldqa.cli.progress import progress_bar
from fieldqa.services.reports import KINDS, reference


@click.command()
@click.argument("project")
@click.argument("kind", type=click.Choice(list(KINDS)))
@click.option("-o", "--output", type=OUTPUT_FILE, required=True, help="The PDF to write.")
@click.option(
    "--day",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="One day's work. Without it, daily takes the latest day with work, and proof and log the whole project.",
)
@LANGUAGE
@click.option("--draft", is_flag=True, help="Write a preview, and issue nothing.")
def command(project: str, kind: str, output: Path, day: datetime | None, language: str | None, draft: bool) -> None:
    """Issue a report: it is numbered, stored in the project and written to a PDF."""
    from fieldqa.reports.issue import Order, draft_report, issue_report
    from fieldqa.services.attachments import get_attachment

    require_writable(output)
    access, order = open_project(project), Order(kind, day.date() if day else None, language)
    with progress_bar("Drawing") as progress:
        if draft:
            pdf = draft_report(access, order, progress)
            content, warning, what = pdf.content, pdf.warning, "a draft"
        else:
            report, warning = issue_report(access, order, progress)
            content, what = get_attachment(access, report.attachment_id)[1], str(reference(report))
            if kind == "final" and not report.complete:
                what += " (not complete: it lists what is open)"
    output.write_bytes(content)
    click.echo(f"Wrote {what} to {output}.")
    warn(warning)
