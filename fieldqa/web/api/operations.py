"""What every route of the API shares: who is calling, reading the request, and one form of error."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar
from uuid import UUID

import orjson
from flask import Blueprint, Response, g, request
from flask_wtf.csrf import validate_csrf
from pydantic import BaseModel, ValidationError
from wtforms import ValidationError as BadCsrfToken

from fieldqa.model.display import Display
from fieldqa.model.errors import InputError, Refused
from fieldqa.model.messages import Message
from fieldqa.services.access import Access, Actor, Permission, enter
from fieldqa.services.entries.shapes import input_error
from fieldqa.services.errors import Forbidden, NotFound
from fieldqa.services.tokens import actor_for_token
from fieldqa.store.tables import Json
from fieldqa.web import context

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")

View = TypeVar("View", bound=Callable[..., Any])
Model = TypeVar("Model", bound=BaseModel)
MOST_BYTES = 48 * 2**20  # the largest picture, in base64, with room to spare


class SignedOut(Refused):
    def __init__(self) -> None:
        super().__init__(Message("Sign in, or send a valid token as “Authorization: Bearer TOKEN”."))


_REFUSALS = ((SignedOut, 401, "signed-out"), (Forbidden, 403, "forbidden"), (NotFound, 404, "not-found"))


@dataclass(frozen=True, slots=True)
class Operation:
    """A route as the OpenAPI description needs it. `answer` is None for a file."""

    method: str
    path: str
    view: Callable[..., Any]
    answer: type[BaseModel] | None
    body: type[BaseModel] | None
    query: type[BaseModel] | None
    creates: bool


OPERATIONS: list[Operation] = []


def operation(
    route: str,
    permission: Permission | None,
    answer: type[BaseModel] | None,
    *,
    body: type[BaseModel] | None = None,
    query: type[BaseModel] | None = None,
    creates: bool = False,
) -> Callable[[View], View]:
    """Add a route. Its view takes the `Access` (with no permission, the `Actor`), then any `body` and `query`."""
    method, path = route.split()

    def register(view: View) -> View:
        def respond(**arguments: Any) -> Response:
            caller: Actor | Access = _authenticate()
            if permission and isinstance(caller, Actor):
                caller = g.access = enter(context.workspace(), caller, arguments.pop("project_id"))
                caller.require(permission)
            if body:
                arguments["body"] = _validated(body, _json_body())
            if query:
                arguments["query"] = _validated(query, request.args.to_dict())
            result = view(caller, **arguments)
            return result if isinstance(result, Response) else json_response(result)

        respond.__dict__["access_rule"] = permission or "signed-in"
        blueprint.add_url_rule(path, view.__name__, respond, methods=[method])
        OPERATIONS.append(Operation(method, path, view, answer, body, query, creates))
        return view

    return register


def json_response(content: Json, status: int = 200) -> Response:
    try:
        body = orjson.dumps(content)
    except TypeError:  # it quotes half a surrogate pair, or a huge number, back to its sender
        body = json.dumps(content).encode()
    return Response(body, status, mimetype="application/json")


def idempotency_key() -> UUID | None:
    key = request.headers.get("Idempotency-Key")
    try:
        return UUID(key) if key else None
    except ValueError:
        raise InputError.at("Idempotency-Key", Message("This must be a UUID.")) from None


def _authenticate() -> Actor:
    if header := request.headers.get("Authorization"):
        scheme, _, token = header.partition(" ")
        actor = actor_for_token(context.workspace(), token.strip()) if scheme.lower() == "bearer" else None
        if actor is None:
            raise SignedOut
        return actor
    if not context.is_signed_in():
        raise SignedOut
    if request.method not in ("GET", "HEAD"):
        try:
            validate_csrf(request.headers.get("X-CSRFToken"))
        except BadCsrfToken:
            # Not a rejection: the tablet must fetch a token and send the same entries again.
            raise SignedOut from None
    return context.actor()


def _json_body() -> Any:
    request.max_content_length = MOST_BYTES
    try:
        return json.loads(request.get_data(), parse_constant=_not_a_number)
    except (ValueError, RecursionError):
        raise InputError.at(None, Message("The body is not JSON.")) from None


def _not_a_number(text: str) -> None:
    raise ValueError(text)


def _validated(model: type[Model], content: Any) -> Model:
    try:
        return model.model_validate(content)
    except ValidationError as error:
        raise input_error(error) from None


def describe_error(error: InputError | Refused, display: Display) -> tuple[Json, int]:
    if isinstance(error, InputError):
        faults = [{"field": f.field, "row": f.row, "message": display.text(f.message)} for f in error.faults]
        named = (f"{fault['field']}: {fault['message']}" if fault["field"] else fault["message"] for fault in faults)
        return {"code": "invalid", "message": " ".join(map(str, named)), "faults": faults}, 422
    status, code = next(((s, c) for kind, s, c in _REFUSALS if isinstance(error, kind)), (409, "conflict"))
    return {"code": code, "message": display.text(error.message), "faults": []}, status


@blueprint.errorhandler(InputError)
@blueprint.errorhandler(Refused)
def _refuse(error: InputError | Refused) -> Response:
    described, status = describe_error(error, context.display())
    response = json_response({"error": described}, status)
    if status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response
