"""The equations of ACI 318's anchor chapter and of AC308, in inches, pounds and psi.

Clauses are ACI 318-14's; Appendix D of 318-05 and 318-08 has the same equations under other numbers.
"""

from math import pi, sqrt


def basic_breakout(k_c: float, f_c: float, h_ef: float) -> float:
    """N_b, 17.4.2.2."""
    return k_c * sqrt(f_c * h_ef) * h_ef


def narrow_embedment(h_ef: float, c_max: float, s_max: float) -> float:
    """h'_ef with three or more near edges, 17.4.2.3."""
    return min(h_ef, max(c_max / 1.5, s_max / 3))


def splitting_factor(c_min: float, reach: float, c_ac: float) -> float:
    """ψ_cp in uncracked concrete, 17.4.2.7 and 17.4.5.5."""
    return min(1.0, max(c_min, reach) / c_ac)


def basic_bond(tau: float, d: float, h_ef: float) -> float:
    """N_ba, 17.4.5.2."""
    return tau * pi * d * h_ef


def bond_reach(d: float, tau_uncr: float) -> float:
    """c_Na, Eq. 17.4.5.1d."""
    return 10 * d * sqrt(tau_uncr / 1100)


def bond_reach_ac308(d: float, tau_uncr: float, h_ef: float) -> float:
    """c_cr,Na, AC308's D.5.3.8."""
    return min(20 * d * sqrt(tau_uncr / 1450), 3 * h_ef) / 2


def greatest_bond_stress(k_c: float, d: float, h_ef: float, f_c: float) -> float:
    """τ_k,max, at which the concrete breaks out first: AC308's D.5.3.10."""
    return k_c * sqrt(h_ef * f_c) / (pi * d)


def critical_edge_by_bond(h_ef: float, h: float, tau_uncr: float) -> float:
    """c_ac, ESR-3814 Eq. 4-1."""
    return float(h_ef * (tau_uncr / 1160) ** 0.4 * (3.1 - 0.7 * min(h / h_ef, 2.4)))


def critical_edge_by_ratio(h_ef: float, h: float) -> float:
    """c_ac, ESR-3013 section 4.1.10."""
    return h_ef * min(2.5, max(1.5, 2.5 - (h / h_ef - 1.3) / 0.7))


def basic_shear_breakout(l_e: float, d: float, f_c: float, c_1: float) -> float:
    """V_b, Eq. 17.5.2.2a."""
    return float(7 * (l_e / d) ** 0.2 * sqrt(d * f_c * c_1) * c_1)


def shear_breakout_cap(f_c: float, c_1: float) -> float:
    """The most that V_b may be, Eq. 17.5.2.2b."""
    return 9 * sqrt(f_c * c_1) * c_1
