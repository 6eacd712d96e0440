"""A figure for someone to work to is rounded up, so that meeting it exactly is never short."""

import math

from fieldqa.model.quantity import SYSTEM_UNITS, Quantity, UnitSystem, at_least, computed

_STEPS = {"lb": 1, "kN": 0.01, "kgf": 1, "psi": 1, "MPa": 0.01, "kgf/cm²": 0.1}


def target(quantity: Quantity, units: UnitSystem) -> Quantity:
    """A proof load or a gauge reading in the reader's units, rounded up to the last digit shown."""
    unit = SYSTEM_UNITS[units][quantity.dimension]
    step = _STEPS[unit]
    return Quantity.of(round(math.ceil(round(quantity.to(unit) / step, 6)) * step, 2), unit)


def load_to_reach(load: Quantity | None, units: UnitSystem) -> Quantity | None:
    """A proof load as every page and report shows it."""
    return load and computed(target(load, units).si, "force")


def load_reached(applied: Quantity | None, required: Quantity | None, units: UnitSystem) -> Quantity | None:
    """A test's load, to show beside `load_to_reach`. One that met the proof load is not rounded to below it."""
    shown = load_to_reach(required, units)
    if applied and required and shown and at_least(applied.si, required.si) and applied.si < shown.si:
        return shown
    return applied
