"""This machine's names and addresses on the local network, read from the system without sending anything."""

import re
import socket
from ipaddress import IPv4Address, ip_address, ip_network

import ifaddr

# All that the local certificate authority may vouch for. None of it is on the public internet.
LOCAL_DOMAINS = ("localhost", "local", "home.arpa", "internal", "lan")
PRIVATE_NETWORKS = tuple(
    ip_network(network)
    for network in (
        "192.168.0.0/16",  # in the order in which a tablet is likely to share them
        "10.0.0.0/8",
        "172.16.0.0/12",
        "100.64.0.0/10",
        "169.254.0.0/16",
        "127.0.0.0/8",
        "fc00::/7",
        "::1/128",
    )
)
_VIRTUAL = re.compile(r"^(docker|br-|veth|virbr|vmnet|vboxnet|u?tun|tap|wg|tailscale|zt)|virtual|vmware|vpn", re.I)
_NAME = re.compile(r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?(\.[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?)*")


def is_local(host: str) -> bool:
    try:
        address = ip_address(host)
    except ValueError:
        return bool(_NAME.fullmatch(host)) and f".{host}".endswith(tuple(f".{domain}" for domain in LOCAL_DOMAINS))
    return any(address in network for network in PRIVATE_NETWORKS)


def machine_names() -> list[str]:
    name = socket.gethostname().lower()
    return [host for host in ("localhost", name, f"{name.partition('.')[0]}.local") if is_local(host)]


def machine_addresses() -> list[str]:
    """Its private IPv4 addresses, the one that a tablet most likely reaches first. Loopback is left out."""
    ranked = sorted(
        (address.is_link_local, bool(_VIRTUAL.search(adapter.nice_name)), rank, address)
        for adapter in ifaddr.get_adapters()
        for address in (IPv4Address(found.ip) for found in adapter.ips if found.is_IPv4)
        for rank, network in enumerate(PRIVATE_NETWORKS)
        if address in network and not address.is_loopback
    )
    return [str(address) for *_, address in ranked]
