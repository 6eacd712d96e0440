"""Servers in processes of their own, on loopback only, and a light client for them."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

from benchmarks import records
from benchmarks.projects import PASSWORD, USER, Project
from benchmarks.timing import FIELDQA

HOST = "127.0.0.1"
_IDLE = 3  # seconds
_ROOT = Path(__file__).parents[1]


class Client:
    """One connection, kept alive. Any answer but a success or a redirect stops the benchmark."""

    def __init__(self, port: int, token: str | None = None) -> None:
        self.connection = HTTPConnection(HOST, port, timeout=600)
        self.headers = {"Accept-Encoding": "gzip"} | ({"Authorization": f"Bearer {token}"} if token else {})
        self.location = self.csrf_token = ""
        self.last_sent = 0.0

    def send(self, method: str, path: str, body: bytes | None = None, **headers: str) -> bytes:
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        if time.monotonic() - self.last_sent > _IDLE:
            self.connection.close()  # the server may have
        self.last_sent = time.monotonic()
        self.connection.request(method, path, body, self.headers | named)
        response = self.connection.getresponse()
        content = response.read()
        if response.status >= (400 if body is not None else 300):
            raise RuntimeError(f"{method} {path}: {response.status} {content[:500]!r}")
        if cookie := response.getheader("Set-Cookie"):
            self.headers["Cookie"] = cookie.split(";")[0]
        self.location = response.getheader("Location", "")
        return content

    def get(self, path: str) -> bytes:
        return self.send("GET", path)

    def text(self, path: str) -> str:
        return self.send("GET", path, Accept_Encoding="identity").decode()

    def post(self, path: str, body: bytes) -> bytes:
        return self.send("POST", path, body, Content_Type="application/json")

    def post_form(self, path: str, **fields: str) -> None:
        body = urlencode(fields | {"csrf_token": self.csrf_token}).encode()
        self.send("POST", path, body, Content_Type="application/x-www-form-urlencoded")

    def sign_in(self) -> "Client":
        self.csrf_token = re.search('name="csrf_token" value="(.+?)"', self.text("/sign-in"))[1]
        self.post_form("/sign-in", username=USER, password=PASSWORD)
        self.csrf_token = re.search('name="csrf_token" value="(.+?)"', self.text("/account"))[1]
        return self


@contextmanager
def _serving(command: list[object], environment: Mapping[str, str], ready: str) -> Iterator[int]:
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    arguments = [*map(str, command), "--host", HOST, "--port", str(port)]
    with subprocess.Popen(
        arguments, env=environment, cwd=_ROOT, stdout=subprocess.DEVNULL, start_new_session=True
    ) as process:
        try:
            while not _answers(port, ready):
                if process.poll() is not None:
                    raise RuntimeError(f"{arguments} ended with {process.returncode}")
                time.sleep(0.1)
            yield port
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def _answers(port: int, path: str) -> bool:
    with suppress(ConnectionError):
        Client(port).get(path)
        return True
    return False


def ours(project: Project) -> AbstractContextManager[int]:
    """`fieldqa serve`, as anyone would run it. Gives its port."""
    return _serving([*FIELDQA, "serve"], project.environment, "/healthz")


def bare(database_url: str) -> AbstractContextManager[int]:
    command = [sys.executable, "-m", "granian", "--interface", "wsgi", "--blocking-threads", 16, "--log-level", "error"]
    return _serving([*command, "benchmarks.peers.bare:app"], os.environ | {"BARE_DATABASE_URL": database_url}, "/")


@contextmanager
def datasette(folder: Path, rows: int) -> Iterator[tuple[int, str]]:
    """Its port and a token. Its table /site/records holds so many of the same records."""
    import sqlite_utils

    database = sqlite_utils.Database(folder / "site.db")
    database.enable_wal()
    names = dict.fromkeys((name for number in range(5000) for name in records.reading(number)), str)
    database["records"].create(names, pk="tag").insert_all(map(records.reading, range(rows)))
    database.close()
    program, secret = [sys.executable, "-m", "datasette"], ["--secret", os.urandom(16).hex()]
    token = subprocess.check_output([*program, "create-token", "root", *secret], text=True).strip()
    config = folder / "datasette.json"
    config.write_text(json.dumps({"permissions": {"insert-row": {"id": "root"}}}))
    plugins = Path(__file__).parent / "peers" / "datasette"
    command = [*program, "serve", folder / "site.db", *secret, "--config", config, "--plugins-dir", plugins]
    with _serving(command, os.environ, "/-/versions.json") as port:
        yield port, token
