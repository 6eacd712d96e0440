"""Values as a reader sees them: in their language, units and time zone."""

import math
from dataclasses import dataclass
from datetime import UTC, date, datetime, tzinfo

from fieldqa.model.language import translations
from fieldqa.model.messages import Message, Value
from fieldqa.model.quantity import SYSTEM_UNITS, Quantity, UnitSystem

_US_UNITS = frozenset({"in", "ft", "lb", "kip", "psi", "ksi", "°F", "ft-lb", "in-lb", "in²"})
_AREA_UNITS = {"us": "in²", "si": "mm²", "kgf": "cm²"}
_DECIMALS = {"in": 2, "mm": 1, "lb": 0, "kN": 2, "kgf": 0, "psi": 0, "MPa": 2, "in²": 3, "cm²": 2}


@dataclass(frozen=True, slots=True)
class Display:
    units: UnitSystem = "si"
    zone: tzinfo = UTC
    language: str = "en"

    def gettext(self, text: str) -> str:
        return translations(self.language).gettext(text) if text else text

    def text(self, value: Value) -> str:
        """Any value as text. A plain string is somebody's own words and is never translated."""
        if value is None:
            return ""
        if isinstance(value, str):
            return value
        if isinstance(value, Message):
            template = self.gettext(value.template)
            if not value.values:
                return template
            return template.format_map({name: self.text(item) for name, item in value.values.items()})
        if isinstance(value, Quantity):
            return self.quantity(value)
        if isinstance(value, datetime):
            return value.astimezone(self.zone).strftime("%Y-%m-%d %H:%M")
        if isinstance(value, date):
            return value.isoformat()
        if isinstance(value, tuple):
            return ("、" if self.language == "zh_TW" else ", ").join(self.text(item) for item in value)
        return self.number(value, 3)

    def number(self, value: float, decimals: int) -> str:
        """A number with its thousands marked and no trailing zeros."""
        # Half of the Spanish-speaking world reads 1,250 as a decimal; a space is plain to all.
        text = f"{value:,.{decimals}f}".replace(",", "\u202f" if self.language == "es" else ",")
        text = text.rstrip("0").rstrip(".") if "." in text else text
        return "0" if text == "-0" else text

    def quantity(self, quantity: Quantity) -> str:
        """A written value as it was written, with the reader's units beside it if it has others."""
        if quantity.dimension == "duration":
            return self.duration(quantity.si)
        if not quantity.text:
            return self.converted(quantity)
        if quantity.dimension == "angle" or (quantity.unit in _US_UNITS) == (self.units == "us"):
            return quantity.text
        return f"{quantity.text} ({self.converted(quantity)})"

    def converted(self, quantity: Quantity) -> str:
        """A value in the reader's units alone."""
        unit = SYSTEM_UNITS[self.units].get(quantity.dimension) or _AREA_UNITS[self.units]
        return f"{self.number(quantity.to(unit), _DECIMALS.get(unit, 1))} {unit}"

    def duration(self, seconds: float) -> str:
        """`15 s`, `25 min`, `6 h 30 min` or `7 d`. Days are used from three days up."""
        whole = math.floor(abs(seconds) + 0.5)
        days, rest = divmod(whole, 86400) if whole >= 3 * 86400 else (0, whole)
        parts = (
            (days, Message("{count} d", count=days)),
            (rest // 3600, Message("{count} h", count=rest // 3600)),
            (rest % 3600 // 60, Message("{count} min", count=rest % 3600 // 60)),
            (rest % 60 or not whole, Message("{count} s", count=abs(seconds) if whole < 60 else rest % 60)),
        )
        return ("−" if seconds < 0 else "") + " ".join(self.text(part) for count, part in parts if count)
