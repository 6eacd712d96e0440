"""What a project already holds of the things that a spreadsheet names, and a rehearsal of storing the rest."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from sqlmodel import col, select

from fieldqa.services.access import Access, Permission
from fieldqa.services.merge import IMPORT_DEVICE
from fieldqa.services.submit import Receipt, Sent, apply_entries, check_entry, writing
from fieldqa.store.tables import Entry, Installation, Json, StoredDetail, StoredJack, StoredPerson, StoredTest


@dataclass
class Registers:
    """`last_imported` holds the data of each one's latest entry from a spreadsheet, by its id."""

    details: dict[str, StoredDetail] = field(default_factory=dict)
    people: dict[str, StoredPerson] = field(default_factory=dict)
    jacks: dict[str, StoredJack] = field(default_factory=dict)
    last_imported: dict[str | None, Json] = field(default_factory=dict)


def read_registers(access: Access) -> Registers:
    """Details by name; people and jacks by their folded names."""
    access.require(Permission.VIEW)
    project_id = access.project.id
    imported = select(Entry.subject, Entry.data).where(
        Entry.project_id == project_id, col(Entry.kind).in_(("detail", "person", "jack")), Entry.device == IMPORT_DEVICE
    )
    with access.workspace.read() as session:
        details = session.exec(select(StoredDetail).where(StoredDetail.project_id == project_id))
        people = session.exec(select(StoredPerson).where(StoredPerson.project_id == project_id))
        jacks = session.exec(select(StoredJack).where(StoredJack.project_id == project_id))
        return Registers(
            {detail.name: detail for detail in details},
            {person.name.casefold(): person for person in people},
            {jack.serial.casefold(): jack for jack in jacks},
            {subject: dict(data) for subject, data in session.exec(imported.order_by(col(Entry.seq)))},
        )


def read_tagged(access: Access, tags: Iterable[str]) -> dict[str, tuple[Installation, list[StoredTest]]]:
    """Those of a few hundred tags that exist, each with its tests."""
    access.require(Permission.VIEW)
    query = select(Installation).where(Installation.project_id == access.project.id, col(Installation.tag).in_(tags))
    tests = defaultdict(list)
    with access.workspace.read() as session:
        rows = session.exec(query).all()
        if tested := [row.id for row in rows if row.tests]:
            for test in session.exec(select(StoredTest).where(col(StoredTest.installation_id).in_(tested))):
                tests[test.installation_id].append(test)
    return {row.tag: (row, tests[row.id]) for row in rows}


class _Rehearsed(Exception):
    """Leaves the transaction without committing it."""


def rehearse(access: Access, submissions: Sequence[Sent]) -> list[Receipt]:
    """The receipts that these entries would get, or why they would be refused. Nothing is stored."""
    entries = [check_entry(access, sent) for sent in submissions]
    with suppress(_Rehearsed), writing(access) as batch:
        receipts = apply_entries(batch, entries)
        raise _Rehearsed
    return receipts
