"""Keeps a form whose sign-in or CSRF token ran out, so that it can be sent again unchanged."""

import json
from dataclasses import dataclass
from typing import Self

from flask import request

_NEVER_KEPT = {"csrf_token", "password", "current_password", "password_again"}


@dataclass(frozen=True)
class KeptForm:
    """What was typed, and the names of the file fields, which a browser cannot fill in again."""

    values: list[tuple[str, str]]
    files: list[str]

    @classmethod
    def of_request(cls) -> Self | None:
        """The form just posted, if it came from our own pages.

        Offering to resend another site's form would let that site act through one click.
        """
        if request.method != "POST" or not _from_our_pages():
            return None
        values = [pair for pair in request.form.items(multi=True) if pair[0] not in _NEVER_KEPT]
        return cls(values, [name for name, file in request.files.items() if file.filename])

    @classmethod
    def from_text(cls, text: str) -> Self | None:
        try:
            values, files = json.loads(text)
            return cls([(str(name), str(value)) for name, value in values], list(map(str, files)))
        except (ValueError, TypeError, RecursionError):
            return None

    def to_text(self) -> str:
        return json.dumps([self.values, self.files])


def _from_our_pages() -> bool:
    # Browsers send Sec-Fetch-Site over HTTPS only; Origin comes with every POST.
    if site := request.headers.get("Sec-Fetch-Site"):
        return site == "same-origin"
    return request.origin == request.host_url.rstrip("/")
