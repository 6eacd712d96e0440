import ssl
import stat
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from fieldqa.model.errors import Refused
from fieldqa.web.lan.certificates import local_authority, server_certificate

NOW = datetime.now(UTC)


def issue(folder, *hosts, when=NOW):
    path = server_certificate(folder, local_authority(folder, when), hosts, when)
    return x509.load_pem_x509_certificate(path.read_bytes())


def shake_hands(folder, host):
    """OpenSSL, trusting only the authority, meets the server certificate. It all happens in memory."""
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(folder / "server.pem")
    client = ssl.create_default_context(cadata=local_authority(folder, NOW).certificate.public_bytes(Encoding.DER))
    client.verify_flags |= ssl.VERIFY_X509_STRICT
    there, back = ssl.MemoryBIO(), ssl.MemoryBIO()
    tablet, site = client.wrap_bio(back, there, server_hostname=host), server.wrap_bio(there, back, server_side=True)
    for end in (tablet, site):
        with suppress(ssl.SSLWantReadError):
            end.do_handshake()
    tablet.do_handshake()


@pytest.mark.parametrize("host", ["192.168.1.20", "10.0.0.5", "172.31.0.1", "fd00::5", "laptop.local", "localhost"])
def test_the_authority_vouches_for_local_hosts(tmp_path, host):
    issue(tmp_path, host)
    shake_hands(tmp_path, host)


@pytest.mark.parametrize("host", ["example.com", "local.example.com", "notlocal", "203.0.113.5", "2001:db8::1"])
def test_even_with_its_key_it_cannot_vouch_for_a_public_host(tmp_path, host):
    issue(tmp_path, host)
    with pytest.raises(ssl.SSLCertVerificationError, match="permitted subtree violation"):
        shake_hands(tmp_path, host)


def test_only_the_owner_can_read_the_keys(tmp_path):
    folder = tmp_path / "https"
    issue(folder, "localhost")
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in (folder, *folder.iterdir())}
    assert modes == {"https": 0o700, "authority.pem": 0o600, "server.pem": 0o600}


def test_a_server_certificate_is_short_enough_for_apple_and_allows_for_a_slow_clock(tmp_path):
    certificate = issue(tmp_path, "localhost")
    assert certificate.not_valid_after_utc - certificate.not_valid_before_utc < timedelta(days=825)
    assert certificate.not_valid_before_utc < NOW - timedelta(days=1)


def test_it_is_renewed_near_its_end_or_for_new_addresses_under_the_same_authority(tmp_path):
    first = issue(tmp_path, "10.0.0.5", "localhost")
    assert issue(tmp_path, "localhost", "10.0.0.5", when=NOW + timedelta(days=30)) == first
    moved = issue(tmp_path, "10.0.0.6")
    shake_hands(tmp_path, "10.0.0.6")
    with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
        shake_hands(tmp_path, "10.0.0.5")
    renewed = issue(tmp_path, "10.0.0.6", when=NOW + timedelta(days=800))
    assert renewed.not_valid_after_utc > moved.not_valid_after_utc
    for certificate in (first, moved, renewed):
        certificate.verify_directly_issued_by(local_authority(tmp_path, NOW).certificate)


@pytest.mark.parametrize("spoil", ["server damaged", "authority deleted"])
def test_a_server_certificate_that_is_of_no_use_is_made_again(tmp_path, spoil):
    issue(tmp_path, "localhost")
    if spoil == "server damaged":
        (tmp_path / "server.pem").write_text("half a file")
    else:
        (tmp_path / "authority.pem").unlink()
    issue(tmp_path, "localhost")
    shake_hands(tmp_path, "localhost")


def test_an_authority_is_never_replaced_unasked(tmp_path):
    local_authority(tmp_path, NOW)
    with pytest.raises(Refused, match="clock"):
        local_authority(tmp_path, NOW - timedelta(days=30))
    (tmp_path / "authority.pem").write_text("half a file")
    with pytest.raises(Refused, match="delete that file"):
        local_authority(tmp_path, NOW)
    assert (tmp_path / "authority.pem").read_text() == "half a file"
