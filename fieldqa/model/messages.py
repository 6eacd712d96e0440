"""Sentences kept as a template and its values, so that each reader gets their own language and units."""

from datetime import date, datetime
from typing import Any, TypeAlias

from fieldqa.model.quantity import Quantity

Value: TypeAlias = "str | float | Quantity | date | Message | tuple[Value, ...] | None"


def N_(text: str) -> str:
    """Mark a constant for translation; it is translated where it is shown."""
    return text


class Message:
    """An English template with `{named}` places, and the values that fill them."""

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: Value) -> None:
        self.template = template
        self.values = values

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash((self.template, *sorted(self.values.items())))

    def __repr__(self) -> str:
        return f"Message({self.template!r}, **{self.values!r})"

    def __str__(self) -> str:
        from fieldqa.model.display import Display  # display is built on this module

        return Display().text(self)

    def to_json(self) -> dict[str, Any]:
        stored: dict[str, Any] = {"template": self.template}
        if self.values:
            stored["values"] = {name: value_to_json(value) for name, value in self.values.items()}
        return stored

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Message":
        values = {name: value_from_json(value) for name, value in stored.get("values", {}).items()}
        return cls(stored["template"], **values)


def value_to_json(value: Value) -> Any:
    if isinstance(value, Quantity):
        return {"value": value.value, "unit": value.unit, "text": value.text}
    if isinstance(value, Message):
        return value.to_json()
    if isinstance(value, datetime):
        return {"time": value.isoformat()}
    if isinstance(value, date):
        return {"date": value.isoformat()}
    if isinstance(value, tuple):
        return [value_to_json(item) for item in value]
    return value


def value_from_json(stored: Any) -> Value:
    if isinstance(stored, list):
        return tuple(value_from_json(item) for item in stored)
    if not isinstance(stored, dict):
        plain: str | float | None = stored
        return plain
    if "template" in stored:
        return Message.from_json(stored)
    if "time" in stored:
        return datetime.fromisoformat(stored["time"])
    if "date" in stored:
        return date.fromisoformat(stored["date"])
    return Quantity(stored["value"], stored["unit"], stored["text"])
