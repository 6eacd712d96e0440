"""Adhesive anchors under an ETA, by the full method of EOTA TR 029: what is approved, and the result."""

from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Absent, Size
from fieldqa.catalog.tr029 import Resistances, Tr029
from fieldqa.design import limits
from fieldqa.design.conditions import gap_finding, hole_findings, seismic_findings
from fieldqa.design.geometry import Group, group_of
from fieldqa.design.lookup import assumption_findings, condition_findings, unknown_size, unknown_steel
from fieldqa.design.result import Design
from fieldqa.design.tr029_modes import strengths
from fieldqa.design.utilization import anchor_capacity, overstress_findings
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_least
from fieldqa.model.values import CONCRETE_CLASSES, concrete_class

_INTERACTION = "EOTA TR 029, 5.2.4"
_GROUT = Message("The shear strength is for a fixture that bears on the concrete. A grout pad is not computed.")
_OUTDOORS = Message("Outdoors or in damp, the engineer chooses a steel that resists the corrosion.")


def compute(detail: Detail, product: Product, sheet: Worksheet | None = None) -> Design:
    """The product must have a `tr029` section."""
    tables = product.tr029
    assert tables
    group, concrete = group_of(detail), _strength_class(detail.concrete_strength)
    broken = _condition_findings(detail, product, tables, concrete)
    findings = [*limits.uncomputed_findings(detail, product.citation), *limits.blank_edge_findings(detail)]
    if detail.standoff == "grout":
        findings.insert(0, Finding("engineer-check", _GROUT, product.citation))
    size = product.size(detail.element, detail.size)
    if size is None:
        return Design(None, (unknown_size(product, detail.element, detail.size), *broken, *findings))
    broken += _geometry_findings(detail, size, group)
    values = _resistances(detail, product, tables, size)
    if isinstance(values, Finding):
        return Design(None, (values, *broken, *findings))
    if broken:
        return Design(None, (*broken, *findings))
    modes = strengths(detail, size, values, group, CONCRETE_CLASSES[round(concrete.si)], sheet)
    capacity = anchor_capacity(detail, modes, sheet, "N", _INTERACTION)
    findings += assumption_findings(values.assumed, values.bond_source)
    if detail.exposure == "exterior" and not getattr(size.steel(detail.steel), "stainless", False):
        findings.append(Finding("condition-of-use", _OUTDOORS, product.citation))
    return Design(capacity, (*overstress_findings(capacity, _INTERACTION), *findings, *condition_findings(product)))


def _strength_class(strength: Quantity) -> Quantity:
    """The class at or below a cylinder strength; under the weakest class, the strength itself."""
    reached = [cylinder for cylinder in CONCRETE_CLASSES if at_least(strength.si, cylinder)]
    return concrete_class(reached[-1]) if reached else strength


def _condition_findings(detail: Detail, product: Product, tables: Tr029, concrete: Quantity) -> list[Finding]:
    approved = product.concrete
    least, most = _strength_class(approved.strength_min), _strength_class(approved.strength_max)
    findings = limits.concrete_type_findings(detail, approved.source)
    # A strength between the highest class and the next belongs to the highest.
    strength = most if concrete.si == most.si else detail.concrete_strength
    findings += limits.range_findings("concrete-strength", "concrete_strength", strength, least, most, approved.source)
    findings += hole_findings(detail, tables.holes, tables.source)
    findings += limits.exposure_findings(detail, product.citation)
    return findings + seismic_findings(detail, product.citation)


def _geometry_findings(detail: Detail, size: Size, group: Group) -> list[Finding]:
    table = size.limits
    if table is None:
        return []
    return [
        *limits.range_findings(
            "embedment-range", "embedment", detail.embedment, table.embedment_min, table.embedment_max, table.source
        ),
        *limits.minimum_findings(
            "thickness", "thickness", detail.thickness, size.thickness_min(detail.embedment), table.source
        ),
        *limits.edge_findings(detail, table.edge_min, table.source),
        *limits.spacing_findings(detail, table.spacing_min, table.source),
        *limits.eccentricity_findings(detail, group, "EOTA TR 029, 5.2.2.3"),
    ]


def _resistances(detail: Detail, product: Product, tables: Tr029, size: Size) -> Resistances | Finding:
    steel = size.steel(detail.steel)
    if steel is None:
        return unknown_steel(size, detail.steel, size.steels)
    name = detail.temperature_range or product.ranges[0]
    values = tables.resistances(size, steel, name, product.ranges[0], cracked=detail.cracked)
    if isinstance(values, Absent):
        what = (
            Message("Strength of {steel} in size {size}", steel=steel.grade, size=size.name),
            Message("cracked concrete") if detail.cracked else Message("uncracked concrete"),
            Message("temperature range {name}", name=name),
        )
        return gap_finding(values.gap.value, what, values.source)
    return values
