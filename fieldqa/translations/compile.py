"""Compile the .po files. The build runs this file on its own, so it imports nothing of fieldqa."""

import os
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po


def compile_translations() -> None:
    """Write each .mo file that is missing or older than its .po file."""
    for source in Path(__file__).parent.glob("*/LC_MESSAGES/*.po"):
        target = source.with_suffix(".mo")
        if target.exists() and target.stat().st_mtime_ns > source.stat().st_mtime_ns:
            continue
        # Whole or not at all: another process may be reading it.
        partial = source.with_suffix(f".{os.getpid()}.mo")
        with source.open("rb") as po, partial.open("wb") as mo:
            write_mo(mo, read_po(po))
        partial.replace(target)
