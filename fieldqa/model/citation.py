"""Citations in the reader's language. They are written and stored in English, as their publications have them."""

import re
from functools import lru_cache

from fieldqa.model.messages import N_, Message

_PLACES = {
    "Table": N_("Table {number}"),
    "Tables": N_("Tables {number}"),
    "Figure": N_("Figure {number}"),
    "section": N_("section {number}"),
    "sections": N_("sections {number}"),
    "note": N_("note {number}"),
}
_EDITIONS = {
    template.split()[0]: template
    for template in (
        N_("January {year}"),
        N_("February {year}"),
        N_("March {year}"),
        N_("April {year}"),
        N_("May {year}"),
        N_("June {year}"),
        N_("July {year}"),
        N_("August {year}"),
        N_("September {year}"),
        N_("October {year}"),
        N_("November {year}"),
        N_("December {year}"),
    )
}
_NUMBERS = re.compile(r"\d[\w.]*((, | and | to )\d[\w.]*)*")
# Loosest first. An "and" or a "to" that is not between numbers is part of a title.
_JOINS = (
    (re.compile(r"(.+?); (.+)"), N_("{first}; {second}")),
    (re.compile(r"(.+?), (.+)"), N_("{first}, {second}")),
    (re.compile(r"(.*\d\w?) and ((?:\d|Table|Figure|section).*)"), N_("{first} and {second}")),
    (re.compile(r"(\S+\d) to (\S+)"), N_("{first} to {second}")),
)
_LONGEST = 300  # each part is one level deeper, and an uploaded product file may cite anything


@lru_cache(maxsize=1024)
def cite(source: str | Message) -> Message:
    """A citation part by part: "Table 11" and "January 2021" translate, and what we do not know reads as it is."""
    if isinstance(source, Message):
        return source
    if len(source) > _LONGEST:
        return Message(source)
    word, _, rest = source.partition(" ")
    if word in _PLACES and _NUMBERS.fullmatch(rest):
        return Message(_PLACES[word], number=cite(rest))
    if word in _EDITIONS and rest.isdecimal():
        return Message(_EDITIONS[word], year=rest)
    for pattern, template in _JOINS:
        if parts := pattern.fullmatch(source):
            return Message(template, first=cite(parts[1]), second=cite(parts[2]))
    return Message(source)
