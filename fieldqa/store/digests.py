"""The digests that chain the journal and tie current state to it. Stored evidence depends on these never changing."""

import hashlib
import json
from collections.abc import Mapping
from datetime import UTC, date, datetime
from typing import Any


def _as_text(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"cannot store a {type(value).__name__}")


canonical_json = json.JSONEncoder(sort_keys=True, separators=(",", ":"), allow_nan=False, default=_as_text).encode


def digest(value: Any) -> str:
    return hashlib.sha256(canonical_json(value).encode()).hexdigest()


def row_digest(row: Mapping[str, Any]) -> str:
    """NULLs are left out, so that a later release can add a column."""
    return digest({name: value for name, value in row.items() if value is not None})


def entry_hash(entry: Mapping[str, Any]) -> str:
    """Covers the whole entry, with the hash of the one before it."""
    return row_digest({**entry, "hash": None})
