"""A cell as the text that was typed into it, undoing what a spreadsheet program did to that text."""

import calendar
import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction

from fieldqa.model.columns import Column
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse_number import plain
from fieldqa.model.parse_quantity import unit_named
from fieldqa.model.parse_time import date_parts, date_readings, month_number, split_clock
from fieldqa.model.quantity import plain_number
from fieldqa.sheets.grid import Cell, Stored

_ERROR = re.compile(r"#(?:N/A|N/D|NAME\?|¿NOMBRE\?|¡?[A-Z]{3,7}(?:/0)?!|#{2,})")
_SERIAL = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?", re.ASCII)
_DAY_ZERO = datetime.fromisoformat("1899-12-30")
_DAY_ZERO_1904 = datetime.fromisoformat("1904-01-01")
_NAMES = ("tag", "detail", "replaces", "lot", "jack", "serial")
_DENOMINATORS = (2, 4, 8, 16)


def shown(cell: Cell) -> str:
    """A cell's text, for a column of no particular kind."""
    if isinstance(cell, str):
        return cell.strip()
    value = cell.value
    if isinstance(value, datetime):
        value = _to_the_second(value)
        if value.date() <= date(1900, 1, 1):  # a time of day, which some programs store on Excel's first day
            return value.time().isoformat()
        return value.date().isoformat() if value.time() == time() and not _shows_time(cell) else value.isoformat(" ")
    if isinstance(value, time):
        return _to_the_second(datetime.combine(_DAY_ZERO, value)).time().isoformat()
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.format):
        return f"{plain_number(value * 100)} %"
    return str(value) if isinstance(value, int) else plain_number(value)


def typed_text(cell: Cell, column: Column) -> str:
    """What the cell means in this column, as text for the value parsers."""
    text = shown(cell)
    if _ERROR.fullmatch(text) and column.name != "notes":
        message = Message("The cell holds {text}, not a value. Mend its formula or type the value.", text=text)
        raise InputError.at(None, message)
    if column.name == "size":
        return _size(text)
    if column.name == "steel":
        return re.sub(r"^(\d+),(\d)$", r"\1.\2", text)
    if column.name in _NAMES:
        return _name(cell, text, column)
    if column.kind == "month":
        return _expiry(cell, _from_serial(cell, text))
    if column.kind in ("time", "date"):
        return _from_serial(cell, text)
    if column.dimension == "length":
        text = _fraction(text, column.name == "bit_diameter") or text
    if column.dimension and isinstance(cell, Stored):
        return _with_unit(cell, text)
    return text


def _to_the_second(moment: datetime) -> datetime:
    # Excel keeps time as a fraction of a day, so 09:00 can come back as 08:59:59.999.
    return (min(moment, datetime.max - timedelta(seconds=1)) + timedelta(seconds=0.5)).replace(microsecond=0)  # noqa: DTZ901


def _shows_time(cell: Stored) -> bool:
    return "h" in cell.format.lower()


def _from_serial(cell: Cell, text: str) -> str:
    """A date that lost its format is its count of days."""
    if not _SERIAL.fullmatch(text):
        return text
    zero = _DAY_ZERO_1904 if isinstance(cell, Stored) and cell.from_1904 else _DAY_ZERO
    moment = _to_the_second(zero + timedelta(days=float(text.replace(",", "."))))
    return moment.date().isoformat() if text.isdigit() else moment.isoformat(" ")


def _with_unit(cell: Stored, text: str) -> str:
    """A number format such as `0 "mm"` shows a unit, which is then the cell's own."""
    if isinstance(cell.value, time | timedelta):
        # Typed as 0:15, it was stored as minutes but may have meant seconds.
        return text if "s" in cell.format.lower() else text.rpartition(":")[0]
    literals = re.findall(r'"([^"]*)"|\\(.)|([°℃℉])', cell.format.split(";")[0])
    written = "".join("".join(parts) for parts in literals).strip()
    return f"{text} {written}" if unit_named(written) else text


def _name(cell: Cell, text: str, column: Column) -> str:
    if isinstance(cell, Stored):
        if not isinstance(cell.value, int | float) or abs(cell.value) >= 1e15:
            raise _changed(text)
        if digits := re.fullmatch(r"(0+)(?:\.(0+))?", cell.format):
            decimals = len(digits[2] or "")
            padded = f"{cell.value:0{len(cell.format)}.{decimals}f}"
            if float(padded) == cell.value and not (decimals and column.name == "lot"):
                return padded
        return text
    if match := re.fullmatch(r"\d(?:[.,](\d+))?E\+(\d{1,2})", text, re.ASCII | re.IGNORECASE):
        if len(match[1] or "") != int(match[2]):
            raise _changed(text)
        return str(int(Decimal(text.replace(",", "."))))
    if column.name != "lot":
        return text
    if grouped := re.fullmatch(r"[1-9]\d{0,2}([,. ])\d{3}(?:\1\d{3})+", plain(text)):
        return grouped[0].replace(grouped[1], "")
    return re.sub(r"^(\d{4,})[.,]0{1,2}$", r"\1", text)


def _changed(text: str) -> InputError:
    message = Message(
        "The spreadsheet has changed what was typed here into “{text}”. Format the column as text and type it again.",
        text=text,
    )
    return InputError.at(None, message)


def _size(text: str) -> str:
    if fraction := _fraction(text, True):
        return fraction
    if re.fullmatch(r"[01]?[.,]\d{1,4}", text, re.ASCII):
        inches = Fraction(text.replace(",", "."))
        whole, part = divmod(inches, 1)
        if part.denominator in _DENOMINATORS:
            return f"{whole}-{part}".removeprefix("0-")
        return text if part else str(whole)
    return plain(text)


def _fraction(text: str, below_one: bool) -> str | None:
    """The inch fraction that became this date: 5/8 is 8 May, and 5-1/2 is 1 May 2002."""
    day = split_clock(text)[0]
    parts = date_parts(day)
    if len(parts) == 2 and parts[0].isdigit() != parts[1].isdigit():
        number, name = sorted(parts)
        days = [date(2000, month_number(name), int(number))] if 1 <= int(number[:3]) <= 16 and len(number) < 3 else []
    else:
        days = list(date_readings(day).values()) if re.search(r"\d{4}", day) and len(parts) == 3 else []
    if not days:
        return None
    a, b, bottom = days[0].month, days[0].day, days[0].year - 2000
    if bottom in _DENOMINATORS:
        fractions = {f"{whole}-{top}/{bottom}" for whole, top in ((a, b), (b, a)) if top % 2 and top < bottom}
    else:
        top, bottom = sorted((a, b))
        fractions = {f"{top}/{bottom}"} if below_one and top % 2 and bottom in _DENOMINATORS else set()
    if len(fractions) != 1:
        raise _changed(text)
    return fractions.pop()


def _expiry(cell: Cell, text: str) -> str:
    """06/27 becomes 27 June of the year in which it was typed, shown without that year."""
    if isinstance(cell, Stored) and isinstance(cell.value, datetime):
        if re.search("[ye]", re.sub(r"\[[^]]*]", "", cell.format).lower()):
            return text
        month, year = cell.value.month, cell.value.day
        if abs(2000 + year - cell.value.year) > 3:
            raise _changed(text)
    elif len(parts := date_parts(text)) == 2 and len(parts[0]) == 2 and not parts[1].isdigit():
        month, year = month_number(parts[1]), int(parts[0])
    else:
        return text
    # 30-Jun could as well be a real last day of the month.
    if not 20 <= year < calendar.monthrange(2001, month)[1]:
        raise _changed(text)
    return f"{month:02}/20{year}"
