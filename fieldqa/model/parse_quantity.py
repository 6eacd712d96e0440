"""Numbers and quantities as people write them."""

import re

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.quantity import SYSTEM_UNITS, UNITS, Dimension, Quantity, UnitSystem
from fieldqa.model.values import CONCRETE_CLASSES, Pairs, concrete_class

_NUMBER = r"[-+]?(?:(?:\d+[- ])?\d+/\d+|\d+(?:\.\d*)?|\.\d+)"
_SPELLINGS = {'"': "in", "'": "ft", "lbf": "lb", "lbs": "lb", "kips": "kip", "sec": "s", "hr": "h", "deg": "°"}


def _unit_key(unit: str) -> str:
    return re.sub(r"[\s\-·]", "", unit.casefold().replace("²", "2")).removeprefix("°") or unit


_UNITS = {_unit_key(unit): unit for unit in UNITS} | _SPELLINGS


def parse_number(text: str) -> float:
    if not re.fullmatch(_NUMBER, text, re.ASCII) or re.search(r"/0+$", text):
        raise InputError.at(None, Message("“{text}” is not a number.", text=text))
    if "/" not in text:
        return float(text)
    *whole, top, bottom = re.findall(r"\d+", text)
    return (-1 if text[0] == "-" else 1) * (sum(map(int, whole)) + int(top) / int(bottom))


def parse_rate(text: str) -> float:
    if match := re.fullmatch(r"1 in ([1-9][\d.]*)", text):
        return 1 / parse_number(match[1])
    return parse_number(text[:-1].strip()) / 100 if text.endswith("%") else parse_number(text)


def parse_quantity(text: str, dimension: Dimension, units: UnitSystem | None) -> Quantity:
    match = re.fullmatch(rf"({_NUMBER})\s*(.*)", text, re.ASCII)
    if not match:
        raise InputError.at(None, Message("“{text}” is not a number.", text=text))
    number, written = match.groups()
    unit = _UNITS.get(_unit_key(written)) if written else units and SYSTEM_UNITS[units].get(dimension)
    if not unit or UNITS[unit][0] != dimension:
        known = tuple(name for name, (kind, _) in UNITS.items() if kind == dimension)
        raise InputError.at(None, Message("“{text}” needs one of these units: {units}.", text=text, units=known))
    return Quantity(parse_number(number), unit, f"{number} {unit}")


def parse_concrete(text: str) -> Quantity | None:
    """The class that the text names, if it names one."""
    match = re.fullmatch(r"C\s*(\d+)\s*/\s*(\d+)", text, re.IGNORECASE | re.ASCII)
    if not match:
        return None
    if CONCRETE_CLASSES.get(int(match[1])) != int(match[2]):
        raise InputError.at(None, Message("“{text}” is not a concrete class.", text=text))
    return concrete_class(int(match[1]))


def parse_pairs(text: str, first: Dimension, second: Dimension, units: UnitSystem | None) -> Pairs:
    pairs = [[part.strip() for part in pair.split(":")] for pair in re.split(r"[;\n]", text) if pair.strip()]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        raise InputError.at(None, Message("Write each pair with a colon, and a semicolon between pairs."))
    return tuple((parse_quantity(a, first, units), parse_quantity(b, second, units)) for a, b in pairs)
