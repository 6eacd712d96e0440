"""One load case, ready to compute, and the last step that every failure mode shares."""

from dataclasses import dataclass

from fieldqa.design.aci.anchor import Anchor
from fieldqa.design.geometry import Group, write_group
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import PSI, at_most


@dataclass(slots=True)
class Case:
    """In inches, pounds and psi. `tau` and `tau_uncr` have every adjustment but the seismic one."""

    detail: Detail
    anchor: Anchor
    group: Group
    sheet: Worksheet | None
    clause: dict[str, str]
    f_c: float
    tau: float
    tau_uncr: float


def case_of(detail: Detail, anchor: Anchor, group: Group, sheet: Worksheet | None) -> Case:
    bond, clause = anchor.bond, anchor.edition.clause
    specified = detail.concrete_strength.si / PSI
    f_c = min(specified, anchor.f_c_cap)
    step = 1.0
    for above, factor in anchor.strength_steps:
        if not at_most(f_c, above):
            step = factor
    short_term = bond.short_term_factor if detail.short_term_only else 1.0
    common = step * bond.kappa * short_term
    tau = anchor.tau * (f_c / 2500) ** bond.exponent * common
    tau_uncr = anchor.tau_uncr * (f_c / 2500) ** bond.exponent_uncracked * common
    if sheet:
        sheet.section(Message("Geometry and materials"))
        sheet.given("d", anchor.d, "in", anchor.size.family.source, Message("Diameter"))
        write_group(group, sheet)
        sheet.given("f'_c,spec", specified, "psi", remark=label("concrete_strength"))
        sheet.step("f'_c", f"min({{f'_c,spec}}, {anchor.f_c_cap:g})", f_c, "psi", clause["strength"])
        state = Message("cracked concrete") if detail.cracked else Message("uncracked concrete")
        sheet.given("k_c", anchor.k_c, "", anchor.limits.source, state)
        sheet.given("τ_k", anchor.tau, "psi", bond.source, state)
        sheet.given("τ_k,uncr", anchor.tau_uncr, "psi", bond.source)
        factors = ""
        for symbol, value, remark in (
            ("k_fc", step, label("concrete_strength")),
            ("κ", bond.kappa, label("hole")),
            ("k_st", short_term, label("short_term_only")),
        ):
            if value != 1:
                sheet.given(symbol, value, "", bond.source, remark)
                factors += f" · {{{symbol}}}"
        for symbol, tabulated, exponent, value in (
            ("τ", "{τ_k}", bond.exponent, tau),
            ("τ_uncr", "{τ_k,uncr}", bond.exponent_uncracked, tau_uncr),
        ):
            increase = f" · ({{f'_c}} / 2500)^{exponent:g}" if exponent else ""
            sheet.step(symbol, tabulated + increase + factors, value, "psi", bond.source)
    return Case(detail, anchor, group, sheet, clause, f_c, tau, tau_uncr)


def design_strength(
    case: Case, nominal: float, phi: float, seismic: float, symbol: str, equation: str, phi_source: str = ""
) -> float:
    """φ times a nominal strength, and times the edition's factor where the load is seismic.

    `equation` gives the nominal strength on the sheet, and `symbol` names the result.
    """
    factor = seismic if case.detail.seismic else 1.0
    strength = factor * phi * nominal
    if sheet := case.sheet:
        sheet.given("φ", phi, "", phi_source or case.clause["phi"])
        if factor == 1:
            sheet.step(symbol, f"{{φ}} · {equation}", strength, "lb")
        else:
            sheet.step(symbol, f"{factor:g} · {{φ}} · {equation}", strength, "lb", case.clause["seismic"])
    return strength
