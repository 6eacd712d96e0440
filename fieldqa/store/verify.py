"""Check that nothing stored has been changed behind the journal's back."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, RowMapping, Select, select, union
from sqlalchemy.exc import DatabaseError

from fieldqa.store.digests import entry_hash, row_digest
from fieldqa.store.ledger import plain, table_of
from fieldqa.store.search import Term, terms_of
from fieldqa.store.tables import STATE_TABLES, Attachment, Blob, Entry, Head, Installation, Project, State
from fieldqa.store.tallies import Key, Tally, tallies_of

_AT_A_TIME = 500


@dataclass
class Audit:
    """One project's. `faults` is empty if it is intact."""

    project_id: str
    name: str
    entries: int = 0
    head: str = ""
    files: int = 0
    faults: list[str] = field(default_factory=list)


def audit_projects(connection: Connection, step: Callable[[int], None] = lambda count: None) -> Iterator[Audit]:
    """Every project that any table speaks of, so that one whose own row was removed is found too."""
    tables = [table_of(Head), table_of(Entry), *map(table_of, STATE_TABLES)]
    everywhere = union(*(select(table.c.project_id) for table in tables))
    projects = table_of(Project)
    names = {row.id: row.name for row in connection.execute(select(projects.c.id, projects.c.name))}
    for project_id in sorted(connection.scalars(everywhere), key=lambda each: names.get(each, each)):
        audit = Audit(project_id, names.get(project_id, project_id))
        try:
            vouched = _check_journal(connection, audit, step)
            _check_state(connection, audit, vouched)
            _check_files(connection, audit)
        except (ValueError, TypeError, KeyError, AttributeError, DatabaseError) as error:
            audit.faults.append(f"a stored value is damaged and cannot be read ({error}); the check stopped there")
        yield audit


def _of_project(model: Any, audit: Audit) -> Select[Any]:
    return select(table_of(model)).where(table_of(model).c.project_id == audit.project_id)


def _stream(connection: Connection, query: Select[Any]) -> Iterator[RowMapping]:
    with connection.execute(query.execution_options(yield_per=_AT_A_TIME)) as rows:
        yield from rows.mappings()


def _check_journal(connection: Connection, audit: Audit, step: Callable[[int], None]) -> dict[str, str]:
    """Follow the chain. Returns the digest that the journal last gave each row."""
    vouched: dict[str, str] = {}
    seq = 0
    for entry in _stream(connection, _of_project(Entry, audit).order_by(table_of(Entry).c.seq)):
        name = f"entry {entry['seq']} ({' '.join(filter(None, (entry['kind'], entry['data'].get('tag'))))})"
        if entry["seq"] != seq + 1:
            audit.faults.append(_removed(seq + 1, entry["seq"] - 1))
        elif entry["previous"] != audit.head:
            audit.faults.append(f"{name} does not follow from the one before it: one of the two was rewritten")
        if entry_hash(dict(entry)) != entry["hash"]:
            audit.faults.append(f"{name} was changed")
        vouched |= entry["rows"]
        seq, audit.head = entry["seq"], entry["hash"]
        audit.entries += 1
        step(1)
    head = connection.execute(_of_project(Head, audit)).mappings().first()
    if head and head["seq"] > seq:
        audit.faults.append(_removed(seq + 1, head["seq"]))
    elif not head or (head["seq"], head["hash"]) != (seq, audit.head):
        audit.faults.append("the journal does not end where its head says")
    return vouched


def _removed(first: int, last: int) -> str:
    return f"entry {first} was removed" if first >= last else f"entries {first} to {last} were removed"


def _check_state(connection: Connection, audit: Audit, vouched: dict[str, str]) -> None:
    tallies: Counter[Key] = Counter()
    terms = 0
    for model in STATE_TABLES:
        for row in _stream(connection, _of_project(model, audit)):
            expected = vouched.pop(f"{model.__tablename__}/{row['id']}", None)
            if expected is None:
                audit.faults.append(f"{_name(model, row)} was added without a journal entry")
            elif expected != row_digest(dict(row)):
                audit.faults.append(f"{_name(model, row)} was changed: it is not as the journal left it")
            if model is Installation:
                installation = plain(Installation, row)
                tallies.update(tallies_of(installation))
                terms += sum(hash((term, row["sort_key"], row["id"])) for term in terms_of(installation))
    audit.faults += [f"{key.replace('_', ' ').replace('/', ' ', 1)} was removed" for key in sorted(vouched)]

    stored = Counter(
        {(r["kind"], r["first"], r["second"]): r["count"] for r in _stream(connection, _of_project(Tally, audit))}
    )
    if stored != tallies:
        audit.faults.append("the project's counts do not match its installations")
    if terms != sum(
        hash((row["term"], row["sort_key"], row["installation_id"]))
        for row in _stream(connection, _of_project(Term, audit))
    ):
        audit.faults.append("the index for search and recall does not match the installations")


def _name(model: type[State], row: RowMapping) -> str:
    known_as = next((row[column] for column in ("tag", "name", "serial", "number") if column in row), row["id"])
    return f"{str(model.__tablename__).replace('_', ' ')} {known_as}"


def _check_files(connection: Connection, audit: Audit) -> None:
    attachments, blobs, installations = table_of(Attachment), table_of(Blob), table_of(Installation)
    query = (
        select(attachments.c.id, attachments.c.kind, attachments.c.blob_id, installations.c.tag)
        .outerjoin(installations, installations.c.id == attachments.c.installation_id)
        .where(attachments.c.project_id == audit.project_id)
    )
    for attachment_id, kind, blob_id, tag in connection.execute(query).all():
        content = connection.scalar(select(blobs.c.data).where(blobs.c.id == blob_id))
        name = f"the file of {kind} {attachment_id}" + (f" of {tag}" if tag else "")
        if content is None:
            audit.faults.append(f"{name} was removed")
        elif not isinstance(content, bytes) or hashlib.sha256(content).hexdigest() != blob_id:
            audit.faults.append(f"{name} was changed")
        audit.files += 1
