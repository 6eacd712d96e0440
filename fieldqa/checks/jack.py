"""Gauge reading to load and back. A calibration table wins over the ram area and is never extrapolated."""

from collections.abc import Sequence
from itertools import pairwise

from fieldqa.model.jack import Jack
from fieldqa.model.quantity import Quantity, at_least, at_most, computed


def load_at(jack: Jack, pressure: Quantity) -> Quantity | None:
    """The load at a gauge reading; None outside the calibration table or past the jack's capacity."""
    load = None
    if jack.calibration_table:
        load = _interpolate([(gauge.si, force.si) for gauge, force in jack.calibration_table], pressure.si)
    elif jack.ram_area:
        load = pressure.si * jack.ram_area.si
    return computed(load, "force") if load is not None and at_most(load, jack.capacity.si) else None


def pressure_for(jack: Jack, load: Quantity) -> Quantity | None:
    """The gauge reading to pump to; None outside the calibration table or past the jack's capacity."""
    pressure = None
    if jack.calibration_table:
        pressure = _interpolate([(force.si, gauge.si) for gauge, force in jack.calibration_table], load.si)
    elif jack.ram_area:
        pressure = load.si / jack.ram_area.si
    if pressure is None or not at_most(load.si, jack.capacity.si):
        return None
    return computed(pressure, "stress")


def _interpolate(points: Sequence[tuple[float, float]], x: float) -> float | None:
    for (x0, y0), (x1, y1) in pairwise(points):
        if at_least(x, x0) and at_most(x, x1):
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return None
