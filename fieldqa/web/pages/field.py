"""The app used at the hole: its one page, what makes it installable, and the data that it keeps on the device."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, current_app, jsonify, render_template, request, url_for

from fieldqa.paths import STATIC
from fieldqa.services import offline
from fieldqa.services.access import Access, Permission
from fieldqa.services.projects import list_projects
from fieldqa.services.remedies import installation_remedies
from fieldqa.services.workspace import now
from fieldqa.web.context import actor, display, language, user, workspace
from fieldqa.web.field_vocabulary import vocabulary
from fieldqa.web.guard import allow, public, signed_in
from fieldqa.web.headers import may_compress
from fieldqa.web.inline import fill_in, inline_script, inline_style

blueprint = Blueprint("field", __name__)

_SCRIPTS = STATIC / "js" / "field"
_WORKER = _SCRIPTS / "service-worker.js"
_STYLES = (STATIC / "css" / "app.css", STATIC / "css" / "field.css")
_VENDOR = {
    "detector": "vendor/barcode-detector/ponyfill.js",
    "detectorCore": "vendor/barcode-detector/zxing-exported.js",
    "detectorWasm": "vendor/zxing-wasm/zxing_reader.wasm",
    "signaturePad": "vendor/signature_pad/signature_pad.min.js",
}


@blueprint.get("/field")
@signed_in
def home() -> Response:
    return _app_page(None)


@blueprint.get("/i/<code>")
@signed_in
def label(code: str) -> Response:
    return _app_page(offline.label_view(workspace(), actor(), code, language()))


@blueprint.get("/field/labels/<code>")
@signed_in
def label_data(code: str) -> Response:
    return jsonify(offline.label_view(workspace(), actor(), code, language()) | {"user": actor().id})


@blueprint.get("/field/files")
@signed_in
def files() -> Response:
    return jsonify(_files())


@blueprint.get("/field/projects")
@signed_in
def projects() -> Response:
    return jsonify(projects=[{"id": each.id, "name": each.name} for each in list_projects(workspace(), actor())])


@blueprint.get("/p/<project_id>/field/project")
@allow(Permission.VIEW)
def project(access: Access) -> Response:
    return jsonify(offline.project_view(access, language()))


@blueprint.get("/p/<project_id>/field/pack")
@allow(Permission.VIEW)
def pack(access: Access) -> Response:
    return jsonify(offline.pack_page(access, request.args.get("after", ""), language()))


@blueprint.get("/p/<project_id>/field/labels")
@allow(Permission.VIEW)
def labels(access: Access) -> Response:
    return jsonify(offline.labels_view(access, request.args.getlist("code"), language()))


@blueprint.get("/p/<project_id>/field/labels/<code>/following")
@allow(Permission.VIEW)
def following(access: Access, code: str) -> Response:
    return jsonify(offline.following_view(access, code, language()))


@blueprint.get("/p/<project_id>/field/labels/<code>/remedies")
@allow(Permission.VIEW)
def remedies(access: Access, code: str) -> Response:
    return jsonify(remedies=[display().text(remedy.sentence) for remedy in installation_remedies(access, code)])


@blueprint.get("/manifest.webmanifest")
@public
def manifest() -> Response:
    icons = [
        {"src": _static(f"icon-{size}.png"), "sizes": f"{size}x{size}", "type": "image/png", "purpose": "any maskable"}
        for size in (192, 512)
    ]
    response = jsonify(
        name="fieldqa",
        start_url=url_for(".home"),
        scope=f"{request.script_root}/",
        display="standalone",
        theme_color="#12283f",
        background_color="#f3f5f8",
        icons=icons,
    )
    response.mimetype = "application/manifest+json"
    return response


@blueprint.get("/service-worker.js")
@public
def worker() -> Response:
    """At the root, since a worker rules only the addresses below its own."""
    settings = {"root": request.script_root, "version": current_app.config["STATIC_VERSION"], **_files()}
    script = f"const settings = {json.dumps(settings)};\n{_WORKER.read_text(encoding='utf-8')}"
    return Response(script, mimetype="text/javascript")


def _app_page(view: dict[str, Any] | None) -> Response:
    card = view["details"][0].pop("card") if view and view["details"] else ""
    static = _static("").rstrip("/")
    data = {
        "user": {"id": actor().id, "name": actor().name, "username": user().username},
        "root": request.script_root,
        "signIn": url_for("auth.sign_in"),
        "worker": url_for(".worker"),
        "vendor": {key: f"{static}/{name}" for key, name in _VENDOR.items()},
        "now": now().timestamp() * 1000,
        "view": view,
    }
    fixed = {
        "script": inline_script(_SCRIPTS / "main.js", f"{static}/js/field"),
        "style": inline_style(*_STYLES),
        "vocabulary": vocabulary(language(), _modules()),
        "card": card,
    }
    gzip = may_compress("text/html")
    response = Response(fill_in(render_template("field/app.html", data=data), fixed, gzip=gzip), mimetype="text/html")
    response.vary.add("Accept-Encoding")
    if gzip:
        response.content_encoding = "gzip"
    response.headers["X-Fieldqa-Version"] = current_app.config["STATIC_VERSION"]
    return response


def _files() -> dict[str, list[str]]:
    """What the app loads on demand. The scanner is apart, since it is large and not everyone needs it."""
    own = [script.relative_to(STATIC).as_posix() for script in _modules()]
    return {
        "files": [_static(name) for name in (*own, "icon.svg", _VENDOR["signaturePad"])],
        "scanner": [_static(name) for key, name in _VENDOR.items() if key.startswith("detector")],
    }


@cache
def _modules() -> tuple[Path, ...]:
    found = (*_SCRIPTS.glob("*.js"), *_SCRIPTS.parent.glob("plan-*.js"))
    return tuple(sorted(script for script in found if script != _WORKER))


def _static(name: str) -> str:
    return url_for("static", filename=name)
