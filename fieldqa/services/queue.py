"""The engineer's queue: nonconformances that wait, those that were decided, and decisions on many at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple
from uuid import NAMESPACE_OID, uuid5

from sqlalchemy import ColumnElement, String, and_, cast, or_, true
from sqlmodel import Session, col, select

from fieldqa.model.errors import InputError
from fieldqa.model.finding import SEVERITY
from fieldqa.model.messages import Message
from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import Conflict
from fieldqa.services.installations import has_word, search_words
from fieldqa.services.paging import Page, page_of, storable
from fieldqa.services.submit import apply_entries, check_entry, writing
from fieldqa.store.ids import read_code
from fieldqa.store.tables import Installation, Nonconformance

QUEUE_PAGE = 25  # each item shows its findings in full


class Item(NamedTuple):
    nonconformance: Nonconformance
    row: Installation


@dataclass(frozen=True, slots=True)
class Wanted:
    """Blank parts match everything. `search` is as in the list of installations, or a nonconformance's number."""

    queued: bool | None = None
    search: str = ""
    cause: str = ""
    detail_id: str = ""


class Seen(NamedTuple):
    """An installation as the engineer saw it."""

    tag: str
    fingerprint: str
    planned: bool


def list_nonconformances(
    access: Access, session: Session, wanted: Wanted, after: str = "", size: int = QUEUE_PAGE
) -> Page[Item]:
    """In the order of their numbers, so what has waited longest is first."""
    access.require(Permission.VIEW)
    number = col(Nonconformance.number)
    query = (
        select(Nonconformance, Installation)
        .join(Installation, col(Installation.id) == Nonconformance.id)
        .where(Nonconformance.project_id == access.project.id, number > _number(after))
    )
    if wanted.queued is not None:
        query = query.where(Nonconformance.queued == wanted.queued)
    if wanted.detail_id:
        query = query.where(col(Installation.detail_id).concat("") == storable(wanted.detail_id))
    if wanted.cause in SEVERITY:
        query = query.where(has_cause(wanted.cause))
    if words := search_words(wanted.search):
        named = number == _number(wanted.search.strip()), col(Installation.id) == read_code(wanted.search)
        query = query.where(or_(and_(true(), *map(has_word, words)), *named))
    found = session.exec(query.order_by(number).limit(size + 1))
    return page_of([Item(*each) for each in found], lambda item: str(item.nonconformance.number), size)


def has_cause(code: str) -> ColumnElement[bool]:
    """Whether a nonconformance has a finding of this code. Quotation marks in anyone's own words are stored escaped."""
    return cast(col(Nonconformance.findings), String).contains(f'"{code}"')


def next_waiting(access: Access, after: int) -> Installation | None:
    """The one that follows this number in the queue, else the first."""
    with access.workspace.read() as session:
        for start in (after, 0):
            if found := list_nonconformances(access, session, Wanted(queued=True), str(start), size=1).rows:
                return found[0].row
    return None


def decide_all(access: Access, seen: Sequence[Seen], decision: str, reason: str, form_id: str) -> None:
    """One decision on each, or on none if any has changed since it was seen. A form sent twice is stored once."""
    access.require(Permission.DECIDE)
    if not seen:
        raise InputError.at(None, Message("Tick at least one installation."))
    if not decision:
        raise InputError.at("decision", Message("This value is required."))
    entries = []
    for tag, fingerprint, _ in seen:
        data = {"tag": tag, "decision": decision, "reason": reason, "fingerprint": fingerprint}
        entry_id = uuid5(NAMESPACE_OID, ascii((access.project.id, access.actor.id, form_id, data)))
        entries.append(check_entry(access, {"id": entry_id, "kind": "decision", "data": data}))
    with writing(access) as batch:
        batch.fetch_tags(each.tag for each in seen)
        # Work that passes has the same empty fingerprint as work that is only planned.
        if built := tuple(each.tag for each in seen if each.planned and batch.tagged(each.tag).state != "planned"):
            raise Conflict(Message("This has been recorded since you opened the page: {tags}.", tags=built))
        apply_entries(batch, entries)


def _number(text: str) -> int:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else 0
