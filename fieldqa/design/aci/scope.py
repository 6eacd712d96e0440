"""Whether a detail is within its ICC-ES report, and what the report leaves to the engineer."""

from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Limits, Size
from fieldqa.design import limits
from fieldqa.design.aci.anchor import Anchor, Lookup
from fieldqa.design.aci.editions import EDITIONS
from fieldqa.design.geometry import Group
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import INCH, Quantity, at_least

_DUCTILITY = Message("The ductility and overstrength rules for earthquake load are left to the engineer.")
_OUTDOORS = Message("Outdoors or in damp, the approval names only hot-dip galvanized and stainless steel.")


def scope_findings(detail: Detail, product: Product, found: Lookup, group: Group) -> list[Finding]:
    """Every limit that is broken. With any of them there is no capacity."""
    concrete = product.concrete
    findings = limits.concrete_type_findings(detail, concrete.source)
    findings += limits.range_findings(
        "concrete-strength",
        "concrete_strength",
        detail.concrete_strength,
        concrete.strength_min,
        concrete.strength_max,
        concrete.source,
    )
    if detail.exposure == "exterior":
        findings += limits.exposure_findings(detail, _zinc_source(product))
    size = found.size
    if size and size.limits and product.aci:
        table, depths = size.limits, found.bond or size.limits
        findings += limits.range_findings(
            "embedment-range", "embedment", detail.embedment, depths.embedment_min, depths.embedment_max, depths.source
        )
        h_min = size.thickness_min(detail.embedment)
        findings += limits.minimum_findings("thickness", "thickness", detail.thickness, h_min, table.source)
        c_min, source = _least_edge(product, size, table)
        findings += limits.edge_findings(detail, c_min, source)
        findings += limits.spacing_findings(detail, table.spacing_min, table.source)
        edition = EDITIONS[product.aci.code]
        source = edition.clause["bond_eccentricity"]
        findings += limits.eccentricity_findings(detail, group, source, half_spacing=edition.ac308)
    return findings


def engineer_notes(detail: Detail, product: Product, anchor: Anchor, group: Group) -> list[Finding]:
    """The conditions of use that this detail brings into play."""
    notes = []
    if detail.seismic:
        notes.append(Finding("condition-of-use", _DUCTILITY, anchor.edition.clause["seismic"]))
    if detail.exposure == "exterior" and not anchor.steel.stainless and detail.coating != "galvanized":
        notes.append(Finding("condition-of-use", _OUTDOORS, _zinc_source(product)))
    usual = anchor.limits.edge_min
    if anchor.rules.reduced_edge and not at_least(group.c_min * INCH, usual.si):
        message = Message("An edge nearer than {limit} is approved only at a reduced torque.", limit=usual)
        found = Quantity(group.c_min, "in")
        notes.append(Finding("condition-of-use", message, anchor.rules.reduced_edge.source, found, usual))
    return notes


def _least_edge(product: Product, size: Size, table: Limits) -> tuple[Quantity, str]:
    reduced = product.aci.reduced_edge if product.aci else None
    if reduced and size.element in reduced.elements and reduced.edge_min[size.system].si < table.edge_min.si:
        return reduced.edge_min[size.system], reduced.source
    return table.edge_min, table.source


def _zinc_source(product: Product) -> str:
    return product.conditions.get("zinc-indoors", product.citation)
