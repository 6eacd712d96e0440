"""Everything on record about one installation, read at one moment."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import Session, col, select

from fieldqa.services.access import Access
from fieldqa.services.details import Change, get_detail, revisions_of
from fieldqa.services.installations import get_installation
from fieldqa.services.merge import Merged, merge
from fieldqa.store.tables import Attachment, Entry, Installation, Json, Nonconformance, StoredDetail, StoredTest


@dataclass(frozen=True, slots=True)
class Event:
    """A journal entry, with the values that it gave beside the ones that they replaced."""

    entry: Entry
    changes: list[Change]


@dataclass(frozen=True, slots=True)
class Dossier:
    """`designed` and `design_outcome` are of the revision that gave the verdict, which may not be the latest."""

    row: Installation
    detail: StoredDetail
    designed: dict[str, str]
    design_outcome: Json
    record: dict[str, dict[str, Merged]]  # by anchor, the whole group first, then by column
    tests: Sequence[StoredTest]
    attachments: Sequence[Attachment]
    nonconformance: Nonconformance | None
    history: list[Event]  # the newest first


def read_dossier(access: Access, code: str) -> Dossier:
    with access.workspace.read() as session:
        row = get_installation(access, session, code)
        detail = get_detail(access, session, row.detail_id)
        tests = select(StoredTest).where(StoredTest.installation_id == row.id).order_by(col(StoredTest.tested_at))
        attachments = select(Attachment).where(Attachment.installation_id == row.id).order_by(col(Attachment.seq))
        record = sorted(merge(row.observations).items(), key=lambda item: int(item[0] or 0))
        return Dossier(
            row,
            detail,
            *_design_that_judged(session, row, detail),
            record={anchor: values for anchor, values in record if values},
            tests=session.exec(tests).all(),
            attachments=session.exec(attachments).all(),
            nonconformance=session.get(Nonconformance, row.id) if row.nonconformance else None,
            history=_history(session, row),
        )


def _design_that_judged(session: Session, row: Installation, detail: StoredDetail) -> tuple[dict[str, str], Json]:
    if row.revision in (None, detail.revision):
        return detail.rows[0], detail.outcome
    entry = next(each.entry for each in revisions_of(session, detail) if each.number == row.revision)
    return entry.data["rows"][0], entry.outcome


def _history(session: Session, row: Installation) -> list[Event]:
    said: dict[tuple[int | None, str], tuple[str, str]] = {}  # by anchor and column: the text, and who gave it
    events = []
    for entry in session.exec(select(Entry).where(Entry.subject == row.id).order_by(col(Entry.seq))):
        values = {name: entry.data[name] for name in ("detail", "location") if entry.data.get(name)}
        values |= entry.data.get("values", {})
        changes = []
        for name, text in values.items():
            if entry.kind == "test":  # each test stands alone
                changes.append(Change(name, "", text))
                continue
            key = (None if name == "detail" else entry.data.get("anchor"), name)
            was, author = said.get(key, ("", ""))
            # Another person's observation stands beside the earlier one; it does not replace it.
            replaces = entry.kind == "correction" or author == entry.author_id
            if name != "detail" or was != text:
                changes.append(Change(name, was if replaces else "", text))
            said[key] = text, entry.author_id
        events.append(Event(entry, changes))
    return events[::-1]
