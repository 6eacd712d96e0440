"""For a load balancer or a monitor: is this server up, and can it reach its database?"""

from flask import Blueprint, current_app
from flask.typing import ResponseReturnValue
from sqlalchemy.exc import SQLAlchemyError

from fieldqa.web.context import workspace
from fieldqa.web.guard import public

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
@public
def check() -> ResponseReturnValue:
    try:
        workspace().setting("served_at")
    except SQLAlchemyError:
        current_app.logger.exception("The database does not answer")
        return {"status": "database-unavailable"}, 503
    return {"status": "ok"}
