"""Find every message that a reader can meet: in Python, templates, scripts and the shipped product files."""

import ast
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages.extract import extract_from_file

from fieldqa.model.citation import cite
from fieldqa.model.messages import Message
from fieldqa.paths import PACKAGE, STATIC, TEMPLATES
from fieldqa.web.inline import script_strings

_MARKERS = frozenset({"Message", "N_", "gettext", "_"})
_SENTENCE_KEYS = frozenset({"reason", "note", "name"})
_CITATION_KEYS = frozenset({"source", "approval"})
_WORD = re.compile(r"[a-z]{3}")


def find_messages() -> dict[str, Path]:
    """Each message, with the first file that has it."""
    found: dict[str, Path] = {}
    for files, read in (
        (PACKAGE.rglob("*.py"), _in_python),
        (TEMPLATES.rglob("*.html"), _in_template),
        ((STATIC / "js").rglob("*.js"), script_strings),
        ((PACKAGE / "catalog" / "products").glob("*.toml"), _in_product),
    ):
        for file in sorted(files):
            for text in read(file):
                found.setdefault(text, file)
    found.pop("", None)
    return found


def _in_python(file: Path) -> Iterator[str]:
    # Babel's own extractor loses messages that are nested in the values of others.
    for node in ast.walk(ast.parse(file.read_bytes())):
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [first, *_]) if name in _MARKERS:
                yield from _literals(first)


def _literals(node: ast.expr) -> Iterator[str]:
    match node:
        case ast.Constant(str(text)):
            yield text
        case ast.IfExp():
            yield from _literals(node.body)
            yield from _literals(node.orelse)


def _in_template(file: Path) -> Iterator[str]:
    options = {"silent": "false", "newstyle_gettext": "true"}
    for _, text, _, _ in extract_from_file("jinja2.ext:babel_extract", file, options=options):
        yield from (text,) if isinstance(text, str) else text


def _in_product(file: Path) -> Iterator[str]:
    texts = _product_texts("", tomllib.loads(file.read_text(encoding="utf-8")))
    return (text for text in texts if _WORD.search(text))


def _product_texts(key: str, value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _product_texts("source" if key == "conditions" else name, inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _product_texts(key, inner)
    elif key in _SENTENCE_KEYS:
        yield value
    elif key in _CITATION_KEYS:
        yield from _templates(cite(value))


def _templates(message: Message) -> Iterator[str]:
    yield message.template
    for value in message.values.values():
        if isinstance(value, Message):
            yield from _templates(value)
