"""The production server."""

import logging
import multiprocessing
import os
import socket
import threading
from functools import partial
from pathlib import Path

from flask import Flask
from granian import Granian
from granian.constants import Interfaces, SSLProtocols
from granian.log import LogLevels

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.services.workspace import open_workspace
from fieldqa.web.app import create_app

_THREADS = 16  # a slow upload holds one for as long as it takes


def require_free_port(host: str, port: int) -> None:
    """The server would otherwise share the port with another of its kind, and each would get half the requests."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        socket.create_server(address[:2], family=family).close()
    except OSError as error:
        message = Message(
            "Cannot listen on {host}, port {port}: {cause}. Choose another with --host or --port.",
            host=host,
            port=str(port),
            cause=os.strerror(error.errno) if error.errno and error.errno > 0 else str(error),
        )
        raise Refused(message) from None


def run_server(folder: Path | None, host: str, port: int, greeting: str, tls: tuple[Path, Path] | None = None) -> None:
    """Serve the workspace in `folder`, or the environment's, until stopped. `tls` is a certificate and its key."""
    server = Granian(
        "fieldqa",
        address=str(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][4][0]),
        port=port,
        interface=Interfaces.WSGI,
        blocking_threads=_THREADS,
        backpressure=1024,  # connections; idle ones count too
        websockets=False,
        log_level=LogLevels.warning,
        ssl_cert=tls[0] if tls else None,
        ssl_key=tls[1] if tls else None,
        ssl_protocol_min=SSLProtocols.tls12,  # older tablets have no TLS 1.3
        workers_kill_timeout=5,
    )
    server.serve(target_loader=partial(_load_app, folder, greeting), wrap_loader=False)


def _load_app(folder: Path | None, greeting: str) -> Flask:
    """Runs in the worker process."""
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    app = create_app(open_workspace(folder))
    threading.Thread(target=_end_with_parent, daemon=True).start()
    print(greeting, flush=True)
    return app


def _end_with_parent() -> None:
    """A worker that outlived a killed server would keep its port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
