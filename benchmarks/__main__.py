"""python -m benchmarks: measure fieldqa and its baselines in one run, and print Markdown tables."""

import importlib
import os
import platform
import sqlite3
import time
import traceback
from pathlib import Path

import click
from platformdirs import user_cache_path

from benchmarks.projects import Options

ROWS = {
    "submit": "submit.measure",
    "pages": "pages.measure",
    "submit-postgres": "submit.measure_postgres",
    "pages-postgres": "pages.measure_postgres",
    "design": "design.measure",
    "labels": "labels.measure",
    "field": "field.measure",
    "startup": "startup.measure",
    "sheets": "sheets.measure",
    "report": "long_work.measure_report",
    "waits": "long_work.measure_waits",
}


@click.command(context_settings={"show_default": True})
@click.argument("rows", nargs=-1, type=click.Choice(list(ROWS)))
@click.option("--sizes", type=(int, int), default=(2000, 100_000), help="Installations in a typical and a large job.")
@click.option("--rounds", type=click.IntRange(1), default=5, help="Of the short measurements; long ones have fewer.")
@click.option("--cache", type=Path, default=user_cache_path("fieldqa-benchmarks"), help="Where projects are kept.")
@click.option(
    "--postgres",
    envvar="FIELDQA_TEST_POSTGRES",
    show_envvar=True,
    help="The URL of a PostgreSQL server, 15 or later, that it may create databases on.",
)
def main(rows: tuple[str, ...], sizes: tuple[int, int], rounds: int, cache: Path, postgres: str | None) -> None:
    """Measure the rows that are named, or all. The baselines come with the `bench` extra."""
    options = Options(sizes, rounds, cache.resolve(), postgres)
    click.echo(
        f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}, "
        f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    )
    failed = []
    for row in rows or ROWS:
        click.echo(f"\n### {row}\n")
        if row.endswith("postgres") and not postgres:
            click.echo("Not measured: no PostgreSQL server was given.")
            continue
        module, function = ROWS[row].split(".")
        load, began = os.getloadavg()[0], time.monotonic()
        click.echo("| What | Measured | Result | Target |\n| --- | --- | --- | --- |")
        try:
            for figure in getattr(importlib.import_module(f"benchmarks.{module}"), function)(options):
                click.echo(figure)
        except Exception as error:  # the other rows are still worth having
            failed.append(row)
            cure = " Install the baselines: pip install -e '.[bench]'" if isinstance(error, ImportError) else ""
            click.echo(f"\nNot measured: {error!r}.{cure}")
            traceback.print_exc()
        took = time.monotonic() - began
        click.echo(f"\nTook {took:.0f} s. Load average {load:.1f} before and {os.getloadavg()[0]:.1f} after.")
    if failed:
        raise click.ClickException(f"Not measured: {', '.join(failed)}")


main()
