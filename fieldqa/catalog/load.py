"""Read product files, naming every fault by its key."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.product import Product
from fieldqa.catalog.table import needed
from fieldqa.catalog.values import FileFaults
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import N_, Message

_EXPECTED = {
    "extra_forbidden": N_("This key is not known. Check its spelling and its table."),
    "string_type": N_("Text in quotes is needed here."),
    "string_too_short": N_("This cannot be empty."),
    "string_too_long": N_("This is too long."),
    "too_short": N_("The list is too short."),
    "too_long": N_("This is too long."),
    "bool_type": N_("Write true or false, without quotes."),
    "date_type": N_("Write a date such as 2021-01-31, without quotes."),
    "int_type": N_("A whole number is needed here."),
    "tuple_type": N_("A list in square brackets is needed here."),
    "dict_type": N_("A table is needed here."),
    "model_type": N_("A table is needed here."),
}


def load_product(text: str) -> Product:
    """The product in this TOML text, or an InputError with every fault."""
    try:
        given = tomllib.loads(text.removeprefix("\N{BYTE ORDER MARK}"))
    except (ValueError, RecursionError) as error:
        message = Message("The file is not valid TOML: {cause}", cause=str(error))
        raise InputError.at(None, message) from None
    try:
        return Product.model_validate(given)
    except ValidationError as error:
        faults = (fault for each in error.errors() for fault in _faults(each))
        raise InputError(dict.fromkeys(faults)) from None


@cache
def shipped_catalog() -> Catalog:
    return Catalog(shipped_files())


@cache
def shipped_files() -> Mapping[Product, str]:
    """Each shipped product and the text of its file."""
    folder = files("fieldqa.catalog") / "products"
    paths = sorted((path for path in folder.iterdir() if path.name.endswith(".toml")), key=str)
    return {load_product(text): text for text in (path.read_text(encoding="utf-8") for path in paths)}


def _faults(error: ErrorDetails) -> Iterator[Fault]:
    # Entries of a list count from 1, as a person counts them.
    parts = (f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in error["loc"] if p != "[key]")
    key = "".join(parts)
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, FileFaults):
        for rest, message in cause.faults:
            joined = key + rest if rest[:1] in ("", "[") else f"{key}.{rest}"
            yield Fault(message, joined.lstrip("."))
    elif not _echoes_a_faulty_entry(error):
        yield Fault(_message(error), key.lstrip("."))


def _echoes_a_faulty_entry(error: ErrorDetails) -> bool:
    """pydantic counts only a list's valid entries toward its least length."""
    return error["type"] == "too_short" and len(error["input"]) >= error["ctx"]["min_length"]


def _message(error: ErrorDetails) -> Message:
    if error["type"] == "missing":
        return needed()
    if error["type"] == "literal_error":
        choices = error["ctx"]["expected"].replace("'", "").replace(" or ", ", ")
        return Message("Choose one of: {known}.", known=choices)
    if error["type"] in _EXPECTED:
        return Message(_EXPECTED[error["type"]])
    return Message("The value cannot be used: {cause}.", cause=error["msg"])
