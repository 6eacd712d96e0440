"""Values that are more than one number: a concrete class, an expiry month, a table of pairs."""

import calendar
from dataclasses import dataclass
from datetime import date

from fieldqa.model.quantity import Quantity

# EN 206 strength classes: cylinder strength to cube strength, in MPa.
CONCRETE_CLASSES = {
    8: 10,
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    30: 37,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
    55: 67,
    60: 75,
    70: 85,
    80: 95,
    90: 105,
    100: 115,
}

# A fire profile (depth, temperature), a jack's table (pressure, load) or a test's (load, displacement).
Pairs = tuple[tuple[Quantity, Quantity], ...]


def concrete_class(cylinder: int) -> Quantity:
    """A class is its cylinder strength, and reads as its name."""
    return Quantity(cylinder, "MPa", f"C{cylinder}/{CONCRETE_CLASSES[cylinder]}")


@dataclass(frozen=True, slots=True, order=True)
class Month:
    """An expiry stamp, which holds through the month's last day."""

    year: int
    month: int

    @property
    def last_day(self) -> date:
        return date(self.year, self.month, calendar.monthrange(self.year, self.month)[1])

    def __str__(self) -> str:
        return f"{self.month:02}/{self.year}"
