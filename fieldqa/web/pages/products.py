"""The catalog: each product's tables, an administrator's upload, and what a new edition would change."""

import io

from flask import Blueprint, flash, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from fieldqa.catalog.layout import Layout, product_tables
from fieldqa.catalog.load import shipped_files
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import value_from_json
from fieldqa.model.terms import term
from fieldqa.services import editions
from fieldqa.services.access import Access, Permission
from fieldqa.services.products import MOST_BYTES, add_product, current_edition, find_product, text_of, upload_of
from fieldqa.web.context import actor, workspace
from fieldqa.web.guard import allow, signed_in, site_admin

blueprint = Blueprint("products", __name__)
_PAGE = 100


@blueprint.get("/products")
@signed_in
def index() -> ResponseReturnValue:
    catalog = workspace().catalog()
    products = sorted(catalog.products, key=lambda each: (each.name, each.approval, -each.issued.toordinal()))
    return render_template(
        "products/index.html",
        products=products,
        current={current_edition(catalog, product) for product in products},
        shipped=shipped_files(),
        may_upload=actor().is_admin,
    )


@blueprint.get("/products/<product_id>")
@signed_in
def show(product_id: str) -> ResponseReturnValue:
    product = find_product(workspace(), product_id)
    groups: dict[str | None, list[Layout]] = {}
    for table in product_tables(product):
        groups.setdefault(table.group, []).append(table)
    return render_template(
        "products/show.html",
        product=product,
        groups=groups,
        methods=tuple(map(term, product.methods)),
        current=current_edition(workspace().catalog(), product),
        upload=upload_of(workspace(), product),
        behind=editions.projects_behind(workspace(), actor(), product),
    )


@blueprint.get("/products/<product_id>/file")
@signed_in
def download(product_id: str) -> ResponseReturnValue:
    product = find_product(workspace(), product_id)
    content = io.BytesIO(text_of(workspace(), product).encode())
    return send_file(content, "application/toml", as_attachment=True, download_name=f"{product.id}.toml")


@blueprint.route("/admin/products/new", methods=["GET", "POST"])
@site_admin
def new() -> ResponseReturnValue:
    faults: tuple[Fault, ...] = ()
    if request.method == "POST":
        upload = request.files.get("file")
        try:
            product = add_product(workspace(), actor(), upload.read(MOST_BYTES + 1) if upload else b"")
            flash(_("This edition is in the catalog. No stored verdict has changed."))
            return redirect(url_for(".show", product_id=product.id))
        except InputError as error:
            faults = error.faults
    return render_template("products/new.html", faults=faults), 422 if faults else 200


@blueprint.post("/p/<project_id>/editions")
@allow(Permission.VIEW)
def compare(access: Access) -> ResponseReturnValue:
    job_id = editions.start_comparison(access, find_product(workspace(), request.form.get("product", "")))
    return redirect(url_for("jobs.show", job_id=job_id, next=url_for(".differences", job_id=job_id)))


@blueprint.get("/p/<project_id>/editions/<job_id>")
@allow(Permission.VIEW)
def differences(access: Access, job_id: str) -> ResponseReturnValue:
    comparison = editions.comparison_of(access, job_id)
    start = max(0, request.args.get("after", 0, type=int))
    return render_template(
        "products/differences.html",
        product=find_product(workspace(), comparison.product_id),
        comparison=comparison,
        records=[
            row | {"changes": value_from_json(row["changes"])} for row in comparison.listed[start : start + _PAGE]
        ],
        after=start + _PAGE if start + _PAGE < len(comparison.listed) else None,
    )
