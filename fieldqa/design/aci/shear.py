"""Design strengths in shear, of the whole group, in pounds."""

from fieldqa.design.aci import formulas
from fieldqa.design.aci.case import Case, design_strength
from fieldqa.design.aci.tension import PHI_REINFORCED
from fieldqa.design.edges import Row, edge_projection, edge_rows, effective_edge, thickness_factor
from fieldqa.design.result import MODES
from fieldqa.model.messages import Message
from fieldqa.model.quantity import at_least
from fieldqa.model.terms import term

PHI_CONCRETE = 0.70
_GROUT_PAD = 0.8
_PSI_C_UNCRACKED = 1.4
_PSI_C_CRACKED = {"none": 1.0, "bar": 1.2, "bar-and-stirrups": 1.4}


def steel_shear(case: Case) -> float:
    anchor, detail = case.anchor, case.detail
    grouted = detail.standoff == "grout"
    nominal = case.group.n * anchor.V_sa * anchor.alpha_V * (_GROUT_PAD if grouted else 1)
    equation = "{n} · {V_sa}"
    if sheet := case.sheet:
        sheet.section(Message(MODES["steel_shear"]))
        sheet.given("V_sa", anchor.V_sa, "lb", anchor.steel.source)
        if detail.seismic:
            sheet.given("α_V,seis", anchor.alpha_V, "", anchor.steel.source)
            equation += " · {α_V,seis}"
        if grouted:
            sheet.given("k_grout", _GROUT_PAD, "", case.clause["grout"], term("grout"))
            equation += " · {k_grout}"
    return design_strength(case, nominal, anchor.phi_shear, anchor.edition.seismic_steel, "φV_sa", equation)


def breakout_shear(case: Case) -> float | None:
    """The weakest of the edges that the shear can break, or None if they are all far."""
    strengths = [_edge_breakout(case, row) for row in edge_rows(case.group, case.detail.shear_toward)]
    return min(strengths) if strengths else None


def _edge_breakout(case: Case, row: Row) -> float:
    detail, group, sheet, clause = case.detail, case.group, case.sheet, case.clause
    d, edition = case.anchor.d, case.anchor.edition
    c_1 = effective_edge(row, group, sheet, clause["narrow_shear"])
    l_e = min(group.h_ef, 8 * d)
    V_b = formulas.basic_shear_breakout(l_e, d, case.f_c, c_1)
    if edition.caps_shear:
        V_b = min(V_b, formulas.shear_breakout_cap(case.f_c, c_1))
    psi_c = _PSI_C_CRACKED[detail.edge_reinforcement] if detail.cracked else _PSI_C_UNCRACKED
    V_cb = V_b * psi_c * edge_projection(row, c_1, group, sheet, clause["shear"]) * (2 if row.parallel else 1)
    if edition.thickness_factor:
        V_cb *= thickness_factor(c_1, group, sheet, clause["shear_thickness"])
    if sheet:
        sheet.given("ψ_c,V", psi_c, "", clause["shear_cracking"])
        sheet.step("l_e", "min({h_ef}, 8 · {d})", l_e, "in", clause["basic_shear"])
        factor = "7 · ({l_e} / {d})^0.2 · √({d})"
        factor = f"min({factor}, 9)" if edition.caps_shear else factor
        sheet.step("V_b", factor + " · √({f'_c}) · {c_1}^1.5", V_b, "lb", clause["basic_shear"])
        equation = "{A_Vc} / {A_Vc0} · {ψ_ed,V} · {ψ_c,V}" + (" · {ψ_h,V}" if edition.thickness_factor else "")
        sheet.step("V_cb", ("2 · " if row.parallel else "") + equation + " · {V_b}", V_cb, "lb", clause["shear"])
    phi = PHI_REINFORCED if detail.supplementary_reinforcement else PHI_CONCRETE
    return design_strength(case, V_cb, phi, edition.seismic_concrete_shear, "φV_cb", "{V_cb}")


def pryout(case: Case, N_cb: float, N_a: float) -> float:
    """From the nominal strengths in tension without ψ_ec, since that eccentricity is the tension's."""
    k_cp = 2 if at_least(case.group.h_ef, 2.5) else 1
    V_cp = k_cp * min(N_cb, N_a)
    if sheet := case.sheet:
        sheet.section(Message(MODES["pryout"]))
        sheet.given("k_cp", k_cp, "", case.clause["pryout"])
        sheet.step("V_cp", "{k_cp} · min({N_cb}, {N_a})", V_cp, "lb", case.clause["pryout"])
    return design_strength(case, V_cp, PHI_CONCRETE, case.anchor.edition.seismic_concrete_shear, "φV_cp", "{V_cp}")
