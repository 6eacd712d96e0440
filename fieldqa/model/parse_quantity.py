"""Quantities as people write them: a number, and a unit in any usual spelling."""

import re
from dataclasses import dataclass

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse_number import DecimalMark, not_a_number, plain, read_number
from fieldqa.model.quantity import SYSTEM_UNITS, UNITS, Dimension, Quantity, UnitSystem
from fieldqa.model.values import CONCRETE_CLASSES, Pairs, concrete_class

# "ton" is left out: it is 2,000 lb to some and 1,000 kgf to others.
_SPELLINGS = {
    "mm": "millimeter millimeters millimetre millimetres milímetros milimetros 公釐 公厘 毫米",
    "cm": "centimeter centimeters centimetre centimetres centímetros centimetros 公分 厘米",
    "m": "meter meters metre metres metro metros 公尺 米",
    "in": "\" '' ins inch inches pulg plg pulgada pulgadas 英吋 英寸 吋",
    "ft": "' foot feet pie pies 英尺 呎",
    "N": "newton newtons 牛頓",
    "kN": "kilonewton kilonewtons 千牛頓 千牛",
    "lb": "# lbs lbf pound pounds libra libras 磅",
    "kip": "k kips",
    "kgf": "kg kgs kp 公斤 公斤力",
    "tf": "tonne tonnes 公噸 噸",
    "MPa": "n/mm2",
    "psi": "lb/in2 lbf/in2 psig",
    "kgf/cm²": "kg/cm2 kp/cm2",
    "°C": "c oc degc degreesc celsius °celsius 度c",
    "°F": "f of degf degreesf fahrenheit °fahrenheit 度f",
    "ft-lb": "ftlbs ftlbf lbft lbfft lbsft lbpie pielb",
    "in-lb": "inlbs inlbf lbin lbfin",
    "kgf-m": "kgm",
    "s": "sec secs second seconds seg segundo segundos 秒 秒鐘",
    "min": "mins minute minutes minuto minutos 分 分鐘",
    "h": "hr hrs hour hours hora horas 小時",
    "d": "day days día días dia dias 天 日",
    "mm²": "sqmm",
    "cm²": "sqcm 平方公分",
    "in²": "sqin pulg2",
    "°": "deg degree degrees grado grados 度",
}
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d .,/-]*\d\.?(?:[eE][-+]?\d+)?) ?([^-\d ].*)?", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(\d{1,3}) ?(?:'|ft\.?) ?-? ?(\d[\d .,/-]*?) ?(?:\"|''|in\.?)?", re.ASCII | re.I)
_STOPWATCH = re.compile(r"(\d{1,4}):([0-5]\d):([0-5]\d)", re.ASCII)
_DURATION_PART = re.compile(r"(\d{1,6}) ?([^\d\s.,]+) ?", re.ASCII)


@dataclass(frozen=True, slots=True)
class Notation:
    """What a sheet says of a whole column: the unit in its header, and the decimal mark that it uses."""

    unit: str | None = None
    decimal: DecimalMark = None


UNSTATED = Notation()


def _unit_key(unit: str) -> str:
    return re.sub(r"[\s\-·⋅*.^_]", "", unit.casefold().replace("²", "2"))


_UNITS = {_unit_key(spelling): unit for unit in UNITS for spelling in (unit, *_SPELLINGS.get(unit, "").split())}


def unit_named(text: str) -> str | None:
    return None if text.endswith("-") else _UNITS.get(_unit_key(plain(text)))


def units_of(dimension: Dimension) -> tuple[str, ...]:
    return tuple(name for name, (kind, _) in UNITS.items() if kind == dimension)


def names_its_unit(text: str) -> bool:
    return not re.fullmatch(r"[-+\d .,/eE]*°?", plain(text))


def parse_quantity(
    text: str, dimension: Dimension, units: UnitSystem | None, notation: Notation = UNSTATED
) -> Quantity:
    """The unit is the text's own, else the header's, else the project's; it is never guessed."""
    text = plain(text)
    if dimension == "length" and (length := _feet_and_inches(text, notation.decimal)):
        return length
    if dimension == "duration" and (duration := _compound_duration(text)):
        return duration
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if not match:
        raise not_a_number(text)
    unit = unit_named(match[2]) if match[2] else None
    # 68° says that it is a temperature, but not on which scale.
    if not match[2] or (unit == "°" and dimension == "temperature"):
        unit = notation.unit or (SYSTEM_UNITS[units].get(dimension) if units else None)
        if unit is None:
            message = Message(
                "“{text}” has no unit. Write one after the number or in the column's header: {units}.",
                text=text,
                units=units_of(dimension),
            )
            raise InputError.at(None, message)
    if unit is None or UNITS[unit][0] != dimension:
        message = Message("“{text}” needs one of these units: {units}.", text=text, units=units_of(dimension))
        raise InputError.at(None, message)
    number = read_number(match[1], notation.decimal, unit)
    return Quantity(number.value, unit, f"{number.text} {unit}")


def _feet_and_inches(text: str, decimal: DecimalMark) -> Quantity | None:
    match = _FEET_AND_INCHES.fullmatch(text)
    if not match:
        return None
    inches = read_number(match[2], decimal, "in")
    if inches.value >= 12 or re.match(r"0\d\d", match[2]):  # 1'005 is a Swiss thousand
        raise not_a_number(text)
    return Quantity(12 * int(match[1]) + inches.value, "in", f"{int(match[1])}'-{inches.text}\"")


def _compound_duration(text: str) -> Quantity | None:
    """`6 h 30 min` or `0:00:15`. `0:15` could be minutes or seconds, and is left to be refused."""
    if watch := _STOPWATCH.fullmatch(text):
        return Quantity.of(3600 * int(watch[1]) + 60 * int(watch[2]) + int(watch[3]), "s")
    parts = [(int(count), unit_named(word) or "") for count, word in _DURATION_PART.findall(text)]
    if len(parts) < 2 or _DURATION_PART.sub("", text) or any(unit not in units_of("duration") for _, unit in parts):
        return None
    seconds = sum(count * UNITS[unit][1] for count, unit in parts)
    return Quantity(seconds, "s", " ".join(f"{count} {unit}" for count, unit in parts))


def parse_concrete(text: str) -> Quantity | None:
    """The class that the text names, if it names one."""
    match = re.fullmatch(r"C ?(\d{1,3}) ?[/-] ?(\d{1,3})", plain(text), re.IGNORECASE | re.ASCII)
    if not match:
        return None
    if CONCRETE_CLASSES.get(int(match[1])) != int(match[2]):
        raise InputError.at(None, Message("“{text}” is not a concrete class.", text=text))
    return concrete_class(int(match[1]))


def parse_pairs(
    text: str, first: Dimension, second: Dimension, units: UnitSystem | None, notation: Notation = UNSTATED
) -> Pairs:
    pairs = [plain(pair).split(":") for pair in re.split(r"[;；\n]", text) if pair.strip()]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        raise InputError.at(None, Message("Write each pair with a colon, and a semicolon between pairs."))
    return tuple(
        (parse_quantity(a, first, units, notation), parse_quantity(b, second, units, notation)) for a, b in pairs
    )
