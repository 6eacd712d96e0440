"""Numbers as people write them: fractions, decimal commas, thousands marks."""

import re
import unicodedata
from typing import Literal, NamedTuple

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.quantity import plain_number

# The decimal mark that the numbers around this one use. It is "either" where they give cause to doubt the point,
# and "certain point" where this very column proves it or the number was never text.
DecimalMark = Literal[".", "certain point", ",", "either"] | None

_PLAIN_FORMS = (
    {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width
    | dict.fromkeys(map(ord, "−–—‐‑‒﹣"), "-")
    | dict.fromkeys(map(ord, "\t\n\u00a0\u2007\u2009\u202f\u3000"), " ")
    | dict.fromkeys(map(ord, "“”″〃"), '"')
    | dict.fromkeys(map(ord, "‘’′´"), "'")
    | dict.fromkeys(map(ord, "º˚"), "°")
    | dict.fromkeys(map(ord, "⁄∕"), "/")
    | {ord(sign): unicodedata.normalize("NFKC", sign) for sign in "℃℉㎜㎝㎏㎟㎠㎫"}
    # The space keeps 5½ from becoming 51/2.
    | {ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅛⅜⅝⅞"}
)
_FRACTION = re.compile(r"(?:(\d{1,6})(?: ?- ?| ))?(\d{1,2}) ?/ ?(2|4|8|16|32|64)", re.ASCII)
_DECIMAL = re.compile(r"(?:\d{1,15}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:[eE][-+]?\d{1,2})?", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3}){0,3})(?:(?!\2)([.,])(\d{1,30}))?", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_DIGITS = re.compile(r"[\d.,]*\d", re.ASCII)

# Nobody gives these to three decimals, and nobody has thousands of those.
_FINE_UNITS = frozenset({"lb", "psi", "N", "kgf"})
_OPEN_UNITS = frozenset({"mm", "cm", "kN", "kgf/cm²", "bar", "mm²", "Nm", "ft-lb", "in-lb", "s", "min"})


class Number(NamedTuple):
    value: float
    text: str  # as near to what was typed as can be read again with no context


def plain(text: str) -> str:
    """Typographic and full-width signs as a keyboard has them."""
    return " ".join(text.translate(_PLAIN_FORMS).split())


def read_number(text: str, decimal: DecimalMark = None, unit: str | None = None) -> Number:
    """A number in plain signs. Its unit helps to tell a decimal mark from a thousands mark."""
    sign, digits = (text[0], text[1:].lstrip()) if text.startswith(("-", "+")) else ("", text)
    if fraction := _FRACTION.fullmatch(digits):
        whole, top, bottom = (int(part or 0) for part in fraction.groups())
        # 51/2 is 5 1/2 with its space lost.
        if not 0 < top < bottom:
            raise not_a_number(text)
        value, digits = whole + top / bottom, f"{whole}-{top}/{bottom}".removeprefix("0-")
    else:
        digits = _with_point(text, digits, decimal, unit)
        value = float(digits)
        if value >= 1e15:
            raise not_a_number(text)
        if "e" in digits.lower():
            digits = plain_number(value)
            value = float(digits)
        if unit in _FINE_UNITS and _EITHER.fullmatch(digits):
            digits += "0"
    return Number(-value, f"-{digits}") if sign == "-" and value else Number(value, digits)


def _with_point(text: str, digits: str, decimal: DecimalMark, unit: str | None) -> str:
    if either := _EITHER.fullmatch(digits):
        thousands, fraction = digits.replace(either[1], ""), digits.replace(",", ".")
        marks_thousands = _marks_thousands(either[1], decimal, unit)
        if marks_thousands is None:
            message = Message(
                "“{text}” could be {thousands} or {fraction}. Write {thousands} or {fraction}, whichever is meant.",
                text=text,
                thousands=thousands,
                fraction=fraction.rstrip("0").rstrip(".") if fraction.endswith("0") else fraction + "0",
            )
            raise InputError.at(None, message)
        return thousands if marks_thousands else fraction
    if grouped := _GROUPED.fullmatch(digits):
        return grouped[1].replace(grouped[2], "") + (f".{grouped[4]}" if grouped[4] else "")
    if _DECIMAL.fullmatch(digits):
        return digits.replace(",", ".").rstrip(".")
    raise not_a_number(text)


def _marks_thousands(mark: str, decimal: DecimalMark, unit: str | None) -> bool | None:
    """Whether the one mark in 1,250 or 1.250 sets off thousands; None where nothing settles it."""
    if unit in _FINE_UNITS:
        if mark == ",":
            return None if decimal == "," else True
        return {"certain point": False, ",": True}.get(decimal or "")
    if mark == ",":
        return {".": True, "certain point": True, ",": False}.get(decimal or "")
    if unit not in _OPEN_UNITS:
        return False
    return None if decimal == "either" else decimal == ","


def decimal_marks(text: str) -> set[str]:
    """The decimal marks that the numbers in a text prove: 2,5 proves the comma, and 1,250 nothing."""
    marks = set()
    for digits in _DIGITS.findall(plain(text)):
        if _EITHER.fullmatch(digits):
            continue
        if grouped := _GROUPED.fullmatch(digits):
            marks.add("." if grouped[2] == "," else ",")
        elif _DECIMAL.fullmatch(digits):
            marks |= {".", ","} & set(digits)
    return marks


def parse_number(text: str, decimal: DecimalMark = None) -> float:
    text = plain(text)
    if text.endswith("%"):
        return read_number(text[:-1].strip(), decimal).value / 100
    return read_number(text, decimal).value


def parse_rate(text: str, decimal: DecimalMark = None) -> float:
    """A share of the whole: 0.5, 50 %, 1 in 40, 1/40."""
    if match := re.fullmatch(r"1 ?(?:in|of|de cada|de|en|/|:) ?([1-9][\d.]*)", plain(text), re.IGNORECASE):
        return 1 / parse_number(match[1], ".")
    return parse_number(text, decimal)


def not_a_number(text: str) -> InputError:
    return InputError.at(None, Message("“{text}” is not a number. Write it as 140, 5.5 or 5-1/2.", text=text))
