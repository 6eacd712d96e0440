"""Reading a project's journal and its tests, a page at a time."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import tuple_
from sqlmodel import col, select

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.access import Access, Permission
from fieldqa.services.workspace import Workspace
from fieldqa.store.ids import read_code
from fieldqa.store.tables import Entry, StoredTest


def read_entries(access: Access, after: int, limit: int, kinds: Sequence[str] = (), code: str = "") -> list[Entry]:
    """Writers to one project take turns, so an entry never appears behind a cursor."""
    access.require(Permission.VIEW)
    query = select(Entry).where(Entry.project_id == access.project.id, Entry.seq > after)
    if kinds:
        query = query.where(col(Entry.kind).in_(kinds))
    if code:
        query = query.where(Entry.subject == read_code(code))
    with access.workspace.read() as session:
        return list(session.exec(query.order_by(col(Entry.seq)).limit(limit)))


def read_tests(access: Access, after: str, limit: int, code: str = "") -> list[StoredTest]:
    """In time order, from the one after the test with the id `after`."""
    access.require(Permission.VIEW)
    order = col(StoredTest.tested_at), col(StoredTest.id)
    query = select(StoredTest).where(StoredTest.project_id == access.project.id)
    with access.workspace.read() as session:
        if after:
            last = session.exec(query.where(StoredTest.id == after)).first()
            if last is None:
                raise InputError.at("after", Message("Give the `next` of the page before."))
            query = query.where(tuple_(*order) > (last.tested_at, last.id))
        if code:
            query = query.where(StoredTest.installation_id == read_code(code))
        return list(session.exec(query.order_by(*order).limit(limit)))


def project_of_entry(workspace: Workspace, entry_id: UUID) -> str | None:
    with workspace.read() as session:
        return session.exec(select(Entry.project_id).where(Entry.id == str(entry_id))).first()
