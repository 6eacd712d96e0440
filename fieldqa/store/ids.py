"""Ids are made here and never by the database, so a record is the same in a backup and on any server."""

import re
import secrets

from fieldqa.store.digests import digest

_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # Crockford's base 32: no I, L, O or U
_LOOKALIKES = str.maketrans("OIL", "011")
CODE_LENGTH = 8


def new_id() -> str:
    return secrets.token_hex(8)


def named_id(*names: str) -> str:
    """The id of the one row that these names describe."""
    return digest(names)[:24]


def new_code() -> str:
    """A label's code."""
    number = secrets.randbits(5 * CODE_LENGTH)
    return "".join(_ALPHABET[number >> 5 * place & 31] for place in range(CODE_LENGTH))


def read_code(typed: str) -> str:
    """A code as someone typed it, or as any host's label URL holds it."""
    last = typed.strip().split("?")[0].rstrip("/").rsplit("/", 1)[-1]
    return re.sub(r"[^0-9A-Z]", "", last.upper().translate(_LOOKALIKES))


def printed_code(code: str) -> str:
    return f"{code[:4]}-{code[4:]}"
