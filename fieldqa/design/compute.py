"""The design core's one entry point: a load case and a product in, a capacity and findings out."""

from fieldqa.catalog.product import Product
from fieldqa.design import development, tr029, yield_table
from fieldqa.design.aci import method as aci
from fieldqa.design.result import Design
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message


def compute(detail: Detail, product: Product, sheet: Worksheet | None = None) -> Design:
    """Evaluate one load case by the method that the product's approval was issued for.

    Whatever is wrong with the anchorage is a finding, never an exception. A `sheet` receives every step.
    """
    if detail.method == "yield-table":
        return yield_table.compute(detail, product, sheet)
    if detail.method != "anchor":
        return development.compute(detail, product, sheet)
    if product.aci:
        return aci.compute(detail, product, sheet)
    if product.tr029:
        return tr029.compute(detail, product, sheet)
    message = Message("{product} is not approved for anchors, only for developed bars.", product=product.name)
    return Design(None, (Finding("not-approved", message, product.citation),))
