"""The production server."""

import gc
import logging
import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

import click
from flask import Flask
from granian import Granian
from granian.constants import Interfaces, SSLProtocols
from granian.log import LogLevels

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.services.workspace import open_workspace
from fieldqa.web.app import create_app

_THREADS = 16  # a slow upload holds one for as long as it takes


def listen(host: str, port: int) -> socket.socket:
    """A socket that has the port to itself."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address[:2], family=family)
    except (OSError, UnicodeError) as error:
        message = Message(
            "Cannot listen on {host}, port {port}: {cause}. Choose another with --host or --port.",
            host=host,
            port=str(port),
            cause=os.strerror(number) if (number := getattr(error, "errno", None) or 0) > 0 else str(error),
        )
        raise Refused(message) from None


def require_free_port(host: str, port: int) -> None:
    """The server would otherwise share the port with another of its kind, and each would get half the requests."""
    listen(host, port).close()


def run_server(
    folder: Path | None,
    host: str,
    port: int,
    greeting: str,
    tls: Path | None = None,
    beside: Callable[[], None] | None = None,
) -> None:
    """Serve the workspace in `folder`, or the environment's, until stopped.

    `tls` holds a certificate and its key. `beside` starts whatever else lives and ends with the worker process.
    """
    server = Granian(
        "fieldqa",
        address=str(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][4][0]),
        port=port,
        interface=Interfaces.WSGI,
        blocking_threads=_THREADS,
        backpressure=1024,  # connections; idle ones count too
        websockets=False,
        log_level=LogLevels.warning,
        ssl_cert=tls,
        ssl_key=tls,
        ssl_protocol_min=SSLProtocols.tls12,  # older tablets have no TLS 1.3
        workers_kill_timeout=5,
    )
    # Its warning about so many threads is for apps that compute; ours mostly wait.
    logging.getLogger("_granian").addFilter(lambda record: "Python threads" not in record.getMessage())
    server.serve(target_loader=partial(_load_app, folder, greeting, beside), wrap_loader=False)


def _load_app(folder: Path | None, greeting: str, beside: Callable[[], None] | None) -> Flask:
    """Runs in the worker process."""
    if sys.platform != "win32":
        # Ctrl+C reaches us again as the parent's SIGTERM. Two signals at once can both go to
        # another thread and leave the main one asleep.
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # while the app loads, there is no request to finish
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    app = create_app(open_workspace(folder))
    _favour_requests()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    if beside:
        beside()
    click.echo(greeting)
    return app


def _favour_requests() -> None:
    # What is loaded by now lives for ever, and each search of it for garbage would stop every request.
    gc.freeze()
    gc.set_threshold(20_000)  # a worker that is spawned does not inherit the command's
    # After each query a request waits this long for a thread that is drawing a report. Python's default is 5 ms.
    sys.setswitchinterval(0.001)


def _end_with_parent() -> None:
    """A worker that outlived a killed server would keep its port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
