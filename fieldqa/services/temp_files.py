"""Files that wait for their owner: an upload to be confirmed, or a download to be fetched."""

from datetime import timedelta

from sqlalchemy import delete, insert
from sqlmodel import col

from fieldqa.model.messages import Message
from fieldqa.services.access import Access
from fieldqa.services.errors import NotFound
from fieldqa.services.workspace import now
from fieldqa.store.ids import new_id
from fieldqa.store.site_tables import TempFile

_KEPT_FOR = timedelta(days=1)


def keep(access: Access, name: str, data: bytes) -> str:
    """The id under which this user can fetch the file, in this project, for a day."""
    file_id = new_id()
    owner = {"project_id": access.project.id, "user_id": access.actor.id}
    with access.workspace.database.transaction() as connection:
        connection.execute(delete(TempFile).where(col(TempFile.created_at) < now() - _KEPT_FOR))
        connection.execute(insert(TempFile), {"id": file_id, "name": name, "data": data, "created_at": now(), **owner})
    return file_id


def fetch(access: Access, file_id: str) -> TempFile:
    with access.workspace.read() as session:
        file = session.get(TempFile, file_id) if file_id.isalnum() else None
    if file is None or (file.project_id, file.user_id) != (access.project.id, access.actor.id):
        raise NotFound(Message("This file is no longer kept. Start again."))
    return file
