"""The steps that make a tablet trust this server.

A tablet must read them before it trusts anything, so they come over plain HTTP, from an app that has nothing else.
"""

import threading
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from flask import Flask, Response, render_template, request
from flask_babel import Babel
from werkzeug.serving import WSGIRequestHandler, make_server

from fieldqa import paths
from fieldqa.model.language import LANGUAGES
from fieldqa.web import headers
from fieldqa.web.inline import inline_style
from fieldqa.web.lan.certificates import common_name, fingerprint
from fieldqa.web.server import listen


class _Handler(WSGIRequestHandler):
    timeout = 10  # seconds; an idle connection holds a thread

    def log(self, type: str, message: str, *args: Any) -> None:
        """Keep the QR code on the terminal."""


def create_setup_app(authority_pem: bytes, app_url: str) -> Flask:
    authority = x509.load_pem_x509_certificate(authority_pem)
    app = Flask("fieldqa", template_folder=paths.TEMPLATES, static_folder=None)
    Babel(app, default_translation_directories=str(paths.TRANSLATIONS), locale_selector=_language)
    app.after_request(headers.protect)

    @app.get("/")
    def steps() -> str:
        return render_template(
            "tablet_setup.html",
            language=_language(),
            style=inline_style(paths.STATIC / "css/app.css"),
            csp_nonce=headers.csp_nonce(),
            android="Android" in request.user_agent.string,
            name=common_name(authority),
            fingerprint=fingerprint(authority),
            app_url=app_url,
        )

    @app.get("/fieldqa-authority.crt")
    def certificate() -> Response:
        content = authority.public_bytes(Encoding.DER)
        # Safari offers to install this type. Android installs an authority only from a saved file.
        if "save" not in request.args:
            return Response(content, mimetype="application/x-x509-ca-cert")
        return Response(content, mimetype="application/octet-stream", headers={"Content-Disposition": "attachment"})

    return app


def serve_setup_page(host: str, port: int, authority_pem: bytes, app_url: str) -> None:
    """In the background, for as long as this process lives."""
    app = create_setup_app(authority_pem, app_url)
    # Left to bind by itself, the server would ask the name service for its own name, and offline that can hang.
    with listen(host, port) as bound:
        address = bound.getsockname()[0]
        server = make_server(address, port, app, threaded=True, request_handler=_Handler, fd=bound.fileno())
    threading.Thread(target=server.serve_forever, daemon=True).start()


def _language() -> str:
    return request.accept_languages.best_match(list(LANGUAGES), "en")
