"""Headers, static files, languages, error pages and the progress page."""

import errno
import gzip
import re
import sqlite3
import threading

import pytest
from sqlalchemy.exc import OperationalError

from fieldqa import paths
from fieldqa.model.errors import InputError, Refused
from fieldqa.model.messages import Message
from fieldqa.services.errors import Conflict
from fieldqa.services.jobs import start_job
from fieldqa.web.app import create_app
from fieldqa.web.guard import public
from tests.web.people import PASSWORD
from tests.web.reading import Page


def failing(app, error):
    @app.get("/fails/<secret>")
    @public
    def fails(secret):
        raise error


def test_pages_allow_no_inline_code_and_have_a_fresh_nonce(client):
    first, second = (client(None).get("/sign-in").headers for _ in range(2))
    policy = first["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe-inline" not in policy
    assert "'unsafe-eval'" not in policy
    assert policy != second["Content-Security-Policy"]
    assert (first["Cache-Control"], first["X-Content-Type-Options"]) == ("no-store", "nosniff")


@pytest.mark.parametrize(("address", "secure"), [("http://localhost", False), ("https://localhost", True)])
def test_the_cookie_is_secure_over_https(client, address, secure):
    cookie = client(None).get("/sign-in", base_url=address).headers["Set-Cookie"]
    assert ("Secure" in cookie, cookie.startswith("__Host-")) == (secure, secure)
    assert "HttpOnly" in cookie
    assert "SameSite=Lax" in cookie


@pytest.mark.parametrize(("proxies", "believed"), [("", False), ("1", True)])
def test_forwarded_headers_count_only_behind_a_declared_proxy(workspace, monkeypatch, proxies, believed):
    monkeypatch.setenv("FIELDQA_PROXIES", proxies)
    response = create_app(workspace).test_client().get("/sign-in", headers={"X-Forwarded-Proto": "https"})
    assert ("Secure" in response.headers["Set-Cookie"]) == believed


def test_a_proxy_setting_that_is_no_number_is_refused(workspace, monkeypatch):
    monkeypatch.setenv("FIELDQA_PROXIES", "yes")
    with pytest.raises(Refused, match="number of reverse proxies"):
        create_app(workspace)


def test_a_versioned_static_file_is_compressed_and_kept_for_a_year(client):
    user = client("viewer")
    address = re.search(r'href="(/static/v\w+/css/app.css)"', user.get("/").text)[1]
    response = user.get(address, headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(response.data) == (paths.STATIC / "css/app.css").read_bytes()
    assert "immutable" in response.headers["Cache-Control"]
    assert response.headers["Vary"] == "Accept-Encoding"


@pytest.mark.parametrize("address", ["/static/css/app.css", "/static/v0000000000/css/app.css"])
def test_a_static_file_under_no_version_or_an_old_one_is_checked_each_time(app, address):
    response = app.test_client().get(address)
    assert response.headers["Cache-Control"] == "no-cache"
    assert app.test_client().get(address, headers={"If-None-Match": response.headers["ETag"]}).status_code == 304


@pytest.mark.parametrize("name", ["../pyproject.toml", "css", "a%00b", "x" * 5000])
def test_only_static_files_are_served_as_such(app, name):
    assert app.test_client().get(f"/static/{name}").status_code == 404


def test_pages_are_compressed_for_browsers_that_take_it(client):
    response = client("site-admin").get("/projects/new", headers={"Accept-Encoding": "gzip, br"})
    assert b"America/Denver" in gzip.decompress(response.data)


@pytest.mark.parametrize(
    ("accepted", "language"),
    [("es-MX,en;q=0.8", "es"), ("zh-Hant-TW", "zh-TW"), ("fr,en;q=0.5,es;q=0.4", "en"), ("es;q=0", "en"), ("", "en")],
)
def test_the_browsers_language_is_the_default(app, accepted, language):
    assert f'<html lang="{language}">' in app.test_client().get("/sign-in", headers={"Accept-Language": accepted}).text


def test_a_users_language_follows_them_to_another_device(client):
    client("viewer").post("/language", data={"language": "zh_TW"})
    other = client("viewer")
    assert '<html lang="zh-TW">' in other.get("/", headers={"Accept-Language": "es"}).text
    other.post("/language", data={"language": ""})
    assert '<html lang="es">' in other.get("/", headers={"Accept-Language": "es"}).text


def test_a_crash_shows_a_reference_and_logs_the_cause_but_not_the_address(app, caplog):
    failing(app, ZeroDivisionError("the inner cause"))
    response = app.test_client().get("/fails/one-time-secret")
    assert response.status_code == 500
    assert "inner cause" not in response.text
    assert "inner cause" in caplog.text
    assert re.search("administrator: (\\w+)", response.text)[1] in caplog.text
    assert "one-time-secret" not in caplog.text


def sqlite_full():
    database = sqlite3.connect(":memory:")
    database.execute("PRAGMA max_page_count=1")
    with pytest.raises(sqlite3.OperationalError) as caught:
        database.execute("CREATE TABLE t (a)")
    database.close()
    return OperationalError("INSERT", None, caught.value)


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (sqlite_full(), 507, "disk is full"),
        (OSError(errno.ENOSPC, "No space left on device"), 507, "disk is full"),
        (Conflict(Message("The label is taken.")), 409, "The label is taken."),
        (InputError.at("embedment", Message("Too deep.")), 422, "Embedment: Too deep."),
    ],
)
def test_each_refusal_has_its_plain_page(app, error, status, words):
    failing(app, error)
    response = app.test_client().get("/fails/x")
    assert response.status_code == status
    assert words in Page(response).text


def test_the_error_page_and_health_check_answer_with_the_database_away(client, workspace, monkeypatch):
    user = client("viewer")
    assert user.get("/healthz").json == {"status": "ok"}

    def away():
        raise OperationalError("connect", None, OSError("away"))

    monkeypatch.setattr(workspace.database.engine, "connect", away)
    assert "Something went wrong" in user.get("/").text
    assert user.get("/healthz").status_code == 503


def test_too_large_a_request_says_the_limit(app, client):
    user = client(None)
    app.config["MAX_CONTENT_LENGTH"] = 2**20
    response = user.sign_in("viewer", PASSWORD * 100_000)
    assert response.status_code == 413
    assert "1 MB at most" in response.text


def test_a_wrong_address_under_the_api_is_answered_in_json(app):
    assert app.test_client().get("/api/v1/nothing-here").json["error"]["code"] == "not-found"


def test_the_progress_page_follows_a_job_for_its_owner_only(client, access, workspace, project):
    reported, finish = threading.Event(), threading.Event()

    def work(report):
        report(1200, 5000)
        reported.set()
        finish.wait(30)
        return {"next": "/account"}

    job_id = start_job(workspace, access("engineer").actor, "test", work, project.id)
    worker = next(thread for thread in threading.enumerate() if thread.name == "job test")
    engineer = client("engineer")
    assert reported.wait(30)
    assert "1,200 of 5,000" in engineer.get(f"/jobs/{job_id}").text
    assert client("inspector").get(f"/jobs/{job_id}").status_code == 404
    finish.set()
    worker.join()
    assert 'href="/account" data-follow' in engineer.get(f"/jobs/{job_id}").text


def test_a_form_refused_by_a_full_disk_can_be_sent_again(client, workspace, monkeypatch):
    admin = client("site-admin")

    def full():
        raise sqlite_full()

    with monkeypatch.context() as patch:
        patch.setattr(workspace, "write", full)
        refused = admin.post("/admin/firm", data={"name": "Testing lab"}, headers={"Origin": "http://localhost"})
    assert refused.status_code == 507
    admin.post("/admin/firm", data=Page(refused).fields)
    assert workspace.setting("firm") == "Testing lab"
