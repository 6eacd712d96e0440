"""The machine's adapters are invented here; nothing listens or connects."""

import hashlib
import socket

import ifaddr
import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from fieldqa.model.errors import Refused
from fieldqa.web.lan.setup_page import create_setup_app
from fieldqa.web.lan.site import prepare_site, reachable_hosts


def give_adapters(monkeypatch, **addresses):
    adapters = [ifaddr.Adapter(name, name, [ifaddr.IP(address, 24, name)]) for name, address in addresses.items()]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)


def covered(site):
    certificate = x509.load_pem_x509_certificate(site.server_file.read_bytes())
    return {
        str(name.value) for name in certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    }


def test_the_real_network_comes_before_virtual_ones_and_public_addresses_are_left_out(monkeypatch):
    give_adapters(
        monkeypatch,
        lo="127.0.0.1",
        virbr0="192.168.122.1",
        eth1="169.254.3.4",
        eth0="203.0.113.5",
        eth2=("fe80::1", 0, 2),
        wlan0="10.1.2.3",
    )
    assert reachable_hosts("0.0.0.0") == ["10.1.2.3", "192.168.122.1", "169.254.3.4"]


def test_a_machine_on_no_network_is_told_so(monkeypatch):
    give_adapters(monkeypatch, lo="127.0.0.1")
    with pytest.raises(Refused, match="Join the site's network"):
        reachable_hosts("0.0.0.0")


@pytest.mark.parametrize("host", ["203.0.113.5", "example.com", "bad name.local", "工地.local"])
def test_a_host_that_the_authority_cannot_vouch_for_is_refused(host):
    with pytest.raises(Refused, match="not a private address or a local name"):
        reachable_hosts(host)


def test_the_address_on_printed_labels_is_kept_while_the_machine_has_it(workspace):
    workspace.set_setting("served_on_lan", "https://10.1.2.3:8000")
    assert prepare_site(workspace, ["192.168.1.9", "10.1.2.3"]).hosts[0] == "10.1.2.3"
    assert prepare_site(workspace, ["192.168.1.9", "10.9.9.9"]).hosts[0] == "192.168.1.9"


@pytest.mark.parametrize(
    ("machine", "base_url", "names"),
    [
        ("Laptop.example.com", "https://qa.lan:8000", {"laptop.local", "qa.lan"}),
        ("工地", "https://qa.example.com", set()),
    ],
)
def test_the_certificate_holds_the_local_names_and_no_other(workspace, monkeypatch, machine, base_url, names):
    monkeypatch.setattr(socket, "gethostname", lambda: machine)
    monkeypatch.setenv("FIELDQA_BASE_URL", base_url)
    assert covered(prepare_site(workspace, ["10.1.2.3"])) == {"10.1.2.3", "127.0.0.1", "localhost", *names}


def test_the_set_up_app_gives_the_steps_and_the_certificate_and_nothing_else(workspace):
    authority = prepare_site(workspace, ["10.1.2.3"]).authority
    app = create_setup_app(authority.public_bytes(Encoding.PEM), "https://10.1.2.3:8000")
    assert {rule.rule for rule in app.url_map.iter_rules()} == {"/", "/fieldqa-authority.crt"}
    client = app.test_client()
    offered, saved = client.get("/fieldqa-authority.crt"), client.get("/fieldqa-authority.crt?save=1")
    assert offered.mimetype == "application/x-x509-ca-cert"
    assert saved.headers["Content-Disposition"] == "attachment"
    assert offered.data == saved.data == authority.public_bytes(Encoding.DER)

    page = client.get("/", headers={"User-Agent": "Mozilla/5.0 (Linux; Android 14)"})
    assert hashlib.sha256(saved.data).digest().hex(" ").upper() in page.text.replace("<br>", " ")
    assert "open>\n  <summary>Android" in page.text
    assert "Set-Cookie" not in page.headers
