"""Scripts and styles as text to put in a page, for the one page that cannot wait for a second request."""

import re
from functools import cache
from pathlib import Path

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_COMMENT = re.compile(r"^ *(//[^\n]*|/\*.*?\*/)\n", re.MULTILINE | re.DOTALL)
_INDENT = re.compile(r"^\s+", re.MULTILINE)
_ON_DEMAND = re.compile(r'\bimport\("\./')
_TRANSLATED = re.compile(r'\bt\("([^"\\]*)"')


@cache
def inline_script(entry: Path, folder_url: str) -> str:
    """A module joined with those that it imports, each after its own imports.

    They come to share one scope, so their top-level names must differ, and an import must not rename.
    Modules that are loaded on demand still come from `folder_url`.
    """
    joined: dict[Path, str] = {}

    def add(module: Path) -> None:
        if module not in joined:
            source = module.read_text(encoding="utf-8")
            for name in _IMPORT.findall(source):
                add(module.with_name(name))
            joined[module] = _EXPORT.sub("", _IMPORT.sub("", source))

    add(entry)
    return _ON_DEMAND.sub(lambda _: f'import("{folder_url}/', _compact("".join(joined.values())))


@cache
def inline_style(*sheets: Path) -> str:
    return _compact("".join(sheet.read_text(encoding="utf-8") for sheet in sheets))


def script_strings(*scripts: Path) -> set[str]:
    """The texts that these scripts pass to `t()`."""
    return {text for script in scripts for text in _TRANSLATED.findall(script.read_text(encoding="utf-8"))}


def _compact(source: str) -> str:
    return _INDENT.sub("", _COMMENT.sub("", source))
