"""A worksheet's symbols and equations, split into runs for typesetting."""

import re
from typing import Literal, NamedTuple

_SCRIPT = re.compile(r"_(?P<sub>[^\W_]+(?:,[^\W_]+)*)|\^(?:\((?P<group>[^()]*)\)|(?P<sup>[-−]?\w+(?:\.\d+)?))")


class Run(NamedTuple):
    text: str
    level: Literal["base", "sub", "sup"] = "base"


def runs(text: str) -> list[Run]:
    """`h_ef^1.5` is h, a subscript and a superscript."""
    found, done = [], 0
    for match in _SCRIPT.finditer(text):
        found.append(Run(text[done : match.start()]))
        power = (match["group"] or match["sup"] or "").replace("_", "")  # a power is too small to have a subscript
        found.append(Run(match["sub"], "sub") if match["sub"] else Run(power, "sup"))
        done = match.end()
    found.append(Run(text[done:]))
    return [run for run in found if run.text]
