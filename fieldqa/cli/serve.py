"""fieldqa serve"""

import ipaddress
import json
import os
import shutil
import socket
import time
from pathlib import Path

import click

from fieldqa.services.links import setup_link
from fieldqa.services.workspace import Workspace, data_folder, open_workspace
from fieldqa.web.server import require_free_port, run_server

_DEMO_LASTS = 3 * 3600  # seconds; after that its newest anchors have nearly cured


@click.command()
@click.option("--demo", is_flag=True, help="Serve demo projects, kept apart from real data.")
@click.option("--host", help="Address to listen on.  [default: 127.0.0.1]")
@click.option("--port", type=click.IntRange(1, 65535), default=8000, show_default=True)
def command(demo: bool, host: str | None, port: int) -> None:
    """Run the web app."""
    host = host or "127.0.0.1"
    require_free_port(host, port)
    folder = data_folder() / f"demo-{port}" if demo else None
    workspace, sign_ins = _open_demo(folder) if folder else (open_workspace(), [])
    address = f"http://{_reachable(host)}:{port}"
    workspace.set_setting("served_at", address)

    lines = [f"fieldqa is at {address}", f"Data: {_where(workspace)}"]
    if workspace.base_url != address:
        lines.append(f"Labels and links point to {workspace.base_url}")
    if sign_ins:
        lines += [
            "",
            "Demo sign-ins (user name, password):",
            *(f"  {name:<12}{password}" for name, password in sign_ins),
        ]
    if link := setup_link(workspace):
        lines += ["", "There is no administrator yet. Open this link to make one:", f"  {link}"]
    workspace.database.close()
    run_server(folder, host, port, "\n".join([*lines, "", "Press Ctrl+C to stop."]))


def _open_demo(folder: Path) -> tuple[Workspace, list[tuple[str, str]]]:
    """A fresh demo, or the last one if it is recent, so that a restart does not undo what was just tried."""
    from fieldqa.services.demo import build_demo

    sign_ins = folder / "sign-ins.json"
    if not sign_ins.exists() or time.time() - sign_ins.stat().st_mtime > _DEMO_LASTS:
        click.echo("Making the demo projects…")
        shutil.rmtree(folder, ignore_errors=True)
        workspace = open_workspace(folder)
        sign_ins.write_text(json.dumps([list(sign_in)[:2] for sign_in in build_demo(workspace)]))
        workspace.database.close()
    return open_workspace(folder), json.loads(sign_ins.read_text())


def _reachable(host: str) -> str:
    """The host as it is written in an address. One that listens everywhere goes by the machine's name."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host
    if address.is_unspecified:
        return socket.gethostname()
    return f"[{host}]" if address.version == 6 else host


def _where(workspace: Workspace) -> str:
    url = workspace.database.url
    return os.fspath(workspace.folder) if workspace.database.is_sqlite else f"PostgreSQL, {url.database}"
