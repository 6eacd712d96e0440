"""`fieldqa products`: list the catalog, or check a product file before it is uploaded."""

import json
import os
from pathlib import Path
from typing import Any

import click

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.layout import product_tables
from fieldqa.catalog.load import load_product, shipped_catalog
from fieldqa.catalog.product import Product
from fieldqa.catalog.values import Gap
from fieldqa.cli.common import INPUT_FILE
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message


@click.group(invoke_without_command=True)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.pass_context
def command(context: click.Context, as_json: bool) -> None:
    """List the shipped and uploaded products, or check a product file."""
    if context.invoked_subcommand:
        return
    products = sorted(_catalog().products, key=lambda product: (product.name, product.approval, product.issued))
    if as_json:
        click.echo(json.dumps([_summary(product) for product in products], indent=2))
    else:
        click.echo("\n\n".join(_described(product) for product in products))


@command.command()
@click.argument("file", type=INPUT_FILE)
def check(file: Path) -> None:
    """Name every fault in a product file by its key. Exits 2 if there is one."""
    try:
        product = load_product(file.read_text(encoding="utf-8"))
    except UnicodeDecodeError:
        message = Message("The file is not UTF-8 text. Save it as UTF-8.")
        raise InputError.at(None, message).located(file=file.name) from None
    except InputError as error:
        raise error.located(file=file.name) from None
    tables = product_tables(product)
    cells = [cell for table in tables for line in (*table.facts, *table.lines) for cell in line.cells]
    assumed, lost = sum(cell.assumed for cell in cells), sum(cell.gap is Gap.NO_DATA for cell in cells)
    click.echo(_described(product))
    click.echo(f"\nNo faults in {len(tables)} tables. Values assumed: {assumed}. Values missing: {lost}.")


def _catalog() -> Catalog:
    """Listing must not leave a new data folder behind."""
    from fieldqa.services.workspace import data_folder, open_workspace

    if os.environ.get("FIELDQA_DATABASE_URL") or any(data_folder().glob("*.sqlite")):
        return open_workspace().catalog()
    return shipped_catalog()


def _is_shipped(product: Product) -> bool:
    return shipped_catalog().get(product.id) is product


def _described(product: Product) -> str:
    lines = [f"{product.name}, {product.citation}", f"  Methods: {', '.join(product.methods)}"]
    for family in product.family:
        grades = dict.fromkeys(steel.grade for steel in family.steel)
        lines += [f"  {family.name}: {', '.join(family.sizes)}", f"    Steel: {', '.join(grades)}"]
    return "\n".join(lines)


def _summary(product: Product) -> dict[str, Any]:
    return {
        "id": product.id,
        "name": product.name,
        "manufacturer": product.manufacturer,
        "approval": product.approval,
        "edition": product.edition,
        "shipped": _is_shipped(product),
        "methods": product.methods,
        "temperature_ranges": product.ranges,
        "sizes": [
            {"element": size.element, "size": size.name, "steels": [steel.grade for steel in size.steels]}
            for size in product.sizes
        ],
    }
