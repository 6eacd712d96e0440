"""Time zones by name."""

from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message


def find_zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        message = Message("“{text}” is not a time zone. Use a name such as America/Denver or Asia/Taipei.", text=name)
        raise InputError.at("timezone", message) from None
