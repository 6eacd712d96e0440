"""Numbers that parse but cannot be meant: the wrong sign, or the wrong size for their unit."""

from fieldqa.model.columns import Column
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity

# Below these, in mm, N and MPa, a bare number was probably meant in a larger unit: 5.5 in, 12 kip, 30 MPa.
_USUAL_LEAST = {
    "embedment": 25,
    "hole_depth": 25,
    "thickness": 40,
    "bit_diameter": 4,
    "concrete_strength": 5,
    **dict.fromkeys(("spacing_x", "spacing_y", "edge_left", "edge_right", "edge_front", "edge_back"), 15),
    **dict.fromkeys(("tension", "shear", "service_tension", "sustained_tension", "proof_load"), 200),
}
# Above these it was probably meant in a smaller one: 300 mm, 12,000 lb, 68 °F.
_USUAL_MOST = {"in": 99, "kN": 2000, "°C": 60}


def require_within(column: Column, number: float, text: str) -> None:
    if column.sign == "positive" and number <= 0:
        raise InputError.at(None, Message("{text} must be more than zero.", text=text))
    if column.sign == "not-negative" and number < 0:
        raise InputError.at(None, Message("{text} cannot be negative.", text=text))
    if column.most is not None and abs(number) > column.most:
        message = Message("{text} is not plausible here. Are the number and its unit right?", text=text)
        raise InputError.at(None, message)


def require_usual(column: Column, quantity: Quantity) -> None:
    """For a number that took its unit from elsewhere. Writing the unit beside it confirms it."""
    too_small = 0 < quantity.si < _USUAL_LEAST.get(column.name, 0)
    if too_small or quantity.value > _USUAL_MOST.get(quantity.unit, quantity.value):
        message = Message(
            "{text} is unusual here. Is the unit right? Write the unit after the number to confirm it.",
            text=quantity.text,
        )
        raise InputError.at(None, message)
