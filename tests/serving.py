"""The real `fieldqa serve`, in a process of its own on loopback."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass

COMMAND = [sys.executable, "-c", "from fieldqa.cli.main import main; main()", "serve", "--host", "127.0.0.1"]


@dataclass
class Serving:
    process: subprocess.Popen
    port: int
    greeting: str

    def printed(self, pattern):
        return re.search(pattern, self.greeting)[1]


def free_port():
    """One whose next is free too."""
    while True:
        with socket.create_server(("127.0.0.1", 0)) as first, suppress(OSError, OverflowError):
            port = first.getsockname()[1]
            socket.create_server(("127.0.0.1", port + 1)).close()
            return port


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextmanager
def serving(*options, port=None, **environment):
    port = port or free_port()
    with subprocess.Popen(
        [*COMMAND, "--port", str(port), *options],
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        start_new_session=True,
    ) as process:
        try:
            greeting = ""
            while "Ctrl+C" not in greeting:
                line = process.stdout.readline()
                assert line, greeting
                greeting += line
            wait_until(lambda: is_listening(port))
            yield Serving(process, port, greeting)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    wait_until(lambda: not is_listening(port))
