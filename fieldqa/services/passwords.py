"""Passwords and other secrets: making them, and storing only what can check them."""

import hashlib
import secrets
import unicodedata
from functools import cache

from werkzeug.security import check_password_hash, generate_password_hash

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message

SHORTEST_PASSWORD = 10
_LONGEST_PASSWORD = 200


def hash_password(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= _LONGEST_PASSWORD:
        message = Message(
            "A password needs {least} to {most} characters. A few unrelated words make a good one.",
            least=SHORTEST_PASSWORD,
            most=_LONGEST_PASSWORD,
        )
        raise InputError.at("password", message)
    return generate_password_hash(_normal(password), method="scrypt")


def password_matches(stored: str | None, password: str) -> bool:
    """Takes as long with no stored password, so that the time does not tell who has an account."""
    return check_password_hash(stored or _decoy(), _normal(password)) and stored is not None


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def digest(secret: str) -> str:
    """A random secret is too long to guess, so a fast hash protects it and can be looked up."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _normal(password: str) -> str:
    # Keyboards differ in how they compose an accent.
    return unicodedata.normalize("NFKC", password)


@cache
def _decoy() -> str:
    return generate_password_hash(new_secret(), method="scrypt")
