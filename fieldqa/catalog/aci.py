"""The rules that an ICC-ES report adds to ACI 318."""

from typing import Annotated, Literal

from pydantic import StrictBool

from fieldqa.catalog.table import Faults, Section, Table, above, needed
from fieldqa.catalog.values import (
    ConcreteStrength,
    Element,
    Factor,
    Length,
    Orientation,
    System,
    number,
)


class CriticalEdge(Table):
    """Which formula gives c_ac.

    `bond-stress`: h_ef·(τ_uncr/1160)^0.4·(3.1 - 0.7·h/h_ef).
    `thickness-cases`: one formula at h_min, another from h_ef + 5·c^0.75, and 2.5·h_ef between.
    `thickness-ratio`: 2.5·h_ef at h/h_ef = 1.3, falling straight to 1.5·h_ef at 2.
    """

    rule: Literal["bond-stress", "thickness-cases", "thickness-ratio"]


class Sustained(Table):
    """`factor` on the basic bond strength of the most loaded `anchor`, or on the `group`'s."""

    factor: Factor
    basis: Literal["anchor", "group"]
    orientations: tuple[Orientation, ...]
    interacts_with_shear: StrictBool


class ReducedEdge(Table):
    """An edge nearer than the tabulated one, at a lower torque. Lengths are by size's system."""

    elements: tuple[Element, ...]
    edge_min: dict[System, Length]
    wide_spacing: dict[System, Length]
    torque_factor: Factor
    wide_torque_factor: Factor

    def faults(self) -> Faults:
        for key in ("edge_min", "wide_spacing"):
            for system in ("us", "si"):
                if system not in getattr(self, key):
                    yield f"{key}.{system}", needed()


class StrengthStep(Section):
    above: ConcreteStrength
    factor: Annotated[float, number(1, 1.5)]


class Aci(Table):
    """The last of the `strength_steps` that f'c is above multiplies every bond strength."""

    code: Literal["ACI 318-05", "ACI 318-08", "ACI 318-14"]
    critical_edge: CriticalEdge
    sustained: Sustained
    reduced_edge: ReducedEdge | None = None
    strength_steps: tuple[StrengthStep, ...] = ()

    def faults(self) -> Faults:
        for n, step in enumerate(self.strength_steps[1:], 1):
            if self.strength_steps[n - 1].above.si >= step.above.si:
                yield f"strength_steps[{n}].above", above(f"strength_steps[{n + 1}].above")
