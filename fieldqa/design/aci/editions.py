"""What differs between the editions of ACI 318, and where each one keeps its clauses."""

from typing import NamedTuple

# Each topic's clause in chapter 17 and in Appendix D. Appendix D has no adhesive anchors: AC308 adds those clauses.
_CLAUSES = {
    "phi": ("17.3.3", "D.4.4"),
    "strength": ("17.2.7", "D.3.5"),
    "seismic": ("17.2.3", "D.3.3"),
    "steel": ("17.4.1.2", "D.5.1.2"),
    "breakout": ("17.4.2.1", "D.5.2.1"),
    "basic_breakout": ("17.4.2.2", "D.5.2.2"),
    "narrow": ("17.4.2.3", "D.5.2.3"),
    "eccentricity": ("17.4.2.4", "D.5.2.4"),
    "splitting": ("17.4.2.7", "D.5.2.7"),
    "bond": ("17.4.5.1", "D.5.3.7 (AC308)"),
    "bond_reach": ("17.4.5.1", "D.5.3.8 (AC308)"),
    "basic_bond": ("17.4.5.2", "D.5.3.9 (AC308)"),
    "bond_group": ("17.4.5.1", "D.5.3.10 (AC308)"),
    "bond_eccentricity": ("17.4.5.3", "D.5.3.11 (AC308)"),
    "bond_splitting": ("17.4.5.5", "D.5.3.14 (AC308)"),
    "sustained": ("17.3.1.2", "D.4.1.4 (AC308)"),
    "steel_shear": ("17.5.1.2", "D.6.1.2"),
    "grout": ("17.5.1.3", "D.6.1.3"),
    "shear": ("17.5.2.1", "D.6.2.1"),
    "basic_shear": ("17.5.2.2", "D.6.2.2"),
    "narrow_shear": ("17.5.2.4", "D.6.2.4"),
    "shear_cracking": ("17.5.2.7", "D.6.2.7"),
    "shear_thickness": ("17.5.2.8", "D.6.2.8"),
    "pryout": ("17.5.3.1", "D.6.3.2 (AC308)"),
    "interaction": ("17.6", "D.7"),
}


SEISMIC = 0.75


class Edition(NamedTuple):
    """The defaults are those of ACI 318-14."""

    clause: dict[str, str]
    ac308: bool = False  # bond follows AC308, with its group factor
    caps_shear: bool = True  # V_b has an upper bound
    thickness_factor: bool = True  # ψ_h,V exists
    # The factor for earthquake load. Concrete modes in tension take 0.75 in every edition.
    seismic_concrete_shear: float = 1
    seismic_steel: float = 1


def _clauses(code: str, column: int) -> dict[str, str]:
    return {topic: f"{code}, {numbers[column]}" for topic, numbers in _CLAUSES.items()}


_2008 = Edition(_clauses("ACI 318-08", 1), ac308=True, caps_shear=False, seismic_concrete_shear=SEISMIC)
EDITIONS = {
    "ACI 318-14": Edition(_clauses("ACI 318-14", 0)),
    "ACI 318-08": _2008,
    "ACI 318-05": _2008._replace(clause=_clauses("ACI 318-05", 1), thickness_factor=False, seismic_steel=SEISMIC),
}
