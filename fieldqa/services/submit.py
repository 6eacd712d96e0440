"""Where forms, spreadsheets, the API and the offline queue all end: entries into a project's journal."""

import logging
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, Literal, NamedTuple
from uuid import UUID

from pydantic import ValidationError
from sqlalchemy import select
from sqlalchemy.exc import InterfaceError, OperationalError, TimeoutError
from sqlmodel import col

from fieldqa.model.errors import InputError, Refused
from fieldqa.model.messages import Message
from fieldqa.model.parse import MOST_CHARACTERS
from fieldqa.services.access import Access
from fieldqa.services.entries.backlog import judge_next_part
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.judge import fetch_installers
from fieldqa.services.entries.kinds import KINDS
from fieldqa.services.entries.record import CLOCK_TOLERANCE
from fieldqa.services.entries.settle import settle
from fieldqa.services.entries.shapes import Shape, Submission, input_error
from fieldqa.services.errors import Conflict
from fieldqa.services.images import Picture, decode_base64, read_picture
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.together import Together
from fieldqa.services.workspace import now
from fieldqa.store.digests import digest
from fieldqa.store.prepared import select_in
from fieldqa.store.site_tables import Job
from fieldqa.store.tables import Entry, Installation, Json

__all__ = ["Receipt", "Sent", "Submission", "apply_entries", "check_entry", "submit", "submit_all", "sync", "writing"]

_log = logging.getLogger(__name__)
_EARLIER = select(col(Entry.id), col(Entry.project_id), col(Entry.sent), col(Entry.subject))
_ABOUT_AN_INSTALLATION = {"installation", "observation", "correction", "test", "decision", "photo", "signature", "pin"}
PAUSE = 0.01  # seconds between the parts of long work, in which a waiting writer takes its turn
_FEW = 20  # observations: up to so many may share a transaction with other people's
# The database is away or full: nothing is wrong with the entry, so it must be sent again and not set aside.
_TRY_LATER = (OperationalError, InterfaceError, TimeoutError, MemoryError)

Sent = Submission | Mapping[str, Any]


class IdReused(Conflict):
    """Other content under an id that is already in the journal."""


@dataclass(frozen=True, slots=True)
class Receipt:
    id: str
    status: Literal["stored", "duplicate", "conflict", "rejected"]
    subject: str | None = None  # the id of the installation, detail, person, jack or plan
    outcome: Json | None = None  # of a stored entry: the codes of new labels, the anchors drawn
    installation: Installation | None = None  # as it stands after the whole batch
    detail: str | None = None  # the name of that installation's
    error: InputError | Refused | None = None


@dataclass(frozen=True, slots=True)
class Checked:
    """An entry whose permission, shape and picture were checked before any lock was taken."""

    submission: Submission
    role: str
    data: Shape
    sent: str
    picture: Picture | None


class _Request(NamedTuple):
    access: Access
    entries: Sequence[Checked]
    clock_is_off: bool
    report: ReportProgress | None = None


def submit(
    access: Access, kind: str, data: Mapping[str, Any], id: UUID | str | None = None, **envelope: Any
) -> Receipt:
    """Store one entry, or raise why not. With an `id`, sending it twice stores it once."""
    return submit_all(access, [{"kind": kind, "data": data, **({"id": id} if id else {}), **envelope}])[0]


def submit_all(access: Access, submissions: Sequence[Sent], report: ReportProgress | None = None) -> list[Receipt]:
    """Store every entry, or none and raise why not. `report` follows any long run of new verdicts that they cause."""
    return _store(_Request(access, [check_entry(access, sent) for sent in submissions], False, report))


def sync(access: Access, submissions: Sequence[Sent], sent_at: datetime | None = None) -> list[Receipt]:
    """Store each entry that can be stored; a refused one holds up no other. `sent_at` is the device's clock."""
    clock_is_off = sent_at is not None and abs(sent_at - now()) > CLOCK_TOLERANCE
    receipts: dict[int, Receipt] = {}
    checked = {}
    for place, sent in enumerate(submissions):
        try:
            checked[place] = check_entry(access, sent)
        except (InputError, Refused) as error:
            receipts[place] = _refusal(sent.id if isinstance(sent, Submission) else sent.get("id", ""), error)
    receipts |= zip(checked, _store_each(access, list(checked.values()), clock_is_off), strict=True)
    return [receipts[place] for place in range(len(submissions))]


def check_entry(access: Access, sent: Sent) -> Checked:
    try:
        submission = sent if isinstance(sent, Submission) else Submission.model_validate(sent)
        if submission.kind not in KINDS:
            message = Message(
                "“{text}” is not one of: {choices}.", text=ascii(submission.kind)[1:-1], choices=tuple(KINDS)
            )
            raise InputError.at("kind", message)
        role = access.role_for(KINDS[submission.kind].permission)
        data = KINDS[submission.kind].shape.model_validate(submission.data)
    except ValidationError as error:
        raise input_error(error) from None
    image = getattr(data, "image", None)
    picture = None if image is None else read_picture(decode_base64(image), submission.kind)
    return Checked(submission, role, data, digest([submission.kind, submission.data]), picture)


@contextmanager
def writing(access: Access, report: ReportProgress | None = None) -> Iterator[Batch]:
    """A batch that is settled and committed when the block ends."""
    with access.workspace.database.transaction() as connection:
        batch = Batch(access, connection)
        yield batch
        settle(batch)
        batch.write()
    for job in batch.backlog:
        catch_up(access, job, report)


def catch_up(access: Access, job: Job, report: ReportProgress | None = None) -> None:
    """Give the verdicts that a stored entry left for later."""
    done = 0
    while done < job.total:
        time.sleep(PAUSE)
        with writing(access) as batch:
            done = judge_next_part(batch, job)
        if report:
            report(done, job.total)


def _store(request: _Request) -> list[Receipt]:
    access, entries = request.access, request.entries
    if not entries:
        return []
    if len(entries) <= _FEW and all(checked.submission.kind == "observation" for checked in entries):
        return _TOGETHER.store((access.workspace, access.project.id), request)
    return _store_requests([request])[0]


def _store_requests(requests: Sequence[_Request]) -> list[list[Receipt]]:
    """In one transaction, each in its own sender's name."""
    with writing(requests[0].access, requests[0].report) as batch:
        earlier = _read_ahead(batch, [checked for request in requests for checked in request.entries])
        answers = []
        for request in requests:
            batch.access = request.access
            answers.append(_apply_all(batch, request.entries, request.clock_is_off, earlier))
        return answers


_TOGETHER = Together(_store_requests)


def _store_each(access: Access, entries: Sequence[Checked], clock_is_off: bool) -> list[Receipt]:
    """All in one transaction if that works; else in halves, until the entry at fault stands alone."""
    try:
        return _store(_Request(access, entries, clock_is_off))
    except _TRY_LATER:
        raise
    except Exception as error:
        if len(entries) == 1:
            return [_refusal(entries[0].submission.id, error)]
    half = len(entries) // 2
    return _store_each(access, entries[:half], clock_is_off) + _store_each(access, entries[half:], clock_is_off)


def _refusal(entry_id: object, error: Exception) -> Receipt:
    if not isinstance(error, InputError | Refused):
        _log.error("entry %s could not be stored", entry_id, exc_info=error)
        error = Refused(Message("The server could not store this entry. Its log has the cause."))
    return Receipt(str(entry_id), "conflict" if isinstance(error, IdReused) else "rejected", error=error)


def apply_entries(batch: Batch, entries: Sequence[Checked]) -> list[Receipt]:
    return _apply_all(batch, entries, False, _read_ahead(batch, entries))


def _read_ahead(batch: Batch, entries: Sequence[Checked]) -> dict[str, Json]:
    """Read in a few queries what most of these will need. Gives those that the journal has already, by id."""
    batch.fetch_tags(_named(entries, "tag"))
    batch.fetch_details(_named(entries, "detail"))
    fetch_installers(batch, _named(entries, "installer"))
    ids = (str(checked.submission.id) for checked in entries)
    return {row["id"]: row for row in select_in(batch.ledger.connection, _EARLIER, "id", ids)}


def _named(entries: Sequence[Checked], name: str) -> set[str]:
    given = (vars(checked.data) for checked in entries)
    texts = {data.get(name) or data.get("values", {}).get(name, "").strip() for data in given}
    return {text for text in texts if text and text.isprintable() and len(text) <= MOST_CHARACTERS}


def _apply_all(batch: Batch, entries: Sequence[Checked], clock_is_off: bool, earlier: dict[str, Json]) -> list[Receipt]:
    ids = [str(checked.submission.id) for checked in entries]
    stored: list[Entry | None] = []
    for entry_id, checked in zip(ids, entries, strict=True):
        if entry_id not in earlier:
            stored.append(entry := _apply(batch, entry_id, checked, clock_is_off))
            earlier[entry_id] = vars(entry)
        elif (earlier[entry_id]["project_id"], earlier[entry_id]["sent"]) == (batch.access.project.id, checked.sent):
            stored.append(None)
        else:
            raise IdReused(Message("Another entry is already stored under this id. Send this one under a new id."))
    settle(batch)

    receipts = []
    for entry_id, checked, new in zip(ids, entries, stored, strict=True):
        subject = earlier[entry_id]["subject"]
        row = batch.installation(subject) if subject and checked.submission.kind in _ABOUT_AN_INSTALLATION else None
        outcome, detail = new.outcome if new else None, batch.detail(row.detail_id).name if row else None
        receipts.append(Receipt(entry_id, "stored" if new else "duplicate", subject, outcome, row, detail))
    return receipts


def _apply(batch: Batch, entry_id: str, checked: Checked, clock_is_off: bool) -> Entry:
    submission = checked.submission
    device_time = None
    with suppress(OverflowError):
        device_time = submission.device_time and submission.device_time.astimezone(UTC)
    earliest = batch.access.project.created_at - timedelta(days=1)
    doubtful = submission.clock_doubtful or clock_is_off
    if submission.device_time:
        doubtful |= not (device_time and earliest <= device_time <= batch.now + CLOCK_TOLERANCE)
    entry = batch.append(
        submission.kind,
        checked.role,
        checked.data.model_dump(mode="json", exclude_none=True, exclude={"image"}),
        id=entry_id,
        sent=checked.sent,
        device=submission.device,
        device_time=device_time,
        clock_doubtful=doubtful,
        made_at=device_time if device_time and not doubtful else batch.now,
    )
    pictures = [checked.picture] if checked.picture else []
    KINDS[submission.kind].apply(batch, entry, checked.data, *pictures)
    return entry
