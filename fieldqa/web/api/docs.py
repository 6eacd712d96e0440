"""The API's OpenAPI description, and a page that shows it without the internet."""

import re
from functools import cache, wraps
from typing import Any

from flask import Flask, Response, render_template
from pydantic import BaseModel, Field

from fieldqa.store.tables import Json
from fieldqa.web.api import answers
from fieldqa.web.api.operations import OPERATIONS, Operation, blueprint, json_response
from fieldqa.web.guard import public

_DESCRIPTION = (
    "Rows are objects of column name to text, as in a spreadsheet. "
    "Get a token from your account page or with `fieldqa token USER`."
)
_FILE = {"description": "The file", "content": {"*/*": {"schema": {"type": "string", "format": "binary"}}}}


class Idempotency(BaseModel):
    key: str = Field("", alias="Idempotency-Key", description="A UUID. The same request again under it stores nothing")


@blueprint.get("/openapi.json")
@public
def openapi() -> Response:
    return json_response(_describe())


@blueprint.get("/docs")
@public
def docs() -> str:
    return render_template("api-docs.html")


@cache
def _describe() -> Json:
    """Built on an app of its own, so that spectree costs nothing at start-up or on a request."""
    from spectree import SecurityScheme, SpecTree
    from spectree.models import SecureType, SecuritySchemeData

    bearer = SecurityScheme(name="token", data=SecuritySchemeData(type=SecureType.HTTP, scheme="bearer"))
    tree = SpecTree(
        "flask",
        title="fieldqa",
        version="1",
        description=_DESCRIPTION,
        annotations=False,
        security_schemes=[bearer],
        security={"token": []},
        validation_error_model=answers.Refusal,
        naming_strategy=lambda model: _name(model.__name__),
        nested_naming_strategy=lambda parent, child: _name(child),
    )
    app = Flask(__name__, static_folder=None)
    for each in OPERATIONS:
        app.add_url_rule(f"{blueprint.url_prefix}{each.path}", view_func=_described(tree, each), methods=[each.method])
    with app.app_context():
        description: Json = tree.spec
    for methods in description["paths"].values():
        for described in methods.values():
            described["responses"].setdefault("200", _FILE)
    return description


def _name(name: str) -> str:
    return re.sub(r"[\W_]", "", name)


def _described(tree: Any, each: Operation) -> Any:
    from spectree import Response as Responses

    answered = {"HTTP_200": each.answer} if each.answer else {}
    answered |= {"HTTP_201": each.answer} if each.creates and each.answer else {}
    refused = {f"HTTP_{status}": answers.Refusal for status in (401, 403, 404, *((409, 413) if each.body else ()))}
    return tree.validate(
        query=each.query,
        json=each.body,
        headers=Idempotency if each.creates else None,
        resp=Responses(**answered, **refused),
        tags=[each.path.removeprefix("/projects/<project_id>/").strip("/").split("/")[0]],
        operation_id=each.view.__name__,
    )(wraps(each.view)(lambda: None))
