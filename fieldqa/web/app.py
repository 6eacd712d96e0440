"""The Flask application: its settings, and every blueprint in `pages` and `api`."""

import importlib
import os
import pkgutil
from typing import Any

from flask import Flask, current_app
from flask_babel import Babel
from flask_wtf.csrf import CSRFProtect
from werkzeug.middleware.proxy_fix import ProxyFix

from fieldqa import paths
from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.services.workspace import Workspace
from fieldqa.web import api, context, headers, pages
from fieldqa.web.assets import serve_static
from fieldqa.web.errors import handle_errors
from fieldqa.web.guard import refuse_unguarded
from fieldqa.web.sessions import keep_sessions
from fieldqa.web.templating import equip_templates

_MB = 2**20


def create_app(workspace: Workspace) -> Flask:
    app = Flask("fieldqa", template_folder=paths.TEMPLATES, static_folder=None)
    app.extensions["workspace"] = workspace
    app.config.update(
        SECRET_KEY=workspace.secret_key,
        # The outer bound. Each kind of upload has a lower one of its own.
        MAX_CONTENT_LENGTH=128 * _MB,
        MAX_FORM_MEMORY_SIZE=4 * _MB,
        MAX_FORM_PARTS=2000,
        WTF_CSRF_TIME_LIMIT=None,  # a token lasts as long as its session
        WTF_CSRF_SSL_STRICT=False,  # the token is enough, and some browsers send no referrer
    )
    _trust_proxies(app)
    keep_sessions(app)
    Babel(app, default_translation_directories=str(paths.TRANSLATIONS), locale_selector=context.language)
    equip_templates(app)
    serve_static(app, paths.STATIC)
    handle_errors(app)
    app.url_defaults(_stay_in_project)
    app.before_request(refuse_unguarded)
    app.after_request(headers.compress)
    app.after_request(headers.protect)
    csrf = CSRFProtect(app)

    for module in pkgutil.iter_modules(pages.__path__):
        app.register_blueprint(importlib.import_module(f"{pages.__name__}.{module.name}").blueprint)
    app.register_blueprint(api.blueprint)
    csrf.exempt(api.blueprint)  # it checks the token itself, and only where a cookie is the credential
    return app


def _trust_proxies(app: Flask) -> None:
    """Forwarded headers are believed only when told to: without a proxy, anyone could send them."""
    setting = os.environ.get("FIELDQA_PROXIES") or "0"
    if not setting.isdecimal():
        raise Refused(Message("FIELDQA_PROXIES must be the number of reverse proxies in front of fieldqa, such as 1."))
    if count := int(setting):
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=count, x_proto=1, x_host=1)  # type: ignore[method-assign]


def _stay_in_project(endpoint: str, values: dict[str, Any]) -> None:
    """Inside a project, `url_for` need not be told which."""
    project = context.current_project()
    if (
        project
        and "project_id" not in values
        and endpoint in current_app.view_functions
        and current_app.url_map.is_endpoint_expecting(endpoint, "project_id")
    ):
        values["project_id"] = project.id
