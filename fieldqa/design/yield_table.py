"""The embedment at which a lone bar pulls to yield, from a table such as the Taiwan catalogue's."""

from math import inf

from fieldqa.catalog.bars import YieldTable
from fieldqa.catalog.product import Product
from fieldqa.catalog.values import Gap
from fieldqa.design import limits
from fieldqa.design.bars import bar_capacity, find_bar, unknown_method, use_findings
from fieldqa.design.conditions import gap_finding, hole_findings
from fieldqa.design.lookup import assumption_findings, condition_findings
from fieldqa.design.result import Design
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.terms import term

PULL_TEST = Message("This is the depth at which a single bar passes a pull test to yield, not a development length.")
_ONLY_UNCRACKED = Message("The yield table holds only in uncracked concrete.")
_ONLY_ALONE = Message(
    "The yield table holds only for a single bar with no edge or neighbour. Use a development length."
)


def compute(detail: Detail, product: Product, sheet: Worksheet | None = None) -> Design:
    table = product.yield_table
    if table is None:
        return Design(None, (unknown_method(detail, product),))
    broken = _scope_findings(detail, product, table)
    findings = [*_uncovered_findings(detail, product, table), Finding("condition-of-use", PULL_TEST, table.source)]
    found = find_bar(detail, product, table.sizes, table.source)
    if isinstance(found, Finding):
        return Design(None, (found, *broken, *findings))
    size, steel = found
    findings = [*use_findings(detail, size, steel), *findings, *limits.blank_edge_findings(detail)]
    depth = table.depth(size, steel)
    if isinstance(depth, Gap):
        what = Message("Strength of {steel} in size {size}", steel=steel.grade, size=size.name)
        return Design(None, (gap_finding(depth.value, what, table.source), *broken, *findings))
    if broken:
        return Design(None, (*broken, *findings))
    if sheet:
        sheet.section(term(detail.method))
        sheet.given("A_b", size.area.to("cm²"), "cm²", size.family.source)
        sheet.given("f_y", steel.f_y.to("kgf/cm²"), "kgf/cm²", steel.source, label("steel"))
        sheet.step("N_y", "{f_y} · {A_b}", size.area.to("cm²") * steel.f_y.to("kgf/cm²"), "kgf")
        sheet.given("l_req", depth.si, "mm", table.source, PULL_TEST)
    capacity, short = bar_capacity(detail, depth.si, "mm", table.source, sheet)
    reasons = (*table.reasons(f"holes.{detail.drilling}"), *table.reasons(f"embedment.{steel.grade}", size.name))
    assumed = assumption_findings(dict.fromkeys(reasons), table.source)
    return Design(capacity, (*short, *findings, *assumed, *condition_findings(product)))


def _scope_findings(detail: Detail, product: Product, table: YieldTable) -> list[Finding]:
    concrete, strength = product.concrete, detail.concrete_strength
    findings = [
        *limits.concrete_type_findings(detail, concrete.source),
        *limits.minimum_findings("not-approved", "concrete_strength", strength, table.strength_min, table.source),
        *limits.range_findings(
            "concrete-strength",
            "concrete_strength",
            strength,
            concrete.strength_min,
            concrete.strength_max,
            concrete.source,
        ),
        *hole_findings(detail, table.holes, table.source),
        *limits.exposure_findings(detail, product.conditions.get("zinc-indoors", product.citation)),
    ]
    if detail.cracked:
        findings.append(Finding("not-approved", _ONLY_UNCRACKED, table.source))
    edges = (getattr(detail, column) for column in limits.EDGES)
    if detail.anchors > 1 or any(edge and edge.si != inf for edge in edges):
        findings.append(Finding("not-approved", _ONLY_ALONE, table.source))
    return findings


def _uncovered_findings(detail: Detail, product: Product, table: YieldTable) -> list[Finding]:
    """Columns that would change a development length, and that a static pull test says nothing about."""
    given = {
        "seismic": detail.seismic,
        "splice": detail.splice,
        "fy_factor": (detail.fy_factor or 1) > 1,
        "fire_profile": bool(detail.fire_profile),
        "coating": detail.coating == "epoxy",
        "temperature_range": detail.temperature_range not in (None, *product.ranges[:1]),
    }
    names = tuple(label(column) for column, is_given in given.items() if is_given)
    message = Message("The yield table makes no allowance for: {names}.", names=names)
    return [Finding("engineer-check", message, table.source)] if names else []
