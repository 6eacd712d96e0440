"""Scripts and styles as text to put in a page, for the one page that cannot wait for a second request."""

import re
import struct
import zlib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_COMMENT = re.compile(r"^ *(//[^\n]*|/\*.*?\*/)\n", re.MULTILINE | re.DOTALL)
_INDENT = re.compile(r"^\s+", re.MULTILINE)
_ON_DEMAND = re.compile(r'\bimport\("\./')
_PLACE = re.compile(r"<!--(\w+)-->")
_GZIP_HEADER = b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"
_LAST_BLOCK = b"\x03\x00"
_TRANSLATED = re.compile(r'\bt\(\s*"([^"\\]*)"')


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


def fill_in(page: str, fixed: Mapping[str, str], *, gzip: bool) -> bytes:
    """`page` with each `<!--name-->` replaced by its text in `fixed`, which must be the same for many requests.

    Those texts are compressed once, as hard as can be; only what lies between them is compressed each time.
    """
    parts = [fixed[part] if index % 2 else part for index, part in enumerate(_PLACE.split(page))]
    whole = "".join(parts).encode()
    if not gzip:
        return whole
    blocks = (_deflate_once(part) if index % 2 else _deflate(part, 6) for index, part in enumerate(parts))
    return b"".join((_GZIP_HEADER, *blocks, _LAST_BLOCK, struct.pack("<II", zlib.crc32(whole), len(whole))))


def _deflate(text: str, level: int) -> bytes:
    """Blocks that refer to nothing before them, and so can follow any others in a gzip stream (RFC 1952)."""
    compressor = zlib.compressobj(level, wbits=-zlib.MAX_WBITS)
    return compressor.compress(text.encode()) + compressor.flush(zlib.Z_FULL_FLUSH)


@lru_cache(maxsize=1024)
def _deflate_once(text: str) -> bytes:
    return _deflate(text, 9)


def _compact(source: str) -> str:
    return _INDENT.sub("", _COMMENT.sub("", source))
