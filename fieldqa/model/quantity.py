"""Quantities: a number with its unit, kept as it was written."""

from dataclasses import dataclass, field
from typing import Literal, get_args

Dimension = Literal["length", "force", "stress", "temperature", "torque", "duration", "area", "angle"]
UnitSystem = Literal["us", "si", "kgf"]
UNIT_SYSTEMS: tuple[UnitSystem, ...] = get_args(UnitSystem)

INCH = 25.4  # mm
POUND = 4.4482216152605  # N
PSI = POUND / INCH**2  # MPa
KGF = 9.80665  # N

# Each unit's dimension and its size in mm, N, MPa, °C, Nm, s, mm² or degrees.
UNITS: dict[str, tuple[Dimension, float]] = {
    "mm": ("length", 1),
    "cm": ("length", 10),
    "m": ("length", 1000),
    "in": ("length", INCH),
    "ft": ("length", 12 * INCH),
    "N": ("force", 1),
    "kN": ("force", 1000),
    "lb": ("force", POUND),
    "kip": ("force", 1000 * POUND),
    "kgf": ("force", KGF),
    "tf": ("force", 1000 * KGF),
    "MPa": ("stress", 1),
    "bar": ("stress", 0.1),
    "psi": ("stress", PSI),
    "ksi": ("stress", 1000 * PSI),
    "kgf/cm²": ("stress", KGF / 100),
    "°C": ("temperature", 1),
    "°F": ("temperature", 5 / 9),
    "Nm": ("torque", 1),
    "ft-lb": ("torque", POUND * 12 * INCH / 1000),
    "in-lb": ("torque", POUND * INCH / 1000),
    "kgf-m": ("torque", KGF),
    "s": ("duration", 1),
    "min": ("duration", 60),
    "h": ("duration", 3600),
    "d": ("duration", 86400),
    "mm²": ("area", 1),
    "cm²": ("area", 100),
    "in²": ("area", INCH**2),
    "°": ("angle", 1),
}

_SI: dict[Dimension, str] = {
    "length": "mm",
    "force": "kN",
    "stress": "MPa",
    "temperature": "°C",
    "torque": "Nm",
    "angle": "°",
}
# The unit that a bare number takes. A duration or an area has none: it must name its own.
SYSTEM_UNITS: dict[UnitSystem, dict[Dimension, str]] = {
    "us": {"length": "in", "force": "lb", "stress": "psi", "temperature": "°F", "torque": "ft-lb", "angle": "°"},
    "si": _SI,
    "kgf": _SI | {"force": "kgf", "stress": "kgf/cm²"},
}
_BASE_UNITS: dict[Dimension, str] = _SI | {"force": "N", "duration": "s", "area": "mm²"}

# Wide enough for the rounding of a unit conversion, far too narrow for a real shortfall.
_ROUNDING = 1e-9


@dataclass(frozen=True, slots=True)
class Quantity:
    """A value in a unit. `text` is how it was written, unit included; it is empty for a computed value."""

    value: float
    unit: str
    text: str = ""
    si: float = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        zero = 32 if self.unit == "°F" else 0
        object.__setattr__(self, "si", (self.value - zero) * UNITS[self.unit][1])

    @classmethod
    def of(cls, value: float, unit: str) -> "Quantity":
        """A value that reads as given, whatever the reader's units: one from a printed table, say."""
        return cls(value, unit, f"{plain_number(value)} {unit}")

    @property
    def dimension(self) -> Dimension:
        return UNITS[self.unit][0]

    def to(self, unit: str) -> float:
        if unit == self.unit:
            return self.value
        dimension, size = UNITS[unit]
        if dimension != self.dimension:
            raise ValueError(f"cannot convert {self.unit} to {unit}")
        return self.si / size + (32 if unit == "°F" else 0)

    def __str__(self) -> str:
        return self.text or f"{plain_number(self.value)} {self.unit}"


def computed(si: float, dimension: Dimension) -> Quantity:
    """A result in mm, N, MPa, °C, Nm, s or mm², which each reader sees in their own units."""
    return Quantity(si, _BASE_UNITS[dimension])


def plain_number(value: float) -> str:
    """A number without an exponent or trailing zeros."""
    text = f"{value:.10f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def at_least(value: float, limit: float) -> bool:
    """A value exactly on a limit is within it, whatever unit it came in."""
    return value >= limit - _ROUNDING * max(1.0, abs(limit))


def at_most(value: float, limit: float) -> bool:
    return value <= limit + _ROUNDING * max(1.0, abs(limit))
