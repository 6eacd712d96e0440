"""What developed bars and the yield table share: the bar, its loads, and its depth against the depth needed."""

from math import ceil

from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Size, Steel
from fieldqa.design.lookup import unknown_steel
from fieldqa.design.result import BarCapacity
from fieldqa.design.utilization import loads
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import UNITS, Quantity, at_least, at_most, computed
from fieldqa.model.terms import term


def unknown_method(detail: Detail, product: Product) -> Finding:
    message = Message("{product} is not approved with: {element}.", product=product.name, element=term(detail.method))
    return Finding("not-approved", message, product.citation, term(detail.method))


def find_bar(detail: Detail, product: Product, sizes: tuple[str, ...], source: str) -> tuple[Size, Steel] | Finding:
    """The detail's bar, if it is one of the `sizes` that the method covers."""
    if detail.element != "rebar":
        message = Message("This method is for rebar only; the element here is: {found}.", found=term(detail.element))
        return Finding("not-approved", message, source, term(detail.element), term("rebar"))
    size = product.size(detail.element, detail.size)
    if size is None or size.name not in sizes:
        message = Message(
            "Size {found} is not approved. The approved sizes are {limit}.", found=detail.size, limit=sizes
        )
        return Finding("not-approved", message, source, detail.size, sizes)
    steel = size.steel(detail.steel)
    return (size, steel) if steel else unknown_steel(size, detail.steel, size.steels)


def use_findings(detail: Detail, size: Size, steel: Steel) -> list[Finding]:
    """What a long enough bar does not settle: a tension past its yield, or a hole deeper than the member."""
    findings = []
    tension, yield_force = loads(detail)[0], detail.anchors * size.area.si * steel.f_y.si
    if not at_most(tension, yield_force):
        found, limit = computed(tension, "force"), computed(yield_force, "force")
        message = Message("The tension is {found}; the bars yield at {limit}.", found=found, limit=limit)
        findings.append(Finding("overstressed", message, steel.source, found, limit))
    if detail.thickness and at_least(detail.embedment.si, detail.thickness.si):
        message = Message(
            "The embedment is {found} in a member {limit} thick. Check that the hole stays inside the concrete.",
            found=detail.embedment,
            limit=detail.thickness,
        )
        findings.append(Finding("engineer-check", message, "", detail.embedment, detail.thickness))
    return findings


def bar_capacity(
    detail: Detail, required: float, unit: str, source: str, sheet: Worksheet | None
) -> tuple[BarCapacity, list[Finding]]:
    """`required` is in millimetres, and is on the sheet as `l_req` in `unit`."""
    capacity = BarCapacity(required, required / detail.embedment.si)
    if sheet:
        sheet.section(Message("Utilization"))
        sheet.given("h_ef", detail.embedment.to(unit), unit, remark=label("embedment"))
        sheet.step("β", "{l_req} / {h_ef}", capacity.utilization, remark=Message("Utilization"))
    if at_least(detail.embedment.si, required):
        return capacity, []
    limit = _rounded_up(required, detail.embedment.unit)
    message = Message("The embedment is {found}; the bar needs {limit}.", found=detail.embedment, limit=limit)
    return capacity, [Finding("short-embedment", message, source, detail.embedment, limit)]


def _rounded_up(length: float, typed_in: str) -> Quantity:
    """In the units that the embedment came in, so that a hole drilled to the figure shown is deep enough."""
    unit, steps = ("in", 100) if typed_in in ("in", "ft") else ("mm", 1)
    return Quantity.of(ceil(round(length / UNITS[unit][1] * steps, 7)) / steps, unit)
