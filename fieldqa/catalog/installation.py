"""What the manufacturer's instructions and the approval ask of the people on site."""

from typing import Annotated, Literal

from pydantic import Field, StrictInt

from fieldqa.catalog.table import Faults, Table, above
from fieldqa.catalog.values import Diameter, Drilling, Duration, Hole, Orientation, Temperature

Method = Literal["air", "flush", "flush-air", "hollow-bit"]


class Adhesive(Table):
    """The pack's temperature in use, and how long it keeps once opened."""

    temperature_min: Temperature
    temperature_max: Temperature
    open_pack_life: Duration

    def faults(self) -> Faults:
        if self.temperature_min.si >= self.temperature_max.si:
            yield "temperature_min", above("temperature_max")


class Cleaning(Table):
    cycles: Annotated[StrictInt, Field(ge=1, le=10)]
    accepted: dict[Drilling, dict[Hole, Annotated[tuple[Method, ...], Field(min_length=1)]]]

    def methods(self, drilling: str, hole: str) -> tuple[str, ...]:
        """The accepted sequences, the usual one first. Empty if there is none for this hole."""
        return self.accepted.get(drilling, {}).get(hole, ())


class PistonPlug(Table):
    """Needed in these `holes`, and in these `orientations` unless the bit is an exempt one."""

    orientations: tuple[Orientation, ...]
    holes: tuple[Hole, ...]
    exempt_bits: tuple[Diameter, ...] = ()


class Inspection(Table):
    """The orientations in which sustained tension brings each duty."""

    certified_installer: tuple[Orientation, ...]
    continuous: tuple[Orientation, ...]
