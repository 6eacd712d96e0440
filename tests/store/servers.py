"""Real servers on loopback for the fault tests. Run as a module, it starts one for each port that it is sent.

It imports fieldqa once and forks, so that fifty starts take seconds.
"""

import http.client
import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path


class Servers:
    def __init__(self, log):
        self.log = log
        self.running = set()
        with log.open("w") as errors:
            self.parent = subprocess.Popen(
                [sys.executable, "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
                cwd=Path(__file__).parents[2],
            )

    def start(self, most_bytes=0):
        """The process group and port of a server that answers. No file of its can grow past `most_bytes`."""
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        print(port, most_bytes, file=self.parent.stdin, flush=True)
        self.running.add(group := int(self.parent.stdout.readline()))
        for _ in range(3000):
            with suppress(OSError, http.client.HTTPException):
                if call(port, "/healthz")[0] == 200:
                    return group, port
            time.sleep(0.02)
        raise AssertionError(self.log.read_text())

    def kill(self, group):
        self.running.remove(group)
        with suppress(ProcessLookupError):
            os.killpg(group, signal.SIGKILL)

    def close(self):
        for group in list(self.running):
            self.kill(group)
        self.parent.communicate()


def call(port, path, token=None, body=None):
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        connection.request("POST" if body else "GET", path, body and json.dumps(body), headers)
        response = connection.getresponse()
        return response.status, response.read().decode()


def main():
    import resource

    from fieldqa.services.workspace import open_workspace
    from fieldqa.web.app import create_app
    from fieldqa.web.server import run_server

    workspace = open_workspace()
    create_app(workspace)
    workspace.catalog()
    workspace.database.close()
    for line in sys.stdin:
        port, most_bytes = map(int, line.split())
        if child := os.fork():
            print(child, flush=True)
            continue
        os.setsid()
        os.dup2(2, 1)
        if most_bytes:
            resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))
        try:
            run_server(None, "127.0.0.1", port, "")
        finally:
            os._exit(0)


if __name__ == "__main__":
    main()
