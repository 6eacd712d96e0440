"""Which installation replaces which."""

from collections.abc import Iterator

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.entries.batch import Batch
from fieldqa.store.tables import Entry, Installation


def replaced_tags(row: Installation) -> set[str]:
    return {values["replaces"] for values in row.readings.values() if "replaces" in values}


def note_replacements(batch: Batch, entry: Entry, row: Installation, before: set[str]) -> None:
    after = replaced_tags(row)
    if row.tag in after or row.replaced_by in after:
        raise InputError.at("replaces", Message("An installation cannot replace itself or its own replacement."))
    for tag in sorted(before ^ after):
        replaced = batch.tagged(tag, "replaces")
        if tag in after or replaced.replaced_by == row.tag:
            replaced.replaced_by = row.tag if tag in after else None
            batch.touch(replaced, batch.follow(entry, "replacement", replaced.id, replaced_by=replaced.replaced_by))


def successors(batch: Batch, row: Installation) -> Iterator[Installation]:
    """Its replacement, that one's replacement, and so on."""
    seen = {row.tag}
    while row.replaced_by and row.replaced_by not in seen:
        seen.add(row.replaced_by)
        yield (row := batch.tagged(row.replaced_by))


def predecessors(batch: Batch, row: Installation) -> Iterator[Installation]:
    """What it replaces, what those replaced, and so on."""
    seen, waiting = {row.tag}, replaced_tags(row)
    while waiting:
        seen.add(tag := waiting.pop())
        yield (earlier := batch.tagged(tag))
        waiting |= replaced_tags(earlier) - seen
