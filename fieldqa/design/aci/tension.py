"""Design strengths in tension, of the whole group, in pounds."""

from typing import NamedTuple

from fieldqa.design.aci import formulas
from fieldqa.design.aci.case import Case, design_strength
from fieldqa.design.aci.editions import SEISMIC
from fieldqa.design.geometry import eccentricity_factor, group_factor, projection
from fieldqa.design.result import MODES
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import at_least, at_most

PHI_BREAKOUT, PHI_REINFORCED = 0.65, 0.75
_TAU_MAX = "{k_c} · √({h_ef} · {f'_c}) / (π · {d})"


class Strength(NamedTuple):
    design: float
    concentric: float  # nominal, and without ψ_ec: what pryout starts from


def steel_tension(case: Case, share: float) -> float:
    anchor = case.anchor
    if sheet := case.sheet:
        sheet.section(Message(MODES["steel_tension"]))
        source = anchor.steel.source
        if anchor.N_sa < anchor.N_bolt:
            sheet.given("N_sa", anchor.N_sa, "lb", source, Message("The insert is weaker than its bolt"))
        else:
            sheet.given("N_sa", anchor.N_sa, "lb", source)
    nominal, seismic = anchor.N_sa / share, anchor.edition.seismic_steel
    return design_strength(case, nominal, anchor.phi_tension, seismic, "φN_sa", "{N_sa} / {η}")


def critical_edge(case: Case) -> float | None:
    """c_ac by the report's own rule, or None where splitting does not count: cracked, or no edge that near."""
    detail, anchor, group, sheet = case.detail, case.anchor, case.group, case.sheet
    if detail.cracked:
        return None
    h_ef, rule = group.h_ef, anchor.rules.critical_edge
    if sheet:
        sheet.section(Message("Critical edge distance"))
    if rule.rule == "bond-stress":
        most = formulas.greatest_bond_stress(anchor.k_c, anchor.d, h_ef, case.f_c)
        c_ac = formulas.critical_edge_by_bond(h_ef, group.h, min(case.tau_uncr, most))
        equation = "{h_ef} · (min({τ_uncr}, {τ_max}) / 1160)^0.4 · (3.1 − 0.7 · min({h} / {h_ef}, 2.4))"
        if sheet:
            sheet.step("τ_max", _TAU_MAX, most, "psi", rule.source)
    elif rule.rule == "thickness-ratio":
        c_ac = formulas.critical_edge_by_ratio(h_ef, group.h)
        equation = "{h_ef} · min(2.5, max(1.5, 2.5 − ({h} / {h_ef} − 1.3) / 0.7))"
    else:
        c_ac, equation = _critical_edge_by_cases(case)
    if sheet:
        sheet.step("c_ac", equation, c_ac, "in", rule.source)
    return c_ac if group.c_min < c_ac else None


def _critical_edge_by_cases(case: Case) -> tuple[float, str]:
    """ESR-2322 section 4.1.10."""
    h, h_ef, d = case.group.h, case.group.h_ef, case.anchor.d
    if at_most(h, case.anchor.size.thickness_min(case.detail.embedment).to("in")):
        return 3 * h_ef**2 / (32 * d) + 1.63 * h_ef, "3 · {h_ef}^2 / (32 · {d}) + 1.63 · {h_ef}"
    if not at_least(h, h_ef + 5 * case.group.c_min**0.75):
        return 2.5 * h_ef, "2.5 · {h_ef}"
    if at_most(h_ef, 8 * d):
        return 1.5 * h_ef, "1.5 · {h_ef}"
    return h_ef**2 / (48 * d) + 1.33 * h_ef, "{h_ef}^2 / (48 · {d}) + 1.33 · {h_ef}"


def breakout_tension(case: Case, c_ac: float | None) -> Strength:
    detail, group, sheet, clause = case.detail, case.group, case.sheet, case.clause
    h_ef, full_reach = group.h_ef, 1.5 * group.h_ef
    near = [c for c in group.edges if not at_least(c, full_reach)] if group.c_min < full_reach else []
    narrow = len(near) >= 3
    if narrow:
        h_ef = formulas.narrow_embedment(h_ef, max(near), max(group.s_x, group.s_y))
    N_b, reach = formulas.basic_breakout(case.anchor.k_c, case.f_c, h_ef), 1.5 * h_ef
    if sheet:
        sheet.section(Message(MODES["breakout_tension"]))
        depth = "{h'_ef}" if narrow else "{h_ef}"
        if narrow:
            sheet.given("c_max", max(near), "in")
            sheet.given("s_max", max(group.s_x, group.s_y), "in")
            equation = "min({h_ef}, max({c_max} / 1.5, {s_max} / 3))"
            sheet.step("h'_ef", equation, h_ef, "in", clause["narrow"], Message("Narrow member"))
        sheet.step("N_b", f"{{k_c}} · √({{f'_c}}) · {depth}^1.5", N_b, "lb", clause["basic_breakout"])
        sheet.step("c_cr,N", f"1.5 · {depth}", reach, "in", clause["breakout"])
    N_cb = N_b * projection(group, reach, sheet, "N", clause["breakout"])
    N_cb *= _splitting(case, c_ac, detail.splitting_reinforcement, full_reach, "N", "1.5 · {h_ef}", "splitting")
    if sheet:
        sheet.step("N_cb", "{A_N} / {A_N0} · {ψ_ed,N} · {ψ_cp,N} · {N_b}", N_cb, "lb", clause["breakout"])
    psi_ec = eccentricity_factor(group, reach, sheet, "N", clause["eccentricity"])
    phi = PHI_REINFORCED if detail.supplementary_reinforcement else PHI_BREAKOUT
    return Strength(design_strength(case, psi_ec * N_cb, phi, SEISMIC, "φN_cb", "{ψ_ec,N} · {N_cb}"), N_cb)


def bond(case: Case, c_ac: float | None) -> Strength:
    anchor, group, sheet, clause = case.anchor, case.group, case.sheet, case.clause
    ac308 = anchor.edition.ac308
    N_ba = anchor.bond.alpha_seismic * formulas.basic_bond(case.tau, anchor.d, group.h_ef)
    if ac308:
        reach = formulas.bond_reach_ac308(anchor.d, case.tau_uncr, group.h_ef)
    else:
        reach = formulas.bond_reach(anchor.d, case.tau_uncr)
    if sheet:
        _write_basic_bond(case, N_ba, reach)
    N_a = N_ba * projection(group, reach, sheet, "Na", clause["bond"])
    restrained = case.detail.splitting_reinforcement and not ac308
    N_a *= _splitting(case, c_ac, restrained, reach, "Na", "{c_cr,Na}", "bond_splitting")
    grouped = ac308 and group.n > 1
    if grouped:
        most = formulas.greatest_bond_stress(anchor.k_c, anchor.d, group.h_ef, case.f_c)
        if sheet:
            sheet.step("τ_max", _TAU_MAX, most, "psi", clause["bond_group"])
        N_a *= group_factor(group, reach, case.tau / most, sheet, "Na", clause["bond_group"])
    if sheet:
        equation = "{A_Na} / {A_Na0} · {ψ_ed,Na} · {ψ_cp,Na}" + (" · {ψ_g,Na}" if grouped else "") + " · {N_ba}"
        sheet.step("N_a", equation, N_a, "lb", clause["bond"])
    psi_ec = eccentricity_factor(group, reach, sheet, "Na", clause["bond_eccentricity"])
    design = design_strength(
        case, psi_ec * N_a, anchor.bond.phi, SEISMIC, "φN_a", "{ψ_ec,Na} · {N_a}", anchor.bond.source
    )
    return Strength(design, N_a)


def sustained(case: Case, share: float, bond_strength: float) -> float | None:
    """The strength under sustained tension, where the report asks for that check. No seismic factor applies."""
    detail, anchor, rule = case.detail, case.anchor, case.anchor.rules.sustained
    raised_for_short_term = detail.short_term_only and anchor.bond.short_term_factor > 1
    if detail.orientation not in rule.orientations or raised_for_short_term:
        return None
    if rule.basis == "anchor":
        static = anchor.bond.phi * formulas.basic_bond(case.tau, anchor.d, case.group.h_ef) / share
        equation = "{φ} · {τ} · π · {d} · {h_ef} / {η}"
    elif detail.seismic:
        static = bond_strength / (SEISMIC * anchor.bond.alpha_seismic)
        equation = "{φ} · {ψ_ec,Na} · {N_a} / {α_N,seis}"
    else:
        static, equation = bond_strength, "{φN_a}"
    if sheet := case.sheet:
        sheet.section(Message(MODES["sustained"]))
        sheet.step("φN_s", f"{rule.factor:g} · {equation}", rule.factor * static, "lb", case.clause["sustained"])
    return rule.factor * static


def _write_basic_bond(case: Case, N_ba: float, reach: float) -> None:
    sheet, anchor = case.sheet, case.anchor
    assert sheet
    sheet.section(Message(MODES["bond"]))
    equation = "{τ} · π · {d} · {h_ef}"
    if case.detail.seismic:
        sheet.given("α_N,seis", anchor.bond.alpha_seismic, "", anchor.bond.source)
        equation = "{α_N,seis} · " + equation
    sheet.step("N_ba", equation, N_ba, "lb", case.clause["basic_bond"])
    if anchor.edition.ac308:
        equation = "min(20 · {d} · √({τ_uncr} / 1450), 3 · {h_ef}) / 2"
    else:
        equation = "10 · {d} · √({τ_uncr} / 1100)"
    sheet.step("c_cr,Na", equation, reach, "in", case.clause["bond_reach"])


def _splitting(
    case: Case, c_ac: float | None, restrained: bool, reach: float, name: str, reach_equation: str, topic: str
) -> float:
    """ψ_cp, which is 1 where reinforcement restrains splitting."""
    sheet = case.sheet
    if c_ac is None or restrained:
        if sheet:
            remark = None if c_ac is None else label("splitting_reinforcement")
            sheet.given(f"ψ_cp,{name}", 1, "", case.clause[topic], remark)
        return 1.0
    psi_cp = formulas.splitting_factor(case.group.c_min, reach, c_ac)
    if sheet:
        equation = f"min(1, max({{c_min}}, {reach_equation}) / {{c_ac}})"
        sheet.step(f"ψ_cp,{name}", equation, psi_cp, "", case.clause[topic])
    return psi_cp
