"""Dates and times as people write them."""

import re
from datetime import UTC, date, datetime, tzinfo

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.values import Month


def parse_time(text: str, zone: tzinfo | None, dates: str | None) -> datetime:
    """An instant in UTC. A time without an offset is in `zone`."""
    try:
        time = datetime.fromisoformat(text)
    except ValueError:
        raise InputError.at(None, Message("“{text}” is not a time. Write it as 2026-03-02 14:30.", text=text)) from None
    if time.tzinfo is None:
        if zone is None:
            raise InputError.at(None, Message("“{text}” needs a time zone.", text=text))
        time = time.replace(tzinfo=zone)
    return time.astimezone(UTC)


def parse_date(text: str, dates: str | None) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise InputError.at(None, Message("“{text}” is not a date. Write it as 2026-03-02.", text=text)) from None


def parse_month(text: str) -> Month:
    if match := re.fullmatch(r"(0?[1-9]|1[0-2])/(2\d{3})", text):
        return Month(int(match[2]), int(match[1]))
    if match := re.fullmatch(r"(2\d{3})-(0[1-9]|1[0-2])", text):
        return Month(int(match[1]), int(match[2]))
    raise InputError.at(None, Message("“{text}” is not a month and year. Write it as 06/2027.", text=text))
