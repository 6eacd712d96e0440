"""Adhesive anchors by ACI 318-14 chapter 17, or by Appendix D of 318-05 and 318-08 with AC308."""

from fieldqa.catalog.product import Product
from fieldqa.design.aci import shear, tension
from fieldqa.design.aci.anchor import Choice, look_up
from fieldqa.design.aci.case import Case, case_of
from fieldqa.design.aci.scope import engineer_notes, scope_findings
from fieldqa.design.geometry import group_of, load_share
from fieldqa.design.limits import blank_edge_findings, uncomputed_findings
from fieldqa.design.lookup import condition_findings
from fieldqa.design.result import Design
from fieldqa.design.utilization import anchor_capacity, overstress_findings
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.quantity import POUND


def compute(detail: Detail, product: Product, sheet: Worksheet | None = None) -> Design:
    choice = Choice(
        detail.element,
        detail.size,
        detail.steel,
        detail.drilling,
        detail.hole,
        detail.temperature_range,
        detail.cracked,
        detail.seismic,
    )
    found, group = look_up(product, choice), group_of(detail, "in")
    broken = scope_findings(detail, product, found, group)
    findings = (*found.findings, *uncomputed_findings(detail, product.citation), *blank_edge_findings(detail))
    anchor = found.anchor
    if broken or not anchor:
        return Design(None, (*broken, *findings))
    clause = anchor.edition.clause["interaction"]
    modes = _strengths(case_of(detail, anchor, group, sheet))
    with_shear = anchor.rules.sustained.interacts_with_shear
    capacity = anchor_capacity(detail, modes, sheet, "lb", clause, sustained_with_shear=with_shear)
    notes = (*engineer_notes(detail, product, anchor, group), *condition_findings(product))
    return Design(capacity, (*overstress_findings(capacity, clause), *findings, *notes))


def _strengths(case: Case) -> dict[str, float]:
    """The design strength of each mode that applies, in newtons."""
    share = load_share(case.group, case.sheet)
    steel = tension.steel_tension(case, share)
    c_ac = tension.critical_edge(case)
    breakout, bond = tension.breakout_tension(case, c_ac), tension.bond(case, c_ac)
    pounds = (
        ("steel_tension", steel),
        ("breakout_tension", breakout.design),
        ("bond", bond.design),
        ("sustained", tension.sustained(case, share, bond.design)),
        ("steel_shear", shear.steel_shear(case)),
        ("breakout_shear", shear.breakout_shear(case)),
        ("pryout", shear.pryout(case, breakout.concentric, bond.concentric)),
    )
    return {mode: strength * POUND for mode, strength in pounds if strength is not None}
