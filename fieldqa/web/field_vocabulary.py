"""The model's columns, units and words in one language, as the field app's scripts read them."""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from fieldqa.model.columns import Column, columns
from fieldqa.model.display import Display
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import UNITS
from fieldqa.model.reading import ADHESIVE, AFTER, AS_BUILT, HOLE, IDENTITY, PEOPLE, Reading
from fieldqa.model.terms import TERMS
from fieldqa.model.values import CONCRETE_CLASSES
from fieldqa.web.inline import script_strings

_IN_ORDER_OF_WORK = (HOLE, ADHESIVE, PEOPLE, AFTER, AS_BUILT, IDENTITY)
_KNOWN_FROM_THE_LABEL = ("tag", "detail", "anchor")


@cache
def vocabulary(language: str, scripts: tuple[Path, ...]) -> str:
    """JSON that is safe inside a script element."""
    display = Display(language=language)
    log, test = columns(Reading), columns(ProofTest)
    units: dict[str, dict[str, float]] = {}
    for unit, (dimension, size) in UNITS.items():
        units.setdefault(dimension, {})[unit] = size
    words = {
        "language": language.replace("_", "-"),
        "strings": {text: said for text in sorted(script_strings(*scripts)) if (said := display.gettext(text)) != text},
        "terms": {choice: display.gettext(text) for choice, text in TERMS.items()},
        "groups": [display.gettext(group) for group in _IN_ORDER_OF_WORK],
        "columns": {
            "log": _shown((log[name] for name in log if name not in _KNOWN_FROM_THE_LABEL), display),
            "test": _shown((test[name] for name in test if name != "tag"), display),
            "binding": _shown((log[name] for name in ("tag", "detail", "location")), display),
        },
        "units": units,
        "concreteClasses": CONCRETE_CLASSES,
    }
    return json.dumps(words, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _shown(declared: Iterable[Column], display: Display) -> list[dict[str, Any]]:
    def shown(column: Column) -> dict[str, Any]:
        words = {name: display.gettext(getattr(column, name)) for name in ("label", "group", "help")}
        rules = ("name", "kind", "dimension", "second_dimension", "choices", "sign", "most")
        return {key: value for key, value in (words | {name: getattr(column, name) for name in rules}).items() if value}

    return [shown(column) for column in declared]
