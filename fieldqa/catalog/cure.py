"""Working and cure times by the temperature of the concrete."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from fieldqa.catalog.table import Faults, Section, Table, above, needed
from fieldqa.catalog.values import Duration, number
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity

# A reading converted from the other scale may miss a row by a rounding error.
HAIR = 1e-6


class AtTemperature(Section):
    """A row's temperature, in the scales that its table prints. A band is two rows."""

    celsius: Annotated[float, number(-40, 80)] | None = None
    fahrenheit: Annotated[float, number(-40, 176)] | None = None

    def temperature(self, like: Quantity | None = None) -> Quantity:
        """In the scale of `like` where that is printed."""
        wants_fahrenheit = like is not None and like.unit == "°F"
        if self.fahrenheit is not None and (wants_fahrenheit or self.celsius is None):
            return Quantity.of(self.fahrenheit, "°F")
        assert self.celsius is not None
        return Quantity.of(self.celsius, "°C")

    def faults(self) -> Faults:
        celsius, fahrenheit = self.celsius, self.fahrenheit
        if celsius is None and fahrenheit is None:
            yield "celsius", needed()
        elif celsius is not None and fahrenheit is not None and abs((fahrenheit - 32) / 1.8 - celsius) > 1:
            yield "fahrenheit", Message("The two scales disagree. Check both.")


class CureRow(AtTemperature):
    """`initial` is the initial cure or assembly time."""

    working: Duration
    initial: Duration | None = None
    full: Duration

    def faults(self) -> Faults:
        yield from super().faults()
        for key, time in (("working", self.working), ("initial", self.initial)):
            if time and time.si > self.full.si:
                yield key, above("full")


class Cure(Table):
    """Rows from cold to warm; the first and last bound the temperature of the concrete.

    `wet_factor` multiplies the cure in any hole but a dry one.
    `check_pack` says that packs on sale may print longer times.
    """

    rows: Annotated[tuple[CureRow, ...], Field(min_length=2, max_length=100)]
    interpolate: tuple[Literal["working", "initial", "full"], ...] = ()
    wet_factor: Annotated[float, number(1, 10)] = 1
    check_pack: StrictBool = False

    def limits(self, like: Quantity | None = None) -> tuple[Quantity, Quantity]:
        """The coldest and warmest concrete, in the scale of `like` where that is printed."""
        return self.rows[0].temperature(like), self.rows[-1].temperature(like)

    def minutes(self, time: Literal["working", "initial", "full"], temperature: Quantity) -> float | None:
        """The time in a dry hole. None outside the table, or where it has no such time."""
        found = bracket(self.rows, temperature)
        if found is None:
            return None
        colder, warmer, share = found
        cold: Quantity | None = getattr(self.rows[colder], time)
        warm: Quantity | None = getattr(self.rows[warmer], time)
        if cold is None or warm is None:
            return None
        if time in self.interpolate:
            return (cold.si + share * (warm.si - cold.si)) / 60
        return (warm if time == "working" else cold).si / 60

    def faults(self) -> Faults:
        yield from order_faults(self.rows)
        for n, (cold, warm) in enumerate(pairwise(self.rows), 2):
            for key in ("working", "initial", "full"):
                slow, fast = getattr(cold, key), getattr(warm, key)
                if slow and fast and fast.si > slow.si:
                    yield f"rows[{n}].{key}", above(f"rows[{n - 1}].{key}")


def bracket(rows: Sequence[AtTemperature], reading: Quantity) -> tuple[int, int, float] | None:
    """The rows on either side of a reading, and how far it lies toward the warmer.

    On a row, both are that row. Outside the table, None.
    """
    steps = [row.temperature(reading).si for row in rows]
    for index, step in enumerate(steps):
        if abs(reading.si - step) <= HAIR:
            return index, index, 0
        if index and steps[index - 1] < reading.si < step:
            return index - 1, index, (reading.si - steps[index - 1]) / (step - steps[index - 1])
    return None


def order_faults(rows: Sequence[AtTemperature]) -> Faults:
    """Rows must rise in temperature and print the same scales."""
    for n, (cold, warm) in enumerate(pairwise(rows), 2):
        for scale in ("celsius", "fahrenheit"):
            low, high = getattr(cold, scale), getattr(warm, scale)
            if (low is None) != (high is None):
                yield f"rows[{n if high is None else n - 1}].{scale}", needed()
            elif low is not None and low >= high:
                yield f"rows[{n}].{scale}", Message("List the rows from cold to warm, each once.")
