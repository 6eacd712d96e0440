"""Dates and times as people write them. An order of day and month is never guessed."""

import calendar
import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from typing import Literal

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse_number import plain
from fieldqa.model.values import Month

DateOrder = Literal["mdy", "dmy"]

_YEARS = range(1900, 2200)
# 26/03/02 is more likely year first than a day in 2002, so two digits stand only for these.
_SHORT_YEARS = range(20, 70)
_TAIWAN_YEAR_ZERO = 1911
_MONTH_NAMES = (
    "jan january ene enero",
    "feb february febrero",
    "mar march marzo",
    "apr april abr abril",
    "may mayo",
    "jun june junio",
    "jul july julio",
    "aug august ago agosto",
    "sep sept september septiembre setiembre",
    "oct october octubre",
    "nov november noviembre",
    "dec december dic diciembre",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_FILLER = re.compile(
    r"\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b"
    r"|\b(?:lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo|del?|of|at|a las?)\b"
    r"|(?<=\d)(?:st|nd|rd|th)\b|\(?(?:星期|週)[一二三四五六日]\)?|\([一二三四五六日]\)|(?:中華)?民國"
)
_CLOCK = re.compile(
    r"(?:^|(?<=\d)t|[ ,]+|(?<=[日)]))(?P<half>上午|下午)? ?(?P<hour>[0-9]{1,2})"
    r"(?:(?:[:h時點]|\.(?=\d\d ?[ap]))(?P<minute>[0-5][0-9])分?(?::?(?P<second>[0-5][0-9](?:[.,][0-9]{1,9})?)秒?)?"
    r"|(?= ?[ap]\.? ?m))"
    r" ?(?:(?P<meridiem>[ap])\.? ?m?\.?|(?P<late_half>上午|下午)|h|hrs?\.?)?"
    r" ?(?P<offset>z|utc|gmt|(?:utc|gmt)? ?[-+](?:0?[0-9]|1[0-4])(?::?[0-5][0-9])?)?$"
)
_ISO_TIME = re.compile(r"(?:19[1-9]|2[01][0-9])[0-9]-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z?", re.ASCII)


def parse_time(text: str, zone: tzinfo | None, dates: DateOrder | None) -> datetime:
    """An instant in UTC. A time without an offset is in `zone`."""
    moment = _iso_time(text) or _typed_time(text, dates)
    if moment.tzinfo is None:
        if zone is None:
            raise InputError.at(None, Message("“{text}” needs a time zone.", text=text))
        moment = moment.replace(tzinfo=zone)
        if moment.utcoffset() != moment.replace(fold=1).utcoffset():
            message = Message(
                "The clocks changed, so “{text}” came twice or not at all. Write it as {first} or {second}.",
                text=text,
                first=moment.isoformat(" ", "minutes"),
                second=moment.replace(fold=1).isoformat(" ", "minutes"),
            )
            raise InputError.at(None, message)
    moment = moment.astimezone(UTC)
    if moment.year not in _YEARS:
        raise _not_a_time(text)
    return moment


def _iso_time(text: str) -> datetime | None:
    if _ISO_TIME.fullmatch(text):
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    return None


def _typed_time(text: str, dates: DateOrder | None) -> datetime:
    day, clock = split_clock(text)
    if not day or clock is None:
        raise _not_a_time(text)
    return datetime.combine(_one_date(text, day, dates), clock)


def split_clock(text: str) -> tuple[str, time | None]:
    """The date's part of a text, and the time of day that follows it, if one does."""
    text = plain(text).lower()
    match = _CLOCK.search(text)
    if not match:
        return text, None
    hour = int(match["hour"])
    half = match["meridiem"] or match["half"] or match["late_half"]
    afternoon = half in ("p", "下午")
    if hour > 23 or (half and (hour == 0 if afternoon else hour > 12)):
        return text, None
    if half:
        hour = hour % 12 + 12 * afternoon
    second, _, fraction = (match["second"] or "0").replace(",", ".").partition(".")
    microsecond = int(fraction.ljust(6, "0")[:6])
    clock = time(hour, int(match["minute"] or 0), int(second), microsecond, _offset(match["offset"]))
    return text[: match.start()].strip(), clock


def _offset(text: str | None) -> tzinfo | None:
    if not text:
        return None
    match = re.search(r"([-+])(\d{1,2}?)(?::?(\d\d))?$", text)
    if not match:
        return UTC
    return timezone(timedelta(hours=int(match[2]), minutes=int(match[3] or 0)) * (-1 if match[1] == "-" else 1))


def parse_date(text: str, dates: DateOrder | None) -> date:
    return _one_date(text, split_clock(text)[0], dates)


def _one_date(text: str, day: str, dates: DateOrder | None) -> date:
    readings = date_readings(day)
    if not readings:
        raise InputError.at(None, Message("“{text}” is not a date. Write it as 2026-03-02.", text=text))
    if dates is not None and dates not in readings:
        message = Message(
            "“{text}” does not have the day and month in the order set for these dates. "
            "Write it as {date}, or change the order of dates.",
            text=text,
            date=next(iter(readings.values())),
        )
        raise InputError.at(None, message)
    if dates is None and len(set(readings.values())) > 1:
        message = Message(
            "“{text}” is ambiguous: it could be {first} or {second}. Write it year first, or set the order of dates "
            "(mdy or dmy).",
            text=text,
            first=readings["mdy"],
            second=readings["dmy"],
        )
        raise InputError.at(None, message)
    return readings[dates] if dates else next(iter(readings.values()))


def date_readings(day: str) -> dict[DateOrder, date]:
    """The date under each order in which it can be read. One that is year first or names its month has both."""
    parts = date_parts(day)
    if len(parts) == 1 and len(parts[0]) in (7, 8) and parts[0].isdigit():
        parts = [parts[0][:-4], parts[0][-4:-2], parts[0][-2:]]
    if len(parts) != 3:
        return {}
    a, b, c = parts
    orders: dict[DateOrder, tuple[str, str, str]]
    if a in _MONTHS:
        orders = {"mdy": (c, a, b), "dmy": (c, a, b)}
    elif len(a) > 2:
        orders = {"mdy": (a, b, c), "dmy": (a, b, c)}
    elif len(c) == 3 or "年" in day:
        return {}
    else:
        orders = {"mdy": (c, b, a) if b in _MONTHS else (c, a, b), "dmy": (c, b, a)}
    readings = {}
    for order, (year, month, number) in orders.items():
        with suppress(ValueError):
            readings[order] = date(_year(year), month_number(month), int(number) if len(number) < 3 else 0)
    return readings


def date_parts(day: str) -> list[str]:
    """The numbers and month names of a date; nothing if it holds anything else."""
    parts = re.findall(r"[0-9]+|[a-z]+|[^-/.,' 年月日]", _FILLER.sub(" ", plain(day).lower()))
    return parts if all(part in _MONTHS or (part.isascii() and part.isdigit()) for part in parts) else []


def month_number(text: str) -> int:
    number = _MONTHS.get(text) or (int(text) if len(text) <= 2 else 0)
    if not 1 <= number <= 12:
        raise ValueError(text)
    return number


def _year(text: str) -> int:
    number = int(text)
    if len(text) == 2 and number in _SHORT_YEARS:
        return 2000 + number
    if len(text) == 3 and 50 <= number < 200:
        return _TAIWAN_YEAR_ZERO + number
    if len(text) == 4 and number in _YEARS:
        return number
    raise ValueError(text)


def parse_month(text: str, dates: DateOrder | None = None) -> Month:
    """An expiry stamp. A whole date stands for its month only on the first or last day of it."""
    day = split_clock(text)[0]
    parts = date_parts(day)
    if len(parts) == 1 and len(parts[0]) == 6 and parts[0].startswith("20"):
        parts = [parts[0][:4], parts[0][4:]]
    if len(parts) == 2:
        year, month = parts if len(parts[0]) > 2 and parts[0].isdigit() else parts[::-1]
        with suppress(ValueError):
            return Month(_year(year), month_number(month))
    months = {
        Month(reading.year, reading.month)
        for order, reading in date_readings(day).items()
        if dates in (None, order) and reading.day in (1, calendar.monthrange(reading.year, reading.month)[1])
    }
    if len(months) != 1:
        raise InputError.at(None, Message("“{text}” is not a month and year. Write it as 06/2027.", text=text))
    return months.pop()


def _not_a_time(text: str) -> InputError:
    return InputError.at(None, Message("“{text}” is not a date with a time. Write it as 2026-03-02 14:30.", text=text))
