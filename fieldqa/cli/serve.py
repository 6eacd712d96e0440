"""fieldqa serve"""

import ipaddress
import os
import socket
import sys
from functools import partial

import click
import qrcode
from cryptography.hazmat.primitives.serialization import Encoding

from fieldqa.cli.demo import issue_demo_reports, open_demo
from fieldqa.services.links import setup_link
from fieldqa.services.workspace import Workspace, data_folder, open_workspace
from fieldqa.web.lan.certificates import fingerprint
from fieldqa.web.lan.setup_page import serve_setup_page
from fieldqa.web.lan.site import Site, prepare_site, reachable_hosts
from fieldqa.web.server import require_free_port, run_server

_HALF_BLOCKS = " ▀▄█"


@click.command()
@click.option("--demo", is_flag=True, help="Serve demo projects, kept apart from real data.")
@click.option("--lan", is_flag=True, help="Serve tablets on this network over HTTPS. Also takes the next port up.")
@click.option("--host", help="Address to listen on.  [default: 127.0.0.1; with --lan, all]")
@click.option("--port", type=click.IntRange(1, 65534), default=8000, show_default=True)
def command(demo: bool, lan: bool, host: str | None, port: int) -> None:
    """Run the web app."""
    host = host or ("0.0.0.0" if lan else "127.0.0.1")
    hosts = reachable_hosts(host) if lan else []
    for needed in (port, port + 1) if lan else (port,):
        require_free_port(host, needed)
    folder = data_folder() / f"demo-{port}" if demo else None
    workspace, sign_ins = open_demo(folder) if folder else (open_workspace(), [])
    site = prepare_site(workspace, hosts) if lan else None
    address = f"https://{_reachable(site.hosts[0])}:{port}" if site else f"http://{_reachable(host)}:{port}"
    workspace.set_setting("served_at", address)
    if demo:
        issue_demo_reports(workspace)

    lines = [f"fieldqa is at {address}", f"Data: {_where(workspace)}"]
    if workspace.base_url != address:
        lines.append(f"Labels and links point to {workspace.base_url}")
    setup_page = None
    if site:
        lines += [*_note_move(workspace, address), *_tablet_lines(site, port + 1)]
        authority = site.authority.public_bytes(Encoding.PEM)
        setup_page = partial(serve_setup_page, host, port + 1, authority, workspace.base_url)
    if sign_ins:
        lines += [
            "",
            "Demo sign-ins (user name, password):",
            *(f"  {name:<12}{password}" for name, password in sign_ins),
        ]
    if link := setup_link(workspace):
        lines += ["", "There is no administrator yet. Open this link to make one:", f"  {link}"]
    workspace.database.close()
    greeting = "\n".join([*lines, "", "Press Ctrl+C to stop."])
    run_server(folder, host, port, greeting, site.server_file if site else None, setup_page)


def _note_move(workspace: Workspace, address: str) -> list[str]:
    """Remember the address that tablets use, and warn when it is not the one that they used before."""
    last = workspace.setting("served_on_lan")
    workspace.set_setting("served_on_lan", address)
    if last in (None, address) or workspace.base_url != address:
        return []
    return [
        "",
        f"The address has changed: it was {last}",
        "A tablet keeps its unsent entries under the old address. Open the app there, export them to a file,",
        "and import that file at the new address. To avoid this, give this computer a fixed address.",
    ]


def _tablet_lines(site: Site, setup_port: int) -> list[str]:
    first, *others = (f"http://{_reachable(host)}:{setup_port}" for host in site.hosts)
    return [
        "",
        f"To set up a tablet, scan this with its camera or open {first}",
        *_qr_code(first),
        *([f"On this computer's other networks: {', '.join(others)}"] if others else []),
        "The certificate that the tablet installs must have this SHA-256 fingerprint:",
        *(f"  {line}" for line in fingerprint(site.authority)),
    ]


def _qr_code(text: str) -> list[str]:
    """Two rows of modules to a line, black on white whatever the terminal's own colours."""
    if b"?" in _HALF_BLOCKS.encode(sys.stdout.encoding, "replace"):
        return []
    code = qrcode.QRCode(border=3)
    code.add_data(text)
    rows = code.get_matrix()
    rows.append(rows[0])  # their number is odd
    lines = (
        "".join(_HALF_BLOCKS[top + 2 * bottom] for top, bottom in zip(upper, lower, strict=True))
        for upper, lower in zip(rows[::2], rows[1::2], strict=True)
    )
    return ["  " + click.style(line, fg="black", bg="bright_white") for line in lines]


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
