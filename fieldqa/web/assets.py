"""Static files, compressed once and cached for a year under an address that names their version.

The version is a folder in the address, so a module's relative imports are versioned with it.
"""

import gzip
import hashlib
import mimetypes
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, request

from fieldqa.web.guard import public
from fieldqa.web.headers import may_compress

_VERSION_FOLDER = re.compile(r"^v[0-9a-f]{10}/")
# Windows takes these from a registry that is often wrong, and browsers insist on them.
_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".wasm": "application/wasm",
}


def serve_static(app: Flask, folder: Path) -> None:
    """Add the `static` endpoint for the files in `folder`."""
    app.config["STATIC_VERSION"] = version = _version(folder)

    @app.url_defaults
    def name_the_version(endpoint: str, values: dict[str, Any]) -> None:
        if endpoint == "static":
            values["filename"] = f"{version}/{values['filename']}"

    @app.get("/static/<path:filename>", endpoint="static")
    @public
    def static(filename: str) -> Response:
        path = _files(folder).get(_VERSION_FOLDER.sub("", filename))
        if path is None:
            abort(404)
        response = _file_response(path)
        current = filename.startswith(f"{version}/")
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if current else "no-cache"
        response.make_conditional(request)
        return response


def _file_response(path: Path) -> Response:
    mimetype = _TYPES.get(path.suffix) or mimetypes.guess_type(path)[0]
    compressed = may_compress(mimetype)
    content, etag = _content(path, compressed)
    response = Response(content, mimetype=mimetype or "application/octet-stream")
    if compressed:
        response.content_encoding = "gzip"
    response.vary.add("Accept-Encoding")
    response.set_etag(etag)
    return response


@lru_cache(maxsize=256)
def _content(path: Path, compressed: bool) -> tuple[bytes, str]:
    content = path.read_bytes()
    if compressed:
        content = gzip.compress(content, compresslevel=6, mtime=0)
    return content, hashlib.sha256(content).hexdigest()[:16]


@cache
def _files(folder: Path) -> dict[str, Path]:
    """Only what is listed here is served, so no address can lead out of the folder."""
    return {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}


@cache
def _version(folder: Path) -> str:
    """From the content, not file times, so that every server of one release agrees on it."""
    digest = hashlib.sha256()
    for path in _files(folder).values():
        digest.update(path.read_bytes())
    return f"v{digest.hexdigest()[:10]}"
