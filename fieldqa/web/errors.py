"""When a request cannot be answered: a plain page for the user, and the detail for the log."""

import errno
import secrets
import sqlite3

from flask import Flask, current_app, g, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_login import AnonymousUserMixin
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from fieldqa.model.errors import Fault, InputError, Refused
from fieldqa.model.labels import label
from fieldqa.model.messages import N_, Message
from fieldqa.services.errors import Forbidden, NotFound
from fieldqa.services.sign_in import TooManyAttempts
from fieldqa.web import context
from fieldqa.web.guard import rule_of
from fieldqa.web.pages.auth import sign_in_page
from fieldqa.web.resend import KeptForm

_KINDS = {
    400: ("bad-request", N_("This request was not understood")),
    403: ("forbidden", N_("Not allowed")),
    404: ("not-found", N_("Not found")),
    409: ("conflict", N_("Nothing was saved")),
    413: ("too-large", N_("Too large")),
    422: ("invalid", N_("Nothing was saved")),
    429: ("too-many-attempts", N_("Not allowed")),
    500: ("server-error", N_("Something went wrong")),
    507: ("disk-full", N_("The server's disk is full")),
}
_POSTGRES_DISK_FULL = "53100"


def handle_errors(app: Flask) -> None:
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(Refused, _refused)
    app.register_error_handler(401, _signed_out)
    app.register_error_handler(CSRFError, _stale_form)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(Exception, _unexpected)


def _bad_input(error: InputError) -> ResponseReturnValue:
    return _answer(422, *map(_with_place, error.faults))


def _with_place(fault: Fault) -> Message:
    return Message("{place}: {fault}", place=label(fault.field), fault=fault.message) if fault.field else fault.message


def _refused(error: Refused) -> ResponseReturnValue:
    statuses = {NotFound: 404, Forbidden: 403, TooManyAttempts: 429}
    return _answer(next((status for kind, status in statuses.items() if isinstance(error, kind)), 409), error.message)


def _signed_out(error: Exception) -> ResponseReturnValue:
    here = request.script_root + request.full_path.removesuffix("?")
    if kept := KeptForm.of_request():
        return sign_in_page(here, kept), 401
    return redirect(url_for("auth.sign_in", next=here if request.method == "GET" and here != "/" else None))


def _stale_form(error: CSRFError) -> ResponseReturnValue:
    """A token lasts as long as its session. When both are gone, what was typed is offered for sending again."""
    kept = KeptForm.of_request()
    if kept is None:
        return _answer(400, Message("This form did not come from fieldqa. Open the page again and send it from there."))
    if request.endpoint == "auth.sign_in":
        fault = Message("The page was open for too long. Sign in again.")
        return sign_in_page(request.form.get("next", ""), KeptForm.from_text(request.form.get("kept", "")), fault), 400
    if not context.is_signed_in():
        if request.endpoint == "auth.sign_out":
            return redirect(url_for("auth.sign_in", signed_out=1))
        if rule_of(request.endpoint) != "public":
            return _signed_out(error)
    return render_template("resend.html", action=request.url, kept=kept), 400


def _http_error(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    if status == 404:
        return _refused(NotFound())
    if status == 413:
        most = (request.max_content_length or 0) // 2**20
        return _answer(
            413, Message("Nothing was saved. Send less at once; a file can be {most} MB at most.", most=most)
        )
    response = current_app.make_response(_answer(status, Message("Open the page again and try once more.")))
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response


def _unexpected(error: Exception) -> ResponseReturnValue:
    reference = secrets.token_hex(4)
    # The route, not the address: an address can hold a one-time link.
    current_app.logger.error("Error %s in %s %s", reference, request.method, request.url_rule, exc_info=error)
    # The database may be what failed, so the page must not need it to find the user.
    g.setdefault("_login_user", AnonymousUserMixin())
    if _is_disk_full(error):
        message = Message("This was not saved; earlier records are safe. Ask the administrator to free some space.")
        return _answer(507, message, reference=reference)
    message = Message("The fault is in fieldqa or its server, not in what you did. Try again.")
    return _answer(500, message, reference=reference)


def _is_disk_full(error: BaseException) -> bool:
    cause = getattr(error, "orig", error)
    return (
        getattr(cause, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
        or getattr(cause, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
        or getattr(cause, "sqlstate", None) == _POSTGRES_DISK_FULL
    )


def _answer(status: int, *messages: Message, reference: str | None = None) -> ResponseReturnValue:
    code, title = _KINDS.get(status, _KINDS[400])
    display = context.display()
    lines = [display.text(message) for message in messages]
    if request.path.startswith("/api/"):  # an address that matches no route never reaches the API's own handlers
        return jsonify(error={"code": code, "message": " ".join(lines), "faults": []}), status
    # The form was sound and the server was not, so it can be sent again as it is.
    kept = KeptForm.of_request() if status >= 500 and g.get("csrf_valid") else None
    page = render_template("error.html", title=display.gettext(title), lines=lines, reference=reference, kept=kept)
    return page, status
