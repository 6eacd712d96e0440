"""Photos, signatures, plans and stored reports, for a project's members only."""

from flask import Blueprint, Response, request

from fieldqa.services.access import Access, Permission
from fieldqa.services.attachments import get_attachment
from fieldqa.web.guard import allow

blueprint = Blueprint("attachments", __name__)


@blueprint.get("/p/<project_id>/attachments/<attachment_id>")
@allow(Permission.VIEW)
def show(access: Access, attachment_id: str) -> Response:
    attachment, content = get_attachment(access, attachment_id)
    response = Response(content, mimetype=attachment.media_type)
    # It never changes, but who may see it does: the browser keeps it and asks each time.
    response.headers["Cache-Control"] = "private, no-cache"
    response.set_etag(attachment.blob_id)
    response.make_conditional(request)
    return response
