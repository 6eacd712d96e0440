"""The failure modes of EOTA TR 029, in millimetres and newtons."""

from math import pi, sqrt
from typing import NamedTuple

from fieldqa.catalog.size import Size
from fieldqa.catalog.tr029 import Resistances
from fieldqa.design.edges import Row, edge_projection, edge_rows, effective_edge, thickness_factor
from fieldqa.design.geometry import Group, eccentricity_factor, group_factor, load_share, projection, write_group
from fieldqa.design.result import MODES
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import at_least

_STEEL, _BOND, _CONE, _SPLITTING, _STEEL_SHEAR, _PRYOUT, _EDGE = (
    f"EOTA TR 029, 5.2.{clause}" for clause in ("2.2", "2.3", "2.4", "2.6", "3.2", "3.3", "3.4")
)
_GAMMA_SHEAR = 1.5
_ALONG_EDGE = 2.5


class _Case(NamedTuple):
    group: Group
    values: Resistances
    cracked: bool
    d: float
    f_cube: float
    psi_re: float
    sheet: Worksheet | None


class _Tension(NamedTuple):
    """One concrete mode: a lone anchor's characteristic strength, the group's without ψ_g, and the design's."""

    lone: float
    characteristic: float
    design: float


def strengths(
    detail: Detail, size: Size, values: Resistances, group: Group, f_cube: float, sheet: Worksheet | None
) -> dict[str, float]:
    """The group's design strength in each mode that applies."""
    psi_re = min(1.0, 0.5 + group.h_ef / 200) if detail.dense_reinforcement else 1.0
    case = _Case(group, values, detail.cracked, size.diameter.si, f_cube, psi_re, sheet)
    if sheet:
        state = Message("cracked concrete") if detail.cracked else Message("uncracked concrete")
        sheet.section(Message("Geometry and materials"))
        sheet.given("d", case.d, "mm", size.family.source, Message("Diameter"))
        write_group(group, sheet)
        sheet.given("f_cube", f_cube, "MPa", remark=Message("Cube strength of the concrete's class"))
        sheet.given("N⁰_Rd,p", values.bond.si, "N", values.bond_source, state)
        sheet.given("γ", values.gamma, "", values.bond_source, Message("Partial factor"))
        equation = "min(1, 0.5 + {h_ef} / 200)" if detail.dense_reinforcement else ""
        sheet.step("ψ_re", equation, psi_re, "", _BOND, label("dense_reinforcement"))
    share = load_share(group, sheet)
    steel_tension = _steel_tension(case, share)
    bond, cone = _bond(case), _cone(case)
    modes = {
        "steel_tension": steel_tension,
        "breakout_tension": cone.design,
        "bond": bond.design,
        "splitting": _splitting(case, bond, cone),
        "steel_shear": _steel_shear(case),
        "pryout": _pryout(case, bond, cone),
    }
    if edges := [_edge(case, row) for row in edge_rows(group, detail.shear_toward)]:
        modes["breakout_shear"] = min(edges)
    return modes


def _steel_tension(case: _Case, share: float) -> float:
    one = case.values.steel_tension.si
    if sheet := case.sheet:
        sheet.section(Message(MODES["steel_tension"]))
        sheet.given("N_Rd,s", one, "N", case.values.steel_source)
        sheet.step("N_Rd,s,g", "{N_Rd,s} / {η}", one / share, "N", _STEEL)
    return one / share


def _bond(case: _Case) -> _Tension:
    """Combined pull-out and cone failure. The characteristic bond stress is worked back from the design value."""
    group, values, d, sheet = case.group, case.values, case.d, case.sheet
    per_area = values.gamma / (pi * d * values.embedment_typical.si)
    tau = values.bond.si * per_area * (case.f_cube / 25) ** 0.1
    tau_reference = values.reference_bond.si * per_area
    k = 2.3 if case.cracked else 3.2
    tau_max = k * sqrt(group.h_ef * case.f_cube) / d
    reach = min(20 * d * sqrt(tau_reference / 7.5), 3 * group.h_ef) / 2
    lone = tau * pi * d * group.h_ef
    if sheet:
        back = "{γ} / (π · {d} · {h_ef,typ})"
        sheet.section(Message(MODES["bond"]))
        sheet.given("h_ef,typ", values.embedment_typical.si, "mm", values.bond_source)
        sheet.step("τ", f"{{N⁰_Rd,p}} · {back} · ({{f_cube}} / 25)^0.1", tau, "MPa", values.bond_source)
        remark = Message("Uncracked C20/25 in the first temperature range")
        sheet.given("N⁰_Rd,p,ucr", values.reference_bond.si, "N", values.bond_source, remark)
        sheet.step("τ_ucr", f"{{N⁰_Rd,p,ucr}} · {back}", tau_reference, "MPa", values.bond_source)
        sheet.step("c_cr,Np", "min(20 · {d} · √({τ_ucr} / 7.5), 3 · {h_ef}) / 2", reach, "mm", _BOND)
        sheet.step("N⁰_Rk,p", "{τ} · π · {d} · {h_ef}", lone, "N", _BOND)
        if group.n > 1:
            sheet.step("τ_max", f"{k} · √({{h_ef}} · {{f_cube}}) / {{d}}", tau_max, "MPa", _BOND)
    psi_g = group_factor(group, reach, tau / tau_max, sheet, "Np", _BOND) if group.n > 1 else None
    return _tension(case, lone, "N⁰_Rk,p", reach, "Np", "p", _BOND, psi_g)


def _cone(case: _Case) -> _Tension:
    h_ef, k = case.group.h_ef, 7.2 if case.cracked else 10.1
    lone = k * sqrt(case.f_cube) * h_ef**1.5
    if sheet := case.sheet:
        sheet.section(Message(MODES["breakout_tension"]))
        sheet.step("N⁰_Rk,c", f"{k} · √({{f_cube}}) · {{h_ef}}^1.5", lone, "N", _CONE)
        sheet.step("c_cr,N", "1.5 · {h_ef}", 1.5 * h_ef, "mm", _CONE)
    return _tension(case, lone, "N⁰_Rk,c", 1.5 * h_ef, "N", "c", _CONE)


def _splitting(case: _Case, bond: _Tension, cone: _Tension) -> float:
    """The approval's precalculated values apply splitting in cracked concrete too, so it always applies here."""
    group = case.group
    reach = min(2.26 * group.h_ef, max(group.h_ef, 4.6 * group.h_ef - 1.8 * group.h))
    with_bond = case.values.bond_limits_splitting and case.cracked and not at_least(group.c_min, reach)
    lone = min(cone.lone, bond.lone) if with_bond else cone.lone
    if sheet := case.sheet:
        sheet.section(Message(MODES["splitting"]))
        sheet.step("c_cr,sp", "min(2.26 · {h_ef}, max({h_ef}, 4.6 · {h_ef} − 1.8 · {h}))", reach, "mm", _SPLITTING)
        sheet.step("N⁰_Rk,sp", "min({N⁰_Rk,c}, {N⁰_Rk,p})" if with_bond else "{N⁰_Rk,c}", lone, "N", _SPLITTING)
    return _tension(case, lone, "N⁰_Rk,sp", reach, "sp", "sp", _SPLITTING).design


def _tension(
    case: _Case, lone: float, symbol: str, reach: float, name: str, mode: str, clause: str, psi_g: float | None = None
) -> _Tension:
    """From a lone anchor to the group. `name` is the subscript of the factors, `mode` that of the strengths."""
    group, sheet = case.group, case.sheet
    characteristic = lone * projection(group, reach, sheet, name, clause) * case.psi_re
    characteristic *= eccentricity_factor(group, reach, sheet, name, clause)
    design = characteristic * (psi_g or 1) / case.values.gamma
    if sheet:
        equation = f"{{{symbol}}} · {{A_{name}}} / {{A_{name}0}} · {{ψ_ed,{name}}} · {{ψ_ec,{name}}} · {{ψ_re}}"
        sheet.step(f"N_Rk,{mode}", equation, characteristic, "N", clause)
        in_group = f" · {{ψ_g,{name}}}" if psi_g else ""
        sheet.step(f"N_Rd,{mode}", f"{{N_Rk,{mode}}}{in_group} / {{γ}}", design, "N", clause)
    return _Tension(lone, characteristic, design)


def _steel_shear(case: _Case) -> float:
    one = case.values.steel_shear.si
    if sheet := case.sheet:
        sheet.section(Message(MODES["steel_shear"]))
        sheet.given("V_Rd,s", one, "N", case.values.steel_source)
        sheet.step("V_Rd,s,g", "{n} · {V_Rd,s}", case.group.n * one, "N", _STEEL_SHEAR)
    return case.group.n * one


def _pryout(case: _Case, bond: _Tension, cone: _Tension) -> float:
    k = 2 if at_least(case.group.h_ef, 60) else 1
    strength = k * min(bond.characteristic, cone.characteristic) / _GAMMA_SHEAR
    if sheet := case.sheet:
        sheet.section(Message(MODES["pryout"]))
        sheet.given("k", k, "", _PRYOUT)
        sheet.step("V_Rd,cp", f"{{k}} · min({{N_Rk,p}}, {{N_Rk,c}}) / {_GAMMA_SHEAR}", strength, "N", _PRYOUT)
    return strength


def _edge(case: _Case, row: Row) -> float:
    group, d, sheet = case.group, case.d, case.sheet
    c_1 = effective_edge(row, group, sheet, _EDGE)
    alpha, beta, k = 0.1 * sqrt(group.h_ef / c_1), 0.1 * (d / c_1) ** 0.2, 1.7 if case.cracked else 2.4
    lone: float = k * d**alpha * group.h_ef**beta * sqrt(case.f_cube) * c_1**1.5
    if sheet:
        sheet.step("α_V", "0.1 · √({h_ef} / {c_1})", alpha, "", _EDGE)
        sheet.step("β_c", "0.1 · ({d} / {c_1})^0.2", beta, "", _EDGE)
        sheet.step("V⁰_Rk,c", f"{k} · {{d}}^{{α_V}} · {{h_ef}}^{{β_c}} · √({{f_cube}}) · {{c_1}}^1.5", lone, "N", _EDGE)
    # Unlike ACI 318, shear along the edge keeps the head-on strength's ψ_ed.
    factors = edge_projection(row._replace(parallel=False), c_1, group, sheet, _EDGE)
    factors *= thickness_factor(c_1, group, sheet, _EDGE)
    direction = _ALONG_EDGE if row.parallel else 1.0
    strength = lone * factors * direction / _GAMMA_SHEAR
    if sheet:
        sheet.given("ψ_α,V", direction, "", _EDGE, label("shear_toward"))
        equation = f"{{V⁰_Rk,c}} · {{A_Vc}} / {{A_Vc0}} · {{ψ_ed,V}} · {{ψ_h,V}} · {{ψ_α,V}} / {_GAMMA_SHEAR}"
        sheet.step("V_Rd,c", equation, strength, "N", _EDGE)
    return strength
