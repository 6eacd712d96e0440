"""The bytes of a photo, signature, plan or report."""

from sqlmodel import col, select

from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.store.tables import Attachment, Blob


def get_attachment(access: Access, attachment_id: str) -> tuple[Attachment, bytes]:
    access.require(Permission.VIEW)
    query = (
        select(Attachment, Blob.data)
        .join(Blob, col(Blob.id) == Attachment.blob_id)
        .where(Attachment.id == attachment_id, Attachment.project_id == access.project.id)
    )
    with access.workspace.read() as session:
        found = session.exec(query).first() if attachment_id.isprintable() else None
    if found is None:
        raise NotFound
    return found[0], found[1]
