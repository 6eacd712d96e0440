"""What serving on the local network takes: an address that tablets reach, and a certificate for it."""

import os
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

from cryptography import x509

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.services.workspace import Workspace, data_folder, now
from fieldqa.web.lan.addresses import is_local, machine_addresses, machine_names
from fieldqa.web.lan.certificates import local_authority, server_certificate


@dataclass(frozen=True, slots=True)
class Site:
    hosts: list[str]  # that tablets may reach, the one for labels first
    authority: x509.Certificate
    server_file: Path


def reachable_hosts(host: str) -> list[str]:
    """The names or addresses at which a server that listens on `host` is found."""
    with suppress(ValueError):
        if ip_address(host).is_unspecified:
            if addresses := machine_addresses():
                return addresses
            raise Refused(Message("This computer has no private network address. Join the site's network first."))
    if not is_local(host.lower()):
        message = Message(
            "{host} is not a private address or a local name. Leave out --host, or use a reverse proxy.", host=host
        )
        raise Refused(message)
    return [host.lower()]


def prepare_site(workspace: Workspace, hosts: list[str]) -> Site:
    # Printed labels and each tablet's stored work belong to one address, so it is kept while the machine has it.
    last = urlsplit(workspace.setting("served_on_lan") or "").hostname
    named = urlsplit(os.environ.get("FIELDQA_BASE_URL", "")).hostname or ""
    covered = [*hosts, *machine_names(), "127.0.0.1", *filter(is_local, [named])]
    folder = data_folder() / "https"  # the demo's too, so that a tablet is set up once
    authority = local_authority(folder, now())
    return Site(
        sorted(hosts, key=lambda host: host != last),
        authority.certificate,
        server_certificate(folder, authority, covered, now()),
    )
