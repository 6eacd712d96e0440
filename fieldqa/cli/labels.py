"""`fieldqa labels`: a project's QR labels as a PDF."""

from pathlib import Path

import click

from fieldqa.cli.common import OUTPUT_FILE, open_project
from fieldqa.cli.printing import LANGUAGE, require_writable, warn
from fieldqa.cli.progress import progress_bar
from fieldqa.reports.labels.stock import STOCKS, USUAL_STOCK, Layout


@click.command()
@click.argument("project")
@click.option("-o", "--output", type=OUTPUT_FILE, required=True, help="The PDF to write.")
@click.option("--planned", is_flag=True, help="Only installations with no record yet.")
@click.option("--detail", default="", help="Only those of this detail.")
@click.option("--from", "first", default="", metavar="TAG", help="The first tag of a range.")
@click.option("--to", "last", default="", metavar="TAG", help="The last tag of a range.")
@click.option("--tag", "tags", multiple=True, metavar="TAG", help="Just this installation. May be repeated.")
@click.option("--blank", type=click.IntRange(1), metavar="COUNT", help="Make this many blank labels and print those.")
@click.option("--stock", type=click.Choice(list(STOCKS)), help="Default: letter-10 or a4-14, by the project's paper.")
@click.option("--start", type=int, default=1, help="The first free label of a half-used sheet, counted along the rows.")
@click.option("--offset", type=(float, float), default=(0, 0), metavar="RIGHT DOWN", help="Move the print, in mm.")
@LANGUAGE
def command(
    project: str,
    output: Path,
    planned: bool,
    detail: str,
    first: str,
    last: str,
    tags: tuple[str, ...],
    blank: int | None,
    stock: str | None,
    start: int,
    offset: tuple[float, float],
    language: str | None,
) -> None:
    """Print a label for every installation, or for some, or blank ones to be bound on site."""
    from fieldqa.reports.labels.printing import print_labels
    from fieldqa.services.labels import Selection, Subject, address_warning, select_labels
    from fieldqa.services.submit import submit

    if blank and (planned or detail or first or last or tags):
        raise click.UsageError("--blank makes new labels, so it cannot go with a choice of installations.")
    require_writable(output)
    access = open_project(project)
    layout = Layout(STOCKS[stock or USUAL_STOCK[access.project.paper]], start, *offset)
    if blank:
        made = submit(access, "labels", {"count": blank}).outcome or {}
        subjects = [Subject(code) for code in made["codes"]]
    else:
        subjects = select_labels(access, Selection("planned" if planned else "all", detail, first, last, tags))
    with progress_bar("Drawing") as progress:
        pdf = print_labels(access, subjects, layout, language, progress)
    output.write_bytes(pdf.content)
    click.echo(f"Wrote {output} (labels: {len(subjects)}, pages: {pdf.pages}). Print it at actual size.")
    warn(pdf.warning)
    warn(address_warning(access.workspace))
