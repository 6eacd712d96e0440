"""One anchor's tabulated values, looked up once and kept in inches, pounds and psi."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from fieldqa.catalog.aci import Aci
from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Absent, Bond, Limits, Size, Steel, SteelStrength
from fieldqa.design.aci.editions import EDITIONS, Edition
from fieldqa.design.conditions import gap_finding
from fieldqa.design.lookup import assumption_findings, unknown_size, unknown_steel
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.terms import term

PHI_BRITTLE_TENSION, PHI_BRITTLE_SHEAR = 0.65, 0.60
MOST_F_C = 8000.0  # psi, for every post-installed anchor: ACI 318-14, 17.2.7


class Choice(NamedTuple):
    """The columns of a detail that decide which tabulated values apply."""

    element: str
    size: str
    steel: str
    drilling: str
    hole: str
    temperature_range: str | None
    cracked: bool
    seismic: bool


@dataclass(frozen=True, slots=True)
class Anchor:
    rules: Aci
    edition: Edition
    size: Size
    limits: Limits
    steel: Steel
    bond: Bond
    d: float
    k_c: float
    f_c_cap: float
    strength_steps: tuple[tuple[float, float], ...]  # above this f'c, this factor on τ
    tau: float
    tau_uncr: float
    N_bolt: float
    N_sa: float
    V_sa: float
    phi_tension: float
    phi_shear: float
    alpha_V: float


class Lookup(NamedTuple):
    """As much as the tables have, so that a size's limits are checked even where its strength is not known."""

    size: Size | None
    bond: Bond | None
    anchor: Anchor | None
    findings: tuple[Finding, ...]


@lru_cache(maxsize=4096)
def look_up(product: Product, choice: Choice) -> Lookup:
    size = product.size(choice.element, choice.size)
    if size is None:
        return Lookup(None, None, None, (unknown_size(product, choice.element, choice.size),))
    rules, limits = product.aci, size.limits
    if not (rules and limits and size.family.bond):
        message = Message("Size {size} is approved only as a developed bar, not as an anchor.", size=size.name)
        return Lookup(None, None, None, (Finding("not-approved", message, product.citation, size.name),))
    steel, bond = _steel(size, choice), _bond(product, size, choice)
    if isinstance(steel, Finding) or isinstance(bond, Finding):
        findings = tuple(each for each in (steel, bond) if isinstance(each, Finding))
        return Lookup(size, bond if isinstance(bond, Bond) else None, None, findings)
    if not (limits.k_cracked and limits.k_uncracked):
        return Lookup(size, bond, None, (gap_finding("no-data", Message("Concrete breakout"), limits.source),))
    grade, strength = steel
    insert = strength.insert_tension
    cap = product.concrete.strength_cap
    anchor = Anchor(
        rules,
        EDITIONS[rules.code],
        size,
        limits,
        grade,
        bond,
        d=size.diameter.to("in"),
        k_c=limits.k_cracked if choice.cracked else limits.k_uncracked,
        f_c_cap=min(cap.to("psi"), MOST_F_C) if cap else MOST_F_C,
        strength_steps=tuple((step.above.to("psi"), step.factor) for step in rules.strength_steps),
        tau=bond.tau.to("psi"),
        tau_uncr=bond.tau_uncracked.to("psi"),
        N_bolt=strength.tension.to("lb"),
        N_sa=min(each.to("lb") for each in (strength.tension, insert) if each),
        V_sa=strength.shear.to("lb"),
        phi_tension=min(strength.phi_tension, PHI_BRITTLE_TENSION) if insert else strength.phi_tension,
        phi_shear=min(strength.phi_shear, PHI_BRITTLE_SHEAR) if insert else strength.phi_shear,
        alpha_V=strength.alpha_seismic if choice.seismic and strength.alpha_seismic else 1.0,
    )
    notes = (note for table in (limits, grade, bond) for note in assumption_findings(table.assumed, table.source))
    return Lookup(size, bond, anchor, tuple(notes))


def _steel(size: Size, choice: Choice) -> tuple[Steel, SteelStrength] | Finding:
    steel = size.steel(choice.steel)
    if steel is None:
        return unknown_steel(size, choice.steel, (s for s in size.steels if isinstance(s.strength, SteelStrength)))
    what = Message("Strength of {steel} in size {size}", steel=steel.grade, size=size.name)
    if isinstance(steel.strength, Absent):
        return gap_finding(steel.strength.gap.value, what, steel.strength.source)
    if choice.seismic and steel.strength.alpha_seismic is None:
        return gap_finding("not-approved", (what, Message("earthquake load")), steel.source)
    return steel, steel.strength


def _bond(product: Product, size: Size, choice: Choice) -> Bond | Finding:
    name = choice.temperature_range or product.ranges[0]
    bond = size.bond(choice.drilling, choice.hole, name, cracked=choice.cracked, seismic=choice.seismic)
    if isinstance(bond, Bond):
        return bond
    what = (
        Message("Bond strength in size {size}", size=size.name),
        term(choice.drilling),
        term(choice.hole),
        Message("cracked concrete") if choice.cracked else Message("uncracked concrete"),
        Message("temperature range {name}", name=name),
        *([Message("earthquake load")] if choice.seismic else []),
    )
    return gap_finding(bond.gap.value, what, bond.source)
