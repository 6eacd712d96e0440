"""Understand one column's header: which of our columns it is, and in what unit."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

from fieldqa.model.columns import Column, columns
from fieldqa.model.detail import Detail
from fieldqa.model.errors import InputError
from fieldqa.model.jack import Jack
from fieldqa.model.parse_choice import in_every_language, unambiguous, word_key
from fieldqa.model.parse_number import plain
from fieldqa.model.parse_quantity import unit_named, units_of
from fieldqa.model.person import Person
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.model.zones import find_zone
from fieldqa.sheets.site_names import ASIDES, DATE_WORDS, LOOSE_NAMES, SITE_NAMES, TIME_WORDS, VAGUE_NAMES

# Each kind of table, in the order in which a project takes them in.
ROW_TYPES: dict[str, type] = {"people": Person, "jacks": Jack, "schedule": Detail, "log": Reading, "tests": ProofTest}

_BRACKETS = re.compile(r"(.+?) ?[(\[]([^()\[\]]*)[)\]][ *:]*")
_LAST_WORDS = re.compile(r"[ ,_]+(?:in |en )?|(?=°)")
_TWO_LANGUAGES = re.compile(r"([\u4e00-\u9fff]+)[ /]*([^\u4e00-\u9fff]+)|([^\u4e00-\u9fff]+?)[ /]*([\u4e00-\u9fff]+)")


@dataclass(frozen=True, slots=True)
class Meaning:
    """`name` is one of our columns, or None for a column that is kept as it came."""

    name: str | None = None
    unit: str | None = None
    loose: bool = False  # gives way to a column that says the same more plainly
    unread: str = ""  # what stood in brackets and is no unit of this column


def header_key(text: str) -> str:
    return word_key(text.replace("#", "no")).replace("?", "")


def header_units(column: Column) -> tuple[str, ...]:
    """The units that this column's header may state."""
    if column.kind in ("rate", "number"):
        return ("%",)
    return units_of(column.dimension) if column.dimension and column.kind != "pairs" else ()


@lru_cache(maxsize=4096)
def understand(header: str, kind: str) -> Meaning:
    text = plain(header)
    if len(text) > 100:
        return Meaning()
    whole = _named(text, kind)
    # Without its punctuation "proof rate (%)" is the plain name, and the unit would be lost.
    if whole.name and "%" not in text:
        return whole
    for name, rest, bracketed in _splits(text):
        meaning = understand(name, kind) if bracketed else _named(name, kind)
        if meaning.name is None:
            continue
        allowed = header_units(columns(ROW_TYPES[kind])[meaning.name])
        unit = _unit(rest)
        if unit in allowed:
            return replace(meaning, unit=unit)
        if bracketed and header_key(rest) in _keys(ASIDES):
            return meaning
        if bracketed and columns(ROW_TYPES[kind])[meaning.name].kind == "time" and zone_in(text):
            return meaning
        if bracketed or (unit and allowed):
            return replace(meaning, loose=True, unread=rest if allowed else "")
    return whole


def as_chosen(header: str, kind: str, choice: Meaning) -> Meaning:
    """Whoever says that "Temp (C)" is the concrete's temperature has not taken its unit away."""
    if choice.name is None or choice.unit:
        return choice
    allowed = header_units(columns(ROW_TYPES[kind])[choice.name])
    stated = (_unit(rest) for _, rest, _ in _splits(plain(header[-100:])))
    return replace(choice, unit=next((unit for unit in stated if unit in allowed), None))


def _unit(text: str) -> str | None:
    return "%" if text == "%" else unit_named(text) or unit_named(re.sub("^(in|en) ", "", text))


def is_column_name(text: str) -> bool:
    """A quick look, which passes over units and loose names."""
    key = header_key(text[:100])
    return any(key in _names(kind)[0] for kind in ROW_TYPES)


def vague_between(header: str, kind: str) -> tuple[str, ...]:
    """The columns that a header such as "Edge distance" could be."""
    text = plain(header)
    keys = {header_key(name) for name in (text, *(name for name, _, _ in _splits(text) if _bare(name, text)))}
    for words, names in VAGUE_NAMES.items():
        if keys & _keys(words) and names[0] in columns(ROW_TYPES[kind]):
            return names
    return ()


def zone_in(header: str) -> ZoneInfo | None:
    if match := re.search(r"[(\[](UTC|GMT|[A-Z][A-Za-z]+/[\w/+-]+)[)\]]", header):
        with suppress(InputError):
            return find_zone(match[1])
    return None


def is_date_or_time(header: str) -> bool:
    """A header that says only "Date" or "Time", and leaves it to its place to say of what."""
    key = header_key(re.sub(r"[(\[].*", "", plain(header)))
    words = [header_key(word) for word in (*DATE_WORDS, *TIME_WORDS)]
    return key in words or key in ("datetime", "dateandtime", "fechayhora", "日期時間")


def _bare(name: str, text: str) -> bool:
    rest = text.removeprefix(name).strip(" ,_()[]")
    return unit_named(rest) is not None


def _splits(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to read the header as a name and something after it, and whether that is in brackets."""
    if match := _BRACKETS.fullmatch(text):
        yield match[1], match[2].strip(), True
    for gap in _LAST_WORDS.finditer(text):
        yield text[: gap.start()], text[gap.end() :], False


def _named(text: str, kind: str) -> Meaning:
    plain_names, loose_names = _names(kind)
    key = header_key(text)
    if key in plain_names:
        return Meaning(plain_names[key])
    if key in loose_names:
        return Meaning(loose_names[key], loose=True)
    if both := _TWO_LANGUAGES.fullmatch(text):
        meant = {plain_names.get(header_key(half)) for half in both.groups() if half}
        if len(meant) == 1:
            return Meaning(meant.pop())
    return Meaning()


def _keys(words: str) -> set[str]:
    return {header_key(word) for word in words.split(",")} - {""}


@cache
def _names(kind: str) -> tuple[dict[str, str], dict[str, str]]:
    known = columns(ROW_TYPES[kind])
    labels = [(header_key(label), name) for name, column in known.items() for label in in_every_language(column.label)]
    own = [(header_key(name), name) for name in known]
    site = [(key, name) for name in known for key in _keys(SITE_NAMES.get(name, ""))]
    halves = [
        (joined, name)
        for key, name in (*site, *labels, *own)
        if known[name].kind == "time"
        for word in map(header_key, (*DATE_WORDS, *TIME_WORDS))
        for joined in (key + word, word + key)
    ]
    loose = [(key, name) for name in known for key in _keys(LOOSE_NAMES.get(name, ""))]
    # In a log, "ID" and "Mark" are the tag; only a schedule, which has none, means its detail by them.
    loose_names = dict(reversed(loose))
    return unambiguous(halves) | unambiguous(site) | unambiguous(labels) | dict(own), loose_names
