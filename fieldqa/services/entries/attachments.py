"""Photos, signatures, plans and pins."""

from typing import Any

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.access import Permission
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.shapes import PhotoData, PinData, PlanData, SignatureData
from fieldqa.services.images import Picture
from fieldqa.store.tables import Attachment, Entry, Installation, Plan, StoredTest

_TO_SIGN_AS = {"inspector": Permission.INSPECT, "engineer": Permission.DECIDE}


def add_photo(batch: Batch, entry: Entry, data: PhotoData, picture: Picture) -> None:
    row = _subject(batch, entry, data.tag, data.test)
    day = entry.made_at.astimezone(batch.access.zone).date()
    _attach(batch, entry, picture, row, test_id=data.test or None, day=day, caption=data.caption or None)


def add_signature(batch: Batch, entry: Entry, data: SignatureData, picture: Picture) -> None:
    if data.capacity in _TO_SIGN_AS:
        batch.access.require(_TO_SIGN_AS[data.capacity])
    if not (data.tag or data.test or data.day):
        raise InputError.at("tag", Message("Say what is signed: an installation, a test or a day."))
    row = _subject(batch, entry, data.tag, data.test)
    facts = {"test_id": data.test or None, "day": data.day, "caption": data.name, "capacity": data.capacity}
    _attach(batch, entry, picture, row, **facts)


def add_plan(batch: Batch, entry: Entry, data: PlanData, picture: Picture) -> None:
    entry.subject = batch.ledger.add(Plan, entry, id=entry.id, name=data.name).id
    _attach(batch, entry, picture, None)


def pin(batch: Batch, entry: Entry, data: PinData) -> None:
    row = batch.tagged(data.tag)
    if data.plan and not batch.ledger.get(Plan, data.plan):
        raise InputError.at("plan", Message("This project has no such plan."))
    row.plan_id, row.pin_x, row.pin_y = (
        (data.plan, abs(float(data.x)), abs(float(data.y))) if data.plan else (None,) * 3
    )
    entry.subject = row.id
    batch.touch(row, entry)


def _subject(batch: Batch, entry: Entry, tag: str | None, test_id: str | None) -> Installation | None:
    row = batch.tagged(tag) if tag else None
    if test_id:
        test = batch.ledger.get(StoredTest, test_id)
        if test is None or (row and test.installation_id != row.id):
            raise InputError.at("test", Message("This installation has no such test."))
        row = batch.installation(test.installation_id)
    if row:
        entry.subject = row.id
        batch.ledger.changed(Installation, row, entry)
    return row


def _attach(batch: Batch, entry: Entry, picture: Picture, row: Installation | None, **facts: Any) -> None:
    entry.data["image"] = blob_id = batch.ledger.add_blob(picture.data)
    batch.ledger.add(
        Attachment,
        entry,
        id=entry.id,
        kind=entry.kind,
        blob_id=blob_id,
        media_type=picture.media_type,
        width=picture.width,
        height=picture.height,
        installation_id=row.id if row else None,
        author=entry.author,
        made_at=entry.made_at,
        **facts,
    )
