"""What a design method gives for one load case: a capacity, where there is one, and findings."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from fieldqa.model.finding import Finding
from fieldqa.model.messages import N_

MODES = {
    "steel_tension": N_("Steel in tension"),
    "breakout_tension": N_("Concrete breakout in tension"),
    "bond": N_("Bond"),
    "splitting": N_("Splitting"),
    "sustained": N_("Bond under sustained tension"),
    "steel_shear": N_("Steel in shear"),
    "breakout_shear": N_("Concrete breakout in shear"),
    "pryout": N_("Pryout"),
}
TENSION_MODES = ("steel_tension", "breakout_tension", "bond", "splitting")
SHEAR_MODES = ("steel_shear", "breakout_shear", "pryout")


class AnchorCapacity(NamedTuple):
    """Design strengths of the whole group, in newtons. `modes` leaves out a mode that does not apply."""

    tension: float
    shear: float
    tension_mode: str
    shear_mode: str
    modes: Mapping[str, float]
    utilization: float | None  # None where no load is given
    asd_factor: float | None = None

    @property
    def allowable_tension(self) -> float | None:
        return self.tension / self.asd_factor if self.asd_factor else None

    @property
    def allowable_shear(self) -> float | None:
        return self.shear / self.asd_factor if self.asd_factor else None

    def to_json(self) -> dict[str, Any]:
        return {
            "tension_kn": self.tension / 1000,
            "shear_kn": self.shear / 1000,
            "tension_mode": self.tension_mode,
            "shear_mode": self.shear_mode,
            "modes_kn": {mode: _kilonewtons(self.modes.get(mode)) for mode in MODES},
            "utilization": self.utilization,
            "allowable_tension_kn": _kilonewtons(self.allowable_tension),
            "allowable_shear_kn": _kilonewtons(self.allowable_shear),
        }


class BarCapacity(NamedTuple):
    """The embedment that a bar needs, in millimetres, and that over the embedment that it has."""

    required_embedment: float
    utilization: float

    def to_json(self) -> dict[str, Any]:
        return {"required_embedment_mm": self.required_embedment, "utilization": self.utilization}


Capacity = AnchorCapacity | BarCapacity


class Design(NamedTuple):
    """`capacity` is None outside the approval or where a value is missing: nothing is extrapolated."""

    capacity: Capacity | None
    findings: tuple[Finding, ...]


def _kilonewtons(newtons: float | None) -> float | None:
    return None if newtons is None else newtons / 1000
